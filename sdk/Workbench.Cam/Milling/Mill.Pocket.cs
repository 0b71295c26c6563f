namespace Workbench.Cam;

public sealed partial record Mill
{
    // A pass that clears what a larger tool left runs a little into what is clear already.
    private const double RestOverlap = 0.01;

    // A link along the very edge of the area must count as inside it, although offsets round a little.
    private const double EdgePlay = 0.0008;

    // What is left between two rings is not worth a pass of its own if it is thinner than this.
    private const double RestSliver = 0.005;

    /// <summary>Clears a shape from the middle outwards. Its holes stay as islands.</summary>
    /// <param name="finish">Left on the walls at first, then taken by a last pass at each level.</param>
    /// <param name="allowance">Left on the walls for good.</param>
    /// <param name="after">The mill that has already cut this pocket: only what it left is cut.</param>
    public void Pocket(
        Shape shape,
        double depth,
        Entry entry = Entry.Helix,
        double finish = 0,
        double allowance = 0,
        Mill? after = null
    )
    {
        var cutter = new MoveCollector(this);
        var centers = Centers(shape, inside: true, allowance);
        Need.Within(finish, 0, Radius);
        if (after?.AsItCut is { } earlier)
        {
            if (earlier.Diameter <= Diameter)
                Machine.Warn(
                    "CAM021",
                    $"the earlier tool of {Numbers.Format(earlier.Diameter)} mm is no larger than this one, "
                        + "so it has left nothing that this one can reach. Use a smaller tool."
                );
            centers &= earlier.Rest(shape, allowance).Offset(Radius + RestOverlap);
        }
        foreach (var part in centers.Parts)
        {
            var rings = finish > 0 ? [.. Rings(part.Offset(-finish)), .. part.Contours] : Rings(part);
            Clear(cutter, part, [.. rings.Select(Directed)], depth, entry);
        }
        cutter.Finish();
    }

    /// <summary>
    /// Flattens a shape in rows at an angle to X, then round its edge. The tool's centre goes up to the edge.
    /// </summary>
    public void Face(Shape shape, double depth, double angle = 0, Entry entry = Entry.Ramp)
    {
        var cutter = new MoveCollector(this);
        foreach (var part in Something(shape).Parts)
        {
            var rows = part.Rows(StepOver * Diameter, angle).Select(row => new Contour([row]));
            Clear(cutter, part, [.. rows, .. part.Contours.Select(Directed)], depth, entry);
        }
        cutter.Finish();
    }

    /// <summary>
    /// The loops, innermost first, on which the tool clears all within its radius of a shape that bounds its centre.
    /// </summary>
    public IReadOnlyList<Contour> Rings(Shape centers)
    {
        var step = StepOver * Diameter;
        Need.Within(Math.Min(centers.Bounds.Width, centers.Bounds.Height) / step / 2, 0, 5000, "the number of rings");
        List<IReadOnlyList<Shape>> levels = [centers.Parts];
        while (levels[^1].Count > 0)
            levels.Add(centers.Offset(-step * levels.Count).Parts);
        var rings = new List<Contour>();
        foreach (var part in levels[0])
            Visit(part, 1);
        return rings;

        void Visit(Shape part, int level)
        {
            var inner = levels[level].Where(each => part.Contains(each.Contours[0].Start)).ToList();
            inner.ForEach(each => Visit(each, level + 1));
            // Rings more than a radius apart leave cusps at corners and in the middle.
            if (step > Radius)
                rings.AddRange((part.Offset(RestSliver - Radius) - Shape.Union(inner).Offset(Radius)).Contours);
            rings.AddRange(part.Contours.OrderBy(loop => loop.Area));
        }
    }

    /// <summary>A path that has its wall on the right, turned to the way that this mill cuts.</summary>
    private Contour Directed(Contour path) => WallOnRight ? path : path.Reversed();

    /// <summary>
    /// Cuts passes at each level, staying down between those that a short line within <paramref name="centers"/> joins.
    /// </summary>
    private void Clear(MoveCollector cutter, Shape centers, List<Contour> passes, double depth, Entry entry)
    {
        var plan = new List<(Contour Pass, bool Linked)>();
        var at = cutter.At;
        // A hair wider, so that a link may run along the edge.
        var room = centers.Offset(EdgePlay);
        foreach (var next in passes)
        {
            var pass = next.IsClosed ? next.StartNear(at) : next;
            var link = new Segment(at, pass.Start);
            plan.Add((pass, plan.Count > 0 && link.Length < 3 * Diameter && room.Holds(link)));
            at = pass.End;
        }
        foreach (var (from, to) in Levels(depth))
        {
            foreach (var (pass, linked) in plan)
            {
                if (!linked)
                    Enter(cutter, centers, pass, from, to, entry);
                cutter.LineTo(pass.Start);
                cutter.Follow(pass);
            }
        }
    }

    private void Enter(MoveCollector cutter, Shape centers, Contour pass, double from, double to, Entry entry)
    {
        var radius = Math.Min(HelixRadius * Diameter, centers.DistanceTo(pass.Start));
        // A ramp on a speck of a ring would be a plunge in all but name.
        if (radius > 0.05 * Diameter && (entry == Entry.Helix || (entry == Entry.Ramp && pass.Length < radius)))
            pass = Contour.Arc(pass.Start, radius, 0, WallOnRight ? 360 : -360);
        else if (entry != Entry.Plunge && pass.Length < Radius)
            pass = Directed(centers.Contours.MinBy(edge => edge.DistanceTo(pass.Start))!.StartNear(pass.Start));
        cutter.Travel(pass.Start, from);
        cutter.Descend(pass, to, entry);
        // A helix leaves a sloping floor, which one more circle flattens.
        if (pass.IsClosed && pass.Length < Math.PI * Diameter && entry != Entry.Plunge && pass.Segments.Count == 1)
            cutter.Follow(pass);
    }
}
