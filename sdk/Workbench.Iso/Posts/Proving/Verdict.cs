namespace Workbench.Iso;

/// <summary>Puts into words what a post has added or changed, and what its proof has not seen.</summary>
internal sealed class Verdict(PostContext context)
{
    // The proof compares the program as it is after the changes that these tell of.
    private static readonly string[] WarningsOfChanges =
    [
        "PST020",
        "PST021",
        "PST024",
        "PST025",
        "PST026",
        "PST028",
        "PST030",
        "PST031",
        "PST035",
    ];

    private readonly JobOutline outline = context.Outline;
    private readonly PostProfile settings = context.Target.Profile.Post;
    private readonly Remarks remarks = context.Remarks;

    public List<string> Sentences()
    {
        string?[] sentences =
        [
            SecondMachine(),
            Stock(),
            Retracts(),
            Units(),
            Compensation(),
            Cycles(),
            Subprograms(),
            NotCompared(),
        ];
        return [.. sentences.OfType<string>()];
    }

    private static string Count(int number, string thing) => number == 1 ? $"1 {thing} is" : $"{number} {thing}s are";

    private string SecondMachine()
    {
        const string Values = "other zeros, tool lengths, home and start";
        if (settings.TrustsMachine)
            return "It holds only on a machine with the profile's zeros, tool lengths, home and start.";
        if (context.Foresight.Doubt is { } reason)
            return $"The source was not compared on a machine with {Values}, because {reason}.";
        return context.Foresight.Varied.HasFlag(MachineValues.Start)
            ? $"It holds on a machine with {Values} too."
            : "It holds on a machine with other zeros, tool lengths and home too, "
                + "if the tool starts where the profile says.";
    }

    private string? Stock()
    {
        if (!remarks.IsCut)
            return null;
        return remarks.Crashes == 0
            ? "It cuts the stock without a crash."
            : "It may crash in the stock, as the warnings say.";
    }

    private string? Retracts() =>
        remarks.Retracts == 0
            ? null
            : $"{Count(remarks.Retracts, "retract")} added where the source has none; "
                + "post.retract=none leaves them out.";

    private string? Units()
    {
        if (!outline.HasInches || context.Target.Words.Inches)
            return null;
        return context.Target.Format.Inches is null
            ? "The source's inches are converted to mm."
            : "The source's inches are converted to mm; --units source keeps them.";
    }

    private string? Compensation()
    {
        if (outline.HasUnsizedTool)
            return "Radius compensation stays at the control, which must hold the same radii as for the source.";
        if (!outline.KeepsCompensation)
            return outline.WorksCompensationIn
                ? "Radius compensation is worked into the path, so the control's radius and wear offsets do not act."
                : null;
        return settings.Compensation == CompensationKind.Wear
            ? "The radius is in the path, so the control's offsets must hold only the wear."
            : "The control compensates, so its offsets must hold each tool's full radius.";
    }

    private string? Cycles() =>
        remarks.TurningCycles == 0
            ? null
            : $"{Count(remarks.TurningCycles, "lathe cycle")} the control's own, compared by the part that is left.";

    private string? Subprograms() =>
        remarks.Subprograms == 0
            ? null
            : $"{Count(remarks.Subprograms, "repeated part")} written once and called, "
                + "and the calls make the same moves.";

    private string? NotCompared()
    {
        List<string> all = [.. remarks.NotCompared];
        if (outline.KeepsCompensation)
            all.Insert(0, "how the control leads in and out and rounds corners under compensation");
        var changes = context.Faults.Warnings.Intersect(WarningsOfChanges).ToList();
        if (changes.Count > 0)
            all.Add($"what is changed or left out, as the warnings say ({string.Join(", ", changes)})");
        return all.Count == 0 ? null : $"Not compared: {string.Join("; ", all)}.";
    }
}
