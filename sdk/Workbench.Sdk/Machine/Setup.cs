using System.Collections.Immutable;

namespace Workbench.Sdk;

public enum FeedMode
{
    PerMinute,
    PerRevolution,
    InverseTime,
}

/// <summary>What the feed means when a rotary axis moves.</summary>
public enum RotaryFeed
{
    /// <summary>The speed of the linear axes; degrees a minute if none moves.</summary>
    LinearAxes,

    /// <summary>A degree counts as a millimetre.</summary>
    AllAxes,

    /// <summary>The tool's speed over a part that turns with A, about a line along X through the work zero.</summary>
    OverWork,
}

public enum Turn
{
    Off,
    Clockwise,
    CounterClockwise,
}

/// <summary>
/// The spindle. With a surface speed (m/min) the speed follows the diameter, up to <paramref name="MaxRpm"/>.
/// </summary>
public readonly record struct Spindle(Turn Turn, double Rpm, double? SurfaceSpeed = null, double? MaxRpm = null)
{
    /// <summary>It is a lathe's driven tool that turns, not the work.</summary>
    public bool IsDrivenTool { get; init; }

    /// <summary>It is on, at a speed above zero.</summary>
    internal bool Spins => Turn != Turn.Off && (SurfaceSpeed ?? Rpm) > 0;
}

/// <summary>Everything in force but the position and the feed. It never changes: a block makes a new one.</summary>
public sealed record Setup
{
    internal const double MetresInAFoot = 0.3048;

    public required Coordinates Coordinates { get; init; }

    public Plane Plane { get; init; }

    /// <summary>Setting it, either way, also records that the program has stated its units.</summary>
    public bool Inches
    {
        get;
        init
        {
            field = value;
            StatesUnits = true;
        }
    }

    /// <summary>The units are the program's own choice, and not those that the controller started in.</summary>
    internal bool StatesUnits { get; init; }

    /// <summary>The mm in one unit of the program.</summary>
    public double Unit => Inches ? 25.4 : 1;

    /// <summary>
    /// The m/min in one unit of the program's surface speeds, which are ft/min when its lengths are inches.
    /// </summary>
    public double SurfaceUnit => Inches ? MetresInAFoot : 1;

    public bool Incremental { get; init; }

    public bool AbsoluteCenters { get; init; }

    /// <summary>The program gives X as a diameter. Positions are radii all the same.</summary>
    public bool Diameters { get; init; }

    /// <summary>A thread's pitch counts along the axis that moves farthest, not along the move.</summary>
    public bool PitchOnMainAxis { get; init; }

    public FeedMode FeedMode { get; init; }

    public RotaryFeed RotaryFeed { get; init; }

    /// <summary>Every move ends at rest.</summary>
    public bool ExactStop { get; init; }

    /// <summary>How far the path may leave a corner to keep its speed, in mm, if the program says.</summary>
    public double? BlendTolerance { get; init; }

    public Compensation Compensation { get; init; } = Compensation.Off;

    public Spindle Spindle { get; init; }

    /// <summary>The tool in the spindle; 0 for none.</summary>
    public int Tool { get; init; }

    /// <summary>The tool that the next change loads.</summary>
    public int? NextTool { get; init; }

    /// <summary>The profile's tools, with what the program has written to them.</summary>
    public ToolTable Tools { get; init; } = ToolTable.Empty;

    /// <summary>The outputs that are on, in the order that they were switched on.</summary>
    public ImmutableArray<string> Outputs { get; init; } = [];

    /// <summary>The highest material that a script has declared or cut into; null if it has done neither.</summary>
    internal MaterialTop? MaterialTop { get; init; }

    /// <summary>The file that is running.</summary>
    public string File { get; init; } = "";

    /// <summary>The call that led into the running subprogram.</summary>
    public SourcePlace? Caller { get; init; }
}

/// <summary>A height in machine coordinates, which holds for the work at one work zero.</summary>
internal sealed record MaterialTop(string WorkSystem, double Z);

/// <summary>The names of the common outputs. A plugin may switch others.</summary>
public static class Outputs
{
    public const string Flood = "flood";
    public const string Mist = "mist";

    /// <summary>It is on while a lathe's chuck is closed.</summary>
    public const string Chuck = "chuck";
}
