namespace Workbench.ManualGuide;

/// <summary>Clears a pocket in rings from the middle outwards.</summary>
internal sealed class Pockets
{
    private const double HelixAngle = 5,
        PlungeAngle = 90;
    private const int MostLaps = 1000;

    // In radii of the tool: the longest link that is fed along, and the usual and the least radius of a helix.
    private const double LongestLink = 6,
        UsualHelix = 0.8,
        LeastHelix = 0.1;
    private readonly Job job;
    private readonly CycleWords words;
    private readonly MillForm figure;
    private readonly Route route;
    private readonly double radius;

    // Where the tool's centre may be, on the level that is being cut.
    private Shape centers;

    public Pockets(Job job, CycleWords words, MillForm figure)
    {
        this.job = job;
        this.words = words;
        this.figure = figure;
        radius = MillSize.Radius(job);
        centers = MillSize.NeedRoom(job, figure.AreaAt(figure.Floor), radius + words['K']);
        route = new(job, figure, figure.Summit + words['C']);
    }

    public static bool EntersOnHelix(CycleWords words) => words['X'] == 2;

    public void Cut(bool roughs)
    {
        var floor = figure.Floor + words['H'];
        // Below this level the material fills the pocket. Above it, as in a casting, it only lines the wall.
        var solid =
            words.Has('T') || words.Has('S') ? Math.Min(figure.Top, figure.Floor + (words.Find('T') ?? 0)) : figure.Top;
        if (floor >= figure.Top || (words.Has('T') && solid < floor))
            throw Alarm.Stock.Raise("the allowance on the floor is more than the stock there. Make H smaller.");
        if (solid < figure.Top && words.Has('S'))
            Clear(figure.Top, Math.Max(solid, floor), onlyWalls: true);
        if (solid > floor || !roughs)
            Clear(solid, floor, onlyWalls: false);
        // The manual says that finishing the floor leaves the islands' tops alone.
        if (roughs)
            ClearIslandTops(floor);
        route.Run();
    }

    private void Clear(double from, double to, bool onlyWalls)
    {
        List<Contour> rings = [];
        int? standing = null;
        foreach (var level in Job.Steps(from, to, words.Find('J')))
        {
            var islands = figure.Islands.Count(island => island.Top + words['H'] > level + Job.Slack);
            if (islands != standing)
            {
                centers = CentersAt(level);
                rings = Rings();
                if (onlyWalls)
                    rings.RemoveAll(ring => centers.DistanceTo(ring.Start) >= words['S'] - words['K'] - Chain.Rounding);
                standing = islands;
            }

            ClearLevel(rings, from, level);
            from = level;
        }
    }

    // The levels step past an island that ends below the pocket's top, so each such island gets a level of its own.
    private void ClearIslandTops(double floor)
    {
        foreach (var island in figure.Islands.OrderByDescending(island => island.Top))
        {
            var level = island.Top + words['H'];
            if (level >= figure.Top - Job.Slack || level <= floor + Job.Slack)
                continue;
            centers = CentersAt(level) & island.Area.Offset(words['K']);
            var stock = words.Find('J') ?? words.Find('T') ?? double.PositiveInfinity;
            ClearLevel(Rings(), Math.Min(figure.Top, level + stock), level);
        }
    }

    // The allowance on the floor stays on an island's top too.
    private Shape CentersAt(double level) => MillSize.Centers(figure.AreaAt(level - words['H']), radius + words['K']);

    private List<Contour> Rings()
    {
        var mill = new Mill(job.Machine)
        {
            Diameter = 2 * radius,
            StepOver = Math.Min(1, MillSize.SideStep(words, radius) / (2 * radius)),
        };
        return centers.IsEmpty
            ? []
            : [.. mill.Rings(centers).Select(ring => MillSize.Climbs(words) ? ring : ring.Reversed())];
    }

    private void ClearLevel(List<Contour> rings, double from, double level)
    {
        foreach (var (index, next) in rings.Index())
        {
            var ring = index == 0 ? next : StartNear(next, route.At);
            var isLinked = index > 0 && route.At.DistanceTo(ring.Start) < LongestLink * radius && CanGoTo(ring.Start);
            if (!isLinked)
                Enter(ring, from, level);
            route.LineTo(ring.Start, words['V']);
            route.Follow(ring, isLinked ? words['F'] : words['V']);
            if (index == rings.Count - 1)
                LeaveWall(ring);
        }
    }

    private void LeaveWall(Contour ring)
    {
        var inwards = ring.Segments[^1].DirectionAt(1).Left * (MillSize.Climbs(words) ? 1 : -1);
        var off = route.At + inwards * words['B'];
        if (CanGoTo(off))
            route.LineTo(off, words['F']);
    }

    /// <summary>Goes down to a level: in a plunge, or in whole laps of a helix or of the ring itself.</summary>
    private void Enter(Contour ring, double from, double to)
    {
        var onHelix = EntersOnHelix(words);
        var lap = (onHelix ? Helix(ring.Start) : null) ?? ring;
        var usualAngle = onHelix ? HelixAngle : PlungeAngle;
        var angle = words['A'] > 0 ? words['A'] : usualAngle;
        var laps =
            angle == PlungeAngle || from <= to ? 0 : Math.Ceiling((from - to) / double.TanPi(angle / 180) / lap.Length);
        if (laps > MostLaps)
            throw Alarm.EntryAngle.Raise(
                "there is no room to go down at this slope. Give a steeper A, a smaller side step, or a plunge."
            );
        route.Over(lap.Start);
        route.Sink(laps == 0 ? to : from, words['E']);
        var feed = (onHelix ? words.Find('M') : null) ?? words['E'];
        for (var i = 1; i <= laps; i++)
            route.Follow(lap, feed, from + (to - from) * i / laps);
        // A level lap takes away the ramp that the helix has left.
        if (laps > 0 && lap != ring)
            route.Follow(lap, words['V']);
    }

    /// <summary>One lap; null if there is no room for any.</summary>
    private Contour? Helix(Point center)
    {
        var wanted = words.Find('R') ?? UsualHelix * radius;
        var room = centers.DistanceTo(center);
        if (words.Has('R') && room < wanted - Chain.Rounding)
            job.Warn(
                "MGI012",
                "there is no room for a helix of radius R, so the tool goes down on a smaller one, "
                    + "or along its first ring. Make R smaller."
            );
        return room > LeastHelix * radius
            ? Contour.Arc(center, Math.Min(wanted, room), 0, MillSize.Climbs(words) ? 360 : -360)
            : null;
    }

    private bool CanGoTo(Point end) =>
        Route
            .Samples(Contour.Through(route.At, end))
            .All(point => centers.DistanceTo(point) < Negligible.Micron || centers.Contains(point));

    private static Contour StartNear(Contour loop, Point point)
    {
        const int Samples = 32;
        var nearest = (Distance: double.MaxValue, Along: 0.0);
        var before = 0.0;
        foreach (var side in loop.Segments)
        {
            for (var i = 0; i < Samples; i++)
            {
                var distance = side.PointAt((double)i / Samples).DistanceTo(point);
                if (distance < nearest.Distance)
                    nearest = (distance, before + side.Length * i / Samples);
            }
            before += side.Length;
        }
        return loop.Part(nearest.Along, nearest.Along + loop.Length);
    }
}
