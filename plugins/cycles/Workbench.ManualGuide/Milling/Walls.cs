namespace Workbench.ManualGuide;

/// <summary>Mills along a figure's wall: roughing, floor finishing, side finishing and chamfering.</summary>
/// <param name="inPocket">A pocket's cycle, whose leads are arcs whatever their kind says.</param>
internal sealed class Walls(Job job, CycleWords words, Wall wall, MillForm figure, bool inPocket)
{
    // How much nearer to the wall than it should a lead or a link may come, in mm.
    private const double Graze = 0.002;
    private readonly Shape? area = wall == Wall.Open ? null : figure.AreaAt(figure.Floor);

    public void Cut(WallPass pass)
    {
        if (wall == Wall.Open && (figure.Outline.IsClosed || figure.ToolSide == Side.None))
            throw job.Unsuited("an open free contour with P, the tool's side");
        Cut(
            pass == WallPass.Chamfer ? PlanChamfer() : PlanPasses(pass),
            firstIsFull: pass is WallPass.Rough or WallPass.Floor
        );
    }

    // The tip of a 90 degree tool runs as far off the wall as it goes below the chamfer.
    private Plan PlanChamfer()
    {
        var depth = words['S'] + words['H'];
        if (depth > figure.Top - figure.Floor + Job.Slack || depth > job.Tool.Diameter / 2 + Job.Slack)
            throw Alarm.Chamfer.Raise(
                "S and H together are more than the wall's height or the tool's radius. Make them smaller."
            );
        if (figure.Islands.Any(island => Math.Abs(island.Top - figure.Top) > Chain.Rounding))
            throw Alarm.Chamfer.Raise(
                "an island's top is not level with the pocket's. Chamfer that island by itself, with G1063."
            );
        return new([words['H']], [figure.Top - depth], figure.Top);
    }

    private Plan PlanPasses(WallPass pass)
    {
        var radius = MillSize.Radius(job);
        double stock = words.Find('S') ?? 0,
            allowance = words['K'];
        double top = figure.Floor + (words.Find('T') ?? 0),
            floor = figure.Floor + (words.Find('H') ?? 0);
        if (floor >= figure.Top || (words.Has('S') && stock < allowance) || (pass == WallPass.Rough && top < floor))
            throw Alarm.Stock.Raise(
                "an allowance is more than the stock that it is left of. Make K and H smaller than S and T."
            );
        double? sideStep = null;
        if (pass != WallPass.Side)
            sideStep = MillSize.SideStep(words, radius);
        else if (stock > allowance)
            sideStep = (stock - allowance) / words.Find('B');
        return new(
            [.. Job.Steps(stock, allowance, sideStep).Select(gap => radius + gap)],
            Job.Steps(top, floor, words.Find('J')),
            Math.Max(figure.Summit, top)
        );
    }

    private void Cut(Plan plan, bool firstIsFull)
    {
        var reach = plan.Distances[^1];
        if (inPocket)
            NeedWayRound(reach);
        if (wall == Wall.Inner)
            MillSize.NeedRoom(job, area!, Math.Max(reach, Least));
        var laps = plan.Distances.SelectMany(Paths).Select(path => WithLeads(path, reach)).ToList();
        // The tool can stay down only if each distance gives one closed lap.
        var mayStayDown = wall != Wall.Open && laps.Count == plan.Distances.Count;
        var entryFeed = words.Find('V') ?? words['F'];
        var route = new Route(job, figure, plan.Top + words['C']);
        foreach (var level in plan.Levels)
        {
            foreach (var (index, (leadIn, path, leadOut)) in laps.Index())
            {
                if (index == 0 || !mayStayDown || !IsFree(Contour.Through(route.At, leadIn.Start), reach))
                {
                    route.Over(leadIn.Start);
                    route.Sink(level, words['E']);
                }
                route.LineTo(leadIn.Start, words['F']);
                route.Follow(leadIn, entryFeed);
                route.Follow(path.Then(leadOut), index == 0 && firstIsFull ? entryFeed : words['F']);
            }
        }
        route.Run();
    }

    // The control follows each of a pocket's walls by itself, and does not steer round what the tool would hit.
    private void NeedWayRound(double reach)
    {
        var centers = area!.Offset(Graze - reach);
        if (
            !centers.IsEmpty
            && (centers.Parts.Count, centers.Contours.Count) != (area.Parts.Count, area.Contours.Count)
        )
            throw Alarm.Area.Raise(
                "the tool does not fit through a neck of the pocket, or past an island. In this cycle the control "
                    + "goes through all the same, and cuts into the other wall. Take a smaller tool."
            );
    }

    /// <summary>
    /// The paths at a distance from the wall, each the way it is cut. A clockwise tool climbs with the wall on its
    /// right.
    /// </summary>
    private IEnumerable<Contour> Paths(double distance)
    {
        IEnumerable<Contour> climbing = wall switch
        {
            Wall.Inner => MillSize.Centers(area!, distance).Contours,
            Wall.Outer => area!.Offset(distance).Contours.Select(loop => loop.Reversed()),
            _ => [(figure.ToolSide == Side.Left ? figure.Outline : figure.Outline.Reversed()).Parallel(distance)],
        };
        return climbing
            .Select(path => MillSize.Climbs(words) ? path : path.Reversed())
            .Select(path => wall == Wall.Open ? path : FromLongestSide(path));
    }

    private static Contour FromLongestSide(Contour loop)
    {
        // Among sides of one length the place decides, so that every lap starts on the same side.
        static (double, double, double) Rank(Segment side) =>
            (Math.Round(side.Length, 2), Math.Round(side.PointAt(0.5).X, 2), side.PointAt(0.5).Y);
        var (index, longest) = loop.Segments.Index().MaxBy(each => Rank(each.Item));
        var start = loop.Segments.Take(index).Sum(before => before.Length) + longest.Length / 2;
        return loop.Part(start, start + loop.Length);
    }

    private (Contour In, Contour Path, Contour Out) WithLeads(Contour path, double reach)
    {
        Contour Leaving(Contour cut, int side, Lead lead)
        {
            var way = lead.From(cut, side, words, arcsOnly: inPocket);
            return IsFree(way, reach) ? way : throw lead.CutsWall();
        }
        var freeSide = MillSize.Climbs(words) ? 1 : -1;
        return (Leaving(path.Reversed(), -freeSide, Lead.In).Reversed(), path, Leaving(path, freeSide, Lead.Out));
    }

    private bool IsFree(Contour way, double reach) =>
        Route
            .Samples(way)
            .All(point =>
            {
                var distance = area?.DistanceTo(point) ?? figure.Outline.DistanceTo(point);
                if (distance <= reach - Graze)
                    return false;
                return area is null || distance < Graze || area.Contains(point) == (wall == Wall.Inner);
            });

    /// <param name="Distances">
    /// From the wall to the tool's centre, for each lap of a level. The last is the nearest.
    /// </param>
    /// <param name="Top">The height that the R point counts from.</param>
    private sealed record Plan(List<double> Distances, IEnumerable<double> Levels, double Top);
}
