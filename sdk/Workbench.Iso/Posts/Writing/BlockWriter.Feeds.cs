namespace Workbench.Iso;

// Feeds, in the source's mode where the target means the same by it.
internal sealed partial class BlockWriter
{
    // A written feed may be off by this share, which keeps it within what the proof allows.
    private const double FeedShare = 0.0009;

    private const int FineFeedDecimals = 5;

    private bool KeepsFeed(in Step step) =>
        step.Minutes == 0
        || (
            step.E.Setup.FeedMode == FeedMode.InverseTime
                ? !step.E.MovesOtherAxes && step.Landed == Axes.None
                : step.E.Setup.RotaryFeed == target.StartSetup.RotaryFeed && step.E.Kind != EventKind.Arc
        );

    private FeedMode ModeFor(in Step step)
    {
        if (!KeepsFeed(step))
            return format.InverseTime is null ? FeedMode.PerMinute : FeedMode.InverseTime;
        var isPerTurn = step.E.Setup.FeedMode == FeedMode.PerRevolution && format.PerRevolution is not null;
        return isPerTurn && !IsBetterPerMinute(step.E) ? FeedMode.PerRevolution : FeedMode.PerMinute;
    }

    // The last decimal of a very fine feed a turn is too coarse for the proof. At a fixed rpm the feed a minute is the
    // same.
    private bool IsBetterPerMinute(in MachineEvent cut)
    {
        var written = cut.Feed / words.Unit;
        return Math.Abs(Math.Round(written, FineFeedDecimals) - written) > FeedShare * written
            && cut.Setup.Spindle is { Spins: true, SurfaceSpeed: null };
    }

    private void SetFeedMode(FeedMode mode)
    {
        if (mode == feedMode)
            return;
        line.Add(
            mode switch
            {
                FeedMode.PerMinute => format.PerMinute,
                FeedMode.PerRevolution => format.PerRevolution,
                _ => format.InverseTime,
            }
        );
        feedMode = mode;
        feed = 0;
    }

    private void AddFeed(in Step step, in Position from, double share)
    {
        ref readonly var e = ref step.E;
        var value = e.Feed;
        if (!KeepsFeed(step))
        {
            if (
                step.Landed != Axes.None
                && !(feedMode == FeedMode.InverseTime && e.Setup.FeedMode == FeedMode.InverseTime)
            )
                faults.Refuse(
                    e,
                    "PST004",
                    $"{target.Id} needs this cut's length to give it the same feed, and its start is not known. "
                        + "Move to its start first."
                );
            var piece = new MachineEvent
            {
                Kind = EventKind.Line,
                From = from,
                To = here,
                Named = e.Named,
                Setup = target.StartSetup,
            };
            value = (feedMode == FeedMode.InverseTime ? words.Unit : piece.FeedLength) / (step.Minutes * share);
        }
        else if (e.Setup.FeedMode == FeedMode.PerRevolution && feedMode == FeedMode.PerMinute)
        {
            value *= e.Setup.Spindle is { Turn: not Turn.Off, SurfaceSpeed: null } turning ? turning.Rpm : 0;
        }
        if (!(value > 0))
            faults.Refuse(
                e,
                "PST003",
                $"this cut's feed cannot be worked out for {target.Id}. "
                    + "Give it as a feed per minute, or start the spindle at a fixed rpm."
            );
        if (value != feed || feedMode == FeedMode.InverseTime)
            line.Add(
                'F',
                (feed = value) / words.Unit,
                value / words.Unit < 10 ? FineFeedDecimals : 3,
                format.AlwaysPoint
            );
        if (speedWaits)
            line.Add('S', (spindle = wantedSpindle).Value.Rpm, format.SpeedDecimals, point: false);
        speedWaits = false;
    }
}
