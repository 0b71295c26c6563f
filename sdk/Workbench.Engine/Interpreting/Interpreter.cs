using System.Diagnostics.CodeAnalysis;

namespace Workbench.Engine;

/// <summary>
/// Runs blocks, one at a time, from a file, a script or a console. A block is carried out on the <see cref="Machine"/>
/// and then committed: only then do its events go on through the path stages to the sink. A refused block changes
/// nothing.
/// </summary>
public sealed partial class Interpreter : IDisposable
{
    private readonly IEventSink sink;
    private readonly DiagnosticLog log;
    private readonly RunawayGuard guard;
    private readonly SubprogramFiles files;
    private StageChain stages;
    private byte[] lineBuffer = new byte[256];
    private ReadOnlyMemory<byte> line;
    private Entering? entering;
    private string? mainFolder;
    private bool inBlock;

    public Interpreter(
        IDialect dialect,
        MachineProfile profile,
        IFeatures features,
        IEventSink sink,
        Action<Diagnostic> report
    )
    {
        Features = features;
        this.sink = sink;
        log = new(report, profile.Limits.Errors);
        guard = new(profile.Limits);
        files = new(profile.SearchPath);
        Machine = new(this, profile.For(dialect.Id));
        Flow = new(this, guard);
        Open(dialect);
        Do(new(dialect.Id, 0), _ => Start());
    }

    public Machine Machine { get; }

    public Flow Flow { get; }

    public IFeatures Features { get; }

    public IDialect Dialect { get; private set; }

    public ILanguage Language { get; private set; }

    /// <summary>The options that the dialect and its extensions have.</summary>
    public IReadOnlyList<OptionInfo> Options { get; private set; }

    /// <summary>
    /// Goes on after a refused block, to report every error. The path after one is not the program's.
    /// </summary>
    public bool KeepsGoing { get; set; }

