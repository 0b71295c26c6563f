namespace Workbench.Iso;

/// <summary>
/// Reads a posted file back with the target's dialect while it is being written, and hands what that does to a
/// <see cref="Comparison"/>.
/// </summary>
/// <remarks>
/// <para>
/// The proof does not trust the writer. The posted text is run by the target's own dialect, as a stranger's program
/// would be, and both runs are reduced to steps from which this computer's zeros and tool lengths are taken out. The
/// two rows of steps are then walked side by side.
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
    private readonly KnownPosition knownPosition;
    private readonly Queue<Cause> causes = [];
    private Interpreter? reader;
    private ProgramText? text;
    private Cause cause;
    private long written,
        due = Lead + Batch;
    private int fileLines,
        waited;
    private bool hasEnded;

    public Proof(PostTarget target, Faults faults)
    {
        this.target = target;
        this.faults = faults;
        knownPosition = new(target, addsLengths: false, faults);
        Comparison = new(target, faults);
    }

    public Comparison Comparison { get; }

    public int Lines { get; private set; }

    public void Trust(Axes known) => knownPosition.Trust(known);

    public void Write(in PostedLine line)
    {
        if (faults.Errors > 0)
            return;
        file.Write(line.Text);
        file.WriteByte((byte)'\n');
        written += line.Text.Length + 1;
        causes.Enqueue(
            new(++fileLines, ++Lines, line.SourceLine, line.Event, line.LastEvent, line.IsVerbatim, line.Loosens)
        );
    }

    /// <summary>Reads what it can. Call it between events, when the writer is at rest.</summary>
    public void KeepUp()
    {
        // Where few lines stand for many moves, blank ones let the reader up to the last, so that the moves do not pile
        // up.
        if (Comparison.Waiting > waited + MostWaiting && faults.Errors == 0)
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
        if (faults.Errors > 0)
            return;
        reader!.Flush();
        Comparison.Finish();
    }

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
        if (faults.Errors > 0)
            return;
        Step step;
        // What the controller does by itself at a tool change, a stop or the end is its own affair, as are the user's
        // lines.
        var isFree =
            cause.IsVerbatim
            || (e is { IsMove: true, Reference: Reference.Machine } && target.Format.MachineMove is null);
        if (isFree)
        {
            knownPosition.Loosen(e.IsMove ? e.Named : Axes.None);
            knownPosition.Other(e, out step);
        }
        else if (!(e.IsMove ? knownPosition.Move(e, out step) : Other(e, out step)))
        {
            return;
        }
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
        file.Dispose();
    }

    private void Reach(int fileLine)
    {
        while (causes.TryPeek(out var next) && next.FileLine <= fileLine)
        {
            cause = causes.Dequeue();
            if (!cause.IsVerbatim)
                continue;
            knownPosition.Loosen(cause.Loosens);
            knownPosition.Restate();
        }
    }

    private bool Other(in MachineEvent e, out Step step)
    {
        if (e.Detail is ZeroSet set)
            return knownPosition.Zero(e, set, out step);
        if (e.Kind is EventKind.Tool or EventKind.Pause)
            knownPosition.Restate();
        knownPosition.Other(e, out step);
        return true;
    }

    private void ReadUpTo(long offset)
    {
        if (faults.Errors > 0)
            return;
        file.Flush();
        if (reader is null)
        {
            reader = target.ReadStrictly(this, Refused);
            text = ProgramText.FromStream(target.Id, Disk.SecondReader(file));
            reader.Load(text);
        }
        while (!hasEnded && faults.Errors == 0 && reader.Flow.Next.Offset < offset)
            hasEnded = !reader.Step();
    }

    private void Refused(Diagnostic fault)
    {
        if (fault.Severity != Severity.Error)
            return;
        Reach(fault.Place.MainLine);
        faults.Report(
            Severity.Error,
            Comparison.Place(cause.SourceLine),
            "PST010",
            $"{target.Id} refuses line {cause.Line} of the posted program: "
                + $"{fault.Message} "
                + (
                    cause.IsVerbatim
                        ? "That line is from the profile's, the command's or a plugin's own text."
                        : "Nothing is written."
                )
        );
    }

    /// <param name="FileLine">In the file that is read back, with its blank lines.</param>
    private readonly record struct Cause(
        int FileLine,
        int Line,
        int SourceLine,
        long Event,
        long LastEvent,
        bool IsVerbatim,
        Axes Loosens
    );
}
