namespace Workbench.Plugins.Tests.Grbl;

/// <summary>
/// verdicts.tsv holds the answers of unmodified Grbl 1.1h on a simulated ATmega328P: set-up lines, the line, and its
/// answer.
/// </summary>
public sealed class VerdictTests
{
    // Two answers depend on a jog still running and on soft limits, which are states of the machine and not of the
    // language.
    public static IEnumerable<string[]> Recorded =>
        File.ReadLines(Repository.File("tests/Workbench.Plugins.Tests/Grbl/verdicts.tsv"))
            .Skip(1)
            .Select(row => row.Split('\t'))
            .Where(row => !row[0].Contains('$'));

    [TestCaseSource(nameof(Recorded))]
    public void Strict_mode_gives_the_firmware_s_answer(string setup, string line, string answer)
    {
        string[] lines = [.. setup.Split(" | ", StringSplitOptions.RemoveEmptyEntries), line];
        var errors = Installed
            .Bench("grbl", "options.strict=true")
            .Run(string.Join('\n', lines))
            .Errors.Where(error => error.Place.Line == lines.Length);
        Assert.That(errors.FirstOrDefault()?.Message ?? "[ok]", Does.EndWith($"[{answer}]"));
    }
}
