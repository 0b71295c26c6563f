namespace Workbench.Iso;

internal static class Circles
{
    // Below this cross product, the three points lie on one line as far as doubles can tell.
    private const double ParallelCross = 1e-14;

    /// <summary>The centre of the circle through three points; null if they lie in a line.</summary>
    public static Point? Through(Point a, Point b, Point c)
    {
        Point u = b - a,
            v = c - a;
        return Math.Abs(u.Cross(v)) < ParallelCross ? null : a + (u * v.Dot(v) - v * u.Dot(u)).Left / (2 * u.Cross(v));
    }
}
