namespace Workbench.Engine;

/// <summary>The switches of a machine's panel, for any driver.</summary>
public sealed record DriveOptions
{
    /// <summary>The main program's line to start at; 0 for its start.</summary>
    public int FromLine { get; init; }

    /// <summary>
    /// Where the machine stands, if that is not where the program starts: the job was begun there before, and is being
    /// resumed.
    /// </summary>
    public Position? ResumesAt { get; init; }

    /// <summary>Waits after each line that moves.</summary>
    public bool SingleBlock { get; init; }

    public bool OptionalStop { get; init; }

    /// <summary>Cuts run at <see cref="DryFeed"/>, with no dwells, and the spindle and the outputs stay off.</summary>
    public bool DryRun { get; init; }

    public double DryFeed { get; init; } = 2000;

    /// <summary>The operator has already agreed that the first tool is in the spindle.</summary>
    public bool FirstToolIsFitted { get; init; }

    /// <summary>Seconds for the spindle to come up to speed, where the program did not plan for its start.</summary>
    public double SpinUp { get; init; } = 3;

    public HeightMap? Heights { get; init; }
}
