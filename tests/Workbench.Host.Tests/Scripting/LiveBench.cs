using Workbench.Scripting;

namespace Workbench.Host.Tests.Scripting;

/// <summary>A console with a plugin folder of its own, driven an entry at a time.</summary>
internal sealed class LiveBench : IDisposable
{
    private readonly StringWriter output = new() { NewLine = "\n" };

    public LiveBench()
    {
        Plugins = new([PluginCatalog.BundledFolder, Folder.Folder], Report, opensScripts: true, reloadable: true);
        Console = new(Plugins, new MachineProfile().For("grbl"), output, Report);
    }

    public Scratch Folder { get; } = new();

    public PluginCatalog Plugins { get; }

    public LiveConsole Console { get; }

    /// <summary>What the entries printed and reported.</summary>
    public string Enter(params string[] entries) => Enter(default, entries);

    public string Enter(CancellationToken stop, params string[] entries)
    {
        output.GetStringBuilder().Clear();
        foreach (var entry in entries)
            Console.Enter(entry, 1, stop);
        return output.ToString().TrimEnd();
    }

    public void Dispose()
    {
        Console.Dispose();
        Plugins.Dispose();
        Folder.Dispose();
        output.Dispose();
    }

    private void Report(Diagnostic diagnostic) => output.WriteLine(diagnostic);
}
