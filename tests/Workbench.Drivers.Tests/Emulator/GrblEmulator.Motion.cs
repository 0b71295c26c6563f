namespace Workbench.Host.Tests.Drivers;

// The planner, the machine and its reports.
internal sealed partial class GrblEmulator
{
    private const int PlannerSize = 15;
    private const double BrakingSeconds = 0.03;
    private readonly Queue<MachineEvent> blocks = [];
    private (int Feed, int Rapid, int Spindle) overrides = (100, 100, 100);
    private double fraction,
        restAt;
    private int reports;
    private Position shownOffset;

    public string State { get; private set; }

    public Position Position { get; set; }

    public Spindle Spindle { get; private set; }

    /// <summary>Every move that has been run to its end, with the spindle as it then was.</summary>
    public List<MachineEvent> Made { get; } = [];

    public int MostPlanned { get; private set; }

    public (int Feed, int Rapid, int Spindle) Overrides => overrides;

    public void Alarm(int number)
    {
        blocks.Clear();
        Say($"ALARM:{number}");
        State = "Alarm";
        fraction = 0;
        silentUntil = Now + 0.5;
        // A hard or a soft limit needs a reset, and only a probe's alarm leaves the spindle on.
        isLocked = number <= 2;
        if (number <= 3)
            Spindle = default;
        if (isLocked)
            leaving.Enqueue((silentUntil, "[MSG:Reset to continue]\r\n"u8.ToArray()));
    }

    private void Interrupt()
    {
        if (State is "Run" or "Jog" or "Home" or "Hold:1")
            Alarm(State == "Home" ? 6 : 3);
        // The line in progress gets its answer after all.
        if (running is not null)
            Say("ok");
        wantsReset = true;
        running = null;
        fraction = 0;
    }

    private void Brake(string state)
    {
        State = $"{state}:{(State == "Idle" ? 0 : state == "Hold" ? 1 : 2)}";
        restAt = Now + BrakingSeconds;
        if (state == "Door")
            Say("[MSG:Check Door]");
    }

    private void CancelJog()
    {
        blocks.Clear();
        State = "Idle";
        fraction = 0;
        parser.Machine.Arrive(Position);
    }

    private void Override(int c)
    {
        static int Step(int now, int code) =>
            code == 0 ? 100 : Math.Clamp(now + ((int[])[10, -10, 1, -1])[code - 1], 10, 200);
        if (c <= 0x94)
            overrides.Feed = Step(overrides.Feed, c - 0x90);
        else if (c <= 0x97)
            overrides.Rapid = 100 >> (c - 0x95);
        else if (c >= 0x99)
            overrides.Spindle = Step(overrides.Spindle, c - 0x99);
        reports = 1;
    }

    private IEnumerable<Func<bool>> Home()
    {
        var until = Now + 0.4;
        State = "Home";
        yield return () => Now >= until;
        State = "Idle";
        Position = new(-1, -1, -1);
        parser.Machine.Arrive(Position);
    }

    private IEnumerable<Func<bool>> Carry(MachineEvent e, bool isJog)
    {
        if (isJog && !e.IsMove)
            yield break;
        yield return () => blocks.Count < (e.IsMove ? PlannerSize : 1);
        var until = Now + e.Value / Speed;
        var probing = e.Detail as Probing;
        if (
            e.IsMove
            && Settings[20] != 0
            && Enumerable.Range(0, 3).Any(axis => e.To[(Axis)axis] > 0 || e.To[(Axis)axis] < -Settings[130 + axis])
        )
        {
            Alarm(2);
            yield return () => false;
        }

        if (probing is not null && Touches(Position) == probing.Towards)
        {
            Alarm(4);
            parser.Machine.Arrive(Position);
        }
        else if (e.IsMove && e.Length > 0)
        {
            blocks.Enqueue(e);
            State = isJog ? "Jog" : "Run";
            MostPlanned = Math.Max(MostPlanned, blocks.Count);
        }

        if (e.Kind == EventKind.Spindle)
            Spindle = e.Setup.Spindle;
        if (e.Kind == EventKind.Pause)
            State = "Hold:0";
        yield return () => e.Kind == EventKind.Dwell ? Now >= until : probing is null || blocks.Count == 0;
        if (e.Kind == EventKind.End)
            Say("[MSG:Pgm End]");
    }

    private bool Move(ref double seconds)
    {
        State = State is "Hold:1" or "Door:2" && Now >= restAt ? State[..5] + "0" : State;
        if (State is not ("Run" or "Jog") || !blocks.TryPeek(out var block) || seconds <= 0)
            return false;
        var duration =
            60 * block.Length / (block.Kind == EventKind.Rapid ? Settings[110] : block.Feed * overrides.Feed / 100);
        var step = Math.Min(
            Math.Min(1 - fraction, seconds / duration),
            block.Kind == EventKind.Probe ? 0.002 / block.Length : 1
        );
        seconds = step == seconds / duration ? 0 : seconds - step * duration;
        fraction += step;
        Position = fraction >= 1 ? block.To : block.PointAt(fraction);
        var tripped = block.Detail is Probing probing && Touches(Position) == probing.Towards;
        if (fraction < 1 && !tripped)
            return true;
        Made.Add(blocks.Dequeue() with { Setup = block.Setup with { Spindle = Spindle } });
        fraction = 0;
        State = blocks.Count == 0 ? "Idle" : State;
        if (block.Detail is Probing kind)
            EndProbe(block, kind, tripped);
        return true;
    }

    // The machine stops a little beyond the touch. A miss that must not be gives the last touch again.
    private void EndProbe(in MachineEvent move, Probing kind, bool tripped)
    {
        if (!tripped && kind.MustTrip)
            Alarm(5);
        probed = (!tripped && kind.MustTrip ? probed.At : Position, tripped);
        Position += tripped ? (move.To - move.From) * (0.1 / move.Length) : default;
        parser.Machine.Arrive(Position);
        Say($"[PRB:{Text(probed.At)}:{(tripped ? 1 : 0)}]");
    }

    private void Report()
    {
        var mask = (int)Settings[10];
        var coordinates = parser.Machine.Coordinates;
        var offset = coordinates.ToMachine().Offset + coordinates.ToolOffset;
        wantsReport = false;
        reports = offset == shownOffset ? reports : 0;
        shownOffset = offset;
        var extra = (reports++ % (State == "Idle" ? 10 : 30)) switch
        {
            0 => $"|WCO:{Text(offset)}",
            1 =>
                $"|Ov:{overrides.Feed},{overrides.Rapid},{overrides.Spindle}{(Spindle.Turn == Turn.Off ? "" : "|A:S")}",
            _ => "",
        };
        var position = (mask & 1) == 1 ? $"MPos:{Text(Position)}" : $"WPos:{Text(Position - offset)}";
        var buffers = (mask & 2) == 0 ? "" : $"|Bf:{PlannerSize - blocks.Count},{BufferSize - received.Count}";
        var rates =
            $"FS:{(State == "Run" ? blocks.Peek().Feed : 0):0},{(Spindle.Turn == Turn.Off ? 0 : Spindle.Rpm):0}";
        Say($"<{State}|{position}{buffers}|{rates}{(Touches(Position) ? "|Pn:P" : "")}{extra}>");
    }
}
