namespace Workbench.Engine;

// Blocks that run inside another block: G-code given by a plugin, and the look-ahead over a contour.
public sealed partial class Interpreter
{
    private const string InlineName = "<G-code>";
    private int nesting;
    private bool isTracing;

    /// <summary>Runs G-code for a script's line or a console entry. Returns false if any of it was refused.</summary>
    public bool Execute(string gcode, SourcePlace place) => Execute(ProgramText.Inline(InlineName, gcode), place);

    /// <summary>
    /// Runs a program for a script's line: by itself, or as part of the running block if there is one.
    /// </summary>
    public bool Execute(ProgramText program, SourcePlace place)
    {
        if (!inBlock)
            return Run(program, place);
        RunRange(program.Start, null);
        return true;
    }

    /// <summary>Runs G-code as part of the running block, which is refused whole if any of it is.</summary>
    public void Execute(string gcode) => RunRange(ProgramText.Inline(InlineName, gcode).Start, null);

    /// <summary>
    /// Runs the lines from <paramref name="first"/> to <paramref name="last"/>, or to the end of the text, as part of
    /// the running block.
    /// </summary>
    public void RunRange(Cursor first, Cursor? last)
    {
        if (!inBlock)
            throw new InvalidOperationException("Only a running block can run other blocks.");
        if (nesting >= Machine.Profile.Limits.CallDepth)
            throw RefusalException.Fatal(
                "FLO002",
                "this code runs itself without end. Check the plugin or the range of blocks that it calls."
            );
        var outer = (Flow.Following, Flow.HereText, Flow.HereOffset, BlockLine, line, entering);
        var file = Machine.Setup.File;
        var caller = Machine.Setup.Caller;
        var call = Flow.Current;
        var buffer = new byte[256];
        Flow.HasReadAhead |= !first.Text.IsInline;
        Enter(first.Text, Place);
        Flow.Following = first;
        nesting++;
        try
        {
            while (
                RunLine(ref buffer)
                && !Machine.HasEnded
                && !(Flow.Current == call && Flow.Following.Offset > last?.Offset)
            )
                Cancellation.ThrowIfCancellationRequested();
        }
        catch (RefusalException refusal)
        {
            Placed(refusal);
            throw;
        }
        finally
        {
            nesting--;
            (Flow.Following, Flow.HereText, Flow.HereOffset, BlockLine, line, entering) = outer;
        }
        Machine.Setup = Machine.Setup with { File = file, Caller = caller };
    }

    /// <summary>
    /// Looks ahead: runs a range of lines on a copy of the state, and returns their moves in the program's coordinates,
    /// with corners and compensation worked out. The machine does not move. Cycles read their contours this way.
    /// </summary>
    public IReadOnlyList<MachineEvent> Trace(Cursor first, Cursor last)
    {
        var before = Machine.Save();
        var held = Machine.PendingCount;
        var contour = new Toolpath();
        Machine.Standing = Machine.Standing with
        {
            Setup = Machine.Setup with { Coordinates = new() },
            Frame = new(Transform.Identity),
        };
        Machine.Motion.Tip = Machine.Motion.Work;
        var wasTracing = isTracing;
        isTracing = true;
        try
        {
            RunRange(first, last);
        }
        finally
        {
            isTracing = wasTracing;
        }

        var chain = new StageChain(Language, null, contour, HoldOrRefuse);
        foreach (ref readonly var e in Machine.Pending[held..])
            chain.First.Accept(e);
        chain.Flush();
        Machine.PendingCount = held;
        Machine.Restore(before);
        return [.. contour.Where(e => e.IsMove)];
    }

    /// <summary>
    /// The moves that some lines would make if the program went on there; none if they are refused. Nothing is kept.
    /// </summary>
    internal IReadOnlyList<MachineEvent> TryOut(Cursor first, Cursor last)
    {
        var before = Machine.Save();
        try
        {
            inBlock = true;
            Machine.Standing = Machine.Standing with { HasEnded = false };
            return Trace(first, last);
        }
        catch (RefusalException)
        {
            return [];
        }
        finally
        {
            inBlock = false;
            entering = null;
            Machine.PendingCount = 0;
            Machine.Restore(before);
            log.Drop();
        }
    }

    private void HoldOrRefuse(Diagnostic fault)
    {
        if (fault.Severity == Severity.Error)
            throw new RefusalException(fault.Code, fault.Message) { Diagnostic = WithAlarm(fault) };
        log.Hold(fault);
    }

    private static SourcePlace OutsideInlineText(SourcePlace place) =>
        place is { File: InlineName, Caller: { } caller } ? OutsideInlineText(caller) : place;
}
