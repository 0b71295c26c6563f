namespace Workbench.Host.Tests.Jobs;

public sealed class IntentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [TestCase("rs274ngc", "M66 P2 L4 Q1.5", """{"op":"wait","line":1,"input":"digital2","on":false,"seconds":1.5}""")]
    [TestCase(
        "rs274ngc",
        "M68 E1 Q40\nM68 E1 Q55",
        """{"op":"output","line":2,"name":"analog1","on":true,"level":55}"""
    )]
    [TestCase("rs274ngc", "M19 R90", """{"op":"orient","line":1,"degrees":90}""")]
    [TestCase("fanuc-mill", "M19 P45", """{"op":"orient","line":1,"degrees":45}""")]
    [TestCase("fanuc-31i", "S500 M3\nG33 Z-9. F2. Q180000", "\"startAngle\":180")]
    [TestCase("fanuc-31i", "M25", """{"op":"output","line":1,"name":"chuck","on":false}""")]
    [TestCase("fanuc-0tc", "M24", "\"name\":\"partsCatcher\",\"on\":true")]
    [TestCase("fanuc-0tc", "M67", "\"name\":\"barFeed\",\"on\":true")]
    public void Nothing_that_a_dialect_reads_is_dropped(string dialect, string program, string move) =>
        Assert.That(Cli.Pipe(program, "moves", "-", "--dialect", dialect).Out, Does.Contain(move));

    [TestCase("rs274ngc", "M66 P0 L3 Q5", "grbl", "error PST003")]
    [TestCase("rs274ngc", "M19 R90", "grbl", "warning PST031")]
    [TestCase("fanuc-31i", "G0 X9. Z2.\nS500 M3\nG33 Z-9. F2. Q180000", "rs274ngc", "error PST003")]
    [TestCase("fanuc-31i", "M25", "rs274ngc", "warning PST031")]
    [TestCase("fanuc-31i", "M25\nM24", "fanuc-0tc", "M25\nM24")]
    public void A_post_keeps_an_intent_or_says_that_it_cannot(string dialect, string program, string post, string said)
    {
        var run = Cli.Pipe(program + "\nM30", "post", "-", "--dialect", dialect, "--to", post);
        Assert.That(run.Out + run.Error, Does.Contain(said));
    }

    [TestCase("S1000 M3\nG1 Z-1 F100\nS800 M4\nG1 X5")]
    [TestCase("T1 M6\nS1000 M3\nG1 Z-1 F100\nG0 Z5\nT1 M6\nS1000 M3\nG0 X5 Y0 Z5")]
    public void PAL_takes_a_reversal_and_a_change_to_the_loaded_tool(string program) =>
        Assert.That(
            Cli.Pipe($"G21 G0 X0 Y0 Z5\n{program}\nM2", "post", "-", "--dialect", "rs274ngc", "--to", "pal").Error,
            Does.Contain("The proof holds")
        );

    [Test]
    public void Time_volume_and_findings_are_reported_by_operation()
    {
        var script = scratch.Write(
            "part.csx",
            """
            Stock(Solid.Box(-10, -10, -10, 110, 50, 0));
            ChangeTool(1, diameter: 4); Spindle(9000);
            Operation("Long");
            Rapid(x: 0, y: 0, z: 1); Feed(z: -1, feed: 600); Feed(x: 100); Rapid(z: 1);
            Operation("Holes");
            new Mill(Machine) { Diameter = 5, Feed = 180 }.Drill([(0, 20), (20, 20)], depth: 5);
            End();
            """
        );
        var verdict = new Verdict(
            Cli.Run(["simulate", script, "--json", .. Verdict.Sets("axes.x.acceleration=1e5 axes.z.acceleration=1e5")])
        );
        var operations = verdict.Json["operations"]!;
        Assert.That((double)operations[0]!["seconds"]!, Is.EqualTo(102 / 10.0).Within(0.1));
        Assert.That(
            operations.Sum(operation => (double)operation["seconds"]!),
            Is.EqualTo((double)verdict.Json["seconds"]!).Within(1e-4)
        );
        Assert.That(
            operations.Select(operation => (double)operation["removedVolume"]!),
            Is.EqualTo(new[] { 400 + 4 * Math.PI, 2 * 5 * 4 * Math.PI }).Within(1).Percent
        );
        Assert.That(
            operations.Select(operation => $"{operation["holes"]} {string.Concat(operation["findings"]!)}"),
            Is.EqualTo(new[] { "0 ", "2 JOB004" })
        );
        Assert.That(Cli.Run("post", script, "--to", "grbl").Out, Does.Contain("(Holes)"));
    }

    [TestCase(
        "ChangeTool(1, diameter: 4); Spindle(900); Rapid(x: 0, y: 0, z: 1); Feed(z: -1, feed: 99);",
        "-300,-200,-124"
    )]
    [TestCase("TurningTool(1); Spindle(900); new Lathe(Machine) { Bar = 20, Front = 1 }.Face();", "-264,0,-123")]
    public void Going_clear_counts_from_the_work(string cut, string end) =>
        Assert.That(
            Cli.Run([
                "moves",
                scratch.Write("clear.csx", cut + " GoClear(); End();"),
                .. Verdict.Sets(
                    "offsets.G54.x=-300 offsets.G54.z=-150 start.x=-200"
                        + (end.Contains("-200") ? " offsets.G54.y=-200" : "")
                ),
            ]).Ends,
            Does.EndWith(end)
        );

    [TestCase("rs274ngc")]
    [TestCase("fanuc-mill")]
    [TestCase("grbl")]
    [TestCase("pal")]
    [TestCase("tg-motion")]
    [TestCase("armote")]
    public void A_plugin_can_take_over_M90_to_M99_in_any_dialect(string dialect)
    {
        var plugin = scratch.Write(
            $"valves-{dialect}.csx",
            """
            foreach (var number in Enumerable.Range(90, 10))
                In("*").TakeOver($"M{number}", "A valve.", (_, machine) => machine.SetAnalog("valve", number));
            """
        );
        var run = Cli.Pipe("M97\nM98\nM99\nM90\n", "moves", "-", "--dialect", dialect, "--plugins", plugin);
        Assert.That(run.Json.Select(move => (int?)move["level"]), Is.EqualTo(new[] { 97, 98, 99, 90 }), run.Error);
    }

    [TestCase("true", "\"name\":\"vacuum\"")]
    [TestCase("false", "error PLG006")]
    public void A_profile_s_output_takes_a_code_over_only_if_it_says_so(string takesOver, string said)
    {
        var settings = Verdict.Sets(
            $"options.outputs.vacuum.on=98 options.outputs.vacuum.off=99 options.outputs.vacuum.takesOver={takesOver}"
        );
        var run = Cli.Pipe("M98", ["moves", "-", "--dialect", "fanuc-mill", .. settings]);
        Assert.That(run.Out + run.Error, Does.Contain(said));
    }

    [TestCase("1", 0)]
    [TestCase("0", 1)]
    public void A_wait_without_a_time_out_does_not_go_on_without_its_input(string level, int status) =>
        Assert.That(
            Cli.Run(
                "send",
                scratch.Write("wait.csx", "WaitFor(\"door\"); Rapid(x: 1);"),
                "--yes",
                "--option",
                "speed=0",
                "--option",
                $"input.door={level}"
            ).Status,
            Is.EqualTo(status)
        );
}
