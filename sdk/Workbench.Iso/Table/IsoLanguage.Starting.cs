namespace Workbench.Iso;

// Starting in other modes than the controller's own.
internal sealed partial class IsoLanguage
{
    public void Adopt(Interpreter interpreter, Setup setup)
    {
        var machine = interpreter.Machine;
        var started = machine.Coordinates;
        var zero = setup.Coordinates.WorkSystem;
        if (
            zero != started.WorkSystem
            && !ShowMode(machine, Groups.WorkSystem, zero.StartsWith('P') ? "G54.1" : zero)
            && setup.Coordinates.WorkOffset != started.WorkOffset
        )
            throw new RefusalException(
                "SET011",
                $"the dialect {id} has no work zero {zero}, which is in force. "
                    + "Select one that it has before you change to it."
            );
        if (setup.Coordinates.ToolOffsetNumber is not null || setup.Coordinates.ToolOffset != default)
            ShowMode(
                machine,
                Groups.ToolLength,
                setup.Coordinates.ToolOffsetNumber is null ? "G43.1" : "G43",
                "G43",
                "G43.1"
            );
        if (setup.Spindle.Turn != Turn.Off)
            ShowMode(machine, Groups.Spindle, setup.Spindle.Turn == Turn.Clockwise ? "M3" : "M4");
        if (setup.Outputs.Contains(Outputs.Flood) || setup.Outputs.Contains(Outputs.Mist))
            ShowMode(machine, Groups.Coolant, setup.Outputs.Contains(Outputs.Flood) ? "M8" : "M7");
    }

    /// <summary>Makes the first of some codes that a group has its active one, without running it.</summary>
    private bool ShowMode(Machine machine, Group group, params string[] names)
    {
        var row = names
            .SelectMany(name => rows.Where(each => each.Code.Name == name && each.Code.Group.Name == group.Name))
            .FirstOrDefault();
        if (row is { Group: not NoGroup })
            machine.Modes[row.Group] = row.Id;
        return row is not null;
    }

    // Controllers disagree on the numbers of these codes, so each is tried.
    private void SelectUnits(Interpreter interpreter, bool inches)
    {
        foreach (var row in rows.Where(row => row.Code.Group.Name == Groups.Units.Name))
        {
            if (interpreter.Machine.Setup.Inches != inches)
                Select(interpreter, row.Code.Name);
        }
        if (interpreter.Machine.Setup.Inches != inches)
            throw new UsageException(
                "SET002",
                $"the dialect {id} has no {(inches ? "inches" : "millimetres")}. Leave out the setting 'units'."
            );
    }
}
