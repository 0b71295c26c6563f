using Clipper2Lib;

namespace Workbench.Cam;

/// <summary>
/// Booleans and offsets that keep arcs. Clipper works on chords; each chord's ends remember their arc,
/// so the result's edges go back onto the very circles that they came from.
/// </summary>
/// <remarks>
/// To offset a loop, each segment is moved sideways, and neighbours are joined by an arc round an outside corner or
/// through the corner itself at an inside one. That raw loop crosses itself wherever the offset does not fit. A union
/// that keeps only the regions of positive winding removes exactly those parts, so every point of the result's edge is
/// the whole distance from the shape.
/// </remarks>
internal sealed class Clipping
{
    // Vertices that are nearer than this make an edge with no usable direction.
    private const double SameVertex = 1e-5;

    /// <summary>How far a chord may leave its arc, in mm.</summary>
    private const double Tolerance = 2e-4;
    private const double Grid = 1e7;

    private readonly Dictionary<(long, long), (Segment First, Segment Last)> arcsAt = [];
    private readonly Dictionary<(Point, double), Segment> circles = [];

    public static List<Contour> Combine(
        ClipType operation,
        IEnumerable<Contour> subject,
        IEnumerable<Contour> clip,
        FillRule rule = FillRule.NonZero
    ) => new Clipping().Run(operation, subject.Select(c => c.Segments), clip.Select(c => c.Segments), rule);

    /// <summary>
    /// Grows loops that have their inside on the left. The raw parallels wind positively round exactly the points of
    /// the result.
    /// </summary>
    public static List<Contour> Offset(IEnumerable<Contour> loops, double distance) =>
        new Clipping().Run(
            ClipType.Union,
            loops.Select(loop => Parallel([.. loop.Segments], distance)),
            [],
            FillRule.Positive
        );

    /// <summary>The stretches of a line that lie within loops, in no order.</summary>
    public static IEnumerable<Segment> Inside(IEnumerable<Segment> lines, IEnumerable<Contour> loops)
    {
        var clipping = new Clipping();
        var clipper = new Clipper64();
        var open = new Paths64();
        clipper.AddOpenSubject([.. lines.Select(line => new Path64([OnGrid(line.From), OnGrid(line.To)]))]);
        clipper.AddClip([.. loops.Select(loop => clipping.Flatten(loop.Segments))]);
        clipper.Execute(ClipType.Intersection, FillRule.NonZero, new Paths64(), open);
        return open.Select(path => new Segment(InMm(path[0]), InMm(path[^1])));
    }

    private static IEnumerable<Segment> Parallel(Segment[] loop, double distance)
    {
        for (var i = 0; i < loop.Length; i++)
        {
            var segment = loop[i];
            var corner = loop[i].To;
            Point arriving = segment.DirectionAt(1),
                leaving = loop[(i + 1) % loop.Length].DirectionAt(0);
            Point from = corner - arriving.Left * distance,
                to = corner - leaving.Left * distance;
            var turn = Segment.Turn(arriving, leaving);
            yield return segment.Beside(distance);
            if (from.DistanceTo(to) < Tolerance)
                yield return new(from, from);
            else if (turn * distance > 0 || Math.Abs(turn) > 179)
                yield return new(from, to, corner, turn * distance > 0 ? turn : turn + 360 * Math.Sign(distance));
            else
            {
                yield return new(from, corner);
                yield return new(corner, to);
            }
        }
    }

    private static Point64 OnGrid(Point point) =>
        new((long)Math.Round(point.X * Grid), (long)Math.Round(point.Y * Grid));

    private static Point InMm(Point64 point) => new(point.X / Grid, point.Y / Grid);

    private List<Contour> Run(
        ClipType operation,
        IEnumerable<IEnumerable<Segment>> subject,
        IEnumerable<IEnumerable<Segment>> clip,
        FillRule rule
    )
    {
        var clipper = new Clipper64 { PreserveCollinear = false };
        var result = new Paths64();
        clipper.AddSubject([.. subject.Select(Flatten)]);
        clipper.AddClip([.. clip.Select(Flatten)]);
        if (!clipper.Execute(operation, rule, result))
            throw new RefusalException(
                "CAM009",
                "these outlines could not be combined. Simplify them, or move one by a hair."
            );
        return [.. result.Where(path => !IsSliver(path)).Select(Recover).Where(loop => loop.IsClosed)];
    }

    // Where two curves coincide, their chords leave loops that are thinner than the tolerance.
    private static bool IsSliver(Path64 path)
    {
        var perimeter = path.Zip(path.Skip(1).Append(path[0]), (a, b) => InMm(a).DistanceTo(InMm(b))).Sum();
        return Math.Abs(Clipper.Area(path)) / Grid / Grid <= Tolerance * perimeter;
    }

