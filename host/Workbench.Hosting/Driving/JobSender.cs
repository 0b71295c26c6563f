namespace Workbench.Hosting;

/// <summary>
/// Takes a job to a machine: first whole against the machine's own travel and offsets, and then for real, with a
/// journal.
/// </summary>
internal sealed class JobSender(Connection connection, DriverContext context, JobJournal journal, JobRequest job)
{
    private const int JournalMilliseconds = 250;
    private readonly string file = Path.GetFullPath(context.Job);
    private DriveOptions options = context.Run;
    private MachineProfile profile = connection.Describe(context.Profile);
    private Timeline timeline = new(new());
    private bool hasProbed,
        hasWarned;

    /// <summary>Stops a script that is running, in the rehearsal too.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Of the part of the job that will run.</summary>
    public double Seconds => timeline.Seconds;

    public double SecondsLeft => timeline.SecondsLeft(connection.Status.Moves);

    public Position WorkZero => profile.Coordinates.WorkOffset.Origin;

    /// <summary>Where the job was cut short; null if it was not.</summary>
    public Interruption? Stopped { get; private set; }

    /// <summary>Goes on from where the journal says that this job stopped.</summary>
    public void Resume(Interruption stopped)
    {
        if (stopped.File != file)
            throw new UsageException("DRV061", $"the job that stopped was {stopped.File}, not this one.");
        if (stopped.Stamp != JobJournal.StampOf(file))
            throw new UsageException(
                "DRV061",
                "the file has changed since the job stopped. Choose the line with --from."
            );
        if (profile.Start == default && stopped.Last.DistanceTo(default) > 1)
            Report(
                new(
                    Severity.Warning,
                    "DRV062",
                    $"the machine stopped at {stopped.Last} and now says 0, so it has lost its position. "
                        + "Home it, or set the zero again, before you go on.",
                    new(context.Job, 0)
                )
            );
        options = options with { FromLine = Math.Max(1, stopped.Line), ResumesAt = profile.Start };
        profile = profile with { Start = stopped.Start + WorkZero };
    }

    /// <summary>
    /// Runs the whole job with nothing moving. Returns its result, or null if the machine cannot run it.
    /// </summary>
    public JobResult? Rehearse(IProgress<JobProgress>? progress = null)
    {
        using var standIn = connection.Rehearsal(profile) ?? new StandIn(connection.IsLive);
        var drive = new Drive(standIn, options, new Nobody())
        {
            Witness = timeline = new(profile),
            RealMachine = connection,
        };
        var errors = 0;
        void Note(Diagnostic said)
        {
            // Past a probe move the coordinates rest on a guess, so the travel is left to be checked as the job runs.
            if (hasProbed && said.Code == "LIM001")
                said = said with
                {
                    Severity = Severity.Warning,
                    Message = $"if the probe touches at the end of its move, {said.Message}",
                };
            // No controller is told to compensate, so with a tool of unknown size the part would be cut wrong. Only a
            // simulation may go on.
            if (said.Code == "CMP001" && (connection.NeedsOperator || !connection.IsLive))
                said = said with
                {
                    Severity = Severity.Error,
                    Message = $"{said.Message} A size of 0 says that no compensation is wanted.",
                };
            errors += said.Severity == Severity.Error ? 1 : 0;
            Report(said);
        }

        var rehearsal = job with { Drive = drive, Report = Note, KeepsGoing = true, Output = TextWriter.Null };
        var result = Attempt(rehearsal, progress, lineOfFault: () => 0);

        // The result still holds the travel errors that were shown as warnings.
        var fits = errors == 0 && result is not null && (result.RanToEnd || result.Count(Severity.Error) > 0);
        return fits ? result : null;
    }

    /// <summary>Runs it on the machine. Whatever goes wrong, the machine is stopped and the place is kept.</summary>
    /// <param name="firstToolIsFitted">The operator has agreed to that with the job.</param>
    public bool Run(bool firstToolIsFitted)
    {
        using var done = new ManualResetEventSlim();
        var scribe = new Thread(() =>
        {
            while (!done.Wait(JournalMilliseconds))
                Record();
        });
        var ok = false;
        try
        {
            scribe.Start();
            var drive = new Drive(connection, options with { FirstToolIsFitted = firstToolIsFitted }, context.Operator);
            var run = job with { Drive = drive, Report = ReportError, WantsFigures = false };
            ok = Attempt(run, progress: null, lineOfFault: () => connection.Status.Line) is { RanToEnd: true };
        }
        finally
        {
            if (!ok)
                connection.Stop();
            done.Set();
            scribe.Join();
            Record();
        }

        if (ok)
        {
            Stopped = null;
            journal.Clear();
        }

        return ok;
    }

    // What the rehearsal warned of is not said twice.
    private void ReportError(Diagnostic said)
    {
        if (said.Severity == Severity.Error)
            Report(said);
    }

    private void Report(Diagnostic said) => job.Report?.Invoke(said);

    /// <summary>Returns null after a fault of the machine's, which is reported.</summary>
    private JobResult? Attempt(JobRequest run, IProgress<JobProgress>? progress, Func<int> lineOfFault)
    {
        try
        {
            var probeWatcher = new Watcher(kind => hasProbed |= kind == EventKind.Probe);
            return JobPipeline.Run(run with { Machine = profile, Listeners = [probeWatcher] }, progress, Cancellation);
        }
        catch (RefusalException fault)
        {
            run.Report!(
                fault.Diagnostic ?? new(Severity.Error, fault.Code, fault.Message, new(context.Job, lineOfFault()))
            );
            return null;
        }
    }

    private void Record()
    {
        var status = connection.Status;
        if (!connection.IsLive)
            return;
        // Until a move is seen the job is at its beginning, which must replace what an earlier job left here.
        var line = status.Line == 0 ? Math.Max(1, options.FromLine) : status.Line;
        var now = new Interruption(file, JobJournal.StampOf(file), line, profile.Start - WorkZero, status.Position);
        try
        {
            if (now != Stopped)
                journal.Write(Stopped = now);
        }
        catch (UsageException error)
        {
            // The job is worth more than its journal.
            if (!hasWarned)
                Report(error.Diagnostic with { Severity = Severity.Warning });
            hasWarned = true;
        }
    }

    private sealed class Watcher(Action<EventKind> see) : IEventSink
    {
        public void Accept(in MachineEvent e) => see(e.Kind);
    }
}
