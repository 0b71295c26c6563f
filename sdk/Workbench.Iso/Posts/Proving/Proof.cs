namespace Workbench.Iso;

/// <summary>
/// Reads a posted file back with the target's dialect while it is being written, and hands what that does to a
/// <see cref="Comparison"/>.
/// </summary>
/// <remarks>
/// <para>
/// The proof does not trust the writer. The posted text is run by the target's own dialect, as a stranger's program
/// would be, on the second machine if the source has been tried on one. Both runs are reduced to steps from which this
/// computer's zeros and tool lengths are taken out. The two rows of steps are then walked side by side.
/// </para>
/// <para>
/// Every step of the source must be matched, in order and within the tolerance, and the posted program may do nothing
/// that the source does not. The reader keeps a fixed distance behind the writer, so memory does not grow with the
/// program.
/// </para>
/// </remarks>
internal sealed class Proof : IEventSink, IDisposable
{
    // The reader must never see the end of a file that is still growing, and it looks two of the longest lines ahead.
    private const int Lead = 2 * ProgramText.LongestLine + 1024,
        Batch = 1 << 14,
        MostWaiting = 60_000;
    private readonly PostTarget target;
    private readonly FileStream file = Disk.Scratch();
    private readonly Faults faults;
    private readonly PostContext context;
    private readonly PostedJob job;
    private readonly KnownPosition knownPosition;
    private readonly KeptCompensation compensation = new();
    private readonly TextCheck textCheck;
    private ReadBackRules? rules;
    private LineMap? lineMap;
    private readonly Queue<Cause> causes = [];
    private Interpreter? reader;
    private ProgramText? text;
    private Cause cause;
    private long written,
        due = Lead + Batch;
    private int fileLines,
        waited;
    private bool hasEnded;

    public Proof(PostContext context, PostedJob job)
    {
        this.context = context;
        this.job = job;
        target = context.Target;
        faults = context.Faults;
        textCheck = new(context);
        knownPosition = new(target, addsLengths: false, faults);
        Comparison = new(target, faults);
    }

    public Comparison Comparison { get; }

    public int Lines { get; private set; }

    public void Trust(Axes known) => knownPosition.Trust(known);

    public void Write(in PostedLine line)
    {
        if (faults.HasFailed)
            return;
        file.Write(line.Text);
        file.WriteByte((byte)'\n');
        written += line.Text.Length + 1;
        causes.Enqueue(
            new(++fileLines, ++Lines, line.SourceLine, line.Event, line.LastEvent, line.Source, line.ChangesTool)
        );
        if (context.Outline.Work.Stock is not null || target.Profile.Post.Compensation == CompensationKind.Control)
            (lineMap ??= new()).Add(fileLines, line.SourceLine);
    }

    /// <summary>Reads what it can. Call it between events, when the writer is at rest.</summary>
    public void KeepUp()
    {
        if (context.HasLabels)
            return;
        // Where few lines stand for many moves, blank ones let the reader up to the last, so that the moves do not pile
        // up.
        if (Comparison.Waiting > waited + MostWaiting && !faults.HasFailed)
        {
            file.Write(Enumerable.Repeat((byte)'\n', Lead).ToArray());
            written += Lead;
            fileLines += Lead;
            ReadUpTo(written - Lead);
            waited = Comparison.Waiting;
        }
        if (written < due)
            return;
        ReadUpTo(written - Lead);
        due = written + Batch;
    }

    public void Finish()
    {
        ReadUpTo(long.MaxValue);
        if (faults.HasFailed)
            return;
        reader!.Flush();
        Comparison.Finish();
        if (!faults.HasFailed)
            textCheck.Finish(Comparison);
        if (!faults.HasFailed)
            rules?.Finish(job.IsSaid!, Comparison, faults);
    }

    /// <summary>The program as it was proven. Its lines are those that <see cref="SourceLineOf"/> takes.</summary>
    public ProgramText Open() => ProgramText.FromStream(target.Id, Disk.SecondReader(file));

    /// <summary>It is known only in a job that has a stock, or compensation at the control.</summary>
    public int SourceLineOf(int fileLine) => lineMap?.SourceLineOf(fileLine) ?? 0;

    /// <summary>Gives the program's bytes in pieces, without the blank lines.</summary>
    public void ReadOut(Action<ReadOnlySpan<byte>> take)
    {
        file.Position = 0;
        var buffer = new byte[1 << 16];
        var isAtStart = true;
        for (int count; (count = file.Read(buffer)) > 0; isAtStart = buffer[count - 1] == '\n')
        {
            ReadOnlySpan<byte> rest = isAtStart
                ? buffer.AsSpan(0, count).TrimStart((byte)'\n')
                : buffer.AsSpan(0, count);
            for (int at; (at = rest.IndexOf("\n\n"u8)) >= 0; rest = rest[at..].TrimStart((byte)'\n'))
                take(rest[..(at + 1)]);
            take(rest);
        }
    }

