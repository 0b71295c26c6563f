using Workbench.Cam;

namespace Workbench.Turning;

/// <summary>
/// A stretch of one level that lies over the contour. An open one starts in the air before the contour.
/// </summary>
/// <param name="First">The side that it starts on.</param>
/// <param name="Last">The side that it ends on.</param>
internal readonly record struct Span(int Level, double From, double To, int First, int Last, bool IsOpen);

/// <summary>A contour that never runs backwards, in sides that only rise or only fall.</summary>
internal sealed class Skyline
{
    // Posts round the ends and centres of arcs, so a quarter circle may overshoot by a few microns.
    private const double Overshoot = 0.005;
    private readonly View view;

    public Skyline(IEnumerable<Segment> sides, View view)
    {
        this.view = view;
        Sides = [.. sides.SelectMany(Quadrants)];
        RefuseRetreat(point => point.X, "along the passes", "Turn the undercut separately.");
    }

    public Segment[] Sides { get; }

    public Point Start => Sides[0].From;

    public Point End => Sides[^1].To;

    public double Top => Math.Max(Start.Y, Sides.Max(side => side.To.Y));

    public double Bottom => Math.Min(Start.Y, Sides.Min(side => side.To.Y));

    public void RefuseHollows() =>
        RefuseRetreat(
            point => point.Y,
            "into a hollow",
            "Use a cycle that clears hollows, or cut this one separately."
        );

    /// <summary>The same contour with its hollows filled level.</summary>
    public Skyline Bridged()
    {
        var sides = new List<Segment>();
        var at = Start;
        foreach (var side in Sides.Where(side => side.To.Y > at.Y + View.Slack))
        {
            var part = side.Part(Crossing(side, at.Y), 1);
            sides.AddRange(new(at, part.From), part);
            at = side.To;
        }
        return new([.. sides, new(at, at with { X = End.X })], view);
    }

    /// <summary>The stretches of a level that lie within one of the level above.</summary>
    public List<Span> Within(Span outer, double height)
    {
        var spans = new List<Span>();
        Span? open = outer.IsOpen && Start.Y < height - View.Slack ? outer with { Level = outer.Level + 1 } : null;
        for (var i = outer.First; i <= outer.Last; i++)
        {
            var side = Sides[i];
            var below = Sides[i].To.Y < height - View.Slack;
            if (open is null && below)
            {
                open = new(
                    outer.Level + 1,
                    side.PointAt(Crossing(side, height)).X,
                    outer.To,
                    i,
                    outer.Last,
                    IsOpen: false
                );
            }
            else if (open is { } span && !below)
            {
                spans.Add(span with { To = side.PointAt(Crossing(side, height)).X, Last = i });
                open = null;
            }
        }
        return [.. (open is { } last ? spans.Append(last) : spans).Where(span => span.To - span.From > View.Slack)];
    }

    /// <summary>
    /// The way down the contour into a hollow's span, from the level above or from the collar before it.
    /// </summary>
    public List<Segment> Descent(Span span, double from, double to)
    {
        var way = new List<Segment>();
        for (var i = span.First; i >= 0; i--)
        {
            var side = Sides[i];
            if (side.To.Y >= side.From.Y || side.To.Y >= from)
                break;
            way.Insert(0, side.Part(Crossing(side, from), Crossing(side, to)));
        }
        return way;
    }

    /// <summary>
    /// The way up the contour from a span's end, to the level above or to the top of the collar. None if the span
    /// outruns the contour.
    /// </summary>
    public List<Segment> Ascent(Span span, double from, double to)
    {
        var way = new List<Segment>();
        for (var i = span.Last; i < Sides.Length; i++)
        {
            var side = Sides[i];
            if (side.To.Y < Math.Max(side.From.Y, from) - View.Slack || side.From.Y >= to - View.Slack)
                break;
            way.Add(side.Part(i == span.Last ? Crossing(side, from) : 0, side.To.Y > to ? Crossing(side, to) : 1));
        }
        return way;
    }

    /// <summary>Refuses the first side that falls back from the most that a coordinate has reached.</summary>
    private void RefuseRetreat(Func<Point, double> coordinate, string how, string cure)
    {
        var reached = double.NegativeInfinity;
        foreach (var side in Sides)
        {
            reached = Math.Max(reached, coordinate(side.From));
            if (coordinate(side.To) >= reached - Overshoot)
                continue;
            var (z, radius) = view.Out(side.From);
            throw new RefusalException(
                "TRN002",
                $"the contour reverses {how} near Z{Numbers.Format(z, 3)}, diameter {Numbers.Format(2 * radius, 3)}. "
                    + $"{cure}"
            );
        }
    }

    /// <summary>The fraction of a side at which it has a height; its nearer end if it never does.</summary>
    private static double Crossing(Segment side, double height)
    {
        var share = side.To.Y == side.From.Y ? 0 : Math.Clamp((height - side.From.Y) / (side.To.Y - side.From.Y), 0, 1);
        if (!side.IsArc || share is 0 or 1)
            return share;
        var rise = height - side.Center.Y;
        var run = Math.Sqrt(Math.Max(0, side.Radius * side.Radius - rise * rise));
        var arm = new Point(Math.CopySign(run, side.PointAt(0.5).X - side.Center.X), rise);
        return Math.Clamp(arm.Rotated(-(side.From - side.Center).Angle).Angle / side.Sweep, 0, 1);
    }

    /// <summary>An arc cut wherever it passes a quarter of its circle, but for slivers; a line as it is.</summary>
    private static IEnumerable<Segment> Quadrants(Segment side)
    {
        const double Sliver = 1e-4;
        // An arc starts within half a turn of zero and sweeps at most a whole one.
        var quarters = side.IsArc ? Enumerable.Range(-6, 13) : [];
        var start = (side.From - side.Center).Angle;
        var inner = quarters
            .Select(quarter => (90 * quarter - start) / side.Sweep)
            .Where(at => Math.Min(at, 1 - at) * side.Length > Sliver);
        double[] cuts = [0, .. inner.Order(), 1];
        return cuts.Zip(cuts.Skip(1), (from, to) => side.Part(from, to));
    }
}
