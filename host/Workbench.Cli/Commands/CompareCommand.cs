namespace Workbench.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Syntax.File();
        var dialects = new Option<string[]>("--dialect")
        {
            HelpName = "ID",
            Description = "Give it twice: the two dialects.",
            Required = true,
        };
        var output = Syntax.Output<string>(
            "OUT.png|svg",
            "Both paths side by side, with the line where they part marked."
        );
        var command = new Command("compare", "Run one program in two dialects, and show where the paths part.")
        {
            file,
            dialects,
            output,
        };
        var picture = new PictureOptions(command);
        var options = new JobOptions(command, oneDialect: false);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            if (parsed.GetRequiredValue(dialects) is not [_, _] ids)
                throw new UsageException("USE001", "compare needs two dialects, as in --dialect A --dialect B.");
            var catalog = options.Plugins(parsed, terminal);
            var name = parsed.GetRequiredValue(file);
            var image = parsed.GetValue(output);
            if (image is not null)
                Picture.CheckName(image);
            var sides = ids.Select(id => options.Read(parsed, terminal, catalog, id))
                .ToList()
                .ConvertAll(job => Side.Run(job, name, terminal));
            var line = Tell(terminal, name, sides[0], sides[1]);
            if (image is not null)
                picture
                    .Read(parsed, sides[0].Job.Machine)
                    .Save(
                        image,
                        [.. sides.Select(side => side.Panel(name) with { Title = side.Id, MarkedLine = line })]
                    );
            return App.StatusOf(sides.TrueForAll(side => side.Error is null));
        });
        return command;
    }

    /// <summary>Returns the line where the paths part.</summary>
    private static int? Tell(Terminal terminal, string file, Side a, Side b)
    {
        var path = a.Reading.FirstDifference(b.Reading, pathOnly: true);
        var any = a.Reading.FirstDifference(b.Reading, pathOnly: false);
        if (path is null && a.Error?.Place.MainLine != b.Error?.Place.MainLine)
            path = (null, null);
        if (any is { } timing && any != path && (path is null || LineOf(timing) < LineOf(path.Value)))
            Show("The timing first differs", timing);
        var limit = a.Error is null ? "" : $", up to line {a.Error.Place.MainLine}, which both refuse";
        if (path is null)
            terminal.Out.WriteLine($"The paths are the same in {a.Id} and {b.Id}{limit}.");
        else
            Show("The paths part", path.Value);
        return path is null ? null : LineOf(path.Value);

        int LineOf((PathStep? A, PathStep? B) steps) => Math.Min(a.LineOf(steps.A), b.LineOf(steps.B));

        void Show(string what, (PathStep? A, PathStep? B) steps)
        {
            terminal.Out.WriteLine(
                $"{what} at line {LineOf(steps)}: {terminal.SourceLine(new(Terminal.NameOf(file), LineOf(steps)))}"
            );
            terminal.Table(
                [
                    [a.Id, a.Describe(steps.A, LineOf(steps))],
                    [b.Id, b.Describe(steps.B, LineOf(steps))],
                ],
                "  "
            );
        }
    }

    private sealed record Side(JobResult Job, Reading Reading, Scene Scene)
    {
        public string Id => Job.Machine.Dialect!;

        public Diagnostic? Error => Job.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == Severity.Error);

        public static Side Run(JobSettings settings, string file, Terminal terminal)
        {
            var reading = new Reading();
            var scene = new Scene();
            var request = settings.Request(file) with
            {
                Listeners = [reading, scene],
                Report = diagnostic =>
                    terminal.Report(
                        diagnostic with
                        {
                            Message = $"in {settings.Profile.Dialect}: {diagnostic.Message}",
                        }
                    ),
            };
            return new(JobDisplay.Run(request, terminal), reading, scene);
        }

        public int LineOf(PathStep? step) => step?.Line ?? Error?.Place.MainLine ?? int.MaxValue;

        public string Describe(PathStep? step, int line) =>
            step switch
            {
                { } later when later.Line > line => $"does nothing more there; at line {later.Line} it {later}",
                { } there => there.ToString(),
                null when Error is null => "has no more moves",
                null => $"refuses line {Error.Place.MainLine}: {Error.Message}",
            };

        public Panel Panel(string file)
        {
            var panel = PictureOptions.Panel(Scene, file, Job);
            return Error is null ? panel : panel with { Caption = $"refused at line {Error.Place.MainLine}" };
        }
    }
}
