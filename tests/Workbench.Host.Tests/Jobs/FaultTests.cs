namespace Workbench.Host.Tests.Jobs;

/// <summary>
/// Jobs that the first release passed in silence, or blamed wrongly. The volumes are worked out by hand.
/// </summary>
public sealed class FaultTests
{
    private const string Insert = "dialect=fanuc-31i tools.1.noseRadius=0.4 tools.1.tip=3";

    [TestCase("no-spindle.csx", "", "JOB001@4")]
    [TestCase("wrong-diameter.csx", "", "JOB004@4")]
    [TestCase(
        "off-centre-drill.nc",
        "dialect=fanuc-0tc stock=bar:40,-50,0 tools.1.diameter=6 tools.1.shape=drill tools.1.tip=7",
        "JOB012@4"
    )]
    [TestCase("chuck-open.nc", Insert, "JOB010@4")]
    [TestCase("no-speed-limit.nc", Insert, "JOB011@5")]
    public void A_job_that_cannot_be_run_is_not_called_ok_without_a_word(string file, string settings, string found) =>
        Assert.That(Run("check", file, settings).Findings, Is.EqualTo(found));

    [TestCase("tip-0-cutter.nc", "dialect=fanuc-31i tools.1.noseRadius=3 tools.1.tip=0", 346)]
    [TestCase("header-fusion.nc", "dialect=grbl", (40 * 8 + Math.PI * 16) * 2)]
    [TestCase("header-vectric.nc", "dialect=grbl", (40 * 6 + Math.PI * 9) * 2)]
    [TestCase("header-carbide.nc", "dialect=grbl", (40 * 6.35 + Math.PI * 3.175 * 3.175) * 2)]
    [TestCase("pal-hexagon.nc", "dialect=pal", 1385.6)]
    [TestCase("pal-round-as-lathe.nc", "dialect=pal", 792)]
    [TestCase("lowered-top.csx", "", 2 * Math.PI * (100 * 8 + 9 * 4))]
    public void The_right_volume_is_removed_with_no_crash(string file, string settings, double volume)
    {
        var verdict = Run("simulate", file, settings, "--resolution", "0.05");
        Assert.That(
            (verdict.Run.Status, verdict.Findings, verdict.Json["possibleCollisions"]!.Count()),
            Is.EqualTo((0, "", 0))
        );
        Assert.That(verdict.Volume, Is.EqualTo(volume).Within(1).Percent);
    }

    [Test]
    public void A_smaller_tool_clears_the_corners_that_a_larger_one_left() =>
        Assert.That(
            (double)Run("simulate", "rest-machining.csx", "", "--resolution", "0.05").Json["removedByTool"]!["2"]!,
            Is.EqualTo((4 - Math.PI) * (36 - 4) * 3).Within(3).Percent
        );

    [Test]
    public void A_feed_given_for_a_share_is_refused() =>
        Assert.That(Run("check", "slot-feed.csx").Run.Error, Does.Contain("(5,1): error MIL001"));

    [Test]
    public void A_clamp_of_the_set_up_sheet_is_in_the_way() =>
        Assert.That(
            Run("simulate", "pal-clamp.nc", "dialect=pal offsets.G54.x=-70", "--resolution", "0.5").Json[
                "collisions"
            ]!.Select(crash => $"{crash["kind"]}@{crash["line"]}"),
            Is.EqualTo(new[] { "clamp@10" })
        );

    [Test]
    public void An_insert_that_nobody_described_does_not_fail_the_control_s_own_cycle()
    {
        var verdict = Run("simulate", "guide-facing.nc", Insert);
        Assert.That((verdict.Run.Status, verdict.Json["collisions"]!.Count()), Is.EqualTo((0, 0)));
        Assert.That(verdict.Run.Error, Does.Contain("warning STK011").And.Contain("rests on a guess: tool 1"));
    }

    [TestCase("stock=box:-9,-9,-9,40,40,0 tools.1.diameter=6", 1)]
    [TestCase("stock=box:-9,-9,-9,40,40,0", 1)]
    [TestCase("tools.1.diameter=6", 0)]
    public void A_crash_is_an_error_unless_it_rests_on_a_guess(string settings, int status)
    {
        const string Program = "G21 T1 M6 S9000 M3|G0 X0 Y0 Z2|G1 Z-2 F100|X30|Y30|G0 Z5|G0 X15 Y15|Z-1|Z5|M2";
        var verdict = Verdict.Of("simulate", "rs274ngc", Program, settings, "--resolution", "0.2");
        Assert.That(verdict.Run.Status, Is.EqualTo(status));
        Assert.That((int)verdict.Json[status == 1 ? "collisions" : "possibleCollisions"]![0]!["line"]!, Is.EqualTo(8));
    }

    [Test]
    public void Another_dialect_keeps_the_work_zero_and_the_tool_length() =>
        Assert.That(Cli.Run("moves", FileOf("dialect-switch.csx")).Ends, Is.EqualTo("100,0,5 100,0,5 100,0,5"));

    [TestCase("fanuc-mill", 0, "G55")]
    [TestCase("armote", 1, "(3,1): error SET011")]
    public void Another_dialect_shows_the_zero_or_refuses_it(string dialect, int status, string said)
    {
        using var scratch = new Scratch();
        var script = scratch.Write(
            "a.csx",
            $"Set(\"offsets.G55.x\", 9);\nGcode(\"G55 G43 H1\");\nDialect = \"{dialect}\";\nConsole.WriteLine(Modes);"
        );
        var run = Cli.Run("run", script);
        Assert.That(run.Status, Is.EqualTo(status));
        Assert.That(run.Out + run.Error, status == 0 ? Does.Contain(said).And.Contain("G43") : Does.Contain(said));
    }

    private static string FileOf(string name) => Repository.File($"tests/Workbench.Host.Tests/Jobs/Faults/{name}");

    private static Verdict Run(string command, string file, string settings = "", params string[] more) =>
        new(Cli.Run([command, FileOf(file), "--json", .. Verdict.Sets(settings), .. more]));
}