    public void Accept(in MachineEvent e)
    {
        Reach(e.Line);
        if (faults.HasFailed)
            return;
        rules?.Take(e);
        if (cause.Text is { } own)
            textCheck.Take(e, own, knownPosition.Known, cause.SourceLine);
        var isFree = IsFree(e);
        Step step;
        if (isFree)
            PassOver(e, out step);
        else if (!(e.IsMove ? Move(e, out step) : Other(e, out step)))
            return;

        // What a line was written for only steers the walk along the two paths. It cannot make them agree.
        step.E.Line = cause.Line;
        step.Number = cause.Event;
        step.Last = cause.LastEvent;
        if (isFree)
            Comparison.Allow(step);
        else
            Comparison.Match(step);
    }

    public void Dispose()
    {
        reader?.Dispose();
        text?.Dispose();
        lineMap?.Dispose();
        file.Dispose();
    }

    private void Reach(int fileLine)
    {
        while (causes.TryPeek(out var next) && next.FileLine <= fileLine)
        {
            cause = causes.Dequeue();
            if (cause.Text is null)
                continue;
            knownPosition.Loosen(cause.Text.Loosens);
            knownPosition.Restate();
        }
    }

    // What the controller does by itself at a tool change, a stop or the end is its own affair, as are the user's
    // lines.
    private bool IsFree(in MachineEvent e)
    {
        if (cause.ChangesTool && e.Kind is not (EventKind.Tool or EventKind.Marker))
            return true;
        return cause.Text is not null
            || (e is { IsMove: true, Reference: Reference.Machine } && target.Format.MachineMove is null);
    }

    private void PassOver(in MachineEvent e, out Step step)
    {
        // A zero that the text sets is the one that the program counts from, wherever that puts it.
        var loosened = e.IsMove ? e.Named : Axes.None;
        if (e.Detail is ZeroSet set)
        {
            knownPosition.Loosen(set.Axes);
            knownPosition.Zero(e, set, out _);
            loosened = set.Axes;
        }
        knownPosition.Loosen(loosened);
        knownPosition.Other(e, out step);
        step.E.Named = loosened;
    }

    private bool Move(in MachineEvent e, out Step step)
    {
        if ((e.Setup.Compensation.IsOn || compensation.Offset.IsOn) && compensation.Take(e, isKept: true))
            knownPosition.Restate();
        var moves = knownPosition.Move(e, out step);
        step.Offset = compensation.Offset;
        return moves;
    }

    private bool Other(in MachineEvent e, out Step step)
    {
        if (e.Detail is ZeroSet set)
            return knownPosition.Zero(e, set, out step);
        if (e.Kind is EventKind.Tool or EventKind.Pause)
            knownPosition.Restate();
        knownPosition.Other(e, out step);
        if (e.Detail is AnalogOutput analog && target.Format.Analog?.Invoke(analog) is not null)
            step.E.Kind = EventKind.Marker;
        return true;
    }

    private void ReadUpTo(long offset)
    {
        if (faults.HasFailed)
            return;
        file.Flush();
        if (reader is null)
        {
            var machine = OtherMachine.Varying(target.Profile, context.Foresight.Varied, target.Format);
            reader = target.ReadStrictly(machine with { Compensates = false }, this, Refused);
            rules = job.IsSaid is null ? null : new(reader, () => cause.SourceLine);
            text = Open();
            reader.Load(text);
        }
        while (!hasEnded && !faults.HasFailed && reader.Flow.Next.Offset < offset)
            hasEnded = !reader.Step();
    }

    private void Refused(Diagnostic fault)
    {
        if (fault.Severity != Severity.Error)
            return;
        Reach(fault.Place.MainLine);
        faults.FailProof(
            Comparison.Place(cause.SourceLine),
            "PST010",
            $"{target.Id} refuses line {cause.Line} of the posted program: "
                + $"{fault.Message} "
                + (cause.Text is { } own ? $"That line is from {own.Name}." : "Nothing is written.")
        );
    }

    /// <param name="FileLine">In the file that is read back, with its blank lines.</param>
    private readonly record struct Cause(
        int FileLine,
        int Line,
        int SourceLine,
        long Event,
        long LastEvent,
        Verbatim? Text,
        bool ChangesTool
    );
}
