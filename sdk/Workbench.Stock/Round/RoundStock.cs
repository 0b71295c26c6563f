namespace Workbench.Stock;

/// <summary>
/// Stock that turns, on a lathe or on the A axis, as spokes round its axis. While every side is alike there is only one
/// section of them. Inside, a point is along the axis, towards the tool, and aside; so both kinds of machine are the
/// same.
/// </summary>
/// <remarks>
/// <para>
/// A spoke is a ray from the axis outwards, and holds the stretches of material along it. A cut works out, for each
/// spoke that it can reach, the stretch that lies inside the tool, and takes that out. So radii are exact, and only the
/// spacing of the spokes is as coarse as the resolution.
/// </para>
/// <para>
/// Material is only ever removed, and the stretches of a spoke stay in order and apart. A spoke that would need a
/// fourth stretch keeps the material between its last two, which is the safe side for finding crashes.
/// </para>
/// </remarks>
internal sealed partial class RoundStock : IMaterial
{
    /// <summary>The tip number of a driven tool that lies across the spindle.</summary>
    private const int PointsAtAxis = 8;

    private readonly Solid stock;
    private readonly Axis axis;
    private readonly int slices,
        mostSections;
    private readonly float start,
        slice,
        outer;
    private Spoke[][] sections;

    /// <summary>Beyond this slice the work has been parted off, and is in nothing's way.</summary>
    private int attached;

    public RoundStock(Solid stock, Axis axis, double resolution)
    {
        this.stock = stock;
        this.axis = axis;
        Resolution = resolution;
        outer = OuterRadius(stock, axis);
        mostSections = SectionsAt(stock, axis, resolution);
        var length = stock.Max[axis] - stock.Min[axis];
        attached = slices = Math.Max(2, (int)Math.Ceiling(length / resolution - Negligible.Drift));
        start = (float)stock.Min[axis];
        slice = (float)(length / slices);
        Spoke[] Section(float inner, float rim) => [.. Enumerable.Repeat(new Spoke(inner, rim), slices)];
        float Rim(double degrees) => stock.Round == axis ? (float)stock.RadiusAt(degrees) : ToBox(degrees);
        var bore = stock.Round == axis ? (float)stock.Bore / 2 : 0;
        var count = stock.Round == axis && stock.Sides == 0 ? 1 : mostSections;
        sections = [.. Enumerable.Range(0, count).Select(i => Section(bore, Rim(360.0 * i / count)))];
    }

    public double Resolution { get; }

    public static double BytesAt(Solid stock, Axis axis, double cell, bool spoked) =>
        Spoke.Bytes * (stock.Max[axis] - stock.Min[axis]) / cell * (spoked ? SectionsAt(stock, axis, cell) : 1);

    public void Cut(Span<Pass> passes)
    {
        foreach (ref var pass in passes)
        {
            var (from, to) = (Inside(pass.From), Inside(pass.To));
            var isOffAxis =
                pass.Cutter.Tool.Tip == PointsAtAxis || Math.Abs(from.Y) + Math.Abs(to.Y) > Negligible.Micron;
            if (axis == Axis.X || (pass.Cutter.Radius > 0 && isOffAxis))
                Mill(ref pass, from, to);
            else
                Turn(ref pass, from.AsVector2(), to.AsVector2());
        }
    }

    public bool Contains(Vector3 point)
    {
        var at = Inside(point.AsVector4());
        var along = (at.X - start) / slice;
        var radius = MathF.Sqrt(at.Y * at.Y + at.Z * at.Z);
        if (along < 0 || along >= slices || radius > outer)
            return false;
        var turn = sections.Length == 1 ? 0 : (float.Atan2Pi(at.Z, at.Y) / 2 + 1) * sections.Length;
        // Between spokes the depth is blended, so that slopes come out smooth.
        var near = Math.Clamp((int)(along - 0.5f), 0, slices - 2);
        var share = Math.Clamp(along - 0.5f - near, 0, 1);
        float Depth(int section) =>
            float.Lerp(
                sections[section % sections.Length][near].Depth(radius),
                sections[section % sections.Length][near + 1].Depth(radius),
                share
            );
        return float.Lerp(Depth((int)turn), Depth((int)turn + 1), turn % 1) > 0;
    }

    /// <summary>Which tool left the surface at a point.</summary>
    public int ToolAt(Vector3 point)
    {
        var at = Inside(point.AsVector4());
        var along = (int)Math.Clamp((at.X - start) / slice, 0, slices - 1);
        var radius = MathF.Sqrt(at.Y * at.Y + at.Z * at.Z);
        var section = sections[(int)((float.Atan2Pi(at.Z, at.Y) / 2 + 1) * sections.Length + 0.5f) % sections.Length];
        var nearest = section[along].Nearest(radius);
        if (nearest.Distance < 3 * slice)
            return nearest.Color;
        // On a shoulder or a face, the tool is that of the neighbour which it cut lower.
        for (var i = Math.Max(0, along - 2); i <= Math.Min(slices - 1, along + 2); i++)
            if (section[i].Depth(radius) < 0)
                return section[i].Nearest(radius).Color;
        return along == 0 || along == slices - 1 ? 0 : nearest.Color;
    }

    public void Mesh(TriangleHandler take, int across)
    {
        var min = new Vector3(-outer).WithElement((int)axis, start);
        var max = new Vector3(outer).WithElement((int)axis, start + slices * slice);
        new TetraMesh(this, min, max, across).Give(take);
    }

    private static float OuterRadius(Solid stock, Axis axis) =>
        (float)(
            stock.Round == axis
                ? stock.Diameter / 2
                : double.Hypot(Math.Max(-stock.Min.Y, stock.Max.Y), Math.Max(-stock.Min.Z, stock.Max.Z))
        );

    // Round the rim the cells may be longer, as curves there are gentle. A multiple of 24 puts a spoke on the usual
    // flats.
    private static int SectionsAt(Solid stock, Axis axis, double cell) =>
        24 * (int)Math.Clamp(Math.Tau * OuterRadius(stock, axis) / (24 * cell * (axis == Axis.Z ? 4 : 1)), 10, 1e5);

    private float ToBox(double degrees)
    {
        var (up, aside) = Point.Polar(1, degrees);
        static double Reach(double way, double ahead, double behind) =>
            way == 0 ? double.PositiveInfinity : (way > 0 ? ahead : behind) / way;
        return (float)Math.Min(Reach(up, stock.Max.Z, stock.Min.Z), Reach(aside, -stock.Min.Y, -stock.Max.Y));
    }

    private Vector4 Inside(Vector4 point) =>
        axis == Axis.Z ? new(point.Z, point.X, point.Y, point.W) : new(point.X, point.Z, -point.Y, point.W);

    private void Unfold()
    {
        if (sections.Length == 1)
            sections = [.. Enumerable.Range(0, mostSections).Select(_ => (Spoke[])sections[0].Clone())];
    }

    private float Middle(int index) => start + (index + 0.5f) * slice;

    private (int First, int End) Slices(float from, float to) =>
        ((int)Math.Clamp((from - start) / slice, 0, slices), (int)Math.Clamp((to - start) / slice + 1, 0, slices));

    private double Volume(double area) => area * slice * Math.Tau / sections.Length;
}
