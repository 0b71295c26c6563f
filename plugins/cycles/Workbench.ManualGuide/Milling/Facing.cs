namespace Workbench.ManualGuide;

/// <summary>Faces a rectangle in rows, which start and end clear of it.</summary>
internal static class Facing
{
    private const string Example = "L4. F200. E60. W2. P2. V900. C2. M1. A1. B3.\nG1520 B0. H0. V0. U30. W20.";
    private static readonly string[] Directions = ["right", "left", "up", "down"];
    private static readonly Point[] Ways = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];

    private static readonly Field[] Fields =
    [
        Size('L', "the side step"),
        Feed('F', "the feed"),
        Feed('E', "the feed along the tool"),
        Menu('W', "the rows go", Alarm.MachiningType, "one way", "to and fro"),
        Menu('P', "to and fro, the tool lifts between rows", Alarm.ReturnMode, "yes", "no").Optional,
        Gap('V', "the feed between rows; 0 for a rapid", Alarm.Condition).Optional,
        Gap('C', "from the stock to the R point", Alarm.Clearance),
        Gap('M', "from the figure to the tool at a row's end", Alarm.Clearance),
        Menu('A', "the first row runs", Alarm.CuttingDirection, Directions),
        Menu('B', "the rows step", Alarm.InfeedDirection, Directions),
        Approach,
    ];

    public static IEnumerable<Code> Rows =>
        [
            Sequence.Cycle(
                new(
                    1020,
                    "Roughs a face.",
                    [
                        Gap('T', "the stock over the finished face", Alarm.Stock),
                        Allowance('H', "the allowance"),
                        Size('J', "the step down").Optional,
                        Fixed('I', "the first cut's feed in percent"),
                        .. Fields,
                    ],
                    $"T2. {Example}",
                    Route.Start
                ),
                Read
            ),
            Sequence.Cycle(new(1021, "Finishes a face.", Fields, Example, Route.Start), Read),
        ];

    private static Operation Read(CycleWords words)
    {
        var staysDown = GoesToAndFro(words) && words['P'] == 2;
        if (staysDown)
            words.Need("V");
        var frame = new TurningView(Ways[(int)words['A'] - 1], Ways[(int)words['B'] - 1]);
        if (frame.Sense == 0)
            throw Alarm.InfeedDirection.Raise("the rows step along themselves. Give B a direction across A.");
        if (words.Find('H') > words.Find('T'))
            throw Alarm.Stock.Raise("the allowance is more than the stock. Make H smaller than T.");
        return (job, form) =>
        {
            if (form is not MillForm { Rotation: { } angle, Depth: null } figure)
                throw job.Unsuited("a rectangle, G1520, with no L");
            Cut(job, words, figure, new TurningView(frame.Along.Rotated(angle), frame.Up.Rotated(angle)), staysDown);
        };
    }

    private static bool GoesToAndFro(CycleWords words) => words['W'] == 2;

    private static void Cut(Job job, CycleWords words, MillForm figure, TurningView frame, bool staysDown)
    {
        var rows = Lay(words, frame, figure.Outline, MillSize.Radius(job));
        var top = figure.Base + (words.Find('T') ?? 0);
        var route = new Route(job, figure, top + words['C']);
        foreach (var level in Job.Steps(top, figure.Base + (words.Find('H') ?? 0), words.Find('J')))
        {
            foreach (var (index, row) in rows.Index())
            {
                if (index > 0 && staysDown)
                {
                    route.LineTo(row.From, words['V']);
                }
                else
                {
                    route.Over(row.From);
                    route.Sink(level, words['E']);
                }
                route.LineTo(row.To, words['F']);
            }
        }
        route.Run();
    }

    /// <summary>The rows of one level, in equal steps.</summary>
    private static List<Segment> Lay(CycleWords words, TurningView frame, Contour outline, double radius)
    {
        var (min, max) = frame.In(outline).Bounds;
        var width = max.Y - min.Y;
        var count = Job.Count(Math.Ceiling(width / MillSize.SideStep(words, radius) - Job.Slack));
        var overrun = radius + words['M'];
        // The last row overlaps the far edge, where the tool's rim alone would leave a burr.
        var overlap = Math.Min(radius / 10, 2 * radius - width / count);
        var rows = new List<Segment>();
        for (var i = 0; i < count; i++)
        {
            var across = min.Y - radius + width * (i + 1) / count + (i == count - 1 ? overlap : 0);
            Point from = frame.Out(new Point(min.X - overrun, across)),
                to = frame.Out(new Point(max.X + overrun, across));
            rows.Add(GoesToAndFro(words) && i % 2 == 1 ? new(to, from) : new(from, to));
        }
        return rows;
    }
}
