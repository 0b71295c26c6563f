namespace Workbench.Scripting;

// Being told of events.
public sealed partial class ScriptGlobals
{
    private bool isTelling;

    /// <summary>The handlers in force. It is immutable, so that the console can undo a hook.</summary>
    internal Hooks Hooked { get; set; } = new();

    /// <summary>Runs before every tool change, with the new tool's number. It may move the machine.</summary>
    public void BeforeToolChange(Action<int> handler) => Hooked = Hooked with { Changing = Hooked.Changing + handler };

    /// <summary>Runs after every tool change. It may move the machine.</summary>
    public void AfterToolChange(Action<int> handler) => Hooked = Hooked with { Changed = Hooked.Changed + handler };

    /// <summary>Is shown every event from now on, in machine coordinates. It can only look.</summary>
    public void OnEvent(Action<MachineEvent> handler) => Hooked = Hooked with { Watching = Hooked.Watching + handler };

    private void Listen()
    {
        Interpreter.Machine.ChangingTool += tool => Tell(Hooked.Changing, tool);
        Interpreter.Machine.ToolChanged += tool => Tell(Hooked.Changed, tool);
        session.Listen(new Watcher(this));
    }

    // A handler that changes the tool itself must not set itself off.
    private void Tell(Action<int>? handler, int tool)
    {
        if (isTelling)
            return;
        isTelling = true;
        try
        {
            handler?.Invoke(tool);
        }
        finally
        {
            isTelling = false;
        }
    }

    internal sealed record Hooks(
        Action<int>? Changing = null,
        Action<int>? Changed = null,
        Action<MachineEvent>? Watching = null
    );

    private sealed class Watcher(ScriptGlobals globals) : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
            if (globals.Hooked.Watching is not { } watching)
                return;
            globals.live.IsWatched = true;
            try
            {
                watching(e);
            }
            finally
            {
                globals.live.IsWatched = false;
            }
        }
    }
}
