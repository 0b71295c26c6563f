namespace Workbench.Cam;

/// <summary>Fillets and dog-bones, on loops that have their inside on the left.</summary>
internal static class Corners
{
    /// <summary>Each corner with the degrees that the loop turns left there, and the unit vector that halves it inwards.</summary>
    public static IEnumerable<(Point At, double Turn, Point Inwards)> Of(Contour loop) =>
        loop.Segments.Zip(loop.Segments.Skip(1).Append(loop.Segments[0]), (a, b) =>
        (a.To, Segment.Turn(a.DirectionAt(1), b.DirectionAt(0)), (b.DirectionAt(0) - a.DirectionAt(1)).Unit));

    public static Contour Fillet(Contour loop, double outer, double inner)
    {
        Segment[] sides = [.. loop.Segments];
        var (starts, ends, fillets) = (new double[sides.Length], sides.Select(_ => 1.0).ToArray(), new Segment?[sides.Length]);
        foreach (var (i, (corner, turn, _)) in Of(loop).Index())
        {
            var (radius, next) = (turn > 0 ? outer : inner, (i + 1) % sides.Length);
            if (radius == 0 || Math.Abs(turn) < 1)
                continue;
            var centers = sides[i].Beside(-radius * Math.Sign(turn)).Crossings(sides[next].Beside(-radius * Math.Sign(turn)));
            var center = centers.Length > 0 ? centers.MinBy(corner.DistanceTo) : throw TooLarge(corner);
            (ends[i], starts[next]) = (sides[i].FractionOf(center), sides[next].FractionOf(center));
            Point from = sides[i].PointAt(ends[i]), to = sides[next].PointAt(starts[next]);
            fillets[i] = new(from, to, center, Arcs.Sweep(from, to, center, turn < 0));
        }
        var rounded = new List<Segment>();
        foreach (var (i, side) in sides.Index())
        {
            if (!(starts[i] >= 0 && ends[i] <= 1 && starts[i] <= ends[i] + 1e-7))
                throw TooLarge(side.PointAt(0.5));
            rounded.Add(side.Part(starts[i], Math.Max(starts[i], ends[i])));
            if (fillets[i] is { } fillet)
                rounded.Add(fillet);
        }
        return new(rounded);
    }

    /// <summary>The tool's way into each corner until its edge touches the point. It is a hair wider, so that the same tool has room to follow.</summary>
    public static IEnumerable<Shape> DogBones(Contour loop, double radius) => Of(loop).Where(corner => corner.Turn is > 20 and < 175).Select(corner =>
        Shape.Slot(corner.At + corner.Inwards * radius, corner.At + corner.Inwards * (radius / double.CosPi(corner.Turn / 360)), 2 * radius + 0.02));

    private static RefusalException TooLarge(Point near) => new("CAM005", $"the fillet does not fit near {near}. Give a smaller radius.");
}
