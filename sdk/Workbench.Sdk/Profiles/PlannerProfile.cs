using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>How the speed changes.</summary>
public enum RampShape { Trapezoid, Sine, Jerk }

/// <summary>What sets the speed at a corner.</summary>
public enum CornerModel { Deviation, Angle, Stop }

/// <summary>A signal that is raised some mm from where the speed passes a fraction of the feed.</summary>
public sealed record SignalProfile(string Name = "", double Fraction = 0.9, double Distance = 0);

/// <summary>More radius compensation as the speed falls: none at the feed, and all of this at rest.</summary>
public sealed record SlowOffset(double Millimetres = 0, double Percent = 0);

/// <summary>How the controller plans its speed. Feeds are mm/min, angles degrees and times seconds; a zero switches its feature off.</summary>
public sealed record PlannerProfile
{
    /// <summary>The moves that the controller holds. It must always be able to stop at the end of the last.</summary>
    public int LookAhead { get; init; } = 200;

    public RampShape Ramp { get; init; }

    /// <summary>Along the path, in mm/s³.</summary>
    public double Jerk { get; init; } = 10_000;

    /// <summary>Along the path, whatever the axes allow.</summary>
    public double Acceleration { get; init; } = double.PositiveInfinity;

    public double? Deceleration { get; init; }

    public CornerModel Corners { get; init; }

    /// <summary>A corner has the speed of an arc that would miss it by this many mm.</summary>
    public double JunctionDeviation { get; init; } = 0.01;

    /// <summary>By angle: no slowing below the start, and the least feed from the end on.</summary>
    public (double Start, double End, double Feed) CornerAngles { get; init; } = (360, 360, 0);

    /// <summary>All axes stop before one that is left out of the corners starts, or reverses.</summary>
    public (bool Start, bool Reversal) StopsFor { get; init; }

    /// <summary>Corners between lines, up to an angle, are rounded within a tolerance. A program's own tolerance comes first.</summary>
    public (double Tolerance, double Angle) Rounding { get; init; } = (0, 180);

    /// <summary>Lines that turn by less than an angle become one, if that strays no more than a tolerance.</summary>
    public (double Tolerance, double Angle) Merging { get; init; } = (0, 0.03);

    /// <summary>Arcs are run as chords that stay this near.</summary>
    public double ArcTolerance { get; init; }

    /// <summary>An arc in inverse time runs at F times its number of chords, in mm/min, as a fault of some firmware makes it.</summary>
    public bool InverseTimeByChords { get; init; }

    /// <summary>The factor on an arc's feed, by radius.</summary>
    public ImmutableSortedDictionary<double, double>? ArcFeeds { get; init; }

    /// <summary>In mm/s².</summary>
    public double Centripetal { get; init; } = double.PositiveInfinity;

    /// <summary>Every cut runs at this, whatever the program says.</summary>
    public double ForcedFeed { get; init; }

    /// <summary>Along the path, whatever the axes allow.</summary>
    public double RapidFeed { get; init; } = double.PositiveInfinity;

    /// <summary>How much the override may change in a second, whether rapids ignore it, and whether it slows the ramps too.</summary>
    public (double Slew, bool SparesRapids, bool ScalesTime) Override { get; init; } = (10, false, false);

    /// <summary>The busiest axis never makes fewer steps a second.</summary>
    public double LeastStepRate { get; init; }

    /// <summary>Lost whenever the motion runs out, at each tool change, and at each start or reversal of the spindle.</summary>
    public (double Stop, double ToolChange, double SpindleStart) Delays { get; init; }

    /// <summary>A dwell is rounded up to a multiple of this.</summary>
    public double DwellStep { get; init; }

    /// <summary>The line that the program comes down, and the bytes that may be on their way.</summary>
    public (double Baud, int Buffer) Serial { get; init; } = (0, 128);

    /// <summary>What the controller needs to read a byte and to plan a move, and how long before a move ends its speed is final.</summary>
    public (double Byte, double Move, double Lead) Processor { get; init; }

    public SignalProfile BeforeSlowing { get; init; } = new();

    public SignalProfile AfterSlowing { get; init; } = new();

    public SignalProfile BeforeRapid { get; init; } = new();

    public SlowOffset LeftOffset { get; init; } = new();

    public SlowOffset RightOffset { get; init; } = new();
}
