namespace Workbench.Iso;

/// <summary>The rows for the spindle, tools, outputs and stops.</summary>
public static class MachineCodes
{
    /// <summary>S, M3, M4 and M5. A speed in the block that starts the spindle makes one event, not two.</summary>
    public static IEnumerable<Code> Spindle =>
        [
            SpeedRow,
            SpindleRow("M3", Turn.Clockwise),
            SpindleRow("M4", Turn.CounterClockwise),
            SpindleRow("M5", Turn.Off),
        ];

    private static Code SpeedRow => new("S", Groups.Word, "", "The spindle speed.", (block, machine) =>
        {
            if (block.Steps.InGroup(Groups.Spindle) is null)
                machine.SetSpindle(WithSpeed(block));
        }) { Example = "S12000 M3" };

    /// <summary>M7.</summary>
    public static Code Mist => Output("M7", Outputs.Mist, on: true) with { Group = Groups.Coolant };

    /// <summary>M8.</summary>
    public static Code Flood => Output("M8", Outputs.Flood, on: true) with { Group = Groups.Coolant };

    /// <summary>M9.</summary>
    public static Code CoolantOff =>
        new("M9", Groups.Coolant, "", "Switches the coolant off.", (_, machine) => SwitchCoolantOff(machine));

    /// <summary>M0.</summary>
    public static Code Stop =>
        new("M0", Groups.Stop, "", "Stops until the operator goes on.", (_, machine) => machine.Pause());

    /// <summary>M1.</summary>
    public static Code OptionalStop =>
        new("M1", Groups.Stop, "", "Stops if the operator has asked for optional stops.", (_, machine) =>
            machine.Pause(optional: true)
        );

    /// <summary>M6, which loads the tool that T chose and shows the operator the block's comment.</summary>
    public static Code ToolChange =>
        new("M6", Groups.ToolChange, "", "Stops the spindle and changes to the tool that T chose.", (block, machine) =>
        {
            var tool = machine.Setup.NextTool
                ?? throw block.Refuse("TOL002", "no tool is chosen for this change. Give T on this line or before it.");
            StopSpindle(machine);
            machine.ChangeTool(tool, block.Comment);
        }) { Example = "T1 M6" };

    /// <summary>T.</summary>
    public static Code ToolChoice(int first = 0, int last = int.MaxValue) =>
        new("T", Groups.Word, "", "Chooses the tool for the next change.", (block, machine) =>
            machine.Setup = machine.Setup with { NextTool = block.NeedWhole('T', "the tool number", first, last) }
        )
        {
            Example = "T1 M6",
        };

    public static Code SpindleRow(string name, Turn turn) =>
        new(
            name,
            Groups.Spindle,
            "",
            turn switch
            {
                Turn.Clockwise => "Starts the spindle clockwise.",
                Turn.CounterClockwise => "Starts the spindle counter-clockwise.",
                _ => "Stops the spindle.",
            },
            (block, machine) => machine.SetSpindle(WithSpeed(block) with { Turn = turn })
        );

    public static Code Output(string name, string output, bool on) =>
        new(name, Groups.Output, "", $"Switches {output} {(on ? "on" : "off")}.", (_, machine) =>
            machine.SetOutput(output, on)
        );

    /// <summary>M2 and M30.</summary>
    /// <param name="modes">The codes that the controller selects at the end.</param>
    public static IEnumerable<Code> Ends(string modes = "")
    {
        Code Row(string name) =>
            new(
                name,
                Groups.Stop,
                "",
                "Ends the program, and switches the spindle and the coolant off.",
                (block, machine) =>
                {
                    StopSpindle(machine);
                    SwitchCoolantOff(machine);
                    block.Select(modes);
                    machine.End();
                }
            );
        return [Row("M2"), Row("M30")];
    }

    public static void StopSpindle(IMachine machine) =>
        machine.SetSpindle(machine.Setup.Spindle with { Turn = Turn.Off });

    /// <summary>Stops the spindle at the angle that R gives, or at 0.</summary>
    public static void OrientSpindle(Block block, Machine machine) => machine.OrientSpindle(block['R']);

    public static void SwitchCoolantOff(IMachine machine)
    {
        machine.SetOutput(Outputs.Mist, false);
        machine.SetOutput(Outputs.Flood, false);
    }

    /// <summary>The spindle with the block's S: rpm, or m/min or ft/min under a constant surface speed.</summary>
    public static Spindle WithSpeed(Block block)
    {
        var setup = block.Machine.Setup;
        if (!block.Has('S') || (block.Steps.Taken & Row.Bit('S')) != 0)
            return setup.Spindle;
        var speed = block.NeedNotNegative('S', "the spindle speed");
        return setup.Spindle.SurfaceSpeed is null
            ? setup.Spindle with
            {
                Rpm = speed,
            }
            : setup.Spindle with
            {
                SurfaceSpeed = speed * setup.SurfaceUnit,
            };
    }
}
