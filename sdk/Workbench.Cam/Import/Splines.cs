namespace Workbench.Cam;

/// <summary>The splines of drawing programs, as lines and arcs.</summary>
internal static class Splines
{
    public static List<Segment> Bezier(Point a, Point b, Point c, Point d) =>
        Curves.Follow(t =>
            a * ((1 - t) * (1 - t) * (1 - t))
            + b * (3 * t * (1 - t) * (1 - t))
            + c * (3 * t * t * (1 - t))
            + d * (t * t * t)
        );

    public static Contour Nurbs(int degree, Point[] controls, double[] knots, double[] weights)
    {
        var knotsAgree = knots.Length == controls.Length + degree + 1 && knots.SequenceEqual(knots.Order());
        var weightsAgree =
            weights.Length == 0 || (weights.Length == controls.Length && weights.All(weight => weight > 0));
        if (degree is < 1 or > 25 || controls.Length <= degree || !knotsAgree || !weightsAgree)
            throw Sketch.Fault(
                "the degree, knots, weights and points of this spline do not agree. Export the file again."
            );
        return new(
            Enumerable
                .Range(degree, controls.Length - degree)
                .Where(span => knots[span + 1] > knots[span])
                .SelectMany(span => Curves.Follow(t => DeBoor(span, knots[span] + (knots[span + 1] - knots[span]) * t)))
        );

        Point DeBoor(int span, double u)
        {
            Span<(Point P, double W)> row = stackalloc (Point, double)[degree + 1];
            for (var j = 0; j <= degree; j++)
            {
                var weight = weights.Length == 0 ? 1 : weights[span - degree + j];
                row[j] = (controls[span - degree + j] * weight, weight);
            }
            for (var r = 1; r <= degree; r++)
            {
                for (var j = degree; j >= r; j--)
                {
                    var share = (u - knots[span - degree + j]) / (knots[span + 1 + j - r] - knots[span - degree + j]);
                    row[j] = (
                        row[j - 1].P * (1 - share) + row[j].P * share,
                        row[j - 1].W * (1 - share) + row[j].W * share
                    );
                }
            }
            return row[degree].P / row[degree].W;
        }
    }

    /// <summary>
    /// The cubic spline through points, spaced by their chords. An end whose direction is zero runs out straight, or
    /// smoothly into the other if it is closed.
    /// </summary>
    public static Contour Through(Point[] given, bool closed, Point leaving, Point arriving, Affine map)
    {
        Point[] points = [.. given, .. given.Take(closed ? 1 : 0)];
        points = [.. points.Where((point, i) => i == 0 || point.DistanceTo(points[i - 1]) > Negligible.Noise)];
        if (points.Length < 2)
            throw Sketch.Fault("this spline has fewer than two points. Delete it.");
        var chords = points.Zip(points.Skip(1), (a, b) => b - a).ToArray();
        var slopes = new Point[points.Length];
        // The equations are diagonally dominant, so each round at least halves the error.
        for (var round = 0; round < 40; round++)
        {
            slopes[0] = EndSlope(leaving, chords[0], slopes[1]);
            for (var i = 1; i < chords.Length; i++)
                slopes[i] = Smooth(chords[i - 1], slopes[i - 1], chords[i], slopes[i + 1]);
            slopes[^1] = EndSlope(arriving, chords[^1], slopes[^2]);
        }
        return new(
            chords.SelectMany(
                (chord, i) =>
                    Bezier(
                        map.Apply(points[i]),
                        map.Apply(points[i] + slopes[i] * (chord.Length / 3)),
                        map.Apply(points[i + 1] - slopes[i + 1] * (chord.Length / 3)),
                        map.Apply(points[i + 1])
                    )
            )
        );

        Point EndSlope(Point direction, Point chord, Point neighbour)
        {
            if (direction != default)
                return direction.Unit;
            return closed ? Smooth(chords[^1], slopes[^2], chords[0], slopes[1]) : (chord.Unit * 3 - neighbour) / 2;
        }
    }

    /// <summary>
    /// The slope between two chords at which the curvature does not jump, given the slopes at their far ends.
    /// </summary>
    private static Point Smooth(Point before, Point slopeBefore, Point after, Point slopeAfter) =>
        ((before.Unit * 3 - slopeBefore) * after.Length + (after.Unit * 3 - slopeAfter) * before.Length)
        / (2 * (before.Length + after.Length));
}
