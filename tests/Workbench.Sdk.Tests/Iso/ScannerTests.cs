using System.Globalization;
using System.Text;
using CsCheck;

namespace Workbench.Sdk.Tests.Iso;

public sealed class ScannerTests
{
    [Test]
    public void A_number_is_read_as_the_nearest_double() =>
        Gen.Select(
                Gen.OneOf("", "-", "+"),
                Gen.Long[0, 9_999_999],
                Gen.String[Gen.Char['0', '9'], 0, 8],
                Gen.OneOf("", " Y1", "Y1", " (a)", "\t")
            )
            .Check(
                parts =>
                {
                    var text = $"{parts.Item1}{parts.Item2}.{parts.Item3}";
                    var scan = new Scanner(Encoding.ASCII.GetBytes(text + parts.Item4));
                    var read = scan.TakeNumber(spaced: true, out var value, out var hasPoint);
                    Assert.That(
                        (read, value, hasPoint, scan.At),
                        Is.EqualTo((true, double.Parse(text, CultureInfo.InvariantCulture), true, text.Length))
                    );
                },
                count: 2000
            );

    [TestCase("1 0.5", true, 10.5)]
    [TestCase("1 0.5", false, 1)]
    [TestCase("- 2", true, -2)]
    [TestCase("1  2", true, 12)]
    [TestCase(".5", false, 0.5)]
    public void Blanks_within_a_number_count_only_where_the_dialect_says(string text, bool spaced, double expected)
    {
        new Scanner(Encoding.ASCII.GetBytes(text)).TakeNumber(spaced, out var value, out _);
        Assert.That(value, Is.EqualTo(expected));
    }

    [Test]
    public void No_line_of_noise_gets_past_as_anything_but_a_refusal() =>
        Gen.String[Gen.Char["GMXYZIJKRFSTP0123456789.-+ ();%/é"], 0, 30]
            .Check(
                line =>
                    Assert.That(
                        Plain.Bench().Run("G1 F100\n" + line).Errors.Select(error => error.Code),
                        Has.None.EqualTo("PLG010")
                    ),
                count: 1500
            );
}
