using System.Numerics;

namespace Workbench.Rendering;

public enum View
{
    /// <summary>Lathe for turning, top for flat work, else isometric.</summary>
    Auto,
    Top,
    Front,
    Side,
    Iso,

    /// <summary>Z to the right and diameters upwards, with the centre line and the mirrored half.</summary>
    Lathe,
}

/// <summary>From the part's millimetres to pixels, so that a box of the part fills a box of the picture.</summary>
internal sealed class Projection
{
    private readonly Vector3 right,
        up;
    private readonly Vector2 shift;

    public Projection(View view, Vector3 min, Vector3 max, Box plot)
    {
        View = view;
        Plot = plot;
        Min = min;
        Max = max;
        (right, up) = AxesOf(view);
        var size = Vector2.Max(Outline(max - min, right, up), new(0.01f));
        Scale = min == max ? 10 : 0.92f * Math.Min(plot.Size.X / size.X, plot.Size.Y / size.Y);
        shift = plot.Center - this[(min + max) / 2];
    }

    public View View { get; }

    public Box Plot { get; }

    public Vector3 Min { get; }

    public Vector3 Max { get; }

    /// <summary>Pixels to the millimetre.</summary>
    public float Scale { get; }

    public Vector2 this[Vector3 point] =>
        new Vector2(Vector3.Dot(point, right), -Vector3.Dot(point, up)) * Scale + shift;

    /// <summary>Along the axis that runs most to the right.</summary>
    public Vector3 Across => View == View.Iso ? Vector3.UnitX : right;

    public static (Vector3 Right, Vector3 Up) AxesOf(View view) =>
        view switch
        {
            View.Top => (Vector3.UnitX, Vector3.UnitY),
            View.Front => (Vector3.UnitX, Vector3.UnitZ),
            View.Side => (Vector3.UnitY, Vector3.UnitZ),
            View.Lathe => (Vector3.UnitZ, Vector3.UnitX),
            _ => (new Vector3(1, 1, 0) / MathF.Sqrt(2), new Vector3(-1, 1, 2) / MathF.Sqrt(6)),
        };

    /// <summary>How wide and how high a box of some size looks.</summary>
    public static Vector2 Outline(Vector3 size, Vector3 right, Vector3 up) =>
        new(Vector3.Dot(size, Vector3.Abs(right)), Vector3.Dot(size, Vector3.Abs(up)));

    public static Vector3 Vector(in Position position) => new((float)position.X, (float)position.Y, (float)position.Z);

    public static Vector3 Unit(Axis axis) => Vector3.Zero.WithElement((int)axis, 1);

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least this much.</summary>
    public static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * ((int[])[1, 2, 5, 10]).First(factor => factor * power >= least || factor == 10);
    }

    /// <summary>The multiples of a step from one value to another.</summary>
    public static IEnumerable<double> Ticks(double from, double to, double step)
    {
        var first = Math.Ceiling(from / step);
        var count = (int)Math.Clamp(Math.Floor(to / step) - first + 1, 0, 1000);
        return Enumerable.Range(0, count).Select(i => (first + i) * step);
    }
}
