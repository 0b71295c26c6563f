namespace Workbench.Hosting;

// Hot reload. The files are looked at when asked, not watched, so that the very next line is sure to see a change.
public sealed partial class PluginCatalog
{
    private readonly Dictionary<string, string> stamps = [];

    /// <summary>
    /// Takes up the plugins that were saved, added or removed since the last look, and returns their names.
    /// </summary>
    /// <param name="tryOut">
    /// Puts the changed set to use. If it throws a <see cref="UsageException"/>, that change is taken back.
    /// </param>
    internal IReadOnlyList<string> Refresh(Action tryOut)
    {
        var changed = new List<string>();
        foreach (
            var path in reloadable
                ? Paths.Union(stamps.Keys).Where(path => Path.GetDirectoryName(path) != BundledFolder).ToList()
                : []
        )
        {
            if (stamps.GetValueOrDefault(path) == Stamp(path))
                continue;
            var old = plugins.Find(plugin => plugin.Path == path);
            var fresh = Path.Exists(path) ? Open(path, old) : null;
            if ((fresh is not null || (old is not null && !Path.Exists(path))) && TrySwap(old, fresh, tryOut))
                changed.Add((fresh ?? old)!.Manifest.Id);
            stamps[path] = Stamp(path);
        }

        return changed;
    }

    /// <summary>Takes up the plugins of one more folder.</summary>
    internal void AddFolder(string folder)
    {
        if (!folders.Contains(folder))
            folders.Add(folder);
        Refresh(() => { });
    }

    private bool TrySwap(InstalledPlugin? old, InstalledPlugin? fresh, Action tryOut)
    {
        Swap(old, fresh);
        try
        {
            tryOut();
        }
        catch (UsageException error)
        {
            Swap(fresh, old);
            fresh?.Dispose();
            Skip(
                (fresh ?? old)!.Manifest.Id,
                old is null ? "is skipped" : "keeps running as it was",
                error,
                (fresh ?? old)!.Path
            );
            return false;
        }

        old?.Dispose();
        return true;
    }

    private void Swap(InstalledPlugin? leaving, InstalledPlugin? coming)
    {
        var at = leaving is null ? plugins.Count : plugins.IndexOf(leaving);
        plugins.Remove(leaving!);
        if (coming is not null)
            plugins.Insert(at < 0 ? plugins.Count : at, coming);
        found.Clear();
    }

    private string Stamp(string path)
    {
        var files = (plugins.Find(plugin => plugin.Path == path)?.Files ?? []).Union(
            Directory.Exists(path) ? Directory.GetFiles(path) : [path]
        );
        var present = files.Select(file => new FileInfo(file)).Where(file => file.Exists);
        return string.Join('|', present.Select(file => (file.Name, file.Length, file.LastWriteTimeUtc.Ticks)));
    }
}
