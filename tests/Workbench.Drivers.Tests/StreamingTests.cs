namespace Workbench.Host.Tests.Drivers;

[Parallelizable(ParallelScope.All)]
public sealed class StreamingTests
{
    [Test]
    public void A_hundred_thousand_lines_arrive_once_each_and_in_order()
    {
        using var rig = new Rig();
        Assert.That(rig.Send(Rig.Steps(100_000)).Status, Is.Zero);
        Assert.That(
            rig.Grbl.Made.Where(move => move.IsCut)
                .Select(move => Math.Round(10 * move.To.X))
                .SequenceEqual(Enumerable.Range(1, 100_000).Select(i => (double)i))
        );
        Assert.That((rig.Grbl.BytesLost, rig.Grbl.Spindle.Turn), Is.EqualTo((0, Turn.Off)));
    }

    [Test]
    public void The_buffer_is_kept_full_and_never_overrun([Values] bool tcp)
    {
        using var rig = new Rig(wire: tcp ? new Loopback() : null);
        rig.Grbl.Speed = 5;
        Assert.That(rig.Send(Rig.Steps(150)).Status, Is.Zero);
        Assert.That(
            (rig.Grbl.BytesLost, rig.Grbl.MostPlanned, rig.Grbl.MostBuffered > 110, rig.Grbl.Position.X),
            Is.EqualTo((0, 15, true, 15.0))
        );
    }

    [Test]
    public void Comments_line_ends_and_accents_never_reach_the_controller()
    {
        using var rig = new Rig();
        var run = rig.Send("(careful! ready? ~5 Ä à ě –)\r\nG1 X1 F100 ; Ø6\r\n(MSG, Ä!)\r\nM2\r\n");
        Assert.That((run.Status, rig.Grbl.Overrides, rig.Grbl.Position.X), Is.EqualTo((0, (100, 100, 100), 1.0)));
        Assert.That(rig.Grbl.Lines, Has.All.Match(@"^[$#A-Z0-9.\-]+$"));
    }

    [Test]
    public void Any_dialect_runs_by_way_of_the_post_in_the_controller_s_own_offsets(
        [Values("$10=0 $13=1", "$10=3")] string reports
    )
    {
        using var rig = new Rig(reports);
        rig.Send("G10 L2 P1 X25.4 Y50.8\nM2");
        var run = rig.Send(
            "G90 G0 X0 Y0 Z2.\nS500 M3\nG98 G83 X10. Z-2. R1. Q2. F100\nG80\nG2 X20. R5.\nG4 P50\nM30",
            "--dialect",
            "fanuc-mill"
        );
        Assert.That(run, Has.Property("Status").Zero.And.Property("Out").Match(@"Done. Idle  X20 Y0 Z(2|1\.999) "));
        Assert.That(
            rig.Grbl.Made.Where(move => move.IsCut).Select(move => move.To.ToString()).Distinct(),
            Is.EqualTo(new[] { "X35.4 Y50.8 Z-1", "X35.4 Y50.8 Z-2", "X45.4 Y50.8 Z2" })
        );
    }

    [Test]
    public void A_write_to_the_EEPROM_goes_alone()
    {
        using var rig = new Rig();
        Assert.That(rig.Send("G1 X1 F100\nG10 L20 P1 X0\nG1 X1\nG28.1\nG1 X2\nG1 X3\nM2").Status, Is.Zero);
        Assert.That((rig.Grbl.WorkZero.X, rig.Grbl.Position.X), Is.EqualTo((1.0, 4.0)));
    }

    [TestCase("G28.1", 1, true)]
    [TestCase("#5161=7", 7, false)]
    public void A_home_point_is_stored_only_where_the_machine_stands(string setting, double home, bool isStored)
    {
        using var rig = new Rig();
        var run = rig.Send($"G0 X1\n{setting}\nG0 X2\nG28\nM2");
        Assert.That((run.Status, rig.Grbl.Position.X), Is.EqualTo((0, home)), run.ToString());
        Assert.That(
            (rig.Grbl.Lines.Contains("G28.1"), run.Out.Contains("holds for this job only")),
            Is.EqualTo((isStored, !isStored))
        );
    }

    [TestCase("G1 X-1 F100\nG1 X5\nM2", "job.nc(2,1): error LIM001")]
    [TestCase("G1 X-1 F100\nG1 A5\nM2", "job.nc(2,1): error LIM002")]
    [TestCase("G1 X-1 F100\nS100 M3\nG33 Z-9 K1\nM2", "job.nc(3,1): error")]
    [TestCase("G1 X-1 F100\nG999\nM2", "job.nc(2,1): error COD001")]
    public void Nothing_moves_unless_the_whole_job_fits_this_machine(string program, string fault)
    {
        using var rig = new Rig("$22=1");
        rig.Tell("home");
        Assert.That(rig.Send(program), Has.Property("Status").EqualTo(1).And.Property("Error").Contains(fault));
        Assert.That(rig.Grbl.Made, Is.Empty);
    }

    [TestCase("", 0)]
    [TestCase("n\n", 0)]
    [TestCase("y\n", 1)]
    public void It_asks_first(string answer, int moves)
    {
        using var rig = new Rig();
        rig.Typing(answer, "G0 X1\nM2");
        Assert.That(rig.Grbl.Made, Has.Count.EqualTo(moves));
    }

    [Test]
    public void A_locked_controller_runs_nothing()
    {
        using var rig = new Rig("$22=1");
        Assert.That(rig.Send("G0 X-5\nM2").Error, Does.Contain("locked by an alarm"));
        Assert.That(new[] { rig.Tell("unlock").Status, rig.Send("G0 X-5\nM2").Status }, Is.All.Zero);
    }

    [Test]
    public void What_comes_before_the_greeting_and_after_it_is_no_answer()
    {
        using var rig = new Rig();
        rig.Grbl.StartupLines[0] = "G20";
        rig.Grbl.Outbound = said => said == "" ? "ok\r\nerror:7\r\n$0=10\r\n" : said;
        Assert.That((rig.Send("G0 X1\nM2").Status, rig.Grbl.Position.X), Is.EqualTo((0, 1.0)));
    }

    [TestCase("\n", 0, 2)]
    [TestCase("", 1, 1)]
    public void A_pause_waits_for_the_operator(string typed, int status, double x)
    {
        using var rig = new Rig();
        var run = rig.Typing(typed, "S100 M3\nG0 X1\nM1\nM0\nG0 X2\nM2", "--yes");
        Assert.That((run.Status, rig.Grbl.Position.X, rig.Grbl.Spindle.Turn), Is.EqualTo((status, x, Turn.Off)));
    }

    [Test]
    public void Check_mode_moves_nothing_and_stores_nothing()
    {
        using var rig = new Rig();
        Assert.That(rig.Send("G10 L2 P1 X7\nG0 X1\nM2", "--option", "check=true").Status, Is.Zero);
        Assert.That((rig.Grbl.Made.Count, rig.Grbl.WorkZero.X), Is.EqualTo((0, 0.0)));
    }
}
