namespace Workbench.Iso;

/// <summary>One more run of the source, on some machine. It gets as far as the steps, and writes nothing.</summary>
internal sealed class Trial : IEventSink, IFeedback, IDisposable
{
    private const int EventsBetweenWatches = 1 << 15;

    private readonly Action<Trial> watch;
    private readonly SourceSteps steps;
    private readonly Foresight foresight;
    private readonly double? level;
    private InputWait? wait;
    private int line;
    private long events;

    /// <param name="level">What every input reads; null if there is no machine to ask.</param>
    /// <param name="watch">Is called every so many events, and may throw to end the run.</param>
    public Trial(
        PostTarget target,
        PostedJob job,
        MachineProfile machine,
        Foresight foresight,
        double? level,
        Action<Trial> watch
    )
    {
        this.watch = watch;
        this.foresight = foresight;
        this.level = level;
        Outline = new(target, job.Stock, new Nowhere()) { Passes = target.Format.Turning is null ? null : new() };
        var faults = new Faults(fault => Refusal ??= fault.Severity == Severity.Error ? fault : null);
        steps = new(target, machine, foresight, faults, Print, () => Outline, () => { });
        try
        {
            job.RunAgain!(machine, this, this, fault => Error ??= fault.Severity == Severity.Error ? fault : null);
            steps.End();
            Outline.Flush();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Fingerprint Print { get; } = new();

    public JobOutline Outline { get; }

    /// <summary>The source's first error on this machine.</summary>
    public Diagnostic? Error { get; private set; }

    /// <summary>The first thing that could not be posted from this machine.</summary>
    public Diagnostic? Refusal { get; private set; }

    /// <summary>Each time that the source read an input or waited for one.</summary>
    public List<Question> Questions { get; } = [];

    public void Accept(in MachineEvent e)
    {
        line = e.Line;
        wait = e.Kind == EventKind.Marker ? e.Detail as InputWait : null;
        steps.Accept(e);
        if (++events % EventsBetweenWatches == 0)
            watch(this);
    }

    public ProbeResult? Probe(in MachineEvent move) => null;

    public double? Input(string name)
    {
        const int MostKept = 10_000;
        if (Questions.Count == MostKept)
            Questions.RemoveRange(0, MostKept / 2);
        Questions.Add(new(name, wait?.Input == name, line, Print.Count));

        // The posted program never gets past such a wait without its input.
        if (
            level is not null
            && wait?.Input == name
            && (wait.Seconds is null || foresight.InputsThatMustCome.Contains(name))
        )
            return wait.IsOn ? 1 : 0;
        return level;
    }

    public void Dispose() => Print.Dispose();

    /// <param name="Before">The index of the next step.</param>
    public sealed record Question(string Input, bool IsWait, int Line, long Before);

    private sealed class Nowhere : StepStage
    {
        public override void Take(in Step step) { }
    }
}
