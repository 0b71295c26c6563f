namespace Workbench.ManualGuide;

/// <summary>Which side of a figure the tool is on, by the number of the first of its four cycles.</summary>
internal enum Wall { Outer = 1060, Inner = 1064, Open = 1068 }

/// <summary>Mills along a figure's wall: roughing, floor finishing, side finishing and chamfering.</summary>
internal sealed class Walls(Job job, Words words, Wall wall, MillForm figure)
{
    public const string Example = $"{Route.Start}\nG1062 S0.5 {Conditions}", OpenExample = $"{Route.Start}\nG1070 S0.5 {Conditions}";
    public const string Conditions = "F200. V150. E60. W2. C2. P1. R2. Q1. X2.";
    private readonly Shape? area = wall == Wall.Open ? null : figure.Area;

    public enum Pass { Rough, Floor, Side, Chamfer }

    public static IEnumerable<Code> Rows => Enum.GetValues<Wall>().SelectMany(wall => Enum.GetValues<Pass>().Select(pass => Row(wall, pass)));

    public static Field[] Common { get; } =
    [
        Feed('F', "the feed along the wall"), Feed('E', "the feed along the tool"),
        Menu('W', "for a clockwise tool", Alarm.CuttingDirection, "conventional", "climb"), Gap('C', "from the top to the R point", Alarm.Clearance), Approach,
    ];

    public static Field[] Cutting { get; } = [Feed('V', "the feed of the first, full cut"), Allowance('K', "the allowance on the wall")];

    public static Field FloorAllowance { get; } = Allowance('H', "the allowance on the floor");

    public static Field[] Bevel { get; } = [Size('S', "the chamfer's width", Alarm.Chamfer), Gap('H', "how far the tip goes below the chamfer", Alarm.Overrun)];

    public static Field[] Leads(bool arcsOnly) => [.. Lead("PRA", "in", Alarm.LeadIn, arcsOnly), .. Lead("QXY", "out", Alarm.LeadOut, arcsOnly)];

    public static MillForm Need(Job job, Form figure) => figure as MillForm ?? throw job.Unsuited("a milling figure: G1520 to G1525, G1500 or G1600");

    /// <summary>The area that the tool's centre may enter. A slot as wide as the tool keeps a hair of it.</summary>
    public static Shape Within(Shape area, double reach) => area.Offset(-reach) is { IsEmpty: false } centers ? centers : area.Offset(0.0005 - reach);

    public static Shape NeedRoom(Job job, Shape area, double reach)
    {
        var centers = Within(area, reach);
        if (centers.IsEmpty)
            throw Alarm.Area.Raise("the tool and its allowance do not fit into the figure. Take a smaller tool.");
        if (centers.Contours.Count > 1 || !(area - centers.Offset(2.1 * reach)).IsEmpty)
            job.Warn("MGI011", "the figure has places too narrow for this tool, and material stays there. Take a smaller tool.");
        return centers;
    }

    /// <summary>The side step, which must leave no ridge.</summary>
    public static double Step(Words words, double radius) => words['L'] is var step && step <= 2 * radius + Job.Slack && step >= radius / 50 ? step
        : throw Alarm.Condition.Raise($"the side step L is wider than the tool's {Numbers.Format(2 * radius)} mm, or under a hundredth of it. Check both.");

    public void Cut(Pass pass, bool arcsOnly = false)
    {
        if (wall == Wall.Open && (figure.Outline.IsClosed || figure.ToolSide == Side.None))
            throw job.Unsuited("an open free contour with P, the tool's side");
        var radius = pass == Pass.Chamfer ? 0 : Route.ToolRadius(job);
        var (stock, last) = pass == Pass.Chamfer ? (0, words['H']) : (words.Find('S') ?? 0, words['K']);
        var floor = pass == Pass.Chamfer ? Tip() : figure.Floor + (words.Find('H') ?? 0);
        var top = figure.Floor + (words.Find('T') ?? 0);
        if (pass != Pass.Chamfer && (floor >= figure.Top || (words.Has('S') && stock < last) || (pass == Pass.Rough && top < floor)))
            throw Alarm.Stock.Raise("an allowance is more than the stock that it is left of. Make K and H smaller than S and T.");
        var gaps = (pass <= Pass.Floor ? Job.Steps(stock, last, Step(words, radius))
            : words.Find('B') is { } count && stock > last ? Job.Steps(stock, last, (stock - last) / count) : [last]).ToList();
        if (wall == Wall.Inner)
            NeedRoom(job, area!, Math.Max(radius + last, 0.001));
        var passes = gaps.SelectMany(gap => Paths(radius + gap)).Select(path => WithLeads(path, radius + last, arcsOnly)).ToList();
        var route = new Route(job, figure, Math.Max(figure.Top, top) + words['C']);
        foreach (var level in pass == Pass.Rough ? Job.Steps(top, floor, words.Find('J')) : [floor])
        {
            foreach (var (index, (leadIn, path, leadOut)) in passes.Index())
            {
                if (index == 0 || wall == Wall.Open || passes.Count != gaps.Count || !IsFree(Contour.Through(route.At, leadIn.Start), radius + last))
                {
                    route.Over(leadIn.Start);
                    route.Sink(level, words['E']);
                }
                var entering = words.Find('V') ?? words['F'];
                route.LineTo(leadIn.Start, words['F']);
                route.Follow(leadIn, entering);
                route.Follow(path.Then(leadOut), index == 0 && pass <= Pass.Floor ? entering : words['F']);
            }
        }
        route.Run();
    }

