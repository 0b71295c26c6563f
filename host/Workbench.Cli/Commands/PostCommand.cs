using Workbench.Iso;

namespace Workbench.Cli;

internal static class PostCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = JobOptions.File();
        var output = new Option<string>("-o", "--output") { HelpName = "OUT", Description = "The posted program. Standard output by default." };
        var command = new Command("post", "Write a program for another controller, and prove that it does the same.") { file, output };
        var options = new PostOptions(command, required: true);
        command.SetAction(parsed =>
        {
            var (name, path) = (parsed.GetRequiredValue(file), parsed.GetValue(output) is var given && given == "-" ? null : given);
            var (job, target) = options.Read(parsed, terminal, name);
            if (path is null)
                PostOutput.NeedOneFile(target!);
            else
                PostOutput.RefuseToReplace(path, [name]);
            using var posting = new Posting(target!, terminal.Report);
            if (!job.Stream(name, posting) || !posting.Finish())
                return App.Failed;
            if (path is null)
                terminal.Error.WriteLine(PostOutput.Print(posting, terminal.Out));
            else
                foreach (var line in PostOutput.Save(posting, path, name))
                    terminal.Out.WriteLine(Terminal.Printable(line));
            return App.Done;
        });
        return command;
    }
}
