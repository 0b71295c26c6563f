using System.Text.RegularExpressions;

namespace Workbench.GrblDriver;

internal sealed partial class GrblConnection : Connection
{
    private readonly DriverContext context;
    private readonly Link link;
    private readonly Controller controller;
    private readonly Panel panel;
    private MachineProfile machine;
    private Feeder? feeder;

    /// <summary>Null in check mode, where nothing moves.</summary>
    private Tracker? tracker;

    /// <summary>The zeros and home points that the controller has been given.</summary>
    private Coordinates stored;

    /// <summary>What to call when a line of the latest move is answered.</summary>
    private Action? answered;

    /// <summary>Where the machine must be when all that was sent is done.</summary>
    private Position? end;

    public GrblConnection(DriverContext context, Link link, bool checks)
    {
        this.context = context;
        this.link = link;
        controller = new(link, context.Features, context.Port!);
        panel = new(link, controller);
        link.Heard = context.Operator.Overhear;
        link.Greet();
        controller.Read();
        var isInG54 = link.Ask("$G").Exists(line => line.Contains(" G54 ", StringComparison.Ordinal));
        if (!isInG54 || Shifted().IsMatch(controller.Listing))
            throw new RefusalException(
                "DRV041",
                "the controller's start-up lines select another work zero or set a shift, which programs here would "
                    + "not know of. Clear $N0 and $N1."
            );
        link.Reported = CheckPath;
        machine = Describe(context.Profile);
        stored = machine.Coordinates;
        if (checks)
            link.Ask("$C");
    }

    public override MachineStatus Status
    {
        get
        {
            var report = link.Last;
            var state = link.Alarm is null ? report.Kind : MachineState.Alarm;
            return new(link.IsLost ? MachineState.Lost : state, controller.InMillimetres(report.Machine ?? default))
            {
                Feed = report.Feed * controller.Unit,
                Rpm = report.Rpm,
                Overrides = report.Overrides,
                Line = tracker?.Reached?.Line ?? 0,
                Moves = tracker?.Done ?? 0,
                Detail = string.Join("; ", Details(report)),
            };
        }
    }

    public override IReadOnlyList<DriverCommand> Commands => new GrblCommands(link, controller).All;

    public override MachineProfile Describe(MachineProfile given) => controller.Describe(given);

    public override Connection Rehearsal(MachineProfile profile) => new Rehearsal(context.Features, profile);

    public override void Begin(MachineProfile profile)
    {
        var wasStopped = link.HasFault;
        link.Clear();
        var state = link.Fresh().Kind;
        if (state is not (MachineState.Idle or MachineState.Checking or MachineState.Alarm))
            throw new RefusalException(
                "DRV043",
                $"the controller is {state.ToString().ToLowerInvariant()}, not idle. Resume or stop it first."
            );
        if (wasStopped || feeder is null)
        {
            feeder?.Dispose();
            feeder = new(context.Features, profile, Send);
        }

        machine = profile;
        end = null;
        tracker = state == MachineState.Checking ? null : new(Tracker.ToleranceFor(profile), controller.Held);
    }

    public override void Accept(in MachineEvent e)
    {
        if (link.Last.Kind == MachineState.Alarm && e.Kind != EventKind.Sync)
            throw RefusalException.Fatal(
                "DRV043",
                "the controller is locked by an alarm. Home it, or unlock it if you are sure of its position."
            );
        if (!ReferenceEquals(e.Setup.Coordinates, stored))
            Store(e.Setup.Coordinates, e.Place);
        if (e.IsMove)
        {
            var move = Feeder.Reported(e);
            answered = tracker?.Add(move);
            end = move.To;
        }

        if (e.Kind != EventKind.Sync)
            feeder!.Add(e, Feeder.Zero(stored));
    }

    public override void Drain()
    {
        feeder?.Flush();
        // A dwell is answered only when all motion has ended.
        if (link.Last.Kind != MachineState.Alarm)
            link.Ask("G4P0");
        var at = controller.Where();
        if (end is { } expected && tracker?.IsNear(at, expected) == false)
            throw RefusalException.Fatal(
                "DRV042",
                $"the machine has come to rest at {at}, not at {expected}. "
                    + "A line was lost or changed on its way; check the cable."
            );
        tracker?.AllDone();
        end = null;
    }

    public override void Finish()
    {
        feeder!.End();
        Drain();
        link.Ask("M5");
        link.Ask("M9");
        feeder = null;
    }

    public override void Stop()
    {
        link.Fail(Stopped());
        link.Halt();
    }

    public override void Hold() => link.Send(Link.Hold);

    // During the braking of a hold it would be ignored.
    public override void Resume()
    {
        while (link.Fresh().Kind == MachineState.Holding)
            Thread.Sleep(20);
        link.Send(Link.Resume);
    }

    public override void Home()
    {
        link.Clear();
        link.Ask("$H");
        link.Fresh();
    }

    public override void Jog(Position by, double feed, CancellationToken release) =>
        panel.Jog(machine, by, feed, release);

