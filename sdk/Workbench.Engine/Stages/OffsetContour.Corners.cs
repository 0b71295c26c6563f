namespace Workbench.Engine;

// How the offset of one move leads into that of the next.
internal sealed partial class OffsetContour
{
    /// <summary>If the move that leaves the contour makes an outside corner, goes round to its side.</summary>
    public void GoRoundTo(in MachineEvent exit)
    {
        var next = Offset(exit, Plane.PathOf(exit));
        next.IsLead = true;
        if (!entering && Reaches(exit) && CornerTo(next) is < 0 and var turn)
            GoRound(next, turn);
    }

    private void Join(OffsetPiece next)
    {
        var last = Last;
        var turn = Last.Element.Length > 0 ? CornerTo(next) : 0;
        var isSquare =
            entering
            && (Rules.Entry != CompensationEntry.Element || last.Element.Length == 0)
            && !(Rules.Entry == CompensationEntry.Around && turn < 0);
        entering = false;
        if (isSquare)
        {
            last.End = next.Curve.Start;
            pieces.Add(next);
            return;
        }
        last.IsUnchecked = Rules.SmoothAngle > 0 && (turn == 0 || (turn < 0 && next.Curve.IsArc));
        if (turn == 0 && last.IsVoid)
            next.Gap = last;
        else if (turn == 0)
        {
            next.From = next.Curve.Length > Arcs.SamePoint ? next.Curve.FractionOf(last.End, 0) : 0;
            next.StartsSmoothly = true;
        }
        else if (turn > 0)
            Trim(last, next);
        else
            GoRound(next, turn);
        Append(next, turn > 0 ? turn * Side : null);
    }

    /// <summary>
    /// The degrees of the corner before a piece: above 0 inside, below 0 outside, and 0 if it is too slight to count.
    /// </summary>
    private double CornerTo(OffsetPiece next)
    {
        var turn = Segment.Turn(Last.Element.EndTangent, next.Element.StartTangent) * Side;
        var slight = Math.Max(
            Rules.SmoothAngle,
            double.RadiansToDegrees(Math.Min(0.01, (Rules.Tolerance + Negligible.Noise) / Radius))
        );
        if (Math.Abs(turn) <= slight)
            return 0;
        if (Math.Abs(turn) < 180 - slight)
            return turn;
        // The path doubles back. Only the way that the two bend tells whether the cutter is caught between them.
        var isCaught = (Last.Element.Curvature + next.Element.Curvature) * Side < 0;
        // A controller that skips slight corners goes by the second arc alone.
        var looksCaught = Rules.SmoothAngle > 0 && next.Element.IsArc ? next.Element.Curvature * Side < 0 : isCaught;
        if (isCaught && !looksCaught)
            WarnOfGouge(next.Move);
        return looksCaught ? (turn + 360) % 360 : (turn - 360) % 360;
    }

    private void Trim(OffsetPiece last, OffsetPiece next)
    {
        if (last.IsVoid || next.IsVoid || Segment.Meet(last.Curve, next.Curve, Side) is not { } corner)
        {
            next.Gap = next;
            return;
        }
        double end = last.Curve.FractionBefore(corner, 1),
            start = next.Curve.FractionAfter(corner, 0);
        bool lastFits = last.IsLead || (end - last.From) * last.Curve.Length >= -Slack,
            nextFits = (1 - start) * next.Curve.Length >= -Slack;
        // Left whole, the two may yet be cut where a later piece crosses an earlier one.
        if (Window > 0 && !(lastFits && nextFits))
        {
            next.Gap = lastFits ? next : last;
            return;
        }
        last.EndAt(end);
        next.From = start;
    }

