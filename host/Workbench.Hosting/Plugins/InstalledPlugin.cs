namespace Workbench.Hosting;

/// <summary>A plugin that was found. Its code is loaded when one of its features is first asked for.</summary>
internal abstract class InstalledPlugin(string path) : IDisposable
{
    /// <summary>Its folder, or its one file.</summary>
    public string Path { get; } = path;

    public abstract PluginManifest Manifest { get; }

    /// <summary>Null until it is loaded.</summary>
    internal IReadOnlyList<IFeature>? Features { get; set; }

    /// <summary>The files whose change means that it must be loaded again.</summary>
    public abstract IEnumerable<string> Files { get; }

    /// <summary>Unloads the code, if it was loaded so that it can be.</summary>
    public abstract void Dispose();

    /// <summary>
    /// Loads the code. With <paramref name="unloadable"/> it can be unloaded again, at the price of a slower start.
    /// </summary>
    public abstract IReadOnlyList<IFeature> Load(bool unloadable);
}
