namespace Workbench.Iso;

/// <summary>
/// Watches the steps, and keeps what a summary, a retract or a look ahead needs to know of them. The markers that only
/// carry such facts go no further.
/// </summary>
internal sealed class JobOutline(PostTarget target, Solid? givenStock, StepStage next) : StepStage
{
    private OutlinedTool? tool;
    private Setup? setup;

    public WorkEnvelope Work { get; } = new(target) { Stock = givenStock ?? target.Profile.Stock };

    /// <summary>The stock comes from a comment.</summary>
    public bool IsStockNoted { get; private set; }

    /// <summary>Each once, in the order of their first use. Tool 0 is one that the job does not name.</summary>
    public List<OutlinedTool> Tools { get; } = [];

    /// <summary>The tools in the order in which they are loaded, with none twice in a row.</summary>
    public List<int> Changes { get; } = [];

    /// <summary>The work zeros that it cuts from.</summary>
    public List<string> Zeros { get; } = [];

    public bool HasInches { get; private set; }

    /// <summary>An arc starts where the program has not put the tool.</summary>
    public bool HasLooseArc { get; private set; }

    /// <summary>The control compensates some move.</summary>
    public bool KeepsCompensation { get; private set; }

    /// <summary>It does so for a tool whose size is not known.</summary>
    public bool HasUnsizedTool { get; private set; }

    /// <summary>Some move was compensated in the source, and is not by the control.</summary>
    public bool WorksCompensationIn { get; private set; }

    /// <summary>The way that the tool in the spindle has taken.</summary>
    public WayIn Way { get; private set; } = new();

    /// <summary>Gathers a lathe's finishing passes, if anyone wants them.</summary>
    public FinishingPasses? Passes { get; init; }

    /// <summary>The tool in the spindle, as far as it is described.</summary>
    public Tool Tool => tool?.Described ?? new();

    public override void Take(in Step step)
    {
        Passes?.Take(step);
        if (step.E.IsMove)
        {
            next.Take(step);
            NoteMove(step);
        }
        else
        {
            NoteOther(step);
        }
    }

    public override void Flush()
    {
        Passes?.Flush();
        next.Flush();
    }

    private void NoteMove(in Step step)
    {
        ref readonly var e = ref step.E;
        if (!ReferenceEquals(e.Setup, setup) && e.IsCut)
            NoteSetup(step);
        Way.Note(step, Work);
        Work.NoteMove(step);
        if (e.IsCut && e.Reference == Reference.Work && step.Known.Has(Axis.Z))
            tool!.Lowest = double.MinNative(tool.Lowest, e.To.Z);
        if (e.Kind == EventKind.Arc)
            HasLooseArc |= (step.Landed & ~e.Plane.Normal().Mask()) != 0;
        if (step.Offset.IsOn)
        {
            KeepsCompensation = true;
            HasUnsizedTool |= e.Setup.Compensation.IsUnsized;
        }
    }

    private void NoteSetup(in Step cut)
    {
        setup = cut.E.Setup;
        Use(setup).Row = setup.Tools[setup.Tool];
        HasInches |= setup.Inches;
        WorksCompensationIn |= setup.Compensation is { IsOn: true, IsUnsized: false };
        if (!Zeros.Contains(cut.System))
            Zeros.Add(cut.System);
    }

    private void NoteOther(in Step step)
    {
        switch (step.E.Detail)
        {
            case ToolNote note:
                Use(step.E.Setup).Note ??= note.Tool;
                return;
            case Blank blank:
                NoteStock(blank);
                return;
            case GoingClear:
                Work.ClearingLine = step.E.Line;
                return;
        }

        // The next stage still sees the tool that is being put away.
        next.Take(step);
        Work.NoteOther(step);
        if (step.E.Kind == EventKind.Comment)
            Way.NoteComment(step.E.Text!);
        if (step.E.Detail is not ToolStart start)
            return;
        Use(step.E.Setup).Row = step.E.Setup.Tools[start.Number];
        Way = Way.ForNextTool();
        if (Changes.Count == 0 || Changes[^1] != start.Number)
            Changes.Add(start.Number);
    }

    // As elsewhere, a program's own stock outranks the profile's usual one, which outranks a comment's.
    private void NoteStock(Blank blank)
    {
        var isFirstOwn = blank.NotedIn is null && (IsStockNoted || Work.Stock == target.Profile.Stock);
        if (givenStock is not null || !(Work.Stock is null || isFirstOwn))
            return;
        Work.Stock = blank.Solid;
        IsStockNoted = blank.NotedIn is not null;
    }

    private OutlinedTool Use(Setup now)
    {
        if (tool?.Number == now.Tool)
            return tool;
        tool = Tools.Find(each => each.Number == now.Tool);
        if (tool is null)
            Tools.Add(tool = new(now.Tool));
        return tool;
    }
}

internal sealed class OutlinedTool(int number)
{
    public int Number => number;

    public Tool? Row { get; set; }

    /// <summary>What a comment says of it.</summary>
    public Tool? Note { get; set; }

    public Tool Described => (Row ?? new()).FilledFrom(Note);

    /// <summary>The lowest Z that it cuts at; infinite if it cuts nothing.</summary>
    public double Lowest { get; set; } = double.PositiveInfinity;
}
