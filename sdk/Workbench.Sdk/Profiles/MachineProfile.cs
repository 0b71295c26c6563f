using System.Collections.Immutable;

namespace Workbench.Sdk;

public enum MachineKind
{
    Mill,
    Lathe,
    Laser,
    Plasma,
}

/// <summary>The spindle's range in rpm. A laser changes its power without stopping the motion.</summary>
public sealed record SpindleProfile
{
    public double Min { get; init; }

    public double Max { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// One machine. The defaults are an ideal one: it starts at zero, has every axis and tool, and its travel has no end.
/// </summary>
public sealed record MachineProfile
{
    private static readonly AxisProfile Unlisted = new();

    public string? Name { get; init; }

    public string? Description { get; init; }

    public MachineKind Kind { get; init; }

    public string? Dialect { get; init; }

    /// <summary>The axes that the machine has.</summary>
    public Axes Fitted { get; init; } = Axes.All;

    /// <summary>The axes that the profile has keys for.</summary>
    public Axes Described { get; private init; }

    /// <summary>Whether a program that does not state its units is in inches; null to go by the dialect.</summary>
    public bool? StartsInInches { get; init; }

    /// <summary>How far from the work a lathe's tool must be when the turret turns, in mm.</summary>
    public double ToolChangeClearance { get; init; } = 10;

    /// <summary>The rules whose severity the profile changes, by their codes.</summary>
    internal ImmutableArray<Setting> Rules { get; init; } = [];

    public Position Start { get; init; }

    /// <summary>The work offsets and home points that the machine starts with.</summary>
    public Coordinates Coordinates { get; init; } = new();

    public ToolTable Tools { get; init; } = ToolTable.Empty;

    /// <summary>The stock, if neither the user nor the program gives one.</summary>
    public Solid? Stock { get; init; }

    public ImmutableArray<Fixture> Fixtures { get; init; } = [];

    public SpindleProfile Spindle { get; init; } = new();

    public PlannerProfile Planner { get; init; } = new();

    public PostProfile Post { get; init; } = new();

    public RunLimits Limits { get; init; } = new();

    /// <summary>Folders, beside the program's own, that subprograms may be called from.</summary>
    internal ImmutableArray<string> SearchPath { get; init; } = [];

    /// <summary>The only G and M codes that a program may use; all of them, if this is empty.</summary>
    internal ImmutableArray<string> LessonCodes { get; init; } = [];

    /// <summary>False on a machine that a proof has made up, whose zeros need not lie within its travel.</summary>
    internal bool ChecksTravel { get; init; } = true;

    /// <summary>False where the moves are wanted on the contour, for a control to compensate them.</summary>
    internal bool Compensates { get; init; } = true;

    /// <summary>The dialect's own parameters, by the name after <c>options.</c></summary>
    public ImmutableDictionary<string, Setting> Options { get; init; } = [];

    private AxisProfile?[] AxisProfiles { get; init; } = new AxisProfile?[(int)Axis.O + 1];

    public AxisProfile this[Axis axis] => AxisProfiles[(int)axis] ?? Unlisted;

    /// <summary>
    /// This machine with a dialect. Options and a lesson that were written for another one no longer apply.
    /// </summary>
    public MachineProfile For(string dialect) =>
        Dialect is null || Dialect == dialect
            ? this with
            {
                Dialect = dialect,
            }
            : this with
            {
                Dialect = dialect,
                Options = [],
                LessonCodes = [],
            };

    /// <summary>This machine with no end to its travel or its spindle's range.</summary>
    public MachineProfile Unlimited() =>
        this with
        {
            Fitted = Axes.All,
            AxisProfiles = Array.ConvertAll(AxisProfiles, axis =>
                axis is null ? null : axis with { Min = Unlisted.Min, Max = Unlisted.Max }
            ),
            Spindle = Spindle with { Min = 0, Max = double.PositiveInfinity },
        };

    /// <summary>
    /// This profile with some keys set. An unknown key or an impossible value is a <see cref="UsageException"/>.
    /// </summary>
    public MachineProfile With(IReadOnlyList<Setting> settings)
    {
        var profile = settings.Aggregate(this, ProfileKeys.Apply);
        ProfileKeys.Check(profile, settings);
        return profile;
    }

    internal MachineProfile With(Axis axis, AxisProfile described)
    {
        AxisProfile?[] axes = [.. AxisProfiles];
        axes[(int)axis] = described;
        return this with { AxisProfiles = axes, Described = Described | axis.Mask(), Fitted = Fitted | axis.Mask() };
    }

    /// <summary>The described axes that pass a test.</summary>
    internal Axes AxesWhere(Predicate<AxisProfile> test)
    {
        var found = Axes.None;
        foreach (var axis in Described)
            found |= test(this[axis]) ? axis.Mask() : Axes.None;
        return found;
    }
}
