namespace Workbench.Iso;

/// <summary>
/// Puts arcs in place of runs of short lines that lie on a circle, and one line in place of a run that is straight.
/// </summary>
internal sealed class ArcFitter(PostTarget target, StepStage next) : StepStage
{
    private const int MostHeld = 512,
        FewestLines = 3;
    private const double MostRadius = 2000,
        MostSweep = 270;
    private readonly double tolerance = 0.6 * Math.Min(target.Slack, target.Profile.Post.LinesToArcs);
    private readonly Step[] run = new Step[MostHeld];
    private int count;
    private ControlOffset offset;

    public override void Take(in Step step)
    {
        var isPlainLine =
            step.E is { Kind: EventKind.Line, Reference: Reference.Work, MovesOtherAxes: false, Relative: Axes.None };
        var fits = isPlainLine && step is { Landed: Axes.None, Minutes: 0 } && step.Offset == offset;

        // A lead into or out of compensation must stay the straight line that it is.
        offset = step.E.IsMove ? step.Offset : offset;
        if (
            count > 0
            && !(
                fits
                && step.E.Feed == run[0].E.Feed
                && step.E.Setup.FeedMode == run[0].E.Setup.FeedMode
                && step.Known == run[0].Known
            )
        )
            Drain(0);
        if (!fits)
        {
            next.Take(step);
            return;
        }
        run[count++] = step;
        if (count == MostHeld)
            Drain(MostHeld / 2);
    }

    public override void Flush()
    {
        Drain(0);
        next.Flush();
    }

    private void Drain(int keep)
    {
        var at = 0;
        while (at < count - keep)
        {
            // Doubling and then halving the length finds a long fit in a few trials.
            var best = run[at];
            var length = 1;
            var tooLong = count - at + 1;
            for (
                var trial = FewestLines;
                trial > length && trial < tooLong;
                trial = Math.Min(2 * length, (length + tooLong + 1) / 2)
            )
            {
                if (Fit(run.AsSpan(at, trial)) is { } fitted)
                {
                    best = fitted;
                    length = trial;
                }
                else if ((tooLong = trial) == FewestLines)
                    break;
            }
            next.Take(best);
            at += length;
        }
        Array.Copy(run, at, run, 0, count -= at);
    }

    private Step? Fit(ReadOnlySpan<Step> lines)
    {
        var whole = lines[0];
        whole.E.To = lines[^1].E.To;
        whole.Last = lines[^1].Number;
        foreach (ref readonly var line in lines)
            whole.E.Named |= line.E.Named;
        if (IsStraight(lines))
            return whole;
        for (var plane = Plane.XY; plane <= Plane.YZ; plane++)
        {
            var axes = Axes.Xyz & ~plane.Normal().Mask();
            if (
                target.Format.Planes(plane) is null
                || (whole.Known & axes) != axes
                || Circles.Through(
                    whole.E.From.In(plane),
                    lines[lines.Length / 2].E.From.In(plane),
                    whole.E.To.In(plane)
                )
                    is not { } center
                || Sweep(lines, plane, center) is not { } sweep
            )
                continue;
            whole.E.Kind = EventKind.Arc;
            whole.E.Plane = plane;
            whole.E.Center = center;
            whole.E.Sweep = sweep;
            whole.E.Named |= axes;
            return whole;
        }
        return null;
    }

    private bool IsStraight(ReadOnlySpan<Step> lines)
    {
        var from = lines[0].E.From;
        var along = lines[^1].E.To - lines[0].E.From;
        var reached = 0.0;
        foreach (ref readonly var line in lines)
        {
            var fraction = (line.E.To - from).Dot(along, Axes.All) / along.Dot(along, Axes.All);
            if (!(fraction > reached) || line.E.To.DistanceTo(from + along * fraction) > tolerance)
                return false;
            reached = fraction;
        }
        return true;
    }

    // Both the corners and the middles of the lines must lie near the circle, and all must go round it one way.
    private double? Sweep(ReadOnlySpan<Step> lines, Plane plane, Point center)
    {
        var radius = lines[0].E.From.In(plane).DistanceTo(center);
        var height = lines[0].E.From[plane.Normal()];
        var sweep = 0.0;
        foreach (ref readonly var line in lines)
        {
            Point from = line.E.From.In(plane) - center,
                to = line.E.To.In(plane) - center;
            var turn = Math.Atan2(from.Cross(to), from.Dot(to));
            var nearest = from.Dot(to - from) < 0 && to.Dot(to - from) > 0;
            var least = nearest ? Math.Abs(from.Cross(to)) / from.DistanceTo(to) : to.Length;
            if (
                Math.Abs(line.E.To[plane.Normal()] - height) > Negligible.Noise
                || Math.Abs(to.Length - radius) > tolerance
                || radius - least > tolerance
                || turn * sweep < 0
                || Math.Abs(turn) > 0.5
            )
                return null;
            sweep += turn;
        }
        return
            radius < MostRadius
            && double.RadiansToDegrees(sweep) is var degrees
            && Math.Abs(degrees) is > 0 and <= MostSweep
            ? degrees
            : null;
    }
}