    private Path64 Flatten(IEnumerable<Segment> loop)
    {
        var path = new Path64();
        foreach (var segment in loop)
        {
            foreach (var point in segment.Flatten(Tolerance).Prepend(segment.From).Select(OnGrid))
            {
                if (path.Count == 0 || InMm(path[^1]).DistanceTo(InMm(point)) > Negligible.Drift)
                    path.Add(point);
                var key = (path[^1].X, path[^1].Y);
                if (segment.IsArc)
                    arcsAt[key] = (arcsAt.TryGetValue(key, out var known) ? known.First : segment, segment);
            }
        }
        return path;
    }

    private Contour Recover(Path64 path)
    {
        var points = new Path64();
        foreach (var point in path)
            if (
                points.Count == 0
                || (
                    InMm(point).DistanceTo(InMm(points[^1])) > SameVertex
                    && InMm(point).DistanceTo(InMm(points[0])) > SameVertex
                )
            )
                points.Add(point);
        var loop = new List<Segment>();
        for (var i = 0; i < points.Count; i++)
        {
            var edge = Edge(points[i], points[(i + 1) % points.Count], loop.LastOrDefault());
            if (loop.Count > 0 && Join(loop[^1], edge) is { } joined)
                loop[^1] = joined;
            else
                loop.Add(edge);
        }
        if (loop.Count > 1 && Join(loop[^1], loop[0]) is { } first)
            loop = [first, .. loop[1..^1]];
        SharpenCorners(loop);
        return new(loop);
    }

    // Chords cross a little off the true corner.
    private void SharpenCorners(List<Segment> loop)
    {
        for (var i = 0; i < loop.Count && loop.Count > 1; i++)
        {
            var next = (i + 1) % loop.Count;
            var (a, b) = (loop[i], loop[next]);
            if (!(a.IsArc || b.IsArc) || Math.Abs(a.DirectionAt(1).Cross(b.DirectionAt(0))) <= 0.05)
                continue;
            var reach = Math.Min(10 * Tolerance, Math.Min(a.Length, b.Length) / 4);
            if (
                Exact(a).Crossings(Exact(b)).Where(corner => corner.DistanceTo(a.To) < reach).ToList()
                is [var corner, ..]
            )
            {
                loop[i] = Between(a, a.From, corner);
                loop[next] = Between(b, corner, b.To);
            }
        }
    }

    private static Segment Between(Segment s, Point from, Point to) =>
        new(
            from,
            to,
            s.Center,
            s.IsArc
                ? s.Sweep
                    + Segment.Turn(from - s.Center, s.From - s.Center)
                    + Segment.Turn(s.To - s.Center, to - s.Center)
                : 0
        );

    private Segment Exact(Segment segment) =>
        segment.IsArc
        && circles.TryGetValue((segment.Center, Math.Round(segment.Radius, 2)), out var arc)
        && OnCircle(segment.From, arc)
            ? arc
            : segment;

    private static bool OnCircle(Point point, Segment arc) =>
        Math.Abs(point.DistanceTo(arc.Center) - arc.Radius) < 1.5 * Tolerance;

    private Segment Edge(Point64 start, Point64 end, Segment before)
    {
        Point from = InMm(start),
            to = InMm(end);
        var a = arcsAt.GetValueOrDefault((start.X, start.Y));
        var b = arcsAt.GetValueOrDefault((end.X, end.Y));
        // An arc that both ends know is the edge's own; the one before keeps coinciding circles in one piece.
        foreach (
            var arc in (ReadOnlySpan<Segment>)
                [
                    a.Last == b.First || a.Last == b.Last ? a.Last : default,
                    b.First,
                    b.Last,
                    a.Last,
                    a.First,
                    Exact(before),
                ]
        )
        {
            if (!arc.IsArc || !OnCircle(from, arc) || !OnCircle(to, arc) || !OnCircle((from + to) / 2, arc))
                continue;
            var edge = new Segment(from, to, arc.Center, Segment.Turn(from - arc.Center, to - arc.Center));
            // A hair of an edge may cross the circle instead of following it.
            if (edge.Length < 0.9 * from.DistanceTo(to))
                continue;
            circles[(arc.Center, Math.Round(arc.Radius, 2))] = arc;
            return edge;
        }
        return new(from, to);
    }

    /// <summary>Two neighbours as one segment; null if they are not of one line or circle.</summary>
    private static Segment? Join(Segment a, Segment b)
    {
        if (a.IsArc || b.IsArc)
            return a.Sweep * b.Sweep > 0 && a.Center.DistanceTo(b.Center) < Negligible.Drift
                ? a with
                {
                    To = b.To,
                    Sweep = a.Sweep + b.Sweep,
                }
                : null;
        var line = new Segment(a.From, b.To);
        return line.DistanceTo(a.To) < Negligible.Drift ? line : null;
    }
}
