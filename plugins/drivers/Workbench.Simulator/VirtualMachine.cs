using System.Diagnostics;

namespace Workbench.Simulator;

/// <summary>
/// A machine on the interpolator. It gathers moves up to the next stop and then plays them, on the thread that gave
/// them.
/// </summary>
internal sealed class VirtualMachine : Connection
{
    // In seconds: the step of the machine at true speed. A faster run takes longer steps.
    private const double FinestPeriod = 0.002;

    private const int MostGathered = 50_000;

    /// <summary>The mm beyond each end of the travel at which a limit switch closes.</summary>
    private const double SwitchGap = 0.1;

    private readonly DriverContext context;
    private readonly double speed;
    private readonly Dictionary<string, double> inputs = [];
    private readonly Toolpath gathered = new();
    private volatile MachineStatus status;
    private volatile bool held,
        stopped;
    private volatile int feedPercent = 100;
    private MachineProfile profile;

    /// <summary>The setup whose outputs are on; null after a stop.</summary>
    private Setup? shown;
    private Coordinates stored;
    private long movesBefore;
    private int parts;

    public VirtualMachine(DriverContext context)
    {
        this.context = context;
        profile = context.Profile;
        stored = profile.Coordinates;
        status = new(MachineState.Idle, profile.Start);
        speed = context
            .Options.Read("speed", "1", "How many times faster than real time it runs; 0 for as fast as it can.")
            ?.Number(0)
            ?? 1;
        foreach (
            var name in context
                .Options.Given.Where(name => name.StartsWith("input.", StringComparison.Ordinal))
                .ToList()
        )
            inputs[name["input.".Length..]] = context.Options.Number(name, 0, "The value of an input.");
    }

    public override MachineStatus Status => status;

    public override bool NeedsOperator => false;

    public override IReadOnlyList<DriverCommand> Commands =>
        [
            new("unlock", "", "Ends an alarm.", _ => Rest(MachineState.Idle).State.ToString()),
            new("input", "NAME=VALUE", "Sets an input, such as digital0=1.", pair => SetInput(Setting.Parse(pair))),
            new("parts", "", "Shows how many programs have run to their end.", _ => Numbers.Format(parts)),
        ];

    public override MachineProfile Describe(MachineProfile given) =>
        given with
        {
            Start = status.Position,
            Coordinates = given.Coordinates with { WorkOffsets = stored.WorkOffsets },
        };

    public override void Begin(MachineProfile profile)
    {
        if (status.State == MachineState.Alarm)
            throw new RefusalException(
                "DRV020",
                $"the machine is in alarm: {status.Detail} Unlock it, and jog it clear."
            );
        this.profile = profile;
        held = stopped = false;
        movesBefore = 0;
        status = status with { Line = 0, Moves = 0 };
        gathered.Truncate(0);
    }

    public override void Accept(in MachineEvent e)
    {
        context.Work?.Cuts.Accept(e);
        var toolOffset = e.Setup.Coordinates.ToolOffset;
        gathered.Accept(e.Shifted(toolOffset));
        if (
            e.Kind is EventKind.Dwell or EventKind.Tool or EventKind.Sync or EventKind.End
            || gathered.Count >= MostGathered
        )
            Drain();
    }

    public override void Drain() => Play(MachineState.Running, default);

    public override void Finish()
    {
        Drain();
        parts++;
        status = status with { Detail = Detail() };
    }

    public override void Hold() => held = true;

    public override void Resume() => held = false;

    public override void Stop()
    {
        stopped = true;
        shown = null;
        status = status with { Rpm = 0, Detail = status.State == MachineState.Alarm ? status.Detail : Detail() };
    }

    public override void Override(OverrideKind kind, int percent)
    {
        if (percent is < 10 or > 200 || kind == OverrideKind.Rapid)
            throw new RefusalException(
                "DRV021",
                "the simulator overrides the feed or the spindle, from 10 to 200 %. "
                    + "Rapids follow the feed, as the profile says."
            );
        if (kind == OverrideKind.Feed)
            feedPercent = percent;
        status = status with
        {
            Overrides = (feedPercent, 100, kind == OverrideKind.Spindle ? percent : status.Overrides.Spindle),
        };
    }

    public override void Home() => status = Rest(MachineState.Idle) with { Position = context.Profile.Start };

    public override void Jog(Position by, double feed, CancellationToken release)
    {
        Begin(profile);
        var from = status.Position;
        var setup = new Setup { Coordinates = stored };
        gathered.Accept(
            new()
            {
                Kind = EventKind.Line,
                From = from,
                To = from + by,
                Named = Axes.All,
                Feed = feed,
                Setup = setup,
            }
        );
        Play(MachineState.Jogging, release);
    }

