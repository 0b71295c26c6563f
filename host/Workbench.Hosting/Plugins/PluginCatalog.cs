using System.Reflection;

namespace Workbench.Hosting;

/// <summary>
/// The plugins in some folders. One that is broken, missing, duplicate or too new is named and skipped, and the rest
/// work.
/// </summary>
public sealed partial class PluginCatalog : IFeatures, IDisposable
{
    private const string Extensions = "extensions";
    private readonly List<InstalledPlugin> plugins = [];
    private readonly Dictionary<Asked, object> found = [];
    private readonly Lock finding = new();
    private readonly List<string> folders;
    private readonly Action<Diagnostic> report;
    private readonly bool opensScripts;
    private readonly bool reloadable;

    /// <param name="folders">Each holds compiled plugins, or is one. Where two clash, the earlier wins.</param>
    public PluginCatalog(IEnumerable<string> folders, Action<Diagnostic> report)
        : this(folders, report, opensScripts: false) { }

    /// <param name="opensScripts">Makes a plugin of each .csx file. Otherwise those are passed over.</param>
    /// <param name="reloadable">
    /// Loads all but the bundled plugins so that <see cref="Refresh"/> can replace them.
    /// </param>
    internal PluginCatalog(
        IEnumerable<string> folders,
        Action<Diagnostic> report,
        bool opensScripts,
        bool reloadable = false
    )
    {
        this.folders =
        [
            .. folders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct(),
        ];
        this.report = report;
        this.opensScripts = opensScripts;
        this.reloadable = reloadable;
        foreach (var path in Paths)
        {
            if (Open(path, null) is { } plugin)
                plugins.Add(plugin);
            if (reloadable)
                stamps[path] = Stamp(path);
        }
    }

    public static string BundledFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    internal IReadOnlyList<InstalledPlugin> Plugins => plugins;

    private IEnumerable<string> Paths => folders.SelectMany(PluginsIn).Distinct();

    /// <summary>The folders of the bundled plugins and the user's, and some more.</summary>
    internal static IEnumerable<string> StandardFolders(IReadOnlyList<string> more) =>
        more.FirstOrDefault(folder => !Path.Exists(folder)) is { } missing
            ? throw new UsageException("PLG002", $"the plugin folder '{missing}' does not exist.")
            : [BundledFolder, UserFolders.Plugins, .. more];

    internal static string KindOf(Type feature) =>
        feature
            .GetInterfaces()
            .Prepend(feature)
            .Select(type => type.GetCustomAttribute<FeatureKindAttribute>())
            .FirstOrDefault(kind => kind is not null)
            ?.Name
        ?? feature.Name;

    internal IEnumerable<ListedFeature> Listed<T>()
    {
        var kind = KindOf(typeof(T));
        return plugins
            .SelectMany(plugin => plugin.Manifest.Provides)
            .Where(feature => feature.Kind == kind)
            .OrderBy(feature => feature.Id, StringComparer.Ordinal);
    }

    public IReadOnlyList<string> Ids<T>()
        where T : class, IFeature => [.. Listed<T>().Select(feature => feature.Id).Distinct()];

    public IReadOnlyList<T> Find<T>(string id)
        where T : class, IFeature
    {
        using var alone = finding.EnterScope();
        var key = new Asked(typeof(T), id);
        if (found.TryGetValue(key, out var known))
            return (IReadOnlyList<T>)known;
        var kind = KindOf(typeof(T));
        var providers = plugins.FindAll(plugin =>
            plugin.Manifest.Provides.Any(feature => feature.Id == id && feature.Kind == kind)
        );
        T[] features = [.. providers.SelectMany(FeaturesOf).OfType<T>().Where(feature => feature.Id == id)];
        found[key] = features;
        return features;
    }

    /// <summary>
    /// The driver for a user who names none: the first that moves no real machine. Null if there is no such driver.
    /// </summary>
    internal IDriver? VirtualDriver()
    {
        var kind = KindOf(typeof(IDriver));
        var listed = plugins
            .SelectMany(plugin => plugin.Manifest.Provides)
            .Where(feature => feature.Kind == kind)
            .ToList();
        return listed.SelectMany(feature => Find<IDriver>(feature.Id)).FirstOrDefault(driver => driver.IsVirtual);
    }

    /// <summary>Loads every plugin, so that the broken ones are found.</summary>
    internal void LoadAll()
    {
        foreach (var plugin in plugins.ToList())
            FeaturesOf(plugin);
    }

