namespace Workbench.Desktop;

/// <summary>What the plugins offer, as a copy that the window can read while they are in use.</summary>
/// <param name="Plugins">A row for each, and for each that could not be loaded.</param>
internal sealed record Installed(
    IReadOnlyList<string> Dialects,
    IReadOnlyList<string> Posts,
    IReadOnlyList<string> Drivers,
    IReadOnlyList<string[]> Plugins
)
{
    /// <summary>The dialect of a new file.</summary>
    public string? Starting { get; private init; }

    /// <summary>The driver that is offered first, which moves no real machine.</summary>
    public string? VirtualDriver { get; private init; }

    public static Installed In(PluginCatalog catalog, IEnumerable<Diagnostic> faults)
    {
        var failed = faults.Reverse().Select(fault => new[] { "Not loaded", fault.ToString() });
        var loaded = catalog.Plugins.Select(plugin => Row(plugin.Manifest));
        return new(catalog.Ids<IDialect>(), catalog.Ids<Iso.IPost>(), catalog.Ids<IDriver>(), [.. failed, .. loaded])
        {
            VirtualDriver = catalog.VirtualDriver()?.Id,
            Starting = Machines.Load(catalog, "ideal").Dialect,
        };
    }

    private static string[] Row(PluginManifest manifest)
    {
        var features = string.Join(", ", manifest.Provides.Select(feature => feature.Id).Distinct());
        return [manifest.Id, $"{manifest.Description} ({features})".Trim()];
    }
}
