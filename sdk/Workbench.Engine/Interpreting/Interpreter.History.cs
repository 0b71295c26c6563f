namespace Workbench.Engine;

/// <summary>A moment that an interpreter can go back to.</summary>
/// <param name="Modes">By name, since a reloaded plugin may renumber the rows.</param>
/// <param name="Profile">The machine to go on with, which need not be the one that there was.</param>
internal sealed record Checkpoint(Snapshot State, string Dialect, string[] Modes, long Events, MachineProfile Profile);

// Undo, and changing the machine or the plugins under a live interpreter.
public sealed partial class Interpreter
{
    private readonly Dictionary<string, ILanguage> languages = [];
    private Journal? journal;
    private bool rewinding;

    /// <summary>Keeps the events from now on, for <see cref="Replay"/> and <see cref="Rewind"/>.</summary>
    internal void KeepHistory() => journal ??= new();

    internal Checkpoint Checkpoint() =>
        new(Machine.Save(), Dialect.Id, [.. Language.ActiveModes(Machine)], History.Count, Machine.Profile);

    /// <summary>Gives all the events so far, as if the program ended here.</summary>
    /// <param name="compensates">False to leave compensated moves on their contour.</param>
    internal void Replay(IEventSink into, bool compensates = true)
    {
        var machine = Machine.Profile with { ChecksTravel = false, Compensates = compensates };
        History.Replay(Dialect.Id, id => new(languages[id], machine, into, _ => { })).Flush();
    }

    /// <summary>Goes back to a checkpoint, with its dialect opened anew from the plugins as they are now.</summary>
    /// <param name="restart">Called just before the sink is given every event up to the checkpoint again.</param>
    internal void Rewind(Checkpoint to, Action restart)
    {
        if (inBlock)
            throw new RefusalException(
                "SET010",
                "the machine cannot be changed in the middle of a block. Do it before or after."
            );
        Journal.NeedWhole(to.Events);
        var dialect = Features.Need<IDialect>("dialect", to.Dialect);
        var (language, options) = Compose(dialect, to.Profile);
        Machine.Profile = to.Profile;
        Dialect = dialect;
        Language = language;
        Options = options;
        languages[dialect.Id] = language;
        Machine.Restore(to.State);
        language.SetModes(Machine, to.Modes);
        History.Truncate(to.Events);
        restart();
        rewinding = true;
        try
        {
            stages = History.Replay(dialect.Id, id => new(languages[id], to.Profile, sink, Report));
        }
        finally
        {
            rewinding = false;
        }
    }

    internal Extents Contours => stages.Compensation.Contours;

    private Journal History => journal ?? throw new InvalidOperationException($"Call {nameof(KeepHistory)} first.");
}
