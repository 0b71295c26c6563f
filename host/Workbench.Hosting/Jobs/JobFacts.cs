using Workbench.Iso;
using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>Lists what a job's verdict rests on, and where each of those facts came from.</summary>
/// <param name="isDetected">Nobody named the dialect.</param>
internal sealed class JobFacts(JobRequest request, Session session, bool isDetected)
{
    private readonly MachineProfile profile = session.Profile;
    private readonly JobWatcher watcher = session.Watcher!;
    private readonly List<Fact> facts = [];

    /// <param name="simulation">It may have had to guess a stock or a tool.</param>
    public List<Fact> Gather(Simulation? simulation, IEnumerable<Fact> compensations)
    {
        if (!request.Source.IsScript)
        {
            AddDialect();
            AddUnits();
        }
        if (watcher.Notes.BeamLine is { } line && profile.Kind == MachineKind.Mill)
            facts.Add(
                new("machine", "laser or plasma", FactOrigin.Comment, $"the comment at line {line}") { Line = line }
            );
        AddTools();
        facts.AddRange(compensations);
        AddStock();
        facts.AddRange(simulation?.Guesses ?? []);
        AddFixtures();
        AddZeros();
        return facts;
    }

    private void Add(string what, string value, FactOrigin origin, string? reason = null) =>
        facts.Add(
            new(
                what,
                value,
                origin,
                reason ?? (origin == FactOrigin.Given ? "the command line or the profile" : "the job itself")
            )
        );

    private void AddDialect() =>
        Add(
            "dialect",
            session.Interpreter.Dialect.Id,
            isDetected ? FactOrigin.Guessed : FactOrigin.Given,
            isDetected ? "detected from the text; name it with --dialect" : null
        );

    private void AddUnits()
    {
        if (watcher.Log.FirstSetup is not { } setup)
            return;
        var units = setup.Inches ? "inch" : "mm";
        if (setup.StatesUnits)
            Add("units", units, FactOrigin.Declared);
        else if (profile.StartsInInches is not null)
            Add("units", units, FactOrigin.Given);
        else if (session.Interpreter.Language is IsoLanguage { HasUnits: true })
            Add("units", units, FactOrigin.Guessed, "the program does not say; give them with --set units=");
        else
            Add("units", units, FactOrigin.Declared, "the dialect has no others");
    }

    private void AddTools()
    {
        foreach (var (number, listed, note) in watcher.Log.Tools)
        {
            var what = $"tool {number}";
            if (listed is { HasShape: true } && !listed.HoldsWearOf(note?.Tool))
                Add(
                    what,
                    listed.Describe(),
                    profile.Tools[number]?.Describe() == listed.Describe() ? FactOrigin.Given : FactOrigin.Declared
                );
            else if (note?.Tool.Describe() is { Length: > 0 } described)
                facts.Add(new(what, described, FactOrigin.Comment, note.Source) { Line = note.Line });
        }
    }

    // The profile's stock is only the machine's usual one, so a program's own outranks it.
    private void AddStock()
    {
        var blank = watcher.Log.Blank;
        if (request.Simulation?.Stock is { } given)
            Add("stock", given.ToString(), FactOrigin.Given);
        else if (blank is { NotedIn: null })
            Add("stock", blank.Solid.ToString(), FactOrigin.Declared);
        else if (profile.Stock is { } usual)
            Add("stock", usual.ToString(), FactOrigin.Given);
        else if (blank is not null)
            Add("stock", blank.Solid.ToString(), FactOrigin.Comment, blank.NotedIn);
    }

    private void AddFixtures()
    {
        foreach (var fixture in profile.Fixtures)
            Add($"fixture {fixture.Name}", fixture.Solid.ToString(), FactOrigin.Given);
        foreach (var fixture in watcher.Log.Fixtures)
            Add($"fixture {fixture.Name}", fixture.Solid.ToString(), FactOrigin.Declared);
    }

    // Where a zero lies matters to the verdict only if the travel has ends, or if several zeros share one stock.
    private void AddZeros()
    {
        var matters =
            watcher.Log.Zeros.Count > 1
            || profile.AxesWhere(axis => double.IsFinite(axis.Min) || double.IsFinite(axis.Max)) != Axes.None;
        foreach (var zero in watcher.Log.Zeros)
        {
            var what = $"zero {zero}";
            var stored = profile.Coordinates.WorkOffsets[zero];
            if (watcher.Log.ZerosSet.Contains(zero))
                Add(
                    what,
                    session.Interpreter.Machine.Coordinates.WorkOffsets[zero].Origin.ToString(),
                    FactOrigin.Declared
                );
            else if (stored != default || request.Drive is not null)
                Add(what, stored.Origin.ToString(), FactOrigin.Given);
            else if (matters)
                Add(what, stored.Origin.ToString(), FactOrigin.Guessed, $"it is not set; give it under offsets.{zero}");
        }
    }
}
