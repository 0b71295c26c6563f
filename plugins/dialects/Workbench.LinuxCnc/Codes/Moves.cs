namespace Workbench.LinuxCnc;

/// <summary>Lines, arcs and probing.</summary>
internal static class Moves
{
    // LinuxCNC lets an arc's radius fall short by 0.00005 inch.
    private const double RadiusSlack = 0.00127;

    private static readonly ArcRules Arcs = new()
    {
        Turns = 'P',
        Tolerance = ArcTolerance,
        RadiusTolerance = _ => RadiusSlack,
    };

    public static IEnumerable<Code> Rows(AxisWords axes, AxisWords plain) =>
        [
            MotionCodes.Rapid(axes),
            MotionCodes.Line(axes),
            .. ArcCodes.Rows(axes, Arcs),
            MotionCodes.NoMotion(plain),
            ProbeRow("G38.2", plain, new(Towards: true, MustTrip: true)),
            ProbeRow("G38.3", plain, new(Towards: true, MustTrip: false)),
            ProbeRow("G38.4", plain, new(Towards: false, MustTrip: true)),
            ProbeRow("G38.5", plain, new(Towards: false, MustTrip: false)),
        ];

    // A miss above 0.1 % of the radius is allowed only if it is small outright, and no miss may be a hundred times
    // that.
    private static double ArcTolerance(double radius, Setup setup)
    {
        var small = Math.Sqrt(2) * (setup.Inches ? 0.0508 : 0.02);
        return Math.Clamp(radius / 1000, small, 100 * small);
    }

    private static Code ProbeRow(string name, AxisWords axes, Probing probing)
    {
        var help =
            "Probes until contact is "
            + $"{(probing.Towards ? "made" : "lost")}{(probing.MustTrip ? "; the machine stops if it never is" : "")}.";
        return new(name, Groups.Motion, axes.Words, help, (block, machine) => Probe(block, machine, probing))
        {
            Example = $"{name} Z-10 F50",
        };
    }

    private static void Probe(Block block, Machine machine, Probing probing)
    {
        Tools.NeedNoCompensation(block, machine);
        OffsetCodes.NeedAxisValues(block);
        if (machine.Setup.FeedMode != FeedMode.PerMinute)
            throw block.Refuse("NGC001", "a probe needs a feed per minute. Give G94 and F first.");
        if (machine.Resolve(block.Target) == machine.Position)
            throw block.Refuse("NGC002", "the probe's move ends where it starts. Give a point beyond the surface.");
        machine.Probe(block.Target, probing);
        Parameters.StoreProbe(machine);
    }
}