    /// <summary>Makes events of comments, which a post writes and a job reads its facts from.</summary>
    public bool KeepsComments { get; set; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>Answers probe moves and inputs. Without it their results are assumed.</summary>
    public IFeedback? Feedback { get; set; }

    /// <summary>Is shown the events as they were programmed, ahead of the path stages.</summary>
    internal IEventSink? Programmed { get; set; }

    public int Errors => log.Errors;

    /// <summary>The running block's file, line and callers.</summary>
    public SourcePlace Place => new(Machine.Setup.File, BlockLine, Machine.Setup.Caller);

    internal int BlockLine { get; private set; }

    /// <summary>Runs a program to its end. Returns false if any of it was refused.</summary>
    /// <param name="caller">The script line that runs it, if one does.</param>
    public bool Run(ProgramText text, SourcePlace? caller = null)
    {
        var errors = Errors;
        Load(text, caller);
        while (Step()) { }
        return Errors == errors;
    }

    /// <summary>
    /// Puts the cursor at the start of a program, for <see cref="Step"/>. The modes stay as they are.
    /// </summary>
    public void Load(ProgramText text, SourcePlace? caller = null)
    {
        mainFolder = text.Folder ?? mainFolder;
        guard.Reset();
        log.Resume();
        Flow.ForgetLabels();
        files.CloseStale();
        Flow.Following = text.Start;
        Machine.Standing = Machine.Standing with { HasEnded = false, Call = null };
        Enter(text, caller);
    }

    /// <summary>Runs the next line. Returns false when the program has ended or cannot go on.</summary>
    public bool Step()
    {
        Cancellation.ThrowIfCancellationRequested();
        var motion = Machine.Motion;
        var standing = Machine.Standing;
        var errors = log.Errors;
        bool more;
        try
        {
            inBlock = true;
            more = RunLine(ref lineBuffer);
        }
        catch (Exception error)
        {
            var refusal = Undo(error, motion, standing);
            if (refusal is null)
                throw;
            // The block may have jumped before it was refused.
            more = !refusal.IsFatal && !line.IsEmpty;
            if (more)
                Flow.Following = Flow.After(Flow.Here);
        }
        Commit();
        return more && !Machine.HasEnded && !log.IsFull && (KeepsGoing || log.Errors == errors);
    }

    /// <summary>
    /// Carries out calls on the machine as one block, for a script's line. Returns false if it was refused.
    /// </summary>
    public bool Do(SourcePlace place, Action<Machine> block)
    {
        if (inBlock)
        {
            block(Machine);
            return true;
        }
        Cancellation.ThrowIfCancellationRequested();
        log.Resume();
        if (Machine.Setup.File != place.File || Machine.Setup.Caller != place.Caller)
            Machine.Setup = Machine.Setup with { File = place.File, Caller = place.Caller };
        BlockLine = place.Line;
        line = default;
        Flow.HereText = null;
        var motion = Machine.Motion;
        var standing = Machine.Standing;
        var errors = log.Errors;
        try
        {
            inBlock = true;
            block(Machine);
        }
        catch (Exception error)
        {
            if (Undo(error, motion, standing) is null)
                throw;
        }
        Commit();
        return log.Errors == errors;
    }

    /// <summary>
    /// Changes the dialect, and takes its start-up modes. The position, the work zero, the tool and its length, the
    /// spindle and the outputs stay.
    /// </summary>
    /// <exception cref="RefusalException">
    /// The new dialect cannot hold them. The old one is then still in use.
    /// </exception>
    public void Use(IDialect dialect)
    {
        var (language, options) = Compose(dialect, Machine.Profile);
        Flush();
        var before = Machine.Save();
        var eventsBefore = Machine.PendingCount;
        var wasInBlock = inBlock;
        try
        {
            inBlock = true;
            TakeOver(language);
        }
        catch
        {
            Machine.Restore(before);
            throw;
        }
        finally
        {
            // The start-up codes only set modes here. The machine must not follow them.
            Machine.PendingCount = eventsBefore;
            inBlock = wasInBlock;
        }
        Install(dialect, language, options);
    }

    /// <summary>
    /// Lets the path stages give up the moves that they hold for look-ahead. Call it when no more blocks will come.
    /// </summary>
    public void Flush() => stages.Flush();

    public void Dispose() => files.Dispose();

    /// <summary>Commits what the running block has done so far, so that the machine can be asked about it.</summary>
    internal IFeedback? Ask()
    {
        if (Feedback is null || isTracing)
            return null;
        var errors = Errors;
        Commit(endsBlock: false);
        return Errors == errors || KeepsGoing
            ? Feedback
            : throw RefusalException.Fatal("PRB002", "the machine is not asked after an error.");
    }

    internal ProgramText? FindFile(string name, ProgramText caller) => files.Find(name, caller, mainFolder);

    // The rest of the calling block still belongs to the caller's line.
    internal void EnterAfterBlock(SourcePlace? caller) => entering = new(caller);

    private void Start()
    {
        Language.Start(this);
        Machine.Setup = Machine.Setup with { StatesUnits = false };
    }

    private void TakeOver(ILanguage language)
    {
        var old = Machine.Setup;
        var tip = Machine.Tip;
        Machine.Modes.Clear();
        Machine.Registers.Clear();
        Machine.Standing = Machine.Standing with { Memory = [] };
        // A dialect that has no code to choose a zero always works from the first one.
        Machine.Setup = new()
        {
            Coordinates = old.Coordinates with { WorkSystem = new Coordinates().WorkSystem },
            Tool = old.Tool,
            Tools = old.Tools,
            MaterialTop = old.MaterialTop,
        };
        language.Start(this);
        language.Adopt(this, old);
        Machine.Setup = Machine.Setup with
        {
            Coordinates = old.Coordinates,
            Spindle = old.Spindle,
            Outputs = old.Outputs,
        };
        Machine.Arrive(tip);
    }

    [MemberNotNull(nameof(Dialect), nameof(Language), nameof(Options), nameof(stages))]
    private void Open(IDialect dialect)
    {
        var (language, options) = Compose(dialect, Machine.Profile);
        Install(dialect, language, options);
    }

    [MemberNotNull(nameof(Dialect), nameof(Language), nameof(Options), nameof(stages))]
    private void Install(IDialect dialect, ILanguage language, IReadOnlyList<OptionInfo> options)
    {
        Dialect = dialect;
        Language = language;
        Options = options;
        languages[dialect.Id] = language;
        stages = new(language, Machine.Profile, sink, Report);
    }

    private (ILanguage, IReadOnlyList<OptionInfo>) Compose(IDialect dialect, MachineProfile profile)
    {
        profile = profile.For(dialect.Id);
        var options = new DialectOptions(profile.Options);
        var language = dialect.Open(profile, options, Features);
        options.RefuseUnread($"the dialect {dialect.Id}");
        return (language, options.Declared);
    }

    private bool RunLine(ref byte[] buffer)
    {
        ref var cursor = ref Flow.Following;
        if (Flow.HereText != cursor.Text)
            Flow.HereText = cursor.Text;
        Flow.HereOffset = cursor.Offset;
        BlockLine = cursor.Line;
        line = default;
        var events = Machine.PendingCount;
        var more = cursor.Text.TryRead(ref cursor, out var text);
        if (more)
        {
            // A copy, since a jump's search for its label moves the text's window.
            if (text.Length > buffer.Length)
                buffer = new byte[text.Length];
            text.CopyTo(buffer);
            Machine.UnsentBytes = Math.Min(Machine.UnsentBytes + text.Length + 1, 1 << 29);
            Machine.IsNewBlock = true;
            line = buffer.AsMemory(0, text.Length);
            Language.Run(this, line);
        }
        else
        {
            more = EndOfText();
        }
        guard.Count(Machine.Pending[Math.Min(events, Machine.PendingCount)..]);
        if (entering is not null)
            Enter(cursor.Text, entering.Caller);
        return more;
    }

    private bool EndOfText()
    {
        var end = Flow.Following;
        var call = Flow.Current;
        BlockLine = Math.Max(1, BlockLine - 1);
        if (!end.Text.IsInline)
            Language.EndOfText(this);
        return Flow.Following != end || Flow.Current != call;
    }

    private void Enter(ProgramText text, SourcePlace? caller)
    {
        Machine.Setup = Machine.Setup with { File = text.Name, Caller = caller };
        entering = null;
    }

    private void Commit(bool endsBlock = true)
    {
        inBlock &= !endsBlock;
        var errors = log.Errors;
        log.Release();
        var events = log.Errors == errors || KeepsGoing ? Machine.Pending : [];
        Machine.PendingCount = 0;
        journal?.Add(Dialect.Id, events);
        foreach (ref readonly var e in events)
        {
            Programmed?.Accept(e);
            stages.First.Accept(e);
        }
    }

    /// <summary>
    /// Puts the machine back as it was before the block. Reports the error and returns it as a refusal, or null if it
    /// is not the block's fault.
    /// </summary>
    private RefusalException? Undo(Exception error, in MotionState motion, StandingState standing)
    {
        var refusal = error is OperationCanceledException or UsageException ? null : Placed(error);
        Machine.Motion = motion;
        Machine.Standing = standing;
        Machine.PendingCount = 0;
        entering = null;
        inBlock = false;
        log.Drop();
        if (refusal is not null)
            log.Report(refusal.Diagnostic!);
        return refusal;
    }

    /// <summary>A call or a return has been made, whose file and caller count from the next block on.</summary>
    private sealed record Entering(SourcePlace? Caller);
}
