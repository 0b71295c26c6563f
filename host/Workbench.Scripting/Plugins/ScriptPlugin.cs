using System.Runtime.Loader;

namespace Workbench.Scripting;

/// <summary>
/// A plugin that is one .csx file. It has no manifest: it is run, from the cache, to learn what it provides.
/// </summary>
internal sealed class ScriptPlugin : InstalledPlugin
{
    private readonly AssemblyLoadContext context;
    private readonly string[] files;
    private IFeature[] features;

    private ScriptPlugin(string file)
        : base(file)
    {
        Diagnostic? fault = null;
        var compiled = CompiledScript.Get(file, typeof(PluginGlobals), error =>
            fault ??= error with { Message = $"{error.Code}: {error.Message}" }
        ) ?? throw Skipped(fault!);
        var name = System.IO.Path.GetFileName(file);
        var globals = new PluginGlobals(name);
        context = new(file, isCollectible: true);
        if (new Watch(file).Run(() => compiled.Load(context)(globals)) is var (error, place))
        {
            context.Unload();
            throw Skipped(ScriptFault.Describe(error, place));
        }

        features = [.. globals.Provided.Select(provided => provided.Feature)];
        files = [.. compiled.Sources.Keys];
        var listed = globals
            .Provided.Select(provided => new ListedFeature(
                PluginCatalog.KindOf(provided.Feature.GetType()),
                provided.Feature.Id,
                provided.Summary
            ))
            .DistinctBy(feature => (feature.Kind, feature.Id));
        Manifest = new(System.IO.Path.GetFileNameWithoutExtension(file), "script", "", name, [.. listed]);
    }

    public override PluginManifest Manifest { get; }

    public override IEnumerable<string> Files => files;

    public static InstalledPlugin Open(string file) => new ScriptPlugin(file);

    public override void Dispose()
    {
        features = [];
        context.Unload();
    }

    public override IReadOnlyList<IFeature> Load(bool unloadable) => features;

    private static UsageException Skipped(Diagnostic fault) => new(fault.Code, fault.Message) { Diagnostic = fault };
}
