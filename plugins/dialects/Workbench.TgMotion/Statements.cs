namespace Workbench.TgMotion;

/// <summary>The keywords. Each has its line to itself, so it is carried out as it is read.</summary>
internal sealed class Statements(Formulas formulas)
{
    private readonly Structure structure = new();

    public void Run(Keyword keyword, ref Scanner scan, Block block)
    {
        if (keyword == Keyword.Print)
        {
            block.Machine.Message(TgReader.TakeRest(ref scan));
            return;
        }
        if (keyword == Keyword.Rem)
        {
            block.AddComment(scan.At..);
            scan.At = scan.Text.Length;
            return;
        }
        try
        {
            Steer(keyword, ref scan, block);
            TgReader.NeedEnd(ref scan, block, $"{keyword.Spelled()} ends here");
        }
        catch (RefusalException refusal)
        {
            // Nobody knows which line would come next.
            refusal.IsFatal = true;
            throw;
        }
    }

    private void Steer(Keyword keyword, ref Scanner scan, Block block)
    {
        var flow = block.Flow;
        switch (keyword)
        {
            case Keyword.For:
                For(ref scan, block);
                break;
            case Keyword.While:
                While(ref scan, block);
                break;
            case Keyword.If:
                If(ref scan, block);
                break;
            case Keyword.Else:
                Else(block);
                break;
            case Keyword.End:
                End(block, Closed(block, keyword));
                break;
            case Keyword.Call:
                Subroutines.Call(block, Target(ref scan, block), 1);
                break;
            case Keyword.Goto:
                flow.Jump(Target(ref scan, block));
                break;
            case Keyword.Break or Keyword.Continue or Keyword.Return:
                Leave(keyword, block, holds: true);
                break;
        }
    }

    private void While(ref Scanner scan, Block block)
    {
        var loop = Closed(block, Keyword.While);
        if (formulas.Read(ref scan, block.Machine) == 0)
            block.Flow.Jump(loop.AfterEnd);
    }

    private void If(ref Scanner scan, Block block)
    {
        var holds = formulas.Read(ref scan, block.Machine) != 0;
        if (scan.Take("THEN"))
        {
            var branch = Closed(block, Keyword.If);
            if (!holds)
                block.Flow.Jump(branch.Else is { } other ? Flow.After(other) : branch.AfterEnd);
            return;
        }
        var way = Line.TakeKeyword(ref scan);
        if (way is not (Keyword.Break or Keyword.Continue or Keyword.Return))
            throw scan.Refuse(
                "SYN012",
                "THEN, BREAK, CONTINUE or RETURN should follow the condition. Check its operators; equality is '=='."
            );
        Leave(way, block, holds);
    }

    private void Else(Block block)
    {
        var branch = Closed(block, Keyword.Else);
        if (branch.Else != block.Flow.Here)
            throw Stray(Keyword.Else);
        block.Flow.Jump(branch.AfterEnd);
    }

    private void Leave(Keyword way, Block block, bool holds)
    {
        if (way == Keyword.Return)
        {
            if (holds)
                block.Flow.Return();
            return;
        }
        var end = Closed(block, way).Loop?.End ?? throw Stray(way);
        if (holds)
            block.Flow.Jump(way == Keyword.Break ? Flow.After(end) : end);
    }

    // The counter's number, the last value and the step are locals of the call, under the FOR's line, so that recursion
    // keeps them apart.
    private void For(ref Scanner scan, Block block)
    {
        var machine = block.Machine;
        var loop = Closed(block, Keyword.For);
        var counter = Formulas.TakeParameter(ref scan);
        scan.Expect('=', "after the loop's parameter");
        var first = formulas.Read(ref scan, machine);
        if (!scan.Take("TO"))
            throw scan.Refuse("SYN012", "TO is missing. Write the loop as FOR P1 = 1 TO 5.");
        var last = formulas.Read(ref scan, machine);
        var step = scan.Take("STEP") ? formulas.Read(ref scan, machine) : 1;
        var line = loop.Start.Line;
        if (step == 0)
            throw new RefusalException("FLO001", "this loop is endless: its STEP is zero. Check what computes it.");
        machine.Locals = machine
            .Locals.SetItem(new(line, "for"), counter)
            .SetItem(new(line, "to"), last)
            .SetItem(new(line, "step"), step);
        machine.Globals = machine.Globals.SetItem(counter, first);
        if (IsPast(first, last, step))
            block.Flow.Jump(loop.AfterEnd);
    }

    private static void End(Block block, Construct construct)
    {
        var machine = block.Machine;
        var line = construct.Start.Line;
        if (construct.Kind == Keyword.While)
            block.Flow.Jump(construct.Start);
        if (construct.Kind != Keyword.For)
            return;
        if (!machine.Locals.TryGetValue(new(line, "for"), out var counter))
            throw new RefusalException(
                "TGM005",
                $"a jump has led into the FOR loop of line {line}, which has not started. Jump to the FOR instead."
            );
        var step = machine.Locals[new(line, "step")];
        var value = machine.Globals[(int)counter] + step;
        machine.Globals = machine.Globals.SetItem((int)counter, value);
        if (!IsPast(value, machine.Locals[new(line, "to")], step))
            block.Flow.Jump(Flow.After(construct.Start));
    }

    // Ten steps of 0.1 must still reach 1.
    private static bool IsPast(double value, double last, double step) => (value - last) / step > Negligible.Drift;

    private Cursor Target(ref Scanner scan, Block block)
    {
        var after = scan;
        var name = Line.TakeName(ref after);
        if (name is ['L', ..] && Subroutines.IsWord(name) && scan.Take('L'))
            return Subroutines.Numbered(block, formulas.Read(ref scan, block.Machine));
        scan = after;
        return name != ""
            ? Subroutines.Labelled(block, name)
            : throw scan.Refuse("SYN012", "the target is missing. Give a label, or L and a block's number.");
    }

    private Construct Closed(Block block, Keyword keyword) =>
        structure.At(block.Flow.Here, block.Machine.Profile.Limits.Nesting) switch
        {
            null => throw Stray(keyword),
            { End: null } open => throw new RefusalException(
                "TGM005",
                $"the {open.Kind.Spelled()} of line {open.Start.Line} has no END. "
                    + "Add one, or check that the file is whole."
            ),
            var closed => closed,
        };

    private static RefusalException Stray(Keyword keyword) =>
        new(
            "TGM005",
            keyword switch
            {
                Keyword.End => "this END closes no FOR, WHILE or IF. Remove it; a program ends with M2.",
                Keyword.Else => "this ELSE belongs to no IF ... THEN. Remove it, or check the ENDs before it.",
                _ => $"this {keyword.Spelled()} stands in no loop. Remove it, or check the ENDs around it.",
            }
        );
}
