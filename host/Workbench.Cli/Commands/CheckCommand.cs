namespace Workbench.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = Syntax.Argument<string[]>("FILE", "Programs, .csx scripts, or - for standard input.");
        files.Arity = ArgumentArity.OneOrMore;
        var json = Syntax.Flag("--json", "One JSON object a line, for each file.");
        var command = new Command("check", "Report every error, then the extents, lengths, tools and time.")
        {
            files,
            json,
        };
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            var job = options.Read(parsed, terminal);
            var worst = App.Done;
            foreach (var file in parsed.GetRequiredValue(files))
                worst = Math.Max(worst, Check(job, file, parsed.GetValue(json), terminal));
            return worst;
        });
        return command;
    }

    public static int Check(JobSettings settings, string file, bool json, Terminal terminal)
    {
        var (job, status) = Run(settings, file, terminal);
        if (json)
            CheckJson.Write(new(terminal.Out), job);
        else if (job.Figures is not null)
            Summary.Write(terminal, file, job);
        return status;
    }

    private static (JobResult Job, int Status) Run(JobSettings settings, string file, Terminal terminal)
    {
        var reported = new List<Diagnostic>();
        void Report(Diagnostic diagnostic)
        {
            terminal.Report(diagnostic);
            reported.Add(diagnostic);
        }

        try
        {
            var job = JobDisplay.Run(settings.Request(file) with { KeepsGoing = true, Report = Report }, terminal);
            return (job, App.StatusOf(job.Ok));
        }
        catch (UsageException error)
            when (error.Diagnostic.Place.File == file || file == "-" || JobSource.IsProject(file))
        {
            // The fault is this file's alone, so the others are still checked.
            Report(error.Diagnostic);
            return (new(Terminal.NameOf(file), settings.Profile, reported), App.WrongUsage);
        }
    }
}
