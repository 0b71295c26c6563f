namespace Workbench.Iso;

/// <summary>
/// For a target that never rapids on a slant: spells out the two moves that it would make, which stay above the
/// source's line.
/// </summary>
internal sealed class RapidSplitter(PostTarget target, StepStage next, Faults faults) : StepStage
{
    public override void Take(in Step step)
    {
        ref readonly var e = ref step.E;
        var across = e.Named & ~Axes.Z;
        // From an unknown height only the controller can tell which way round.
        if (
            e.Kind != EventKind.Rapid
            || e.Reference != Reference.Work
            || step.Landed.Has(Axis.Z)
            || e.From.Z == e.To.Z
            || (step.Landed == Axes.None && e.From.DistanceTo(e.To, across) == 0)
        )
        {
            next.Take(step);
            return;
        }
        faults.Warn(
            e,
            "PST028",
            $"{target.Id} never rapids on a slant: it lifts first, and sinks last. "
                + "Check that nothing stands above such rapids."
        );
        var rises = e.To.Z > e.From.Z;
        var corner = rises ? e.From with { Z = e.To.Z } : e.To with { Z = e.From.Z };
        var first = Part(step, rises ? Axes.Z : across);
        var second = Part(step, rises ? across : Axes.Z);
        (first.E.To, second.E.From) = (corner, corner);
        first.Known &= ~second.Landed;
        first.Landed |= second.Landed == Axes.None ? Axes.None : Axes.Z;
        next.Take(first);
        next.Take(second);
    }

    public override void Flush() => next.Flush();

    private static Step Part(Step step, Axes axes)
    {
        step.E.Named = axes;
        step.E.Relative &= axes;
        step.Landed &= axes;
        return step;
    }
}
