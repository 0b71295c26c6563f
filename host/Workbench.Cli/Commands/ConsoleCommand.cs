namespace Workbench.Cli;

internal static class ConsoleCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("console", "Type C# and G-code at the live interpreter. With standard input redirected, it runs the lines that it reads.");
        var options = new JobOptions(command, scripts: false);
        command.SetAction(parsed =>
        {
            terminal.FlushEachLine();
            using var catalog = options.Plugins(parsed, terminal, reloadable: true);
            using var session = options.Read(parsed, terminal, catalog).Start();
            var loop = new ConsoleLoop(new(session, catalog, terminal.Out), terminal);
            if (!terminal.IsInteractive())
                return loop.ReadLines() ? App.Done : App.Failed;
            loop.Prompt(() => session.Interpreter.Dialect.Id);
            return App.Done;
        });
        return command;
    }
}
