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

    /// <summary>It can be run again on another thread, while its own run goes on.</summary>
    public bool CanRunBeside { get; init; }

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
