namespace Workbench.Grbl;

/// <summary>
/// Grbl's motion codes. The path is worked out in doubles, but whether an arc is taken is decided in the firmware's 32-bit floats,
/// for which the machine's registers follow its X, Y and Z.
/// </summary>
internal sealed class GrblMotion(GrblReader reader)
{
    public IEnumerable<Code> Rows(AxisWords axes) =>
    [
        MotionCodes.Rapid(axes).Before(Follow),
        MotionCodes.Line(axes).Before(Follow).Before(NeedFeed),
        .. ArcCodes.Rows(axes, new()).Select(
            row => row with { Words = $"{axes.Words} I J K R", RepeatsOn = axes.Words, Run = (block, machine) => Arc(block, machine, row.Name == "G2") }),
        ProbeRow("G38.2", axes, new(Towards: true, MustTrip: true)),
        ProbeRow("G38.3", axes, new(Towards: true, MustTrip: false)),
        ProbeRow("G38.4", axes, new(Towards: false, MustTrip: true)),
        ProbeRow("G38.5", axes, new(Towards: false, MustTrip: false)),
        MotionCodes.NoMotion(axes),
        MotionCodes.MachineCoordinates,
    ];

    // Even a bare G1 needs a feed.
    private static void NeedFeed(Block block, Machine machine)
    {
        if (machine.Feed == 0)
            throw block.Refuse("FED001", $"{block.Running!.Name} needs a feed above zero, and none is set. Give F on this line or before it.");
    }

    private Code ProbeRow(string name, AxisWords axes, Probing probing) => new(name, Groups.Motion, axes.Words,
        $"Probes until contact is {(probing.Towards ? "made" : "lost")}{(probing.MustTrip ? ", with an alarm if it never is" : "")}.", (block, machine) =>
        {
            NeedFeed(block, machine);
            OffsetCodes.NeedAxisValues(block);
            if (StaysPut(block))
                throw block.Refuse("MOT003", "the probe's target is where it already is. Give a point beyond the surface.").As(33);
            Follow(block, machine);
            machine.Sync();
            machine.Probe(block.Target, probing);
        })
    { Example = $"{name} Z-10 F50" };

    private void Arc(Block block, Machine machine, bool clockwise)
    {
        NeedFeed(block, machine);
        OffsetCodes.NeedAxisValues(block);
        var (plane, target) = (machine.Setup.Plane, block.Target);
        Axis first = plane.First(), second = plane.Second();
        if (!target.Named.Has(first) && !target.Named.Has(second))
            throw block.Refuse("ARC010", $"the arc has no {first} or {second}. Give its end in the {plane} plane, even for a full circle.").As(32);
        Point from = machine.Position.In(plane), to = machine.Resolve(target).In(plane);
        float x = End(block, first) - Start(machine, first), y = End(block, second) - Start(machine, second);
        var center = block.Has('R') ? CenterByRadius(block, from, to, x, y, clockwise) : from + CenterOffset(block, first, second, x, y);
        Follow(block, machine);
        if (machine.Setup.FeedMode == FeedMode.InverseTime && machine.Profile.Planner.InverseTimeByChords)
            block.Warn("FED010",
                "this firmware runs an arc in inverse time at F times its number of chords, in mm/min, not in 1/F minutes. Write the arc in G94.");
        if (from.DistanceTo(center) > Arcs.SamePoint)
        {
            machine.Arc(target, center, Sweep(block, from, to, center, clockwise));
            return;
        }
        block.Warn("ARC007", "this arc has no radius, so Grbl cuts straight to its end. Check its centre.");
        machine.Line(target);
    }

    private Point CenterByRadius(Block block, Point from, Point to, float x, float y, bool clockwise)
    {
        if (StaysPut(block))
            throw block.Refuse("ARC003", "an arc by R cannot end where it starts. For a full circle give its centre.", 'R').As(33);
        var radius = Millimetres(block, 'R');
        if (4 * radius * radius - x * x - y * y < 0)
            throw block.Refuse("ARC002",
                $"a radius of {Numbers.Format(Math.Abs(radius))} mm cannot reach an end {Numbers.Format(from.DistanceTo(to))} mm away. "
                + "Grbl allows nothing for rounding, so give a half circle by its centre.", 'R').As(34);
        if ("IJK".FirstOrDefault(block.Has) is not '\0' and var letter)
            throw block.Refuse("ARC005", "the arc has both a centre and R. Keep one.", letter).As(36);
        return from.DistanceTo(to) < Arcs.SamePoint ? from : Arcs.Center(from, to, block.Length('R')!.Value, clockwise);
    }

    private Point CenterOffset(Block block, Axis first, Axis second, float x, float y)
    {
        char one = ArcCodes.CenterWord(first), other = ArcCodes.CenterWord(second);
        if (!block.Has(one) && !block.Has(other))
            throw block.Refuse("ARC006", $"the arc's centre is missing. Give {one} and {other}, or R.").As(35);
        float i = Millimetres(block, one), j = Millimetres(block, other), radius = MathF.Sqrt(i * i + j * j);
        var miss = MathF.Abs(MathF.Sqrt((x - i) * (x - i) + (y - j) * (y - j)) - radius);
        return miss > 0.005f && (miss > 0.5f || miss > 0.001f * radius)
            ? throw block.Refuse("ARC001", $"the arc's end is {Numbers.Format(miss, 3)} mm off its circle. Check {one} and {other}; "
            + "they count from the arc's start.", block.Has(one) ? one : other).As(33)
            : new Point(block[one], block[other]) * block.Machine.Setup.Unit;
    }

    // The firmware takes any arc of less than this angle as a full circle.
    private static double Sweep(Block block, Point from, Point to, Point center, bool clockwise)
    {
        var sweep = Arcs.Sweep(from, to, center, clockwise);
        if (Math.Abs(sweep) > double.RadiansToDegrees(5e-7))
            return sweep;
        block.Warn("ARC011", "this arc is so short for its radius that Grbl cuts a whole circle. Write it as a line.");
        return sweep + Math.CopySign(360, sweep);
    }

    private void Follow(Block block, Machine machine)
    {
        for (var axis = Axis.X; axis <= Axis.Z; axis++)
            if (block.Has(axis.Letter()))
                machine.Registers[(int)axis] = End(block, axis);
    }

    private bool StaysPut(Block block)
    {
        foreach (var axis in Axes.Xyz)
            if (End(block, axis) != Start(block.Machine, axis))
                return false;
        return block.Machine.Resolve(block.Target).A == block.Machine.Position.A;
    }

    // A move that was not followed, such as G28, leaves the register stale.
    private static float Start(Machine machine, Axis axis) =>
        machine.Tip[axis] + machine.Coordinates.ToolOffset[axis] is var exact && Math.Abs(machine.Registers[(int)axis] - exact) <= 1e-5 * (10 + Math.Abs(exact))
            ? (float)machine.Registers[(int)axis]
            : (float)exact;

    private float End(Block block, Axis axis)
    {
        var machine = block.Machine;
        if (!block.Has(axis.Letter()))
            return Start(machine, axis);
        var value = Millimetres(block, axis.Letter());
        if (block.InMachineCoordinates)
            return value;
        return machine.Setup.Incremental ? value + Start(machine, axis)
            : value + (float)(machine.Tip[axis] - machine.Position[axis]) + (float)machine.Coordinates.ToolOffset[axis];
    }

    private float Millimetres(Block block, char letter) => reader.Single(block, letter) * (block.Machine.Setup.Inches ? 25.4f : 1);
}
