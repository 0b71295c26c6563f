namespace Workbench.Host.Tests.Drivers;

[Parallelizable(ParallelScope.All)]
public sealed class PanelTests
{
    [Test]
    public void A_hold_resumes_and_a_stop_keeps_the_position()
    {
        using var rig = new Rig();
        using var connection = rig.Connect();
        rig.Grbl.Speed = 1;
        foreach (var e in Installed.Bench("grbl").Run("S500 M3\nG1 X500 F500").Events)
            connection.Accept(e);
        var job = Task.Run(connection.Drain);
        Eventually.Holds(() => rig.Grbl.State == "Run");
        connection.Hold();
        connection.Resume();
        Eventually.Holds(() => rig.Grbl.State == "Run");
        connection.Stop();
        Assert.That(
            () => job.GetAwaiter().GetResult(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("stopped")
        );
        Assert.That(
            (rig.Grbl.State, rig.Grbl.Spindle.Turn, connection.Status.Position.X),
            Is.EqualTo(("Idle", Turn.Off, Math.Round(rig.Grbl.Position.X, 3)))
        );
    }

    [Test]
    public void A_jog_is_never_far_ahead_of_the_machine_and_stops_on_release()
    {
        using var rig = new Rig("$120=500");
        using var connection = rig.Connect();
        using var release = new CancellationTokenSource();
        var ahead = 0.0;
        var grbl = rig.Grbl;
        grbl.Speed = 1;
        grbl.Inbound = line =>
        {
            if (line.Split('X', 'F') is ["$J=G21G90G53", var x, _] && Numbers.TryParse(x, out var target))
                ahead = Math.Max(ahead, target - grbl.Position.X);
            if (grbl.Position.X > 4)
                release.Cancel();
            return line;
        };
        connection.Jog(new(1000, 0, 0), 480, release.Token);
        Assert.That((grbl.State, grbl.MostPlanned < 10), Is.EqualTo(("Idle", true)));
        Assert.That(ahead, Is.InRange(0.4, 2.9));
        Assert.That(grbl.Position.X, Is.InRange(4, 9.8));
    }

    [Test]
    public void A_jog_ends_at_the_travel()
    {
        using var rig = new Rig("$22=1");
        rig.Tell("home");
        rig.Tell("jog", "X50", "Y-3");
        Assert.That(rig.Grbl.Position, Is.EqualTo(new Position(0, -4, -1)));
    }

    [Test]
    public void Overrides_arrive_whole_although_equal_bytes_merge()
    {
        using var rig = new Rig();
        using var connection = rig.Connect();
        connection.Override(OverrideKind.Feed, 153);
        connection.Override(OverrideKind.Rapid, 25);
        connection.Override(OverrideKind.Spindle, 68);
        Assert.That(new[] { rig.Grbl.Overrides, connection.Status.Overrides }, Is.All.EqualTo((153, 25, 68)));
    }

    [Test]
    public void An_override_that_is_never_reported_is_an_error()
    {
        using var rig = new Rig();
        using var connection = rig.Connect();
        rig.Grbl.Outbound = said => said is ['<', ..] ? "<Idle|MPos:0.000,0.000,0.000|Ov:100,100,100>" : said;
        Assert.That(
            () => connection.Override(OverrideKind.Feed, 50),
            Throws.TypeOf<RefusalException>().With.Message.Contains("override is 100 %")
        );
    }

    [TestCase("sleep", "Sleep")]
    [TestCase("door", "Door:0")]
    [TestCase("check", "Check")]
    public void The_controller_s_own_states_can_be_entered_and_a_new_connection_leaves_them(
        string command,
        string state
    )
    {
        using var rig = new Rig();
        Assert.That((rig.Tell(command).Status, rig.Grbl.State), Is.EqualTo((0, state)));
        Assert.That((rig.Tell("unlock").Status, rig.Grbl.State), Is.EqualTo((0, "Idle")));
    }

    [Test]
    public void Settings_are_explained_backed_up_restored_and_made_a_profile()
    {
        using var rig = new Rig("$110=1200 $22=1 $20=1");
        rig.Tell("backup", rig.Folder["saved.txt"]);
        rig.Tell("profile", rig.Folder["mine.json"]);
        using var other = new Rig();
        Assert.That(other.Tell("restore", rig.Folder["saved.txt"]).Out, Does.StartWith("Wrote 3 of 34"));
        Assert.That(other.Grbl.Settings, Is.EqualTo(rig.Grbl.Settings));
        Assert.That(other.Tell("settings").Out, Does.Match(@"\$110=1200.000 +X top speed"));
        Assert.That(
            ((string[])["saved.txt", "mine.json"]).Select(file =>
                (double)Cli.Pipe("G0 X-100", "check", "-", "--machine", rig.Folder[file], "--json").Json[0]["seconds"]!
            ),
            Is.All.EqualTo(7.03).Within(0.01)
        );
    }

    [TestCase("< $110 = 1500.5 (X rate)", "Wrote 2 of 2", 1500.5)]
    [TestCase("$110=1500,5", "line 2 of .* has \\$110=1500,5, which is not a number", 500)]
    [TestCase("$110=1 500", "has \\$110=1 500, which is not a number", 500)]
    [TestCase("$340=1", "has \\$340, which this controller lacks", 500)]
    public void A_backup_is_restored_whole_or_not_at_all(string line, string answer, double rate)
    {
        using var rig = new Rig();
        var run = rig.Tell("restore", rig.Folder.Write("saved.txt", $"$111={Numbers.Format(rate + 1)}\n{line}\n"));
        Assert.That(run.Out + run.Error, Does.Match(answer));
        Assert.That(
            (rig.Grbl.Settings[110], rig.Grbl.Settings[111]),
            Is.EqualTo(run.Status == 0 ? (rate, rate + 1) : (500, 500))
        );
    }

    [TestCase("26=300", "reads back as 44")]
    [TestCase("11=0.0004", "reads back as 0.000")]
    [TestCase("99=1", "error:3")]
    public void A_setting_that_is_not_stored_as_given_is_an_error(string setting, string fault)
    {
        using var rig = new Rig();
        Assert.That(rig.Tell("settings", setting).Error, Does.Contain(fault));
    }

    [Test]
    public void A_program_branches_on_a_real_probe_and_its_zero_is_stored()
    {
        using var rig = new Rig();
        rig.Grbl.Touches = at => at.Z <= -2;
        var run = rig.Send(
            "G38.2 Z-10 F100\no1 if [#5063 GT -3]\nG10 L2 P1 Z#5063\no1 endif\nG0 Z5\nG38.3 X2\nG0 Y[#5070 + 1]\nM2"
        );
        Assert.That(run.Status, Is.Zero, run.ToString());
        Assert.That(
            new[] { rig.Grbl.WorkZero.Z, rig.Grbl.Position.X, rig.Grbl.Position.Y, rig.Grbl.Position.Z },
            Is.EqualTo(new[] { -2, 2, 1, 3 }).Within(0.003)
        );
    }

    [TestCase(-99, "PRB001")]
    [TestCase(1, "ALARM:4")]
    public void A_probe_that_misses_or_is_closed_already_stops_the_job(double plate, string fault)
    {
        using var rig = new Rig();
        rig.Grbl.Touches = at => at.Z <= plate;
        Assert.That(rig.Send("G38.2 Z-1 F100\nG0 X5\nM2").Error, Does.Match($@"job.nc\(1,1\).*{fault}"));
        Assert.That(rig.Grbl.Position.X, Is.Zero);
    }

    [Test]
    public void The_console_finds_a_hole_s_centre_and_an_edge()
    {
        using var rig = new Rig();
        rig.Grbl.Touches = at => at.In(Plane.XY).DistanceTo((1, 2)) >= 5;
        const string Entries = """
            var c = ProbeCenter(reach: 12);
            $"{c.X:0.0} {c.Y:0.0} {ProbeEdge(Axis.X, -9, diameter: 2):0.0}"
            :machine jog Y1
            Round(Position.Y, 1)

            """;
        var run = Cli.Pipe(Entries, ["console", .. rig.Where]);
        Assert.That(run.Out, Does.StartWith("1.0 2.0 -5.0\n").And.EndWith("\n3\n"), run.ToString());
    }

    [Test]
    public void A_height_map_is_probed_saved_and_followed()
    {
        using var rig = new Rig();
        rig.Grbl.Touches = at => at.Z <= at.X / 100 - 1;
        var map = rig.Folder["board.json"];
        Cli.Pipe($"ProbeHeights((0, 0), (20, 10), 3, 2, distance: 3, file: @\"{map}\");", ["console", .. rig.Where]);
        rig.Grbl.Made.Clear();
        Assert.That(rig.Send("G0 X0 Y5 Z2\nG1 Z-0.1 F100\nX20\nM2", "--height-map", map).Status, Is.Zero);
        Assert.That(
            rig.Grbl.Made.Where(move => move.IsCut && move.To.X > 0).Select(move => move.To.Z - move.To.X / 100),
            Has.Exactly(8).EqualTo(-1.1).Within(0.004)
        );
        Assert.That(rig.Send("G1 X21 F100\nM2", "--height-map", map).Error, Does.Contain("outside the height map"));
    }

    [Test]
    public void A_tool_change_lets_the_operator_jog_and_probe_and_then_comes_back()
    {
        using var rig = new Rig();
        rig.Grbl.Touches = at => at.X < -9 && at.Z <= 4;
        var run = rig.Typing(
            "jog X-15 Z5\nprobe 10 1\n\n",
            "T1 M6\nS500 M3 M8\nG1 X5 F100\nG0 Z2\nT2 M6\nM3\nG1 Z-1\nM2",
            "--yes"
        );
        Assert.That(run.Out, Does.Not.Contain("Fit tool 1").And.Contain("Fit tool 2"), run.ToString());
        Assert.That(
            rig.Grbl.Made.Where(move => move.Length > 0.1)
                .TakeLast(2)
                .Select(move =>
                    (move.Kind, Math.Round(move.To.X, 2), Math.Round(move.To.Z, 2), move.Setup.Spindle.Turn)
                ),
            Is.EqualTo(new[] { (EventKind.Rapid, 5.0, 5.0, Turn.Off), (EventKind.Line, 5.0, 2.0, Turn.Clockwise) })
        );
        Assert.That(rig.Grbl.WorkZero.Z, Is.EqualTo(3).Within(0.003));
    }

    [Test]
    public void A_late_start_rebuilds_the_modes_and_comes_from_above()
    {
        using var rig = new Rig();
        Assert.That(rig.Send("G20 S500 M3\nG0 Z1\nX1 Y1\nG1 Z-0.5 F10\nG91 X1\nY1\nM2", "--from", "6").Status, Is.Zero);
        string[] moves =
        [
            "Rapid X0 Y0 Z25.4 Off",
            "Rapid X50.8 Y25.4 Z25.4 Off",
            "Line X50.8 Y25.4 Z-12.7 Clockwise",
            "Line X50.8 Y50.8 Z-12.7 Clockwise",
        ];
        Assert.That(
            rig.Grbl.Made.Select(move => $"{move.Kind} {move.To} {move.Setup.Spindle.Turn}"),
            Is.EqualTo(moves)
        );
    }

    [TestCase("G91 G0 X5\nG0 X5\nM2", "DRV013")]
    [TestCase("G38.2 Z-5 F10\nG0 X5\nM2", "DRV011")]
    public void A_late_start_is_refused_where_the_place_is_not_known(string program, string code)
    {
        using var rig = new Rig();
        Assert.That(
            (rig.Send(program, "--from", "2").Error.Contains(code), rig.Grbl.Made.Count),
            Is.EqualTo((true, 0))
        );
    }
}
