using System.Collections.Immutable;

namespace Workbench.Fanuc;

internal enum OffsetPart { X, Z, CutterRadius, CutterDiameter, NoseRadius, Tip }

/// <summary>One column of the offset page, in mm. The tool table holds geometry plus wear; the wear is kept beside it.</summary>
internal readonly record struct OffsetField(OffsetPart Part, bool IsWear = false)
{
    /// <summary>The mm in one unit of the number that a program reads or writes.</summary>
    public double Unit(Setup setup) => Part switch
    {
        OffsetPart.Tip => 1,
        OffsetPart.CutterDiameter => setup.Unit / 2,
        OffsetPart.X when setup.Diameters => setup.Unit / 2,
        _ => setup.Unit,
    };

    public double Get(Machine machine, int number)
    {
        var (tool, wear) = (ToolCodes.Entry(machine, number), machine.Recall<Wear>()?.Values.GetValueOrDefault(Key(number)) ?? 0);
        if (!IsWear && Part is not (OffsetPart.X or OffsetPart.Z or OffsetPart.Tip) && tool is { Diameter: null, NoseRadius: null })
            machine.Warn("CMP001",
                $"the size of tool {number} is not known, and is read as 0. Set it with --set tools.{number}.diameter=MM, or in the profile.");
        return IsWear ? wear : Total(tool) - wear;
    }

    public void Set(Machine machine, int number, double value, bool add = false)
    {
        var (tool, wear) = (ToolCodes.Entry(machine, number), machine.Recall<Wear>()?.Values ?? []);
        var worn = wear.GetValueOrDefault(Key(number));
        var change = add ? value : value - (IsWear ? worn : Total(tool) - worn);
        if (IsWear)
            machine.Remember(new Wear(wear.SetItem(Key(number), worn + change)));
        var total = Total(tool) + change;
        ToolCodes.Store(machine, number, Part switch
        {
            OffsetPart.X => tool with { Offset = tool.Offset with { X = total } },
            OffsetPart.Z => tool with { Offset = tool.Offset with { Z = total } },
            OffsetPart.NoseRadius => tool with { NoseRadius = total },
            OffsetPart.Tip => tool with { Tip = (int)Math.Round(total) },
            _ => tool with { Diameter = 2 * total },
        });
    }

    private (int, OffsetPart) Key(int number) => (number, Part == OffsetPart.CutterDiameter ? OffsetPart.CutterRadius : Part);

    private double Total(Tool tool) => Part switch
    {
        OffsetPart.X => tool.Offset.X,
        OffsetPart.Z => tool.Offset.Z,
        OffsetPart.NoseRadius => tool.NoseRadius ?? tool.Diameter / 2 ?? 0,
        OffsetPart.Tip => tool.Tip,
        _ => tool.Diameter / 2 ?? 0,
    };

    private sealed record Wear(ImmutableDictionary<(int, OffsetPart), double> Values);
}
