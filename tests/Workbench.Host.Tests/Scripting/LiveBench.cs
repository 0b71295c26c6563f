using Workbench.Scripting;

namespace Workbench.Host.Tests.Scripting;

/// <summary>A console with a plugin folder of its own, driven an entry at a time.</summary>
internal sealed class LiveBench : IDisposable
{
    private readonly StringWriter output = new() { NewLine = "\n" };
    private readonly Session session;

    public LiveBench()
    {
        Plugins = new([PluginCatalog.BundledFolder, Folder.Folder], Report, ScriptPlugin.Open, reloadable: true);
        session = new(Plugins, new(), Plugins.Need<IDialect>("dialect", "grbl"), Report);
        Console = new(session, Plugins, output);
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
        session.Dispose();
        Plugins.Dispose();
        Folder.Dispose();
        output.Dispose();
    }

    private void Report(Diagnostic diagnostic) => output.WriteLine(diagnostic);
}
