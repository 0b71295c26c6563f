namespace Workbench.Iso;

/// <summary>Reads a posted file back with the target's dialect while it is being written, and hands what that does to a <see cref="Comparison"/>.</summary>
internal sealed class Proof : IEventSink, IDisposable
{
    // The reader must never see the end of a file that is still growing, and it looks two of the longest lines ahead.
    private const int Lead = 2 * ProgramText.LongestLine + 1024, Batch = 1 << 15;
    private readonly PostTarget target;
    private readonly FileStream file;
    private readonly Faults faults;
    private readonly Footing footing;
    private readonly Queue<(int Line, Axes Loosens)> verbatim = [];
    private readonly Queue<int> sourceLines = [];
    private Interpreter? reader;
    private ProgramText? text;
    private long written, due = Lead + Batch;
    private int lines, verbatimLine, sourceLine;
    private bool hasEnded;

    public Proof(PostTarget target, Faults faults)
    {
        (this.target, this.faults, footing, Comparison) = (target, faults, new(target, addsLengths: false, faults), new(target, faults));
        file = new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
    }

    public Comparison Comparison { get; }

    public int Lines => lines;

    public void Trust(Axes known) => footing.Trust(known);

    public void Write(in PostedLine line)
    {
        if (faults.Errors > 0)
            return;
        file.Write(line.Text);
        file.WriteByte((byte)'\n');
        (written, lines) = (written + line.Text.Length + 1, lines + 1);
        sourceLines.Enqueue(line.SourceLine);
        if (line.IsVerbatim)
            verbatim.Enqueue((lines, line.Loosens));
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

    public Stream Rewound()
    {
        file.Position = 0;
        return file;
    }

    public void Accept(in MachineEvent e)
    {
        while (verbatim.TryPeek(out var next) && next.Line <= e.Line)
        {
            verbatimLine = verbatim.Dequeue().Line;
            footing.Loosen(next.Loosens);
            footing.Restate();
        }
        if (faults.Errors > 0)
            return;
        Step step;
        // What the controller does by itself at a tool change, a stop or the end is its own affair, as are the user's lines.
        if (e.Line == verbatimLine || (e.IsMove && IsAutomatic(e)))
        {
            var moved = e.IsMove ? e.Named : Axes.None;
            footing.Loosen(moved);
            footing.Restate();
            footing.Other(e, out step);
            Comparison.Allow(step, moved);
        }
        else if (e.IsMove ? footing.Move(e, out step) : Other(e, out step))
        {
            Comparison.Match(step);
        }
    }

    public void Dispose()
    {
        reader?.Dispose();
        text?.Dispose();
        file.Dispose();
    }

    private bool IsAutomatic(in MachineEvent move) => move.Reference == Reference.Machine && target.Format.MachineMove is null;

    private bool Other(in MachineEvent e, out Step step)
    {
        if (e.Detail is ZeroSet set)
            return footing.Zero(e, set, out step);
        if (e.Kind is EventKind.Tool or EventKind.Pause)
            footing.Restate();
        footing.Other(e, out step);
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
            text = ProgramText.FromStream(target.Id, new FileStream(file.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0));
            reader.Load(text);
        }
        while (!hasEnded && faults.Errors == 0 && reader.Flow.Next.Offset < offset)
        {
            sourceLines.TryDequeue(out sourceLine);
            hasEnded = !reader.Step();
        }
    }

    private void Refused(Diagnostic fault)
    {
        if (fault.Severity != Severity.Error)
            return;
        var cure = verbatim.Any(line => line.Line == fault.Place.MainLine) ? "That line is the user's or a plugin's own text." : "Nothing is written.";
        faults.Report(Severity.Error, Comparison.Place(sourceLine), "PST010", $"{target.Id} refuses line {fault.Place.MainLine} of the posted program: {fault.Message} {cure}");
    }
}
