namespace Workbench.Grbl;

/// <summary>
/// Grbl's motion codes. The path is worked out in doubles, but whether an arc is taken is decided in the firmware's
/// floats.
/// </summary>
internal sealed class GrblMotion(FloatPosition floats)
{
    // The firmware always allows a miss of this many mm.
    private const float LeastArcError = 0.005f;

    // The firmware lets an arc's end miss its circle by this share of the radius.
    private const float ArcErrorShare = 0.001f;

    /// <summary>The firmware takes an arc of fewer radians as a full circle.</summary>
    private const double LeastSweep = 5e-7;

    public IEnumerable<Code> Rows(AxisWords axes) =>
        [
            MotionCodes.Rapid(axes).Before(floats.Follow),
            MotionCodes.Line(axes).Before(floats.Follow).Before(NeedFeed),
            .. ArcCodes.Rows(axes, new()).Select(row => ArcRow(row, axes)),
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
            throw block.Refuse(
                "FED001",
                $"{block.Running!.Name} needs a feed above zero, and none is set. Give F on this line or before it."
            );
    }

    private Code ArcRow(Code row, AxisWords axes) =>
        row with
        {
            RepeatsOn = axes.Words,
            Run = (block, machine) => Arc(block, machine, clockwise: row.Name == "G2"),
        };

    private Code ProbeRow(string name, AxisWords axes, Probing probing)
    {
        var help =
            "Probes until contact is "
            + $"{(probing.Towards ? "made" : "lost")}{(probing.MustTrip ? ", with an alarm if it never is" : "")}.";
        return new(name, Groups.Motion, axes.Words, help, (block, machine) => Probe(block, machine, probing))
        {
            Example = $"{name} Z-10 F50",
        };
    }

    private void Probe(Block block, Machine machine, Probing probing)
    {
        NeedFeed(block, machine);
        OffsetCodes.NeedAxisValues(block);
        if (floats.StaysPut(block))
            throw block
                .Refuse("MOT003", "the probe's target is where it already is. Give a point beyond the surface.")
                .As(GrblError.BadTarget);
        floats.Follow(block, machine);
        machine.Sync();
        machine.Probe(block.Target, probing);
    }

    private void Arc(Block block, Machine machine, bool clockwise)
    {
        NeedFeed(block, machine);
        OffsetCodes.NeedAxisValues(block);
        var plane = machine.Setup.Plane;
        var target = block.Target;
        Axis first = plane.First(),
            second = plane.Second();
        if (!target.Named.Has(first) && !target.Named.Has(second))
            throw block
                .Refuse(
                    "ARC010",
                    $"the arc has no {first} or {second}. Give its end in the {plane} plane, even for a full circle."
                )
                .As(GrblError.NoEndInPlane);
        Point from = machine.Position.In(plane),
            to = machine.Resolve(target).In(plane);
        float x = floats.Travel(block, first),
            y = floats.Travel(block, second);
        var center = block.Has('R')
            ? CenterByRadius(block, from, to, x, y, clockwise)
            : from + CenterOffset(block, first, second, x, y);
        floats.Follow(block, machine);
        if (machine.Setup.FeedMode == FeedMode.InverseTime && machine.Profile.Planner.InverseTimeByChords)
            block.Warn(
                "FED010",
                "this firmware runs an arc in inverse time at F times its number of chords, in mm/min, "
                    + "not in 1/F minutes. Write the arc in G94."
            );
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
        if (floats.StaysPut(block))
            throw block
                .Refuse("ARC003", "an arc by R cannot end where it starts. For a full circle give its centre.", 'R')
                .As(GrblError.BadTarget);
        var radius = floats.Millimetres(block, 'R');
        var chord = from.DistanceTo(to);
        if (4 * radius * radius - x * x - y * y < 0)
        {
            var message =
                $"a radius of {Numbers.Format(Math.Abs(radius))} mm cannot reach an end "
                + $"{Numbers.Format(chord)} mm away. "
                + "Grbl allows nothing for rounding, so give a half circle by its centre.";
            throw block.Refuse("ARC002", message, 'R').As(GrblError.RadiusTooSmall);
        }
        foreach (var letter in "IJK")
            if (block.Has(letter))
                throw block
                    .Refuse("ARC005", "the arc has both a centre and R. Keep one.", letter)
                    .As(GrblError.UnusedWord);
        return chord < Arcs.SamePoint ? from : Arcs.Center(from, to, block.Length('R')!.Value, clockwise);
    }

    private Point CenterOffset(Block block, Axis first, Axis second, float x, float y)
    {
        char one = ArcCodes.CenterWord(first),
            other = ArcCodes.CenterWord(second);
        if (!block.Has(one) && !block.Has(other))
            throw block
                .Refuse("ARC006", $"the arc's centre is missing. Give {one} and {other}, or R.")
                .As(GrblError.NoCenter);
        float i = floats.Millimetres(block, one),
            j = floats.Millimetres(block, other);
        var radius = MathF.Sqrt(i * i + j * j);
        var miss = MathF.Abs(MathF.Sqrt((x - i) * (x - i) + (y - j) * (y - j)) - radius);
        if (miss > Math.Clamp(ArcErrorShare * radius, LeastArcError, 0.5f))
        {
            var message =
                $"the arc's end is {Numbers.Format(miss, 3)} mm off its circle. "
                + $"Check {one} and {other}; they count from the arc's start.";
            throw block.Refuse("ARC001", message, block.Has(one) ? one : other).As(GrblError.BadTarget);
        }
        return new Point(block[one], block[other]) * block.Machine.Setup.Unit;
    }

    private static double Sweep(Block block, Point from, Point to, Point center, bool clockwise)
    {
        var sweep = Arcs.Sweep(from, to, center, clockwise);
        if (Math.Abs(sweep) > double.RadiansToDegrees(LeastSweep))
            return sweep;
        block.Warn("ARC011", "this arc is so short for its radius that Grbl cuts a whole circle. Write it as a line.");
        return sweep + Math.CopySign(360, sweep);
    }
}
