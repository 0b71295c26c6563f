using System.Runtime.CompilerServices;

namespace Workbench.Stock;

/// <summary>
/// The underside of all that a spinning tool passes through on one straight move, worked out for a row of cells at a
/// time.
/// </summary>
internal readonly struct Sweep
{
    // A move that is shorter in the plane is cut as a plunge, since it has no usable direction.
    private const float ShortestSweep = 1e-4f;

    private const int Halvings = 16;
    private readonly Vector3 from,
        to;
    private readonly Vector2 heading;
    private readonly float length,
        rise,
        radius,
        corner,
        slope,
        lean;

    /// <param name="onArrival">Gives the height at which the tool first comes over a cell, not the lowest.</param>
    public Sweep(Vector3 from, Vector3 to, ToolSolid cutter, bool onArrival = false)
    {
        var step = (to - from).AsVector2();
        (this.from, this.to) = (from, to);
        radius = cutter.Radius;
        corner = cutter.Corner;
        slope = cutter.Slope;
        length = step.Length();
        if (length >= ShortestSweep)
        {
            heading = step / length;
            rise = (to.Z - from.Z) / length;
        }
        else
        {
            length = 0;
            heading = Vector2.UnitX;
            this.from.Z = onArrival ? from.Z : Math.Min(from.Z, to.Z);
        }
        lean = onArrival ? 1 : Lean();
    }

    public float Lowest => Math.Min(from.Z, to.Z);

    public (float Low, float High) Rows => (Math.Min(from.Y, to.Y) - radius, Math.Max(from.Y, to.Y) + radius);

    /// <summary>A stretch of a row that holds all that the tool covers of it.</summary>
    public (float Low, float High) Columns(float y)
    {
        var beyond = Math.Max(0, Math.Max(Math.Min(from.Y, to.Y) - y, y - Math.Max(from.Y, to.Y)));
        var half = MathF.Sqrt(Math.Max(0, radius * radius - beyond * beyond));
        var a = from.X;
        var b = to.X;
        if (Math.Abs(to.Y - from.Y) > radius)
            (a, b) = (
                float.Lerp(a, b, Math.Clamp((y - radius - from.Y) / (to.Y - from.Y), 0, 1)),
                float.Lerp(a, b, Math.Clamp((y + radius - from.Y) / (to.Y - from.Y), 0, 1))
            );
        return (Math.Min(a, b) - half, Math.Max(a, b) + half);
    }

    /// <summary>The height of the underside; infinite where the tool never is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Floor(Vector<float> x, float y)
    {
        Vector<float> zero = Vector<float>.Zero,
            end = new(length),
            rim = new(radius * radius);
        var dx = x - new Vector<float>(from.X);
        var along = dx * heading.X + new Vector<float>((y - from.Y) * heading.Y);
        var aside = dx * heading.Y - new Vector<float>((y - from.Y) * heading.X);
        var aside2 = aside * aside;
        var past = along - Vector.ClampNative(along, zero, end);
        var half = Vector.SquareRoot(Vector.MaxNative(rim - aside2, zero));
        // How far behind a cell the tool is when it cuts deepest there. The underside is convex, so the ends of the
        // move only clamp that.
        var behind =
            slope > 0 ? Vector.ClampNative(Vector.Abs(aside) * lean, -half, half)
            : corner == 0 || corner == radius || rise == 0 ? half * lean
            : BullBehind(aside2, half);
        var at = Vector.ClampNative(along - behind, zero, end);
        var distance2 = Vector.MinNative(aside2 + (along - at) * (along - at), rim);
        var height =
            slope > 0 ? Vector.SquareRoot(distance2) * slope
            : corner == 0 ? zero
            : corner == radius ? new Vector<float>(radius) - Vector.SquareRoot(rim - distance2)
            : new Vector<float>(corner) - Rounding(Vector.SquareRoot(distance2), out _);
        var isCovered = Vector.LessThan(aside2 + past * past, rim);
        return Vector.ConditionalSelect(
            isCovered,
            new Vector<float>(from.Z) + at * rise + height,
            new(float.PositiveInfinity)
        );
    }

    /// <summary>
    /// On a slope the tool cuts deepest off its axis: by this share of the distance aside for a cone, else of its half
    /// chord.
    /// </summary>
    private float Lean()
    {
        if (slope > 0)
            return Math.Abs(rise) < slope ? rise / MathF.Sqrt(slope * slope - rise * rise) : Math.Sign(rise) * 1e9f;
        return corner == radius ? rise / MathF.Sqrt(1 + rise * rise) : Math.Sign(rise);
    }

    // A torus has no closed form: the place where its slope along the move equals the move's own is found by halving.
    private Vector<float> BullBehind(Vector<float> aside2, Vector<float> half)
    {
        Vector<float> low = Vector<float>.Zero,
            high = half;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) * 0.5f;
            var distance = Vector.SquareRoot(aside2 + middle * middle);
            var root = Rounding(distance, out var past);
            var steeper = Vector.GreaterThan(past * middle, root * distance * Math.Abs(rise));
            low = Vector.ConditionalSelect(steeper, low, middle);
            high = Vector.ConditionalSelect(steeper, middle, high);
        }

        return low * lean;
    }

    private Vector<float> Rounding(Vector<float> distance, out Vector<float> past)
    {
        past = Vector.MaxNative(distance - new Vector<float>(radius - corner), Vector<float>.Zero);
        return Vector.SquareRoot(
            Vector.MaxNative(new Vector<float>(corner * corner) - past * past, Vector<float>.Zero)
        );
    }
}
