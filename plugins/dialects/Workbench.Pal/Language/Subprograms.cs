using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>Subprograms, repeated sections, macros and the older jump.</summary>
internal static class Subprograms
{
    private const int Deepest = 10;

    // Each letter stands at the place of its parameter.
    private const string MacroLetters = " ABCIJKDEF H M   QRSTUVWXYZ";
    private const Rules Anywhere = Rules.Alone | Rules.InOutline;

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G22",
                Anywhere,
                "Runs a subprogram, from after M30 or from the file L10.fnc.",
                "G22 L10 H2\nM30\nL10\nG0 XI10\nM17",
                "L: the subprogram's number | H: how often it runs | N: its first block, and then its last | /: "
                    + "the level of the blocks that are left out",
                Call
            ),
            Rows.Of(
                "G23",
                Anywhere,
                "Runs the blocks between two numbers again.",
                "N10 G0 XI10\nN20 G0 YI5\nN30 G23 N10 N20 H2",
                "N: the first block, and then the last | H: how often they run",
                Repeat
            ),
            Rows.Of(
                "G29",
                Anywhere,
                "Jumps to a block.",
                "N10 G29 N30 LA=(1 LT 2)\nN20 G0 X5\nN30 G0 Y5",
                "N: the block | LA: the condition",
                words =>
                {
                    var target = BlockNumbers(words, 1, 1)[0];
                    if (words["LA"] != 0)
                        Statements.Jump(words.Block.Flow, target);
                }
            ),
            Rows.Of(
                "G65",
                Anywhere | Rules.FixedAxes,
                "Runs a macro, whose P1 to P33 are its own.",
                "G65 L20 X15\nM30\nL20\nG0 X=P24\nM17",
                "L: the macro's number | O: how often it runs | "
                    + string.Join(" | ", MacroWords.Select(word => $"{word.Address}: the value of P{word.Parameter}")),
                CallMacro
            ),
            new("M17", Groups.Stop, "", "Ends a subprogram.", Return),
        ];

    private static IEnumerable<(string Address, int Parameter)> MacroWords =>
        MacroLetters
            .Select((letter, parameter) => (Address: $"{letter}", parameter))
            .Where(word => word.Address != " ");

    /// <summary>The text of the main program.</summary>
    public static ProgramText Main(Flow flow) => (flow.Current?.Context as Run)?.Main ?? flow.Here.Text;

    /// <summary>Runs a subprogram up to its M17, as part of the running block.</summary>
    public static void RunNow(Block block, Cursor start)
    {
        var outer = block.Machine.Recall<Within>();
        block.Machine.Remember(new Within(block.Flow.Current));
        block.Interpreter.RunRange(start, start with { Offset = long.MaxValue - 1 });
        block.Machine.Remember(outer);
    }

    public static bool Skips(Flow flow, int level)
    {
        for (var call = flow.Current; call is not null; call = call.Parent)
            if (call.Context is Run { IsSection: false } run)
                return (run.Skipped & (1 << level)) != 0;
        return false;
    }

    /// <summary>Returns from a section once its last block is done, and all that this block has called.</summary>
    public static void EndRanges(Block block, Machine machine)
    {
        while (
            block.Flow.Current?.Context is Run { After: { } after }
            && after == block.Flow.Next
            && !machine.HasEnded
            && block.Flow.Return()
        ) { }
    }

    /// <summary>The first block of this number in the program or subprogram that a line lies in.</summary>
    public static Cursor Block(Flow flow, Cursor within, double number) =>
        Find(flow, within, number)
        ?? throw Flow.NotFound(
            $"the block N{Numbers.Format(number)}",
            "Check its number; only the present program or subprogram is searched."
        );

    public static Cursor? Find(Flow flow, Cursor within, double number)
    {
        var top = flow.FindBefore(within, "L") ?? within.Text.Start;
        return flow.FindFrom(top, $"N{Numbers.Format(number)}") is { } found && AreTogether(flow, within, found)
            ? found
            : null;
    }

    public static bool AreTogether(Flow flow, Cursor a, Cursor b) => flow.FindBefore(a, "L") == flow.FindBefore(b, "L");

    /// <summary>
    /// The first line of a subprogram. One in the caller's file or the main program's comes before a file of its own.
    /// </summary>
    public static Cursor? Find(Flow flow, int number)
    {
        Cursor? In(ProgramText text) => flow.Find(text, $"L{number}") is [var header, ..] ? Flow.After(header) : null;
        return In(flow.Here.Text)
            ?? In(Main(flow))
            ?? (flow.FindFile($"L{number}.fnc") is { } file ? In(file) ?? file.Start : null);
    }

    private static Cursor Need(PalWords words)
    {
        var number = words.Whole("L", least: 0, most: 999_999_999);
        return Find(words.Block.Flow, number)
            ?? throw Flow.NotFound(
                $"the subprogram L{number}",
                $"Write it after M30, from a line L{number} to M17, or in a file L{number}.fnc beside the program."
            );
    }

    private static void CallMacro(PalWords words)
    {
        var entry = Need(words);
        var runs = words.Whole("O", 1, 0);
        var locals = MacroWords
            .Where(word => words.Has(word.Address))
            .ToImmutableDictionary(word => (Variable)word.Parameter, word => words.Need(word.Address));
        Enter(words.Block.Flow, entry, runs, new(), locals);
    }

    private static void Return(Block block, Machine machine)
    {
        var flow = block.Flow;
        if (machine.Recall<Within>() is { } within && within.Call == flow.Current)
        {
            flow.Jump(flow.Here with { Offset = long.MaxValue });
            return;
        }
        while (flow.Current?.Context is Run { IsSection: true })
            flow.Return();
        flow.Return();
    }

    private static void Call(PalWords words)
    {
        var flow = words.Block.Flow;
        var entry = Need(words);
        var numbers = BlockNumbers(words, 0, 2);
        var skipped = words.Every("/").Aggregate(0, (levels, level) => levels | (1 << (int)level));
        var first = numbers.Count > 0 ? Block(flow, entry, numbers[0]) : entry;
        Enter(
            flow,
            first,
            words.Whole("H", 1, 0),
            new() { Skipped = skipped, After = numbers.Count > 1 ? After(flow, first, numbers) : null }
        );
    }

    private static void Repeat(PalWords words)
    {
        var flow = words.Block.Flow;
        var numbers = BlockNumbers(words, 2, 2);
        var first = Block(flow, flow.Here, numbers[0]);
        var after = After(flow, first, numbers);
        if (first.Offset <= flow.Here.Offset && flow.Here.Offset < after.Offset)
            throw new RefusalException(
                "PAL019",
                "this G23 lies among the blocks that it repeats, so it would never end. Put it after the last of them."
            );
        flow.Call(
            first,
            words.Whole("H", 1, 0),
            context: new Run
            {
                Main = Main(flow),
                After = after,
                IsSection = true,
            }
        );
    }

    private static Cursor After(Flow flow, Cursor first, List<double> numbers)
    {
        var last = Block(flow, first, numbers[1]);
        if (last.Offset < first.Offset)
            throw new RefusalException(
                "PAL019",
                $"the last block, N{Numbers.Format(numbers[1])}, comes before the first, "
                    + $"N{Numbers.Format(numbers[0])}. Swap the two."
            );
        return Flow.After(last);
    }

    private static void Enter(
        Flow flow,
        Cursor entry,
        int runs,
        Run run,
        ImmutableDictionary<Variable, double>? locals = null
    )
    {
        var depth = 1;
        for (var call = flow.Current; call is not null; call = call.Parent)
            depth += call.Context is Run { IsSection: true } ? 0 : 1;
        if (depth > Deepest)
        {
            var message = $"subprograms are nested more than {Deepest} deep. Check that none calls itself without end.";
            throw RefusalException.Fatal("FLO002", message);
        }
        flow.Call(entry, runs, locals, run with { Main = Main(flow) });
    }

    private static List<double> BlockNumbers(PalWords words, int least, int most)
    {
        var numbers = words.Every("N");
        if (numbers.Count >= least && numbers.Count <= most)
            return numbers;
        var count = $"{(least == most ? "" : "at most ")}{most} block number{(most > 1 ? "s" : "")}";
        throw words.Refuse("WRD003", $"{words.Name} takes {count} after it, each written with N.");
    }

    /// <summary>
    /// The call in which <see cref="RunNow"/> runs a subprogram, whose M17 ends the range and returns from nothing.
    /// </summary>
    private sealed record Within(CallFrame? Call);

    private sealed record Run
    {
        public ProgramText? Main { get; init; }

        /// <summary>The line after its last block, if no M17 ends it.</summary>
        public Cursor? After { get; init; }

        public int Skipped { get; init; }

        public bool IsSection { get; init; }
    }
}
