namespace Workbench.Cam;

public sealed partial class Shape
{
    // A crossing of two whole lines or circles that is this near to the path lies on it.
    private const double OnPath = 1e-5;

    // A shorter part of a segment has no usable direction, and is dropped.
    private const double ShortestPart = 1e-7;

    /// <summary>
    /// A crossing this near to an edge, in mm, is on it: the ends of a clipped arc lie a little off its circle.
    /// </summary>
    private const double OnEdge = 4e-4;

    /// <summary>
    /// The stretches of a contour that lie within the shape, in its order. One that lies all within comes back as it
    /// is.
    /// </summary>
    public IReadOnlyList<Contour> Clip(Contour contour)
    {
        var edges = AllSegments.ToList();
        List<List<Segment>> stretches =
        [
            [],
        ];
        var whole = true;
        foreach (var segment in contour.Segments)
        {
            var cuts = edges
                .SelectMany(edge => edge.Crossings(segment).Where(point => edge.DistanceTo(point) < OnEdge))
                .Select(segment.FractionOf)
                .Where(fraction => fraction is > 0 and < 1)
                .Append(0)
                .Append(1)
                .Order()
                .ToList();
            foreach (var part in cuts.Zip(cuts.Skip(1), segment.Part).Where(part => part.Length > ShortestPart))
            {
                var inside = Contains(part.PointAt(0.5));
                whole &= inside;
                if (inside)
                    stretches[^1].Add(part);
                else if (stretches[^1].Count > 0 || stretches.Count == 1)
                    stretches.Add([]);
            }
        }
        if (whole)
            return [contour];
        if (contour.IsClosed)
            stretches =
            [
                [.. stretches[^1], .. stretches[0]],
                .. stretches[1..^1],
            ];
        return [.. stretches.Select(parts => new Contour(parts)).Where(stretch => stretch.Length > Negligible.Speck)];
    }

    /// <summary>Whether a line or an arc that starts within the shape stays there.</summary>
    public bool Holds(Segment path) =>
        path.Length < Negligible.Drift
        || !AllSegments.Any(edge =>
            edge.Crossings(path).Any(point => path.DistanceTo(point) < OnPath && edge.DistanceTo(point) < OnEdge)
        );

    /// <summary>Parallel lines across the shape at an angle to X, to and fro, at most a step apart.</summary>
    public IEnumerable<Segment> Rows(double step, double angle) =>
        Rows(Need.Positive(step), Need.Finite(angle), toEdges: false);

    /// <param name="toEdges">The first and last rows run along the edges, and not half a step within them.</param>
    internal IEnumerable<Segment> Rows(double step, double angle, bool toEdges)
    {
        var turned = Rotate(-angle);
        var (min, max) = turned.Bounds;
        var height = max.Y - min.Y;
        var steps = (int)Need.Within(Math.Ceiling(height / step), 1, Need.MostCount, "the number of rows");
        var count = toEdges ? steps + 1 : steps;
        // A line exactly on an edge might be clipped away.
        var inset = Math.Max(toEdges ? 0 : 0.5 * height / steps, Math.Min(Negligible.Micron, height / 4));
        var lines = Enumerable
            .Range(0, count)
            .Select(i => min.Y + inset + (height - 2 * inset) * i / Math.Max(1, count - 1))
            .Select(y => new Segment((min.X - 1, y), (max.X + 1, y)));
        return Clipping
            .Inside(lines, turned.Contours)
            .Select(line => line.From.X < line.To.X ? line : line.Reversed())
            .GroupBy(line => Math.Round(line.From.Y, 5))
            .OrderBy(row => row.Key)
            .SelectMany(
                (row, i) =>
                    i % 2 == 0
                        ? row.OrderBy(line => line.From.X)
                        : row.OrderByDescending(line => line.From.X).Select(line => line.Reversed())
            )
            .Select(line => new Segment(line.From.Rotated(angle), line.To.Rotated(angle)));
    }
}
