namespace Workbench.Cam;

public sealed partial class Shape
{
    /// <summary>The stretches of a contour that lie within the shape, in its order. One that lies all within comes back as it is.</summary>
    public IReadOnlyList<Contour> Clip(Contour contour)
    {
        var (stretches, edges, whole) = (new List<List<Segment>> { new() }, AllSegments.ToList(), true);
        foreach (var segment in contour.Segments)
        {
            var cuts = edges.SelectMany(edge => edge.Crossings(segment).Where(point => edge.DistanceTo(point) < 4e-4)).Select(segment.FractionOf)
                .Where(fraction => fraction is > 0 and < 1).Append(0).Append(1).Order().ToList();
            foreach (var part in cuts.Zip(cuts.Skip(1), segment.Part).Where(part => part.Length > 1e-7))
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
            stretches = [[.. stretches[^1], .. stretches[0]], .. stretches[1..^1]];
        return [.. stretches.Select(parts => new Contour(parts)).Where(stretch => stretch.Length > 1e-4)];
    }

    /// <summary>Whether a line or an arc that starts within the shape stays there.</summary>
    public bool Holds(Segment path) => path.Length < 1e-6
        || !AllSegments.Any(edge => edge.Crossings(path).Any(point => path.DistanceTo(point) < 1e-5 && edge.DistanceTo(point) < 4e-4));

    /// <summary>Parallel lines across the shape at an angle to X, to and fro, at most a step apart.</summary>
    public IEnumerable<Segment> Rows(double step, double angle) => Mill.Rows(this, Need.Positive(step), Need.Finite(angle));
}
