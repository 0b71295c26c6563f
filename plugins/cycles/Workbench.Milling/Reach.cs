namespace Workbench.Milling;

/// <summary>Where a tool's centre can be in one layer, and where it meets that layer's material.</summary>
internal sealed class Reach
{
    // A link along the very edge of the area must count as inside it, although offsets round a little.
    private const double EdgePlay = 0.0008;

    /// <summary>A tool that is exactly as wide as a gap gets this much play, in mm.</summary>
    private const double Play = 0.001;
    private readonly double radius,
        allowance;

    public Reach(Layer layer, double radius, double allowance)
    {
        Layer = layer;
        this.radius = radius;
        this.allowance = allowance;
        var room = layer.IsClosed ? layer.Room : layer.Room & Surroundings(layer.Material.Bounds);
        Shape exact = room.Offset(-radius - allowance),
            loose = room.Offset(Play - radius - allowance);
        var needsPlay = exact.Contours.Count != loose.Contours.Count || Perimeter(loose) >= Perimeter(exact) + 0.2;
        Centers = needsPlay ? loose : exact;
    }

    public Layer Layer { get; }

    public Shape Centers { get; }

    /// <summary>The centres at which the tool touches material.</summary>
    public Shape Near => field ??= Layer.Material.Offset(radius + 0.01);

    /// <summary>The paths along the walls, which are on their right.</summary>
    public List<Contour> Walls =>
        field ??= Layer.IsClosed ? [.. Centers.Contours] : [.. Centers.Contours.SelectMany(Near.Clip)];

    private Shape Roomy => field ??= Centers.Offset(EdgePlay);

    private Shape Air => field ??= Layer.IsClosed ? Shape.Empty : Centers - Layer.Material.Offset(radius + 0.5);

    public bool Holds(Segment path) => Roomy.Holds(path);

    public IEnumerable<Contour> Useful(IEnumerable<Contour> passes) =>
        Layer.IsClosed ? passes : passes.SelectMany(Near.Clip);

    /// <summary>A point near another where the tool can go down in open air; null if there is none.</summary>
    public Point? AirNear(Point point)
    {
        if (Layer.IsClosed)
            return null;
        if (!Layer.Material.Contains(point) && Layer.Material.DistanceTo(point) > radius)
            return point;
        return Air
            .Contours.Select(edge => edge.StartNear(point).Start)
            .Where(air => air.DistanceTo(point) < 6 * radius && Holds(new(point, air)))
            .OrderBy(point.DistanceTo)
            .Cast<Point?>()
            .FirstOrDefault();
    }

    /// <summary>
    /// Refuses a tool that cannot get at the material, and warns of one that leaves more than a square corner does.
    /// </summary>
    public void Check(Carver cutter, CycleArguments call, bool mustCut)
    {
        if (call.Get<bool>("leavesRest"))
            return;
        var tool = $"the {Numbers.Format(2 * radius * cutter.Scale)} mm tool";
        if (allowance > 0)
            tool += $", with {Numbers.Format(allowance)} mm left on each wall,";
        // A square corner lies 1.41 radii from the tool's centre.
        var missed = Layer.Material - Centers.Offset(1.45 * (radius + allowance));
        if (mustCut && (Centers.IsEmpty || missed.Area > 0.5 * Layer.Material.Area))
            throw new RefusalException(
                "CAM011",
                $"{tool} does not fit near {Layer.Material.Bounds.Center}. Use a smaller tool."
            );
        if (!missed.IsEmpty)
            cutter.Machine.Warn(
                "CAM012",
                $"{tool} leaves material at {missed.Contours[0].Bounds.Center}. Use a smaller tool there."
            );
    }

    private static double Perimeter(Shape shape) => shape.Contours.Sum(loop => loop.Length);

    /// <summary>As much of the open air as the tool can use.</summary>
    private Shape Surroundings(Bounds material)
    {
        var margin = material.Width + material.Height + 6 * radius + 2 * allowance + 4;
        return Shape
            .Rectangle(material.Width + 2 * margin, material.Height + 2 * margin)
            .Centered()
            .At(material.Center);
    }
}
