namespace Workbench.ManualGuide;

/// <summary>
/// Roughs a groove in plunges, and finishes it down each wall. The blade's width and corner radius are allowed for.
/// </summary>
internal sealed class Grooving
{
    // A width within this share of a step of a whole number of steps takes no further plunge.
    private const double StepSlack = 1e-3;

    // Plunges step by this share of the blade's flat, but by no less than the other share of its whole width.
    private const double StepOfFlat = 0.8,
        LeastStepOfWidth = 0.3;

    // A blade whose tip is not given reports its corner towards the chuck.
    private const int UsualTip = 3;
    private readonly Job job;
    private readonly CycleWords words;
    private readonly TurningView frame;
    private readonly Contour profile;
    private readonly double width,
        nose,
        top,
        clear;

    /// <summary>From the middle of the blade's edge to the point that the axes report.</summary>
    private readonly Point reported;

    /// <param name="drawn">From one edge of the mouth to the other.</param>
    /// <param name="whole">With the blank's elements, which may stand higher.</param>
    public Grooving(Job job, CycleWords words, Zone zone, Contour drawn, Contour whole)
    {
        this.job = job;
        this.words = words;
        frame = zone.Frame();
        width = job.Tool.Width is > 0 and var known ? known : throw job.UnknownTool("width");
        nose = Math.Min(job.Tool.NoseRadius ?? 0, width / 2);
        var framed = frame.In(drawn);
        profile = framed.End.X > framed.Start.X ? framed : framed.Reversed();
        top = frame.In(whole).Bounds.Max.Y;
        clear = top + words['L'];
        var tip = Compensation.ToTip(job.Tool.Tip == 0 ? UsualTip : job.Tool.Tip);
        reported = new(frame.In(tip).X * width / 2, 0);
        if (drawn.Bounds.Min.Y < -Chain.Rounding)
            throw Alarm.GrooveDepth.Raise("the groove reaches past the axis. Check its diameter and its size.");
    }

    public void Rough(bool pecks)
    {
        var channel = Channel(new(words['C'], words['D']));
        var (left, right) = channel.Walls;
        var middle = (left.End.X + right.End.X) / 2;
        (double At, double Step)[] plunges =
        [
            (middle, 0),
            .. Across(middle, left.End.X),
            .. Across(left.End.X, left.Start.X),
            .. Across(middle, right.End.X),
            .. Across(right.End.X, right.Start.X),
        ];
        var inLayers = words['X'] == 2;
        var reached = top;
        foreach (var layer in Job.Steps(top, channel.Bottom, inLayers ? words.Find('Q') : null))
        {
            foreach (var (at, step) in plunges)
            {
                var lowest = channel.LowestAt(at);
                // The blade lifts off towards the plunge before, and no farther than that has cleared.
                var lift = -Math.Sign(step) * Math.Min(Math.Abs(step), words.Find('V') ?? 0);
                if (lowest < reached - Chain.Rounding)
                    Plunge(at, reached, Math.Max(layer, lowest), pecks, lift);
            }
            reached = layer;
        }
        // Plunges leave stairs on a slope.
        foreach (var wall in new[] { left, right }.Where(wall => wall.Bounds.Width > nose + Chain.Rounding))
            Follow(wall, wall.End.X, words['F']);
    }

    public void Finish(double feed, bool inCorner)
    {
        var (left, right) = Channel(default).Walls;
        var meeting = inCorner ? right.End.X : (left.End.X + right.End.X) / 2;
        // Near the second wall, its allowance still stands over the blade.
        Follow(left, meeting, feed, feedsOut: right.End.X - meeting < Math.Max(1, words.Find('C') ?? 0));
        Follow(right, meeting, feed);
    }

    private Channel Channel(Point allowance)
    {
        var channel = new Channel(profile, width, nose, allowance);
        var depth = Math.Min(profile.Start.Y, profile.End.Y) - profile.Bounds.Min.Y;
        var within = allowance == default ? "" : " within its allowances";
        if (channel.Shortfall > depth / 2 || channel.Bottom >= top)
            throw Alarm.GrooveWidth.Raise(
                $"the blade of {Numbers.Format(width)} mm does not fit the groove{within}. Take a narrower one."
            );
        if (channel.Shortfall > 2 * Chain.Rounding)
            job.Warn(
                "MGI009",
                $"the blade is too wide for the groove's bottom, and stops {Numbers.Format(channel.Shortfall, 3)} mm "
                    + "short. Take a narrower one."
            );
        return channel;
    }

    /// <summary>The plunges after one place up to another, in equal steps.</summary>
    private IEnumerable<(double At, double Step)> Across(double from, double to)
    {
        var widest = Math.Max(StepOfFlat * (width - 2 * nose), LeastStepOfWidth * width);
        var count = Job.Count(Math.Ceiling(Math.Abs(to - from) / widest - StepSlack));
        return Enumerable.Range(1, count).Select(i => (from + (to - from) * i / count, (to - from) / count));
    }

    private void Plunge(double at, double from, double to, bool pecks, double lift)
    {
        Rapid(new(at, clear));
        foreach (var level in Job.Steps(from, to, pecks ? words['Q'] : null))
        {
            Cut(new(at, level), words['F']);
            if (level > to)
                Rapid(new(at, level + words['U']));
        }
        Pause();
        Rapid(new(at + lift, Math.Min(clear, to + Math.Abs(lift))));
        Rapid(new(at + lift, clear));
    }

    private void Follow(Contour wall, double to, double feed, bool feedsOut = false)
    {
        Rapid(wall.Start with { Y = clear });
        Cut(wall.Start, feed);
        if (!wall.IsEmpty)
            job.Machine.Cycle("follow-contour", ("contour", frame.Out(wall.At(reported))));
        Cut(wall.End with { X = to }, feed);
        Pause();
        if (feedsOut)
            Cut(new(to, top), feed);
        Rapid(new(to, clear));
    }

    private void Pause()
    {
        if (words['P'] > 0)
            job.Machine.Dwell(words['P']);
    }

    private void Rapid(Point to) => job.Rapid(frame.Out(to + reported));

    private void Cut(Point to, double feed) => job.Cut(frame.Out(to + reported), feed);
}
