using Workbench.Iso;
using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>
/// One run of one request. The source is read once, and its events stream to everything that was asked for. The stock
/// is then cut and the posted program proven, and only if all of that went well is anything written.
/// </summary>
internal sealed class JobRun(JobRequest request, IProgress<JobProgress>? progress, CancellationToken cancellation)
{
    private readonly List<Diagnostic> diagnostics = [];
    private JobState? running;
    private RadiusAssumptions? radii;

    public JobResult Run()
    {
        if (request.Post is { } post)
            PostOutput.CheckDestinations(post, request.Source.Name);
        var named = request.Machine.Dialect is { } id ? request.Plugins.Need<IDialect>("dialect", id) : null;
        if (request.Source.IsScript)
            return RunScript(named ?? Machines.StartingDialect(request.Plugins, request.Machine));
        if (request.Parameters is [var value, ..])
            throw new UsageException(
                "USE001",
                $"-p {value.Key} is for a script, and this is a program. For a profile's key, use --set."
            );
        return request.Source.ReadProgram(program =>
        {
            if (program.Length == program.Start.Offset)
                Report(
                    new(
                        Severity.Warning,
                        "TXT005",
                        "the file is empty. Check that it was saved or copied whole.",
                        new(program.Name, 0)
                    )
                );
            var dialect = named ?? JobPipeline.Detect(program, request, Report);
            return Run(dialect, session => RunProgram(session, session.IsRerun ? program.Twin() : program));
        });
    }

    /// <param name="hindrance">Why the source must be run only once; null if it can be run again.</param>
    private JobResult Run(IDialect dialect, Func<Session, bool> runSource, string? hindrance = null)
    {
        // A script can ask for the time so far, and a posted program starts with it.
        var plans = request.WantsFigures || request.Source.IsScript || request.Post is not null;
        using var session = new Session(request.Plugins, request.Machine, dialect, Report, plans);
        var isLive = request.Drive is not null || request.StartingState is not null;
        var reruns = new Reruns(request.Plugins, dialect, request.Source.IsScript, runSource, cancellation)
        {
            Hindrance = isLive ? "it runs on a live machine" : hindrance,
            Stock = request.Simulation?.Stock,
        };
        PostedJob Describe(MachineProfile machine, int? postsBefore) =>
            reruns.Describe(
                request.Source.Name,
                machine,
                session,
                code => diagnostics.Exists(said => said.Code == code),
                postsBefore
            );
        session.DescribeJob = postsBefore => Describe(request.Machine, postsBefore);

        // The job is checked with its cutters beside the contour. A control that compensates needs a run on it.
        var isOnContour = request.Post?.Target.Profile.Post.Compensation == CompensationKind.Control;
        var posted = request.Machine with { Compensates = !isOnContour };
        using var posting = request.Post is null
            ? null
            : new Posting(request.Post.Target, Report, Describe(posted, null));
        var work = request.Simulation is null
            ? null
            : new Workpiece(request.Machine, request.Simulation, request.Source.Name, Report);
        Wire(session, work, isOnContour ? null : posting);

        var ranToEnd = runSource(session);
        running = null;
        if (ranToEnd)
            request.Drive?.Finish();
        foreach (var file in request.LaterFiles)
            AtomicFile.CheckDestination(file);
        var stock = ranToEnd && work is not null ? Cut(work) : null;
        var isSound = ranToEnd && (work is null || stock?.Crashes.Count == 0);
        if (isSound && isOnContour)
            isSound = reruns.Run(posted, posting!, feedback: null, ReportError, readsNotes: true);
        var isProven =
            isSound
            && posting is not null
            && PostOutput.Prove(posting, request.Plugins, request.Source.Name, Report, cancellation);

        var result = new JobResult(request.Source.Name, session.Profile, diagnostics)
        {
            Dialect = session.Interpreter.Dialect.Id,
            RanToEnd = ranToEnd,
            Figures = request.WantsFigures ? new(session) : null,
            Stock = stock,
            Posted = isProven ? PostOutput.Write(posting!, request.Post!, request.Source.Name) : [],
        };
        return session.Watcher is not { } watcher
            ? result
            : result with
            {
                IsInInches = watcher.Log.FirstSetup?.Inches ?? session.Interpreter.Machine.Setup.Inches,
                Facts = new JobFacts(
                    request,
                    session,
                    request.IsDialectDetected || request.Machine.Dialect is null
                ).Gather(stock, radii?.Facts ?? []),
                Operations = JobOperation.Of(session, request.WantsFigures, stock),
                Holes = watcher.Log.Holes,
            };
    }

    private void Wire(Session session, Workpiece? work, Posting? posting)
    {
        var interpreter = session.Interpreter;
        interpreter.Cancellation = cancellation;
        interpreter.KeepsGoing = request.KeepsGoing;
        interpreter.KeepsComments = true;
        interpreter.Programmed = request.ProgrammedListener;
        if (request.StartingState is { } state)
            interpreter.Machine.Restore(state);

        if (!request.IsOnlyRead)
            running = session.Watch(request.Simulation?.Stock).State;
        running?.IsPosted = request.Post is { Target.Retract: not RetractKind.None };
        if (work is not null)
        {
            session.Listen(work);
            interpreter.Feedback = work;
        }

        foreach (var listener in request.Listeners)
        {
            (listener as IStateListener)?.Attach(interpreter);
            session.Listen(listener);
        }

        if (posting is not null)
            session.Listen(posting);
        if (request.Drive is { } drive)
        {
            session.Listen(drive);
            drive.Attach(interpreter);
            drive.Begin();
        }
    }

    private bool RunProgram(Session session, ProgramText program)
    {
        if (session.Watcher is { } watcher)
        {
            watcher.State.MayLackUnits =
                request.Machine.StartsInInches is null
                && session.Interpreter.Language is Iso.IsoLanguage { HasUnits: true };
            watcher.Notes.Beside = request.Source.FindToolFile(program, session.Report);
            radii = request.Post is null ? new(session, program) : null;
            session.Interpreter.Machine.AssumeRadius = radii is null ? RadiusAssumptions.LeaveToControl : radii.For;
        }
        return session.Run(program, session.IsRerun ? null : progress);
    }

    private JobResult RunScript(IDialect dialect)
    {
        if (request.Source.Compile(Report) is not { } script || request.OnlyCompiles)
            return Run(dialect, _ => false);
        var values = request.Parameters;
        if (request.DropsStaleParameters)
            values = [.. values.Where(value => script.Parameters.Any(parameter => parameter.Name == value.Key))];
        var hindrance = script.SideEffect is { } effect ? $"the script {effect} and so is run only once" : null;
        return Run(
            dialect,
            session => script.Run(session, values, session.IsRerun ? TextWriter.Null : request.Output),
            hindrance
        );
    }

    /// <summary>Returns null, having said so, if the job is too long to be simulated.</summary>
    private Simulation? Cut(Workpiece work)
    {
        if (work.Cuts.TooMuch is { } tooMuch)
        {
            Report(tooMuch);
            return null;
        }
        void Tell(int piecesDone) => progress?.Report(new(JobStage.Cutting, (double)piecesDone / work.Cuts.Count));
        work.Simulation.Advance(progress: Tell, cancellation: cancellation);
        return work.Simulation;
    }

    private void ReportError(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Error)
            Report(diagnostic);
    }

    private void Report(Diagnostic diagnostic)
    {
        if (running?.Operation is { } operation)
            diagnostic = diagnostic with { Operation = diagnostic.Operation ?? operation };
        diagnostics.Add(diagnostic);
        request.Report?.Invoke(diagnostic);
    }
}
