namespace Workbench.Plugins.Tests;

public sealed class CaseTests
{
    public static IEnumerable<Case> All =>
        Directory
            .GetFiles(Repository.File("tests/Workbench.Plugins.Tests/Cases"), "*.cases", SearchOption.AllDirectories)
            .Order()
            .SelectMany(Case.Read);

    [TestCaseSource(nameof(All))]
    public void Holds(Case it)
    {
        var bench = Installed.Bench(it["dialect"].Single(), [.. it["set"]]);
        var outcome = Run(it, bench);
        if (it.Sections.All(section => section.Kind != "error"))
            Assert.That(outcome.Errors, Is.Empty);
        foreach (var section in it.Sections.Where(section => section.Kind is not ("program" or "file")))
        {
            var events = outcome.Events.Where(e => section.Covers(e.Line)).ToList();
            if (section.Kind == "moves")
                ExpectedMoves.Check(it, section, events);
            else if (section.Kind == "holds")
                new Facts(it, events).Check(section.Rows);
            else
                Assert.That(outcome.Diagnostics, Has.Some.Matches<Diagnostic>(found => Fits(found!, section)));
        }
    }

    private static Outcome Run(Case it, Bench bench)
    {
        using var scratch = new Scratch();
        foreach (var section in it.Sections.Where(section => section.Kind is "program" or "file"))
            scratch.Write(
                section.Kind == "file" ? section.Title[1] : "main.nc",
                string.Join('\n', section.Lines).TrimEnd('\n') + "\n"
            );
        using var program = ProgramText.Open(scratch["main.nc"]);
        return bench.Run(program);
    }

    private static bool Fits(Diagnostic found, Section section) =>
        found.Severity == Enum.Parse<Severity>(section.Kind, ignoreCase: true)
        && found.Place.Line == (section.Number("line") ?? found.Place.Line)
        && section.Rows.All(word => found.Message.Contains(word, StringComparison.OrdinalIgnoreCase));
}
