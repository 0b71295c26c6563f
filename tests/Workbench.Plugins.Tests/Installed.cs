namespace Workbench.Plugins.Tests;

/// <summary>The bundled plugins, loaded from disk as the host loads them.</summary>
internal static class Installed
{
    public static PluginCatalog Plugins { get; } =
        new([PluginCatalog.BundledFolder], fault => throw new InvalidOperationException(fault.ToString()));

    public static Bench Bench(string dialect, params string[] settings) => new Bench(Plugins, dialect).Set(settings);
}
