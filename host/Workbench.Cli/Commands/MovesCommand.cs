namespace Workbench.Cli;

internal static class MovesCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var command = new Command("moves", "Print the toolpath as JSON Lines, up to the first error.") { file };
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            var request = options.Read(parsed, terminal).Request(parsed.GetRequiredValue(file)) with
            {
                Listeners = [new MovesWriter(new(terminal.Out))],
                WantsFigures = false,
            };
            return App.StatusOf(JobDisplay.Run(request, terminal).Ok);
        });
        return command;
    }
}
