namespace Workbench.Sdk;

// What a program means, beyond where the tool goes. Each is the detail of a marker, unless it says otherwise.

/// <summary>
/// An operation starts, and lasts until the next. Time, volume and findings are reported by its name.
/// </summary>
public sealed record OperationStart(string Name)
{
    /// <summary>It was read from a comment, which is in the stream too.</summary>
    internal bool IsFromComment { get; init; }
}

/// <summary>A CAM operation starts. A post names it by its kind, if the job names no operations itself.</summary>
internal sealed record UnnamedOperation(string Kind);

/// <summary>The rapids that follow on this line only take the tool clear of the work.</summary>
public sealed record GoingClear;

/// <summary>The machine waits until an input is on, or off.</summary>
/// <param name="Seconds">How long it waits at most; null if it has no time-out.</param>
public sealed record InputWait(string Input, bool IsOn, double? Seconds)
{
    /// <summary>The input must change to that state, and not merely be in it.</summary>
    public bool NeedsChange { get; init; }

    /// <summary>The job stops with an error if the time runs out.</summary>
    internal bool MustCome { get; init; }
}

/// <summary>
/// The detail of an output's event, for an output that has a level. It counts as on unless that is 0.
/// </summary>
public sealed record AnalogOutput(string Name, double Level)
{
    /// <summary>The level is set as the next move starts, so that the motion need not stop for it.</summary>
    public bool WaitsForMove { get; init; }
}

/// <summary>The stopped spindle is turned to an angle and held there.</summary>
public sealed record SpindleOrientation(double Degrees);

/// <summary>
/// The detail of a thread that starts at an angle of the spindle, as the further starts of one thread do.
/// </summary>
public sealed record ThreadAngle(double Degrees);

/// <summary>
/// A code runs whose effect only the machine knows, such as a builder's M-code. No post can write it.
/// </summary>
public sealed record UnknownEffect(string Code);

/// <summary>The moves that follow were worked out for a cutter of this diameter, in mm.</summary>
public sealed record PlannedTool(double Diameter);

/// <summary>What a comment, or a file beside the program, says of the tool that is about to cut.</summary>
/// <param name="Source">As in "the comment at line 2".</param>
internal sealed record ToolNote(Tool Tool, string Source, int? Line);
