using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Docs;

public sealed partial class DiagnosticCodeTests
{
    [Test]
    public void Every_code_in_the_source_has_a_cause_and_a_cure_and_no_other_has()
    {
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        var catalog = new DiagnosticCatalog(plugins, warning => Assert.Fail(warning.Message));
        var source = ((string[])["sdk", "host", "plugins"]).SelectMany(room =>
            Directory.GetFiles(Repository.File(room), "*.cs", SearchOption.AllDirectories)
        );
        var written = source
            .SelectMany(file => Code().Matches(File.ReadAllText(file)))
            .Select(code => code.Groups[1].Value);

        // Manual Guide's codes are made from the control's alarm numbers.
        var alarms = File.ReadAllText(Repository.File("plugins/cycles/Workbench.ManualGuide/Blocks/Alarm.cs"));
        var raised = written
            .Concat(AlarmNumber().Matches(alarms).Select(alarm => "MGI" + alarm.Groups[1].Value))
            .ToHashSet();
        var described = catalog.All.Select(help => help.Code).ToHashSet();

        Assert.That(raised.Except(described), Is.Empty, "Describe these in the diagnostics.json beside their source.");
        Assert.That(described.Except(raised), Is.Empty, "Nothing raises these any more.");
        Assert.That(described.Where(code => catalog.SubjectOf(code) is null), Is.Empty);
        Assert.That(catalog.All.SelectMany(help => new[] { help.Cause, help.Cure }), Has.All.EndsWith("."));
    }

    [TestCase("ARC001", "ARC001: Arcs", "does not lie on the circle")]
    [TestCase("pal031", "PAL031: PAL", "has no solution")]
    public void Explain_gives_a_code_s_cause_and_cure(string code, string heading, string cause)
    {
        var run = Cli.Run("explain", code);
        Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
        Assert.That(run.Out, Does.StartWith(heading).And.Contain(cause).And.Contain("Cure:"));
    }

    [Test]
    public void A_code_that_does_not_exist_is_refused() =>
        Assert.That(Cli.Run("explain", "ARC999").Error, Does.Contain("there is no diagnostic ARC999"));

    [Test]
    public void No_dialect_throws_on_a_block_that_is_explained(
        [Values("XYZ001", "G1 X5", "N10 G1 X5", "M98 P1", "G71 a 2", "o1 if [1]", "CALL A")] string block
    ) => Assert.That(Cli.Run("explain", block).Out, Is.Not.Empty.And.Not.Contain("Exception"));

    [GeneratedRegex("\"([A-Z]{3}[0-9]{3})\"")]
    private static partial Regex Code();

    [GeneratedRegex("= 3([0-9]{3}),")]
    private static partial Regex AlarmNumber();
}
