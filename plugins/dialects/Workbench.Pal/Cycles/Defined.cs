namespace Workbench.Pal;

/// <summary>The cycle that G76 to G79 call.</summary>
/// <param name="Run">Null if the cycle is skipped.</param>
internal sealed record Defined(string Name, int Line, Plane Plane, double Safety, double? Retract, Action<Site>? Run)
{
    /// <summary>It goes down where its cut starts, since its set point may lie over a boss or a higher face.</summary>
    public bool FindsStart { get; init; }

    /// <summary>A row that defines a cycle. Its words are read at once, and the tool at the call.</summary>
    public static Code Row(
        string name,
        string help,
        string example,
        string addresses,
        Func<PalWords, Action<Site>?> read
    ) =>
        Rows.Of(
            name,
            Rules.Alone,
            $"Defines a cycle: {help}",
            $"F200 S2000 M3\n{name} {example}\nG79 X50 Y40 Z0",
            $"{addresses} | {Rows.Depth} | {Rows.Heights} | {Rows.Cutting}",
            words => Define(words, words.NeedGap("V"), read)
        );

    public static void Define(PalWords words, double safety, Func<PalWords, Action<Site>?> read)
    {
        var cycle = new Defined(
            words.Name,
            words.Block.Flow.Here.Line,
            words.Machine.Setup.Plane,
            safety,
            words.Length("W"),
            read(words)
        );
        var clearsArea = words.Name is "G69" or "G72" or "G73" or "G74" or "G75" && words["QM"] != (int)Job.Measure;
        words.Machine.Remember(cycle with { FindsStart = clearsArea });
        // One definition is often repeated to cut, chamfer and measure, with QM and H as parameters.
        if (words.Has("QM") && words.HasFormula)
            words.AcceptAll();
    }

    /// <summary>
    /// Runs the cycle at one site. A refusal of its geometry names the definition, since the call has none of its
    /// words.
    /// </summary>
    public void RunAt(Site site)
    {
        try
        {
            Run?.Invoke(site);
        }
        catch (RefusalException refusal) when (refusal.Code is ['C', 'A', 'M', ..] or ['M', 'I', 'L', ..] or "PAL006")
        {
            throw new RefusalException(refusal.Code, $"in the {Name} of line {Line}, {refusal.Message}");
        }
    }
}
