namespace Workbench.Host.Tests.Scripting;

public sealed class BundledScriptTests
{
    public static IEnumerable<string> Parts =>
        Directory.GetFiles(Repository.File("scripts"), "*.csx").Select(Path.GetFileName).OfType<string>();

    [TestCaseSource(nameof(Parts))]
    public void Every_part_runs_with_nothing_to_warn_about(string script)
    {
        var run = Cli.Run("check", Repository.File($"scripts/{script}"), "--json");
        Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
        Assert.That((double)run.Json[0]["length"]!["cut"]!, Is.GreaterThan(50));
    }

    [TestCase("flange.csx", "diameter=120", 63.2, -8)]
    [TestCase("gear.csx", "teeth=24", 53.5, -6)]
    [TestCase("box.csx", "sheet=5", 160.5, -5)]
    [TestCase("spoilboard.csx", "width=200", 200, -0.5)]
    [TestCase("dxf-part.csx", "cutter=3", 101.5, -6)]
    public void A_part_has_the_size_that_it_was_asked_for(string script, string value, double right, double bottom)
    {
        var cuts = Cli.Run("check", Repository.File($"scripts/{script}"), "-p", value, "--json").Json[0]["cutBounds"]!;
        Assert.That(
            new[] { (double)cuts["max"]!["x"]!, (double)cuts["min"]!["z"]! },
            Is.EqualTo(new[] { right, bottom }).Within(0.01)
        );
    }

    [Test]
    public void A_part_that_cannot_be_made_is_refused() =>
        Assert.That(
            Cli.Run("run", Repository.File("scripts/flange.csx"), "-p", "bore=70").Error,
            Does.Contain("error SCR011: the recess would run into")
        );

    [Test]
    public void The_vacuum_table_waits_until_it_holds() =>
        Assert.That(Ops("M90\nG0 X1\nM91"), Is.EqualTo("output dwell rapid output"));

    [Test]
    public void The_custom_cycle_drills_its_circle() =>
        Assert.That(
            Moves("G0 X50 Z1\nG170 P20 L2 Q4 F100").Ends,
            Is.EqualTo("50,0,1 60,0,1 60,0,-3 60,0,1 40,0,1 40,0,-3 40,0,1 50,0,1")
        );

    [Test]
    public void The_tool_change_macro_parks_and_comes_back() =>
        Assert.That(Ops("S100 M3\nT2 M6"), Is.EqualTo("spindle spindle rapid rapid message tool rapid"));

    [TestCase("S8000 M3", "S8000 M3", "")]
    [TestCase("S8000 M3", "", "LES001")]
    [TestCase("G1 X30", "G2 X30 I10", "COD010")]
    public void The_lesson_holds_the_pupil_to_its_rules(string line, string typed, string fault)
    {
        var lessons = Repository.File("scripts/lessons");
        var program = File.ReadAllText($"{lessons}/first-steps.nc").Replace(line, typed, StringComparison.Ordinal);
        var report = Cli.Pipe(
            program,
            "check",
            "-",
            "--plugins",
            lessons,
            "--machine",
            $"{lessons}/first-steps.json",
            "--json"
        ).Json[0];
        Assert.That((string?)report["diagnostics"]!.FirstOrDefault()?["code"] ?? "", Is.EqualTo(fault));
    }

    private static Cli Moves(string program) =>
        Cli.Pipe(program, "moves", "-", "--dialect", "grbl", "--plugins", Repository.File("scripts/plugins"));

    private static string Ops(string program) => string.Join(' ', Moves(program).Json.Select(e => e["op"]));
}
