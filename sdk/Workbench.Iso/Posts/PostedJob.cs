namespace Workbench.Iso;

/// <summary>Runs a job's source once more from its start. It prints nothing and writes no file.</summary>
internal delegate void SourceRun(
    MachineProfile machine,
    IEventSink sink,
    IFeedback feedback,
    Action<Diagnostic> report
);

/// <summary>What a post is told of a job beyond its events.</summary>
/// <param name="File">The source's name.</param>
/// <param name="Machine">The machine that the source runs on.</param>
internal sealed record PostedJob(string File, MachineProfile Machine)
{
    /// <summary>Null if the source cannot be run again.</summary>
    public SourceRun? RunAgain { get; init; }

    /// <summary>Why the source cannot be run on another machine, as the end of a sentence; null if it can.</summary>
    public string? WhyNotTried { get; init; }

    /// <summary>The stock that the user has given, in work coordinates.</summary>
    public Solid? Stock { get; init; }

    /// <summary>
    /// Whether a rule, by its code, has nothing new to say of the posted program, as it has said it of the source. Null
    /// if the source is not judged by the rules.
    /// </summary>
    public Predicate<string>? IsSaid { get; init; }

    /// <summary>Gives the run time in words, once the job has run.</summary>
    public Func<string>? Time { get; init; }
}

/// <summary>What is known of a job before its first line is written, from the runs that came before.</summary>
internal sealed class Foresight
{
    private int toolsPassed;

    /// <summary>The whole job; null if it has not been run yet.</summary>
    public JobOutline? Survey { get; set; }

    /// <summary>A path that depends on the machine will be found out, and need not be refused on suspicion.</summary>
    public bool IsTried { get; set; }

    /// <summary>How the second machine differs from the user's.</summary>
    public MachineValues Varied { get; set; }

    /// <summary>Why the second machine proves nothing after all, as the end of a sentence.</summary>
    public string? Doubt { get; set; }

    /// <summary>The job's comments are read for its tools, so the summary can stand for them.</summary>
    public bool ReadsNotes { get; init; }

    /// <summary>How many of the job's lathe cycles have been written, in any file.</summary>
    public int TurningCyclesPassed { get; set; }

    /// <summary>The inputs without which the job stops with an error.</summary>
    public HashSet<string> InputsThatMustCome { get; } = [];

    /// <summary>
    /// The tool that comes after the one that is now being loaded; after the last, the first. Null if it is not known.
    /// </summary>
    public int? ToolAfter(int tool)
    {
        if (Survey?.Changes is not { } order || order.IndexOf(tool, toolsPassed) is not (>= 0 and var now))
            return null;
        toolsPassed = now;
        return order[(now + 1) % order.Count];
    }
}
