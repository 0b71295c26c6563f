using System.Runtime.CompilerServices;

namespace Workbench.Stock;

/// <summary>A convex shape in a lathe's plane: X of each corner is along the spindle, and Y is the radius.</summary>
internal sealed class Outline(IEnumerable<Vector2> points)
{
    private const float Far = 300;
    private static readonly ConditionalWeakTable<Cutter, Outline> Known = [];

    public Vector2[] Corners { get; } = Hull(points);

    /// <summary>A tool about its imaginary tip.</summary>
    public static Outline Of(Cutter cutter) => Known.GetValue(cutter,
        made => new(made.Radius > 0 ? Spinning(made) : made.Tool.Width is { } width ? Blade(made.Tool, (float)width) : Insert(made.Tool)));

    /// <summary>The holder, which starts the tool's stick-out behind its tip; null if that is not known.</summary>
    public static Outline? Holder(Cutter cutter)
    {
        if (cutter.Tool is not { Stickout: { } stickout, Holder: { } size })
            return null;
        var tip = Tip(cutter.Tool.Tip);
        // An outside tool is held from above; a drill or a boring bar from the tailstock's side.
        var (back, middle) = tip.Y < 0 ? (Vector2.UnitY, new Vector2(-tip.X * (float)(cutter.Tool.Width / 2 ?? size / 2), 0)) : (Vector2.UnitX, Vector2.Zero);
        var side = new Vector2(back.Y, back.X) * (float)size / 2;
        return new(((float[])[(float)stickout, Far]).SelectMany(along => new[] { middle + back * along - side, middle + back * along + side }));
    }

    public Outline Swept(Vector2 from, Vector2 to) => new(Corners.Select(corner => corner + from).Concat(Corners.Select(corner => corner + to)));

    /// <summary>The radii that it covers at a place along the spindle.</summary>
    public bool Cross(float along, out float low, out float high)
    {
        (low, high) = (float.PositiveInfinity, float.NegativeInfinity);
        for (var i = 0; i < Corners.Length; i++)
        {
            Vector2 a = Corners[i], b = Corners[i + 1 < Corners.Length ? i + 1 : 0];
            if (a.X <= along == b.X <= along)
                continue;
            var radius = a.Y + (b.Y - a.Y) * (along - a.X) / (b.X - a.X);
            (low, high) = (Math.Min(low, radius), Math.Max(high, radius));
        }

        return low < high;
    }

    /// <summary>From the nose's centre towards the imaginary tip.</summary>
    private static Vector2 Tip(int tip) => new(tip is 1 or 4 or 5 ? 1 : tip is 2 or 3 or 7 ? -1 : 0, tip is 1 or 2 or 6 ? 1 : tip is 3 or 4 or 8 ? -1 : 0);

    private static IEnumerable<Vector2> Spinning(Cutter cutter) => Enumerable.Range(-16, 33).Select(i => cutter.Radius * float.SinPi(i / 32f))
        .SelectMany(aside => new Vector2[] { new(cutter.HeightAt(Math.Abs(aside)), aside), new(Far, aside) })
        .Select(point => cutter.Tool.Tip == 8 ? new(point.Y, point.X) : point);

    private static IEnumerable<Vector2> Blade(Tool tool, float width)
    {
        var tip = Tip(tool.Tip);
        // A face-grooving blade points along the spindle; a blade with a centred tip is measured at its middle.
        var (back, across) = tip.Y == 0 ? (-tip, Vector2.UnitY) : (new Vector2(0, -tip.Y), Vector2.UnitX);
        var (middle, nose) = (tip.Y == 0 ? Vector2.Zero : across * -tip.X * width / 2, Math.Min((float)(tool.NoseRadius ?? 0), width / 2));
        return ((float[])[-1, 1]).SelectMany(
            side => Circle(middle + across * side * (width / 2 - nose) + back * nose, nose).Append(middle + across * side * width / 2 + back * Far));
    }

    private static IEnumerable<Vector2> Insert(Tool tool)
    {
        var (tip, nose, straight) = (Tip(tool.Tip), (float)(tool.NoseRadius ?? 0), tool.Tip >= 5);
        // The angles are those of tip 3, from +Z; the other corners are its mirror images.
        var (included, lead) = (tool.Angle ?? (straight ? 60 : 35), 180 - (tool.Approach ?? 91));
        var (first, second) = straight ? (new Point(-tip.X, -tip.Y).Angle + included / 2, new Point(-tip.X, -tip.Y).Angle - included / 2)
            : (lead, lead - included);
        Vector2 Edge(double degrees) => new Vector2((float)Point.Polar(Far, degrees).X, (float)Point.Polar(Far, degrees).Y) * (straight ? Vector2.One : -tip);
        return new[] { Vector2.Zero, Edge(first), Edge(second) }.SelectMany(along => Circle(along - tip * nose, nose));
    }

    private static IEnumerable<Vector2> Circle(Vector2 center, float radius) =>
        Enumerable.Range(0, radius > 0 ? 48 : 1).Select(i => center + radius * new Vector2(float.CosPi(i / 24f), float.SinPi(i / 24f)));

    private static Vector2[] Hull(IEnumerable<Vector2> points)
    {
        var (sorted, hull) = (points.OrderBy(point => point.X).ThenBy(point => point.Y).ToList(), new List<Vector2>());
        for (var half = 0; half < 2; half++, sorted.Reverse())
        {
            var start = hull.Count;
            foreach (var point in sorted)
            {
                while (hull.Count >= start + 2
                    && ((double)hull[^1].X - hull[^2].X) * (point.Y - hull[^2].Y) <= ((double)hull[^1].Y - hull[^2].Y) * (point.X - hull[^2].X))
                    hull.RemoveAt(hull.Count - 1);
                hull.Add(point);
            }

            hull.RemoveAt(hull.Count - 1);
        }

        return [.. hull];
    }
}
