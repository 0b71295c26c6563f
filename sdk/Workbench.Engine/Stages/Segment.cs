namespace Workbench.Engine;

/// <summary>
/// A line, or with a sweep an arc, in a plane. A fraction counts from 0 at its start to 1 at its end, and may lie
/// beyond both.
/// </summary>
internal readonly record struct Segment(Point Start, Point End, Point Center = default, double Sweep = 0)
{
    // Below this cross product, two directions are parallel as far as doubles can tell.
    private const double ParallelCross = 1e-12;

    public bool IsArc => Sweep != 0;

    public double StartRadius => Start.DistanceTo(Center);

    public double EndRadius => End.DistanceTo(Center);

    public double Length =>
        IsArc ? (StartRadius + EndRadius) / 2 * Math.Abs(double.DegreesToRadians(Sweep)) : Start.DistanceTo(End);

    /// <summary>Its radius changes by more than any controller lets a circle miss its end.</summary>
    public bool IsSpiral => IsArc && Math.Abs(StartRadius - EndRadius) > Math.Max(0.5, StartRadius / 500);

    /// <summary>Positive if it bends to the left.</summary>
    public double Curvature => IsArc ? Math.Sign(Sweep) / StartRadius : 0;

    public Point StartTangent => TangentAt(Start);

    public Point EndTangent => TangentAt(End);

    /// <summary>The degrees from one direction to another, positive to the left.</summary>
    public static double Turn(Point from, Point to) =>
        double.RadiansToDegrees(Math.Atan2(from.Cross(to), from.Dot(to)));

    /// <summary>
    /// Where two segments, drawn on without end, cross so that the path turns left (<paramref name="turn"/> above 0) or
    /// right from the first to the second. Two curves cross at most once in each sense.
    /// </summary>
    public static Point? Meet(in Segment first, in Segment second, double turn)
    {
        var sense = Math.Sign(turn);
        if (!first.IsArc && !second.IsArc)
        {
            Point a = first.EndTangent,
                b = second.StartTangent;
            return a.Cross(b) * sense > ParallelCross
                ? first.End + a * ((second.Start - first.End).Cross(b) / a.Cross(b))
                : null;
        }
        if (!first.IsArc)
            return LineMeetsCircle(
                first.End,
                first.EndTangent,
                second.Center,
                second.StartRadius,
                sense * Math.Sign(second.Sweep)
            );
        if (!second.IsArc)
            return LineMeetsCircle(
                second.Start,
                second.StartTangent,
                first.Center,
                first.EndRadius,
                -sense * Math.Sign(first.Sweep)
            );
        var between = second.Center - first.Center;
        var near = first.EndRadius;
        var far = second.StartRadius;
        if (between.Length < Arcs.SamePoint)
            return null;
        var along = (between.Length + (near - far) * (near + far) / between.Length) / 2;
        return first.Center
            + between.Unit * along
            + between.Unit.Left * (Root(near, along) * sense * Math.Sign(first.Sweep * second.Sweep));
    }

    public Point At(double fraction) =>
        fraction switch
        {
            0 => Start,
            1 => End,
            _ when IsArc => Center
                + Point.Polar(
                    StartRadius + (EndRadius - StartRadius) * Math.Clamp(fraction, 0, 1),
                    (Start - Center).Angle + Sweep * fraction
                ),
            _ => Start + (End - Start) * fraction,
        };

    /// <summary>The parallel to the left, or with a negative distance to the right.</summary>
    public Segment Offset(double distance) =>
        this with
        {
            Start = Start + StartTangent.Left * distance,
            End = End + EndTangent.Left * distance,
        };

    /// <summary>
    /// The fraction at which a point lies. An arc passes it once a turn: this is the pass nearest to the fraction
    /// <paramref name="near"/>.
    /// </summary>
    public double FractionOf(Point point, double near) =>
        IsArc
            ? near + Turn(At(near) - Center, point - Center) / Sweep
            : (point - Start).Dot(End - Start) / (End - Start).Dot(End - Start);

    /// <summary>
    /// The fraction of the first pass at or after <paramref name="from"/>, give or take a rounding error.
    /// </summary>
    public double FractionAfter(Point point, double from) =>
        FractionOf(point, from) is var found && IsArc && (found - from) * Length < -Arcs.SamePoint
            ? found + 360 / Math.Abs(Sweep)
            : found;

    /// <summary>The fraction of the last pass at or before <paramref name="to"/>.</summary>
    public double FractionBefore(Point point, double to) =>
        FractionOf(point, to) is var found && IsArc && (found - to) * Length > Arcs.SamePoint
            ? found - 360 / Math.Abs(Sweep)
            : found;

    public double DistanceTo(Point point) =>
        Math.Min(point.DistanceTo(Start), point.DistanceTo(At(Math.Clamp(FractionAfter(point, 0), 0, 1))));

    private Point TangentAt(Point point) => IsArc ? (point - Center).Left.Unit * Math.Sign(Sweep) : (End - Start).Unit;

    private static Point? LineMeetsCircle(Point on, Point direction, Point center, double radius, int way) =>
        on + direction * ((center - on).Dot(direction) + way * Root(radius, direction.Cross(center - on)));

    // The other leg of a right triangle. Curves that only touch may miss each other by a rounding error.
    private static double? Root(double hypotenuse, double leg) =>
        Math.Abs(leg) <= hypotenuse + Negligible.Noise
            ? Math.Sqrt(Math.Max(0, (hypotenuse - leg) * (hypotenuse + leg)))
            : null;
}
