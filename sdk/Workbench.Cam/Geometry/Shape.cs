using Clipper2Lib;

namespace Workbench.Cam;

/// <summary>
/// An area bounded by lines and arcs. <c>+</c> unites, <c>-</c> cuts away and <c>&amp;</c> keeps what is common.
/// </summary>
public sealed partial class Shape : Figure<Shape>
{
    private Shape(IReadOnlyList<Contour> loops) => Contours = loops;

    public static Shape Empty { get; } = new([]);

    /// <summary>Outlines run counter-clockwise and holes clockwise, so the inside is on the left.</summary>
    public override IReadOnlyList<Contour> Contours { get; }

    public double Area => Contours.Sum(loop => loop.Area);

    /// <summary>The connected pieces, each with its holes.</summary>
    public IReadOnlyList<Shape> Parts
    {
        get
        {
            var outlines = Contours.Where(loop => loop.Area > 0).OrderBy(loop => loop.Area).ToList();
            if (outlines.Count == 1)
                return [this];
            var holes = Contours
                .Where(loop => loop.Area < 0)
                .ToLookup(hole =>
                    outlines.Find(o => o.Area > -hole.Area && Winding(o, hole.Segments[0].PointAt(0.37)) != 0)
                );
            return [.. outlines.Select(outline => Of([outline, .. holes[outline]]))];
        }
    }

    /// <summary>Each hole as a shape of its own.</summary>
    public IReadOnlyList<Shape> Holes =>
        [.. Contours.Where(loop => loop.Area < 0).Select(loop => Of([loop.Reversed()]))];

    /// <summary>The shape with its holes filled.</summary>
    public Shape Filled => Union(Contours.Where(loop => loop.Area > 0).Select(loop => Of([loop])));

    /// <summary>A rectangle with its lower left corner at zero.</summary>
    public static Shape Rectangle(double width, double height) =>
        Of([Contour.Through((0, 0), (Need.Positive(width), 0), (width, Need.Positive(height)), (0, height), (0, 0))]);

    /// <summary>A circle round zero.</summary>
    public static Shape Circle(double diameter) => Of([Contour.Arc(default, Need.Positive(diameter) / 2, 0, 360)]);

    public static Shape Ellipse(double width, double height) =>
        Circle(1).Scale(Need.Positive(width), Need.Positive(height));

    /// <summary>A slot with round ends about two points.</summary>
    public static Shape Slot(Point from, Point to, double width) =>
        from == to ? Circle(width).At(from) : Contour.Through(from, to).Widen(width);

    public static Shape Polygon(params IEnumerable<Point> corners) => Contour.Through(corners).Close();

    /// <summary>A regular polygon round zero, with its corners on a circle and the first on the X axis.</summary>
    public static Shape Regular(int sides, double diameter) =>
        Polygon(Pattern.BoltCircle(diameter, Need.Count(sides, 3)));

    /// <summary>The area within closed contours, whichever way they run. One within another is a hole.</summary>
    public static Shape Within(IEnumerable<Contour> loops)
    {
        var all = loops.ToList();
        if (all.Find(loop => !loop.IsClosed) is { } open)
            throw new RefusalException(
                "CAM003",
                $"an outline is open between {open.End} and {open.Start}, so it has no inside. Close it."
            );
        return Of(Clipping.Combine(ClipType.Union, all, [], FillRule.EvenOdd));
    }

    public static Shape Union(params IEnumerable<Shape> shapes) =>
        Of(Clipping.Combine(ClipType.Union, shapes.SelectMany(shape => shape.Contours), []));

    public static Shape operator +(Shape a, Shape b) => Union(a, b);

    public static Shape operator -(Shape a, Shape b) =>
        Of(Clipping.Combine(ClipType.Difference, a.Contours, b.Contours));

    public static Shape operator &(Shape a, Shape b) =>
        Of(Clipping.Combine(ClipType.Intersection, a.Contours, b.Contours));

    /// <summary>A copy at each point, united.</summary>
    public Shape At(IEnumerable<Point> points) => Union(points.Select(At));

    /// <summary>Copies turned evenly round zero, united.</summary>
    public Shape Around(int count) =>
        Union(Enumerable.Range(0, Need.Count(count)).Select(i => Rotate(360.0 * i / count)));

    /// <summary>Grows the shape, with round corners, or shrinks it if the distance is negative.</summary>
    public Shape Offset(double distance) => Need.Finite(distance) == 0 ? this : Of(Clipping.Offset(Contours, distance));

    /// <summary>Rounds every corner.</summary>
    public Shape Fillet(double radius) => Fillet(radius, radius);

    /// <summary>
    /// Rounds the corners that point outwards and those that point inwards, each with its own radius or none.
    /// </summary>
    public Shape Fillet(double outer, double inner) =>
        Within(Contours.Select(loop => Corners.Fillet(loop, Need.NotNegative(outer), Need.NotNegative(inner))));

    /// <summary>Relieves the corners that a tool cannot reach from its side, so that a square mate fits.</summary>
    public Shape DogBones(double toolDiameter, Cut cut = Cut.Outside) =>
        cut switch
        {
            Cut.Outside => this
                - Union(
                    Contours.SelectMany(loop => Corners.DogBones(loop.Reversed(), Need.Positive(toolDiameter) / 2))
                ),
            Cut.Inside => this
                + Union(Contours.SelectMany(loop => Corners.DogBones(loop, Need.Positive(toolDiameter) / 2))),
            _ => throw new RefusalException(
                "CAM004",
                "dog-bones are for a tool on one side of a shape. Give Cut.Outside or Cut.Inside."
            ),
        };

    public bool Contains(Point point) => Contours.Sum(loop => Winding(loop, point)) > 0;

    internal static Shape Of(IReadOnlyList<Contour> loops) => new(loops);

    internal override Shape Map(Affine map) =>
        Of([.. Contours.Select(loop => map.Mirrors ? loop.Map(map).Reversed() : loop.Map(map))]);

    private static int Winding(Contour loop, Point point) =>
        (int)Math.Round(loop.Segments.Sum(segment => AngleSeen(segment, point)) / 360);

    private static double AngleSeen(Segment segment, Point from)
    {
        var turn = Segment.Turn(segment.From - from, segment.To - from);
        if (!segment.IsArc || from.DistanceTo(segment.Center) >= segment.Radius)
            return turn;
        // Seen from within its circle an arc always turns its own way, by up to a full turn.
        var way = Math.Sign(segment.Sweep);
        return turn * way < Math.Abs(segment.Sweep) / 4 ? turn + 360 * way : turn;
    }
}
