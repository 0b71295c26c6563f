namespace Workbench.Hosting;

/// <summary>A move or a dwell, with only what two dialects can disagree about.</summary>
public readonly record struct PathStep(int Line, EventKind Kind, Position To, Plane Plane, Point Center, double Sweep, double Amount, bool PerRevolution)
{
    private const double Slack = 1e-4;

    public bool SamePlaceAs(in PathStep other)
    {
        foreach (var axis in Axes.All)
            if (Math.Abs(To[axis] - other.To[axis]) > Slack)
                return false;
        return Kind == other.Kind && Plane == other.Plane && Center.DistanceTo(other.Center) <= Slack && Math.Abs(Sweep - other.Sweep) < 0.01;
    }

    public bool SameAs(in PathStep other) =>
        SamePlaceAs(other) && Math.Abs(Amount - other.Amount) <= Slack * Math.Abs(Amount) && PerRevolution == other.PerRevolution;

    public static PathStep Of(in MachineEvent e) => new(e.Line, e.Kind, e.To, e.Plane, e.Center, e.Sweep,
        e.Kind is EventKind.Dwell or EventKind.Thread ? e.Value : e.Feed,
            e.Kind is EventKind.Line or EventKind.Arc && e.Setup.FeedMode == FeedMode.PerRevolution);

    public override string ToString()
    {
        var feed = $"at {Numbers.Format(Amount)} mm/{(PerRevolution ? "rev" : "min")}";
        return Kind switch
        {
            EventKind.Rapid => $"rapids to {To}",
            EventKind.Line => $"cuts to {To} {feed}",
            EventKind.Arc => $"cuts an arc of {Numbers.Format(Sweep, 2)} degrees round {Center} to {To} {feed}",
            EventKind.Thread => $"threads to {To} with a pitch of {Numbers.Format(Amount)}",
            EventKind.Probe => $"probes towards {To} {feed}",
            _ => $"dwells for {Numbers.Format(Amount)} s",
        };
    }
}

/// <summary>The moves and dwells of one reading of a program, to hold against another.</summary>
public sealed class Reading : IEventSink
{
    private readonly List<PathStep> steps = [];

    public IReadOnlyList<PathStep> Steps => steps;

    public void Accept(in MachineEvent e)
    {
        if (e.IsMove ? e.Kind == EventKind.Arc || e.From != e.To : e is { Kind: EventKind.Dwell, Value: > 0 })
            steps.Add(PathStep.Of(e));
    }

    /// <summary>The first steps that differ, of which one is null if its path has ended; null if none do.</summary>
    /// <param name="pathOnly">Overlooks feeds and dwells.</param>
    public (PathStep? Mine, PathStep? Theirs)? FirstDifference(Reading other, bool pathOnly)
    {
        List<PathStep> Compared(List<PathStep> all) => pathOnly ? all.FindAll(step => step.Kind != EventKind.Dwell) : all;
        var (mine, theirs) = (Compared(steps), Compared(other.steps));
        var at = 0;
        while (at < Math.Min(mine.Count, theirs.Count) && (pathOnly ? mine[at].SamePlaceAs(theirs[at]) : mine[at].SameAs(theirs[at])))
            at++;
        return at == mine.Count && at == theirs.Count ? null : (at < mine.Count ? mine[at] : null, at < theirs.Count ? theirs[at] : null);
    }
}
