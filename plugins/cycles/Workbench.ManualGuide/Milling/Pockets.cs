namespace Workbench.ManualGuide;

/// <summary>Clears a pocket in rings from the middle outwards. Its side and its chamfer are cut as an inner wall's.</summary>
internal sealed class Pockets
{
    private const double UsualAngle = 5;
    private readonly Job job;
    private readonly Words words;
    private readonly MillForm figure;
    private readonly Shape centers;
    private readonly Route route;
    private readonly double radius;

    private Pockets(Job job, Words words, MillForm figure)
    {
        (this.job, this.words, this.figure, radius) = (job, words, figure, Route.ToolRadius(job));
        (centers, route) = (Walls.NeedRoom(job, figure.Area, radius + words['K']), new(job, figure, figure.Top + words['C']));
    }

    public static IEnumerable<Code> Rows
    {
        get
        {
            const string Conditions = "L2. F200. V150. E60. W2. B1. C2. X1.";
            var floor = Gap('T', "the stock on the floor", Alarm.Stock);
            Field[] clearing =
            [
                Size('L', "the side step"), Walls.FloorAllowance, .. Walls.Cutting, Gap('B', "how far from the wall the tool lifts", Alarm.Clearance),
                Menu('X', "the entry", Alarm.MachiningType, "straight", "helix"),
                Angle('A', "the entry's slope; with none a straight entry is a plunge, and a helix has 5 degrees", 0, 90, Alarm.EntryAngle).Or(0),
            ];
            return
            [
                Row(1040, "Roughs a pocket: all of it, or only the stock T and S if either is given.",
                    [
                        floor.Optional, Gap('S', "the stock on the wall", Alarm.Stock).Optional, Size('J', "the step down").Optional, .. clearing,
                        Size('R', "the helix's radius", Alarm.Radius).Optional, Feed('M', "the feed on the helix").Optional,
                    ], $"J2. {Conditions}", (job, words, figure) => new Pockets(job, words, figure).Cut(roughs: true)),
                Row(1041, "Finishes a pocket's floor.", [floor, .. clearing], $"T0.2 {Conditions}",
                    (job, words, figure) => new Pockets(job, words, figure).Cut(roughs: false)),
                Row(1042, "Finishes a pocket's wall.", [Walls.FloorAllowance, .. Walls.Cutting, .. Walls.Leads(arcsOnly: true)], Walls.Conditions,
                    (job, words, figure) => new Walls(job, words, Wall.Inner, figure).Cut(Walls.Pass.Side, arcsOnly: true)),
                Row(1043, "Chamfers a pocket's edge with a 90 degree tool.", [.. Walls.Bevel, .. Walls.Leads(arcsOnly: true)],
                    "S0.5 H1. F200. E60. W2. C2. R2. X2.",
                    (job, words, figure) => new Walls(job, words, Wall.Inner, figure).Cut(Walls.Pass.Chamfer, arcsOnly: true)),
            ];
        }
    }

    private static Code Row(int number, string help, Field[] fields, string example, Action<Job, Words, MillForm> cut) =>
        Sequence.Cycle(new(number, help, [.. fields, .. Walls.Common], $"{example}\n{MillFigures.Example}", Route.Start), words =>
        {
            words.Need(number == 1040 && words['X'] == 2 ? "RM" : "");
            return (job, form) =>
            {
                var figure = Walls.Need(job, form);
                if (job.Machine.Recall<Earlier>() is { } earlier && earlier.Cycle == words && earlier.Figures.Any(other => IsIsland(figure, other)))
                    throw Alarm.FigureType.Raise("this figure is an island of the pocket before it, and islands are not built. Draw the pocket round it.");
                job.Machine.Remember(new Earlier(words, [.. job.Machine.Recall<Earlier>() is { } kept && kept.Cycle == words ? kept.Figures : [], figure]));
                cut(job, words, figure);
            };
        });

    private static bool IsIsland(MillForm figure, MillForm pocket) =>
        figure.Use != pocket.Use || (figure.Use is null && figure.Floor >= pocket.Floor && (figure.Area - pocket.Area).IsEmpty);

