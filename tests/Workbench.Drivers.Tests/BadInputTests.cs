namespace Workbench.Host.Tests.Drivers;

[Parallelizable(ParallelScope.All)]
public sealed class BadInputTests
{
    // The job is rehearsed first, so the plugin holds out until it runs for real.
    private const string Thrower = """
        var runs = 0;
        In("*").Add("M120", "", (_, machine) => { if (runs++ > 0) machine.Dwell(new List<double>()[1]); });
        """;

    private static readonly string[] Replies =
    [
        "<Run|MPos:1.000,2.000,3.000|Bf:15,128|FS:500,8000|WCO:0.000,0.000,1.000>",
        "<Hold:0|WPos:1.000,2.000,3.000|F:0|Pn:XP|Ov:100,100,100|A:SF>",
        "ok",
        "error:20",
        "ALARM:1",
        "[MSG:Reset to continue]",
        "[PRB:0.000,0.000,1.492:1]",
        "[G54:4.000,0.000,0.000]",
        "[OPT:VM,15,128]",
        "$110=500.000",
        ">G54:ok",
    ];

    public static IEnumerable<int> Seeds => Enumerable.Range(1, Damage.Rounds(4));

    [Test]
    public void A_plugin_that_throws_is_named_and_Grbl_is_stopped()
    {
        using var rig = new Rig();
        rig.Grbl.Speed = 1;
        var run = rig.Send(
            Rig.Steps(100).Replace("M30", "M120\nG0 Y50\nM30"),
            "--plugins",
            rig.Folder.Write("air.csx", Thrower)
        );
        Assert.That(run.Error, Does.Contain("job.nc(103,1): error PLG010: air.csx failed"));
        Assert.That(
            (run.Status, rig.Grbl.State, rig.Grbl.Spindle.Turn, rig.Grbl.Position.Y),
            Is.EqualTo((1, "Idle", Turn.Off, 0.0))
        );
        Assert.That(
            rig.Grbl.Position.X,
            Is.GreaterThan(0).And.LessThan(10),
            "it was moving, and what it held was dropped"
        );
    }

    [Test]
    public void A_plugin_that_throws_is_named_and_the_simulator_is_stopped()
    {
        using var scratch = new Scratch();
        var run = Cli.Pipe(
            "S500 M3\nG1 X5 F500\nM120\n:machine status\n",
            "console",
            "--driver",
            "simulator",
            "--option",
            "speed=0",
            "--plugins",
            scratch.Write("air.csx", Thrower.Replace("runs = 0", "runs = 1"))
        );
        Assert.That(
            (
                run.Error.Contains("air.csx failed"),
                run.Out.EndsWith("Idle  X5 Y0 Z0  F0 S0\n", StringComparison.Ordinal)
            ),
            Is.EqualTo((true, true)),
            run.ToString()
        );
        var sent = Cli.Pipe(
            "S500 M3\nG1 X5 F500\nM120\nM8\nM2",
            "send",
            "-",
            "--dialect",
            "rs274ngc",
            "--yes",
            "--option",
            "speed=0",
            "--plugins",
            scratch.Write("air.csx", Thrower)
        );
        Assert.That(
            (sent.Status, sent.Error.Contains("(3,1): error PLG010: air.csx failed"), sent.Out.Contains("flood on")),
            Is.EqualTo((1, true, false)),
            sent.ToString()
        );
    }

    [Test]
    public void A_cutter_of_unknown_size_is_not_sent_to_a_machine()
    {
        const string Job = "S500 M3\nG41 D1 G1 X10 F500\nY10\nG40 X0\nM2";
        using var rig = new Rig();
        var run = rig.Send(Job);
        Assert.That((run.Status, rig.Grbl.Made.Count), Is.EqualTo((1, 0)));
        Assert.That(run.Error, Does.Match("error CMP001.*tools.1.diameter"));
        Assert.That(rig.Send(Job, "--set", "tools.1.diameter=0").Status, Is.Zero);
    }

    [TestCaseSource(nameof(Seeds))]
    public void A_flood_of_damaged_replies_leaves_the_link_listening(int seed)
    {
        using var rig = new Rig();
        using var connection = rig.Connect();
        var damage = new Damage(seed);
        var left = 5;
        rig.Grbl.Outbound = said =>
            left-- > 0
                ? string.Join(
                    "\r\n",
                    Enumerable.Range(0, 40).Select(_ => damage.To(damage.Pick(Replies), Replies)).Append(said)
                )
            : said is ['<', ..] ? "<Idle|MPos:7.250,0.000,0.000>"
            : said;
        Eventually.Holds(() => connection.Status.Position.X == 7.25);
        rig.Grbl.Outbound = null;
    }

    [TestCaseSource(nameof(Seeds))]
    public void Damaged_settings_are_read_or_refused(int seed)
    {
        using var rig = new Rig();
        var damage = new Damage(seed);
        rig.Grbl.Outbound = said =>
            said is ['$' or '[', ..] && damage.Random.Next(25) == 0 ? damage.To(said, Replies) : said;
        Assert.That(
            rig.Send("G0 X1\nM2", "--option", "timeout=1").Error,
            Does.Not.Contain("BUG001").And.Not.Contain("PLG010")
        );
    }

    [Test]
    public void A_setting_that_is_lost_on_the_line_is_an_error_not_a_hang()
    {
        using var rig = new Rig();
        rig.Grbl.Outbound = said => said.StartsWith("$121=", StringComparison.Ordinal) ? null : said;
        Assert.That(rig.Tell("status").Error, Does.Contain("the listing has no $121"));
    }

    [Test]
    public void A_controller_that_never_gives_its_offset_is_an_error_not_a_hang()
    {
        using var rig = new Rig();
        rig.Grbl.Outbound = said => said is ['<', ..] ? "<Idle|WPos:0.000,0.000,0.000>" : said;
        Assert.That(rig.Tell("status").Error, Does.Contain("never their offset"));
    }
}
