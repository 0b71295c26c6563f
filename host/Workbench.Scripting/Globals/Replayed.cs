namespace Workbench.Scripting;

/// <summary>Makes a machine do again what an event says, taking its position for work coordinates.</summary>
internal static class Replayed
{
    public static void Run(Machine machine, in MachineEvent e, Action<Machine, int, string?> loadTool)
    {
        switch (e.Kind)
        {
            case <= EventKind.Probe:
                Move(machine, e);
                break;
            case EventKind.Dwell:
                machine.Dwell(e.Value);
                break;
            case EventKind.Spindle:
                machine.SetSpindle(e.Setup.Spindle);
                break;
            case EventKind.Tool when e.Setup.Tool != machine.Setup.Tool:
                loadTool(machine, e.Setup.Tool, e.Text);
                break;
            case EventKind.Output:
                machine.SetOutput(e.Text!, e.Flag);
                break;
            case EventKind.Pause:
                machine.Pause(e.Flag);
                break;
            case EventKind.Message:
                machine.Message(e.Text!);
                break;
            case EventKind.Comment:
                machine.Comment(e.Text!);
                break;
            case EventKind.Sync:
                machine.Sync();
                break;
            // A cycle's arguments no longer describe moves that may have been changed.
            case EventKind.Marker when e.Detail is not (CycleStart or CycleEnd):
                machine.Mark(e.Detail!);
                break;
        }
    }

    private static void Move(Machine machine, in MachineEvent move)
    {
        // An event's inverse time has already been turned into a speed.
        var feedMode = move.Setup.FeedMode == FeedMode.PerRevolution ? FeedMode.PerRevolution : FeedMode.PerMinute;
        var modes = (Plane: move.Kind == EventKind.Arc ? move.Plane : machine.Setup.Plane, FeedMode: feedMode, move.Setup.RotaryFeed, move.Setup.ExactStop);
        if (modes != (machine.Setup.Plane, machine.Setup.FeedMode, machine.Setup.RotaryFeed, machine.Setup.ExactStop))
            machine.Setup = machine.Setup with { Plane = modes.Plane, FeedMode = feedMode, RotaryFeed = modes.RotaryFeed, ExactStop = modes.ExactStop };
        machine.Feed = move.Feed;
        var target = Target.At(move.Reference == Reference.Machine ? move.To + move.Setup.Coordinates.ToolOffset : move.To,
            move.Named) with
        { Reference = move.Reference };
        if (move.Kind == EventKind.Rapid)
            machine.Rapid(target);
        else if (move.Kind == EventKind.Line)
            machine.Line(target);
        else if (move.Kind == EventKind.Thread)
            machine.Thread(target, move.Value);
        else if (move.Kind == EventKind.Probe)
            machine.Probe(target, (Probing)move.Detail!);
        else if (machine.Position.In(move.Plane).DistanceTo(move.From.In(move.Plane)) > 1e-4)
            throw new RefusalException("SCR008", $"the arc of {move.Setup.File}, line {move.BlockLine}, starts at {move.From}, but the tool is at "
                + $"{machine.Position}. Keep the moves before it.");
        else
            machine.Arc(target, move.Center, move.Sweep);
    }
}
