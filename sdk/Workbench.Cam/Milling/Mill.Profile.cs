namespace Workbench.Cam;

public sealed partial record Mill
{
    /// <summary>Cuts round a shape, inner contours first.</summary>
    /// <param name="finish">Left on the wall at first, then taken by a finishing pass.</param>
    /// <param name="lead">The radius of the arcs on which the last pass meets and leaves the wall.</param>
    /// <param name="allowance">Left on the wall for good.</param>
    public void Profile(Shape shape, Cut cut, double depth, Tabs? tabs = null, double finish = 0, double lead = 0, double allowance = 0,
        Entry entry = Entry.Ramp)
    {
        Need.Within(finish, 0, Diameter);
        Need.NotNegative(lead);
        if (cut is Cut.Left or Cut.Right || (cut == Cut.On && (finish != 0 || lead != 0 || allowance != 0)))
            throw new RefusalException("CAM004",
                "a shape is cut Outside, Inside or On, and only the first two take a finish, lead or allowance. Choose one of them.");
        var (cutter, inside) = (new Cutter(this), cut == Cut.Inside);
        var centers = cut == Cut.On ? Something(shape) : Centers(shape, inside, allowance);
        var rough = finish > 0 ? centers.Offset(inside ? -finish : finish).Contours : [];
        var loops = centers.Contours.OrderBy(loop => Math.Round(Math.Abs(loop.Area), 3)).Select(Directed).ToList();
        // Both passes rise over the same spots, or one would cut the other's tabs away.
        var spots = loops.SelectMany(loop => TabSpots(loop, tabs, depth, holdsPart: loop.Area > 0 == (inside == WallOnRight) && cut != Cut.Inside)).ToList();
        var bridges = new Bridges(spots, tabs is null ? 0 : Top - depth + tabs.Height);
        foreach (var loop in rough.OrderBy(loop => Math.Abs(loop.Area)).Select(Directed))
            Trace(cutter, loop, depth, entry, bridges.On(loop, 1.5 * finish + 0.001), bridges.Top);
        foreach (var loop in loops)
        {
            var path = lead > 0 ? WithLeads(loop, lead, point => centers.Contains(point) == inside || centers.DistanceTo(point) < 0.001) : loop;
            Trace(cutter, path, depth, entry, bridges.On(path, 0.001), bridges.Top);
        }
        cutter.Finish();

        Contour Directed(Contour loop) =>
            (inside == WallOnRight ? loop : loop.Reversed()).StartNear(loop.Segments.MaxBy(s => Math.Round(s.Length, 3)).PointAt(0.5));
    }

    /// <summary>Cuts on a contour, or left or right of it as it was drawn.</summary>
    public void Profile(Contour contour, Cut cut, double depth, Tabs? tabs = null, double finish = 0, double lead = 0, double allowance = 0,
        Entry entry = Entry.Ramp)
    {
        if (Something(contour).IsClosed || cut is Cut.Inside or Cut.Outside)
        {
            var side = cut is Cut.Left or Cut.Right ? (cut == Cut.Left == contour.Area > 0 ? Cut.Inside : Cut.Outside) : cut;
            Profile(Shape.Within([contour]), side, depth, tabs, finish, lead, allowance, entry);
            return;
        }
        if (cut == Cut.On && (finish != 0 || lead != 0 || allowance != 0))
            throw new RefusalException("CAM004", "a cut on the line has no wall for a finish, lead or allowance. Give Cut.Left or Cut.Right.");
        var (cutter, reach) = (new Cutter(this), Radius + allowance);
        var last = cut == Cut.On ? contour : Beside(reach);
        var bridges = new Bridges(TabSpots(last, tabs, depth, holdsPart: true), tabs is null ? 0 : Top - depth + tabs.Height);
        if (Need.Within(finish, 0, Diameter) > 0 && Beside(reach + finish) is var rough)
            Trace(cutter, rough, depth, entry, bridges.On(rough, 1.5 * finish + 0.001), bridges.Top);
        last = Need.NotNegative(lead) > 0 ? WithLeads(last, lead, point => contour.DistanceTo(point) > reach - 0.001) : last;
        Trace(cutter, last, depth, entry, bridges.On(last, 0.001), bridges.Top);
        cutter.Finish();

        // The edge of the widened contour runs forwards on its right.
        Contour Beside(double distance)
        {
            var way = cut == Cut.Right ? contour : contour.Reversed();
            Point from = way.Start - way.Segments[0].DirectionAt(0).Left * distance, to = way.End - way.Segments[^1].DirectionAt(1).Left * distance;
            var edge = way.Widen(2 * distance).Contours.FirstOrDefault(loop => loop.DistanceTo(from) < 0.002 && loop.DistanceTo(to) < 0.002)?.StartNear(from);
            var path = edge?.Part(0, Bridges.DistanceAlong(edge, to)) ?? throw DoesNotFit(from);
            return WallOnRight ? path.Reversed() : path;
        }
    }

