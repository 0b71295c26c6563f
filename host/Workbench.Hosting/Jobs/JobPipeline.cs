namespace Workbench.Hosting;

/// <summary>
/// The one way to run a job. Every command, the console and the window come through here, so none can forget a check.
/// </summary>
public static class JobPipeline
{
    /// <summary>
    /// Runs a job. A fault in the program or the script is no exception: it is among the result's diagnostics.
    /// </summary>
    /// <param name="progress">Is told now and then, on the calling thread, how far a long job has got.</param>
    /// <exception cref="UsageException">
    /// The job cannot be done as asked: a setting is wrong, or a file cannot be read or written.
    /// </exception>
    /// <exception cref="OperationCanceledException">
    /// The job was cancelled. A script reports that at its line instead.
    /// </exception>
    public static JobResult Run(
        JobRequest request,
        IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        using var files = JobFiles.Track();
        return new JobRun(request, progress, cancellation).Run();
    }

    /// <summary>The same request with its dialect named, so that several runs of it detect that only once.</summary>
    internal static JobRequest WithDialect(JobRequest request)
    {
        var report = request.Report ?? (_ => { });
        var dialect =
            request.Machine.Dialect is not null || request.Source.IsScript
                ? Machines.StartingDialect(request.Plugins, request.Machine)
                : request.Source.ReadProgram(program => Detect(program, request, report));
        return request with
        {
            Machine = request.Machine.For(dialect.Id),
            IsDialectDetected = request.IsDialectDetected || request.Machine.Dialect is null,
        };
    }

    internal static IDialect Detect(ProgramText program, JobRequest request, Action<Diagnostic> report)
    {
        var (dialect, note) = DialectDetector.Detect(program, request.Machine, request.Plugins, request.DialectChooser);
        report(note);
        return dialect;
    }
}
