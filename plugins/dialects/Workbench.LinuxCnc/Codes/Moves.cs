namespace Workbench.LinuxCnc;

/// <summary>Lines, arcs and probing.</summary>
internal static class Moves
{
    // A miss above 0.1 % of the radius is allowed only if it is small outright, and no miss may be a hundred times that.
    private static readonly ArcRules Arcs = new()
    {
        Turns = 'P',
        Tolerance = (radius, setup) => Math.Sqrt(2) * (setup.Inches ? 0.0508 : 0.02) is var least ? Math.Clamp(radius / 1000, least, 100 * least) : 0,
        RadiusTolerance = _ => 0.00127,
    };

    public static IEnumerable<Code> Rows(AxisWords axes, AxisWords plain) =>
    [
        MotionCodes.Rapid(axes), MotionCodes.Line(axes), .. ArcCodes.Rows(axes, Arcs), MotionCodes.NoMotion(plain),
        Probe("G38.2", plain, new(Towards: true, MustTrip: true)), Probe("G38.3", plain, new(Towards: true, MustTrip: false)),
        Probe("G38.4", plain, new(Towards: false, MustTrip: true)), Probe("G38.5", plain, new(Towards: false, MustTrip: false)),
    ];

    private static Code Probe(string name, AxisWords axes, Probing probing) => new Code(name, Groups.Motion, axes.Words,
        $"Probes until contact is {(probing.Towards ? "made" : "lost")}{(probing.MustTrip ? "; the machine stops if it never is" : "")}.", (block, machine) =>
        {
            OffsetCodes.NeedAxisValues(block);
            if (machine.Setup.FeedMode != FeedMode.PerMinute)
                throw block.Refuse("NGC001", "a probe needs a feed per minute. Give G94 and F first.");
            if (machine.Resolve(block.Target) == machine.Position)
                throw block.Refuse("NGC002", "the probe's move ends where it starts. Give a point beyond the surface.");
            machine.Probe(block.Target, probing);
            Parameters.StoreProbe(machine);
        })
    { Example = $"{name} Z-10 F50" }.Before(Tools.NeedNoCompensation);
}
