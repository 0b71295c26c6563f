namespace Workbench.Cli;

internal static class RenderCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var output = new Option<string>("-o", "--output")
        {
            HelpName = "OUT.png|svg",
            Description = "The picture.",
            Required = true,
        };
        var command = new Command("render", "Draw the toolpath. A program with an error is not drawn.")
        {
            file,
            output,
        };
        var picture = new PictureOptions(command);
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            var name = parsed.GetRequiredValue(file);
            var settings = options.Read(parsed, terminal);
            var drawing = picture.Read(parsed, settings.Profile);
            Picture.CheckName(parsed.GetRequiredValue(output));
            var scene = new Scene();
            var job = JobDisplay.Run(settings.Request(name) with { Listeners = [scene] }, terminal);
            if (job.Ok)
                drawing.Save(parsed.GetRequiredValue(output), PictureOptions.Panel(scene, name, job));
            return App.StatusOf(job.Ok);
        });
        return command;
    }
}
