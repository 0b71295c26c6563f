namespace Workbench.Cam;

/// <summary>A line, or an arc of <paramref name="Sweep"/> degrees counter-clockwise if that is not zero.</summary>
public readonly record struct Segment(Point From, Point To, Point Center = default, double Sweep = 0)
{
    // Below this cross product, two lines are parallel as far as doubles can tell.
    private const double ParallelCross = 1e-14;

    public bool IsArc => Sweep != 0;

    public double Radius => From.DistanceTo(Center);

    public double Length => IsArc ? Radius * Math.Abs(double.DegreesToRadians(Sweep)) : From.DistanceTo(To);

    /// <summary>The area between an arc and its chord, negative if it runs clockwise.</summary>
    internal double AreaOverChord =>
        IsArc ? Radius * Radius * (double.DegreesToRadians(Sweep) - double.SinPi(Sweep / 180)) / 2 : 0;

    /// <summary>Points among which are its least and greatest X and Y.</summary>
    internal Point[] Extremes =>
        IsArc ? [From, To, Towards((1, 0)), Towards((0, 1)), Towards((-1, 0)), Towards((0, -1))] : [From, To];

    public static Segment Arc(Point center, double radius, double start, double sweep) =>
        new(center + Point.Polar(radius, start), center + Point.Polar(radius, start + sweep), center, sweep);

    public Point PointAt(double fraction) =>
        fraction switch
        {
            0 => From,
            1 => To,
            _ => IsArc ? Center + (From - Center).Rotated(Sweep * fraction) : From + (To - From) * fraction,
        };

    /// <summary>The unit vector of travel.</summary>
    public Point DirectionAt(double fraction) =>
        IsArc ? (PointAt(fraction) - Center).Unit.Left * Math.Sign(Sweep) : (To - From).Unit;

    public Segment Reversed() => new(To, From, Center, -Sweep);

    public double DistanceTo(Point point) => PointAt(Nearest(point)).DistanceTo(point);

    /// <summary>The stretch between two fractions of its length.</summary>
    public Segment Part(double from, double to) => new(PointAt(from), PointAt(to), Center, Sweep * (to - from));

    /// <summary>The degrees to the left from one direction to another, from -180 to 180.</summary>
    internal static double Turn(Point from, Point to) =>
        double.RadiansToDegrees(Math.Atan2(from.Cross(to), from.Dot(to)));

    internal double Nearest(Point point) => Math.Clamp(FractionOf(point), 0, 1);

    /// <summary>Where a point falls along the whole line or circle; below 0 or above 1 beyond the ends.</summary>
    internal double FractionOf(Point point)
    {
        if (IsArc)
            return 0.5 + Turn(PointAt(0.5) - Center, point - Center) / Sweep;
        return From == To ? 0 : (point - From).Dot(To - From) / (To - From).Dot(To - From);
    }

    /// <summary>The parallel to the right. An arc shrinks no further than to its centre.</summary>
    internal Segment Beside(double distance)
    {
        if (!IsArc)
            return new(From - DirectionAt(0).Left * distance, To - DirectionAt(0).Left * distance);
        var radius = Radius + distance * Math.Sign(Sweep);
        return radius < Negligible.Drift
            ? new(Center, Center)
            : new(Center + (From - Center).Unit * radius, Center + (To - Center).Unit * radius, Center, Sweep);
    }

    /// <summary>Points after the start whose chords stay within a tolerance.</summary>
    internal IEnumerable<Point> Flatten(double tolerance)
    {
        var chords = IsArc ? Math.Max(Arcs.Chords(Radius, Sweep, tolerance), (int)(Math.Abs(Sweep) / 30) + 1) : 1;
        for (var i = 1; i <= chords; i++)
            yield return PointAt((double)i / chords);
    }

    /// <summary>Where the whole lines or circles of two segments cross.</summary>
    internal Point[] Crossings(Segment other)
    {
        if (!IsArc && !other.IsArc)
        {
            var sine = (To - From).Cross(other.To - other.From);
            return Math.Abs(sine) < ParallelCross
                ? []
                : [PointAt((other.From - From).Cross(other.To - other.From) / sine)];
        }
        if (!IsArc)
            return other.Crossings(this);
        Point along,
            foot;
        if (other.IsArc)
        {
            var apart = Center.DistanceTo(other.Center);
            var towards = (other.Center - Center) / apart;
            along = towards.Left;
            foot = Center + towards * ((apart * apart + Radius * Radius - other.Radius * other.Radius) / (2 * apart));
        }
        else
        {
            along = other.DirectionAt(0);
            foot = other.PointAt(other.FractionOf(Center));
        }
        var square = Radius * Radius - (foot - Center).Dot(foot - Center);
        var half = along * Math.Sqrt(Math.Max(0, square));
        return square > -Negligible.Noise ? [foot + half, foot - half] : [];
    }

    private Point Towards(Point direction) => PointAt(Nearest(Center + direction));
}
