namespace Workbench.Cam;

/// <summary>Points from which the nearest can be taken, again and again, without looking at all of them.</summary>
/// <remarks>
/// It is a k-d tree laid out in one array. The middle entry of each range splits the rest along the range's longer
/// side, and counts how many points of its range are left. A search skips a half that is empty, or that lies further
/// away than the best point so far. Of points that are equally near, the one that was given first wins.
/// </remarks>
internal sealed class PointTree
{
    private readonly Entry[] entries;

    public PointTree(IEnumerable<Point> points)
    {
        entries = [.. points.Select((point, order) => new Entry(point, order))];
        Split(0, entries.Length);
    }

    public Point TakeNearest(Point from)
    {
        var best = new Found(-1, double.PositiveInfinity);
        Search(0, entries.Length, from, ref best);
        Take(0, entries.Length, best.Index);
        return entries[best.Index].Point;
    }

    private static double Along(Point point, bool x) => x ? point.X : point.Y;

    private void Split(int first, int end)
    {
        if (first >= end)
            return;
        var range = new ArraySegment<Entry>(entries, first, end - first);
        double Extent(bool x) => range.Max(entry => Along(entry.Point, x)) - range.Min(entry => Along(entry.Point, x));
        var splitsX = Extent(x: true) >= Extent(x: false);
        range.AsSpan().Sort((a, b) => Along(a.Point, splitsX).CompareTo(Along(b.Point, splitsX)));
        var middle = (first + end) / 2;
        entries[middle].SplitsX = splitsX;
        entries[middle].Left = end - first;
        Split(first, middle);
        Split(middle + 1, end);
    }

    private void Search(int first, int end, Point from, ref Found best)
    {
        var middle = (first + end) / 2;
        if (first >= end || entries[middle].Left == 0)
            return;
        var entry = entries[middle];
        var distance = from.DistanceTo(entry.Point);
        if (!entry.IsTaken && Beats(entry, distance, best))
            best = new(middle, distance);

        var beyond = Along(from, entry.SplitsX) - Along(entry.Point, entry.SplitsX);
        var lower = (First: first, End: middle);
        var upper = (First: middle + 1, End: end);
        var (near, far) = beyond < 0 ? (lower, upper) : (upper, lower);
        Search(near.First, near.End, from, ref best);
        if (best.Distance > 0 && Math.Abs(beyond) <= best.Distance + Negligible.Noise)
            Search(far.First, far.End, from, ref best);
    }

    private bool Beats(Entry entry, double distance, Found best)
    {
        if (best.Index < 0)
            return true;
        var isTie = Math.Abs(distance - best.Distance) <= Negligible.Noise;
        return isTie ? entry.Order < entries[best.Index].Order : distance < best.Distance;
    }

    private void Take(int first, int end, int index)
    {
        var middle = (first + end) / 2;
        entries[middle].Left--;
        if (index == middle)
            entries[middle].IsTaken = true;
        else if (index < middle)
            Take(first, middle, index);
        else
            Take(middle + 1, end, index);
    }

    private readonly record struct Found(int Index, double Distance);

    private sealed record Entry(Point Point, int Order)
    {
        public bool SplitsX { get; set; }

        public bool IsTaken { get; set; }

        /// <summary>How many points are left in the range that this entry splits.</summary>
        public int Left { get; set; }
    }
}
