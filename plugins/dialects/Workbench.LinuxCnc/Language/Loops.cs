namespace Workbench.LinuxCnc;

/// <summary>
/// While, do and repeat. Only a repeat's count is kept while they run.
/// LinuxCNC lets a break or a continue of one loop act on a later one. Here each keeps to its own loop, with a warning
/// where that makes a difference.
/// </summary>
internal static class Loops
{
    public static void While(Block block, Label label, bool holds)
    {
        if (OpenDo(block.Flow, label) is { } start)
            EndDo(block, start, holds);
        else if (!holds)
            EndWhile(block, label, label.Closer(block.Flow, Keyword.EndWhile));
    }

    public static void Repeat(Block block, Label label, double count)
    {
        var flow = block.Flow;
        var machine = block.Machine;
        var runs = Math.Round(count);
        machine.Locals = machine.Locals.SetItem(Counter(flow.Here, label), runs);
        if (runs >= 1)
            return;
        flow.Jump(Flow.After(label.Closer(flow, Keyword.EndRepeat)));
        Forget<PendingContinue>(machine);
    }

    public static void EndRepeat(Block block, Label label)
    {
        var machine = block.Machine;
        var start = label.Opener(block.Flow, Keyword.Repeat);
        var left = machine.Locals.GetValueOrDefault(Counter(start, label)) - 1;
        machine.Locals = machine.Locals.SetItem(Counter(start, label), left);
        if (left > 0)
            block.Flow.Jump(Flow.After(start));
        else if (Forget<PendingContinue>(machine) is { } pending)
            WarnOfSlip(machine, "runs this whole repeat again", $"the continue of line {pending.Line}");
    }

    public static void Break(Block block, Label label)
    {
        var flow = block.Flow;
        var machine = block.Machine;
        var end = EndOfLoop(flow, label);
        flow.Jump(Flow.After(end));
        if (OpenDo(flow, label) is not null)
        {
            Forget<PendingBreak>(machine);
            return;
        }
        machine.Remember(new PendingBreak(flow.Here.Line));
        if (Forget<PendingContinue>(machine) is { } pending)
            WarnOfSlip(machine, "takes this break as a continue", $"the continue of line {pending.Line}");
    }

    public static void Continue(Block block, Label label)
    {
        var flow = block.Flow;
        var machine = block.Machine;
        var end = EndOfLoop(flow, label);
        flow.Jump(end);
        NoteSkippedBreak(block, label, end);
        machine.Remember(OpenDo(flow, label) is null ? null : new PendingContinue(flow.Here.Line));
    }

    private static void EndDo(Block block, Cursor start, bool holds)
    {
        if (holds)
            block.Flow.Jump(start);
        if (Forget<PendingBreak>(block.Machine) is { } pending && holds)
            WarnOfSlip(block.Machine, "ends this loop too early", $"the break of line {pending.Line}");
    }

    private static void EndWhile(Block block, Label label, Cursor end)
    {
        block.Flow.Jump(Flow.After(end));
        NoteSkippedBreak(block, label, end);
        Forget<PendingContinue>(block.Machine);
    }

    /// <summary>The do that the running line lies in or closes.</summary>
    private static Cursor? OpenDo(Flow flow, Label label)
    {
        if (flow.FindBefore(flow.Here, label[Keyword.Do]) is not { } start)
            return null;
        var isClosed = flow.FindBefore(flow.Here, label[Keyword.While])?.Offset > start.Offset;
        return isClosed ? null : start;
    }

    /// <summary>The last line of the loop that a break or a continue stands in.</summary>
    private static Cursor EndOfLoop(Flow flow, Label label)
    {
        if (OpenDo(flow, label) is null && flow.FindBefore(flow.Here, label[Keyword.Repeat]) is null)
            label.Opener(flow, Keyword.While);
        return label.Closer(flow, Keyword.EndWhile, label.LoopEnd);
    }

    // Under the repeat's line, so that two loops with one label keep their counts apart.
    private static Variable Counter(Cursor repeat, Label label) => new(repeat.Line, label.LoopEnd);

    // LinuxCNC obeys a break even as it skips over it to the end of the loop.
    private static void NoteSkippedBreak(Block block, Label label, Cursor end)
    {
        if (block.Flow.FindFrom(block.Flow.Here, label[Keyword.Break]) is { } skipped && skipped.Offset < end.Offset)
            block.Machine.Remember(new PendingBreak(skipped.Line));
    }

    private static T? Forget<T>(Machine machine)
        where T : class
    {
        var pending = machine.Recall<T>();
        if (pending is not null)
            machine.Remember<T>(null);
        return pending;
    }

    private static void WarnOfSlip(Machine machine, string slip, string cause) =>
        machine.WarnOnce(
            "NGC039",
            $"LinuxCNC 2.9 {slip}, since {cause} is still in force there, so it will not follow this path. "
                + "Write that loop with an if instead."
        );

    /// <summary>LinuxCNC keeps a break until the next test of any do.</summary>
    private sealed record PendingBreak(int Line);

    /// <summary>LinuxCNC keeps the continue of a do until any while or repeat ends.</summary>
    private sealed record PendingContinue(int Line);
}