    public void Dispose()
    {
        plugins.ForEach(plugin => plugin.Dispose());
        plugins.Clear();
        found.Clear();
    }

    private static bool IsScript(string path) => ScriptName.Fits(path) && File.Exists(path);

    private IEnumerable<string> PluginsIn(string folder)
    {
        if (IsScript(folder) || File.Exists(Path.Combine(folder, PluginManifest.FileName)))
            return [folder];
        var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        Array.Sort(entries, StringComparer.Ordinal);
        return entries.Where(entry =>
            !Path.GetFileName(entry).StartsWith('.') && (Directory.Exists(entry) || (opensScripts && IsScript(entry)))
        );
    }

    /// <param name="running">
    /// The plugin that this one is to replace. It is then loaded at once, so that a broken one never does.
    /// </param>
    private InstalledPlugin? Open(string path, InstalledPlugin? running)
    {
        InstalledPlugin? plugin = null;
        try
        {
            plugin =
                IsScript(path) && opensScripts ? ScriptEngine.Installed.OpenPlugin(path) : new AssemblyPlugin(path);
            RefuseDuplicate(plugin.Manifest, running);
            if (running is not null)
                Load(plugin);
            return plugin;
        }
        catch (UsageException error)
        {
            plugin?.Dispose();
            Skip(Path.GetFileName(path), running is null ? "is skipped" : "keeps running as it was", error, path);
            return null;
        }
    }

    private void RefuseDuplicate(PluginManifest manifest, InstalledPlugin? replaced)
    {
        foreach (var other in plugins.Where(other => other != replaced))
        {
            var shared = manifest.Provides.FirstOrDefault(mine =>
                mine.Kind != Extensions
                && other.Manifest.Provides.Any(its => its.Kind == mine.Kind && its.Id == mine.Id)
            );
            if (other.Manifest.Id == manifest.Id || shared is not null)
                throw new UsageException(
                    "PLG001",
                    $"it is a duplicate: '{shared?.Id ?? manifest.Id}' already comes from {other.Path}. "
                        + "Remove one, or give it another id."
                );
        }
    }

    private IReadOnlyList<IFeature> FeaturesOf(InstalledPlugin plugin)
    {
        try
        {
            return plugin.Features ?? Load(plugin);
        }
        catch (UsageException error)
        {
            plugins.Remove(plugin);
            Skip(plugin.Manifest.Id, "is skipped", error, plugin.Path);
            return [];
        }
    }

    private IReadOnlyList<IFeature> Load(InstalledPlugin plugin)
    {
        try
        {
            var features = plugin.Load(unloadable: reloadable && Path.GetDirectoryName(plugin.Path) != BundledFolder);
            if (
                plugin.Manifest.Provides.FirstOrDefault(listed => !features.Any(feature => feature.Id == listed.Id)) is
                { } missing
            )
                throw new InvalidOperationException(
                    $"Its manifest lists '{missing.Id}', which its code does not provide."
                );
            WarnOfUnmetNeeds(plugin);
            return plugin.Features = features;
        }
        catch (Exception error)
        {
            throw new UsageException(
                "PLG001",
                $"it cannot be loaded. {error.GetBaseException().Message.ReplaceLineEndings(" ").Trim()}"
            );
        }
    }

    // The plugin is kept, since all of its codes that do not call the missing feature still work.
    private void WarnOfUnmetNeeds(InstalledPlugin plugin)
    {
        var missing = plugin.Manifest.Needs.Where(need => !plugins.Exists(other => other.Manifest.Has(need))).ToList();
        if (missing.Count == 0)
            return;
        var names = string.Join(", ", missing.Select(need => $"'{need.Id}' ({need.Kind})"));
        var message =
            $"the plugin {plugin.Manifest.Id} needs {names}, which no installed plugin provides. "
            + "Install the plugin that does.";
        report(new(Severity.Warning, "PLG012", message, new(plugin.Path, 0)));
    }

    private void Skip(string name, string outcome, UsageException cause, string path) =>
        report(
            cause.Diagnostic with
            {
                Severity = Severity.Warning,
                Code = "PLG001",
                Message = $"the plugin {name} {outcome}: {cause.Diagnostic.Message}",
                Place = cause.Diagnostic.Place.Line > 0 ? cause.Diagnostic.Place : new(path, 0),
            }
        );

    private sealed record Asked(Type Kind, string Id);
}
