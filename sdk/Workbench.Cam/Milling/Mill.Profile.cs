namespace Workbench.Cam;

public sealed partial record Mill
{
    // A lead is checked for room at points that stay this near to its arc.
    private const double LeadChords = 0.0002;

    // What two offsets in a row can be out by. A smaller difference is not in the drawing.
    private const double OffsetError = 0.002;

    /// <summary>Cuts round a shape, inner contours first.</summary>
    /// <param name="finish">Left on the wall at first, then taken by a finishing pass.</param>
    /// <param name="lead">The radius of the arcs on which the last pass meets and leaves the wall.</param>
    /// <param name="allowance">Left on the wall for good.</param>
    public void Profile(
        Shape shape,
        Cut cut,
        double depth,
        Tabs? tabs = null,
        double finish = 0,
        double lead = 0,
        double allowance = 0,
        Entry entry = Entry.Ramp
    )
    {
        Need.Within(finish, 0, Diameter);
        Need.NotNegative(lead);
        if (cut is Cut.Left or Cut.Right || (cut == Cut.On && (finish != 0 || lead != 0 || allowance != 0)))
            throw new RefusalException(
                "CAM004",
                "a shape is cut Outside, Inside or On, and only the first two take a finish, lead or allowance. "
                    + "Choose one of them."
            );
        var cutter = new MoveCollector(this);
        var inside = cut == Cut.Inside;
        var centers = cut == Cut.On ? Something(shape) : Centers(shape, inside, allowance);
        var rough = finish > 0 ? centers.Offset(inside ? -finish : finish).Contours : [];
        var loops = centers.Contours.OrderBy(loop => Math.Round(Math.Abs(loop.Area), 3)).ToList();
        // Both passes rise over the same spots, or one would cut the other's tabs away.
        var spots = loops.SelectMany(loop => TabSpots(Started(loop), tabs, depth, holdsPart: !inside && loop.Area > 0));
        var bridges = new Bridges([.. spots], TabTop(tabs, depth));
        foreach (var loop in rough.OrderBy(loop => Math.Abs(loop.Area)).Select(Started))
            Trace(cutter, loop, depth, entry, bridges, finish);
        foreach (var loop in loops.Select(Started))
            Trace(cutter, lead > 0 ? WithLeads(loop, lead, IsFree) : loop, depth, entry, bridges);
        cutter.Finish();

        bool IsFree(Point point) => centers.Contains(point) == inside || centers.DistanceTo(point) < Negligible.Micron;

        // In the direction of the cut, from the middle of its longest side.
        Contour Started(Contour loop) =>
            (inside == WallOnRight ? loop : loop.Reversed()).StartNear(
                loop.Segments.MaxBy(s => Math.Round(s.Length, 3)).PointAt(0.5)
            );
    }

    /// <summary>Cuts on a contour, or left or right of it as it was drawn.</summary>
    public void Profile(
        Contour contour,
        Cut cut,
        double depth,
        Tabs? tabs = null,
        double finish = 0,
        double lead = 0,
        double allowance = 0,
        Entry entry = Entry.Ramp
    )
    {
        if (Something(contour).IsClosed || cut is Cut.Inside or Cut.Outside)
        {
            var insideIsOn = contour.Area > 0 ? Cut.Left : Cut.Right;
            if (cut is Cut.Left or Cut.Right)
                cut = cut == insideIsOn ? Cut.Inside : Cut.Outside;
            Profile(Shape.Within([contour]), cut, depth, tabs, finish, lead, allowance, entry);
            return;
        }
        if (cut == Cut.On && (finish != 0 || lead != 0 || allowance != 0))
            throw new RefusalException(
                "CAM004",
                "a cut on the line has no wall for a finish, lead or allowance. Give Cut.Left or Cut.Right."
            );
        var cutter = new MoveCollector(this);
        var reach = Radius + allowance;
        var last = cut == Cut.On ? contour : Beside(contour, cut, reach);
        var bridges = new Bridges(TabSpots(last, tabs, depth, holdsPart: true), TabTop(tabs, depth));
        if (Need.Within(finish, 0, Diameter) > 0)
            Trace(cutter, Beside(contour, cut, reach + finish), depth, entry, bridges, finish);
        if (Need.NotNegative(lead) > 0)
            last = WithLeads(last, lead, point => contour.DistanceTo(point) > reach - Negligible.Micron);
        Trace(cutter, last, depth, entry, bridges);
        cutter.Finish();
    }

    /// <summary>Cuts a slot with round ends along a line, as wide as the tool unless a width is given.</summary>
    public void Slot(Point from, Point to, double depth, double? width = null, Entry entry = Entry.Ramp) =>
        Slot(Contour.Through(from, to), depth, width, entry);

    public void Slot(Contour middle, double depth, double? width = null, Entry entry = Entry.Ramp)
    {
        if (Need.Positive(width ?? Diameter, nameof(width)) < Diameter - Negligible.Drift)
            throw DoesNotFit(middle.Start);
        if (width > Diameter + OffsetError)
            Pocket(Something(middle).Widen(width.Value), depth, entry);
        else
            Engrave(middle, depth, entry);
    }

