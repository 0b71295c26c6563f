using System.Diagnostics.CodeAnalysis;

namespace Workbench.Engine;

/// <summary>
/// Runs blocks, one at a time, from a file, a script or a console. A block is carried out on the <see cref="Machine"/> and then committed:
/// only then do its events go on through the path stages to the sink. A refused block changes nothing.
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
    private (bool Due, SourcePlace? Caller) entering;
    private string? mainFolder;
    private bool inBlock;

    public Interpreter(IDialect dialect, MachineProfile profile, IFeatures features, IEventSink sink, Action<Diagnostic> report)
    {
        (Features, this.sink, log, guard, files) = (features, sink, new(report, profile.Limits.Errors), new(profile.Limits), new(profile.SearchPath));
        (Machine, Flow) = (new(this, profile.For(dialect.Id)), new(this, guard));
        Open(dialect);
    }

    public Machine Machine { get; }

    public Flow Flow { get; }

    public IFeatures Features { get; }

    public IDialect Dialect { get; private set; }

    public ILanguage Language { get; private set; }

    /// <summary>The options that the dialect and its extensions have.</summary>
    public IReadOnlyList<OptionInfo> Options { get; private set; }

    /// <summary>Goes on after a refused block, to report every error. The path after one is not the program's.</summary>
    public bool KeepsGoing { get; set; }

    /// <summary>Makes events of comments, which only a post needs.</summary>
    public bool KeepsComments { get; set; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>Answers probe moves and inputs. Without it their results are assumed.</summary>
    public IFeedback? Feedback { get; set; }

    /// <summary>Is shown the events as they were programmed, ahead of the path stages.</summary>
    public IEventSink? Programmed { get; set; }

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
        while (Step())
        {
        }
        return Errors == errors;
    }

    /// <summary>Puts the cursor at the start of a program, for <see cref="Step"/>. The modes stay as they are.</summary>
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
        var (motion, standing, errors) = (Machine.Motion, Machine.Standing, log.Errors);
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

    /// <summary>Carries out calls on the machine as one block, for a script's line. Returns false if it was refused.</summary>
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
        (BlockLine, line, Flow.HereText) = (place.Line, default, null);
        var (motion, standing, errors) = (Machine.Motion, Machine.Standing, log.Errors);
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

    /// <summary>Changes the dialect, and takes its start-up modes. The position, offsets, tool and outputs stay.</summary>
    public void Use(IDialect dialect)
    {
        Compose(dialect, Machine.Profile);
        Flush();
        Machine.Modes.Clear();
        Machine.Registers.Clear();
        var old = Machine.Setup;
        Machine.Standing = Machine.Standing with { Memory = [] };
        Machine.Setup = new() { Coordinates = old.Coordinates, Spindle = old.Spindle, Tool = old.Tool, Tools = old.Tools, Outputs = old.Outputs };
        Open(dialect);
    }

    /// <summary>Lets the path stages give up the moves that they hold for look-ahead. Call it when no more blocks will come.</summary>
    public void Flush() => stages.Flush();

    /// <summary>Warns about the running block. The warning is dropped if the block is refused.</summary>
    public void Warn(string code, string message, int? offset = null) => log.Hold(Describe(Severity.Warning, code, message, offset));

    /// <summary>Remarks on the running block, where nothing is wrong with it.</summary>
    public void Note(string code, string message) => log.Hold(Describe(Severity.Note, code, message, null));

    /// <summary>
    /// Reports an error that does not undo the block, for a broken rule that would otherwise make every later block fail too.
    /// The block's events go no further unless the interpreter <see cref="KeepsGoing"/>.
    /// </summary>
    public void Fault(string code, string message, int? offset = null) =>
        log.Hold(Describe(Severity.Error, code, WithAlarm(message, Language.Alarm(code)), offset));

    public void Dispose() => files.Dispose();

    /// <summary>Commits what the running block has done so far, so that the machine can be asked about it.</summary>
    internal IFeedback? Ask()
    {
        if (Feedback is null || isTracing)
            return null;
        var errors = Errors;
        Commit(endsBlock: false);
        return Errors == errors || KeepsGoing ? Feedback : throw new RefusalException("PRB002", "the machine is not asked after an error.") { IsFatal = true };
    }

    internal ProgramText? FindFile(string name, ProgramText caller) => files.Find(name, caller, mainFolder);

    // The rest of the calling block still belongs to the caller's line.
    internal void EnterAfterBlock(SourcePlace? caller) => entering = (true, caller);

    [MemberNotNull(nameof(Dialect), nameof(Language), nameof(Options), nameof(stages))]
    private void Open(IDialect dialect)
    {
        var (language, options) = Compose(dialect, Machine.Profile);
        (Dialect, Language, Options, languages[dialect.Id]) = (dialect, language, options, language);
        stages = new(language, Machine.Profile, sink, Report);
        Do(new(dialect.Id, 0), _ => language.Start(this));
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
        (Flow.HereOffset, BlockLine, line) = (cursor.Offset, cursor.Line, default);
        var (events, more) = (Machine.PendingCount, cursor.Text.TryRead(ref cursor, out var text));
        if (more)
        {
            // A copy, since a jump's search for its label moves the text's window.
            if (text.Length > buffer.Length)
                buffer = new byte[text.Length];
            text.CopyTo(buffer);
            Machine.UnsentBytes = Math.Min(Machine.UnsentBytes + text.Length + 1, 1 << 29);
            Language.Run(this, line = buffer.AsMemory(0, text.Length));
        }
        else
        {
            more = EndOfText();
        }
        guard.Count(Machine.PendingCount > events);
        if (entering.Due)
            Enter(cursor.Text, entering.Caller);
        return more;
    }

    private bool EndOfText()
    {
        var (end, call) = (Flow.Following, Flow.Current);
        BlockLine = Math.Max(1, BlockLine - 1);
        if (!end.Text.IsInline)
            Language.EndOfText(this);
        return Flow.Following != end || Flow.Current != call;
    }

    private void Enter(ProgramText text, SourcePlace? caller)
    {
        Machine.Setup = Machine.Setup with { File = text.Name, Caller = caller };
        entering = default;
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
    /// Puts the machine back as it was before the block. Reports the error and returns it as a refusal, or null if it is not the block's fault.
    /// </summary>
    private RefusalException? Undo(Exception error, in MotionState motion, StandingState standing)
    {
        var refusal = error is OperationCanceledException or UsageException ? null : Placed(error);
        (Machine.Motion, Machine.Standing, Machine.PendingCount, entering, inBlock) = (motion, standing, 0, default, false);
        log.Drop();
        if (refusal is not null)
            log.Report(refusal.Diagnostic!);
        return refusal;
    }

    private RefusalException Placed(Exception error)
    {
        var refusal = error switch
        {
            RefusalException given => given,
            OutOfMemoryException => new("LIM005", "there is not enough memory for this block. Split the program, or give Workbench more.") { IsFatal = true },
            _ => new("PLG010", $"{Culprit.Of(error)} failed on this block with {error.GetType().Name}: {error.Message} Please report this to its author."),
        };
        refusal.Diagnostic ??= Describe(Severity.Error, refusal.Code, WithAlarm(refusal.Message, refusal.Alarm ?? Language.Alarm(refusal.Code)),
            refusal.Offset);
        return refusal;
    }

    private void Report(Diagnostic diagnostic)
    {
        if (!rewinding)
            log.Report(diagnostic
                with
            { Message = WithAlarm(diagnostic.Message, Language.Alarm(diagnostic.Code)), Place = OutsideInlineText(diagnostic.Place) });
    }

    private static string WithAlarm(string message, string? alarm) => alarm is null ? message : $"{message} [{alarm}]";

    private Diagnostic Describe(Severity severity, string code, string message, int? offset)
    {
        if (Flow.HereText is { IsInline: true })
            return new(severity, code, $"in `{TextEncoding.Decode(line.Span).Trim()}`: {message}", OutsideInlineText(Place));
        var before = line.Span[..Math.Min(offset ?? line.Length - line.Span.TrimStart(" \t"u8).Length, line.Length)];
        return new(severity, code, message, Place) { Column = TextEncoding.Decode(before).Length + 1 };
    }
}
