namespace Workbench.Cli;

internal static class PostCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var output = Syntax.Output<string>("OUT", "The posted program. Standard output by default.");
        var command = new Command("post", "Write a program for another controller, and prove that it does the same.")
        {
            file,
            output,
        };
        var options = new PostOptions(command, required: true);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            var path = parsed.GetValue(output) ?? "-";
            var (request, target) = options.Read(parsed, terminal, parsed.GetRequiredValue(file));
            var post = path == "-" ? new PostRequest(target!) { Text = terminal.Out } : new(target!) { Files = [path] };
            var job = JobDisplay.Run(request with { Post = post, WantsFigures = false }, terminal);

            // Standard output is the program's alone, if that goes there.
            var told = path == "-" ? terminal.Error : terminal.Out;
            foreach (var line in job.Posted.SelectMany(program => program.Lines))
                told.WriteLine(Terminal.Printable(line));
            return App.StatusOf(job.Ok);
        });
        return command;
    }
}
