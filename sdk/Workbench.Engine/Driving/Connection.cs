namespace Workbench.Engine;

public enum MachineState
{
    Idle,
    Running,
    Holding,
    Held,
    Jogging,
    Homing,
    Alarm,
    Door,
    Checking,
    Asleep,
    Lost,
}

public enum OverrideKind
{
    Feed,
    Rapid,
    Spindle,
}

/// <summary>What a machine last reported, in mm.</summary>
/// <param name="Position">In machine coordinates, as the axes report it.</param>
public sealed record MachineStatus(MachineState State, Position Position)
{
    public double Feed { get; init; }

    public double Rpm { get; init; }

    /// <summary>In percent.</summary>
    public (int Feed, int Rapid, int Spindle) Overrides { get; init; } = (100, 100, 100);

    /// <summary>The main program's line that the machine is known to have come to; 0 for none.</summary>
    public int Line { get; init; }

    /// <summary>The moves of this job that are known to be done.</summary>
    public long Moves { get; init; }

    /// <summary>In words: closed switches, outputs that are on, or why it is in alarm.</summary>
    public string Detail { get; init; } = "";
}

/// <summary>
/// An open machine. One thread gives it events, and is kept waiting while it is busy; any thread may read its status,
/// hold it or stop it. A fault is a <see cref="RefusalException"/> from whichever call meets it. What a machine cannot
/// do is refused by name.
/// </summary>
public abstract class Connection : IEventSink, IFeedback, IDisposable
{
    public abstract MachineStatus Status { get; }

    /// <summary>
    /// False for a driver that hands the whole job to another program. It then gets every event as it is.
    /// </summary>
    public virtual bool IsLive => true;

    /// <summary>False if nobody need be there for a tool change or a pause.</summary>
    public virtual bool NeedsOperator => true;

    public virtual IReadOnlyList<DriverCommand> Commands => [];

    /// <summary>
    /// A profile with what the machine itself knows laid over it: its position, offsets, travel and speeds.
    /// </summary>
    public abstract MachineProfile Describe(MachineProfile given);

    /// <summary>
    /// A stand-in that refuses all that this machine would refuse of a job, and moves nothing. Null if it would refuse
    /// nothing.
    /// </summary>
    public virtual Connection? Rehearsal(MachineProfile profile) => null;

    /// <summary>
    /// A job starts. It ends the effect of an earlier stop or fault, and is refused if the machine is not ready.
    /// </summary>
    public abstract void Begin(MachineProfile profile);

    public abstract void Accept(in MachineEvent e);

    /// <summary>Returns when all that it has been given is done.</summary>
    public abstract void Drain();

    /// <summary>The job has been given whole.</summary>
    public virtual void Finish() => Drain();

    /// <summary>
    /// Brakes on the path, drops the rest of the job, and switches the spindle and the outputs off. It never throws.
    /// </summary>
    public abstract void Stop();

    public virtual void Hold() => throw Cannot("hold");

    public virtual void Resume() => throw Cannot("resume");

    public virtual void Override(OverrideKind kind, int percent) => throw Cannot("override");

    public virtual void Home() => throw Cannot("home");

    /// <summary>
    /// Moves by a distance, and returns at rest. It stops early on <paramref name="release"/>, and soon by itself if
    /// this program dies.
    /// </summary>
    public virtual void Jog(Position by, double feed, CancellationToken release) => throw Cannot("jog");

    public virtual ProbeResult? Probe(in MachineEvent move) => null;

    public virtual double? Input(string name) => null;

    public void Dispose()
    {
        Dispose(true);
        GC.SuppressFinalize(this);
    }

    protected virtual void Dispose(bool disposing) { }

    /// <summary>What the thread that gives events is told after a <see cref="Stop"/>.</summary>
    protected static RefusalException Stopped() => RefusalException.Fatal("DRV001", "the job was stopped.");

    private static RefusalException Cannot(string what) =>
        new("DRV002", $"this driver cannot {what}. Do it at the machine.");
}
