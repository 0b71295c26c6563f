namespace Workbench.Sdk;

/// <summary>A point or a vector in a plane: X along its first axis, Y along its second.</summary>
public readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    /// <summary>Degrees counter-clockwise from the first axis, from -180 to 180.</summary>
    public double Angle => double.RadiansToDegrees(Math.Atan2(Y, X));

    public Point Unit => this / Length;

    /// <summary>This vector turned a quarter turn counter-clockwise.</summary>
    public Point Left => new(-Y, X);

    public static Point Polar(double radius, double degrees) =>
        new(radius * double.CosPi(degrees / 180), radius * double.SinPi(degrees / 180));

    public static implicit operator Point((double X, double Y) pair) => new(pair.X, pair.Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator -(Point a) => new(-a.X, -a.Y);

    public static Point operator *(Point a, double k) => new(a.X * k, a.Y * k);

    public static Point operator /(Point a, double k) => new(a.X / k, a.Y / k);

    public double Dot(Point other) => X * other.X + Y * other.Y;

    public double Cross(Point other) => X * other.Y - Y * other.X;

    public double DistanceTo(Point other) => (other - this).Length;

    public Point Rotated(double degrees)
    {
        var turn = Polar(1, degrees);
        return this * turn.X + Left * turn.Y;
    }

    public override string ToString() => $"({Numbers.Format(X)}, {Numbers.Format(Y)})";
}
