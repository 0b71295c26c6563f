namespace Workbench.Armote;

/// <summary>Armote never rapids on a slant: it lifts before it crosses, and crosses before it sinks.</summary>
internal static class SplitRapid
{
    public static Code Row(AxisWords axes) =>
        new(
            "G0",
            Groups.Motion,
            axes.Words,
            "Rapid move, split in two: going up, Z first; going down, Z last.",
            (block, machine) => Move(machine, block.Target)
        )
        {
            Example = "G0 X10 Y20 Z2",
        };

    public static void Move(Machine machine, in Target target)
    {
        var height = target.Only(Axes.Z);
        var across = target.Only(~Axes.Z);
        var rising = machine.Resolve(target).Z > machine.Position.Z;
        foreach (var part in rising ? (ReadOnlySpan<Target>)[height, across] : [across, height])
            if (part.Named != Axes.None)
                machine.Rapid(part);
    }
}
