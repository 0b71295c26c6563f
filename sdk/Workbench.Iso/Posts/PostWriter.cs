namespace Workbench.Iso;

/// <summary>
/// The one writer: events in, lines out, for any <see cref="PostFormat"/>. What cannot be written is reported at its
/// source line. It proves nothing; <see cref="Posting"/> does.
/// </summary>
internal sealed class PostWriter : IEventSink
{
    private readonly Adapter adapter;
    private readonly StepStage first;
    private readonly BlockWriter blocks;

    /// <param name="witness">Is shown each step before it is reshaped and written.</param>
    /// <param name="before">The writer of the same job's file before this one.</param>
    public PostWriter(PostTarget target, LineHandler write, Faults faults, StepStage witness, PostWriter? before)
    {
        var format = target.Format;
        var settings = target.Profile.Post;

        first = new HoleFinder(target, blocks = new(target, write, faults), faults);
        if (settings.LinesToArcs > 0 && !settings.ArcsToLines)
            first = new ArcFitter(target, first);
        first = new Fork(witness, first);
        if (format.SplitsRapids)
            first = new RapidSplitter(target, first, faults);
        if (format.NeedsToolAndPosition || format.NeedsAllAxes || settings.SkipMachineMoves)
            first = new FirstRapids(target, first, faults);
        adapter = new(target, first, faults, before?.adapter);
    }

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
