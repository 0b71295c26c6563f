namespace Workbench.Cli;

/// <summary>A job's verdict and figures, for people.</summary>
internal static class Summary
{
    /// <param name="title">What the first line calls the job.</param>
    /// <param name="more">A command's own rows.</param>
    public static void Write(Terminal terminal, string title, JobResult job, IEnumerable<string[]>? more = null)
    {
        var errors = job.Count(Severity.Error);
        var warnings = job.Count(Severity.Warning);
        var verdict = errors == 0 ? "ok" : Figures.Count(errors, "error");
        if (warnings > 0)
            verdict += $", {Figures.Count(warnings, "warning")}";
        Write(terminal, title, verdict, job, more);
    }

    public static void Write(
        Terminal terminal,
        string title,
        string verdict,
        JobResult job,
        IEnumerable<string[]>? more
    )
    {
        var machine = job.Machine.Name is { } name ? $", on {name}" : "";
        terminal.Out.WriteLine(Terminal.Printable($"{title}: {verdict} ({job.Dialect}{machine})"));
        if (!job.RanToEnd && more is null)
            terminal.Out.WriteLine("  The figures leave out what was refused.");
        terminal.Table([.. Figures.Rows(job), .. more ?? []], "  ");
    }
}