    private static Contour StartNear(Contour loop, Point point)
    {
        var (before, nearest) = (0.0, (Distance: double.MaxValue, Along: 0.0));
        foreach (var side in loop.Segments)
        {
            for (var i = 0; i < 32; i++)
                if (side.PointAt(i / 32.0).DistanceTo(point) is var distance && distance < nearest.Distance)
                    nearest = (distance, before + side.Length * i / 32);
            before += side.Length;
        }
        return loop.Part(nearest.Along, nearest.Along + loop.Length);
    }

    private void Cut(bool roughs)
    {
        var floor = figure.Floor + words['H'];
        var isWhole = !words.Has('T') && !words.Has('S');
        var solid = isWhole ? figure.Top : Math.Min(figure.Top, figure.Floor + (words.Find('T') ?? 0));
        if (floor >= figure.Top || (words.Has('T') && solid < floor))
            throw Alarm.Stock.Raise("the allowance on the floor is more than the stock there. Make H smaller.");
        var rings = new Mill(job.Machine) { Diameter = 2 * radius, StepOver = Math.Min(1, Walls.Step(words, radius) / (2 * radius)) }.Rings(centers)
            .Select(ring => words['W'] == 2 ? ring : ring.Reversed()).ToList();
        var band = rings.FindAll(ring => centers.DistanceTo(ring.Start) < words.Find('S') - words['K'] - Chain.Rounding);
        if (solid < figure.Top)
            Clear(band, figure.Top, Math.Max(solid, floor));
        if (solid > floor || !roughs)
            Clear(rings, solid, floor);
        route.Run();
    }

    private void Clear(List<Contour> rings, double from, double to)
    {
        foreach (var level in Job.Steps(from, to, words.Find('J')))
        {
            foreach (var (index, next) in rings.Index())
            {
                var ring = index == 0 ? next : StartNear(next, route.At);
                var linked = index > 0 && route.At.DistanceTo(ring.Start) < 6 * radius && Holds(Contour.Through(route.At, ring.Start));
                if (!linked)
                    Enter(ring, from, level);
                route.LineTo(ring.Start, words['V']);
                route.Follow(ring, words[linked ? 'F' : 'V']);
                if (index == rings.Count - 1 && route.At + ring.Segments[^1].DirectionAt(1).Left * (words['W'] == 2 ? words['B'] : -words['B']) is var off
                    && Holds(Contour.Through(route.At, off)))
                    route.LineTo(off, words['F']);
            }
            from = level;
        }
    }

    private void Enter(Contour ring, double from, double to)
    {
        var (helix, lap) = (words['X'] == 2, ring);
        if (helix)
        {
            var (wanted, room) = (words.Find('R') ?? 0.8 * radius, centers.DistanceTo(ring.Start));
            if (words.Has('R') && room < wanted - Chain.Rounding)
                job.Warn("MGI012", "there is no room for a helix of radius R, so the tool goes down on a smaller one, or along its first ring. "
                    + "Make R smaller.");
            if (room > 0.1 * radius)
                lap = Contour.Arc(ring.Start, Math.Min(wanted, room), 0, words['W'] == 2 ? 360 : -360);
        }
        var angle = words['A'] > 0 ? words['A'] : helix ? UsualAngle : 90;
        var laps = angle == 90 || from <= to ? 0 : Math.Ceiling((from - to) / double.TanPi(angle / 180) / lap.Length);
        if (laps > 1000)
            throw Alarm.EntryAngle.Raise("there is no room to go down at this slope. Give a steeper A, a smaller side step, or a plunge.");
        route.Over(lap.Start);
        route.Sink(laps == 0 ? to : from, words['E']);
        for (var i = 1; i <= laps; i++)
            route.Follow(lap, helix ? words.Find('M') ?? words['E'] : words['E'], from + (to - from) * i / laps);
        if (laps > 0 && lap != ring)
            route.Follow(lap, words['V']);
    }

    private bool Holds(Contour link) => Route.Samples(link).All(point => centers.DistanceTo(point) < 0.001 || centers.Contains(point));

    private sealed record Earlier(Words Cycle, IReadOnlyList<MillForm> Figures);
}
