namespace Workbench.Sdk;

/// <summary>The geometry that turns the words of an arc into a centre and a sweep.</summary>
public static class Arcs
{
    /// <summary>Ends nearer than this, in mm, are one point, and make a full circle.</summary>
    public const double SamePoint = 1e-6;

    /// <summary>
    /// The signed degrees from <paramref name="from"/> to <paramref name="to"/> round a centre; never zero.
    /// </summary>
    public static double Sweep(Point from, Point to, Point center, bool clockwise)
    {
        if ((to - from).Dot(to - from) < SamePoint * SamePoint)
            return clockwise ? -360 : 360;
        Point start = from - center,
            end = to - center;
        var angle = double.RadiansToDegrees(Math.Atan2(start.Cross(end), start.Dot(end)));
        if (clockwise)
            return angle >= 0 ? angle - 360 : angle;
        return angle <= 0 ? angle + 360 : angle;
    }

    /// <summary>
    /// The centre of the arc of this radius between two different points; a negative radius picks the longer arc.
    /// A radius below half the chord gives the half circle, so check it against the controller's tolerance first.
    /// </summary>
    public static Point Center(Point from, Point to, double radius, bool clockwise)
    {
        var half = (to - from) / 2;
        var height = Math.Sqrt(Math.Max(0, radius * radius - half.Dot(half)));
        return from + half + half.Left.Unit * (clockwise == radius > 0 ? -height : height);
    }

    /// <summary>How many equal chords stay within <paramref name="tolerance"/> of an arc.</summary>
    public static int Chords(double radius, double sweep, double tolerance) =>
        (int)
            Math.Clamp(
                Math.Ceiling(
                    Math.Abs(double.DegreesToRadians(sweep)) * Math.Sqrt(Math.Max(radius, tolerance) / (8 * tolerance))
                ),
                1,
                1e7
            );
}
