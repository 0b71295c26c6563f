namespace Workbench.Hosting;

/// <summary>The moves and dwells of one reading of a program, to hold against another.</summary>
internal sealed class Reading : IEventSink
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
        List<PathStep> Compared(List<PathStep> all) =>
            pathOnly ? all.FindAll(step => step.Kind != EventKind.Dwell) : all;
        var mine = Compared(steps);
        var theirs = Compared(other.steps);
        var at = 0;
        while (
            at < Math.Min(mine.Count, theirs.Count)
            && (pathOnly ? mine[at].SamePlaceAs(theirs[at]) : mine[at].SameAs(theirs[at]))
        )
            at++;
        return at == mine.Count && at == theirs.Count
            ? null
            : (at < mine.Count ? mine[at] : null, at < theirs.Count ? theirs[at] : null);
    }
}
