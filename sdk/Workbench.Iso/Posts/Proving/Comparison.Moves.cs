namespace Workbench.Iso;

// The two paths are walked side by side, since one move of either may be several of the other.
internal sealed partial class Comparison
{
    // In degrees. Arcs whose sweeps are this near need no comparison point by point.
    private const double SameSweep = 1e-5;

    // Arcs whose centres are this near need no comparison point by point.
    private const double SameCenter = 1e-7;

    // A feed may differ by this share, which is what its written digits can lose.
    private const double FeedShare = 0.001;

    // A pitch is written with five decimals, and may be worked out from another rounded one.
    private const double PitchRounding = 2e-5;

    private readonly double rounding = target.Rounding + Negligible.Noise;

    // How much of the source's first move is matched, and where each program has the tool.
    private double done;
    private Position here,
        there;
    private int lastLine;

    // The axes that lines outside the proof have moved, and that the source has not given since.
    private Axes lifted;
    private bool isHalfWay;

    private void MatchMove(in Step got)
    {
        for (var at = 0.0; !faults.HasFailed; )
        {
            CatchUp(skipsSpecks: false);
            ref readonly var want = ref Head;
            var isAlike =
                count > 0
                && want.E.IsMove
                && Class(want.E) == Class(got.E)
                && want.E.Reference == got.E.Reference
                && want.Number <= got.Last;
            if (
                count > 0
                && (want.Number < got.Number || !isAlike || IsLeap(got))
                && SkipsSpeck(at == 0 ? here : got.E.PointAt(at))
            )
            {
                Pop();
            }
            else if (isAlike && (lifted != Axes.None || IsLeap(want)))
            {
                MatchEnds(want, got);
                break;
            }
            else if (!isAlike || IsLeap(got))
            {
                var isSpeck = IsSpeck(got, at, there);
                // A move that has matched so far overshoots or falls short, and how far says most.
                var gap =
                    isSpeck || at > 0 ? Gap(got.E.To, there)
                    : done > 0 ? Gap(want.E.To, here)
                    : 0;
                if (Note(gap, done > 0 ? want.E.Line : lastLine, got) && !isSpeck)
                    Differ(got);
                break;
            }
            else if (Walk(want, got, ref at))
            {
                break;
            }
        }
        here = got.E.To;
    }

    /// <summary>Compares up to the nearer of the two moves' ends. True if the posted move is used up.</summary>
    private bool Walk(in Step want, in Step got, ref double at)
    {
        var size = got.Size;
        var wantedSize = want.Size;
        var left = size * (1 - at);
        var wantedLeft = wantedSize * (1 - done);
        // An arc that is written in pieces may pass its own end, a turn too early.
        var isPiece =
            want.E.Kind == EventKind.Arc
            && !(got.E.Kind == EventKind.Arc && Math.Abs(want.E.Sweep * (1 - done) - got.E.Sweep) < 90);
        var bothEnd =
            !isPiece
            && Gap(want.E.To, got.E.To) <= rounding
            && Math.Abs(left - wantedLeft) <= 8 * tolerance + 0.01 * left
            && (want.Number == got.Last || got.E.Kind != EventKind.Arc);
        var wantedEnd = 1.0;
        var end = 1.0;
        var sourceEnds = bothEnd;
        if (!bothEnd)
        {
            wantedEnd = Nearest(want.E, got.E.To, done + left / wantedSize, Behind(done, wantedSize), 1);
            end =
                want.E.Kind == EventKind.Arc
                    ? 1
                    : Nearest(got.E, want.E.To, at + wantedLeft / size, Behind(at, size), 1);
            // Chords and rounding change lengths, so between two that are much alike the nearer end decides.
            sourceEnds =
                want.E.Kind != EventKind.Arc
                && (
                    Math.Abs(left - wantedLeft) > 3 * tolerance + 0.1 * left
                        ? wantedLeft < left
                        : Gap(want.E.To, got.E.PointAt(end)) <= Gap(got.E.To, want.E.PointAt(wantedEnd))
                );
            (wantedEnd, end) = sourceEnds ? (1.0, end) : (wantedEnd, 1.0);
        }
        // A last crumb of an earlier move has that move's feed.
        if ((want.Number < got.Number && wantedLeft <= 2 * tolerance) || SameState(want, got, wantedSize, size))
            Measure(want, done, wantedEnd, got, at, end);
        done = Math.Max(done, wantedEnd);
        at = Math.Max(at, end);
        if (sourceEnds)
            Pop();
        return bothEnd || !sourceEnds;
    }

    // Rounding can put a point a little behind the one before it.
    private double Behind(double fraction, double size) => size > 0 ? Math.Max(0, fraction - 2 * tolerance / size) : 0;

