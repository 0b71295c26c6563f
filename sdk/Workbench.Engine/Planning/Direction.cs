namespace Workbench.Engine;

/// <summary>A vector in X, Y and Z.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Direction Unit => this * (1 / Length);

    public Position AsPosition => new(X, Y, Z);

    public static Direction Between(in Position from, in Position to) =>
        new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);

    public static Direction In(Plane plane, Point point) => Between(default, default(Position).With(plane, point));

    public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Direction operator -(Direction a, Direction b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Direction operator *(Direction a, double k) => new(a.X * k, a.Y * k, a.Z * k);

    public double Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;
}
