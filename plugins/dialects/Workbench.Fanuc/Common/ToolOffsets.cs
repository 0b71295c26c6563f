using System.Collections.Immutable;

namespace Workbench.Fanuc;

internal enum OffsetPart
{
    X,
    Y,
    Z,
    CutterRadius,
    CutterDiameter,
    NoseRadius,
    Tip,
}

/// <summary>
/// One column of the offset page, in mm. The tool table holds geometry plus wear; the wear is kept beside it.
/// </summary>
internal readonly record struct OffsetField(OffsetPart Part, bool IsWear = false)
{
    /// <summary>The mm in one unit of the number that a program reads or writes.</summary>
    public double Unit(Setup setup) =>
        Part switch
        {
            OffsetPart.Tip => 1,
            OffsetPart.CutterDiameter => setup.Unit / 2,
            OffsetPart.X => Units.OfAxis(setup, Axis.X),
            _ => setup.Unit,
        };

    public double Get(Machine machine, int number)
    {
        var isRadius = Part is OffsetPart.CutterRadius or OffsetPart.CutterDiameter or OffsetPart.NoseRadius;
        if (isRadius && !IsWear && ToolCodes.Entry(machine, number) is { Diameter: null, NoseRadius: null })
        {
            machine.Mark(new MachineDependent($"the size of tool {number}"));
            machine.Warn(
                "CMP001",
                $"the size of tool {number} is not known, and is read as 0. "
                    + $"Set it with --set tools.{number}.diameter=MM, or in the profile."
            );
        }
        return Stored(machine, number);
    }

    public void Set(Machine machine, int number, double value, bool add = false)
    {
        var change = add ? value : value - Stored(machine, number);
        if (IsWear)
            machine.Remember(new Wear(WearTable(machine).SetItem(Key(number), Worn(machine, number) + change)));
        var tool = ToolCodes.Entry(machine, number);
        var total = Total(tool) + change;
        ToolCodes.Store(
            machine,
            number,
            Part switch
            {
                OffsetPart.X => tool with { Offset = tool.Offset with { X = total } },
                OffsetPart.Y => tool with { Offset = tool.Offset with { Y = total } },
                OffsetPart.Z => tool with { Offset = tool.Offset with { Z = total } },
                OffsetPart.NoseRadius => tool with { NoseRadius = total },
                OffsetPart.Tip => tool with { Tip = (int)Math.Round(total) },
                _ => tool with { Diameter = 2 * total },
            }
        );
    }

    private static ImmutableDictionary<(int, OffsetPart), double> WearTable(Machine machine) =>
        machine.Recall<Wear>()?.Values ?? [];

    private double Stored(Machine machine, int number) =>
        IsWear ? Worn(machine, number) : Total(ToolCodes.Entry(machine, number)) - Worn(machine, number);

    private double Worn(Machine machine, int number) => WearTable(machine).GetValueOrDefault(Key(number));

    private (int, OffsetPart) Key(int number) =>
        (number, Part == OffsetPart.CutterDiameter ? OffsetPart.CutterRadius : Part);

    private double Total(Tool tool) =>
        Part switch
        {
            OffsetPart.X => tool.Offset.X,
            OffsetPart.Y => tool.Offset.Y,
            OffsetPart.Z => tool.Offset.Z,
            OffsetPart.NoseRadius => tool.NoseRadius ?? tool.Diameter / 2 ?? 0,
            OffsetPart.Tip => tool.Tip,
            _ => tool.Diameter / 2 ?? 0,
        };

    private sealed record Wear(ImmutableDictionary<(int, OffsetPart), double> Values);
}
