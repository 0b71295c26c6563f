namespace Workbench.Pal;

/// <summary>
/// What a cycle's shape should measure, about its set point. A size of 0 along an axis is not measured.
/// </summary>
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
        new(default, radius is { } r ? new(2 * r, 2 * r) : null, boss is { } b ? new(2 * b, 2 * b) : null)
        {
            IsRound = true,
        };

    /// <summary>Whether a point, from the centre, is sure to lie on the boss.</summary>
    public bool IsOnBoss(Point point) =>
        Boss is { } size
        && point.Length <= Math.Max(size.X, size.Y) / 2
        && Math.Abs(point.Y) <= Math.Max(size.Y, size.X / 2) / 2;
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
    public double[] CornerRadii(Site middle, double nominal, bool isBoss, double height)
    {
        var probe = Probe.Ready(middle.Machine);
        if (!isBoss && nominal <= Probe.Ball(middle.Machine))
            throw new RefusalException(
                "PAL066",
                "the probe's ball is too large to measure these corners. Use a smaller one, or QL3."
            );
        // A rounding lies this share of its radius from the sharp corner.
        var setBack = Math.Sqrt(2) - 1;
        var radii = new double[4];
        for (var i = 0; i < 4; i++)
        {
            var next = (i + 1) % 4;
            var corner = middle.At + (Ways[i] * Sides[i] + Ways[next] * Sides[next]).Rotated(middle.Angle);
            var outward = Ways[i].Rotated(middle.Angle + 45);
            var touch = probe.Wall(
                middle.Machine,
                corner - outward * (nominal * setBack),
                isBoss ? -outward : outward,
                height,
                middle.Plane
            );
            radii[i] = (corner - touch).Dot(outward) / setBack;
        }
        return radii;
    }

    /// <param name="middle">The shape's centre, and the angle of its length.</param>
    /// <param name="goesOver">The probe lifts between the walls of a hollow, since something stands in it.</param>
    /// <param name="spread">Each side is touched twice, this share of its length apart.</param>
    public static Walls Measure(Site middle, Point size, bool isBoss, bool goesOver, double height, double spread = 0)
    {
        var machine = middle.Machine;
        var probe = Probe.Ready(middle.Machine);
        var walls = new Walls(new double[4], new double[4]);
        foreach (var (i, way) in Ways.Index())
        {
            var reach = Math.Abs(way.Dot(size)) / 2;
            var outward = way.Rotated(middle.Angle);
            if (reach == 0)
                continue;
            var aside = outward.Left * (Math.Abs(way.Left.Dot(size)) * spread / 2);
            Point Touch(Point by) =>
                isBoss
                    ? probe.Wall(machine, middle.At + by + outward * reach, -outward, height, middle.Plane)
                    : probe.InnerWall(machine, middle.At + by, outward, reach, height, goesOver ? middle.Plane : null);
            Point[] found = aside == default ? [Touch(aside)] : [Touch(-aside), Touch(aside)];
            walls.Sides[i] = found.Average(point => (point - middle.At).Dot(outward));
            walls.Angles[i] = found is [var first, var second]
                ? Math.IEEERemainder((second - first).Angle - aside.Angle, 360)
                : 0;
        }
        Track.RapidTo(machine, middle.Plane);
        return walls;
    }
}
