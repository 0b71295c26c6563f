namespace Workbench.Cli;

internal static class MovesCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = JobOptions.File();
        var command = new Command("moves", "Print the toolpath as JSON Lines, up to the first error.") { file };
        var options = new JobOptions(command);
        command.SetAction(parsed =>
            options.Read(parsed, terminal).Run(parsed.GetRequiredValue(file), session => session.Listen(new MovesWriter(new(terminal.Out)))).Ok ? App.Done
                : App.Failed);
        return command;
    }
}
