namespace Workbench.Iso;

/// <summary>
/// The one writer: steps in, lines out, for any <see cref="PostFormat"/>. What cannot be written is reported at its
/// source line. It proves nothing; <see cref="Posting"/> does.
/// </summary>
internal sealed class PostWriter
{
    private readonly BlockWriter blocks;

    /// <param name="witness">Is shown each step after all that is added, and before it is reshaped and written.</param>
    /// <param name="stock">The stock that the user has given.</param>
    public PostWriter(PostContext context, LineHandler write, StepStage witness, Solid? stock)
    {
        var target = context.Target;
        var faults = context.Faults;
        var format = target.Format;
        var settings = target.Profile.Post;
        blocks = new(context, write);
        StepStage first = new HoleFinder(target, blocks, faults);
        if (settings.LinesToArcs > 0 && !settings.ArcsToLines)
            first = new ArcFitter(target, first);
        first = new Fork(witness, first);
        if (format.SplitsRapids)
            first = new RapidSplitter(target, first, faults);
        if (format.NeedsToolAndPosition || format.NeedsAllAxes || settings.SkipMachineMoves)
            first = new FirstRapids(target, first, faults);
        if (format.Turning is not null && settings is { TurningCycles: true, Cycles: true })
            first = new TurningCycles(context, first);
        if (format.Drill is not null && (settings.TappingCycles ?? settings.Cycles))
            first = new TapReturns(context, first);
        First = context.Outline = new(target, stock, new Retracts(context, first));
    }

    public StepStage First { get; }

    /// <summary>Ends the program.</summary>
    public void Finish()
    {
        First.Flush();
        blocks.End();
    }

    private sealed class Fork(StepStage witness, StepStage next) : StepStage
    {
        public override void Take(in Step step)
        {
            witness.Take(step);
            if (!step.IsImplied)
                next.Take(step);
        }

        public override void Flush() => next.Flush();
    }
}
