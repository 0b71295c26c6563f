using System.Collections.Immutable;

namespace Workbench.Cam;

/// <summary>
/// A chain of lines and arcs, open or closed: <c>Contour.From(0, 0).LineTo(40, 0).ArcTo(0, 0, radius: 25).Close()</c>.
/// </summary>
public sealed class Contour : Figure<Contour>
{
    // A shorter part of a segment has no usable direction, and is dropped.
    private const double ShortestPart = 1e-7;

    // Booleans round to a grid, so a closed contour's ends may be this far apart.
    private const double ClosingGap = 1e-5;

    private readonly ImmutableList<Segment> segments;

    /// <summary>Each segment must start where the one before it ends.</summary>
    public Contour(IEnumerable<Segment> segments)
    {
        var all = segments.ToList();
        Start = all.FirstOrDefault().From;
        for (var i = 0; i < all.Count; i++)
            Check(all[i], i == 0 ? Start : all[i - 1].To);
        this.segments = [.. all.Where(segment => segment.Length > Negligible.Noise)];
    }

    private Contour(Point start, ImmutableList<Segment> segments)
    {
        Start = start;
        this.segments = segments;
    }

    public IReadOnlyList<Segment> Segments => segments;

    public override IReadOnlyList<Contour> Contours => [this];

    public Point Start { get; }

    public Point End => segments.IsEmpty ? Start : segments[^1].To;

    public bool IsClosed => !segments.IsEmpty && Start.DistanceTo(End) < ClosingGap;

    public double Length => segments.Sum(segment => segment.Length);

    /// <summary>The area within a closed contour, negative if it runs clockwise.</summary>
    public double Area =>
        segments.Sum(segment => (segment.From - Start).Cross(segment.To - Start) / 2 + segment.AreaOverChord);

    public static Contour From(double x, double y) => new(new(Need.Finite(x), Need.Finite(y)), []);

    public static Contour From(Point start) => From(start.X, start.Y);

    /// <summary>Lines from each point to the next.</summary>
    public static Contour Through(params IEnumerable<Point> points)
    {
        var all = points.ToList();
        return new(all.Zip(all.Skip(1), (from, to) => new Segment(from, to)));
    }

    /// <summary>
    /// Arcs that follow a smooth curve within 0.002 mm, as its parameter runs from one value to another.
    /// </summary>
    public static Contour Along(Func<double, Point> curve, double from = 0, double to = 1) =>
        new(Enumerable.Range(0, 8).SelectMany(i => Curves.Follow(t => curve(from + (to - from) * (i + t) / 8))));

    public static Contour Arc(Point center, double radius, double start, double sweep) =>
        new([Segment.Arc(center, Need.Positive(radius), start, sweep)]);

    public Contour LineTo(double x, double y) => LineTo(new(x, y));

    public Contour LineTo(Point point) => Add(new(End, point));

    public Contour LineBy(double x, double y) => LineTo(End + new Point(x, y));

    /// <summary>The shorter arc to a point, or the longer if the radius is negative.</summary>
    public Contour ArcTo(double x, double y, double radius, bool clockwise = false) =>
        ArcTo(new(x, y), radius, clockwise);

    public Contour ArcTo(Point point, double radius, bool clockwise = false)
    {
        var chord = End.DistanceTo(point);
        if (!(chord > Arcs.SamePoint && Math.Abs(radius) >= chord / 2 - Negligible.Drift))
            throw new RefusalException(
                "CAM002",
                $"no arc of radius {Numbers.Format(radius)} leads from {End} to {point}. "
                    + "Give two different points, at most two radii apart."
            );
        var center = Arcs.Center(End, point, radius, clockwise);
        return Add(new(End, point, center, Arcs.Sweep(End, point, center, clockwise)));
    }

    /// <summary>An arc round a centre, counter-clockwise for positive degrees.</summary>
    public Contour ArcAround(Point center, double degrees) =>
        Add(new(End, center + (End - center).Rotated(degrees), center, degrees));

    /// <summary>Goes on with another contour, after a line to its start if that lies elsewhere.</summary>
    public Contour Then(Contour next) => new(Start, LineTo(next.Start).segments.AddRange(next.segments));

    /// <summary>The shape within, after a line back to the start.</summary>
    public Shape Close() => Shape.Within([LineTo(Start)]);

    public Contour Reversed() => new(End, [.. segments.Reverse().Select(segment => segment.Reversed())]);

    /// <summary>
    /// The stretch between two distances from the start. On a closed contour it may run past the start.
    /// </summary>
    public Contour Part(double from, double to)
    {
        Need.Within(to, Need.NotNegative(from), double.MaxValue);
        if (IsClosed)
            Need.Within(to / Length, 0, 10_000, "the number of laps");
        var parts = new List<Segment>();
        var at = 0.0;
        var end = Start;
        do
        {
            foreach (var segment in segments)
            {
                double first = Math.Max(0, (from - at) / segment.Length),
                    last = Math.Min(1, (to - at) / segment.Length);
                if ((last - first) * segment.Length > ShortestPart)
                    parts.Add(segment.Part(first, last));
                end = last >= 0 ? segment.PointAt(last) : end;
                at += segment.Length;
            }
        } while (IsClosed && at < to);
        return parts.Count == 0 ? From(end) : new(parts[0].From, [.. parts]);
    }

    /// <summary>The shape that a tool of this width sweeps along the contour.</summary>
    public Shape Widen(double width) =>
        Shape.Of(Clipping.Offset([new(segments.Concat(Reversed().segments))], Need.Positive(width) / 2));

    /// <summary>A closed contour, started at its point nearest to another.</summary>
    public Contour StartNear(Point point)
    {
        var (index, nearest) = segments.Index().MinBy(each => each.Item.DistanceTo(point));
        var fraction = nearest.Nearest(point);
        return new([
            nearest.Part(fraction, 1),
            .. segments.Skip(index + 1),
            .. segments.Take(index),
            nearest.Part(0, fraction),
        ]);
    }

    internal override Contour Map(Affine map) =>
        IsEmpty ? From(map.Apply(Start)) : new(segments.SelectMany(segment => map.Apply(segment)));

    private Contour Add(Segment segment) =>
        Check(segment, End).Length > Negligible.Noise ? new(Start, segments.Add(segment)) : this;

    private static Segment Check(Segment segment, Point after)
    {
        Need.Finite(Math.Max(segment.From.Length, segment.To.Length), "a coordinate");
        Need.Within(segment.Sweep, -360.001, 360.001, "an arc's sweep");
        Need.Within(segment.Length, 0, 10 * Need.Reach, "a segment's length");
        if (
            segment.IsArc
            && (segment.Center + (segment.From - segment.Center).Rotated(segment.Sweep)).DistanceTo(segment.To) > 0.01
        )
            throw new RefusalException(
                "CAM002",
                $"the arc from {segment.From} does not end at {segment.To}. Check its centre and sweep."
            );
        return segment.From.DistanceTo(after) < Negligible.Micron
            ? segment
            : throw new RefusalException(
                "CAM002",
                $"the contour jumps from {after} to {segment.From}. Join the two with a line."
            );
    }
}
