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
            case EventKind.Output when e.Detail is AnalogOutput analog:
                machine.SetAnalog(analog.Name, analog.Level, analog.WaitsForMove);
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
            case EventKind.Marker when e.Detail is not (CycleStart or CycleEnd or AtLeast):
                machine.Mark(e.Detail!);
                break;
        }
    }

    /// <summary>A setup with those modes of another that give a move's numbers their meaning.</summary>
    public static Setup WithModesOf(this Setup setup, Setup other) =>
        setup with
        {
            Plane = other.Plane,
            FeedMode = other.FeedMode,
            RotaryFeed = other.RotaryFeed,
            ExactStop = other.ExactStop,
            PitchOnMainAxis = other.PitchOnMainAxis,
        };

    private static void Move(Machine machine, in MachineEvent move)
    {
        var setup = machine.Setup.WithModesOf(move.Setup) with
        {
            Plane = move.Kind == EventKind.Arc ? move.Plane : machine.Setup.Plane,
            // An event's inverse time has already been turned into a speed.
            FeedMode = move.Setup.FeedMode == FeedMode.PerRevolution ? FeedMode.PerRevolution : FeedMode.PerMinute,
        };
        // Moves that share one setup are cheaper for all that follows.
        if (setup != machine.Setup)
            machine.Setup = setup;
        machine.Feed = move.Feed;
        var end = move.Reference == Reference.Machine ? move.To + move.Setup.Coordinates.ToolOffset : move.To;
        var target = Target.At(end, move.Named) with { Reference = move.Reference };
        if (move.Kind == EventKind.Rapid)
            machine.Rapid(target);
        else if (move.Kind == EventKind.Line)
            machine.Line(target);
        else if (move.Kind == EventKind.Thread)
            machine.Thread(target, move.Value, (move.Detail as ThreadAngle)?.Degrees ?? 0);
        else if (move.Kind == EventKind.Probe)
            machine.Probe(target, (Probing)move.Detail!);
        else if (machine.Position.In(move.Plane).DistanceTo(move.From.In(move.Plane)) > Negligible.Speck)
            throw new RefusalException(
                "SCR008",
                $"the arc of {move.Setup.File}, line {move.BlockLine}, starts at {move.From}, but the tool is at "
                    + $"{machine.Position}. Keep the moves before it."
            );
        else
            machine.Arc(target, move.Center, move.Sweep);
    }
}
