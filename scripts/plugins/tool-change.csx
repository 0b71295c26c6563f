// A tool-change macro for a router with no changer: M6 lifts, comes to the front, and waits for the operator.
In("grbl")
    .Replace("M6", "Parks, and waits for tool T to be fitted by hand.", (block, machine) =>
    {
        var tool = machine.Setup.NextTool ?? throw block.Refuse("TOL002", "no tool is chosen. Give T before M6.");
        var back = machine.Position;
        machine.SetSpindle(machine.Setup.Spindle with { Turn = Turn.Off });
        machine.Rapid(new(z: -1) { Reference = Reference.Machine });
        machine.Rapid(new(x: -150, y: -175) { Reference = Reference.Machine });
        machine.Message($"Fit tool {tool} and set its Z zero.");
        machine.ChangeTool(tool);
        machine.Rapid(new(back.X, back.Y));
    });
