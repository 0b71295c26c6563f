namespace Workbench.Milling;

/// <summary>Clears a layer on loops that each take a thin bite, and then peels off what they could not reach.</summary>
internal sealed class Trochoid(
    Carver cutter,
    CycleArguments call,
    Reach reach,
    double diameter,
    Shape hubs,
    double radius
)
{
    // A ring this near to the wall is the wall's own, although offsets round a little.
    private const double OnWall = 0.002;

    // A link along the very edge of the area must count as inside it, although offsets round a little.
    private const double EdgePlay = 0.0008;

    private readonly double step = call["stepOver"] * diameter;
    private readonly int way = cutter.WallOnRight(call) ? 1 : -1;

    /// <summary>The centre of the last loop.</summary>
    private Point hub;

    public double Radius => radius;

    /// <summary>The paths of the loops' centres.</summary>
    public IEnumerable<Contour> Spines =>
        new Mill(cutter.Machine) { Diameter = 2 * radius + diameter / 2, StepOver = 0.5 }.Rings(hubs);

    private Shape Roomy => field ??= hubs.Offset(EdgePlay);

    /// <summary>The largest loops that fit, up to the radius asked for; null if there is room for none.</summary>
    public static Trochoid? Fit(Carver cutter, CycleArguments call, Reach reach, double diameter)
    {
        var area = reach.Layer.IsClosed ? reach.Centers : reach.Centers & reach.Layer.Material.Offset(diameter);
        // Every part of the area must have room for them, or it would be slotted.
        var fits = 0.0;
        var fails = call["loopRadius"] / cutter.Scale + 0.02;
        for (var radius = fails; fails - fits > 0.01; radius = (fits + fails) / 2)
        {
            if (area.Parts.Any(part => part.Offset(-radius).IsEmpty))
                fails = radius;
            else
                fits = radius;
        }
        return fits < 0.02 + 0.02 * diameter
            ? null
            : new(cutter, call, reach, diameter, area.Offset(0.02 - fits), fits - 0.02);
    }

    public bool Holds(Segment link) => Roomy.Holds(link);

    /// <summary>Passes a step apart, from the swept area out into the corners and narrows.</summary>
    public IEnumerable<Contour> Leftovers(bool wallPass)
    {
        var left = reach.Centers.Offset(1) - hubs.Offset(radius - Math.Min(step, radius) / 2);
        var rings = new Mill(cutter.Machine) { Diameter = diameter, StepOver = Math.Min(0.5, call["stepOver"]) }.Rings(
            reach.Centers
        );
        var unswept = reach.Centers.Offset(1) - hubs.Offset(radius + 0.01);
        return reach.Useful(rings.SelectMany(Needed));

        IEnumerable<Contour> Needed(Contour ring)
        {
            var isAlongWall = reach.Centers.DistanceTo(ring.Start) <= OnWall;
            if (!isAlongWall)
                return left.Clip(ring);
            return wallPass ? [ring] : unswept.Clip(ring);
        }
    }

    /// <param name="opens">The tool has just come down at the spine's start, and spirals out first.</param>
    public void Cut(Contour spine, bool opens, double feed)
    {
        var done = new List<Point>();
        if (opens)
            Spiral(spine.Start, feed);
        else
            spine = Contour.Through(hub, spine.Start).Then(spine);
        var count = Math.Max(1, Math.Ceiling(spine.Length / step));
        hub = spine.Start;
        for (var i = 1; i <= count; i++)
        {
            var stretch = spine.Part(spine.Length * (i - 1) / count, spine.Length * i / count);
            var ahead = stretch.End - hub is { Length: > Negligible.Drift } chord ? chord.Unit : new(1, 0);
            hub = stretch.End;
            // A thin spine comes back on itself.
            if (done.Exists(earlier => earlier.DistanceTo(hub) < 0.6 * spine.Length / count))
            {
                cutter.LineTo(stretch.Start, feed);
                cutter.Follow(stretch, feed: feed);
                continue;
            }
            done.Add(hub);
            var bite = Segment.Arc(hub, radius, ahead.Angle - 90 * way, 180 * way);
            // Each line stays within the loop before it or within its own.
            if (!reach.Holds(new(cutter.At, bite.From)))
                cutter.LineTo(stretch.Start, feed);
            cutter.LineTo(bite.From, feed);
            cutter.Follow(bite, cutter.Z, feed);
            Return(new(bite.To, bite.From, hub, bite.Sweep), feed);
        }
        cutter.LineTo(hub, feed);
    }

    private void Spiral(Point center, double feed)
    {
        cutter.LineTo(center);
        var halves = 2 * Math.Ceiling(radius / step);
        for (var i = 1; i <= halves; i++)
        {
            var end = center + new Point((i % 2 == 0 ? 1 : -1) * radius * i / halves, 0);
            cutter.Follow(new(cutter.At, end, (cutter.At + end) / 2, 180 * way), cutter.Z, feed);
        }
        cutter.Follow(Segment.Arc(center, radius, 0, 360 * way), cutter.Z, feed);
    }

    private void Return(Segment idle, double feed)
    {
        var level = cutter.Z;
        var flat = Math.Min(0.5, call["liftGap"] / idle.Length);
        var lift =
            call["returnFeed"] > 0
                ? Math.Min(call["lift"], idle.Length * (0.5 - flat) * double.TanPi(call["liftAngle"] / 180))
                : 0;
        feed = call["returnFeed"] > 0 ? call["returnFeed"] : feed;
        if (lift < 0.01)
        {
            cutter.Follow(idle, level, feed);
            return;
        }
        foreach (
            var (from, to, z) in new[]
            {
                (0, flat, level),
                (flat, 0.5, level + lift),
                (0.5, 1 - flat, level),
                (1 - flat, 1, level),
            }
        )
            cutter.Follow(idle.Part(from, to), z, feed);
    }
}
