namespace Workbench.Cam;

/// <summary>Fillets and dog-bones, on loops that have their inside on the left.</summary>
internal static class Corners
{
    // Two fillets may overlap by this share of the segment, so that they can meet exactly.
    private const double OverlapShare = 1e-7;

    /// <summary>
    /// Each corner with the degrees that the loop turns left there, and the unit vector that halves it inwards.
    /// </summary>
    public static IEnumerable<(Point At, double Turn, Point Inwards)> Of(Contour loop) =>
        loop.Segments.Zip(loop.Segments.Skip(1).Append(loop.Segments[0]), (before, after) =>
            (before.To, Turn(before, after), (after.DirectionAt(0) - before.DirectionAt(1)).Unit)
        );

    /// <summary>The degrees that a path turns left from one segment to the next.</summary>
    public static double Turn(Segment before, Segment after) =>
        Segment.Turn(before.DirectionAt(1), after.DirectionAt(0));

    /// <summary>
    /// The arc that rounds a corner, and the fractions of the two sides at which it meets them; null if no circle
    /// touches both.
    /// </summary>
    public static (Segment Piece, double End, double Start)? Round(Segment before, Segment after, double radius)
    {
        var turn = Turn(before, after);
        var aside = -radius * Math.Sign(turn);
        var centers = before.Beside(aside).Crossings(after.Beside(aside));
        if (centers.Length == 0)
            return null;
        var center = centers.MinBy(before.To.DistanceTo);
        var end = before.FractionOf(center);
        var start = after.FractionOf(center);
        Point from = before.PointAt(end),
            to = after.PointAt(start);
        return (new(from, to, center, Arcs.Sweep(from, to, center, turn < 0)), end, start);
    }

    /// <summary>The same for a line that takes <paramref name="size"/> from each side.</summary>
    public static (Segment Piece, double End, double Start) Chamfer(Segment before, Segment after, double size)
    {
        var end = 1 - size / before.Length;
        var start = size / after.Length;
        return (new(before.PointAt(end), after.PointAt(start)), end, start);
    }

    public static Contour Fillet(Contour loop, double outer, double inner)
    {
        Segment[] sides = [.. loop.Segments];
        var starts = new double[sides.Length];
        var ends = Enumerable.Repeat(1.0, sides.Length).ToArray();
        var fillets = new Segment?[sides.Length];
        foreach (var (i, (corner, turn, _)) in Of(loop).Index())
        {
            var radius = turn > 0 ? outer : inner;
            var next = (i + 1) % sides.Length;
            if (radius == 0 || Math.Abs(turn) < 1)
                continue;
            (fillets[i], ends[i], starts[next]) = Round(sides[i], sides[next], radius) ?? throw TooLarge(corner);
        }
        var rounded = new List<Segment>();
        foreach (var (i, side) in sides.Index())
        {
            if (!(starts[i] >= 0 && ends[i] <= 1 && starts[i] <= ends[i] + OverlapShare))
                throw TooLarge(side.PointAt(0.5));
            rounded.Add(side.Part(starts[i], Math.Max(starts[i], ends[i])));
            if (fillets[i] is { } fillet)
                rounded.Add(fillet);
        }
        return new(rounded);
    }

    /// <summary>
    /// The tool's way into each corner until its edge touches the point. It is a hair wider, so that the same tool has
    /// room to follow.
    /// </summary>
    public static IEnumerable<Shape> DogBones(Contour loop, double radius) =>
        Of(loop)
            .Where(corner => corner.Turn is > 20 and < 175)
            .Select(corner =>
                Shape.Slot(
                    corner.At + corner.Inwards * radius,
                    corner.At + corner.Inwards * (radius / double.CosPi(corner.Turn / 360)),
                    2 * radius + 0.02
                )
            );

    private static RefusalException TooLarge(Point near) =>
        new("CAM005", $"the fillet does not fit near {near}. Give a smaller radius.");
}
