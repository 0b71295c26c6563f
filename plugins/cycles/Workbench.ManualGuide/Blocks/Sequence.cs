namespace Workbench.ManualGuide;

/// <summary>The geometry of one figure.</summary>
internal abstract record Form;

/// <summary>A cycle with its conditions, which cuts each figure that follows it.</summary>
internal delegate void Operation(Job job, Form figure);

/// <summary>
/// Joins cycles to their figures. A cycle stays open until a block comes that is neither a figure nor a call or return.
/// </summary>
internal static class Sequence
{
    private const string Unfinished = "the free contour before this line has no end. Add its end block, such as G1456.";

    public static void Watch(DialectBuilder dialect)
    {
        dialect.BeforeBlock += (block, machine) =>
        {
            if (machine.Recall<Open>() is null)
                return;
            if (Interrupts(block))
                Close(block);
            else
                FigureSearch.NoteCalls(block, machine);
        };
        dialect.OnEndOfText += (block, _) => Close(block);
    }

    /// <summary>The row of a cycle that needs a figure.</summary>
    public static Code Cycle(Dialog dialog, Func<CycleWords, Operation> read) =>
        dialog.Row(
            (block, machine) =>
            {
                Close(block);
                NoteReadings(block);
                Guarded(block, () =>
                    machine.Remember(new Open(dialog.Name, block.Interpreter.Place.Line, read(new(dialog, block))))
                );
            }
        );

    /// <summary>The row of a cycle that carries its own geometry.</summary>
    public static Code Whole(Dialog dialog, Action<Job, CycleWords> cut) =>
        dialog.Row(
            (block, _) =>
            {
                Close(block);
                var words = new CycleWords(dialog, block);
                NoteReadings(block);
                Job.Run(block, dialog.Name, job => cut(job, words));
            }
        );

    /// <summary>The row of a figure that is one block, or of the block that starts a free contour.</summary>
    public static Code Figure(Dialog dialog, Func<CycleWords, Form> read) =>
        Element(dialog, (_, words, draft) => draft is null ? read(words) : throw Alarm.FigureData.Raise(Unfinished));

    /// <summary>
    /// The row of a block that starts, extends or ends a figure. It is cut as soon as it is no longer a
    /// <see cref="Draft"/>.
    /// </summary>
    public static Code Element(Dialog dialog, Func<Block, CycleWords, Draft?, Form> read) =>
        dialog.Row((block, machine) => Guarded(block, () =>
                {
                    var open = machine.Recall<Open>()
                        ?? throw Alarm.NoCycle.Raise(
                            $"the figure {dialog.Name} has no cycle. Put the cycle's block right before it."
                        );
                    var words = new CycleWords(dialog, block);
                    if (open.Cut is null)
                        return;
                    var figure = read(block, words, open.Draft);
                    if (figure is not Draft)
                    {
                        machine.Remember<Open>(null);
                        Job.Run(block, open.Name, job => open.Cut(job, figure));
                    }
                    machine.Remember(open with { Draft = figure as Draft, HasFigure = true });
                }));

    private static bool Interrupts(Block block) => block.HasAxisWords || block.Codes.Any(Interrupts);

    // A lone letter, such as F, ends a cycle too. A jump and a program's first line do not.
    private static bool Interrupts(Code code) =>
        code.Group != Dialog.Group
        && code.Name is not ("M98" or "M198" or "M99")
        && code.Name is [_] or ['G' or 'M', >= '0' and <= '9', ..];

    private static void Close(Block block)
    {
        var open = block.Machine.Recall<Open>();
        var waiting = block.Machine.Recall<WaitingPocket>();
        block.Machine.Remember<Open>(null);
        block.Machine.Remember<WaitingPocket>(null);
        FigureSearch.ForgetCalls(block.Machine);
        if (waiting is not null && open is { Cut: not null, Draft: null })
        {
            Guarded(block, () => Job.Run(block, open.Name, job => waiting.Cut(job, waiting.Figure)));
            block.Machine.Remember<Open>(null);
        }

        if (open is { Cut: not null, Draft: not null })
            block.Interpreter.Fault(Alarm.FigureData.Code(), Unfinished);
        else if (open is { Cut: not null, HasFigure: false })
            block.Interpreter.Fault(
                "MGI003",
                $"the cycle {open.Name} of line {open.Line} has no figure. "
                    + "Put one right after it, or call one with M98."
            );
    }

    // Undoing the block would leave the cycle missing or half drawn, and every line of its figure would be an error
    // too.
    private static void Guarded(Block block, Action run)
    {
        var before = block.Machine.Save();
        try
        {
            run();
        }
        catch (RefusalException refusal) when (refusal is { IsFatal: false, Code: not "LIM003" })
        {
            block.Machine.Restore(before);
            block.Machine.Remember(new Open("", 0, Cut: null));
            block.Interpreter.Fault(refusal.Code, refusal.Message, refusal.Offset);
        }
    }

    private static void NoteReadings(Block block)
    {
        if (block.Machine.Recall<Noted>() is null)
            block.Interpreter.Note(
                "MGI001",
                "the cycles of Manual Guide i are read from a manual that shows their dialogs and "
                    + "few stored blocks, so "
                    + "menu numbers and exact paths are inferred. "
                    + "Compare the path with the control's own simulation before you cut."
            );
        block.Machine.Remember(new Noted());
    }

    /// <param name="Cut">Null after an error, when figures are only checked for their words.</param>
    private sealed record Open(string Name, int Line, Operation? Cut, bool HasFigure = false, Draft? Draft = null);

    private sealed record Noted;
}
