namespace Workbench.Cam;

/// <summary>Contours on a lathe, where a point's X is the machine's Z and its Y the radius.</summary>
public static class TurnedContours
{
    private const double Slack = 1e-6;

    /// <summary>
    /// The contour that some moves make in the ZX plane. An arc whose end is slightly off its circle gets a new centre.
    /// </summary>
    public static Contour Of(Point start, IEnumerable<MachineEvent> moves)
    {
        var sides = new List<Segment>();
        var at = start;
        foreach (var move in moves)
        {
            var side = SideOf(move, at);
            if (side.Length <= Negligible.Noise)
                continue;
            sides.Add(side);
            at = side.To;
        }
        return sides.Count == 0 ? Contour.From(start) : new(sides);
    }

    /// <summary>
    /// The path that keeps a distance to the left of an open contour, or to the right if it is negative.
    /// It goes round corners on arcs, and passes over what is too narrow to enter.
    /// </summary>
    public static Contour Parallel(this Contour contour, double left)
    {
        if (left == 0 || contour.IsEmpty)
            return contour;
        var sides = contour.Segments.ToArray();
        var size = Math.Abs(left);
        var raw = RawParallel(sides, left).Where(piece => piece.Length > Slack).ToArray();
        Segment[] cutters = [.. raw, Segment.Arc(contour.Start, size, 0, 360), Segment.Arc(contour.End, size, 0, 360)];
        var nearCutters = new SegmentTree(cutters);
        var nearSides = new SegmentTree(sides);
        bool KeepsDistance(Point point) =>
            nearSides.Near(point, size).TrueForAll(side => side.DistanceTo(point) > size - Slack);
        var kept = raw.SelectMany(piece => Split(piece, nearCutters.Near(piece.PointAt(0.5), piece.Length / 2)))
            .Where(part => part.Length > 10 * Slack && KeepsDistance(part.PointAt(0.5)))
            .ToList();
        if (kept.Count == 0)
            throw new RefusalException(
                "TRN001",
                "no path keeps that distance from the contour. Make the allowance or the nose smaller."
            );
        return new(Joined(kept));
    }

    private static Segment SideOf(in MachineEvent move, Point from)
    {
        var to = move.To.In(Plane.ZX);
        if (move.Kind != EventKind.Arc)
            return new(from, to);
        if (move.Plane != Plane.ZX || Math.Abs(move.Sweep) >= 360)
            throw new RefusalException(
                "TRN002",
                "a turned contour has an arc outside the ZX plane, or a full circle. "
                    + "Select that plane, and check the arc."
            );
        var across = (to - from).Left.Unit;
        var center = (from + to) / 2 + across * (move.Center - from).Dot(across);
        return new(from, to, center, Arcs.Sweep(from, to, center, move.Sweep < 0));
    }

    /// <summary>The parts, with a line across each gap between them.</summary>
    private static IEnumerable<Segment> Joined(List<Segment> parts)
    {
        var at = parts[0].From;
        foreach (var part in parts)
        {
            yield return new(at, part.From);
            yield return part;
            at = part.To;
        }
    }

    private static IEnumerable<Segment> RawParallel(Segment[] sides, double left)
    {
        for (var i = 0; i < sides.Length; i++)
        {
            yield return sides[i].Beside(-left);
            if (i + 1 == sides.Length)
                break;
            Point before = sides[i].DirectionAt(1),
                after = sides[i + 1].DirectionAt(0),
                corner = sides[i].To;
            var turn = Segment.Turn(before, after);
            // Where the contour doubles back, only the bends of the two sides tell a peak from a notch.
            var isPeak = Math.Abs(turn) > 179.99 ? (Bend(sides[i]) + Bend(sides[i + 1])) * left >= 0 : turn * left < 0;
            if (isPeak)
                yield return new(
                    corner + before.Left * left,
                    corner + after.Left * left,
                    corner,
                    -Math.Sign(left) * Math.Abs(turn)
                );
        }
    }

    private static double Bend(Segment side) => side.IsArc ? Math.Sign(side.Sweep) / side.Radius : 0;

    private static IEnumerable<Segment> Split(Segment piece, List<Segment> cutters)
    {
        bool IsOn(Segment other, Point point) => other.DistanceTo(point) < 10 * Slack;
        var inner = cutters
            .Where(other => other != piece)
            .SelectMany(other => piece.Crossings(other).Where(point => IsOn(other, point)))
            .Select(piece.FractionOf)
            .Where(at => at * piece.Length > Negligible.Speck && (1 - at) * piece.Length > Negligible.Speck);
        double[] cuts = [0, .. inner.Order(), 1];
        return cuts.Zip(cuts.Skip(1), piece.Part);
    }
}