    private void GoRound(OffsetPiece next, double turn)
    {
        var last = Last;
        var isRapid = next.Move.Kind == EventKind.Rapid;
        if (Rules.Corners == OutsideCorners.Intersection && Extend(last, next))
            return;
        if (Rules.Corners == OutsideCorners.Straight || (isRapid && !Rules.ShortcutsCorners))
        {
            GoStraightRound(last, next, turn);
            return;
        }
        var move = Plane.Stub(next.Move);
        if (Rules.ShortcutsCorners)
            move.To = next.Move.To with { X = move.From.X, Y = move.From.Y, Z = move.From.Z };
        Segment arc = new(last.End, next.Curve.Start, next.Element.Start, isRapid ? 0 : turn * Side);
        Append(new(move, arc, arc) { IsAdded = true });
    }

    private bool Extend(OffsetPiece last, OffsetPiece next)
    {
        var meeting = last.IsVoid || next.IsVoid ? null : Segment.Meet(last.Curve, next.Curve, -Side);
        if (meeting is null && Rules.CornerLimit is null)
            cutter.Fail(
                next.Move,
                "CMP008",
                "the offsets of this move and the one before never meet, so the corner has no intersection. "
                    + "Round the corner, or make it less sharp."
            );
        if (meeting is not { } corner || corner.DistanceTo(next.Element.Start) > Rules.CornerLimit * Radius)
            return false;
        last.EndAt(last.Curve.FractionAfter(corner, 1));
        Untangle();
        next.From = next.Curve.FractionBefore(corner, 0);
        if (next.IsLead)
            Link(next, corner, next.Curve.Start);
        return true;
    }

    private void GoStraightRound(OffsetPiece last, OffsetPiece next, double turn)
    {
        var reach = Radius * Math.Min(1, double.TanPi(Math.Min(-turn, 90) / 360));
        Point leave = last.End + last.Element.EndTangent * reach,
            arrive = next.Curve.Start - next.Element.StartTangent * reach;
        if (last.Curve.IsArc || last.IsLead)
        {
            Link(next, last.End, leave);
        }
        else
        {
            last.EndAt(last.Curve.FractionOf(leave, 1));
            Untangle();
        }
        Link(next, leave, arrive);
        if (next.Curve.IsArc || next.IsLead)
            Link(next, arrive, next.Curve.Start);
        else
            next.From = next.Curve.FractionOf(arrive, 0);
    }

    private void Link(OffsetPiece next, Point from, Point to)
    {
        if (from.DistanceTo(to) > Arcs.SamePoint)
            Append(new(Plane.Stub(next.Move), new(from, to), new(from, to)) { IsAdded = true });
    }

    // A new radius is taken up along the move. A new side starts where the two offsets cross, or else square to the
    // move.
    private void Change(in MachineEvent move, in Segment element, double wanted)
    {
        if (entering || Math.Sign(wanted) == Side)
        {
            if (element.IsArc)
                cutter.Fail(
                    move,
                    "CMP002",
                    "the compensation's radius cannot change on an arc. Change it in a straight move."
                );
            Join(Offset(move, element));
            offset = wanted;
            var joined = Last;
            var ramp = Offset(move, element);
            ramp.IsLead = true;
            ramp.Gap = joined.Gap ?? (joined.Length < -Slack ? joined : null);
            ramp.Removed = joined.Removed;
            ramp.Heading = joined.Heading;
            ramp.Along = joined.Along;
            pieces[^1] = ramp;
            return;
        }
        offset = wanted;
        var last = Last;
        var next = Offset(move, element);
        if (
            Segment.Meet(last.Curve, next.Curve, last.Element.EndTangent.Cross(element.StartTangent)) is { } corner
            && corner.DistanceTo(element.Start) <= 2 * Radius
        )
        {
            last.EndAt(last.Curve.FractionOf(corner, 1));
            next.From = next.Curve.FractionOf(corner, 0);
        }
        else
        {
            Link(next, last.End, next.Curve.Start);
        }
        // Crossings mean nothing between pieces on different sides.
        Send(pieces.Count);
        pieces.Clear();
        pieces.Add(next);
        sent = 0;
        oldest = 0;
    }
}
