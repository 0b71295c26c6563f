namespace Workbench.LinuxCnc;

/// <summary>Tool changes, lengths and radius compensation.</summary>
internal static class Tools
{
    private static Code[] RadiusRows =>
        [
            .. CompensationCodes.Rows().Where(row => row.Name != "G40"),
            ByDiameter("G41.1", Side.Left),
            ByDiameter("G42.1", Side.Right),
        ];

    public static IEnumerable<Code> Rows(AxisWords axes) =>
        [
            MachineCodes.ToolChoice(),
            MachineCodes
                .ToolChange.Before(NeedNoCompensation)
                .Before(
                    (_, machine) =>
                        machine.Setup = machine.Setup with { NextTool = machine.Setup.NextTool ?? machine.Setup.Tool }
                ),
            new(
                "M61",
                Groups.ToolChange,
                "Q",
                "Says that tool Q is in the spindle, without a change.",
                (block, machine) =>
                    machine.Setup = machine.Setup with { Tool = block.NeedWhole('Q', "the tool number") }
            )
            {
                Example = "M61 Q2",
            },
            .. LengthRows(axes).Select(row => row.Before(NeedNoCompensation)),
            CompensationCodes.Off,
            .. RadiusRows.Select(row => row.Before(NeedPlane).Before(NeedNoCompensation)),
        ];

    public static void NeedNoCompensation(Block block, Machine machine)
    {
        if (machine.Setup.Compensation.IsOn)
            throw block.Refuse(
                "NGC012",
                $"{block.Running?.Name ?? "this"} cannot run while radius compensation is on. Give G40 first."
            );
    }

    /// <summary>G10 L1, L10 and L11.</summary>
    public static void Store(Block block, Machine machine, int kind)
    {
        var number = block.NeedWhole('P', "the tool number", 1);
        var offset = kind switch
        {
            1 => block.AxisValues,
            10 => Measured(block, machine.Coordinates),
            _ => Measured(block, machine.Coordinates with { WorkSystem = "G59.3", Shift = default }),
        };
        if (block.HasAny("IJ"))
            block.Warn(
                "NGC013",
                "a tool's front and back angles, I and J, are not kept. They change no path.",
                block.Has('I') ? 'I' : 'J'
            );
        var tool = ToolCodes.Entry(machine, number);
        ToolCodes.Store(
            machine,
            number,
            tool with
            {
                Offset = offset.From(tool.Offset),
                Diameter = 2 * block.Length('R') ?? tool.Diameter,
                NoseRadius = block.Has('R') ? null : tool.NoseRadius,
                Tip = block.Whole('Q', "the tip", 0, 9) ?? tool.Tip,
            }
        );
    }

    private static Code[] LengthRows(AxisWords axes) =>
        [
            ToolCodes.Length,
            ToolCodes.NoLength,
            new("G43.1", Groups.ToolLength, axes.Words, "Sets the tool's offsets on the named axes.", SetOffset)
            {
                Example = "G43.1 Z12.5",
            },
            new(
                "G43.2",
                Groups.ToolLength,
                $"{axes.Words} H",
                "Adds the offsets of tool H, or the axis words, to those in force.",
                AddOffset
            )
            {
                Example = "G43.2 H2",
            },
        ];

    /// <summary>The tool offsets that would give the present point the block's values in some coordinates.</summary>
    private static Target Measured(Block block, Coordinates coordinates)
    {
        var machine = block.Machine;
        var toMachine = coordinates.ToMachine();
        var wanted = block.AxisValues.From(toMachine.Inverse().Apply(machine.Tip));
        return Target.At(machine.Reported - toMachine.Apply(wanted), block.AxisValues.Named);
    }

    private static void SetOffset(Block block, Machine machine) =>
        ToolCodes.SetOffset(machine, block.AxisValues.From(machine.Coordinates.ToolOffset));

    private static void AddOffset(Block block, Machine machine)
    {
        if (block.Has('H') == block.HasAxisWords)
            throw block.Refuse("WRD003", "G43.2 needs either H or axis words. Give one of the two.");
        var more = block.Has('H')
            ? ToolCodes.Entry(machine, block.NeedWhole('H', "the tool number")).Offset
            : block.AxisValues.From(default);
        var sum = machine.Coordinates.ToolOffset + more;
        ToolCodes.SetOffset(machine, sum);
        machine.Mark(new MachineValue("the offset that G43.2 adds up", sum.Z));
    }

    private static Code ByDiameter(string name, Side side) =>
        CompensationCodes.On(name, side, "D L", "half of D; L is a lathe tool's tip", (block, machine) =>
        {
            if (block.Has('L') && machine.Setup.Plane != Plane.ZX)
                throw block.Refuse("NGC014", "a tip, L, counts only in the ZX plane. Give G18, or remove L.", 'L');
            var radius = block.Need('D', "the cutter's diameter") * machine.Setup.Unit / 2;
            CompensationCodes.SwitchOn(machine, side, radius, block.Whole('L', "the tip", 0, 9) ?? 0);
        });

    private static void NeedPlane(Block block, Machine machine)
    {
        if (machine.Setup.Plane == Plane.YZ)
            throw block.Refuse("NGC014", "LinuxCNC has no radius compensation in the YZ plane. Give G17 or G18.");
    }
}
