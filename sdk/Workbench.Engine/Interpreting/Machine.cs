using System.Collections.Immutable;

namespace Workbench.Engine;

/// <summary>
/// The machine as a program sees it: its state, and the calls that change it and make events.
/// Events wait here until the <see cref="Interpreter"/> commits the block.
/// </summary>
public sealed partial class Machine : IMachine
{
    internal MotionState Motion;
    private readonly Interpreter interpreter;
    private MachineEvent[] pending = new MachineEvent[16];

    internal Machine(Interpreter interpreter, MachineProfile profile)
    {
        this.interpreter = interpreter;
        Profile = profile;
        Standing = new(
            new() { Coordinates = profile.Coordinates, Tools = profile.Tools },
            new(profile.Coordinates.ToMachine())
        );
        Motion.Tip = profile.Start;
        Motion.Work = Standing.Frame.ToWork.Apply(profile.Start);
    }

    /// <summary>
    /// Raised inside the block, with the new tool's number, so that a handler can move before the change.
    /// </summary>
    public event Action<int>? ChangingTool;

    public event Action<int>? ToolChanged;

    public MachineProfile Profile { get; internal set; }

    public Position Position => Motion.Work;

    public Axes Placed => Motion.Placed;

    /// <summary>The tool tip in machine coordinates, before radius compensation.</summary>
    public Position Tip => Motion.Tip;

    /// <summary>The point that the axes report, in machine coordinates: the tip and the tool's offset.</summary>
    public Position Reported => Motion.Tip + Coordinates.ToolOffset;

    public double Feed
    {
        get => Motion.Feed;
        set => Motion.Feed = value;
    }

    /// <summary>New coordinates move nothing: the same point gets a new programmed position.</summary>
    public Setup Setup
    {
        get => Standing.Setup;
        set
        {
            var old = Setup.Coordinates;
            var frame = Standing.Frame;
            if (!ReferenceEquals(old, value.Coordinates))
            {
                frame = new(value.Coordinates.ToMachine());
                Motion.Tip += old.ToolOffset - value.Coordinates.ToolOffset;
                Motion.Work = frame.ToWork.Apply(Motion.Tip);
                if (old.WorkSystem != value.Coordinates.WorkSystem)
                    Motion.Placed = Axes.None;
                else if (old.ToolOffsetNumber != value.Coordinates.ToolOffsetNumber)
                    Motion.Placed &= ~Setup.Plane.Normal().Mask();
            }
            Standing = Standing with { Setup = value, Frame = frame };
        }
    }

    public Coordinates Coordinates
    {
        get => Setup.Coordinates;
        set => Setup = value == Coordinates ? Setup : Setup with { Coordinates = value };
    }

    /// <summary>Macro variables that all subprograms share.</summary>
    public ImmutableDictionary<Variable, double> Globals
    {
        get => Standing.Globals;
        set => Standing = Standing with { Globals = value };
    }

    /// <summary>Macro variables of the running call.</summary>
    public ImmutableDictionary<Variable, double> Locals
    {
        get => Standing.Locals;
        set => Standing = Standing with { Locals = value };
    }

    /// <summary>Where the dialect keeps the active code of each modal group.</summary>
    public Span<ushort> Modes => Motion.Modes;

    /// <summary>
    /// Four numbers for a dialect that must remember something of every line. For all else use <see cref="Remember"/>.
    /// </summary>
    public Span<double> Registers => Motion.Registers;

    public bool HasEnded => Standing.HasEnded;

    internal StandingState Standing { get; set; }

    /// <summary>
    /// Says what to compensate a tool by whose size the table lacks; null where nothing is known of it.
    /// </summary>
    internal Func<Setup, int, AssumedRadius?>? AssumeRadius { get; set; }

    /// <summary>The bytes of text that were read since the last event.</summary>
    internal int UnsentBytes { get; set; }

    /// <summary>A line of text was read since the last event.</summary>
    internal bool IsNewBlock { get; set; }

    internal int PendingCount { get; set; }

    internal ReadOnlySpan<MachineEvent> Pending => pending.AsSpan(0, PendingCount);

    /// <summary>The immutable record of this type that a dialect or plugin last stored, or null.</summary>
    public T? Recall<T>()
        where T : class => (T?)Standing.Memory.GetValueOrDefault(typeof(T));

    /// <summary>Stores an immutable record under its type. It is undone with the block, like all state.</summary>
    public void Remember<T>(T? value)
        where T : class =>
        Standing = Standing with
        {
            Memory = value is null ? Standing.Memory.Remove(typeof(T)) : Standing.Memory.SetItem(typeof(T), value),
        };

