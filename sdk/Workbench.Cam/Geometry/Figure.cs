namespace Workbench.Cam;

/// <summary>The upright rectangle round a figure.</summary>
public readonly record struct Bounds(Point Min, Point Max)
{
    public double Width => Max.X - Min.X;

    public double Height => Max.Y - Min.Y;

    public Point Center => (Min + Max) / 2;
}

/// <summary>
/// Anything made of lines and arcs in the XY plane, in mm. A figure never changes: each method makes a new one.
/// </summary>
public abstract class Figure
{
    private protected Figure() { }

    public abstract IReadOnlyList<Contour> Contours { get; }

    public bool IsEmpty => !AllSegments.Any();

    public Bounds Bounds
    {
        get
        {
            var points = AllSegments.SelectMany(segment => segment.Extremes).ToList();
            return points.Count == 0
                ? default
                : new((points.Min(p => p.X), points.Min(p => p.Y)), (points.Max(p => p.X), points.Max(p => p.Y)));
        }
    }

    internal IEnumerable<Segment> AllSegments => Contours.SelectMany(contour => contour.Segments);

    /// <summary>The distance to the nearest line or arc.</summary>
    public double DistanceTo(Point point) =>
        AllSegments.Select(segment => segment.DistanceTo(point)).DefaultIfEmpty(double.PositiveInfinity).Min();
}

/// <summary>A figure that keeps its kind when it is moved, turned, scaled or mirrored.</summary>
public abstract class Figure<T> : Figure
{
    private protected Figure() { }

    /// <summary>Moves the figure's zero to a point.</summary>
    public T At(double x, double y) => Map(Affine.Shift(new(Need.Finite(x), Need.Finite(y))));

    public T At(Point point) => At(point.X, point.Y);

    /// <summary>Moves the middle of the bounds to zero.</summary>
    public T Centered() => At(-Bounds.Center);

    /// <summary>Moves the lower left corner of the bounds to zero.</summary>
    public T Cornered() => At(-Bounds.Min);

    public T Rotate(double degrees, Point about = default) =>
        Map(Affine.Shift(about) * Affine.Rotation(Need.Finite(degrees)) * Affine.Shift(-about));

    public T Scale(double factor) => Scale(factor, factor);

    /// <summary>Unequal factors turn arcs into ellipses, which are then followed within 0.002 mm.</summary>
    public T Scale(double x, double y) => Map(Affine.Scale(Need.Positive(x), Need.Positive(y)));

    /// <summary>Changes the sign of X.</summary>
    public T MirrorX() => Map(Affine.Scale(-1, 1));

    /// <summary>Changes the sign of Y.</summary>
    public T MirrorY() => Map(Affine.Scale(1, -1));

    internal abstract T Map(Affine map);
}
