namespace Workbench.Engine;

/// <summary>
/// The checks on feeds and speeds. They are not advice on cutting: each limit is so far out that only a slip reaches
/// it, such as a feed per minute that is read per revolution.
/// </summary>
internal static class FeedRules
{
    // In mm/min. The fastest machines cut at about 60,000, and at less than the slowest a cut of 10 mm takes 11
    // minutes.
    private const double FastestFeed = 100_000;
    private const double SlowestFeed = 0.9;

    // In mm a revolution. Heavy roughing on a lathe takes about 1.5.
    private const double HeaviestTurningFeed = 10;

    // No cutter goes forward by this share of its own diameter in one revolution.
    private const double HeaviestFeedShare = 0.5;

    // In mm. A smaller diameter in a tool table is taken for wear.
    private const double FinestCutter = 0.1;

    // In m/min. Large router cutters reach about 4,000.
    private const double FastestSurfaceSpeed = 6000;

    // Up to this speed, a router's S is often a share of full power, as Grbl takes it by default, and not an rpm.
    private const double HighestPowerLevel = 1000;

    // A floating holder is fed up to 5 % slow on purpose, so that the tap pulls itself in.
    private const double FloatingLag = 0.055;

    // What rounding a feed or a speed to whole numbers can change a pitch by.
    private const double PitchRounding = 0.012;

    private static readonly double[] MetricPitches =
    [
        0.2,
        0.25,
        0.3,
        0.35,
        0.4,
        0.45,
        0.5,
        0.6,
        0.7,
        0.75,
        0.8,
        0.9,
        1,
        1.25,
        1.5,
        1.75,
        2,
        2.5,
        3,
        3.5,
        4,
        4.5,
        5,
        5.5,
        6,
    ];

    private static readonly double[] ThreadsPerInch =
    [
        120,
        100,
        90,
        80,
        72,
        64,
        56,
        48,
        44,
        40,
        36,
        32,
        28,
        27,
        26,
        24,
        22,
        20,
        19,
        18,
        16,
        14,
        13,
        12,
        11.5,
        11,
        10,
        9,
        8,
        7,
        6,
        5,
        4.5,
        4,
    ];

    public static Finding? BeyondMachine(MachineEvent cut, JobState job)
    {
        var moved = Axes.None;
        foreach (var axis in Axes.Xyz)
            moved |=
                Math.Abs(cut.To[axis] - cut.From[axis]) > Negligible.Speck
                || (cut.Kind == EventKind.Arc && axis != cut.Plane.Normal())
                    ? axis.Mask()
                    : Axes.None;
        if (
            moved == Axes.None
            || (moved & ~job.Profile.Described) != Axes.None
            || cut.MovesOtherAxes
            || PerMinute(cut) is not { } feed
        )
            return null;

        // A move that only some axes limit is slowed without harm, and shows as lost time.
        var fastest = 0.0;
        foreach (var axis in moved)
            fastest = Math.Max(fastest, job.Profile[axis].Rate);
        return feed > fastest + Negligible.Micron
            ? $"the feed of {Format(feed)} mm/min is more than this machine's {Format(fastest)} mm/min."
            : null;
    }

    public static Finding? Absurd(MachineEvent cut, JobState job)
    {
        if (
            cut.Kind == EventKind.Thread
            || cut.MovesOtherAxes
            || cut.Setup.FeedMode == FeedMode.InverseTime
            || job.Hole?.Kind == HoleKind.Tapped
        )
            return null;
        var isPerRevolution = cut.Setup.FeedMode == FeedMode.PerRevolution;
        if (isPerRevolution && cut.Feed > HeaviestTurningFeed)
            return $"the feed is {Format(cut.Feed)} mm a revolution, and may be meant per minute.";
        if (!isPerRevolution && cut.Feed < SlowestFeed)
            return $"the feed is only {Format(cut.Feed)} mm/min, and may be meant per revolution.";
        if (!isPerRevolution && cut.Feed > FastestFeed)
            return $"the feed of {Format(cut.Feed)} mm/min is beyond any machine.";
        return
            job.HasSpindle
            && job.ToolOf(cut) is { Diameter: >= FinestCutter and var diameter, Pitch: null, Shape: not ToolShape.Vee }
            ? ForCutter(cut, job, diameter)
            : null;
    }

    public static Finding? TapFeed(MachineEvent cut, JobState job)
    {
        var pitch = job.ToolOf(cut).Pitch;
        var isTapping =
            job.Hole?.Kind == HoleKind.Tapped || (pitch is not null && cut.From.In(Plane.XY) == cut.To.In(Plane.XY));
        if (!isTapping || PerRevolution(cut) is not { } lead)
            return null;

        var lag = cut.Kind == EventKind.Thread ? PitchRounding : FloatingLag;
        bool Fits(double wanted) => lead >= wanted * (1 - lag) && lead <= wanted * (1 + PitchRounding);
        var goes = $"{JobState.NameOfTool(cut)} taps at {Format(lead)} mm a revolution";
        if (pitch is { } known && job.MayBeInches(cut) && Fits(known / 25.4))
            return $"{goes}, which fits its pitch only if the program is in inches. If it is, set units=inch.";
        if (pitch is { } given)
            return Fits(given) ? null : $"{goes}, but its pitch is {Format(given)} mm.";
        return MetricPitches.Any(Fits) || ThreadsPerInch.Any(threads => Fits(25.4 / threads))
            ? null
            : $"{goes}, which is the pitch of no usual tap.";
    }

    private static Finding? ForCutter(in MachineEvent cut, JobState job, double diameter)
    {
        var spindle = cut.Setup.Spindle;
        if (
            spindle is not { Spins: true, SurfaceSpeed: null }
            || (job.IsLathe && !spindle.IsDrivenTool && job.Hole is null)
        )
            return null;
        var cutter = $"{JobState.NameOfTool(cut)}, of {Format(diameter)} mm,";
        var surfaceSpeed = Math.PI * diameter * spindle.Rpm / 1000;
        if (surfaceSpeed > FastestSurfaceSpeed)
            return $"{cutter} runs at {Format(spindle.Rpm)} rpm, "
                + $"which is {Numbers.Format(surfaceSpeed, 0)} m/min at its edge.";
        var mayBePower = spindle.Rpm <= HighestPowerLevel && !job.ChoosesLengths;
        return !mayBePower && PerRevolution(cut) is { } lead && lead > HeaviestFeedShare * diameter
            ? $"{cutter} is fed {Format(lead)} mm a revolution."
            : null;
    }

    /// <summary>Null where it changes with the diameter, or the spindle stands.</summary>
    private static double? PerRevolution(in MachineEvent cut)
    {
        if (cut.Kind == EventKind.Thread)
            return cut.Value;
        if (cut.Setup.FeedMode == FeedMode.PerRevolution)
            return cut.Feed;
        return cut.Setup.Spindle is { Spins: true, SurfaceSpeed: null } spindle ? cut.Feed / spindle.Rpm : null;
    }

    private static double? PerMinute(in MachineEvent cut)
    {
        if (cut.Kind != EventKind.Thread && cut.Setup.FeedMode != FeedMode.PerRevolution)
            return cut.Feed;
        return cut.Setup.Spindle is { Spins: true, SurfaceSpeed: null } spindle
            ? PerRevolution(cut) * spindle.Rpm
            : null;
    }

    private static string Format(double value) => Numbers.Format(value, 3);
}
