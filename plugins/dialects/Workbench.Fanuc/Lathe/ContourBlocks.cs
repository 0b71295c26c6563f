using System.Text.RegularExpressions;

namespace Workbench.Fanuc;

/// <summary>The blocks from P to Q.</summary>
internal sealed partial record ContourBlocks(Cursor First, Cursor Last)
{
    public static ContourBlocks Of(Block block)
    {
        if (!block.Has('P') || !block.Has('Q'))
            throw block.Refuse(
                "FAN038",
                $"{block.Running!.Name} needs both P and Q, the first and last block of its contour."
            );
        var flow = block.Flow;
        if (Programs.FindBlock(flow, flow.Here, block['P']) is not { } first)
            throw block.Refuse(
                "FAN039",
                $"the contour's block {Programs.BlockLabel(block['P'])} does not exist. Check P.",
                'P'
            );
        var label = Programs.BlockLabel(block['Q']);
        if (flow.FindFrom(first, label) is not { } last || !Programs.AreOne(flow, first, last))
            throw block.Refuse(
                "FAN039",
                $"the contour's block {label} does not exist at or after its first. Check Q.",
                'Q'
            );
        return new(first, last);
    }

    /// <summary>Refuses what may not stand in a contour.</summary>
    public static void Guard(Block block, Machine machine)
    {
        if (machine.Is(LatheState.InContour) && block.Codes.FirstOrDefault(IsForbidden) is { } code)
            throw block.Refuse(
                "FAN041",
                $"{code.Name} may not stand in a cycle's contour. Use only lines and arcs from P to Q."
            );
    }

    /// <summary>Runs them as written.</summary>
    public void Run(Block block)
    {
        block.Machine.Set(LatheState.InContour, true);
        block.Interpreter.RunRange(First, Last);
        block.Machine.Set(LatheState.InContour, false);
    }

    /// <summary>Reads their moves for roughing, and runs nothing.</summary>
    public IReadOnlyList<MachineEvent> Trace(Block block)
    {
        block.Machine.Set(LatheState.InContour | LatheState.Roughing, true);
        var moves = block.Interpreter.Trace(First, Last);
        block.Machine.Set(LatheState.InContour | LatheState.Roughing, false);
        return moves;
    }

    /// <summary>Lets the program go on after them, if they follow the cycle's block.</summary>
    public void SkipIfNext(Block block)
    {
        var cursor = block.Flow.Next;
        var areNext = true;
        while (cursor.Offset < First.Offset && cursor.Text.TryRead(ref cursor, out var line))
        {
            var text = TextEncoding.Decode(line);
            if (EndOrJump().IsMatch(text))
                return;
            areNext &= EmptyLine().IsMatch(text);
        }
        if (cursor.Offset > First.Offset)
            return;
        if (areNext)
            block.Flow.Jump(Flow.After(Last));
        else
            block.Warn(
                "FAN053",
                "blocks stand between this cycle and its contour. They are run here, and then the contour; "
                    + "some controls skip both. Move them."
            );
    }

    private static bool IsForbidden(Code code) =>
        code.Name is not ("G0" or "G1" or "G2" or "G3" or "G4" or "M0" or "M1")
        && (
            code.Group == Groups.Motion
            || code.Group == Groups.OneBlock
            || code.Group == Groups.WorkSystem
            || code.Group == Groups.Stop
        );

    [GeneratedRegex(@"^\s*(N\d+)?\s*(\([^)]*\)\s*)*(;.*)?$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex EmptyLine();

    [GeneratedRegex(@"^[^(;]*(M *(0?2|30|99)(\D|$)|GOTO)", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex EndOrJump();
}
