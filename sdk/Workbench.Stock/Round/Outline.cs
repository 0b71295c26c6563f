using System.Runtime.CompilerServices;

namespace Workbench.Stock;

/// <summary>A convex shape in a lathe's plane: X of each corner is along the spindle, and Y is the radius.</summary>
internal sealed class Outline(IEnumerable<Vector2> points)
{
    private const float Far = 300;
    private static readonly ConditionalWeakTable<ToolSolid, Outline> Known = [];

    public Vector2[] Corners { get; } = Hull(points);

    /// <summary>A tool about its imaginary tip.</summary>
    public static Outline Of(ToolSolid cutter) => Known.GetValue(cutter, static cutter => new(
                cutter switch
                {
                    { Radius: > 0 } => Spinning(cutter),
                    { Tool.Width: { } width } => Blade(cutter.Tool, (float)width),
                    _ => Insert(cutter.Tool),
                }
            ));

    /// <summary>The holder, which starts the tool's stick-out behind its tip; null if that is not known.</summary>
    public static Outline? Holder(ToolSolid cutter)
    {
        if (cutter.Tool is not { Stickout: { } stickout, Holder: { } size })
            return null;
        var tip = Tip(cutter.Tool.Tip);
        // An outside tool is held from above; a drill or a boring bar from the tailstock's side.
        var isFromAbove = tip.Y < 0;
        var back = isFromAbove ? Vector2.UnitY : Vector2.UnitX;
        var middle = isFromAbove ? new Vector2(-tip.X * (float)(cutter.Tool.Width ?? size) / 2, 0) : Vector2.Zero;
        var side = new Vector2(back.Y, back.X) * (float)size / 2;
        Vector2 front = middle + back * (float)stickout,
            rear = middle + back * Far;
        return new([front - side, front + side, rear - side, rear + side]);
    }

    public Outline Swept(Vector2 from, Vector2 to) =>
        new(Corners.Select(corner => corner + from).Concat(Corners.Select(corner => corner + to)));

    /// <summary>The radii that it covers at a place along the spindle.</summary>
    public bool Cross(float along, out float low, out float high)
    {
        (low, high) = (float.PositiveInfinity, float.NegativeInfinity);
        for (var i = 0; i < Corners.Length; i++)
        {
            Vector2 a = Corners[i],
                b = Corners[i + 1 < Corners.Length ? i + 1 : 0];
            if (a.X <= along == b.X <= along)
                continue;
            var radius = a.Y + (b.Y - a.Y) * (along - a.X) / (b.X - a.X);
            (low, high) = (Math.Min(low, radius), Math.Max(high, radius));
        }

        return low < high;
    }

    /// <summary>From the nose's centre towards the imaginary tip.</summary>
    private static Vector2 Tip(int tip) => new((float)Compensation.ToTip(tip).X, (float)Compensation.ToTip(tip).Y);

    private static IEnumerable<Vector2> Spinning(ToolSolid cutter) =>
        Enumerable
            .Range(-16, 33)
            .Select(i => cutter.Radius * float.SinPi(i / 32f))
            .SelectMany(aside => new Vector2[] { new(cutter.HeightAt(Math.Abs(aside)), aside), new(Far, aside) })
            .Select(point => cutter.Tool.Tip == 8 ? new(point.Y, point.X) : point);

    private static IEnumerable<Vector2> Blade(Tool tool, float width)
    {
        var tip = Tip(tool.Tip);
        // A face-grooving blade points along the spindle; a blade with a centred tip is measured at its middle.
        var (back, across) = tip.Y == 0 ? (-tip, Vector2.UnitY) : (new Vector2(0, -tip.Y), Vector2.UnitX);
        var middle = tip.Y == 0 ? Vector2.Zero : across * -tip.X * width / 2;
        var nose = Math.Min((float)(tool.NoseRadius ?? 0), width / 2);
        IEnumerable<Vector2> Flank(Vector2 side) =>
            Circle(middle + side * (width / 2 - nose) + back * nose, nose)
                .Append(middle + side * width / 2 + back * Far);
        return Flank(-across).Concat(Flank(across));
    }

    private static IEnumerable<Vector2> Insert(Tool tool)
    {
        var tip = Tip(tool.Tip);
        var nose = (float)(tool.NoseRadius ?? 0);
        var isCentered = tool.Tip >= 5;
        var included = tool.Angle ?? (isCentered ? 60 : 35);
        // Unless the tip is centred, the angles are those of tip 3, from +Z; the other corners are its mirror images.
        var lead = isCentered ? new Point(-tip.X, -tip.Y).Angle + included / 2 : 180 - (tool.Approach ?? 91);
        var mirror = isCentered ? Vector2.One : -tip;
        Vector2 Edge(double degrees) =>
            new Vector2((float)Point.Polar(Far, degrees).X, (float)Point.Polar(Far, degrees).Y) * mirror;
        return new[] { Vector2.Zero, Edge(lead), Edge(lead - included) }.SelectMany(along =>
            Circle(along - tip * nose, nose)
        );
    }

    private static IEnumerable<Vector2> Circle(Vector2 center, float radius) =>
        Enumerable
            .Range(0, radius > 0 ? 48 : 1)
            .Select(i => center + radius * new Vector2(float.CosPi(i / 24f), float.SinPi(i / 24f)));

    private static bool TurnsLeft(Vector2 a, Vector2 b, Vector2 c) =>
        ((double)b.X - a.X) * (c.Y - a.Y) > ((double)b.Y - a.Y) * (c.X - a.X);

    private static Vector2[] Hull(IEnumerable<Vector2> points)
    {
        var sorted = points.OrderBy(point => point.X).ThenBy(point => point.Y).ToList();
        var hull = new List<Vector2>();
        for (var half = 0; half < 2; half++, sorted.Reverse())
        {
            var start = hull.Count;
            foreach (var point in sorted)
            {
                while (hull.Count >= start + 2 && !TurnsLeft(hull[^2], hull[^1], point))
                    hull.RemoveAt(hull.Count - 1);
                hull.Add(point);
            }

            hull.RemoveAt(hull.Count - 1);
        }

        return [.. hull];
    }
}
