namespace Workbench.Cli;

/// <summary>The options of every command that draws.</summary>
internal sealed class PictureOptions
{
    private readonly Option<View> view = Syntax.Option<View>(
        "--view",
        "top|front|side|iso|lathe",
        "By default lathe for turning, top for flat work, else iso."
    );
    private readonly Option<string> size = Syntax.Option<string>("--size", "WxH", "In pixels; 1400x900 by default.");

    public PictureOptions(Command command, bool views = true)
    {
        if (views)
            command.Add(view);
        command.Add(size);
    }

    /// <summary>A toolpath under its file's name and its main figures.</summary>
    public static Panel Panel(Scene scene, string file, JobResult job)
    {
        var cuts = job.Figures!.Statistics.CutExtents;
        string Side(Axis axis) => Numbers.Format(cuts.Max[axis] - cuts.Min[axis], 1);
        var size = cuts.IsEmpty ? "no cuts" : $"cuts {Side(Axis.X)} x {Side(Axis.Y)} x {Side(Axis.Z)} mm";
        return new(
            scene,
            file == "-" ? "standard input" : Path.GetFileName(file),
            $"{job.Dialect}, {size}, {Duration.Format(job.Figures.Seconds)}"
        );
    }

    public Picture Read(ParseResult parsed, MachineProfile profile)
    {
        var picture = new Picture(
            parsed.GetValue(view) is View.Auto && profile.Kind == MachineKind.Lathe ? View.Lathe : parsed.GetValue(view)
        );
        if (parsed.GetValue(size) is not { } text)
            return picture;
        var sides = text.Split('x', 'X')
            .Select(part => Numbers.TryParse(part, out var pixels) ? (int)pixels : 0)
            .ToList();
        return sides is [>= 320 and <= 8000, >= 240 and <= 8000]
            ? picture with
            {
                Width = sides[0],
                Height = sides[1],
            }
            : throw new UsageException(
                "USE001",
                $"'{text}' is not a size. Write it as 1400x900, from 320x240 to 8000x8000."
            );
    }
}
