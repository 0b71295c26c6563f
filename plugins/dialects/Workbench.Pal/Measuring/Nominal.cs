namespace Workbench.Pal;

/// <summary>What a cycle's shape should measure, about its set point. A size of 0 along an axis is not measured.</summary>
/// <param name="Hollow">The length and width between the pocket's walls.</param>
internal sealed record Nominal(Point Center, Point? Hollow, Point? Boss = null)
{
    public bool IsRound { get; init; }

    /// <summary>From the first axis to its length.</summary>
    public double Angle { get; init; }

    /// <summary>The corner radii of a rectangle and of its boss.</summary>
    public (double Hollow, double Boss) Corners { get; init; }

    /// <summary>The radius of the arc that a slot follows.</summary>
    public double? Bend { get; init; }

    public Level BossTop { get; init; } = new(0, true);

    public static Nominal Round(double? radius, double? boss = null) =>
        new(default, radius is { } r ? new(2 * r, 2 * r) : null, boss is { } b ? new(2 * b, 2 * b) : null) { IsRound = true };
}

/// <summary>The walls of a hollow or a boss, as measured at one height, in the shape's own axes.</summary>
/// <param name="Sides">How far out the walls at +Y, -X, -Y and +X stand.</param>
/// <param name="Angles">The degrees by which each is turned.</param>
internal sealed record Walls(double[] Sides, double[] Angles)
{
    private static readonly Point[] Ways = [(0, 1), (-1, 0), (0, -1), (1, 0)];

    public Point Shift => new((Sides[3] - Sides[1]) / 2, (Sides[0] - Sides[2]) / 2);

    public Point Size => new(Sides[3] + Sides[1], Sides[0] + Sides[2]);

    /// <summary>Of the circle through the four points.</summary>
    public double Radius => Ways.Select((way, i) => (way * Sides[i]).DistanceTo(Shift)).Average();

    /// <summary>The radius of each corner of a rectangle, from one touch on its diagonal.</summary>
    public double[] CornerRadii(Site site, Point center, double angle, double nominal, bool isBoss, double height)
    {
        var (probe, depth) = (Probe.Ready(site.Machine), Math.Sqrt(2) - 1);
        if (!isBoss && nominal <= Probe.Ball(site.Machine))
            throw new RefusalException("PAL066", "the probe's ball is too large to measure these corners. Use a smaller one, or QL3.");
        return [.. Enumerable.Range(0, 4).Select(i =>
        {
            var (corner, outward) = (center + (Ways[i] * Sides[i] + Ways[(i + 1) % 4] * Sides[(i + 1) % 4]).Rotated(angle), Ways[i].Rotated(angle + 45));
            return (corner - probe.Wall(site.Machine, corner - outward * (nominal * depth), isBoss ? -outward : outward, height, site.Plane))
                .Dot(outward) / depth;
        })];
    }

    /// <param name="spread">Each side is touched twice, this share of its length apart.</param>
    public static Walls Measure(Site site, Point center, double angle, Point size, bool isBoss, bool goesOver, double height, double spread = 0)
    {
        var (machine, probe, walls) = (site.Machine, Probe.Ready(site.Machine), new Walls(new double[4], new double[4]));
        foreach (var (i, way) in Ways.Index())
        {
            var (reach, outward) = (Math.Abs(way.Dot(size)) / 2, way.Rotated(angle));
            if (reach == 0)
                continue;
            var aside = outward.Left * (Math.Abs(way.Left.Dot(size)) * spread / 2);
            var found = (aside == default ? [aside] : (Point[])[-aside, aside])
                .Select(by => probe.Wall(machine, center + by + outward * reach, isBoss ? -outward : outward, height,
                goesOver || isBoss ? site.Plane : null, isBoss ? null
                    : center + by + outward * Math.Max(0, reach - Probe.Ball(machine) - probe.Least - probe.Over))).ToList();
            walls.Sides[i] = found.Average(point => (point - center).Dot(outward));
            walls.Angles[i] = found.Count > 1 ? Math.IEEERemainder((found[1] - found[0]).Angle - aside.Angle, 360) : 0;
        }
        Calls.Rise(machine, site.Plane);
        return walls;
    }
}
