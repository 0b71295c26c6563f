namespace Workbench.Fanuc;

/// <summary>
/// An interpolation mode, in which the program moves on a flat X, Y and Z. As a marker it starts the mode, or ends it
/// if it is <see cref="Off"/>; the move after it only changes coordinates, and <see cref="WrapStage"/> drops it.
/// </summary>
/// <param name="Radius">Of the cylinder, negative if Y runs against C; null on the face.</param>
/// <param name="Entry">The programmed position when the mode began.</param>
internal sealed record Wrap(double? Radius, Position Entry, Plane Plane, bool InDegrees = false)
{
    public static Wrap Off { get; } = new(null, default, Plane.ZX);

    /// <summary>The Y of one unit of C.</summary>
    public double Length(Setup setup)
    {
        if (Radius is not { } radius)
            return setup.Unit;
        return InDegrees ? double.DegreesToRadians(radius) : setup.Unit * Math.Sign(radius);
    }

    /// <summary>The real position of a flat one, with C as near as can be to an angle.</summary>
    public Position Real(in Position flat, double near)
    {
        if (Radius is { } radius)
            return flat with { Y = Entry.Y, C = double.RadiansToDegrees(flat.Y / radius) };
        var side = Entry.X < 0 ? -1 : 1;
        var arm = new Point(flat.X, flat.Y) * side;
        // On the axis any angle will do, so C stays.
        var turn = arm.Length < Negligible.Noise ? 0 : Math.IEEERemainder(Entry.C + arm.Angle - near, 360);
        return flat with { X = side * arm.Length, Y = Entry.Y, C = near + turn };
    }
}

/// <summary>Cylindrical and polar interpolation.</summary>
internal static class Wrapping
{
    private static readonly Group Polar = new("polar interpolation", Groups.Compensation.Rank + 10);

    public static IEnumerable<Code> Rows(LatheWords axes, DialectOptions options)
    {
        var isMirrored = options.Flag(
            "cylinderMirrored",
            true,
            "Under G7.1, arcs and G41/G42 are seen with Z to the right and C up, not with C as the Y of G19."
        );
        var sense = isMirrored ? -1 : 1;
        return
        [
            new Code(
                "G7.1",
                Groups.OneBlock,
                "C H",
                "Cylindrical interpolation: Z and C span the unrolled cylinder.",
                Cylinder
            )
            {
                Example = "G7.1 C19.1",
            }.Where(("C", "the cylinder's radius; 0 ends the mode"), ("H", "the same")),
            new(
                "G12.1",
                Polar,
                "",
                "Polar interpolation: X and C are Cartesian on the face. X stays a diameter, and C is a plain length.",
                Face
            ),
            new("G13.1", Polar, "", "Ends polar interpolation.", EndFace),
        ];

        void Face(Block block, Machine machine)
        {
            if (axes.HasY && Math.Abs(machine.Position.Y) > Negligible.Micron)
                throw block.Refuse("FAN064", "G12.1 needs the tool in the plane of the centre line. Move to Y0 first.");
            RefuseMove(block);
            Start(block, new(null, machine.Position, Plane.ZX));
        }

        void EndFace(Block block, Machine machine)
        {
            if (machine.Is(LatheState.Wrapped))
                RefuseMove(block);
            End(block, machine);
        }

        void Cylinder(Block block, Machine machine)
        {
            if (
                Family.OneOf(block, "the cylinder's radius, C and H", block.Length('C'), block.Length('H'))
                is not (>= 0 and var radius)
            )
                throw block.Refuse("FAN042", "G7.1 needs C, the cylinder's radius, or C0 to end. Give one of the two.");
            if (radius == 0)
                End(block, machine);
            else
                Start(block, new(sense * radius, machine.Position, machine.Setup.Plane, axes.CylinderInDegrees));
        }
    }

    public static void Forbid(Block block, Machine machine)
    {
        if (machine.Is(LatheState.Wrapped))
            throw block.Refuse("FAN056", $"{block.Running?.Name} cannot run under G7.1 or G12.1. End that mode first.");
    }

    private static void RefuseMove(Block block)
    {
        if (block.HasAxisWords)
            throw block.Refuse(
                "FAN065",
                $"{block.Running!.Name} needs a block of its own. Put the move on another line."
            );
    }

    private static void Start(Block block, Wrap wrap)
    {
        Forbid(block, block.Machine);
        block.Machine.Set(LatheState.CAxis, true);
        Switch(block, wrap, Target.Along(Axis.Y, double.DegreesToRadians(wrap.Entry.C) * (wrap.Radius ?? 0)));
        block.Select(wrap.Radius is null ? "G17" : "G19");
    }

    private static void End(Block block, Machine machine)
    {
        if (machine.Recall<Wrap>() is not { } wrap)
            return;
        Switch(block, Wrap.Off, Target.At(wrap.Real(machine.Position, wrap.Entry.C), Axes.X | Axes.Y | Axes.C));
        block.Select($"G{17 + (int)wrap.Plane}");
    }

    private static void Switch(Block block, Wrap wrap, in Target coordinates)
    {
        var machine = block.Machine;
        var on = !ReferenceEquals(wrap, Wrap.Off);
        if (machine.Setup.Compensation.IsOn)
            throw block.Refuse(
                "FAN031",
                $"{block.Running!.Name} cannot be switched while compensation is on. Give G40 first."
            );
        machine.Mark(wrap);
        machine.Rapid(coordinates);
        machine.Remember(on ? wrap : null);
        machine.Set(LatheState.Wrapped, on);
    }
}
