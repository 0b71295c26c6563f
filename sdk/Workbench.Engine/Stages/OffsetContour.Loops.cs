namespace Workbench.Engine;

// Where the contour has a gap too narrow for the cutter, the offset path crosses itself. The loop is removed if it is
// still held, and else reported.
internal sealed partial class OffsetContour
{
    // The pieces that are kept after sending, to find narrow gaps.
    private const int Memory = 2000;

    // The search ends so many degrees back, or a contour that is cut in many passes would be compared with each of
    // them.
    private const double MostWinding = 1080;
    private int oldest;

    // The pieces that are held back, beside the last. Chords need room, since one corner may take many of them.
    private int Window =>
        Math.Max(
            Rules.LookAhead,
            Plane.HasChords ? Memory
                : Rules.DropsSmallArcs ? 8
                : 0
        );

    private void Append(OffsetPiece piece, double? turn = null)
    {
        var last = Last;
        piece.Heading = last.HeadingAt(1) + (turn ?? Segment.Turn(last.Element.EndTangent, piece.Element.StartTangent));
        piece.Along = last.Along + Math.Abs(last.Length) + last.End.DistanceTo(piece.Start);
        pieces.Add(piece);
        Untangle();
    }

    /// <summary>Looks for the earliest piece that the last one crosses.</summary>
    private void Untangle()
    {
        var late = Last;
        if (late.IsVoid || late.IsLead || late.Length <= 0)
            return;
        var start = late.Start;
        var reach = late.Length + Slack;
        while (Math.Abs(late.Heading - pieces[oldest].Heading) > MostWinding)
            oldest++;
        for (var i = oldest; i < pieces.Count - (late.Gap is null ? 2 : 1); i++)
        {
            var early = pieces[i];
            if (early.IsVoid || early.IsLead || early.Length <= 0)
                continue;
            var clear = early.End.DistanceTo(start) - reach;
            if (clear <= early.Length && Cross(i, late))
                return;
            // No piece can get here sooner than by the straight way.
            for (
                var step = 1;
                i + step + 1 < pieces.Count && pieces[i + step + 1].Along - early.Along < clear;
                step *= 2
            )
                i += step;
        }
    }

    private bool Cross(int index, OffsetPiece late)
    {
        var early = pieces[index];
        if (Segment.Meet(early.Curve, late.Curve, Side) is not { } point)
            return false;
        double end = early.Curve.FractionBefore(point, early.To),
            start = late.Curve.FractionAfter(point, late.From);
        if (!IsOn(early, end) || !IsOn(late, start))
            return false;
        // Across a gap the path turns as at an inside corner. Round a whole part or pocket, where a lead may cross it
        // on purpose, it does not.
        var turn = (late.HeadingAt(start) - early.HeadingAt(end)) * Side;
        if (turn is <= Negligible.Drift or >= 180)
            return false;
        var loop = pieces[(index + 1)..^1]
            .SelectMany(piece => (piece.Removed ?? []).Append(piece))
            .Concat(late.Removed ?? [])
            .ToList();
        var isBroken =
            late.Gap is not null
            || loop.Exists(piece => piece.Gap is not null || piece.IsVoid || piece.Length < -Slack);
        if (
            loop.Exists(piece => !piece.IsAdded && piece.Element.DistanceTo(point) < Radius - Slack)
            || (!isBroken && !ShareHeight(early.Move, late.Move))
        )
            return false;
        if (
            index < sent
            || !loop.TrueForAll(piece =>
                Rules.LookAhead > 0
                || piece.IsAdded
                || piece.IsVoid
                || IsChordOf(piece, early)
                || IsChordOf(piece, late)
            )
        )
        {
            if (!isBroken && loop.Exists(piece => piece.Length > 10 * Slack) && Rules.SmoothAngle < turn)
                cutter.Warn(
                    late.Move,
                    "CMP010",
                    $"the gap between this move and that of line {early.Move.BlockLine} is too narrow "
                        + "for a cutter of radius "
                        + $"{Numbers.Format(Radius)} mm, which cuts into the contour there. Use a smaller cutter."
                );
            return true;
        }
        early.EndAt(end);
        late.From = start;
        late.Gap = null;
        late.Removed = loop;
        late.StartsSmoothly = false;
        late.Along = early.Along + Math.Abs(early.Length);
        loop.ForEach(piece => piece.Removed = null);
        pieces.RemoveRange(index + 1, pieces.Count - index - 2);
        return true;
    }

    private static bool IsOn(OffsetPiece piece, double fraction) =>
        (fraction - piece.From) * piece.Curve.Length >= -Negligible.Noise
        && (piece.To - fraction) * piece.Curve.Length >= -Negligible.Noise;

    private bool IsChordOf(OffsetPiece piece, OffsetPiece kept) =>
        Plane.HasChords && piece.Move.BlockLine == kept.Move.BlockLine;

    private bool ShareHeight(in MachineEvent a, in MachineEvent b) =>
        Math.Max(Plane.Height(a.From), Plane.Height(a.To))
            >= Math.Min(Plane.Height(b.From), Plane.Height(b.To)) - Arcs.SamePoint
        && Math.Max(Plane.Height(b.From), Plane.Height(b.To))
            >= Math.Min(Plane.Height(a.From), Plane.Height(a.To)) - Arcs.SamePoint;

    // What the removed moves had after them, such as a plunge or an output, happens at the crossing.
    private void SendRemoved(OffsetPiece piece)
    {
        if (piece.Removed is not { } removed)
            return;
        if (
            removed.FindAll(lost => !lost.IsAdded && !IsChordOf(lost, piece) && !IsChordOf(lost, pieces[sent - 1]))
            is [var first, ..] moves
        )
            cutter.Warn(
                first.Move,
                "CMP011",
                $"a cutter of radius {Numbers.Format(Radius)} mm does not fit here, "
                    + $"so this move{(moves.Count > 1 ? $" and {moves.Count - 1} more are" : " is")} "
                    + "left out, and material stays. Use a smaller cutter to reach it."
            );
        foreach (var lost in removed.Where(lost => !lost.IsAdded))
        {
            cutter.Skip(lost.Move);
            SendFollowers(lost);
        }
        piece.Removed = null;
    }
}