    public override void Override(OverrideKind kind, int percent) => panel.Override(kind, percent);

    public override ProbeResult? Probe(in MachineEvent move)
    {
        Accept(move with { Kind = EventKind.Sync });
        Drain();
        feeder!.End();
        var reported = Feeder.Reported(move);
        tracker?.Add(reported);
        // The forms that raise no alarm: a miss is the interpreter's to refuse, and leaves the machine unlocked.
        var code = ((Probing)move.Detail!).Towards ? "G38.3" : "G38.5";
        var words = GrblTexts.Of(reported.To - Feeder.Zero(stored), move.Named);
        var replies = link.Ask(new Sent($"G21G90G94{code}{words}F{Numbers.Format(move.Feed, 3)}", move.Place));
        var rest = controller.Where();
        if (tracker is null)
            return null;
        tracker.AllDone();
        var touch = Touch(replies);
        var toolOffset = move.Setup.Coordinates.ToolOffset;
        return new(touch is not null, (touch ?? rest) - toolOffset, rest - toolOffset);
    }

    protected override void Dispose(bool disposing)
    {
        // Whatever ends this program, it does not leave a job running.
        if (!link.Last.IsAtRest || link.Last.Rpm > 0 || link.IsBusy)
            Stop();
        feeder?.Dispose();
        link.Dispose();
        base.Dispose(disposing);
    }

    private IEnumerable<string> Details(Report report)
    {
        if (link.Alarm is { } alarm)
            yield return GrblTexts.Alarm(alarm);
        if (report.Pins != "")
            yield return "closed: "
                + $"{string.Join(' ', report.Pins.Select(pin => pin == 'P' ? "probe" : pin.ToString()))}";
        if (report.Accessories.Contains('F'))
            yield return "flood on";
        if (report.Accessories.Contains('M'))
            yield return "mist on";
    }

    private RefusalException? CheckPath(Report report)
    {
        if (
            report
            is not { Kind: MachineState.Running or MachineState.Held or MachineState.Idle, Machine: { } reported }
        )
            return null;
        var at = controller.InMillimetres(reported);
        return tracker?.See(at) == false
            ? new(
                "DRV042",
                $"the machine is at {at}, which is not on the path that was sent. "
                    + "Noise may have changed a line; check the cable."
            )
            : null;
    }

    /// <summary>
    /// Where the probe tripped, from a reply such as <c>[PRB:0.000,0.000,1.492:1]</c>; null if it did not.
    /// </summary>
    private Position? Touch(List<string> replies)
    {
        foreach (var reply in replies)
            if (reply.Split(':') is ["[PRB", var text, ("0]" or "1]") and var flag] && Report.Point(text) is { } touch)
                return flag == "1]" ? controller.InMillimetres(touch) : null;
        throw RefusalException.Fatal("DRV036", "the controller gave no result for the probe move. Check the cable.");
    }

    private void Send(string text, SourcePlace place)
    {
        if (WritesEeprom().IsMatch(text))
        {
            link.Ask(new Sent(text, place));
            return;
        }

        var dwell =
            Dwell().Match(text) is { Success: true } match
            && Numbers.TryParse(match.Groups[1].ValueSpan, out var seconds)
                ? seconds
                : 0;
        link.Stream(new(text, place, dwell, answered));
    }

    // A zero or a home point that the program or the operator has set outlives the job, as it would on the controller
    // itself.
    private void Store(Coordinates now, SourcePlace place)
    {
        var zeros = Enumerable
            .Range(1, 6)
            .Where(number => Feeder.Zero(now, number) != Feeder.Zero(stored, number))
            .ToList();
        var hasNewHome = now.Home != stored.Home;
        var hasNewSecondHome = now.SecondHome != stored.SecondHome;
        // Check mode would write them all the same.
        if (tracker is not null && (zeros.Count > 0 || hasNewHome || hasNewSecondHome))
        {
            Drain();
            foreach (var number in zeros)
                link.Ask(new Sent($"G21G10L2P{number}{GrblTexts.Of(Feeder.Zero(now, number), machine.Fitted)}", place));
            if (hasNewHome)
                StoreHome("G28", now.Home, place);
            if (hasNewSecondHome)
                StoreHome("G30", now.SecondHome, place);
            controller.Read();
        }

        stored = now;
    }

    // The controller can store only the point where it stands. A parameter or a late start may give another.
    private void StoreHome(string code, in Position home, SourcePlace place)
    {
        if (tracker!.IsNear(controller.Where(), home))
            link.Ask(new Sent($"{code}.1", place));
        else
            context.Operator.Tell(
                $"The {code} point {home} holds for this job only. To keep it, give {code}.1 with the machine there."
            );
    }

    [GeneratedRegex(@"\[(G92|TLO):[^\]]*[1-9]")]
    private static partial Regex Shifted();

    [GeneratedRegex(@"G0?4P([\d.]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Dwell();

    [GeneratedRegex(@"^\$|G0*(10(?![\d.])|28\.1|30\.1)", RegexOptions.IgnoreCase)]
    private static partial Regex WritesEeprom();
}
