namespace Workbench.Iso;

/// <summary>The rows for tool lengths, and the steps that write to the tool table.</summary>
public static class ToolCodes
{
    /// <summary>G43.</summary>
    public static Code Length { get; } =
        new(
            "G43",
            Groups.ToolLength,
            "H",
            "Applies the offsets of tool H, or else of the tool in the spindle.",
            (block, machine) => Apply(machine, block.Whole('H', "the tool number") ?? machine.Setup.Tool)
        )
        {
            Example = "G43 H1",
        };

    /// <summary>G49.</summary>
    public static Code NoLength { get; } =
        new("G49", Groups.ToolLength, "", "Cancels the tool's offsets.", (_, machine) => SetOffset(machine, default));

    /// <summary>A row of the tool table; an empty one if the table lacks it.</summary>
    public static Tool Entry(Machine machine, int number) => machine.Setup.Tools[number] ?? new();

    /// <param name="sign">-1 for a control's negative length compensation.</param>
    public static void Apply(Machine machine, int number, int sign = 1) =>
        SetOffset(machine, Entry(machine, number).Offset * sign, number);

    /// <param name="number">The table entry that it came from, if any.</param>
    public static void SetOffset(Machine machine, in Position offset, int? number = null) =>
        machine.Coordinates = machine.Coordinates with { ToolOffset = offset, ToolOffsetNumber = number };

    /// <summary>Writes to the tool table, as G10 does. The offset in force stays until it is applied again.</summary>
    public static void Store(Machine machine, int number, Tool tool) =>
        machine.Setup = machine.Setup with { Tools = machine.Setup.Tools.With(number, tool) };
}
