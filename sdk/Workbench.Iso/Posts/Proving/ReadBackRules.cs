namespace Workbench.Iso;

/// <summary>Judges the posted program by the job's rules as it is read back, and reports what is new.</summary>
internal sealed class ReadBackRules
{
    private readonly Judge judge;
    private readonly List<(Diagnostic Finding, int Line)> found = [];
    private MachineEvent last;

    /// <param name="sourceLine">Gives the source's line for the event in hand.</param>
    public ReadBackRules(Interpreter reader, Func<int> sourceLine) =>
        judge = new(reader.Features, new(reader.Machine, givenStock: null), finding =>
            found.Add((finding, sourceLine()))
        );

    public void Take(in MachineEvent e)
    {
        if (judge.HasJudged(e))
            return;
        judge.Accept(e);
        last = e;
    }

    /// <param name="isSaid">Tells by a rule's code whether it has nothing new to say.</param>
    public void Finish(Predicate<string> isSaid, Comparison comparison, Faults faults)
    {
        if (last.Setup is not null)
            judge.Finish(last with { Kind = EventKind.End });
        foreach (var (finding, line) in found.Where(each => !isSaid(each.Finding.Code)))
            faults.Report(
                finding.Severity,
                comparison.Place(line),
                finding.Code,
                $"in the posted program, {finding.Message}"
            );
    }
}
