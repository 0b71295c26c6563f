namespace Workbench.ManualGuide;

/// <summary>Where a turning tool works, in the order of the cycles' numbers.</summary>
internal enum Zone
{
    Outer,
    Inner,
    Face,
}

/// <summary>
/// The lathe's plane, seen so that the tool is above the work. Both directions are in Z and the radius.
/// </summary>
internal readonly record struct TurningView(Point Along, Point Up)
{
    /// <summary>1, or -1 if it is a mirror image.</summary>
    public int Sense => Math.Sign(Along.Cross(Up));

    public Point In(Point point) => new(point.Dot(Along), point.Dot(Up));

    public Point Out(Point point) => Along * point.X + Up * point.Y;

    public Contour In(Contour contour) => Map(contour, In);

    public Contour Out(Contour contour) => Map(contour, Out);

    private Contour Map(Contour contour, Func<Point, Point> map)
    {
        var sense = Sense;
        return new(
            contour.Segments.Select(side => new Segment(
                map(side.From),
                map(side.To),
                map(side.Center),
                sense * side.Sweep
            ))
        );
    }
}

internal static class Zones
{
    /// <summary>The axis that the tool cuts along.</summary>
    public static Axis Along(this Zone zone) => zone == Zone.Face ? Axis.X : Axis.Z;

    /// <summary>
    /// The frame that runs the way that a menu says: 1 towards -Z, or -X on the face, and 2 the other way.
    /// </summary>
    public static TurningView Frame(this Zone zone, double menu = 2)
    {
        var way = menu == 1 ? -1 : 1;
        return zone == Zone.Face ? new(new(0, way), new(1, 0)) : new(new(way, 0), new(0, zone == Zone.Outer ? 1 : -1));
    }

    public static string Place(this Zone zone) =>
        zone switch
        {
            Zone.Outer => "outside",
            Zone.Inner => "inside",
            _ => "on the face",
        };
}

/// <summary>Which ways a contour goes within a frame, anywhere along it, by more than rounding would.</summary>
internal static class Headings
{
    private const int Samples = 16;

    public static bool Rises(this Contour contour) => contour.Heads(new(0, 1));

    public static bool Falls(this Contour contour) => contour.Heads(new(0, -1));

    public static bool RunsBack(this Contour contour) => contour.Heads(new(-1, 0));

    private static bool Heads(this Contour contour, Point way) =>
        contour.Segments.Any(side => Headway(side, way) > Chain.Rounding);

    private static double Headway(Segment side, Point way) =>
        Enumerable
            .Range(0, Samples)
            .Sum(i => Math.Max(0, (side.PointAt((i + 1.0) / Samples) - side.PointAt((double)i / Samples)).Dot(way)));
}
