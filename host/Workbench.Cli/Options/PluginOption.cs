namespace Workbench.Cli;

/// <summary><c>--plugins</c>.</summary>
internal sealed class PluginOption
{
    private readonly Option<string[]> folders = new("--plugins")
    {
        HelpName = "FOLDER",
        Description = "Another folder of plugins. Repeatable.",
        Recursive = true,
    };

    public PluginOption(Command command) => command.Add(folders);

    public string[] Folders(ParseResult parsed) => Array.ConvertAll(parsed.GetValue(folders) ?? [], Examples.Find);

    public PluginCatalog Read(ParseResult parsed, Terminal terminal, bool reloadable = false) =>
        Open(Folders(parsed), terminal, reloadable);

    public static PluginCatalog Open(string[] more, Terminal terminal, bool reloadable = false) =>
        new(PluginCatalog.StandardFolders(more), terminal.Report, opensScripts: true, reloadable);
}
