using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Sdk;

/// <summary>A value for each of the ten axes, in mm and degrees.</summary>
[StructLayout(LayoutKind.Sequential)]
public record struct Position(
    double X,
    double Y,
    double Z,
    double A = 0,
    double B = 0,
    double C = 0,
    double U = 0,
    double V = 0,
    double W = 0,
    double O = 0
)
{
    private const int Count = 10;

    // Not through a span, which precompiled code cannot inline.
    public double this[Axis axis]
    {
        readonly get => Unsafe.Add(ref Unsafe.As<Position, double>(ref Unsafe.AsRef(in this)), Index(axis));
        set => Unsafe.Add(ref Unsafe.As<Position, double>(ref this), Index(axis)) = value;
    }

    public static Position operator +(in Position a, in Position b) =>
        new(
            a.X + b.X,
            a.Y + b.Y,
            a.Z + b.Z,
            a.A + b.A,
            a.B + b.B,
            a.C + b.C,
            a.U + b.U,
            a.V + b.V,
            a.W + b.W,
            a.O + b.O
        );

    public static Position operator -(in Position a, in Position b) =>
        new(
            a.X - b.X,
            a.Y - b.Y,
            a.Z - b.Z,
            a.A - b.A,
            a.B - b.B,
            a.C - b.C,
            a.U - b.U,
            a.V - b.V,
            a.W - b.W,
            a.O - b.O
        );

    public static Position operator *(in Position a, double k) =>
        new(a.X * k, a.Y * k, a.Z * k, a.A * k, a.B * k, a.C * k, a.U * k, a.V * k, a.W * k, a.O * k);

    /// <summary>The values on a plane's first and second axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Point In(Plane plane) =>
        plane switch
        {
            Plane.XY => new(X, Y),
            Plane.ZX => new(Z, X),
            _ => new(Y, Z),
        };

    public readonly Position With(Plane plane, Point point) =>
        With(plane.First(), point.X).With(plane.Second(), point.Y);

    public readonly Position With(Axis axis, double value)
    {
        var copy = this;
        copy[axis] = value;
        return copy;
    }

    /// <summary>The distance in X, Y and Z.</summary>
    public readonly double DistanceTo(in Position other)
    {
        double x = other.X - X,
            y = other.Y - Y,
            z = other.Z - Z;
        return Math.Sqrt(x * x + y * y + z * z);
    }

    /// <summary>The distance on some axes, with a degree as a millimetre.</summary>
    internal readonly double DistanceTo(in Position other, Axes axes)
    {
        var sum = 0.0;
        foreach (var axis in axes & Axes.All)
            sum += (other[axis] - this[axis]) * (other[axis] - this[axis]);
        return Math.Sqrt(sum);
    }

    /// <summary>The dot product on some axes.</summary>
    public readonly double Dot(in Position other, Axes axes = Axes.Xyz)
    {
        var sum = 0.0;
        if ((axes & Axes.Xyz) == Axes.Xyz)
        {
            sum = X * other.X + Y * other.Y + Z * other.Z;
            axes &= ~Axes.Xyz;
        }
        if (axes == (Axes.All & ~Axes.Xyz))
            return sum
                + A * other.A
                + B * other.B
                + C * other.C
                + U * other.U
                + V * other.V
                + W * other.W
                + O * other.O;
        foreach (var axis in axes)
            sum += this[axis] * other[axis];
        return sum;
    }

    /// <summary>The cross product in X, Y and Z.</summary>
    public readonly Position Cross(in Position other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>X, Y, Z and whichever other axes are not zero, as in <c>X10 Y0 Z-1.5 A90</c>.</summary>
    public override readonly string ToString()
    {
        var words = new List<string>();
        foreach (var axis in Axes.All)
            if (axis <= Axis.Z || this[axis] != 0)
                words.Add(axis.Letter() + Numbers.Format(this[axis]));
        return string.Join(' ', words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Index(Axis axis) => (uint)axis < Count ? (int)axis : NoSuchAxis(axis);

    private static int NoSuchAxis(Axis axis) => throw new ArgumentOutOfRangeException(nameof(axis));
}
