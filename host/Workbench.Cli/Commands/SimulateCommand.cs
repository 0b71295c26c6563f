namespace Workbench.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = JobOptions.File();
        var outputs = new Option<string[]>("-o",
            "--output")
        { HelpName = "OUT.stl|png", Description = "The part as a solid or a picture. Repeatable; written after a crash too." };
        var json = new Option<bool>("--json") { Description = "The report as one JSON object." };
        var command = new Command("simulate", "Cut the stock, and report crashes and the volume removed.") { file, outputs, json };
        var (stock, picture, options) = (new StockArguments(command), new PictureOptions(command), new JobOptions(command));
        command.SetAction(parsed =>
        {
            var (job, name, diagnostics) = (options.Read(parsed, terminal), parsed.GetRequiredValue(file), new List<Diagnostic>());
            var (size, targets, run) =
                (picture.Read(parsed, job.Profile), parsed.GetValue(outputs) ?? [], new StockRun(terminal, job, name, stock.Read(parsed)));
            foreach (var target in targets.Where(target => !StockRun.IsStl(target)))
                StockPicture.CheckName(target);
            job.Report += diagnostics.Add;
            var (session, ok) = job.Run(name, run.Prepare);
            if (ok)
                run.Cut();
            if (parsed.GetValue(json))
                CheckJson.Write(new(terminal.Out), name == "-" ? Terminal.InputName : name, session, diagnostics, ok ? run.Write : null);
            else if (ok)
                Summary.Write(terminal, name, session, diagnostics, run.Rows());
            foreach (var target in ok ? targets : [])
                run.Save(target, size, session);
            return ok && !run.HasCrashed ? App.Done : App.Failed;
        });
        return command;
    }
}
