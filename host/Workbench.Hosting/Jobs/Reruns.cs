using Workbench.Iso;

namespace Workbench.Hosting;

/// <summary>
/// Runs a job's source again, as a post does to try it on other machines. Nothing is printed or written.
/// </summary>
/// <param name="runSource">Runs the source on a session, and says whether it ran to its end.</param>
internal sealed class Reruns(
    IFeatures plugins,
    IDialect dialect,
    bool isScript,
    Func<Session, bool> runSource,
    CancellationToken cancellation
)
{
    /// <summary>Why the source must be run only once, as the end of a sentence; null if it can be run again.</summary>
    public string? Hindrance { get; init; }

    /// <summary>The stock that the user has given.</summary>
    public Solid? Stock { get; init; }

    /// <summary>What a post is told of the job.</summary>
    /// <param name="session">The job's own run.</param>
    /// <param name="postsBefore">For a script that posts by itself, how often it has done so before.</param>
    public PostedJob Describe(
        string name,
        MachineProfile machine,
        Session session,
        Predicate<string> isReported,
        int? postsBefore = null
    ) =>
        new(name, machine)
        {
            RunAgain = Hindrance is null
                ? (other, sink, feedback, report) => Run(other, sink, feedback, report, postsBefore)
                : null,
            WhyNotTried = Hindrance,
            CanRunBeside = !isScript,
            Stock = Stock,
            IsSaid = code => isReported(code) || session.Watcher?.State.HasSpindle == false,
            Time = () => Duration.Format(session.Planner.Seconds),
        };

    /// <param name="readsNotes">The comments are read for the tools and the stock.</param>
    public bool Run(
        MachineProfile machine,
        IEventSink sink,
        IFeedback? feedback,
        Action<Diagnostic> report,
        int? postsBefore = null,
        bool readsNotes = false
    )
    {
        // A script can ask for the time and the stock so far. The rules have had their say in the job's own run.
        using var session = new Session(plugins, machine with { Rules = [] }, dialect, report, plans: isScript)
        {
            IsRerun = true,
            PostsLeft = postsBefore,
        };
        session.Interpreter.Cancellation = cancellation;
        session.Interpreter.KeepsComments = readsNotes;
        session.Interpreter.Feedback = feedback;
        if (isScript || readsNotes)
            session.Watch(Stock);
        session.Listen(sink);
        var isWhole = runSource(session);
        cancellation.ThrowIfCancellationRequested();
        return isWhole;
    }
}
