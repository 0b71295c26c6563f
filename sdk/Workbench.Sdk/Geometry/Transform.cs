namespace Workbench.Sdk;

/// <summary>
/// A shift, rotation, mirror or scaling of X, Y and Z, or any chain of them. The other axes can only be shifted.
/// </summary>
public sealed record Transform
{
    private Transform(Position unitX, Position unitY, Position unitZ, Position offset)
    {
        UnitX = unitX;
        UnitY = unitY;
        UnitZ = unitZ;
        Offset = offset;
    }

    public static Transform Identity { get; } = Scale(1, 1, 1);

    /// <summary>Where the origin goes.</summary>
    public Position Offset { get; }

    public bool IsShift =>
        UnitX is { X: 1, Y: 0, Z: 0 } && UnitY is { X: 0, Y: 1, Z: 0 } && UnitZ is { X: 0, Y: 0, Z: 1 };

    private Position UnitX { get; }

    private Position UnitY { get; }

    private Position UnitZ { get; }

    public static Transform Shift(in Position by) => new(Identity.UnitX, Identity.UnitY, Identity.UnitZ, by);

    /// <summary>A negative factor mirrors its axis.</summary>
    public static Transform Scale(double x, double y, double z) =>
        x * y * z != 0 && double.IsFinite(x * y * z)
            ? new(new(x, 0, 0), new(0, y, 0), new(0, 0, z), default)
            : throw new RefusalException(
                "FRM001",
                "a scale factor is zero or not a number. Give every axis a factor other than 0."
            );

    /// <summary>Counter-clockwise in a plane, about the origin.</summary>
    public static Transform Rotate(double degrees, Plane plane = Plane.XY) =>
        Rotate(degrees, default(Position).With(plane.Normal(), 1));

    /// <summary>Counter-clockwise as seen from the tip of <paramref name="axis"/>, about the origin.</summary>
    public static Transform Rotate(double degrees, Position axis)
    {
        var length = axis.DistanceTo(default);
        if (!(length > 0) || !double.IsFinite(degrees))
            throw new RefusalException("FRM002", "a rotation needs an angle and an axis that has a direction.");
        var n = axis * (1 / length);
        var (cos, sin) = Point.Polar(1, degrees);
        Position Turned(Position v)
        {
            var along = n.Dot(v);
            return Math.Abs(along) == 1 ? v : v * cos + n.Cross(v) * sin + n * (along * (1 - cos));
        }
        return new(Turned(Identity.UnitX), Turned(Identity.UnitY), Turned(Identity.UnitZ), default);
    }

    /// <summary>The same rotation or scaling about another point.</summary>
    public Transform About(in Position center) => Shift(center * -1).Then(this).Then(Shift(center));

    /// <summary>This transform first, then <paramref name="outer"/>.</summary>
    public Transform Then(Transform outer) =>
        new(outer.Turn(UnitX), outer.Turn(UnitY), outer.Turn(UnitZ), outer.Apply(Offset));

    public Position Apply(in Position point) => Turn(point) + Offset;

    /// <summary>Transforms a direction, which no shift changes.</summary>
    public Position Turn(in Position v) =>
        v with
        {
            X = UnitX.X * v.X + UnitY.X * v.Y + UnitZ.X * v.Z,
            Y = UnitX.Y * v.X + UnitY.Y * v.Y + UnitZ.Y * v.Z,
            Z = UnitX.Z * v.X + UnitY.Z * v.Y + UnitZ.Z * v.Z,
        };

    public Transform Inverse()
    {
        var k = 1 / UnitX.Dot(UnitY.Cross(UnitZ));
        Position a = UnitY.Cross(UnitZ) * k,
            b = UnitZ.Cross(UnitX) * k,
            c = UnitX.Cross(UnitY) * k;
        return Shift(Offset * -1).Then(new(new(a.X, b.X, c.X), new(a.Y, b.Y, c.Y), new(a.Z, b.Z, c.Z), default));
    }

    /// <summary>
    /// The main plane in which a circle of <paramref name="plane"/> is still a circle, and whether it then runs
    /// backwards; null if there is none.
    /// </summary>
    public (Plane Plane, bool Mirrored)? Map(Plane plane)
    {
        const double Slack = 1e-9;
        Position Unit(Axis axis) =>
            axis switch
            {
                Axis.X => UnitX,
                Axis.Y => UnitY,
                _ => UnitZ,
            };
        Position u = Unit(plane.First()),
            v = Unit(plane.Second());
        if (Math.Abs(u.Dot(u) - v.Dot(v)) > Slack * u.Dot(u) || Math.Abs(u.Dot(v)) > Slack * u.Dot(u))
            return null;
        for (var image = Plane.XY; image <= Plane.YZ; image++)
            if (Math.Abs(u[image.Normal()]) < Slack && Math.Abs(v[image.Normal()]) < Slack)
                return (image, u.In(image).Cross(v.In(image)) < 0);
        return null;
    }
}