    private static EventKind Class(in MachineEvent e) => e.Kind == EventKind.Arc ? EventKind.Line : e.Kind;

    /// <summary>Only its end can be compared, since its start is not known.</summary>
    private static bool IsLeap(in Step step) =>
        step.Landed != Axes.None || step.E.Reference != Reference.Work || step.E.Kind == EventKind.Probe;

    private bool SkipsSpeck(in Position posted)
    {
        if (!IsSpeck(Head, done, posted))
            return false;
        there = Head.E.To;
        if (Gap(there, posted) is var gap && gap > Deviation)
        {
            Deviation = gap;
            DeviationLine = Head.E.Line;
        }
        return true;
    }

    /// <summary>What is left of the move is too small to write: it stays where the other program is.</summary>
    private bool IsSpeck(in Step step, double from, in Position other)
    {
        if (!step.E.IsMove || IsLeap(step) || lifted != Axes.None || Gap(step.E.To, other) > tolerance)
            return false;
        var parts = step.E.Kind == EventKind.Arc ? (int)Math.Ceiling(Math.Abs(step.E.Sweep) * (1 - from) / 30) : 0;
        for (var i = 1; i < parts; i++)
            if (Gap(step.E.PointAt(from + (1 - from) * i / parts), other) > tolerance)
                return false;
        return true;
    }

    private static double Gap(in Position a, in Position b)
    {
        var step = a - b;
        return Math.Sqrt(step.Dot(step, Axes.All));
    }

    private void MatchEnds(in Step want, in Step got)
    {
        var isWork = want.E.Reference == Reference.Work;
        var still = lifted & want.Known & ~want.E.Named;
        var gap = want.E.To.DistanceTo(
            got.E.To,
            isWork ? (want.Known & ~still) | want.E.Relative | got.E.Relative : Axes.All
        );
        var arrives = isWork ? (want.Known & ~still) == got.Known : want.E.Named == got.E.Named;
        if (
            want.E.Kind == EventKind.Rapid
            && target.Format.SplitsRapids
            && !isHalfWay
            && (!arrives || gap > tolerance)
            && (got.Known & ~want.Known) == 0
            && want.E.To.DistanceTo(got.E.To, got.E.Named) <= tolerance
        )
        {
            isHalfWay = true;
            return;
        }
        if (want.E.Kind != EventKind.Rapid && (lifted & want.Known & ~want.Landed) is not Axes.None and var moved)
            Fail(
                got,
                $"cuts after a text or the controller has moved {Step.Names(moved)}, which the source does not give "
                    + "again. Let that text move back"
            );
        else if (
            !arrives
            || (want.E.Kind != EventKind.Rapid && (want.Landed != got.Landed || want.E.Kind != got.E.Kind))
            || (want.E.Kind == EventKind.Probe && !Equals(want.E.Detail, got.E.Detail))
        )
            Differ(got);
        else if (
            SameState(want, got, want.Size, got.Size)
            && Note(gap, want.E.Line, got)
            && want.E.Kind == EventKind.Arc
        )
            Measure(want, 0, 1, got, 0, 1);
        lifted = still;
        isHalfWay = false;
        there = want.E.To;
        Pop();
    }

    private bool SameState(in Step want, in Step got, double wantedSize, double size)
    {
        if (!SwitchesAgree(got))
            return false;
        if (want.E.Reference == Reference.Work && target.Format.WorkSystem is not null && want.System != got.System)
            return Fail(got, $"works from {got.System} where the source works from {want.System}");
        if (want.E.Reference == Reference.Work && want.ToolLength != got.ToolLength)
            return Fail(
                got,
                want.ToolLength is null
                    ? "has a tool length in force where the source has none. "
                        + "If your own text applies it, set post.addToolLengths=true"
                    : "has another tool length in force than the source"
            );
        if (want.Offset != got.Offset)
            return Fail(got, "has another radius compensation than the source");
        if (want.E.Kind == EventKind.Thread && Math.Abs(StartAngle(want.E) - StartAngle(got.E)) > Negligible.Micron)
            return Fail(got, "starts its thread at another angle than the source");
        if (
            want.E.Kind == EventKind.Thread
            && Math.Abs(want.E.Pitch(got.E.Setup.PitchOnMainAxis) - got.E.Value) > PitchRounding
        )
            return Fail(
                got,
                $"has a pitch of {Numbers.Format(got.E.Value)} mm where the source has {Numbers.Format(want.E.Value)}"
            );
        if (want.E.Kind is EventKind.Rapid or EventKind.Thread)
            return true;
        var keepsFeed =
            want.E.Setup.FeedMode != FeedMode.InverseTime
            && got.E.Setup.FeedMode != FeedMode.InverseTime
            && (
                want.Minutes == 0 || (want.E.Setup.RotaryFeed == got.E.Setup.RotaryFeed && want.E.Kind != EventKind.Arc)
            );
        var (wanted, feed) = keepsFeed switch
        {
            true when want.E.Setup.FeedMode == got.E.Setup.FeedMode => (want.E.Feed, got.E.Feed),
            true => (PerMinute(want.E), PerMinute(got.E)),
            false when IsLeap(want) && want.Minutes > 0 => (1 / want.Minutes, 1 / got.Minutes),
            false => (Speed(want, wantedSize), Speed(got, size)),
        };
        // Rounding the ends of a timed move changes its speed.
        return Math.Abs(feed - wanted)
                <= wanted * (FeedShare + (got.Minutes > 0 && !keepsFeed ? 2 * tolerance / size : 0))
            || Fail(got, $"has a feed of {Numbers.Format(feed, 3)} where the source has {Numbers.Format(wanted, 3)}");
    }

