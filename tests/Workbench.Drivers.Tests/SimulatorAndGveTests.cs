namespace Workbench.Host.Tests.Drivers;

public sealed class SimulatorAndGveTests
{
    private const string Job =
        "T1 M6 (End mill)\nS9000 M3 M8\nG0 X0 Y0 Z2\nG1 Z-1 F100\n/G1 X9\nM1\nG1 Y10\nG0 Z2\nM30\n";

    [TestCase("", "X9 Y10 Z2", false, true)]
    [TestCase("--block-skip", "X0 Y10 Z2", false, true)]
    [TestCase("--optional-stop", "X9 Y10 Z2", true, true)]
    [TestCase("--dry-run", "X9 Y10 Z2", false, false)]
    public void The_simulator_has_a_panel_s_switches(string option, string end, bool stops, bool floods)
    {
        var run = Simulate(Job, option.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.That(
            (run.Status, run.Out.Contains("stops at line 6"), run.Out.Contains("flood on")),
            Is.EqualTo((0, stops, floods)),
            run.ToString()
        );
        Assert.That(run.Out, Does.EndWith($"Done. Idle  {end}  F0 S0  1 made\n"));
    }

    [Test]
    public void Single_block_waits_before_each_line_that_moves() =>
        Assert.That(
            Simulate(Job, "--single-block")
                .Out.Split('\n')
                .Count(line => line.EndsWith("is next.", StringComparison.Ordinal)),
            Is.EqualTo(4)
        );

    [Test]
    public void The_simulator_s_probe_touches_the_stock_and_its_inputs_can_be_read()
    {
        const string Program = "G0 X5 Y5 Z5\nG38.2 Z-9 F100\nM66 P2\nG0 X#5399 Z[#5063 + 10]\nM2";
        var run = Simulate(Program, "--stock", "box:0,0,-10,10,10,-3", "--option", "input.digital2=1");
        Assert.That(run.Out, Does.Match(@"Done. Idle  X1 Y5 Z(7|6\.99\d+) "));
    }

    [Test]
    public void A_jog_into_a_limit_switch_is_an_alarm_until_it_is_unlocked()
    {
        var run = Cli.Pipe(
            ":machine jog X5\nG0 Z0\n:machine unlock\n:machine jog X-5\nG0 Z0\n:machine status\n",
            "console",
            "--driver",
            "simulator",
            "--option",
            "speed=0",
            "--machine",
            "router-3018"
        );
        Assert.That(run.Error, Does.Match("(?s)X limit switch.*in alarm"));
        Assert.That(run.Out, Does.Match(@"Idle  X-4\.\d+ Y0 Z-25  F0 S0\n$"));
    }

    [Test]
    public void A_GVE_job_is_placed_with_its_tool_sheet_and_Armote_reads_it()
    {
        using var folder = new Scratch();
        var run = Gve(folder, Job.Replace("M1\n", "", StringComparison.Ordinal), "--set", "tools.1.diameter=6");
        Assert.That(run.Status, Is.Zero, run.ToString());
        Assert.That(
            Cli.Run("moves", folder["armote/part.nc"], "--dialect", "armote").Ends,
            Does.EndWith("9,0,-1 9,10,-1 9,10,2")
        );
        Assert.That(File.ReadAllText(folder["armote/part.tools.txt"]), Does.Match(@"T1 +6 +-1 +9000 +0\.2 +End mill"));
    }

    [TestCase("T65 M6\nG0 X0 Y0 Z1\nM30", "rs274ngc", "64")]
    [TestCase("T1 M6\nG0 X0 Y0 Z1\nG0 A90\nM30", "rs274ngc", "no A axis")]
    [TestCase("T1 M6\nG0 X0 Y0 Z1\nM90\nM30", "armote", "GVE67")]
    public void What_the_unit_cannot_do_is_refused_and_nothing_is_placed(string program, string dialect, string cause)
    {
        using var folder = new Scratch();
        Assert.That(Gve(folder, program, "--set", $"dialect={dialect}").Error, Does.Contain(cause));
        Assert.That(Directory.GetFiles(folder["armote"]), Is.Empty);
    }

    [Test]
    public void A_GVE_dry_run_plays_the_job_as_Armote_would()
    {
        using var folder = new Scratch();
        var run = Gve(
            folder,
            "T2 M6 (Drill)\nG0 X0 Y0 Z1\nS9000 M3\nM92\nM1\nG1 Z-1 F100\nM30",
            "--set",
            "dialect=armote",
            "--dry-run",
            "--option",
            "gve67=true",
            "--option",
            "speed=0"
        );
        Assert.That(
            run.Out,
            Does.Match("(?s)Tool 2: [^\n]*Drill\nuser2 on\nuser2 off\nThe program stops.*\nuser2 on\nuser2 off\n"),
            run.ToString()
        );
        Assert.That(Directory.GetFiles(folder["armote"]), Is.Empty);
    }

    private static Cli Simulate(string program, params string[] more) =>
        Cli.Pipe(program, ["send", "-", "--dialect", "rs274ngc", "--yes", "--option", "speed=0", .. more]);

    private static Cli Gve(Scratch folder, string program, params string[] more)
    {
        var port = Directory.CreateDirectory(folder["armote"]).FullName;
        return Cli.Run([
            "send",
            folder.Write("part.nc", program),
            "--driver",
            "gve",
            "--port",
            port,
            "--yes",
            "--set",
            "dialect=rs274ngc",
            .. more,
        ]);
    }
}
