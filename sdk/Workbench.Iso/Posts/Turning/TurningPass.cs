namespace Workbench.Iso;

/// <summary>Gathers the steps of one lathe cycle, and those straight after it that belong with it.</summary>
/// <param name="start">The marker that the cycle starts with.</param>
internal sealed class TurningPass(Step start, CycleStart cycle)
{
    private const int MostSteps = 20_000;
    private const int MostLeaving = 3;

    private bool hasEnded;

    public Step Start => start;

    public CycleStart Cycle => cycle;

    /// <summary>The cycle's own, and the cuts that lead a finishing pass out.</summary>
    public List<Step> Steps { get; } = [];

    /// <summary>The rapids that then take the tool away.</summary>
    public List<Step> Leaving { get; } = [];

    public List<MachineEvent> Moves => [.. Steps.Where(step => step.E.IsMove).Select(step => step.E)];

    /// <summary>It is whole, and only moves X and Z between known points.</summary>
    public bool IsPlain =>
        hasEnded
        && Steps.Exists(step => step.E.IsCut)
        && Steps.TrueForAll(step => step.E.IsMove ? IsPlainMove(step) : step.E.Kind == EventKind.Comment);

    public static TurningPass? StartedBy(in Step step) =>
        step.E is { Kind: EventKind.Marker, Detail: CycleStart { Turning: not null } cycle } ? new(step, cycle) : null;

    /// <summary>Returns false, having kept nothing, for the first step that is no part of it.</summary>
    public bool Take(in Step step)
    {
        if (Steps.Count >= MostSteps)
            return false;
        if (!hasEnded && step.E.Detail is CycleEnd end && ReferenceEquals(end.Start, cycle))
        {
            hasEnded = true;
            return true;
        }

        var leadsOut =
            cycle.Turning == TurningKind.Finishing
            && step.E.Kind == EventKind.Line
            && Leaving.Count == 0
            && Steps is [.., { E.IsCut: true }];
        if (!hasEnded || (leadsOut && IsPlainMove(step)))
            Steps.Add(step);
        else if (
            step.E.Kind == EventKind.Rapid
            && IsPlainMove(step)
            && !step.Offset.IsOn
            && Leaving.Count < MostLeaving
        )
            Leaving.Add(step);
        else
            return false;
        return true;
    }

    private bool IsPlainMove(in Step step) =>
        step is { E.Reference: Reference.Work, Landed: Axes.None, Minutes: 0 }
        && (step.E.Named & ~(Axes.X | Axes.Z)) == 0
        && step.Known.HasFlag(Axes.X | Axes.Z)
        && step.ToolLength == start.ToolLength
        && step.System == start.System;
}

/// <summary>
/// Keeps the finishing passes of a job, so that a roughing cycle can be written with the contour of one.
/// </summary>
internal sealed class FinishingPasses
{
    private const int MostKept = 200;

    private readonly List<(int Number, List<MachineEvent> Moves)> passes = [];
    private TurningPass? running;
    private int cycles;

    public void Take(in Step step)
    {
        if (running?.Take(step) == true)
            return;
        Flush();
        running = TurningPass.StartedBy(step);
        cycles += running is null ? 0 : 1;
    }

    public void Flush()
    {
        if (running is { Cycle.Turning: TurningKind.Finishing, IsPlain: true } && passes.Count < MostKept)
            passes.Add((cycles, running.Moves));
        running = null;
    }

    /// <summary>Those that come after so many of the job's lathe cycles.</summary>
    public IReadOnlyList<IReadOnlyList<MachineEvent>> After(int number)
    {
        const int MostTried = 8;
        return [.. passes.Where(pass => pass.Number > number).Take(MostTried).Select(pass => pass.Moves)];
    }
}