    private static Code Row(Wall wall, Pass pass)
    {
        var stock = Gap('S', "the stock on the wall", Alarm.Stock);
        Field[] clearing = [Gap('T', "the stock on the floor", Alarm.Stock), stock, Size('L', "the side step"), FloorAllowance, .. Cutting];
        var (does, fields, example) = pass switch
        {
            Pass.Rough => ("Roughs", (Field[])[.. clearing, Size('J', "the step down").Optional, Fixed('M', "the first cut's feed in percent")],
                "T3. S4. L2. J2."),
            Pass.Floor => ("Finishes the floor beside", clearing, "T0.2 S4. L2."),
            Pass.Side => ("Finishes", [stock, Count('B', "the number of passes", Alarm.FinishingPasses).Or(1), .. Cutting], "S0.5"),
            _ => ("Chamfers, with a 90 degree tool,", Bevel, "S0.5 H1."),
        };
        var conditions = pass == Pass.Chamfer ? Conditions.Replace(" V150.", "", StringComparison.Ordinal) : Conditions;
        var sample = wall == Wall.Open ? "G1500 H20. V0. B0. L-3. P1.\nG1501 H20. V9.\nG1506" : MillFigures.Example;
        var dialog = new Dialog((int)wall + (int)pass, $"{does} an {wall.ToString().ToLowerInvariant()} wall.",
            [.. fields, .. Common, .. Leads(arcsOnly: false)], $"{example} {conditions}\n{sample}", Route.Start);
        return Sequence.Cycle(dialog, words => (job, figure) => new Walls(job, words, wall, Need(job, figure)).Cut(pass));
    }

    private static Field[] Lead(string letters, string way, Alarm alarm, bool arcsOnly) =>
    [
        arcsOnly ? Fixed(letters[0], $"the lead-{way} is an arc") : Menu(letters[0], $"the lead-{way}", alarm, "arc", "tangent", "square to the wall"),
        Gap(letters[1], $"the radius or length of the lead-{way}", alarm), Angle(letters[2], $"the angle of the arc {way}", 0.001, 180, alarm).Or(90),
    ];

    private double Tip()
    {
        var depth = words['S'] + words['H'];
        return depth <= figure.Top - figure.Floor + Job.Slack && !(depth > job.Tool.Diameter / 2 + Job.Slack) ? figure.Top - depth
            : throw Alarm.Chamfer.Raise("S and H together are more than the wall's height or the tool's radius. Make them smaller.");
    }

    /// <summary>The paths at a distance from the wall, each the way it is cut. A clockwise tool climbs with the wall on its right.</summary>
    private IEnumerable<Contour> Paths(double distance)
    {
        IEnumerable<Contour> climbing = wall switch
        {
            Wall.Inner => Within(area!, distance).Contours,
            Wall.Outer => area!.Offset(distance).Contours.Select(loop => loop.Reversed()),
            _ => [(figure.ToolSide == Side.Left ? figure.Outline : figure.Outline.Reversed()).Parallel(distance)],
        };
        return climbing.Select(path => words['W'] == 2 ? path : path.Reversed()).Select(path => wall == Wall.Open ? path : FromLongestSide(path));
    }

    private static Contour FromLongestSide(Contour loop)
    {
        var (index, side) = loop.Segments.Index().MaxBy(each =>
            (Math.Round(each.Item.Length, 2), Math.Round(each.Item.PointAt(0.5).X, 2), each.Item.PointAt(0.5).Y));
        var start = loop.Segments.Take(index).Sum(before => before.Length) + side.Length / 2;
        return loop.Part(start, start + loop.Length);
    }

    private (Contour In, Contour Path, Contour Out) WithLeads(Contour path, double reach, bool arcsOnly)
    {
        var away = words['W'] == 2 ? 1 : -1;
        Contour Leaving(Contour cut, int side, string letters, Alarm alarm)
        {
            var (start, way, size) = (Contour.From(cut.End), cut.Segments[^1].DirectionAt(1), words[letters[1]]);
            var lead = size == 0 ? start : (arcsOnly ? 1 : words[letters[0]]) switch
            {
                1 => start.ArcAround(cut.End + way.Left * (side * size), side * words[letters[2]]),
                2 => start.LineTo(cut.End + way * size),
                _ => start.LineTo(cut.End + way.Left * (side * size)),
            };
            return IsFree(lead, reach) ? lead
                : throw alarm.Raise($"the lead-{(alarm == Alarm.LeadIn ? "in" : "out")} would cut into the wall. Make {letters[1]} smaller, "
                    + "or take another kind.");
        }
        return (Leaving(path.Reversed(), -away, "PRA", Alarm.LeadIn).Reversed(), path, Leaving(path, away, "QXY", Alarm.LeadOut));
    }

    private bool IsFree(Contour way, double reach) => Route.Samples(way).All(point => figure.Outline.DistanceTo(point) is var distance
        && distance > reach - 0.002 && (area is null || distance < 0.002 || area.Contains(point) == (wall == Wall.Inner)));
}