    /// <summary>Cuts a slot with round ends along a line, as wide as the tool unless a width is given.</summary>
    public void Slot(Point from, Point to, double depth, double? width = null, Entry entry = Entry.Ramp) =>
        Slot(Contour.Through(from, to), depth, width, entry);

    public void Slot(Contour middle, double depth, double? width = null, Entry entry = Entry.Ramp)
    {
        if (Need.Positive(width ?? Diameter, nameof(width)) < Diameter - 1e-6)
            throw DoesNotFit(middle.Start);
        if (width > Diameter + 0.002)
            Pocket(Something(middle).Widen(width.Value), depth, entry);
        else
            Engrave(middle, depth, entry);
    }

    /// <summary>Follows every contour of a figure with the tool's centre.</summary>
    public void Engrave(Figure figure, double depth, Entry entry = Entry.Ramp)
    {
        var cutter = new Cutter(this);
        (figure as Drawing)?.Report(Machine.Warn);
        foreach (var contour in Something(figure).Contours.Where(contour => !contour.IsEmpty))
            Trace(cutter, contour, depth, entry, [], 0, eitherWay: true);
        cutter.Finish();
    }

    private void Trace(Cutter cutter, Contour path, double depth, Entry entry, List<(double From, double To)> tabs, double tabTop, bool eitherWay = false)
    {
        var length = path.Length;
        foreach (var (from, to) in Levels(depth))
        {
            var (at, over) = (0.0, to < tabTop - 1e-9 ? tabs : []);
            cutter.Travel(path.Start, over is [(0, _), ..] ? Math.Max(from, tabTop) : from);
            foreach (var tab in over.Append((From: length, To: length)))
            {
                if (tab.From > at + 1e-6 && path.Part(at, tab.From) is var run)
                {
                    cutter.FeedTo(Math.Min(cutter.Z, from));
                    cutter.Descend(run, to, entry);
                    cutter.Follow(run);
                }
                if (tab.To > tab.From && path.Part(tab.From, tab.To) is var bridge)
                {
                    cutter.Descend(bridge, tabTop, entry);
                    cutter.Follow(bridge);
                }
                at = tab.To;
            }
            path = eitherWay && !path.IsClosed ? path.Reversed() : path;
        }
    }

    /// <summary>The stretches of a path on which the tool stays up. A hole with little in it gets only as many as fit.</summary>
    private List<Contour> TabSpots(Contour path, Tabs? tabs, double depth, bool holdsPart)
    {
        if (tabs is null)
            return [];
        Need.Within(tabs.Height, 0.001, Need.Positive(depth), "the height of the tabs");
        var (span, length) = (Need.Positive(tabs.Width, "the width of the tabs") + Diameter, path.Length);
        var count = Math.Min(Need.Count(tabs.Count, name: "the count of tabs"), (int)(length / (span + Diameter)));
        if (count < tabs.Count && holdsPart)
            throw new RefusalException("CAM014", $"the contour at {path.Start} has room for {count} tabs, not {tabs.Count}. Give fewer or narrower ones.");
        if (count < tabs.Count && length > Math.PI * Diameter)
            Machine.Warn("CAM015", $"the waste at {path.Start} has room for {count} tabs, not {tabs.Count}. If it could come loose, pocket it first.");
        var pitch = length / Math.Max(count, 1);
        // A tab on a corner holds little, so each slides along to where the path is straightest.
        double[] slides = [0, 0.15, -0.15, 0.3, -0.3, 0.5, -0.5];
        return [.. Enumerable.Range(0, count).Select(i => slides.Select(slide => (i + 0.5) * pitch + slide * (pitch - span - Diameter))
            .Select(middle => path.Part(middle - span / 2, middle + span / 2)).MaxBy(spot => Math.Round(spot.Start.DistanceTo(spot.End), 2))!)];
    }

    private Contour WithLeads(Contour path, double radius, Func<Point, bool> isFree)
    {
        var side = WallOnRight ? 1 : -1;
        for (var size = radius; size > radius / 10; size /= 2)
        {
            Point first = path.Start + path.Segments[0].DirectionAt(0).Left * (side * size),
                last = path.End + path.Segments[^1].DirectionAt(1).Left * (side * size);
            Contour leadIn = Contour.From(path.Start).ArcAround(first, -90 * side).Reversed(), leadOut = Contour.From(path.End).ArcAround(last, 90 * side);
            if (leadIn.Segments.Concat(leadOut.Segments).SelectMany(arc => arc.Flatten(0.0002)).All(isFree))
                return leadIn.Then(path).Then(leadOut);
        }
        throw new RefusalException("CAM016", $"there is no room for a lead at {path.Start}. Give a smaller one, or none.");
    }
}