    private static double StartAngle(in MachineEvent thread) => (thread.Detail as ThreadAngle)?.Degrees ?? 0;

    private static double Speed(in Step step, double size) =>
        step.Minutes > 0 ? size / step.Minutes : PerMinute(step.E);

    private static double PerMinute(in MachineEvent e) =>
        e.Setup.FeedMode == FeedMode.PerRevolution ? e.Feed * e.Setup.Spindle.Rpm : e.Feed;

    private void Measure(in Step source, double wantedStart, double wantedEnd, in Step got, double start, double end)
    {
        ref readonly var want = ref source.E;
        there = wantedEnd == 1 ? want.To : want.PointAt(wantedEnd);
        var gap = Gap(there, end == 1 ? got.E.To : got.E.PointAt(end));
        var wantedSweep = want.Kind == EventKind.Arc ? want.Sweep * (wantedEnd - wantedStart) : 0;
        var sweep = got.E.Kind == EventKind.Arc ? got.E.Sweep * (end - start) : 0;
        var isSameCurve =
            want.Kind == got.E.Kind
            && (
                want.Kind != EventKind.Arc
                || (
                    want.Plane == got.E.Plane
                    && want.Center.DistanceTo(got.E.Center) < SameCenter
                    && Math.Abs(wantedSweep - sweep) < SameSweep
                )
            );
        var parts = isSameCurve
            ? 0
            : 2 * (int)Math.Max(1, Math.Ceiling(Math.Max(Math.Abs(wantedSweep), Math.Abs(sweep)) / 45));
        var size = parts == 0 ? 0 : source.Size;
        for (var i = 1; i < parts; i++)
        {
            var point = got.E.PointAt(start + (end - start) * i / parts);
            var nearest = Nearest(
                want,
                point,
                wantedStart + (wantedEnd - wantedStart) * i / parts,
                Behind(wantedStart, size),
                1 - Behind(1 - wantedEnd, size)
            );
            gap = Math.Max(gap, Gap(point, want.PointAt(nearest)));
        }
        Note(gap, want.Line, got);
    }

    private bool Note(double gap, int line, in Step got)
    {
        lastLine = line;
        if (gap > Deviation)
        {
            Deviation = gap;
            DeviationLine = line;
        }
        return gap <= tolerance
            || Fail(
                got,
                $"is {Numbers.Format(gap)} mm off the source's path, and the tolerance is "
                    + $"{Numbers.Format(tolerance)} mm"
            );
    }

    /// <summary>
    /// The fraction of a move that is nearest to a point, looked for from a guess, since a helix passes many times.
    /// </summary>
    private static double Nearest(in MachineEvent move, in Position point, double guess, double least, double most)
    {
        const double Nudge = 1e-7;
        var fraction = double.IsFinite(guess) ? Math.Clamp(guess, least, most) : least;
        var reach = move.Kind == EventKind.Arc ? 45 / Math.Abs(move.Sweep) : 1;
        for (var i = move.Kind == EventKind.Arc ? 6 : 1; i > 0; i--)
        {
            var at = move.PointAt(fraction);
            var before = fraction;
            var along =
                move.Kind == EventKind.Arc ? (move.PointAt(fraction + Nudge) - at) * (1 / Nudge) : move.To - move.From;
            var square = along.Dot(along, Axes.All);
            if (square > 0)
                fraction = Math.Clamp(
                    fraction + Math.Clamp((point - at).Dot(along, Axes.All) / square, -reach, reach),
                    least,
                    most
                );
            if ((fraction - before) * (fraction - before) * square < Negligible.Noise)
                break;
        }
        return fraction;
    }
}
