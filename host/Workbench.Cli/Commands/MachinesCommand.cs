namespace Workbench.Cli;

internal static class MachinesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("machines", "List the machine profiles.");
        var folders = new PluginOption(command);
        command.SetAction(parsed =>
        {
            var catalog = folders.Read(parsed, terminal);
            terminal.Table(Machines.Names.Select(name => Row(name, catalog)));
            terminal.Out.WriteLine($"{Environment.NewLine}Your own profiles go in {UserFolders.Machines}");
        });
        return command;
    }

    private static string[] Row(string name, IFeatures features)
    {
        try
        {
            var profile = Machines.Load(features, name);
            return [name, profile.Dialect ?? "", profile.Description ?? profile.Name ?? ""];
        }
        catch (UsageException error)
        {
            return [name, "", error.Diagnostic.ToString()];
        }
    }
}
