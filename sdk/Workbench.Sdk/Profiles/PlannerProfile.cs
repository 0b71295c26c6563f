using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>
/// How the controller plans its speed. Feeds are mm/min, angles degrees and times seconds; a zero switches its feature
/// off.
/// </summary>
public sealed record PlannerProfile
{
    /// <summary>The moves that the controller holds. It must always be able to stop at the end of the last.</summary>
    internal int LookAhead { get; init; } = 200;

    internal RampShape Ramp { get; init; }

    /// <summary>Along the path, in mm/s³.</summary>
    internal double Jerk { get; init; } = 10_000;

    /// <summary>Along the path, whatever the axes allow.</summary>
    internal double Acceleration { get; init; } = double.PositiveInfinity;

    internal double? Deceleration { get; init; }

    internal CornerModel Corners { get; init; }

    /// <summary>A corner has the speed of an arc that would miss it by this many mm.</summary>
    internal double JunctionDeviation { get; init; } = 0.01;

    internal CornerAngles CornerAngles { get; init; } = new(360, 360, 0);

    internal StopsFor StopsFor { get; init; }

    /// <summary>
    /// Corners between lines, up to an angle, are rounded within a tolerance. A program's own tolerance comes first.
    /// </summary>
    internal Smoothing Rounding { get; init; } = new(0, 180);

    /// <summary>Lines that turn by less than an angle become one, if that strays no more than a tolerance.</summary>
    internal Smoothing Merging { get; init; } = new(0, 0.03);

    /// <summary>The profile has nearly straight lines merged, so a dialect need not ask for that.</summary>
    public bool MergesLines => Merging.Tolerance > 0;

    /// <summary>Arcs are run as chords that stay this near.</summary>
    public double ArcTolerance { get; init; }

    /// <summary>
    /// An arc in inverse time runs at F times its number of chords, in mm/min, as a fault of some firmware makes it.
    /// </summary>
    public bool InverseTimeByChords { get; init; }

    /// <summary>The factor on an arc's feed, by radius.</summary>
    internal ImmutableSortedDictionary<double, double>? ArcFeeds { get; init; }

    /// <summary>In mm/s².</summary>
    internal double Centripetal { get; init; } = double.PositiveInfinity;

    /// <summary>Every cut runs at this, whatever the program says.</summary>
    internal double ForcedFeed { get; init; }

    /// <summary>Along the path, whatever the axes allow.</summary>
    internal double RapidFeed { get; init; } = double.PositiveInfinity;

    /// <summary>Along the path of a rapid; null if they are those of a cut.</summary>
    internal double? RapidAcceleration { get; init; }
    internal double? RapidDeceleration { get; init; }

    internal bool IgnoresArcFeeds { get; init; }
    internal bool StopsAfterRapids { get; init; }
    internal OverrideRules Override { get; init; } = new(10, false, false);

    /// <summary>The busiest axis never makes fewer steps a second.</summary>
    internal double LeastStepRate { get; init; }

    internal Delays Delays { get; init; }

    /// <summary>A dwell is rounded up to a multiple of this.</summary>
    internal double DwellStep { get; init; }

    internal SerialLine Serial { get; init; } = new(0, 128);

    internal ProcessorTimes Processor { get; init; }
    internal Slices Slices { get; init; } = new(0, 0.01);

    internal SignalProfile BeforeSlowing { get; init; } = new();

    internal SignalProfile AfterSlowing { get; init; } = new();

    internal SignalProfile BeforeRapid { get; init; } = new();

    internal SlowOffset LeftOffset { get; init; } = new();

    internal SlowOffset RightOffset { get; init; } = new();
}
