namespace Workbench.Fanuc;

/// <summary>The mill's axis words. Under G16 the plane's first axis is a radius and its second an angle.</summary>
internal sealed class PolarWords() : AxisWords("X Y Z A B C")
{
    public static Group Group { get; } = new("polar coordinates", Groups.Distance.Rank + 10);

    public static IEnumerable<Code> Rows =>
    [
        new("G15", Group, "", "Ends polar coordinates.", (_, machine) => Switch(machine, null)),
        new("G16", Group, "",
            "The plane's first axis word is a radius and its second an angle: about the work zero, or about the tool if the radius is under G91.",
            (_, machine) => Switch(machine, new(default, 0))),
    ];

    public static bool IsAngle(Block block, char letter) => letter == block.Machine.Setup.Plane.Second().Letter() && block.Active(Group)?.Name == "G16";

    public override Target Read(Block block)
    {
        var (machine, target) = (block.Machine, base.Read(block));
        if (machine.Registers[Register.Geometry] == 0 || block.Active(Groups.OneBlock) is not null)
            return target;
        var (plane, incremental, pole) = (machine.Setup.Plane, machine.Setup.Incremental, machine.Recall<Pole>()!);
        var (radius, angle, here) = (block.Length(plane.First().Letter()), block.Find(plane.Second().Letter()), machine.Position.In(plane));
        if (radius is null && angle is null)
            return target;
        var arm = here - pole.Origin;
        var old = arm.Length < Arcs.SamePoint ? pole.Angle : arm.Angle;
        pole = new(radius is null ? pole.Origin : incremental ? here : default, incremental && radius is null ? old + angle!.Value : angle ?? old);
        machine.Remember(pole);
        var end = pole.Origin + Point.Polar(radius ?? arm.Length, pole.Angle);
        target.Set(plane.First(), end.X);
        target.Set(plane.Second(), end.Y);
        return target;
    }

    private static void Switch(Machine machine, Pole? pole)
    {
        machine.Remember(pole);
        machine.Registers[Register.Geometry] = pole is null ? 0 : 1;
    }

    private sealed record Pole(Point Origin, double Angle);
}
