namespace Workbench.Iso;

/// <summary>
/// Posts a stream of events and proves the result as it goes. The program waits in a temporary file, so memory does not
/// grow with it.
/// </summary>
public sealed class Posting : IEventSink, IDisposable
{
    // A program that keeps its units has them at its first move. So many events may wait for that.
    private const int MostBeforeFirstMove = 10_000;

    private readonly Faults faults;
    private readonly PostedJob job;
    private readonly Foresight foresight;
    private readonly Fingerprint print = new();
    private readonly Trials? trials;
    private readonly List<PostedFile> files = [];
    private readonly List<MachineEvent> waiting = [];
    private readonly HashSet<string> sources = [];
    private string? lastSource;
    private SourceSteps? steps;
    private OwnTexts? texts;
    private PostWriter? writer;
    private bool holds;

    /// <summary>
    /// For events that come only once. The proof then holds on the target's machine alone, and its verdict says so.
    /// </summary>
    public Posting(PostTarget target, Action<Diagnostic> report)
        : this(target, report, new("<events>", target.Profile) { WhyNotTried = "it cannot be run again" }) { }

    /// <summary>If the job can be run again, that is done here and now.</summary>
    internal Posting(PostTarget target, Action<Diagnostic> report, PostedJob job)
    {
        Target = target;
        this.job = job;
        faults = new(report);
        foresight = new() { ReadsNotes = job.IsSaid is not null, IsTried = job.RunAgain is not null };
        trials = job.RunAgain is null ? null : new(target, job, foresight);
    }

    /// <summary>Is shown each line as it is written, which is before it is proven.</summary>
    public event LineHandler? LineWritten;

    /// <summary>Where the units are the source's, this has them from its first move on.</summary>
    public PostTarget Target { get; private set; }

    /// <summary>The files that the events came from, subprograms too.</summary>
    internal IReadOnlyCollection<string> Sources => sources;

    /// <summary>One file, or one for each tool; none unless <see cref="Finish"/> has held.</summary>
    public IReadOnlyList<PostedFile> Files => holds ? files : [];

    private SourceSteps Steps => steps ?? Begin();

    /// <summary>
    /// Takes a job up part-way, before the first event: the spindle and the outputs of <paramref name="setup"/> are
    /// switched on, and its tool counts as loaded. No retract and no summary is added.
    /// </summary>
    /// <param name="known">
    /// The axes on which the machine, and the <c>Start</c> of the target's profile, are where the first move starts.
    /// </param>
    public void Resume(Setup setup, Axes known)
    {
        Steps.Resume(setup, known);
        files[0].Context.IsResumed = true;
        files[0].Proof.Trust(known);
    }

    public void Accept(in MachineEvent e)
    {
        if (!ReferenceEquals(e.Setup.File, lastSource))
            sources.Add(lastSource = e.Setup.File);
        if (steps is null && Target.KeepsUnits && Target.Format.Inches is not null)
        {
            var isWorkMove = e.IsMove && e.Reference == Reference.Work && e.Length > 0;
            if (!isWorkMove && waiting.Count < MostBeforeFirstMove)
            {
                waiting.Add(e);
                return;
            }
            Target = e.Setup.Inches ? Target.InInches() : Target;
        }
        Steps.Accept(e);
        files[^1].Proof.KeepUp();
    }

    /// <summary>Writes all that is held for look-ahead. More events may follow.</summary>
    public void Flush()
    {
        Steps.Flush();
        writer!.First.Flush();
    }

    /// <summary>Ends the program. Returns whether all of it could be written and the proof holds.</summary>
    public bool Finish()
    {
        Steps.End();

        // A path that depends on the machine fails the proof too, and this says more of why.
        if (faults.Errors == 0)
            trials?.Judge(print, faults);
        faults.ReportProofFailure();
        foreach (var file in faults.Errors == 0 ? files : [])
            file.Complete(job, isWholeJob: files.Count == 1);
        return holds = faults.Errors == 0;
    }

    public void Dispose()
    {
        files.ForEach(file => file.Proof.Dispose());
        texts?.Dispose();
        trials?.Dispose();
        print.Dispose();
    }

    private SourceSteps Begin()
    {
        texts = new(Target, faults, foresight, job);
        steps = new(Target, job.Machine, foresight, faults, print, StartFile, EndFile);
        foreach (var e in waiting)
            steps.Accept(e);
        waiting.Clear();
        return steps;
    }

    private StepStage StartFile()
    {
        var context = new PostContext(Target, faults, foresight, texts!);
        var proof = new Proof(context, job);
        if (files.Count > 0)
            proof.Trust(Axes.None);
        files.Add(new(context, proof));
        void Write(in PostedLine line)
        {
            proof.Write(line);
            LineWritten?.Invoke(line);
        }
        writer = new(context, Write, proof.Comparison, job.Stock);
        return writer.First;
    }

    private void EndFile()
    {
        writer!.Finish();
        files[^1].Tool = Steps.Tool;
        files[^1].Proof.Finish();
    }
}
