using System.Reflection;

namespace Workbench.Hosting;

/// <summary>The plugins in some folders. One that is broken, missing, duplicate or too new is named and skipped, and the rest work.</summary>
public sealed class PluginCatalog : IFeatures
{
    private const string Extensions = "extensions";
    private readonly List<InstalledPlugin> plugins = [];
    private readonly Dictionary<(Type, string), object> found = [];
    private readonly Action<Diagnostic> report;

    /// <param name="folders">Each holds plugins, or is one. Where two clash, the earlier wins.</param>
    public PluginCatalog(IEnumerable<string> folders, Action<Diagnostic> report)
    {
        this.report = report;
        foreach (var folder in folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct().SelectMany(PluginsIn))
            Add(folder);
    }

    public static string BundledFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    public IReadOnlyList<InstalledPlugin> Plugins => plugins;

    /// <summary>The bundled plugins, the user's, and those of some more folders.</summary>
    public static PluginCatalog Standard(IReadOnlyList<string> more, Action<Diagnostic> report) => more.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing
        ? throw new UsageException("PLG002", $"the plugin folder '{missing}' does not exist.")
        : new([BundledFolder, UserFolders.Plugins, .. more], report);

    public static string KindOf<T>() => typeof(T).GetCustomAttribute<FeatureKindAttribute>()!.Name;

    public IEnumerable<ListedFeature> Listed<T>() =>
        plugins.SelectMany(plugin => plugin.Manifest.Provides).Where(feature => feature.Kind == KindOf<T>()).OrderBy(feature => feature.Id, StringComparer.Ordinal);

    public IReadOnlyList<string> Ids<T>() where T : class, IFeature => [.. Listed<T>().Select(feature => feature.Id).Distinct()];

    public IReadOnlyList<T> Find<T>(string id) where T : class, IFeature
    {
        if (found.TryGetValue((typeof(T), id), out var known))
            return (IReadOnlyList<T>)known;
        var kind = KindOf<T>();
        var providers = plugins.FindAll(plugin => plugin.Manifest.Provides.Any(feature => feature.Id == id && feature.Kind == kind));
        T[] features = [.. providers.SelectMany(Load).OfType<T>().Where(feature => feature.Id == id)];
        found[(typeof(T), id)] = features;
        return features;
    }

    /// <summary>Loads every plugin, so that the broken ones are found.</summary>
    public void LoadAll()
    {
        foreach (var plugin in plugins.ToList())
            Load(plugin);
    }

    private static IEnumerable<string> PluginsIn(string folder) => !Directory.Exists(folder) ? []
        : File.Exists(Path.Combine(folder, PluginManifest.FileName)) ? [folder]
        : Directory.GetDirectories(folder).Where(inner => !Path.GetFileName(inner).StartsWith('.')).Order(StringComparer.Ordinal);

    private void Add(string folder)
    {
        try
        {
            if (!File.Exists(Path.Combine(folder, PluginManifest.FileName)))
                throw new UsageException("PLG001", $"it has no {PluginManifest.FileName}.");
            var plugin = new AssemblyPlugin(folder);
            RefuseDuplicate(plugin.Manifest);
            plugins.Add(plugin);
        }
        catch (UsageException error)
        {
            Skip(Path.GetFileName(folder), error.Message, error.Diagnostic.Place.Line > 0 ? error.Diagnostic.Place : new(folder, 0));
        }
    }

    private void RefuseDuplicate(PluginManifest manifest)
    {
        foreach (var other in plugins)
        {
            var shared = manifest.Provides.FirstOrDefault(mine => mine.Kind != Extensions && other.Manifest.Provides.Any(its => its.Kind == mine.Kind && its.Id == mine.Id));
            if (other.Manifest.Id == manifest.Id || shared is not null)
                throw new UsageException("PLG001", $"it is a duplicate: '{shared?.Id ?? manifest.Id}' already comes from {other.Path}. Remove one, or give it another id.");
        }
    }

    private IReadOnlyList<IFeature> Load(InstalledPlugin plugin)
    {
        try
        {
            return plugin.Features ??= Checked(plugin, plugin.Load(unloadable: false));
        }
        catch (Exception error)
        {
            plugins.Remove(plugin);
            Skip(plugin.Manifest.Id, $"it cannot be loaded. {error.GetBaseException().Message.ReplaceLineEndings(" ").Trim()}", new(plugin.Path, 0));
            return [];
        }
    }

    private static IReadOnlyList<IFeature> Checked(InstalledPlugin plugin, IReadOnlyList<IFeature> features) =>
        plugin.Manifest.Provides.FirstOrDefault(listed => !features.Any(feature => feature.Id == listed.Id)) is { } missing
            ? throw new InvalidOperationException($"Its manifest lists '{missing.Id}', which its code does not provide.")
            : features;

    private void Skip(string name, string cause, SourcePlace place) => report(new(Severity.Warning, "PLG001", $"the plugin {name} is skipped: {cause}", place));
}
