using System.Reflection;
using McMaster.NETCore.Plugins;
using McMaster.NETCore.Plugins.Loader;

namespace Workbench.Hosting;

/// <summary>
/// A compiled plugin: a folder with a manifest, an assembly and whatever libraries it brings. Each gets a load context
/// of its own.
/// </summary>
internal sealed class AssemblyPlugin : InstalledPlugin
{
    private readonly string file;
    private PluginLoader? loader;

    public AssemblyPlugin(string folder)
        : base(folder)
    {
        Manifest =
            System.IO.Path.Combine(folder, PluginManifest.FileName) is var manifest && File.Exists(manifest)
                ? PluginManifest.Read(manifest)
                : throw new UsageException("PLG001", $"it has no {PluginManifest.FileName}.");
        file = System.IO.Path.GetFullPath(Manifest.Assembly, System.IO.Path.GetFullPath(folder));
        if (!File.Exists(file))
            throw new UsageException(
                "PLG001",
                $"its assembly {Manifest.Assembly} is missing. Build or install it again."
            );
    }

    public override PluginManifest Manifest { get; }

    public override IEnumerable<string> Files => [file];

    // A copy of the SDK that a plugin carries by mistake must not be used: its types would not be the host's.
    private IEnumerable<AssemblyName> CarriedSdk =>
        Directory
            .GetFiles(Path, "Workbench.*.dll")
            .Select(System.IO.Path.GetFileName)
            .Where(name => File.Exists(System.IO.Path.Combine(AppContext.BaseDirectory, name!)))
            .Select(name => new AssemblyName(name![..^".dll".Length]));

    public override IReadOnlyList<IFeature> Load(bool unloadable)
    {
        var entries = (unloadable ? LoadUnloadable() : LoadForSpeed())
            .GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(IPlugin)) && !type.IsAbstract);
        return [.. entries.SelectMany(type => ((IPlugin)Activator.CreateInstance(type)!).Features)];
    }

    public override void Dispose()
    {
        loader?.Dispose();
        loader = null;
    }

    // Precompiled code is used only in a context that cannot be unloaded.
    private Assembly LoadForSpeed()
    {
        var builder = new AssemblyLoadContextBuilder().SetMainAssemblyPath(file);
        foreach (var name in CarriedSdk)
            builder.PreferDefaultLoadContextAssembly(name);
        return builder.Build().LoadFromAssemblyPath(file);
    }

    private Assembly LoadUnloadable()
    {
        var config = new PluginConfig(file) { IsUnloadable = true, LoadInMemory = true };
        foreach (var name in CarriedSdk)
            config.SharedAssemblies.Add(name);
        loader = new(config);
        return loader.LoadDefaultAssembly();
    }
}
