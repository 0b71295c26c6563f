namespace Workbench.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = JobOptions.NotAnOption(
            new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore, Description = "Programs, .csx scripts, or - for standard input." });
        var json = new Option<bool>("--json") { Description = "One JSON object a line, for each file." };
        var command = new Command("check", "Report every error, then the extents, lengths, tools and time.") { files, json };
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            var job = options.Read(parsed, terminal);
            return parsed.GetRequiredValue(files).Max(file => Check(job, file, parsed.GetValue(json), terminal));
        });
        return command;
    }

    private static int Check(Job job, string file, bool json, Terminal terminal)
    {
        var diagnostics = new List<Diagnostic>();
        job.Report = terminal.Report + (Action<Diagnostic>)diagnostics.Add;
        Session? session = null;
        int status;
        try
        {
            (session, var ok) = job.Run(file, session => session.Interpreter.KeepsGoing = true);
            status = ok ? App.Done : App.Failed;
        }
        catch (UsageException error) when (error.Diagnostic.Place.File == file || file == "-")
        {
            // The fault is this file's alone, so the others are still checked.
            job.Report(error.Diagnostic);
            status = App.WrongUsage;
        }
        if (json)
            CheckJson.Write(new(terminal.Out), file == "-" ? Terminal.InputName : file, session, diagnostics);
        else if (session is not null)
            Summary.Write(terminal, file, session, diagnostics);
        return status;
    }
}
