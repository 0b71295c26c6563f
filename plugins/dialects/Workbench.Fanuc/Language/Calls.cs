using System.Collections.Immutable;

namespace Workbench.Fanuc;

/// <summary>Where a running subprogram or macro was called.</summary>
internal sealed record CallSite(Cursor Line, bool IsMacro, ModalCall? Modal = null)
{
    /// <summary>Those of the running calls, the innermost first.</summary>
    public static IEnumerable<CallSite> All(Flow flow)
    {
        for (var frame = flow.Current; frame is not null; frame = frame.Parent)
            if (frame.Context is CallSite site)
                yield return site;
    }
}

/// <summary>The call that G66 has armed, and the one that was armed before it.</summary>
internal sealed record ModalCall(
    Cursor Entry,
    int Runs,
    ImmutableDictionary<Variable, double> Arguments,
    ModalCall? Outer
);

/// <summary>Subprograms, which share their caller's variables, and macros, which get their own.</summary>
internal sealed class Calls(Control control, DialectOptions options, DecimalPoint points, Variables variables)
{
    private const string MacroWords = $"P L {FanucReader.Name} A B C D E F H I J K M Q R S T U V W X Y Z";
    private const string ExampleEnd = "\nM30\nO100\nG0 Z[#26+5.]\nM99";
    private static readonly Group Modal = new("modal call", Groups.Stop.Rank - 10);
    private readonly int subprogramDepth = ReadDepth(options, "subprogram", control.SubprogramDepth);
    private readonly int macroDepth = ReadDepth(options, "macro", control.MacroDepth);

    public IEnumerable<Code> Rows =>
        [
            SubprogramRow("M98", "Runs a subprogram, after any move of this block."),
            SubprogramRow("M198", "Runs a subprogram from the control's card or server. It is looked for as with M98."),
            new Code("M97", Groups.Stop, "P L", "Runs this program from block P up to M99, as a Haas does.", CallBlock)
            {
                Example = "M97 P100\nM30\nN100 G0 Z5.\nM99",
            }.Where(("P", "the first block"), ("L", "the number of runs")),
            new Code(
                "M99",
                Groups.Stop,
                "P",
                "Returns from a subprogram or macro. In the main program it starts again, or jumps to block P.",
                Return
            )
            {
                Example = "M98 P100" + ExampleEnd,
            }.Where(("P", "the caller's block to go on at")),
            MacroRow(
                "G65",
                Groups.OneBlock,
                "Runs a macro with fresh local variables, which the other words set.",
                (block, _) => Call(block, Entry(block), Runs(block), MacroArguments.Read(block, points))
            ),
            MacroRow("G66", Modal, "Runs a macro, as G65 does, after each later block that moves.", (block, machine) =>
                Arm(
                    machine,
                    new(Entry(block), Runs(block), MacroArguments.Read(block, points), machine.Recall<ModalCall>())
                )
            ),
            new("G67", Modal, "", "Ends the last G66.", (_, machine) =>
                Arm(machine, machine.Recall<ModalCall>()?.Outer)
            ),
        ];

    /// <summary>Makes the call that G66 has armed.</summary>
    public void AfterMove(Block block, Machine machine)
    {
        if (machine.Registers[Register.ModalCall] == 0 || !Moves(block))
            return;
        // Within a modal macro only the calls that were armed before it go on.
        var running = CallSite.All(block.Flow).FirstOrDefault(site => site.Modal is not null)?.Modal;
        var call = running is null ? machine.Recall<ModalCall>() : running.Outer;
        if (call is not null)
            Call(block, call.Entry, call.Runs, call.Arguments, call);
    }

    /// <summary>Whether the block has a call or a return, which then owns its P, L and Q.</summary>
    public static bool IsIn(Block block) =>
        block.Has("M97") || block.Has("M98") || block.Has("M198") || block.Has("M99");

    private static bool Moves(Block block) =>
        block.HasAxisWords
        && block.Active(Groups.OneBlock) is null or { Name: "G28" or "G30" or "G53" }
        && !block.Codes.Any(Frames.TakesAxisWords);

