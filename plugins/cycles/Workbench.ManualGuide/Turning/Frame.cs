namespace Workbench.ManualGuide;

/// <summary>Where a turning tool works, in the order of the cycles' numbers.</summary>
internal enum Zone { Outer, Inner, Face }

/// <summary>The lathe's plane, seen so that the tool is above the work. Both directions are in Z and the radius.</summary>
internal readonly record struct Frame(Point Along, Point Up)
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
        return new(contour.Segments.Select(side => new Segment(map(side.From), map(side.To), map(side.Center), sense * side.Sweep)));
    }
}

internal static class Zones
{
    /// <param name="way">1 if the tool moves towards +Z, or +X on the face; else -1.</param>
    public static Frame Frame(this Zone zone, int way) =>
        zone == Zone.Face ? new(new(0, way), new(1, 0)) : new(new(way, 0), new(0, zone == Zone.Outer ? 1 : -1));

    public static string Place(this Zone zone) => zone switch { Zone.Outer => "outside", Zone.Inner => "inside", _ => "on the face" };

    /// <summary>Whether it anywhere loses height.</summary>
    public static bool Falls(this Contour contour) => contour.Heads(new(0, -1));

    /// <summary>Whether any stretch of it makes way in a direction, by more than rounding would.</summary>
    public static bool Heads(this Contour contour, Point way) =>
        contour.Segments.Any(side => Enumerable.Range(0, 16).Sum(i =>
            Math.Max(0, (side.PointAt((i + 1) / 16.0) - side.PointAt(i / 16.0)).Dot(way))) > Chain.Rounding);
}
