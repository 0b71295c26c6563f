namespace Workbench.Sdk.Tests.Iso;

public sealed class TableTests
{
    private static readonly Code Beep = new("M77", Groups.Output, "", "Beeps.", (_, machine) =>
        machine.Message("beep")
    );

    [Test]
    public void Two_claims_on_one_code_name_both_sides() =>
        Assert.That(
            () => Plain.Bench(null, Adds("first"), Adds("second")).Run(""),
            Throws.TypeOf<UsageException>().With.Message.StartsWith("second and first both claim M77")
        );

    [Test]
    public void A_replacement_wins_whichever_plugin_comes_first()
    {
        var louder = new DialectExtension("plain", "louder", dialect =>
            dialect.Codes.Replace(Beep with { Run = (_, machine) => machine.Message("BEEP") })
        )
        {
            Replaces = true,
        };
        Assert.That(Plain.Bench(null, louder, Adds("first")).Run("M77").Steps, Is.EqualTo(new[] { "message BEEP" }));
    }

    [Test]
    public void An_extension_of_every_dialect_is_applied_once_to_a_derived_one()
    {
        var features = new FeatureSet([
            Plain.Dialect(),
            new IsoDialect("child", dialect => dialect.Inherit("plain")),
            Adds("all") with
            {
                Id = DialectExtension.EveryDialect,
            },
        ]);
        Assert.That(new Bench(features, "child").Run("M77").Steps, Is.EqualTo(new[] { "message beep" }));
    }

    [Test]
    public void A_lesson_refuses_what_it_has_not_taught()
    {
        var outcome = Plain.Bench().Set("lesson.codes=G0 g01", "lesson.codes=M30").Run("G1 X5 F100\nX6 G91\nM30");
        Assert.That(
            outcome.Steps,
            Is.EqualTo(
                new[]
                {
                    "test.nc(2,4): error COD010: G91 is not part of this lesson. Use only G0, G1, M30.",
                    "line X5 Y0 Z0 F100",
                    "end",
                }
            )
        );
    }

    [Test]
    public void An_unknown_option_is_refused() =>
        Assert.That(
            () => Plain.Bench().Set("options.strict=true").Run(""),
            Throws.TypeOf<UsageException>().With.Message.Contains("options.strict")
        );

    [Test]
    public void An_address_can_have_two_letters()
    {
        var bench = Plain.Bench(dialect =>
        {
            dialect.Reader = new TwoLetterReader();
            dialect.Codes.Replace("G0", row =>
                row with
                {
                    Words = "XI",
                    Run = (block, machine) => machine.Rapid(new(x: machine.Position.X + block.Find("XI")?.Value)),
                }
            );
        });
        Assert.That(bench.Run("XI2\nXI3").Steps, Is.EqualTo(new[] { "rapid X2 Y0 Z0", "rapid X5 Y0 Z0" }));
    }

    private static DialectExtension Adds(string name) => new("plain", name, dialect => dialect.Codes.Add(Beep));

    private sealed class TwoLetterReader : WordReader
    {
        protected override void ReadItem(ref Scanner scan, Block block)
        {
            var start = scan.At;
            block.Add(new Word(scan.TakeLetters(), ReadValue(ref scan, block, start, out _), start));
        }
    }
}
