namespace Workbench.Engine;

/// <summary>The checks on how a job ends.</summary>
internal static class EndRules
{
    public static Finding? LeftOn(MachineEvent last, JobState job)
    {
        var on = new List<string>();
        if (last.Setup.Spindle.Spins)
            on.Add(job.HasSpindle ? "the spindle" : "the beam");
        if (last.Setup.Outputs.Contains(Outputs.Flood) || last.Setup.Outputs.Contains(Outputs.Mist))
            on.Add("the coolant");
        return on.Count == 0 ? null : $"the job ends here with {string.Join(" and ", on)} still on.";
    }

    public static Finding? CutAfterEnd(MachineEvent e, JobState job)
    {
        if (job.EndLine is not { } end)
            return null;
        if (job.UnreachedCut is { } place)
            return new($"this cut comes after the program's end at line {end}, and is never made.", place);
        return e.IsCut ? $"this cut comes after the program's end at line {end}." : null;
    }
}
