using Workbench.Cam;

namespace Workbench.Turning;

/// <summary>A stretch of one level that lies over the contour. An open one starts in the air before the contour.</summary>
/// <param name="First">The side that it starts on.</param>
internal readonly record struct Span(int Level, double From, double To, int First, int Last, bool IsOpen);

/// <summary>A contour that never runs backwards, in sides that only rise or only fall.</summary>
internal sealed class Skyline
{
    // Posts round the ends and centres of arcs, so a quarter circle may overshoot by a few microns.
    private const double Overshoot = 0.005;

    public Skyline(IEnumerable<Segment> sides, View view)
    {
        Sides = [.. sides.SelectMany(Quadrants)];
        var reached = double.NegativeInfinity;
        foreach (var side in Sides)
            if (side.To.X < (reached = Math.Max(reached, side.From.X)) - Overshoot)
                throw Reverses(view, side.From, "along the passes", "Turn the undercut separately.");
    }

    public Segment[] Sides { get; }

    public Point Start => Sides[0].From;

    public Point End => Sides[^1].To;

    public double Top => Math.Max(Start.Y, Sides.Max(side => side.To.Y));

    public double Bottom => Math.Min(Start.Y, Sides.Min(side => side.To.Y));

    public void RefuseHollows(View view)
    {
        var reached = double.NegativeInfinity;
        foreach (var side in Sides)
            if (side.To.Y < (reached = Math.Max(reached, side.From.Y)) - Overshoot)
                throw Reverses(view, side.From, "into a hollow", "Use a cycle that clears hollows, or cut this one separately.");
    }

    /// <summary>The same contour with its hollows filled level.</summary>
    public Skyline Bridged(View view)
    {
        var (sides, at) = (new List<Segment>(), Start);
        foreach (var side in Sides.Where(side => side.To.Y > at.Y + View.Slack))
        {
            var part = Part(side, Crossing(side, at.Y), 1);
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
            var (side, below) = (Sides[i], Sides[i].To.Y < height - View.Slack);
            if (open is null && below)
            {
                open = new(outer.Level + 1, side.PointAt(Crossing(side, height)).X, outer.To, i, outer.Last, IsOpen: false);
            }
            else if (open is { } span && !below)
            {
                spans.Add(span with { To = side.PointAt(Crossing(side, height)).X, Last = i });
                open = null;
            }
        }
        return [.. (open is { } last ? spans.Append(last) : spans).Where(span => span.To - span.From > View.Slack)];
    }

    /// <summary>The way down the contour into a hollow's span, from the level above or from the collar before it.</summary>
    public List<Segment> Descent(Span span, double from, double to)
    {
        var way = new List<Segment>();
        for (var i = span.First; i >= 0 && Sides[i] is var side && side.From.Y > side.To.Y && side.To.Y < from; i--)
            way.Insert(0, Part(side, Crossing(side, from), Crossing(side, to)));
        return way;
    }

    /// <summary>The way up the contour from a span's end, to the level above or to the top of the collar. None if the span outruns the contour.</summary>
    public List<Segment> Ascent(Span span, double from, double to)
    {
        var way = new List<Segment>();
        for (var i = span.Last; i < Sides.Length && Sides[i] is var side && side.To.Y >= Math.Max(side.From.Y, from) - View.Slack
            && side.From.Y < to - View.Slack; i++)
            way.Add(Part(side, i == span.Last ? Crossing(side, from) : 0, side.To.Y > to ? Crossing(side, to) : 1));
        return way;
    }

    private static RefusalException Reverses(View view, Point at, string how, string cure) => new("TRN002",
        $"the contour reverses {how} near Z{Numbers.Format(view.Out(at).X, 3)}, diameter {Numbers.Format(2 * view.Out(at).Y, 3)}. {cure}");

    private static Segment Part(Segment side, double from, double to) => new(side.PointAt(from), side.PointAt(to), side.Center, side.Sweep * (to - from));

    /// <summary>The fraction of a side at which it has a height; its nearer end if it never does.</summary>
    private static double Crossing(Segment side, double height)
    {
        var share = side.To.Y == side.From.Y ? 0 : Math.Clamp((height - side.From.Y) / (side.To.Y - side.From.Y), 0, 1);
        if (!side.IsArc || share is 0 or 1)
            return share;
        var rise = height - side.Center.Y;
        Point arm = new(Math.CopySign(Math.Sqrt(Math.Max(0, side.Radius * side.Radius - rise * rise)), side.PointAt(0.5).X - side.Center.X), rise);
        return Math.Clamp(arm.Rotated(-(side.From - side.Center).Angle).Angle / side.Sweep, 0, 1);
    }

    private static IEnumerable<Segment> Quadrants(Segment side)
    {
        var start = (side.From - side.Center).Angle;
        double[] cuts =
        [
            0, .. Enumerable.Range(-6, side.IsArc ? 13 : 0).Select(quarter => (90 * quarter - start) / side.Sweep)
                .Where(at => at * side.Length > 1e-4 && (1 - at) * side.Length > 1e-4).Order(), 1,
        ];
        return cuts.Zip(cuts.Skip(1), (from, to) => Part(side, from, to));
    }
}
