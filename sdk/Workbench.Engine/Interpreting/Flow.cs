using System.Collections.Immutable;

namespace Workbench.Engine;

/// <summary>
/// Which line runs next. Every dialect's loops, branches and subprograms are syntax over this one jump, call and
/// return.
/// </summary>
public sealed class Flow
{
    internal Cursor Following;
    private readonly Interpreter interpreter;
    private readonly RunawayGuard guard;
    private readonly Dictionary<ProgramText, Dictionary<string, List<Cursor>>> labels = [];

    internal Flow(Interpreter interpreter, RunawayGuard guard)
    {
        this.interpreter = interpreter;
        this.guard = guard;
    }

    /// <summary>The running line.</summary>
    public Cursor Here => new(HereText!, HereOffset, interpreter.BlockLine);

    /// <summary>The line that runs after this block.</summary>
    public Cursor Next => Following;

    /// <summary>The running subprogram; null in the main program.</summary>
    public CallFrame? Current => Machine.Standing.Call;

    /// <summary>The program has jumped, called, or read blocks out of their order.</summary>
    internal bool HasJumped => guard.IsArmed || HasReadAhead;

    internal bool HasReadAhead { get; set; }

    internal ProgramText? HereText { get; set; }

    internal long HereOffset { get; set; }

    private Machine Machine => interpreter.Machine;

    /// <summary>
    /// Every line of a text that has this label, from the top. A text's labels are indexed when the first is asked for.
    /// </summary>
    public IReadOnlyList<Cursor> Find(ProgramText text, string label)
    {
        if (!labels.TryGetValue(text, out var index))
            labels[text] = index = Index(text);
        return index.GetValueOrDefault(label) ?? [];
    }

    /// <summary>The first line with this label at or after a cursor.</summary>
    public Cursor? FindFrom(Cursor start, string label)
    {
        var lines = Find(start.Text, label);
        return CountBefore(lines, start) is var index && index < lines.Count ? lines[index] : null;
    }

    /// <summary>The last line with this label before a cursor.</summary>
    public Cursor? FindBefore(Cursor end, string label)
    {
        var lines = Find(end.Text, label);
        return CountBefore(lines, end) is > 0 and var count ? lines[count - 1] : null;
    }

    /// <summary>
    /// A subprogram's file, beside the caller, under the main program's folder or on the search path; null if there is
    /// none.
    /// </summary>
    public ProgramText? FindFile(string name) => interpreter.FindFile(name, Here.Text);

    /// <summary>The line after another.</summary>
    public static Cursor After(Cursor line)
    {
        line.Text.TryRead(ref line, out _);
        return line;
    }

    /// <summary>Goes on at another line when this block is done.</summary>
    public void Jump(Cursor target)
    {
        guard.Jumped(Here, target, Machine);
        Following = target;
    }

    /// <summary>Runs a subprogram when this block is done.</summary>
    /// <param name="locals">Its own variables; null to share the caller's.</param>
    public void Call(
        Cursor entry,
        int runs = 1,
        ImmutableDictionary<Variable, double>? locals = null,
        object? context = null
    )
    {
        var depth = (Current?.Depth ?? 0) + 1;
        var limit = Machine.Profile.Limits.CallDepth;
        if (depth > limit)
            throw RefusalException.Fatal(
                "FLO002",
                $"calls are nested more than {limit} deep. Check that the recursion ends, or raise limits.callDepth."
            );
        if (runs < 1)
            return;
        var frame = new CallFrame
        {
            Entry = entry,
            Context = context,
            Parent = Current,
            Depth = depth,
            Resume = Following,
            RunsLeft = runs - 1,
            OuterCaller = Machine.Setup.Caller,
            OuterLocals = locals is null ? null : Machine.Locals,
        };
        guard.Arm();
        Machine.Standing = Machine.Standing with { Call = frame, Locals = locals ?? Machine.Locals };
        Following = entry;
        interpreter.EnterAfterBlock(interpreter.Place);
    }

    /// <summary>
    /// Ends one run of the subprogram. Returns true if that was its last, so that the caller goes on.
    /// </summary>
    public bool Return()
    {
        var frame = Current
            ?? throw RefusalException.Fatal(
                "FLO006",
                "there is no call to return from. End the main program before its subprograms."
            );
        if (frame.RunsLeft > 0)
        {
            Machine.Standing = Machine.Standing with { Call = frame with { RunsLeft = frame.RunsLeft - 1 } };
            Following = frame.Entry;
            return false;
        }
        Machine.Standing = Machine.Standing with { Call = frame.Parent, Locals = frame.OuterLocals ?? Machine.Locals };
        Following = frame.Resume;
        interpreter.EnterAfterBlock(frame.OuterCaller);
        return true;
    }

    /// <summary>The refusal for a label or subprogram that does not exist.</summary>
    public static RefusalException NotFound(string what, string cure) =>
        RefusalException.Fatal("FLO003", $"{what} does not exist. {cure}");

    internal void ForgetLabels() => labels.Clear();

    private static int CountBefore(IReadOnlyList<Cursor> lines, Cursor place)
    {
        var low = 0;
        var high = lines.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = lines[middle].Offset < place.Offset ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    private Dictionary<string, List<Cursor>> Index(ProgramText text)
    {
        var index = new Dictionary<string, List<Cursor>>();
        var names = new List<string>();
        for (Cursor here = text.Start, next = here; text.TryRead(ref next, out var line); here = next, names.Clear())
        {
            interpreter.Language.Labels(line, names);
            foreach (var name in names)
                (index.TryGetValue(name, out var lines) ? lines : index[name] = new(1)).Add(here);
        }
        return index;
    }
}
