namespace Workbench.Cli;

internal static class DialectsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("dialects", "List the controllers' languages.");
        var folders = new PluginOption(command);
        command.SetAction(parsed =>
            terminal.Table(
                folders
                    .Read(parsed, terminal)
                    .Listed<IDialect>()
                    .Select(dialect => (string[])[dialect.Id, dialect.Summary])
            )
        );
        return command;
    }
}
