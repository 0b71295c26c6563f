namespace Workbench.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var outputs = Syntax.Output<string[]>(
            "OUT.stl|png",
            "The part as a solid or a picture. Repeatable; written after a crash too."
        );
        var json = Syntax.Flag("--json", "The report as one JSON object.");
        var command = new Command("simulate", "Cut the stock, and report crashes and the volume removed.")
        {
            file,
            outputs,
            json,
        };
        var stock = new StockArguments(command);
        var picture = new PictureOptions(command);
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            var settings = options.Read(parsed, terminal);
            var name = parsed.GetRequiredValue(file);
            var targets = parsed.GetValue(outputs) ?? [];
            var size = picture.Read(parsed, settings.Profile);
            var request = settings.Request(name) with { Simulation = stock.Read(parsed), LaterFiles = targets };
            foreach (var target in targets.Where(target => !StockFiles.IsStl(target)))
                StockPicture.CheckName(target);

            var job = JobDisplay.Run(request, terminal);
            if (parsed.GetValue(json))
                CheckJson.Write(new(terminal.Out), job);
            else if (job.Stock is not null)
                Summary.Write(terminal, name, job);
            foreach (var target in job.Stock is null ? [] : targets)
                StockFiles.Save(target, job, size);
            return App.StatusOf(job.Ok);
        });
        return command;
    }
}
