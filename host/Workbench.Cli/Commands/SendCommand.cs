namespace Workbench.Cli;

internal static class SendCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var yes = Syntax.Flag(
            "--yes",
            "Skips the question, not the check. It also says that the first tool is fitted."
        );
        var resume = Syntax.Flag("--resume", "Starts where this job last stopped on this machine.");
        var command = new Command("send", "Check a job against a machine, ask, and run it.") { file, yes, resume };
        var panel = new PanelOptions(command);
        var driver = new DriverOptions(command);
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            terminal.FlushEachLine();
            var settings = options.Read(parsed, terminal);
            var name = Examples.Find(parsed.GetRequiredValue(file));
            var person = new TerminalOperator(terminal);
            var request = JobPipeline.WithDialect(settings.Request(name)) with { Output = terminal.Out };
            settings = new(terminal, settings.Catalog, request.Machine.With(panel.Settings(parsed)));
            var context = driver.Context(parsed, settings, person) with
            {
                Job = Terminal.NameOf(name),
                Run = panel.Read(parsed),
            };
            var journal = new JobJournal(driver.Driver(parsed, settings.Catalog).Id, context.Port);
            using var connection = driver.Connect(parsed, settings.Catalog, context);
            var sender = new JobSender(connection, context, journal, request);
            if (parsed.GetValue(resume))
                sender.Resume(
                    journal.Read()
                        ?? throw new UsageException(
                            "DRV061",
                            "no job has stopped on this machine. Leave out --resume, or give --from."
                        )
                );
            else if (journal.Read() is { } stopped && connection.NeedsOperator)
                person.Tell(
                    $"The last job here, {stopped.File}, stopped at line {stopped.Line}. --resume goes on with it."
                );
            if (
                !Rehearse(sender, name, terminal)
                || !(parsed.GetValue(yes) || person.Agrees("Is the first tool fitted and the zero set? Start"))
            )
                return App.Failed;
            if (panel.FeedOverride(parsed) is { } percent)
                connection.Override(OverrideKind.Feed, percent);
            person.IsAway = !connection.NeedsOperator && !terminal.IsInteractive();
            return Run(sender, connection, person, terminal);
        });
        return command;
    }

    private static bool Rehearse(JobSender sender, string file, Terminal terminal)
    {
        if (Rehearsal(sender, terminal) is not { } job)
        {
            terminal.Error.WriteLine("Nothing has moved.");
            return false;
        }

        Summary.Write(
            terminal,
            file,
            "ok",
            job,
            [
                ["Work zero", sender.WorkZero.ToString()],
                ["To run", Duration.Format(sender.Seconds)],
            ]
        );
        return true;
    }

    private static JobResult? Rehearsal(JobSender sender, Terminal terminal)
    {
        using var display = new JobDisplay(terminal);
        return sender.Rehearse(display);
    }

    private static int Run(JobSender sender, Connection connection, TerminalOperator person, Terminal terminal)
    {
        if (terminal.IsInteractive() && connection.IsLive)
            person.Tell(Pendant.Help);
        var ok = false;
        try
        {
            using var pendant = new Pendant(terminal, person, connection, sender);
            ok = sender.Run(firstToolIsFitted: true);
        }
        finally
        {
            if (!ok && sender.Stopped is { } stopped)
                terminal.Error.WriteLine(
                    $"The job stopped at line {stopped.Line}, at {stopped.Last - sender.WorkZero}. "
                        + "Send it again with --resume to go on from there."
                );
        }

        if (ok && connection.IsLive)
            terminal.Out.WriteLine($"Done. {MachineCommands.Describe(connection.Status, sender.WorkZero)}");
        return App.StatusOf(ok);
    }
}
