namespace Workbench.Cli;

internal static class PluginsCommand
{
    public static Command Create(Terminal terminal)
    {
        var list = new Command("list", "List the plugins, and name those that cannot be loaded.");
        var command = new Command("plugins", "List what is installed.") { list };
        var folders = new PluginOption(command);
        command.SetAction(List);
        list.SetAction(List);
        return command;

        void List(ParseResult parsed)
        {
            var catalog = folders.Read(parsed, terminal);
            catalog.LoadAll();
            terminal.Table(catalog.Plugins.Select(plugin => (string[])
            [
                plugin.Manifest.Id,
                plugin.Manifest.Version,
                string.Join("; ", plugin.Manifest.Provides.GroupBy(feature => feature.Kind).Select(kind => $"{kind.Key}: {string.Join(", ", kind.Select(feature => feature.Id))}")),
            ]));
            terminal.Out.WriteLine($"{Environment.NewLine}Your own plugins go in {UserFolders.Plugins}");
        }
    }
}
