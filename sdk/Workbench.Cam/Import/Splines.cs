namespace Workbench.Cam;

/// <summary>The splines of drawing programs, as lines and arcs.</summary>
internal static class Splines
{
    public static List<Segment> Bezier(Point a, Point b, Point c, Point d) =>
        Curves.Follow(t => a * ((1 - t) * (1 - t) * (1 - t)) + b * (3 * t * (1 - t) * (1 - t)) + c * (3 * t * t * (1 - t)) + d * (t * t * t));

    public static Contour Nurbs(int degree, Point[] controls, double[] knots, double[] weights)
    {
        if (degree is < 1 or > 25 || controls.Length <= degree || knots.Length != controls.Length + degree + 1
            || knots.Zip(knots.Skip(1)).Any(pair => pair.First > pair.Second)
            || (weights.Length != 0 && weights.Length != controls.Length) || weights.Any(weight => weight <= 0))
            throw Sketch.Fault("the degree, knots, weights and points of this spline do not agree. Export the file again.");
        return new(Enumerable.Range(degree, controls.Length - degree).Where(span => knots[span + 1] > knots[span])
            .SelectMany(span => Curves.Follow(t => DeBoor(span, knots[span] + (knots[span + 1] - knots[span]) * t))));

        Point DeBoor(int span, double u)
        {
            Span<(Point P, double W)> row = stackalloc (Point, double)[degree + 1];
            for (var j = 0; j <= degree; j++)
                row[j] = weights.Length == 0
                    ? (controls[span - degree + j], 1)
                    : (controls[span - degree + j] * weights[span - degree + j], weights[span - degree + j]);
            for (var r = 1; r <= degree; r++)
            {
                for (var j = degree; j >= r; j--)
                {
                    var share = (u - knots[span - degree + j]) / (knots[span + 1 + j - r] - knots[span - degree + j]);
                    row[j] = (row[j - 1].P * (1 - share) + row[j].P * share, row[j - 1].W * (1 - share) + row[j].W * share);
                }
            }
            return row[degree].P / row[degree].W;
        }
    }

    /// <summary>The cubic spline through points, spaced by their chords. An end whose direction is zero runs out straight.</summary>
    public static Contour Through(Point[] given, bool closed, Point leaving, Point arriving, Affine map)
    {
        Point[] points = [.. given, .. given.Take(closed ? 1 : 0)];
        points = [.. points.Where((point, i) => i == 0 || point.DistanceTo(points[i - 1]) > 1e-9)];
        if (points.Length < 2)
            throw Sketch.Fault("this spline has fewer than two points. Delete it.");
        var (last, slopes) = (points.Length - 1, new Point[points.Length]);
        var chords = points.Zip(points.Skip(1), (a, b) => b - a).ToArray();
        // The equations are diagonally dominant, so each round at least halves the error.
        for (var round = 0; round < 40; round++)
        {
            for (var i = 0; i <= last; i++)
            {
                Point before = chords[(i + last - 1) % last], after = chords[i % last];
                slopes[i] = !closed && i == 0 ? (leaving == default ? (after.Unit * 3 - slopes[1]) / 2 : leaving.Unit)
                    : !closed && i == last ? (arriving == default ? (before.Unit * 3 - slopes[i - 1]) / 2 : arriving.Unit)
                    : ((before.Unit * 3 - slopes[i == 0 ? last - 1 : i - 1]) * after.Length + (after.Unit * 3 - slopes[i == last ? 1 : i + 1]) * before.Length)
                        / (2 * (before.Length + after.Length));
            }
        }
        return new(chords.SelectMany((chord, i) => Bezier(
            map.Apply(points[i]), map.Apply(points[i] + slopes[i] * (chord.Length / 3)), map.Apply(points[i + 1] - slopes[i + 1] * (chord.Length / 3)),
                map.Apply(points[i + 1]))));
    }
}
