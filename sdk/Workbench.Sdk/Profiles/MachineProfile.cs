using System.Collections.Immutable;

namespace Workbench.Sdk;

public enum MachineKind { Mill, Lathe, Laser }

public enum ToolShape { Flat, Ball, Bull, Vee, Drill }

/// <summary>A row of the tool table, in mm. A size that is null is not known.</summary>
public sealed record Tool
{
    public string? Name { get; init; }

    public ToolShape Shape { get; init; }

    public double? Diameter { get; init; }

    /// <summary>From the tip to the point that the axes report; its Z is the tool's length.</summary>
    public Position Offset { get; init; }

    public double? NoseRadius { get; init; }

    /// <summary>Which way a lathe tool's imaginary tip lies from its nose centre, 0 to 9.</summary>
    public int Tip { get; init; }

    public double? Width { get; init; }

    /// <summary>The included angle of a point or an insert, in degrees.</summary>
    public double? Angle { get; init; }

    /// <summary>From the direction of the feed to an insert's main edge, in degrees.</summary>
    public double? Approach { get; init; }

    /// <summary>How far up from the tip it cuts.</summary>
    public double? Flute { get; init; }

    /// <summary>The diameter above the flutes.</summary>
    public double? Shank { get; init; }

    /// <summary>From the tip to the holder.</summary>
    public double? Stickout { get; init; }

    /// <summary>The holder's diameter.</summary>
    public double? Holder { get; init; }
}

/// <summary>One axis: travel in machine coordinates, top speed a minute, and acceleration a second squared.</summary>
public sealed record AxisProfile
{
    public double Min { get; init; } = double.NegativeInfinity;

    public double Max { get; init; } = double.PositiveInfinity;

    public double Rate { get; init; } = 5000;

    public double Acceleration { get; init; } = 500;

    /// <summary>Null if it is the acceleration.</summary>
    public double? Deceleration { get; init; }

    /// <summary>Steps to the mm or the degree; 0 if ends are not rounded to steps.</summary>
    public double Steps { get; init; }

    /// <summary>The slack that the drive takes up when the axis reverses, and how fast, a minute.</summary>
    public (double Size, double Rate) Backlash { get; init; } = (0, 600);

    /// <summary>Its travel counts towards the feed.</summary>
    public bool InFeed { get; init; } = true;

    /// <summary>Its direction counts towards the angle of a corner.</summary>
    public bool InCorners { get; init; } = true;
}

/// <summary>The spindle's range in rpm. A laser changes its power without stopping the motion.</summary>
public sealed record SpindleProfile
{
    public double Min { get; init; }

    public double Max { get; init; } = double.PositiveInfinity;
}

/// <summary>What stops a runaway program.</summary>
public sealed record RunLimits
{
    /// <summary>Blocks run after the first jump or call.</summary>
    public long Blocks { get; init; } = 20_000_000;

    /// <summary>Blocks in a row, after the first jump or call, that make the machine do nothing.</summary>
    public long IdleBlocks { get; init; } = 2_000_000;

    public int CallDepth { get; init; } = 100;

    /// <summary>Brackets within brackets.</summary>
    public int Nesting { get; init; } = 100;

    public int EventsPerBlock { get; init; } = 250_000;

    public int Errors { get; init; } = 1000;
}

/// <summary>One machine. The defaults are an ideal one: it starts at zero, has every axis and tool, and its travel has no end.</summary>
public sealed record MachineProfile
{
    private static readonly AxisProfile Unlisted = new();

    public string? Name { get; init; }

    public string? Description { get; init; }

    public MachineKind Kind { get; init; }

    public string? Dialect { get; init; }

    /// <summary>The axes that the machine has.</summary>
    public Axes Fitted { get; init; } = Sdk.Axes.All;

    /// <summary>The axes that the profile describes.</summary>
    public ImmutableDictionary<Axis, AxisProfile> Axes { get; init; } = [];

    public Position Start { get; init; }

    /// <summary>The work offsets and home points that the machine starts with.</summary>
    public Coordinates Coordinates { get; init; } = new();

    public ImmutableDictionary<int, Tool> Tools { get; init; } = [];

    /// <summary>The stock, if neither the user nor the program gives one.</summary>
    public Solid? Stock { get; init; }

    public ImmutableArray<Fixture> Fixtures { get; init; } = [];

    public SpindleProfile Spindle { get; init; } = new();

    public PlannerProfile Planner { get; init; } = new();

    public PostProfile Post { get; init; } = new();

    public RunLimits Limits { get; init; } = new();

    /// <summary>Folders, beside the program's own, that subprograms may be called from.</summary>
    public ImmutableArray<string> SearchPath { get; init; } = [];

    /// <summary>The only G and M codes that a program may use; all of them, if this is empty.</summary>
    public ImmutableArray<string> LessonCodes { get; init; } = [];

    /// <summary>The dialect's own parameters, by the name after <c>options.</c></summary>
    public ImmutableDictionary<string, Setting> Options { get; init; } = [];

    public AxisProfile this[Axis axis] => Axes.GetValueOrDefault(axis, Unlisted);

    /// <summary>This machine with a dialect. Options and a lesson that were written for another one no longer apply.</summary>
    public MachineProfile For(string dialect) =>
        Dialect is null || Dialect == dialect ? this with { Dialect = dialect } : this with { Dialect = dialect, Options = [], LessonCodes = [] };

    /// <summary>This machine with no end to its travel or its spindle's range.</summary>
    public MachineProfile Unlimited() => this with
    {
        Fitted = Sdk.Axes.All,
        Axes = Axes.ToImmutableDictionary(axis => axis.Key, axis => axis.Value with { Min = double.NegativeInfinity, Max = double.PositiveInfinity }),
        Spindle = Spindle with { Min = 0, Max = double.PositiveInfinity },
    };

    /// <summary>This profile with some keys set. An unknown key or an impossible value is a <see cref="UsageException"/>.</summary>
    public MachineProfile With(IReadOnlyList<Setting> settings)
    {
        var profile = settings.Aggregate(this, ProfileKeys.Apply);
        ProfileKeys.Check(profile, settings);
        return profile;
    }
}
