using System.Runtime.CompilerServices;

namespace Workbench.Hosting;

/// <summary>
/// One interpreter wired to its planner and to whoever else listens. This is the only place where the host builds an
/// interpreter. A job's session lasts for one <see cref="JobRun"/>, and the console keeps one alive between entries.
/// </summary>
internal sealed class Session : IEventSink, IDisposable
{
    private const int BlocksBetweenReports = 1 << 14;

    private IEventSink[] listeners = [];
    private BackgroundPlanner? planning;

    /// <param name="plans">False for a run that needs neither the time nor the extents.</param>
    public Session(
        IFeatures features,
        MachineProfile profile,
        IDialect dialect,
        Action<Diagnostic> report,
        bool plans = true
    )
    {
        planning = plans ? new(profile) : null;
        Report = report;
        Interpreter = new Interpreter(dialect, profile, features, this, report);
    }

    public Interpreter Interpreter { get; }

    public MachineProfile Profile => Interpreter.Machine.Profile;

    /// <summary>Up to date when it is asked for; do not keep it while the job runs.</summary>
    public Planner Planner => Planning.Planner;

    public Statistics Statistics => Planning.Statistics;

    public Action<Diagnostic> Report { get; }

    /// <summary>The job is only being tried for a post's proof, so a script must write nothing.</summary>
    public bool IsRerun { get; init; }

    /// <summary>In a rerun, how many of a script's calls of Post are passed over before it stops at one.</summary>
    public int? PostsLeft { get; set; }

    /// <summary>
    /// Describes the job to a post that its script asks for, given how many came before. Null if it cannot be run
    /// again.
    /// </summary>
    public Func<int, Iso.PostedJob>? DescribeJob { get; set; }

    /// <summary>Null until <see cref="Watch"/> is called.</summary>
    public JobWatcher? Watcher { get; private set; }

    private BackgroundPlanner Planning =>
        planning ?? throw new InvalidOperationException("This session does not plan.");

    /// <summary>From now on the events are judged by the rules, and the comments are read for facts.</summary>
    /// <param name="givenStock">In work coordinates.</param>
    public JobWatcher Watch(Solid? givenStock = null) => Watcher = new(Interpreter, new Consumers(this), givenStock);

    public void Listen(IEventSink listener) => listeners = [.. listeners, listener];

    /// <summary>Runs a whole program. Returns false if any of it was refused.</summary>
    public bool Run(ProgramText program, IProgress<JobProgress>? progress = null)
    {
        var errorsBefore = Interpreter.Errors;
        Interpreter.Load(program);
        for (var blocks = 1L; Interpreter.Step(); blocks++)
        {
            if (blocks % BlocksBetweenReports == 0)
                progress?.Report(new(JobStage.Reading, program.Progress));
        }

        var whole = Interpreter.Errors == errorsBefore;
        if (whole && Watcher is not null)
            Watcher.State.UnreachedCut = TextAfterEnd.FindCut(Interpreter, program);
        return Finish(whole);
    }

    /// <summary>Ends the job. Returns false if any of it was refused.</summary>
    /// <param name="whole">It ran to its end.</param>
    public bool Finish(bool whole)
    {
        // After a refusal that stopped the run, what the stages still hold would only add false errors.
        if (whole || Interpreter.KeepsGoing)
            Interpreter.Flush();
        if (whole)
            Watcher?.Finish();
        return whole && Interpreter.Errors == 0;
    }

    /// <summary>
    /// Goes back to a checkpoint, and works the time and the figures out again. Listeners are not told.
    /// </summary>
    internal void Rewind(Checkpoint to)
    {
        var told = listeners;
        var watching = Watcher;
        try
        {
            Interpreter.Rewind(to, () =>
            {
                Planning.Dispose();
                planning = new(to.Profile);
                listeners = [];
                Watcher = null;
            });
        }
        finally
        {
            listeners = told;
            Watcher = watching;
        }
    }

    /// <summary>
    /// Changes keys of the profile under the running job. Offsets and tools are changed as they stand now.
    /// </summary>
    public void Set(params IReadOnlyList<Setting> settings)
    {
        if (
            settings.FirstOrDefault(setting =>
                setting.Key.Split('.')[0] is "dialect" or "start" or "searchPath" or "limits" or "rules" or "units"
            ) is
            { } early
        )
            throw early.Refuse("cannot change once the job runs. Give it on the command line or in the profile");
        var machine = Interpreter.Machine;
        var dialect = Interpreter.Dialect.Id;
        var live = Profile with { Coordinates = machine.Coordinates, Tools = machine.Setup.Tools };
        if (settings.Any(setting => setting.Key.Split('.')[0] is "options" or "lesson"))
            live = live.For(dialect);
        var changed = live.With(settings);
        var onlyTables = changed with { Coordinates = live.Coordinates, Tools = live.Tools } == live;
        if (!onlyTables)
            Rewind(Interpreter.Checkpoint() with { Profile = changed with { Coordinates = Profile.Coordinates } });
        machine.Setup = machine.Setup with { Coordinates = changed.Coordinates, Tools = changed.Tools };
    }

    void IEventSink.Accept(in MachineEvent e)
    {
        if (Watcher?.Take(e) != true)
            PassOn(e);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassOn(in MachineEvent e)
    {
        planning?.Inbox.Accept(e);
        foreach (var listener in listeners)
            listener.Accept(e);
    }

    public void Dispose()
    {
        Interpreter.Dispose();
        planning?.Dispose();
    }

    private sealed class Consumers(Session session) : IEventSink
    {
        public void Accept(in MachineEvent e) => session.PassOn(e);
    }
}
