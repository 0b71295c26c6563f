namespace Workbench.Cli;

internal static class ConsoleCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "console",
            "Type C# and G-code at the live interpreter. "
                + "With standard input redirected, it runs the lines that it reads."
        );
        var driver = new DriverOptions(command);
        var options = new JobOptions(command, scripts: false);
        command.SetAction(parsed =>
        {
            terminal.FlushEachLine();
            using var catalog = options.Plugins(parsed, terminal, reloadable: true);
            var job = options.Read(parsed, terminal, catalog);
            var person = new TerminalOperator(terminal);
            using var connection = driver.IsNamed(parsed)
                ? driver.Connect(parsed, catalog, driver.Context(parsed, job, person))
                : null;
            var profile = connection?.Describe(job.Profile) ?? job.Profile;
            var drive = connection is null ? null : new Drive(connection, new(), person);
            using var console = new LiveConsole(catalog, profile, terminal.Out, terminal.Report, drive);
            var loop = new ConsoleLoop(console, terminal);
            if (!terminal.IsInteractive())
                return App.StatusOf(loop.ReadLines());
            loop.Prompt();
            return App.Done;
        });
        return command;
    }
}
