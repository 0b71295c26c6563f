namespace Workbench.Desktop;

/// <summary>What the plugins offer, as a copy that the window can read while they are in use.</summary>
/// <param name="Plugins">A row for each, and for each that could not be loaded.</param>
internal sealed record Installed(IReadOnlyList<string> Dialects, IReadOnlyList<string> Posts, IReadOnlyList<string> Drivers, IReadOnlyList<string[]> Plugins)
{
    /// <summary>The dialect of a new file.</summary>
    public string? Starting { get; private init; }

    public static Installed In(PluginCatalog catalog, IEnumerable<Diagnostic> faults) =>
        new(catalog.Ids<IDialect>(), catalog.Ids<Iso.IPost>(), catalog.Ids<IDriver>(),
    [
        .. faults.Reverse().Select(fault => (string[])["Not loaded", fault.ToString()]),
        .. catalog.Plugins.Select(plugin => (string[])[plugin.Manifest.Id,
            $"{plugin.Manifest.Description} ({string.Join(", ", plugin.Manifest.Provides.Select(feature => feature.Id).Distinct())})".Trim()]),
    ])
        { Starting = Machines.Load(catalog, "ideal").Dialect };
}

/// <summary>The parts and lessons that come with the program.</summary>
internal static class Lessons
{
    private static string Folder => Path.Combine(AppContext.BaseDirectory, "scripts");

    public static IEnumerable<string> Parts => Directory.GetFiles(Folder, "*.csx").Order(StringComparer.Ordinal);

    public static IEnumerable<string> Programs =>
        Directory.GetFiles(Path.Combine(Folder, "lessons")).Where(file => Path.GetExtension(file) is not (".csx" or ".json")).Order(StringComparer.Ordinal);

    /// <summary>What a file's first comment says of it.</summary>
    public static string About(string file) => File.ReadLines(file).Take(4)
        .Select(line => line.IndexOfAny(['/', '(', ';']) is >= 0 and var start ? line[start..].Trim('/', '(', ')', ';', ' ') : "")
        .FirstOrDefault(comment => comment.Count(' ') >= 3, "");

    /// <summary>The profile that a bundled lesson is written for; null if it has none, or is no bundled lesson.</summary>
    public static string? ProfileOf(string file) =>
        Path.ChangeExtension(file, ".json") is var profile && file.StartsWith(Folder, StringComparison.Ordinal) && File.Exists(profile) ? profile : null;

    /// <summary>The bundled lessons' own dialects.</summary>
    public static string Plugins => Path.Combine(Folder, "lessons");
}
