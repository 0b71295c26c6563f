using System.Globalization;
using System.Text;

namespace Workbench.Plugins.Tests.BadInput;

[Parallelizable(ParallelScope.All)]
public sealed class SavedProgramTests
{
    private const string Plain = "N1 S500 M3\nN2 G1 X12.5 Z-2.25 F100.\nN3 G1 X20.5\nN4 M30\n";

    [Test]
    public void The_locale_changes_nothing([ValueSource(typeof(Samples), nameof(Samples.Dialects))] string dialect)
    {
        var samples = Samples.Of(dialect).Where((_, i) => i % 6 == 0).ToList();
        var expected = Under("");
        foreach (var culture in (string[])["cs-CZ", "de-DE", "tr-TR"])
            Assert.That(Under(culture), Is.EqualTo(expected), culture);

        List<string> Under(string culture)
        {
            CultureInfo.CurrentCulture = new(culture);
            return
            [
                .. samples
                    .SelectMany(sample =>
                        (Outcome[])[sample.Bench.Run(sample.Text), sample.Bench.Run(sample.Text.ToLowerInvariant())]
                    )
                    .SelectMany(outcome => outcome.Steps.Concat(outcome.Warnings.Select(warning => warning.Message))),
            ];
        }
    }

    [TestCaseSource(typeof(Samples), nameof(Samples.Dialects))]
    public void A_program_reads_the_same_however_it_was_saved(string dialect)
    {
        var expected = Result(Installed.Bench(dialect).Run(Plain));
        Assert.That(expected, Has.Some.StartsWith("line"));
        using var all = Assert.EnterMultipleScope();
        foreach (
            var (how, text) in (IEnumerable<(string, string)>)
                [
                    ("CRLF", Plain.Replace("\n", "\r\n")),
                    ("CR", Plain.Replace('\n', '\r')),
                    ("LF CR CR", Plain.Replace("\n", "\n\r\r")),
                    ("no last line end", Plain.TrimEnd()),
                    ("blank lines", Plain.Replace("\n", " \t\n\n")),
                    ("Ctrl-Z", Plain + "\u001A"),
                    ("NUL padding", $"{new string('\0', 90)}{Plain}{new string('\0', 90)}"),
                ]
        )
        foreach (
            var encoding in (Encoding[])[Encoding.ASCII, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode]
        )
            Assert.That(
                Result(Run(dialect, [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])),
                Is.EqualTo(expected),
                $"{how} in {encoding.WebName}"
            );
    }

    [TestCaseSource(typeof(Samples), nameof(Samples.Dialects))]
    public void What_a_word_processor_leaves_is_read_right_or_refused(string dialect)
    {
        var expected = Result(Installed.Bench(dialect).Run(Plain));
        using var all = Assert.EnterMultipleScope();
        foreach (
            var text in (string[])
                [
                    Plain.Replace("12.5", "12,5"),
                    Plain.Replace("20.5", "20,5"),
                    Plain.Replace("2.25", "2,25"),
                    Plain.Replace('-', '\u2013'),
                    Plain.Replace('-', '\u2212'),
                    Plain.Replace(' ', '\u00A0'),
                    Plain.Replace("X", "\u0425"),
                    Plain.Replace("N3", "\uFEFFN3"),
                    Plain.ToLowerInvariant(),
                ]
        )
            if (
                Installed.Bench(dialect).Run(text) is var outcome
                && outcome.Errors.All(error => expected.Contains(error.Code))
            )
                Assert.That(Result(outcome), Is.EqualTo(expected), $"{text}{string.Join('\n', outcome.Warnings)}");
    }

    // Some dialects refuse a line of the plain program too, and blank lines move its number.
    private static List<string> Result(Outcome outcome) =>
        [.. outcome.Errors.Select(error => error.Code), .. (outcome with { Diagnostics = [] }).Steps];

    private static Outcome Run(string dialect, byte[] bytes)
    {
        using var program = ProgramText.FromStream("test.nc", new MemoryStream(bytes));
        return Installed.Bench(dialect).Run(program);
    }
}
