namespace Workbench.Engine;

/// <summary>The checks on which tool cuts, with which length, and where it is changed.</summary>
internal static class ToolRules
{
    // A cutter that has been measured or reground differs from its nominal size by up to about this share.
    private const double NominalShare = 0.03;

    // A script's path is exact, so any difference that shows in the part counts. In mm.
    private const double SameDiameter = 0.01;

    // Shops that keep several offsets for a tool number them 1, 11, 21 and so on.
    private const int OffsetBlock = 10;

    // Few parts in mm have a smaller radius than this, and few in inches have a larger one.
    private const double LargestRadiusInInches = 4;

    public static Finding? NotAsPlanned(MachineEvent e, JobState job)
    {
        if (e.Setup.Tools[e.Setup.Tool]?.Diameter is not { } listed)
            return null;
        if (e.Detail is PlannedTool planned && listed > 0 && Math.Abs(planned.Diameter - listed) > SameDiameter)
            return $"this path is worked out for a cutter of {Mm(planned.Diameter)}, "
                + $"but {JobState.NameOfTool(e)} is {Mm(listed)}.";
        if (
            e.IsCut
            && job.Note is { Tool.Diameter: { } noted } note
            && !e.Setup.Tools[e.Setup.Tool]!.HoldsWearOf(note.Tool)
            && Math.Abs(noted - listed) > NominalShare * noted
        )
            return $"{note.Source} says that the path is for a cutter of {Mm(noted)}, "
                + $"but {JobState.NameOfTool(e)} is {Mm(listed)}.";
        return null;
    }

    public static Finding? NoLength(MachineEvent cut, JobState job)
    {
        var lengths = job.Notes<Lengths>();
        var tool = cut.Setup.Tool;
        if (tool == 0 || !job.HasSpindle)
            return null;
        if (cut.Setup.Coordinates is { ToolOffsetNumber: not null } || cut.Setup.Coordinates.ToolOffset != default)
        {
            // Only now is it clear that the job uses lengths, and so that an earlier tool lacked one.
            lengths.AreUsed = true;
            return lengths.FirstWithout;
        }

        var listed = cut.Setup.Tools[tool]?.Offset.Z ?? 0;
        if (listed != 0 && job.ChoosesLengths)
            return $"tool {tool} cuts with no tool length, and the tool table has it at {Mm(listed)}.";
        var finding = new Finding(
            $"tool {tool} cuts with no tool length, although the job applies lengths elsewhere.",
            cut.Place
        );
        if (lengths.AreUsed)
            return finding;
        lengths.FirstWithout ??= finding;
        return null;
    }

    public static Finding? OtherLength(MachineEvent cut, JobState job)
    {
        var tool = cut.Setup.Tool;
        if (tool == 0 || cut.Setup.Coordinates.ToolOffsetNumber is not { } offset || offset == 0)
            return null;
        var hadOwn = job.Notes<ToolsWithOwnOffset>();
        if (offset == tool)
        {
            hadOwn.Add(tool);
            return null;
        }

        // A second offset for one tool is usual, as for the two corners of a grooving blade.
        var isSecondOffset = hadOwn.Contains(tool) || (offset > tool && (offset - tool) % OffsetBlock == 0);
        return isSecondOffset && !job.ToolsLoaded.Contains(offset)
            ? null
            : $"tool {tool} cuts with the {(job.IsLathe ? "offset" : "length")} of tool {offset}.";
    }

    public static Finding? ChangeNearWork(MachineEvent e, JobState job)
    {
        if (e.Kind != EventKind.Tool || e.Setup.Tool == job.ToolBefore || !job.HasSpindle)
            return null;
        if (job.IsLathe)
        {
            // A program in inches that does not say so is read 25 times too small, and so are all of its clearances.
            if (job.MayBeInches(e) && job.TurnedRadius(e.Setup) < LargestRadiusInInches)
                return null;
            return
                job.DistanceToTurnedWork(e.From) is { } gap && gap < job.Profile.ToolChangeClearance - Negligible.Micron
                ? $"the turret turns to tool {e.Setup.Tool} with the tool "
                    + $"{(gap > 0 ? $"only {Mm(gap)} from" : "right at")} the work."
                : null;
        }

        // A mill's changer, or its operator, lifts the tool first. That is safe from anywhere above the work.
        return job.IsToolInWork(e)
            ? $"the change to tool {e.Setup.Tool} comes while the old tool is still down in the work."
            : null;
    }

    private static string Mm(double length) => $"{Numbers.Format(length, 3)} mm";

    private sealed class ToolsWithOwnOffset : HashSet<int>;

    private sealed class Lengths
    {
        public bool AreUsed { get; set; }

        public Finding? FirstWithout { get; set; }
    }
}
