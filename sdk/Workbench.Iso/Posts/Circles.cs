namespace Workbench.Iso;

internal static class Circles
{
    /// <summary>The centre of the circle through three points; null if they lie in a line.</summary>
    public static Point? Through(Point a, Point b, Point c)
    {
        Point u = b - a,
            v = c - a;
        return Math.Abs(u.Cross(v)) < 1e-14 ? null : a + (u * v.Dot(v) - v * u.Dot(u)).Left / (2 * u.Cross(v));
    }
}