    public Snapshot Save() => new(Motion, Standing);

    public void Restore(Snapshot snapshot)
    {
        Motion = snapshot.Motion;
        Standing = snapshot.Standing;
    }

    public void Dwell(double seconds) =>
        Add(EventKind.Dwell).Value = seconds is >= 0 and < 1e9
            ? seconds
            : throw new RefusalException(
                "DWL001",
                $"a dwell of {Numbers.Format(seconds)} s is impossible. Give a time of zero or more."
            );

    /// <summary>A new speed is kept without an event while the spindle is off.</summary>
    public void SetSpindle(Spindle spindle)
    {
        var old = Setup.Spindle;
        if (spindle == old)
            return;
        if (!(spindle.Rpm is >= 0 and < 1e12) || spindle.SurfaceSpeed is not (null or (>= 0 and < 1e12)))
            throw new RefusalException(
                "SPN001",
                "the spindle speed is negative or not a number. Give the direction with its own code."
            );
        if (
            spindle.Rpm is > 0 and < Negligible.Drift
            || spindle.SurfaceSpeed is > 0 and < Negligible.Drift
            || spindle.MaxRpm is > 0 and < Negligible.Drift
        )
            throw new RefusalException(
                "SPN001",
                "the spindle speed is too small for any spindle. Check it, or what computes it."
            );
        Setup = Setup with { Spindle = spindle };
        if (spindle.Turn != Turn.Off || old.Turn != Turn.Off)
            Add(EventKind.Spindle);
    }

    public void SetOutput(string name, bool on)
    {
        if (Setup.Outputs.Contains(name) != on)
            Switch(name, on, name);
    }

    /// <param name="note">What the operator is told about the tool.</param>
    public void ChangeTool(int number, string? note = null)
    {
        if (number < 0)
            throw new RefusalException("TOL001", $"there is no tool {number}. Tool numbers start at 0.");
        ChangingTool?.Invoke(number);
        Setup = Setup with { Tool = number };
        Add(EventKind.Tool, note);
        ToolChanged?.Invoke(number);
    }

    public void Pause(bool optional = false) => Add(EventKind.Pause).Flag = optional;

    public void Message(string text) => Add(EventKind.Message, text);

    public void Comment(string text) => Add(EventKind.Comment, text);

    internal void Comment(string text, bool isAlone) => Add(EventKind.Comment, text).Flag = isAlone;

    /// <summary>Lets the motion come to rest.</summary>
    public void Sync() => Add(EventKind.Sync);

    /// <summary>Puts an immutable record into the stream, for a path stage or a consumer that knows its type.</summary>
    public void Mark(object detail) => Add(EventKind.Marker, detail);

    /// <summary>Ends the program. The dialect first switches off whatever its controller would.</summary>
    public void End()
    {
        Add(EventKind.End);
        Standing = Standing with { HasEnded = true };
    }

    public void Warn(string code, string message) => interpreter.Warn(code, message);

    /// <summary>Runs a cycle that a plugin provides.</summary>
    public void Cycle(string id, params ReadOnlySpan<(string Name, object Value)> arguments)
    {
        if (interpreter.Features.Find<Cycle>(id) is not [var cycle, ..])
            throw new RefusalException(
                "CYC001",
                $"no installed plugin provides the cycle '{id}'. "
                    + $"{Spelling.Suggest(id, interpreter.Features.Ids<Cycle>())}"
            );
        var start = CycleStart.Of(cycle, new(cycle, arguments));
        Mark(start);
        cycle.Run(this, start.Arguments);
        Mark(new CycleEnd(start));
    }

    private ref MachineEvent Add(EventKind kind, object? detail = null)
    {
        if (PendingCount == pending.Length)
            Grow();
        ref var e = ref pending[PendingCount++];
        e.Renew(kind, Motion.Tip, Setup, detail);
        e.BlockLine = interpreter.BlockLine;
        e.Line = e.Setup.Caller?.MainLine ?? e.BlockLine;
        e.TextBytes = UnsentBytes;
        e.StartsBlock = IsNewBlock;
        UnsentBytes = 0;
        IsNewBlock = false;
        return ref e;
    }

    private void Grow()
    {
        var limit = Profile.Limits.EventsPerBlock;
        if (pending.Length >= limit)
            throw new RefusalException(
                "LIM003",
                $"this one block makes more than {limit} moves. "
                    + "Check its step and its count, or raise limits.eventsPerBlock."
            );
        Array.Resize(ref pending, (int)Math.Min(2L * pending.Length, limit));
    }
}
