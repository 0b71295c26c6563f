using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench.Sdk;

/// <summary>A, B and C are rotary, in degrees. The others are linear, in mm.</summary>
public enum Axis
{
    X,
    Y,
    Z,
    A,
    B,
    C,
    U,
    V,
    W,
    O,
}

/// <summary>A set of axes.</summary>
[Flags]
public enum Axes
{
    None = 0,
    X = 1,
    Y = 2,
    Z = 4,
    A = 8,
    B = 16,
    C = 32,
    U = 64,
    V = 128,
    W = 256,
    O = 512,
    Xyz = X | Y | Z,
    Rotary = A | B | C,
    All = 1023,
}

/// <summary>A main plane. Counter-clockwise runs from its first axis to its second.</summary>
public enum Plane
{
    XY,
    ZX,
    YZ,
}

public static class AxisExtensions
{
    public static Axes Mask(this Axis axis) => (Axes)(1 << (int)axis);

    public static bool Has(this Axes axes, Axis axis) => (axes & axis.Mask()) != 0;

    public static bool IsRotary(this Axis axis) => Axes.Rotary.Has(axis);

    public static char Letter(this Axis axis) => "XYZABCUVWO"[(int)axis];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Axis First(this Plane plane)
    {
        if (plane == Plane.XY)
            return Axis.X;
        return plane == Plane.ZX ? Axis.Z : Axis.Y;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Axis Second(this Plane plane)
    {
        if (plane == Plane.XY)
            return Axis.Y;
        return plane == Plane.ZX ? Axis.X : Axis.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Axis Normal(this Plane plane)
    {
        if (plane == Plane.XY)
            return Axis.Z;
        return plane == Plane.ZX ? Axis.Y : Axis.X;
    }

    /// <summary>Lets <c>foreach</c> walk a set of axes without allocating.</summary>
    public static AxisEnumerator GetEnumerator(this Axes axes) => new(axes);
}

public struct AxisEnumerator(Axes axes)
{
    private int left = (int)axes;

    public Axis Current { get; private set; }

    public bool MoveNext()
    {
        if (left == 0)
            return false;
        Current = (Axis)BitOperations.TrailingZeroCount(left);
        left &= left - 1;
        return true;
    }
}
