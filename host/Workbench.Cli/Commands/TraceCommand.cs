namespace Workbench.Cli;

internal static class TraceCommand
{
    // In ms. No controller samples faster than once a microsecond.
    private const double ShortestPeriod = 0.001;

    private const long MostSamples = 200_000_000;

    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var output = Syntax.Output<string>(
            "OUT.csv|png|svg",
            "The samples, or a plot of feed and acceleration. Standard output by default."
        );
        var period = Syntax.Option<string>("--period", "MS", "Between samples; 1 by default.");
        var command = new Command("trace", "Give the motion itself: position and feed at a fixed period.")
        {
            file,
            output,
            period,
        };
        var picture = new PictureOptions(command, views: false);
        var options = new JobOptions(command);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            var job = options.Read(parsed, terminal);
            var name = parsed.GetRequiredValue(file);
            var target = parsed.GetValue(output);
            var seconds =
                new Setting("--period", parsed.GetValue(period) ?? "1").Number(ShortestPeriod, 3_600_000) / 1000;
            var size = picture.Read(parsed, job.Profile);
            var plot = target is not null && Picture.IsPicture(target) ? new SpeedPlot() : null;
            if (plot is null && target?.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) == false)
                throw new UsageException("USE002", $"'{target}' is not a table (.csv) or a picture (.png, .svg).");
            using var table = new SampleTable(job.Profile);
            SampleHandler take = plot is null
                ? table.Add
                : (in sample) => plot.Add(sample.Time, sample.Feed, sample.Acceleration);
            var sampler = new Interpolator.Streaming(job.Profile, seconds, take, table) { MostSamples = MostSamples };
            var result = JobDisplay.Run(job.Request(name) with { Listeners = [sampler] }, terminal);
            if (!result.Ok)
                return App.Failed;
            sampler.Finish();
            if (plot is not null)
                plot.Save(
                    target!,
                    size,
                    Path.GetFileName(name),
                    $"{result.Machine.Name ?? "typical machine"}, {Duration.Format(result.Figures!.Seconds)}"
                );
            else if (target is null)
                table.Write(terminal.Out);
            else
                AtomicFile.WriteText(target, table.Write);
            return App.Done;
        });
        return command;
    }
}
