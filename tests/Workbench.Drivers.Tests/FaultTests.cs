using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Drivers;

[Parallelizable(ParallelScope.All)]
public sealed class FaultTests
{
    private const int Moves = 300;

    public enum Fault
    {
        Error,
        LostOk,
        GarbledOk,
        ChangedDigit,
        Reset,
        HardLimit,
        Silence,
    }

    [Test]
    public void A_fault_ends_stopped_reported_and_resumable([Values] Fault fault, [Values(1, 2)] int seed)
    {
        using var rig = new Rig();
        var grbl = rig.Grbl;
        var at = new Random(seed).Next(60, 200);
        var count = 0;
        grbl.Speed = 3;
        grbl.Inbound = line => !line.StartsWith('X') || ++count != at ? line : Strike(line);
        var run = rig.Send(Rig.Steps(Moves), "--option", "timeout=2");
        var reached = (int)
            Math.Round(10 * grbl.Made.Where(move => move.IsCut && move.To.Y == 0).Max(move => move.To.X));
        Assert.That(run.Status, Is.EqualTo(1), run.ToString());
        Assert.That(
            run.Error,
            Does.Match(
                fault switch
                {
                    Fault.Error => $@"job.nc\({at + 3},1\): error DRV032: .*does not have a code.*error:20",
                    Fault.LostOk => "DRV035",
                    Fault.GarbledOk => "DRV036",
                    Fault.ChangedDigit => "DRV042",
                    Fault.Reset => "DRV038",
                    Fault.HardLimit => "DRV037.*limit switch.*ALARM:1",
                    _ => "DRV034",
                }
            )
        );
        Assert.That((grbl.State is "Idle" or "Alarm", grbl.Spindle.Turn), Is.EqualTo((true, Turn.Off)));
        // After some faults no report counts, and how old the last one was depends on this computer's load.
        var earliest = fault is Fault.LostOk or Fault.GarbledOk ? reached - 3 : -2;
        Assert.That(
            StoppedLine(run) - 3,
            Is.InRange(earliest, reached),
            "the line that ran, and none that was only answered"
        );

        grbl.Inbound = null;
        grbl.Outbound = null;
        grbl.Speed = 1e6;
        rig.Tell("unlock");
        Assert.That(rig.Send(Rig.Steps(Moves), "--resume").Status, Is.Zero);
        var cut = grbl
            .Made.Where(move => move.IsCut && move.To.Y == 0 && move.Setup.Spindle.Turn == Turn.Clockwise)
            .Select(move => (int)Math.Round(10 * move.To.X));
        Assert.That(Enumerable.Range(1, Moves).Except(cut), Is.Empty);

        string Strike(string line)
        {
            var oks = 0;
            string? Once(string said, string? instead) => said == "ok" && oks++ == 0 ? instead : said;
            grbl.Outbound = fault switch
            {
                Fault.LostOk => said => Once(said, null),
                Fault.GarbledOk => said => Once(said, "o\u00EBk"),
                Fault.Silence => _ => null,
                _ => null,
            };
            if (fault == Fault.Reset)
                grbl.Brownout();
            else if (fault == Fault.HardLimit)
                grbl.Alarm(1);
            return fault switch
            {
                Fault.Error => line + "G43",
                Fault.ChangedDigit => line + "Y8",
                Fault.Reset or Fault.HardLimit => "",
                _ => line,
            };
        }
    }

    [Test]
    public void Lines_that_reach_a_restarted_controller_are_not_taken_for_cuts_made()
    {
        using var rig = new Rig();
        var grbl = rig.Grbl;
        var count = 0;
        grbl.Inbound = line =>
        {
            // On a slow line, the rest of the buffer's worth arrives after the restart.
            grbl.Baud = line.StartsWith('X') && ++count > 20 && count < 70 ? 9600 : grbl.Baud;
            if (line == "X6")
                grbl.Brownout();
            return line;
        };
        var run = rig.Send(Rig.Steps(Moves));
        Assert.That(grbl.Made.Count(move => !move.IsCut && move.To.X > 6), Is.Positive);
        Assert.That(
            StoppedLine(run) - 3,
            Is.LessThanOrEqualTo(Math.Round(10 * grbl.Made.Where(move => move.IsCut).Max(move => move.To.X)))
        );
    }

    [Test]
    public void After_a_pulled_cable_the_user_is_told_where_it_stopped([Values] bool tcp)
    {
        using var rig = new Rig(wire: tcp ? new Loopback() : null);
        var count = 0;
        rig.Grbl.Speed = 3;
        rig.Grbl.Inbound = line =>
        {
            if (++count == 150)
                rig.Grbl.Unplug();
            return line;
        };
        var port = rig.Where;
        var run = Cli.Run([
            "send",
            rig.Folder.Write("job.nc", Rig.Steps(Moves)),
            "--dialect",
            "grbl",
            "--yes",
            .. port,
        ]);
        Assert.That(run.Error, Does.Contain("DRV033").And.Contain("stop it at the machine"));
        Assert.That(new JobJournal("grbl", port[3]).Read()!.Line, Is.EqualTo(StoppedLine(run)).And.InRange(1, 145));
    }

    [Test]
    public void Connecting_stops_a_job_that_a_dead_sender_left_and_drops_its_half_line()
    {
        using var rig = new Rig();
        rig.Grbl.Speed = 1;
        rig.Grbl.Do(() => rig.Grbl.Overhear("S500 M3\nG1 X100 F60\nG0 Z-1"));
        Eventually.Holds(() => rig.Grbl.Position.X > 0);
        using var connection = rig.Connect();
        Assert.That((rig.Grbl.State, rig.Grbl.Spindle.Turn, rig.Grbl.Position.Z), Is.EqualTo(("Idle", Turn.Off, 0.0)));
        Assert.That(connection.Status.Position.X, Is.EqualTo(rig.Grbl.Position.X).Within(0.001).And.LessThan(100));
    }

    [Test]
    public void Connecting_gets_a_controller_out_of_the_silence_of_a_hard_alarm()
    {
        using var rig = new Rig();
        rig.Grbl.Do(() => rig.Grbl.Alarm(2));
        Assert.That(rig.Tell("status").Out, Does.StartWith("Alarm"));
    }

    [Test]
    public void A_changed_file_is_not_resumed()
    {
        using var rig = new Rig();
        rig.Send("G0 X1\nM0\nM2");
        Assert.That(rig.Send("G0 X22\nM0\nM2", "--resume").Error, Does.Contain("the file has changed"));
    }

    [Test]
    public void A_port_with_no_controller_is_an_error_not_a_hang()
    {
        using var silent = new PseudoTerminal();
        Assert.That(
            Cli.Run("machine", "status", "--driver", "grbl", "--port", silent.Port, "--option", "timeout=0.3").Error,
            Does.Contain("DRV039")
        );
    }

    private static int StoppedLine(Cli run) =>
        int.Parse(Regex.Match(run.Error, @"stopped at line (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
}
