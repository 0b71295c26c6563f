namespace Workbench.Engine;

/// <summary>The path stages in their order: the language's own, then the engine's.</summary>
internal sealed class StageChain
{
    private readonly List<PathStage> stages;

    /// <param name="machine">The machine whose limits are checked; null for a contour that is only looked at.</param>
    public StageChain(ILanguage language, MachineProfile? machine, IEventSink sink, Action<Diagnostic> report)
    {
        var own = language.Stages().ToList();
        stages =
        [
            .. own.Where(stage => !stage.FollowsCompensation),
            new CornerStage(),
            Compensation,
            .. own.Where(stage => stage.FollowsCompensation),
        ];
        if (machine is { Compensates: false })
            stages.Remove(Compensation);
        if (machine is { ChecksTravel: true } && MachineGuard.HasLimits(machine))
            stages.Add(new MachineGuard(machine));
        First = sink;
        for (var i = stages.Count - 1; i >= 0; First = stages[i--])
            stages[i].Connect(First, report);
    }

    public CompensationStage Compensation { get; } = new();

    public IEventSink First { get; }

    public void Flush() => stages.ForEach(stage => stage.Flush());
}
