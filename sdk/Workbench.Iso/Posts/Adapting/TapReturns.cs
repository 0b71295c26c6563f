namespace Workbench.Iso;

/// <summary>
/// Ends a floating tap's cycle at its R plane, with a rapid from there, where only that lets the target tap by its own
/// cycle. Controls differ in whether they feed or rapid above that plane, which is clear of the work.
/// </summary>
internal sealed class TapReturns(PostContext context, StepStage next) : StepStage
{
    private const int MostStrokes = 10;

    private readonly List<Step> held = [];

    public override void Take(in Step step)
    {
        if (
            held.Count == 0
            && step.E is not { Kind: EventKind.Marker, Detail: CycleStart { Hole.Kind: HoleKind.Tapped } }
        )
        {
            next.Take(step);
            return;
        }

        held.Add(step);
        if (step.E.Detail is CycleEnd)
            Shorten();
        if (step.E.Detail is CycleEnd || held.Count > MostStrokes)
            Release();
    }

    public override void Flush()
    {
        Release();
        next.Flush();
    }

    private void Release()
    {
        held.ForEach(step => next.Take(step));
        held.Clear();
    }

    private void Shorten()
    {
        var moves = held.FindAll(step => step.E.IsMove);
        if (
            moves is not [{ E.Kind: EventKind.Line } down, { E.Kind: EventKind.Line } up, ..]
            || !moves.TrueForAll(move => move is { E.Named: Axes.Z, Landed: Axes.None })
        )
            return;
        var cycle = (CycleStart)held[0].E.Detail!;
        var plane = down.E.From.Z;
        var rise = moves[^1].E.To.Z - plane;
        var hole = new PostedHole(
            cycle.Id,
            cycle.Arguments,
            ReturnsToPlane: false,
            down.E.Setup.Spindle,
            context.Target.Words
        )
        {
            Lead = HoleFinder.LeadOf(down.E),
        };
        var drill = context.Target.Format.Drill!;
        if (rise < Negligible.Noise || drill(hole) is not null || drill(hole with { ReturnsToPlane = true }) is null)
            return;

        var shorter = cycle with { Hole = cycle.Hole! with { Retract = cycle.Hole.Retract - rise } };
        var end = held[^1];
        var away = moves[^1] with { Number = end.Number };
        away.E.Kind = EventKind.Rapid;
        away.E.From.Z = plane;
        up.E.To.Z = plane;
        held[held.FindIndex(step => step.E.IsMove && step.Number == up.Number)] = up;
        held.RemoveAll(step => step.E.Kind == EventKind.Rapid);
        held[0] = held[0].As(EventKind.Marker, shorter);
        held[^1] = end.As(EventKind.Marker, new CycleEnd(shorter));
        held.Add(away);
        context.Remarks.LeaveOut("how a tap rises above its R plane");
    }
}
