namespace Workbench.Fanuc;

/// <summary>The mill's axis words. Under G16 the plane's first axis is a radius and its second an angle.</summary>
internal sealed class PolarWords() : AxisWords("X Y Z A B C")
{
    public static Group Group { get; } = new("polar coordinates", Groups.Distance.Rank + 10);

    public static IEnumerable<Code> Rows =>
        [
            new("G15", Group, "", "Ends polar coordinates.", (_, machine) => Switch(machine, null)),
            new(
                "G16",
                Group,
                "",
                "The plane's first axis word is a radius and its second an angle: about the work zero, "
                    + "or about the tool if the radius is under G91.",
                (_, machine) => Switch(machine, new(default, 0))
            ),
        ];

    public static bool IsAngle(Block block, char letter) =>
        letter == block.Machine.Setup.Plane.Second().Letter() && block.Active(Group)?.Name == "G16";

    public override Target Read(Block block)
    {
        var machine = block.Machine;
        var target = base.Read(block);
        if (machine.Registers[Register.Polar] == 0 || block.Active(Groups.OneBlock) is not null)
            return target;
        var plane = machine.Setup.Plane;
        var radius = block.Length(plane.First().Letter());
        var angle = block.Find(plane.Second().Letter());
        if (radius is null && angle is null)
            return target;
        var end = End(machine, radius, angle);
        target.Set(plane.First(), end.X);
        target.Set(plane.Second(), end.Y);
        return target;
    }

    /// <summary>A new radius also sets the pole. An angle alone swings the tool about the old one.</summary>
    private static Point End(Machine machine, double? radius, double? angle)
    {
        var incremental = machine.Setup.Incremental;
        var here = machine.Position.In(machine.Setup.Plane);
        var pole = machine.Recall<Pole>()!;
        var arm = here - pole.Origin;
        var oldAngle = arm.Length < Arcs.SamePoint ? pole.Angle : arm.Angle;
        pole = radius is null
            ? pole with
            {
                Angle = angle!.Value + (incremental ? oldAngle : 0),
            }
            : new(incremental ? here : default, angle ?? oldAngle);
        machine.Remember(pole);
        return pole.Origin + Point.Polar(radius ?? arm.Length, pole.Angle);
    }

    private static void Switch(Machine machine, Pole? pole)
    {
        machine.Remember(pole);
        machine.Registers[Register.Polar] = pole is null ? 0 : 1;
    }

    private sealed record Pole(Point Origin, double Angle);
}
