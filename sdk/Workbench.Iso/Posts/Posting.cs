namespace Workbench.Iso;

/// <summary>
/// Posts a stream of events and proves the result as it goes. Memory does not grow with the program, which waits in a
/// temporary file.
/// </summary>
public sealed class Posting : IEventSink, IDisposable
{
    private readonly Faults faults;
    private readonly List<PostedFile> files = [];
    private readonly HashSet<string> sources = [];
    private string? lastSource;
    private PostWriter writer;
    private bool hasCut,
        holds;

    public Posting(PostTarget target, Action<Diagnostic> report)
    {
        Target = target;
        faults = new(report);
        writer = StartFile(null);
    }

    /// <summary>Is shown each line as it is written, which is before it is proven.</summary>
    public event LineHandler? LineWritten;

    public PostTarget Target { get; }

    /// <summary>The files that the events came from, subprograms too.</summary>
    internal IReadOnlyCollection<string> Sources => sources;

    /// <summary>One file, or one for each tool; none unless <see cref="Finish"/> has held.</summary>
    public IReadOnlyList<PostedFile> Files => holds ? files : [];

    /// <summary>
    /// Takes a job up part-way, before the first event: the spindle and the outputs of <paramref name="setup"/> are
    /// switched on, and its tool counts as loaded.
    /// </summary>
    /// <param name="known">
    /// The axes on which the machine, and the <c>Start</c> of the target's profile, are where the first move starts.
    /// </param>
    public void Resume(Setup setup, Axes known)
    {
        writer.Resume(setup, known);
        files[0].Proof.Trust(known);
    }

    public void Accept(in MachineEvent e)
    {
        if (e.Kind == EventKind.Tool)
        {
            if (Target.Profile.Post.FilePerTool && hasCut && e.Setup.Tool != files[^1].Tool)
            {
                EndFile();
                writer = StartFile(writer);
                hasCut = false;
            }
            files[^1].Tool = hasCut ? files[^1].Tool : e.Setup.Tool;
        }
        hasCut |= e.IsCut;
        if (!ReferenceEquals(e.Setup.File, lastSource))
            sources.Add(lastSource = e.Setup.File);
        writer.Accept(e);
        files[^1].Proof.KeepUp();
    }

    /// <summary>Writes all that is held for look-ahead. More events may follow.</summary>
    public void Flush() => writer.Flush();

    /// <summary>Ends the program. Returns whether all of it could be written and the proof holds.</summary>
    public bool Finish()
    {
        EndFile();
        return holds = faults.Errors == 0;
    }

    public void Dispose() => files.ForEach(file => file.Proof.Dispose());

    private PostWriter StartFile(PostWriter? before)
    {
        var proof = new Proof(Target, faults);
        if (before is not null)
            proof.Trust(Axes.None);
        files.Add(new(proof));
        return new(
            Target,
            (in line) =>
            {
                proof.Write(line);
                LineWritten?.Invoke(line);
            },
            faults,
            proof.Comparison,
            before
        );
    }

    private void EndFile()
    {
        writer.Finish();
        files[^1].Proof.Finish();
    }
}
