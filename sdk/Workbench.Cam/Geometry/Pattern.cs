namespace Workbench.Cam;

/// <summary>Points for holes and copies.</summary>
public static class Pattern
{
    // Up to this many points, comparing each with all is quick. It breaks ties in the order that released scripts drill
    // in.
    private const int MostCompared = 2000;

    public static IReadOnlyList<Point> BoltCircle(
        double diameter,
        int count,
        double start = 0,
        Point center = default
    ) =>
        [
            .. Enumerable
                .Range(0, Need.Count(count))
                .Select(i => center + Point.Polar(Need.Positive(diameter) / 2, start + 360.0 * i / count)),
        ];

    public static IReadOnlyList<Point> Grid(int columns, int rows, double pitchX, double pitchY, Point origin = default)
    {
        Need.Within((double)Need.Count(columns) * Need.Count(rows), 1, Need.MostCount, "columns times rows");
        return
        [
            .. Enumerable
                .Range(0, columns * rows)
                .Select(i => origin + new Point(i % columns * pitchX, i / columns * pitchY)),
        ];
    }

    /// <summary>Evenly spaced points, with both ends.</summary>
    public static IReadOnlyList<Point> Row(Point from, Point to, int count) =>
        [.. Enumerable.Range(0, Need.Count(count, 2)).Select(i => from + (to - from) * i / (count - 1))];

    /// <summary>
    /// The points in a short order: nearest first, then with crossings undone. It is never longer than the order given.
    /// </summary>
    public static IReadOnlyList<Point> ShortOrder(IEnumerable<Point> points, Point start = default)
    {
        Point[] given = [start, .. points],
            tour = [.. given];
        if (tour.Length <= MostCompared)
            OrderByComparing(tour);
        else
            OrderByTree(tour);
        // Each round takes the square of the count, so a long list gets fewer.
        var rounds = Math.Min(30, 5e7 / tour.Length / tour.Length);
        while (rounds >= 1 && Untangle(tour))
            rounds--;
        return (Length(tour) < Length(given) - Negligible.Noise ? tour : given)[1..];
    }

    private static void OrderByComparing(Point[] tour)
    {
        for (var i = 1; i < tour.Length; i++)
        {
            var nearest = i;
            for (var j = i + 1; j < tour.Length; j++)
            {
                if (tour[i - 1].DistanceTo(tour[j]) < tour[i - 1].DistanceTo(tour[nearest]) - Negligible.Noise)
                    nearest = j;
            }
            (tour[i], tour[nearest]) = (tour[nearest], tour[i]);
        }
    }

    private static void OrderByTree(Point[] tour)
    {
        var unvisited = new PointTree(tour[1..]);
        for (var i = 1; i < tour.Length; i++)
            tour[i] = unvisited.TakeNearest(tour[i - 1]);
    }

    private static double Length(Point[] tour) => tour.Zip(tour.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    private static bool Untangle(Point[] tour)
    {
        var changed = false;
        for (var i = 1; i < tour.Length; i++)
        {
            for (var j = i + 1; j < tour.Length; j++)
            {
                var onward =
                    j + 1 < tour.Length ? tour[j].DistanceTo(tour[j + 1]) - tour[i].DistanceTo(tour[j + 1]) : 0;
                if (tour[i - 1].DistanceTo(tour[i]) - tour[i - 1].DistanceTo(tour[j]) + onward <= Negligible.Drift)
                    continue;
                Array.Reverse(tour, i, j - i + 1);
                changed = true;
            }
        }
        return changed;
    }
}
