namespace Workbench.Iso;

/// <summary>What a post knows of a job ahead of its own run, from the run on the second machine.</summary>
/// <remarks>
/// On a long program that run goes on beside the job's own. What its start shows is here at once, and whatever needs
/// all of it waits for its end.
/// </remarks>
internal sealed class Foresight
{
    private int toolsPassed;

    /// <summary>Gives the whole job's outline, once its runs have ended; null if there are none.</summary>
    public Func<JobOutline>? AwaitSurvey { get; set; }

    /// <summary>The whole job; null if it cannot be run ahead.</summary>
    public JobOutline? Survey => AwaitSurvey?.Invoke();

    /// <summary>What the first steps show of the work; null if the job cannot be run ahead.</summary>
    public WorkShape? Shape { get; set; }

    /// <summary>A path that depends on the machine will be found out, and need not be refused on suspicion.</summary>
    public bool IsTried { get; init; }

    /// <summary>How the second machine differs from the user's.</summary>
    public MachineValues Varied { get; set; }

    /// <summary>Why the second machine proves nothing after all, as the end of a sentence.</summary>
    public string? Doubt { get; set; }

    /// <summary>The job's comments are read for its tools, so the summary can stand for them.</summary>
    public bool ReadsNotes { get; init; }

    /// <summary>How many of the job's lathe cycles have been written, in any file.</summary>
    public int TurningCyclesPassed { get; set; }

    /// <summary>The inputs without which the job stops with an error. It is whole when the survey is.</summary>
    public HashSet<string> InputsThatMustCome { get; init; } = [];

    public bool MustCome(string input)
    {
        AwaitSurvey?.Invoke();
        return InputsThatMustCome.Contains(input);
    }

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