    private static int ReadDepth(DialectOptions options, string kind, int usual) =>
        options
            .Read($"{kind}Depth", Numbers.Format(usual), $"How deep the control lets {kind} calls nest.")
            ?.Whole(1, 1000)
        ?? usual;

    private static void Arm(Machine machine, ModalCall? call)
    {
        machine.Remember(call);
        machine.Registers[Register.ModalCall] = call is null ? 0 : 1;
    }

    private static int Runs(Block block) => block.Whole('L', "the number of runs", 0, 99_999_999) ?? 1;

    private static Cursor Entry(Block block)
    {
        if (block.Find(FanucReader.Name)?.Text is not { } name)
            return Programs.Need(block.Flow, block.NeedWhole('P', "the program's number"));
        if (block.Has('P'))
            throw block.Refuse("WRD001", "this call has both a program's name and its number. Keep one.", 'P');
        return Programs.Need(block.Flow, name);
    }

    private static Code MacroRow(string name, Group group, string help, Handler run) =>
        new Code(name, group, MacroWords, help, run) { Example = $"{name} P100 Z2.{ExampleEnd}" }.Where([
            ("P", "the program's number"),
            ("L", "the number of runs"),
            (FanucReader.Name, "the program's name"),
            .. MacroArguments.Meanings(),
        ]);

    private Code SubprogramRow(string name, string help) =>
        new Code(name, Groups.Stop, $"P L Q {FanucReader.Name}", help, CallSubprogram)
        {
            Example = $"{name} P100 L2{ExampleEnd}",
        }.Where(
            ("P", "the program's number; digits before the last four count the runs"),
            ("L", "the number of runs"),
            ("Q", "the block to start at"),
            (FanucReader.Name, "the program's name")
        );

    private void CallSubprogram(Block block, Machine machine)
    {
        var number = block.Whole('P', "the program's number") ?? 0;
        if (control.HasBarLoader && number == BarLoader.Program && Programs.Find(block.Flow, number) is null)
        {
            BarLoader.Run(block, variables);
            return;
        }

        // Digits before the last four count the runs, unless a program has the whole number.
        var (runs, lastFour) = Math.DivRem(number, 10_000);
        var isPacked =
            runs > 0 && !block.Has('L') && !block.Has(FanucReader.Name) && Programs.Find(block.Flow, number) is null;
        var entry = isPacked ? Programs.Need(block.Flow, lastFour) : Entry(block);
        if (block.Has('Q'))
            entry = Programs.NeedBlock(block.Flow, entry, block['Q']);
        Call(block, entry, isPacked ? runs : Runs(block));
    }

    private void CallBlock(Block block, Machine machine) =>
        Call(
            block,
            Programs.NeedBlock(block.Flow, block.Flow.Here, block.NeedWhole('P', "the block's number")),
            Runs(block)
        );

    /// <param name="locals">Null for a subprogram.</param>
    private void Call(
        Block block,
        Cursor entry,
        int runs,
        ImmutableDictionary<Variable, double>? locals = null,
        ModalCall? modal = null
    )
    {
        var isMacro = locals is not null;
        var (kind, limit) = isMacro ? ("macro", macroDepth) : ("subprogram", subprogramDepth);
        if (CallSite.All(block.Flow).Count(site => site.IsMacro == isMacro) >= limit)
            throw RefusalException.Fatal(
                "FAN003",
                $"{kind} calls are nested more than {limit} deep. "
                    + $"Check that the recursion ends, or raise options.{kind}Depth."
            );
        block.Flow.Call(entry, runs, locals, new CallSite(block.Flow.Here, isMacro, modal));
    }

    private static void Return(Block block, Machine machine)
    {
        if (!block.Has('P'))
        {
            SubprogramCodes.Return.Run(block, machine);
            return;
        }
        var flow = block.Flow;
        var caller = (flow.Current?.Context as CallSite)?.Line ?? flow.Here;
        // A call with several runs jumps only after its last.
        if (flow.Current is null || flow.Return())
            flow.Jump(Programs.NeedBlock(flow, caller, block['P']));
    }
}
