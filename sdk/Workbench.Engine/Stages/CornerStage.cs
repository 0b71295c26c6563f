namespace Workbench.Engine;

/// <summary>
/// Puts in the roundings and chamfers that <see cref="Corner"/> markers ask for. It holds moves only from a marker to
/// the end of its corner.
/// </summary>
internal sealed class CornerStage : PathStage
{
    // In degrees. Moves that turn by less are tangent, and those within this of 180 reverse.
    private const double LeastTurn = 1e-3;

    private const double Slack = 1e-6;
    private const int MostWaiting = 10_000;
    private readonly List<MachineEvent> waiting = [];
    private MachineEvent marker,
        leg;
    private Corner? announced,
        open;
    private WorkPlane? plane;

    public override void Accept(in MachineEvent e)
    {
        if (announced is null && open is null && e.Kind != EventKind.Marker)
            Next.Accept(e);
        else
            Take(e);
    }

    public override void Flush()
    {
        if (open is not null)
            Refuse(
                "COR001",
                $"no move in the plane follows for this {Name} to lead into. Add one, or remove the {Name}."
            );
        DropAnnounced();
    }

    private string Name => open!.Kind == CornerKind.Rounding ? "rounding" : "chamfer";

    private void Take(MachineEvent e)
    {
        if (e.Detail is Corner corner)
        {
            DropAnnounced();
            announced = corner.Size == 0 ? null : corner;
            marker = e;
            return;
        }
        if (e.Kind is EventKind.End or EventKind.Tool || waiting.Count >= MostWaiting)
            Flush();
        if (open is not null && !(e.IsMove && plane!.Moves(e)))
        {
            if (e.IsMove)
                DropAnnounced();
            waiting.Add(e);
            return;
        }
        if (open is not null && IsNextChord(e))
        {
            Next.Accept(leg);
            leg = e;
            return;
        }
        if (open is not null)
            Close(ref e);
        if (announced is not null && e.IsMove && (plane = WorkPlane.Of(e.Setup, plane)).Moves(e))
        {
            open = announced;
            announced = null;
            leg = e;
            return;
        }
        if (e.IsMove)
            DropAnnounced();
        Next.Accept(e);
    }

    // An arc that the frame has cut into chords has its corner after the last of them.
    private bool IsNextChord(in MachineEvent e) =>
        plane!.HasChords
        && announced is null
        && waiting.Count == 0
        && e.BlockLine == leg.BlockLine
        && ReferenceEquals(e.Setup, leg.Setup)
        && Math.Abs(Segment.Turn(plane.PathOf(leg).EndTangent, plane.PathOf(e).StartTangent)) < 30;

    private void Close(ref MachineEvent next)
    {
        Segment first = plane!.PathOf(leg),
            second = plane.PathOf(next);
        if (
            !IsLeg(leg, first)
            || !IsLeg(next, second)
            || !plane.Matches(WorkPlane.Of(next.Setup, plane))
            || plane.Scale is not { } scale
            || first.End.DistanceTo(second.Start) > Slack
        )
        {
            Refuse(
                "COR003",
                $"a {Name} needs two lines or circular arcs in one plane, with one tool offset and an even scale. "
                    + $"Check line {next.BlockLine}, "
                    + $"or remove the {Name}."
            );
            return;
        }
        var turn = Segment.Turn(first.EndTangent, second.StartTangent);
        if (Math.Abs(turn) < LeastTurn)
        {
            Release(first.End);
            return;
        }
        var size = open!.Size * scale;
        if (
            (open.Kind == CornerKind.Rounding ? Round(first, second, size, turn) : Chamfer(first, second, size))
                is not var (end, start, piece)
            || !(
                size > 0
                && end <= 1
                && end * first.Length > -Slack
                && start >= 0
                && (1 - start) * second.Length > -Slack
            )
        )
        {
            Refuse(
                "COR002",
                $"a {Name} of {Numbers.Format(open.Size)} mm does not fit between this move and that of line "
                    + $"{next.BlockLine}. Make it smaller, "
                    + "or the moves longer."
            );
            return;
        }
        var added = plane.Stub(leg) with
        {
            From = plane.With(leg.To, piece.Start),
            To = plane.With(leg.To, piece.End),
            Feed = open.Feed ?? leg.Feed,
        };
        plane.Send(
            Next,
            leg with
            {
                To = added.From,
            },
            first.Center,
            end * first.Length > Slack ? first.Sweep * end : 0
        );
        // No machine has a rapid arc.
        if (added.Kind == EventKind.Rapid && piece.IsArc && next.Feed > 0)
            added = added with { Kind = EventKind.Line, Feed = open.Feed ?? next.Feed };
        plane.Send(Next, added, piece.Center, added.Kind == EventKind.Rapid ? 0 : piece.Sweep);
        SendWaiting(piece.End);
        next.From = plane.With(next.From, piece.End);
        next.Sweep *= 1 - start;
        plane.Name(ref next);
        if (next.Kind == EventKind.Arc && (1 - start) * second.Length <= Slack)
        {
            next.Kind = EventKind.Line;
            next.Sweep = 0;
        }
    }

    private static bool IsLeg(in MachineEvent move, in Segment path) =>
        move is { Kind: <= EventKind.Arc, Reference: Reference.Work } && !path.IsSpiral;

    // Its centre is one radius from both legs, on the inside of the turn.
    private static (double End, double Start, Segment Piece)? Round(
        in Segment first,
        in Segment second,
        double radius,
        double turn
    )
    {
        var side =
            Math.Abs(turn) > 180 - LeastTurn && first.Curvature + second.Curvature is not 0 and var bend
                ? -Math.Sign(bend)
                : Math.Sign(turn);
        if (
            Math.Max(first.Curvature * side, second.Curvature * side) * radius >= 1
            || Segment.Meet(first.Offset(side * radius), second.Offset(side * radius), side) is not { } center
        )
            return null;
        double end = first.FractionBefore(center, 1),
            start = second.FractionAfter(center, 0);
        return (
            end,
            start,
            new(
                first.At(end),
                second.At(start),
                center,
                Arcs.Sweep(first.At(end), second.At(start), center, side < 0) % 360
            )
        );
    }

    private (double End, double Start, Segment Piece)? Chamfer(in Segment first, in Segment second, double size)
    {
        double Share(in Segment path) =>
            (path.IsArc && open!.ByChord ? 2 * path.StartRadius * Math.Asin(size / (2 * path.StartRadius)) : size)
            / path.Length;
        double end = 1 - Share(first),
            start = Share(second);
        return (end, start, new(first.At(end), second.At(start)));
    }

    private void Refuse(string code, string message)
    {
        Report(Severity.Error, leg, code, message);
        Release(plane!.In(leg.To));
    }

    private void Release(Point corner)
    {
        Next.Accept(leg);
        SendWaiting(corner);
    }

    private void SendWaiting(Point at)
    {
        foreach (var e in waiting)
            Next.Accept(e with { From = plane!.With(e.From, at), To = plane.With(e.To, at) });
        waiting.Clear();
        open = null;
    }

    private void DropAnnounced()
    {
        if (announced is not null)
            Report(
                Severity.Error,
                marker,
                "COR001",
                "this rounding or chamfer has no move in the plane to end. Put it in a block that moves in the plane."
            );
        announced = null;
    }
}
