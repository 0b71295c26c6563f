namespace Workbench.Iso;

/// <summary>One line of a posted program, in ASCII with no line end. It lasts until its handler returns.</summary>
public readonly ref struct PostedLine
{
    public ReadOnlySpan<byte> Text { get; init; }

    /// <summary>The line of the source's main program that caused it; 0 for the opening and the end.</summary>
    public int SourceLine { get; init; }

    /// <summary>The number of the event that caused it, among all that the writer was given, from 1.</summary>
    public long Event { get; init; }

    /// <summary>The number of the last event that it stands for, which is a later one if it joins several.</summary>
    public long LastEvent { get; init; }

    /// <summary>The tool that the operator must fit, if this line is the stop for that.</summary>
    public int? ToolToFit { get; init; }

    /// <summary>It is a user's or a plugin's own text, which the proof reads but does not compare.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>The axes that the source moved in the code that this text stands for.</summary>
    internal Axes Loosens { get; init; }
}

public delegate void LineHandler(in PostedLine line);

/// <summary>
/// The one writer: events in, lines out, for any <see cref="PostFormat"/>. What cannot be written is reported at its source line.
/// It proves nothing; <see cref="Posting"/> does.
/// </summary>
public sealed class PostWriter : IEventSink
{
    private readonly Faults faults;
    private readonly Adapter adapter;
    private readonly StepStage first;
    private readonly BlockWriter blocks;

    public PostWriter(PostTarget target, LineHandler write, Action<Diagnostic> report) : this(target, write, new Faults(report), null, null)
    {
    }

    /// <param name="witness">Is shown each step before it is reshaped and written.</param>
    /// <param name="before">The writer of the same job's file before this one.</param>
    internal PostWriter(PostTarget target, LineHandler write, Faults faults, StepStage? witness, PostWriter? before)
    {
        var (format, settings) = (target.Format, target.Profile.Post);
        this.faults = faults;
        first = new HoleFinder(target, blocks = new(target, write, faults), faults);
        if (settings.LinesToArcs > 0 && !settings.ArcsToLines)
            first = new ArcFitter(target, first);
        if (witness is not null)
            first = new Fork(witness, first);
        if (format.SplitsRapids)
            first = new RapidSplitter(target, first, faults);
        if (format.NeedsToolAndPosition || format.NeedsAllAxes || settings.SkipMachineMoves)
            first = new FirstRapids(target, first, faults);
        adapter = new(target, first, faults, before?.adapter);
    }

    /// <summary>After an error the lines are not the whole program, and must not be run.</summary>
    public int Errors => faults.Errors;

    /// <summary>
    /// Takes a job up part-way, before the first event: the spindle and the outputs of <paramref name="setup"/> are switched on, and its tool counts as loaded.
    /// </summary>
    /// <param name="known">The axes on which the machine really stands where the first move starts.</param>
    public void Resume(Setup setup, Axes known) => adapter.Resume(setup, known);

    public void Accept(in MachineEvent e) => adapter.Accept(e);

    /// <summary>Writes all that is held for look-ahead. More events may follow.</summary>
    public void Flush()
    {
        adapter.Flush();
        first.Flush();
    }

    /// <summary>Ends the program.</summary>
    public void Finish()
    {
        Flush();
        blocks.End();
    }

    private sealed class Fork(StepStage witness, StepStage next) : StepStage
    {
        public override void Take(in Step step)
        {
            witness.Take(step);
            next.Take(step);
        }

        public override void Flush() => next.Flush();
    }
}
