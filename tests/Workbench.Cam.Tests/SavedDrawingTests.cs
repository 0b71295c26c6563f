using System.Globalization;
using System.Text;

namespace Workbench.Cam.Tests;

public sealed class SavedDrawingTests
{
    private const string Svg = """
        <?xml version="1.0"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 100 50">
        <g id="a" transform="rotate(10) scale(1.5)">
          <circle cx="70" cy="20" r="5.5"/>
          <rect x="1" y="1" width="9" height="8" rx="2"/>
        </g>
        <path d="M 20 1.5 L 40 1.5 a 9 7 30 0 1 0 12 C 30 20 25 20 20 13 Z"/>
        <use href="#a" x="3" y="30"/>
        </svg>

        """;

    private static string Dxf => File.ReadAllText(Repository.File("scripts/bracket.dxf")).ReplaceLineEndings("\n");

    [Test]
    public void A_drawing_reads_the_same_however_it_was_saved(
        [Values("dxf", "svg")] string kind,
        [Values("cs-CZ", "de-DE", "tr-TR")] string culture
    )
    {
        var text = kind == "dxf" ? Dxf : Svg;
        var expected = Length(kind, Encoding.UTF8.GetBytes(text));
        CultureInfo.CurrentCulture = new(culture);
        string[] texts =
        [
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            "\r\n\n" + text,
            text + "\u001A",
            $"\0\0\0\0{text}\0\0\0",
            "\uFEFF" + text,
        ];
        byte[][] files =
        [
            .. texts.Select(Encoding.UTF8.GetBytes),
            Encoding.Unicode.GetBytes("\uFEFF" + text),
            Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
        ];
        Assert.That(files.Select(bytes => Length(kind, bytes)), Is.All.EqualTo(expected).And.All.GreaterThan(100));
    }

    [TestCase("dxf", "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n5,5\n0\nENDSEC\n0\nEOF\n")]
    [TestCase("svg", "<svg><circle r='5,5'/></svg>")]
    public void A_decimal_comma_is_refused(string kind, string text) =>
        Assert.That(
            () => Length(kind, Encoding.UTF8.GetBytes(text)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("'5,5'")
        );

    [TestCase("dxf", "0\n", 10_000_001, "ten million lines")]
    [TestCase("svg", "<g/>", 1_000_001, "a million elements")]
    public void A_drawing_past_the_limits_is_refused(string kind, string piece, int count, string cause) =>
        Assert.That(
            () =>
                Length(
                    kind,
                    Encoding.UTF8.GetBytes(
                        new StringBuilder("<svg>").Insert(5, piece, count).Append("</svg>").ToString()
                    )
                ),
            Throws.TypeOf<RefusalException>().With.Message.Contains(cause)
        );

    [Test]
    public void A_whole_file_that_is_damaged_is_read_or_refused([Values("dxf", "svg")] string kind)
    {
        var text = kind == "dxf" ? Dxf : Svg;
        var rounds = Damage.Rounds(200);
        var refused = 0;
        for (var seed = 1; seed <= rounds; seed++)
        {
            var damaged = new Damage(seed).To(text, [text]);
            try
            {
                Assert.That(double.IsFinite(Length(kind, Encoding.UTF8.GetBytes(damaged))), damaged);
            }
            catch (RefusalException)
            {
                refused++;
            }
            catch (Exception error) when (error is not AssertionException)
            {
                Assert.Fail($"seed {seed}: {error}\n{damaged}");
            }
        }
        Assert.That(refused, Is.InRange(1, rounds - 1));
    }

    private static double Length(string kind, byte[] bytes)
    {
        using var scratch = new Scratch();
        return Drawing.Load(scratch.Write($"a.{kind}", bytes)).Contours.Sum(contour => contour.Length);
    }
}
