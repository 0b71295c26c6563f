namespace Workbench.Cam;

/// <summary>The tabs of a profile, as stretches of its last pass, and the Z of their tops.</summary>
internal sealed record Bridges(List<Contour> Spots, double Top)
{
    public static Bridges None { get; } = new([], 0);

    /// <summary>How far along a path its nearest point to another lies.</summary>
    public static double DistanceAlong(Contour path, Point point)
    {
        var (index, nearest) = path.Segments.Index().MinBy(each => each.Item.DistanceTo(point));
        return path.Segments.Take(index).Sum(segment => segment.Length) + nearest.Nearest(point) * nearest.Length;
    }

    /// <summary>The same tabs on a path that runs the same way nearby, as distances from its start, in order.</summary>
    public List<(double From, double To)> On(Contour path, double near)
    {
        var found = new List<(double From, double To)>();
        foreach (
            var spot in Spots.Where(spot => Math.Min(path.DistanceTo(spot.Start), path.DistanceTo(spot.End)) <= near)
        )
        {
            double from = DistanceAlong(path, spot.Start),
                to = DistanceAlong(path, spot.End);
            found.AddRange(from <= to ? [(from, to)] : [(from, path.Length), (0, to)]);
        }
        var merged = new List<(double From, double To)>();
        foreach (var tab in found.Order())
            if (merged.Count > 0 && tab.From <= merged[^1].To)
                merged[^1] = (merged[^1].From, Math.Max(merged[^1].To, tab.To));
            else
                merged.Add(tab);
        return merged;
    }
}
