using System.Text;

namespace Workbench.Sdk.Tests.Engine;

public sealed class TextTests
{
    private const string Program = "T1 M6 (Fréza šestka, čelní)\nG1 X10.5 Y-2 F300\nG0 Z5\n";

    public static IEnumerable<TestCaseData> Saved =>
        [
            Case("UTF-8", Encoding.UTF8.GetBytes(Program)),
            Case("UTF-8 with a mark", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Program)]),
            Case("UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Program)]),
            Case("UTF-16 big-endian with no mark", Encoding.BigEndianUnicode.GetBytes(Program)),
            Case("Windows-1250", CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes(Program)),
            Case("CR", Encoding.UTF8.GetBytes(Program.Replace('\n', '\r'))),
            Case("CRLF", Encoding.UTF8.GetBytes(Program.ReplaceLineEndings("\r\n"))),
            Case(
                "tabs, lower case and no-break spaces",
                Encoding.UTF8.GetBytes("t1\tm6 (Fréza šestka, čelní)\ng1\u00a0x10.5\ty-2 f300\ng0z5")
            ),
            Case("tape padding", [0, 0, 0, .. Encoding.UTF8.GetBytes(Program), 0x1A, 0, 0]),
        ];

    [TestCaseSource(nameof(Saved))]
    public void Every_way_to_save_a_program_reads_the_same(byte[] bytes)
    {
        var outcome = Run(bytes);
        Assert.That(outcome.Steps, Is.EqualTo(new[] { "tool 1", "line X10.5 Y-2 Z0 F300", "rapid X10.5 Y-2 Z5" }));
        Assert.That(
            outcome.Events.Select(e => (e.Line, e.Text)),
            Is.EqualTo(new (int, string?)[] { (1, "Fréza šestka, čelní"), (2, null), (3, null) })
        );
    }

    [Test]
    public void A_western_comment_is_read_as_Windows_1252() =>
        Assert.That(TextEncoding.Decode(Encoding.Latin1.GetBytes("Fräser Ø6 à 90°")), Is.EqualTo("Fräser Ø6 à 90°"));

    [Test]
    public void A_stray_byte_in_a_UTF_8_file_is_refused_at_its_line()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("parts.csv", [.. "name\nhřídel\nčep "u8, 0xB0, .. "\n"u8]);
        Assert.That(
            Assert.Throws<UsageException>(() => TextEncoding.ReadAllText(file))!.Diagnostic.ToString(),
            Does.Match(@"\(3,1\): error TXT004: .*0xB0")
        );
    }

    // The second line alone would pass for UTF-8.
    [Test]
    public void A_file_in_a_code_page_is_read_in_it_throughout()
    {
        const string Text = "hřídel, čep\nTĚŠIT\n";
        using var scratch = new Scratch();
        var file = scratch.Write("parts.csv", CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes(Text));
        Assert.That(TextEncoding.ReadAllText(file), Is.EqualTo(Text));
    }

    [Test]
    public void A_line_across_the_end_of_the_first_window_is_whole([Range(16_375, 16_385)] int before) =>
        Assert.That(
            Run(Encoding.ASCII.GetBytes($"{new string(' ', before)}\nX12345\r\nY1"))
                .Moves.Select(move => (move.To.X, move.Line)),
            Is.EqualTo([(12345.0, 2), (12345.0, 3)])
        );

    [Test]
    public void A_binary_file_is_one_error() =>
        Assert.That(
            Run([.. Enumerable.Range(0, 5000).Select(i => (byte)(i * 37 + 1))]).Errors.Select(error => error.Code),
            Is.EqualTo(new[] { "TXT001" })
        );

    [Test]
    public void A_line_with_no_end_is_refused() =>
        Assert.That(
            Run(Encoding.ASCII.GetBytes(new string('X', 1_000_000))).Errors.Select(error => error.Code),
            Is.EqualTo(new[] { "TXT002" })
        );

    [Test]
    public void Lines_keep_their_numbers_across_the_reading_window()
    {
        var outcome = Run(
            Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(1, 50_000).Select(line => $"X{line}\r\n")))
        );
        Assert.That(outcome.Moves.Count(move => move.To.X == move.Line), Is.EqualTo(50_000));
    }

    private static TestCaseData Case(string name, byte[] bytes) => new TestCaseData(bytes).SetArgDisplayNames(name);

    private static Outcome Run(byte[] bytes)
    {
        using var text = ProgramText.FromStream("test.nc", new MemoryStream(bytes));
        return Plain.Bench().Run(text);
    }
}
