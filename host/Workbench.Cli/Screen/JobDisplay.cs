namespace Workbench.Cli;

/// <summary>Shows a person how far a long job has got. While the stock is being cut, Ctrl-C cancels the job.</summary>
internal sealed class JobDisplay(Terminal terminal) : IProgress<JobProgress>, IDisposable
{
    private readonly ProgressLine line = new(terminal);
    private readonly CancellationTokenSource stop = new();
    private Interrupt? interrupt;

    /// <summary>Runs a job with its progress on show.</summary>
    public static JobResult Run(JobRequest request, Terminal terminal)
    {
        using var display = new JobDisplay(terminal);
        void Report(Diagnostic diagnostic)
        {
            display.line.Clear();
            request.Report?.Invoke(diagnostic);
        }

        return JobPipeline.Run(request with { Report = Report }, display, display.stop.Token);
    }

    public void Report(JobProgress value)
    {
        // Listening for a signal takes longer to set up than a short check takes, so it waits until there is a need.
        if (value.Stage == JobStage.Cutting && interrupt is null)
        {
            interrupt = new();
            interrupt.Cancellation.Register(stop.Cancel);
        }

        if (value.Fraction < 1)
            line.Show(value.Stage.ToString(), value.Fraction);
        else
            line.Clear();
    }

    public void Dispose()
    {
        line.Clear();
        interrupt?.Dispose();
        stop.Dispose();
    }
}