    public override ProbeResult? Probe(in MachineEvent move)
    {
        Drain();
        var result = context.Work?.Touches.Probe(move)
            ?? throw RefusalException.Fatal(
                "DRV022",
                "the simulator's probe has nothing to touch. Give it a stock with --stock."
            );
        Accept(move with { To = result.Rest });
        Drain();
        return result;
    }

    public override double? Input(string name) => inputs.GetValueOrDefault(name);

    private string SetInput(Setting input) => Numbers.Format(inputs[input.Key] = input.Number());

    private MachineStatus Rest(MachineState state, string? detail = null) =>
        status = status with { State = state, Feed = 0, Detail = detail ?? Detail() };

    private string Detail()
    {
        var details = (shown?.Outputs ?? []).Select(output => $"{output} on");
        return string.Join(", ", parts > 0 ? details.Append($"{parts} made") : details);
    }

    private void Play(MachineState moving, CancellationToken release)
    {
        if (stopped)
            throw Stopped();
        if (gathered.Count == 0)
            return;
        // Faster than real time, the ticks grow so that the work stays the same.
        var period = speed == 0 ? 0.05 : FinestPeriod * Math.Clamp(speed / 10, 1, 25);
        var motion = new Interpolator(profile, gathered, period) { Actions = new Actions(this) };
        var clock = Stopwatch.StartNew();
        var lines = gathered.Where(e => e.IsMove).Select(e => e.Line).ToList();
        var done = 0;
        try
        {
            for (Steer(motion, release); motion.Next(); Steer(motion, release))
            {
                done = Math.Max(done, lines.IndexOf(motion.Current.Line, done));
                Show(motion, moving, movesBefore + done);
                CheckLimitSwitches(motion.Current.Position);
                if (motion.IsHeld && motion.IsAtRest && (stopped || release.IsCancellationRequested))
                    break;
                KeepPace(motion, clock);
            }
        }
        finally
        {
            gathered.Truncate(0);
        }

        if (!stopped)
        {
            movesBefore += lines.Count;
            status = status with { Moves = movesBefore };
        }

        Rest(MachineState.Idle);
        if (stopped && moving == MachineState.Running)
            throw Stopped();
    }

    private void Steer(Interpolator motion, CancellationToken release)
    {
        if (motion.Override != feedPercent / 100.0)
            motion.Override = feedPercent / 100.0;
        if (held || stopped || release.IsCancellationRequested)
            motion.Hold();
        else
            motion.Resume();
    }

    // Shorter sleeps than a few milliseconds cannot be had. With no clock to keep to, only a hold has to wait.
    private void KeepPace(Interpolator motion, Stopwatch clock)
    {
        if (speed == 0 && motion.IsHeld && motion.IsAtRest)
            Thread.Sleep(10);
        else if (speed > 0 && 1000 * motion.Current.Time / speed - clock.Elapsed.TotalMilliseconds is > 4 and var early)
            Thread.Sleep((int)early);
    }

    private void Show(Interpolator motion, MachineState moving, long moves)
    {
        var sample = motion.Current;
        var heldState = motion.IsAtRest ? MachineState.Held : MachineState.Holding;
        status = status with
        {
            State = motion.IsHeld ? heldState : moving,
            Position = sample.Position,
            Feed = sample.Feed,
            Line = sample.Line > 0 ? sample.Line : status.Line,
            Moves = moves,
        };
    }

    // A machine that starts on a switch may back off it.
    private void CheckLimitSwitches(in Position at)
    {
        var start = gathered[0].From;
        foreach (var axis in profile.Described)
        {
            var limits = profile[axis];
            if (
                at[axis] >= Math.Min(limits.Min, start[axis]) - SwitchGap
                && at[axis] <= Math.Max(limits.Max, start[axis]) + SwitchGap
            )
                continue;
            var cause = $"the {axis} limit switch has closed.";
            shown = null;
            Rest(MachineState.Alarm, cause);
            throw RefusalException.Fatal("DRV020", cause);
        }
    }

    /// <summary>Takes up what an event does besides moving, when the motion has come to it.</summary>
    private void Carry(in MachineEvent e)
    {
        if (e.Detail is Signal || stopped)
            return;
        shown = e.Setup;
        stored = e.Setup.Coordinates;
        var rpm = e.Setup.Spindle.Turn == Turn.Off ? 0 : e.Setup.Spindle.Rpm * status.Overrides.Spindle / 100;
        status = status with { Rpm = rpm, Detail = Detail() };
        if (e.Kind == EventKind.Output)
            context.Operator.Tell($"{e.Text} {(e.Flag ? "on" : "off")}");
        else if (e.Kind == EventKind.Tool)
            context.Operator.Tell(e.Text is null ? $"Tool {e.Setup.Tool}" : $"Tool {e.Setup.Tool}: {e.Text}");
    }

    private sealed class Actions(VirtualMachine machine) : IEventSink
    {
        public void Accept(in MachineEvent e) => machine.Carry(e);
    }
}
