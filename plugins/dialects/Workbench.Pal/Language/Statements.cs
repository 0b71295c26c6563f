namespace Workbench.Pal;

/// <summary>GOTO, IF, the loops and MSG.</summary>
internal static class Statements
{
    private static readonly Group Statement = new("statement", Groups.Stop.Rank + 10, IsModal: false);

    private static readonly Code If = Code.Mode(
        "IF",
        Statement with
        {
            IsShared = true,
            Name = "condition",
        },
        "Runs the rest of the block if the condition holds."
    );

    /// <summary>Reads the rest of a statement, if the keyword is one.</summary>
    public static bool TryRead(string keyword, int start, ref Scanner scan, Block block)
    {
        var machine = block.Machine;
        switch (keyword)
        {
            case "MSG":
                var text = Texts.Read(ref scan, machine);
                Add("Shows a message.", (_, _) => machine.Message(text));
                return true;
            case "GOTO":
                scan.Take('N');
                var number = Formulas.ReadValue(ref scan, machine);
                Add("Goes on at the block of this number.", (it, _) => Jump(it.Flow, number));
                return true;
            case "IF":
                var holds = Condition(ref scan, machine);
                var ahead = scan;
                if (!ahead.Take("GOTO") && !(scan.Take("THEN") && scan.SkipBlanks()))
                    throw scan.Refuse(
                        "PAL016",
                        "IF needs GOTO or THEN after its condition. "
                            + "Write IF (P1 GT 0) GOTO 120, or IF (P1 GT 0) THEN P2=1."
                    );
                // What is not carried out may use parameters that are not set.
                if (!holds)
                    scan.At = scan.Text.Length;
                block.Add(If, start);
                return true;
            // In G6, DO is an address.
            case "WHILE":
            case "DO" when !block.Has("G6"):
                var runs = keyword == "DO" || Condition(ref scan, machine);
                if (keyword == "WHILE" && !scan.Take("DO"))
                    throw scan.Refuse("PAL016", "WHILE needs DO and a mark. Write WHILE (P1 LT 5) DO1.");
                var mark = Mark(ref scan);
                Add("Starts a loop, which runs up to the END of the same mark.", (it, _) => Enter(it.Flow, mark, runs));
                return true;
            case "END":
                var ending = Mark(ref scan);
                Add("Goes back to the start of its loop.", (it, _) =>
                    it.Flow.Jump(
                        StartOf(it.Flow, ending, it.Flow.Here)
                            ?? throw Broken($"END{ending} has no DO{ending} before it. Add one, or check the marks.")
                    )
                );
                return true;
            default:
                return false;
        }

        void Add(string help, Handler run) => block.Add(new Code(keyword, Statement, "", help, (it, _) =>
                {
                    Rows.Check(it, Rules.Alone | Rules.InOutline);
                    run(it, machine);
                }), start);
    }

    /// <summary>Labels a line that starts or ends a loop. The scanner stands after its number and any WHILE.</summary>
    public static void LoopLabels(Scanner scan, ICollection<string> labels)
    {
        if (scan.Current == '(' || scan.Take('('))
            scan.At +=
                (scan.Rest.IndexOf((byte)';') is >= 0 and var end ? scan.Rest[..end] : scan.Rest).LastIndexOf((byte)')')
                + 1;
        foreach (var keyword in (ReadOnlySpan<string>)["DO", "END"])
            if (scan.Take(keyword) && scan.SkipBlanks() && char.IsAsciiDigit(scan.Current))
                labels.Add(keyword + scan.Current);
    }

    public static void Jump(Flow flow, double number)
    {
        var target = Subprograms.Block(flow, flow.Here, number);
        for (var mark = 1; mark <= 9; mark++)
            if (StartOf(flow, mark, target) is { } start && start != StartOf(flow, mark, flow.Here))
                throw Broken(
                    $"this jump leads into the loop DO{mark} of line {start.Line}. "
                        + $"Jump to its first block, or past its END{mark}."
                );
        flow.Jump(target);
    }

    private static void Enter(Flow flow, int mark, bool runs)
    {
        var end =
            flow.FindFrom(flow.Here, $"END{mark}") is { } found && Subprograms.AreTogether(flow, flow.Here, found)
                ? found
                : throw Broken($"DO{mark} has no END{mark} after it. Add one.");
        if (flow.FindFrom(flow.Next, $"DO{mark}")?.Offset < end.Offset)
            throw Broken(
                $"the mark {mark} is used again inside this loop. Give each loop within another a mark of its own."
            );
        for (var other = 1; other <= 9; other++)
            if (other != mark && StartOf(flow, other, flow.Here) != StartOf(flow, other, end))
                throw Broken($"the loops DO{mark} and DO{other} overlap. End the inner one first.");
        if (!runs)
            flow.Jump(Flow.After(end));
    }

    /// <summary>The start of the loop of this mark that a line lies in.</summary>
    private static Cursor? StartOf(Flow flow, int mark, Cursor line) =>
        flow.FindBefore(line, $"DO{mark}") is { } start && !(flow.FindBefore(line, $"END{mark}")?.Offset > start.Offset)
            ? start
            : null;

    private static bool Condition(ref Scanner scan, Machine machine)
    {
        if (!scan.SkipBlanks() || scan.Current != '(')
            throw scan.Refuse("PAL016", "a condition stands in round brackets. Write it as in (P1 LT 5).");
        return Formulas.ReadValue(ref scan, machine) != 0;
    }

    private static int Mark(ref Scanner scan)
    {
        if (
            scan.SkipBlanks()
            && scan.TakeNumber(false, out var mark, out _)
            && mark is >= 1 and <= 9
            && double.IsInteger(mark)
        )
            return (int)mark;
        throw scan.Refuse("PAL016", "a loop needs a mark from 1 to 9. Write DO1 and END1.");
    }

    private static RefusalException Broken(string message) => RefusalException.Fatal("PAL017", message);
}
