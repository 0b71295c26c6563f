namespace Workbench.Hosting;

/// <summary>Finds machine profiles, and lays the command line's settings over them.</summary>
internal static class Machines
{
    private const int Format = 1;

    /// <summary>The user's own profiles and the bundled ones, by name.</summary>
    public static IEnumerable<string> Names =>
        Files.Select(Path.GetFileNameWithoutExtension).OfType<string>().Distinct().Order(StringComparer.Ordinal);

    private static string[] Folders => [UserFolders.Machines, Path.Combine(AppContext.BaseDirectory, "machines")];

    private static IEnumerable<string> Files =>
        Folders.Where(Directory.Exists).SelectMany(folder => Directory.GetFiles(folder, "*.json"));

    /// <param name="machine">A profile's name or file; null for the ideal machine.</param>
    /// <param name="dialect">A dialect in place of the profile's own, whose options then no longer apply.</param>
    /// <param name="overrides">As in <c>tools.1.diameter=6</c>.</param>
    public static MachineProfile Load(
        IFeatures features,
        string? machine = null,
        string? dialect = null,
        IEnumerable<string>? overrides = null
    )
    {
        var stored = machine is null ? [] : Read(Examples.Find(machine), features);
        var given = (overrides ?? []).Select(Setting.Parse).ToList();
        dialect ??= given.FindLast(setting => setting.Key == "dialect")?.Value;
        var units = given.FindLast(setting => setting.Key == "units")
            ?? stored.FindLast(setting => setting.Key == "units");
        bool? inches = units is null ? null : units.Choice("mm", "inch") == "inch";
        stored = ToolFileSettings.Expand(stored, inches);
        given = ToolFileSettings.Expand(given, inches);
        var profile = new MachineProfile().With(stored);
        if (profile.Described != Axes.None)
            profile = profile with
            {
                Fitted = profile.Described | (profile.Kind == MachineKind.Lathe ? Axes.X | Axes.Z : Axes.Xyz),
            };
        return (dialect is null ? profile : profile.For(dialect)).With(
            given.FindAll(setting => setting.Key != "dialect")
        );
    }

    /// <summary>
    /// The dialect for a script or the console, where there is no program to detect one from: the profile's, else the
    /// ideal machine's.
    /// </summary>
    public static IDialect StartingDialect(IFeatures features, MachineProfile profile) =>
        features.Need<IDialect>("dialect", profile.Dialect ?? Load(features, "ideal").Dialect ?? "");

    /// <summary>Saves a profile with some keys changed, among the user's own.</summary>
    public static void Save(IFeatures features, string name, string? basedOn, IEnumerable<Setting> changes)
    {
        if (!PluginManifest.IsName(name))
            throw new UsageException(
                "SET004",
                $"'{name}' will not do as a profile's name. Use letters, digits and '-'."
            );
        var stored = basedOn is null ? [] : Read(basedOn, features);
        var keys = stored
            .Where(old => changes.All(change => change.Key != old.Key))
            .Concat(changes)
            .GroupBy(setting => setting.Key, setting => setting.Value);
        AtomicFile.WriteText(Path.Combine(UserFolders.Machines, name + ".json"), text =>
        {
            var json = new JsonLines(text) { Formatting = Newtonsoft.Json.Formatting.Indented };
            json.WriteStartObject();
            json.Write("format", Format);
            foreach (var key in keys)
            {
                if (key.Count() == 1)
                    json.Write(key.Key, key.First());
                else
                    json.Write(key.Key, key, json.WriteValue);
            }

            json.EndLine();
        });
    }

    private static List<Setting> Read(string machine, IFeatures features)
    {
        var file = File.Exists(machine)
            ? machine
            : Files.FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == machine)
                ?? throw new UsageException(
                    "SET004",
                    $"there is no machine profile or file named '{machine}'. {Spelling.Suggest(machine, Names)}"
                );
        if (Iso.ToolFile.Fits(file))
            return [new(ToolFileSettings.Key, Path.GetFullPath(file))];
        var text = TextEncoding.ReadAllText(file);
        if (!text.TrimStart().StartsWith('{'))
            foreach (var format in features.Ids<IProfileFormat>().SelectMany(features.Find<IProfileFormat>))
                if (format.Read(file, text) is { } listed)
                    return [.. listed];
        var settings = JsonSettings.Read(file, text);
        JsonSettings.TakeVersion(settings, "format", Format);
        return settings;
    }
}
