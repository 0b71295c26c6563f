namespace Workbench.Cam;

/// <summary>A map of the plane, given by the images of its unit vectors and of zero.</summary>
internal readonly record struct Affine(Point X, Point Y, Point Origin)
{
    public static Affine Identity => Scale(1, 1);

    public bool Mirrors => X.Cross(Y) < 0;

    public static Affine Shift(Point by) => Identity with { Origin = by };

    public static Affine Scale(double x, double y) => new(new(x, 0), new(0, y), default);

    public static Affine Rotation(double degrees) =>
        new(Point.Polar(1, degrees), Point.Polar(1, degrees).Left, default);

    /// <summary>The right-hand map acts first.</summary>
    public static Affine operator *(Affine a, Affine b) => new(a.Turn(b.X), a.Turn(b.Y), a.Apply(b.Origin));

    public Point Apply(Point point) => Origin + Turn(point);

    public IEnumerable<Segment> Apply(Segment segment)
    {
        if (!segment.IsArc)
            return [new(Apply(segment.From), Apply(segment.To))];
        if (X.Left.DistanceTo(Mirrors ? -Y : Y) <= Negligible.Noise * X.Length)
            return
            [
                new(
                    Apply(segment.From),
                    Apply(segment.To),
                    Apply(segment.Center),
                    Mirrors ? -segment.Sweep : segment.Sweep
                ),
            ];
        var map = this;
        return Curves.Follow(t => map.Apply(segment.PointAt(t)));
    }

    private Point Turn(Point vector) => X * vector.X + Y * vector.Y;
}
