using Workbench.Iso;

namespace Workbench.Hosting;

/// <summary>Turns a tool table or a CAMotics project that the user names into keys of a profile.</summary>
internal static class ToolFileSettings
{
    public const string Key = "toolFile";

    // A machine in mm nearly always has a tool wider than this. One in inches nearly never has.
    private const double WidestInchTool = 2.5;

    /// <summary>The settings, with each <c>toolFile</c> replaced by what that file says.</summary>
    /// <param name="inches">The machine's units, if the profile or the command line gives them.</param>
    public static List<Setting> Expand(List<Setting> settings, bool? inches) =>
        settings.Exists(setting => setting.Key == Key)
            ? [.. settings.SelectMany(setting => setting.Key == Key ? Read(PathOf(setting), inches) : [setting])]
            : settings;

    // A file that a profile names counts from the profile's own folder.
    private static string PathOf(Setting setting) =>
        Path.Combine(Path.GetDirectoryName(setting.Place?.File) ?? "", setting.Value);

    private static List<Setting> Read(string path, bool? machineInches)
    {
        var file = ToolFile.Read(path);
        var place = new SourcePlace(path, 0);
        var widest = file.Tools.Max(noted => noted.Tool.Diameter ?? 2 * noted.Tool.NoseRadius);
        if (machineInches is null && file.Tools.Any(noted => noted.Inches is null) && !(widest > WidestInchTool))
            throw new UsageException(
                "SET006",
                "the table does not say whether it is in mm or in inches, and its sizes would fit either. "
                    + "Say which with --set units=mm or inch.",
                place
            );

        var settings = new List<Setting>();
        foreach (var noted in file.Tools)
        {
            var tool = (noted with { Inches = noted.Inches ?? machineInches ?? false }).InMm(programInches: false);
            settings.AddRange(
                KeysOf(tool).Select(key => new Setting($"tools.{noted.Number}.{key.Name}", key.Value, place))
            );
        }
        if (file.Stock is { } stock)
            settings.Add(new("stock", stock.ToString(), place));
        return settings;
    }

    private static IEnumerable<(string Name, string Value)> KeysOf(Tool tool)
    {
        (string Name, double? Value)[] sizes =
        [
            ("diameter", tool.Diameter),
            ("noseRadius", tool.NoseRadius),
            ("tip", tool.Tip),
            ("angle", tool.Angle),
            ("pitch", tool.Pitch),
            ("length", tool.Offset.Z),
            ("offset.x", tool.Offset.X),
            ("offset.y", tool.Offset.Y),
        ];
        foreach (var (name, value) in sizes.Where(size => size.Value is not null))
            yield return (name, Numbers.Format(value!.Value, 9));
        yield return ("shape", tool.Shape.ToString());
        if (tool.Name is { } text)
            yield return ("name", text);
    }
}