    /// <summary>Follows every contour of a figure with the tool's centre.</summary>
    public void Engrave(Figure figure, double depth, Entry entry = Entry.Ramp)
    {
        var cutter = new MoveCollector(this);
        (figure as Drawing)?.ReportOmissions(Machine.Warn);
        foreach (var contour in Something(figure).Contours.Where(contour => !contour.IsEmpty))
            Trace(cutter, contour, depth, entry, Bridges.None, eitherWay: true);
        cutter.Finish();
    }

    /// <summary>The path at a distance beside an open contour, in the direction of the cut.</summary>
    private Contour Beside(Contour contour, Cut side, double distance)
    {
        // The edge of the widened contour runs forwards on its right.
        var way = side == Cut.Right ? contour : contour.Reversed();
        var from = way.Start - way.Segments[0].DirectionAt(0).Left * distance;
        var to = way.End - way.Segments[^1].DirectionAt(1).Left * distance;
        var edge = way.Widen(2 * distance)
            .Contours.FirstOrDefault(loop => loop.DistanceTo(from) < OffsetError && loop.DistanceTo(to) < OffsetError)
            ?.StartNear(from)
            ?? throw DoesNotFit(from);
        var path = edge.Part(0, Bridges.DistanceAlong(edge, to));
        return WallOnRight ? path.Reversed() : path;
    }

    /// <summary>Follows a path level by level, and stays up over the tabs.</summary>
    /// <param name="finish">How far the path lies from the last pass, which the tabs were placed on.</param>
    private void Trace(
        MoveCollector cutter,
        Contour path,
        double depth,
        Entry entry,
        Bridges bridges,
        double finish = 0,
        bool eitherWay = false
    )
    {
        var length = path.Length;
        var tabs = bridges.On(path, 1.5 * finish + Negligible.Micron);
        foreach (var (from, to) in Levels(depth))
        {
            var inTheWay = to < bridges.Top - Negligible.Noise ? tabs : [];
            cutter.Travel(path.Start, inTheWay is [(0, _), ..] ? Math.Max(from, bridges.Top) : from);
            var done = 0.0;
            foreach (var tab in inTheWay.Append((From: length, To: length)))
            {
                if (tab.From > done + Negligible.Drift)
                {
                    cutter.FeedTo(Math.Min(cutter.Z, from));
                    CutAt(path.Part(done, tab.From), to);
                }
                if (tab.To > tab.From)
                    CutAt(path.Part(tab.From, tab.To), bridges.Top);
                done = tab.To;
            }
            if (eitherWay && !path.IsClosed)
                path = path.Reversed();
        }

        void CutAt(Contour stretch, double level)
        {
            cutter.Descend(stretch, level, entry);
            cutter.Follow(stretch);
        }
    }

    private double TabTop(Tabs? tabs, double depth) => Top - depth + (tabs?.Height ?? 0);

    /// <summary>
    /// The stretches of a path on which the tool stays up. A hole with little in it gets only as many as fit.
    /// </summary>
    private List<Contour> TabSpots(Contour path, Tabs? tabs, double depth, bool holdsPart)
    {
        if (tabs is null)
            return [];
        Need.Within(tabs.Height, Negligible.Micron, Need.Positive(depth), "the height of the tabs");
        var span = Need.Positive(tabs.Width, "the width of the tabs") + Diameter;
        var length = path.Length;
        var count = Math.Min(Need.Count(tabs.Count, name: "the count of tabs"), (int)(length / (span + Diameter)));
        if (count < tabs.Count && holdsPart)
            throw new RefusalException(
                "CAM014",
                $"the contour at {path.Start} has room for {count} tabs, not {tabs.Count}. Give fewer or narrower ones."
            );
        if (count < tabs.Count && length > Math.PI * Diameter)
            Machine.Warn(
                "CAM015",
                $"the waste at {path.Start} has room for {count} tabs, not {tabs.Count}. "
                    + "If it could come loose, pocket it first."
            );
        var pitch = length / Math.Max(count, 1);
        // A tab on a corner holds little, so each slides along to where the path is straightest.
        double[] slides = [0, 0.15, -0.15, 0.3, -0.3, 0.5, -0.5];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    slides
                        .Select(slide => (i + 0.5) * pitch + slide * (pitch - span - Diameter))
                        .Select(middle => path.Part(middle - span / 2, middle + span / 2))
                        .MaxBy(spot => Math.Round(spot.Start.DistanceTo(spot.End), 2))!
                ),
        ];
    }

    private Contour WithLeads(Contour path, double radius, Func<Point, bool> isFree)
    {
        var side = WallOnRight ? 1 : -1;
        for (var size = radius; size > radius / 10; size /= 2)
        {
            var inCenter = path.Start + path.Segments[0].DirectionAt(0).Left * (side * size);
            var outCenter = path.End + path.Segments[^1].DirectionAt(1).Left * (side * size);
            var leadIn = Contour.From(path.Start).ArcAround(inCenter, -90 * side).Reversed();
            var leadOut = Contour.From(path.End).ArcAround(outCenter, 90 * side);
            if (leadIn.Segments.Concat(leadOut.Segments).SelectMany(arc => arc.Flatten(LeadChords)).All(isFree))
                return leadIn.Then(path).Then(leadOut);
        }
        throw new RefusalException(
            "CAM016",
            $"there is no room for a lead at {path.Start}. Give a smaller one, or none."
        );
    }
}
