namespace Workbench.Cli;

internal static class PluginsCommand
{
    public static Command Create(Terminal terminal)
    {
        var list = new Command("list", "List the plugins, and name those that cannot be loaded.");
        var command = new Command("plugins", "List, make, install and remove plugins.")
        {
            list,
            New(terminal),
            Install(terminal),
            Remove(terminal),
        };
        var folders = new PluginOption(command);
        command.SetAction(List);
        list.SetAction(List);
        return command;

        void List(ParseResult parsed)
        {
            var catalog = folders.Read(parsed, terminal);
            catalog.LoadAll();
            terminal.Table(
                catalog.Plugins.Select(plugin =>
                    (string[])
                        [
                            plugin.Manifest.Id,
                            plugin.Manifest.Version,
                            string.Join(
                                "; ",
                                plugin
                                    .Manifest.Provides.GroupBy(feature => feature.Kind)
                                    .Select(kind =>
                                        $"{kind.Key}: {string.Join(", ", kind.Select(feature => feature.Id))}"
                                    )
                            ),
                        ]
                )
            );
            terminal.Out.WriteLine($"{Environment.NewLine}Your own plugins go in {UserFolders.Plugins}");
        }
    }

    private static Command New(Terminal terminal)
    {
        var kind = new Argument<string>("KIND") { Description = "dialect, cycle, mcode, post or driver." };
        var name = Syntax.Argument<string>("NAME", "The plugin's id.");
        var folder = Syntax.Output<string>("FOLDER", "Where it goes; a new folder NAME by default.");
        var command = new Command("new", "Write a plugin project that builds, with a passing test.")
        {
            kind,
            name,
            folder,
        };
        command.SetAction(parsed =>
        {
            var target = parsed.GetValue(folder) ?? parsed.GetRequiredValue(name);
            PluginTemplates.Write(parsed.GetRequiredValue(kind), parsed.GetRequiredValue(name), target);
            terminal.Out.WriteLine(
                $"""
                Wrote {target}. Next:
                  cd {target}
                  dotnet test
                  workbench plugins install dist
                """
            );
        });
        return command;
    }

    private static Command Install(Terminal terminal)
    {
        var source = Syntax.Argument<string>("SOURCE", "A built plugin's folder, a zip of one, or a .csx file.");
        var command = new Command(
            "install",
            "Copy a plugin into your own plugin folder. It is code, and will run with your rights."
        )
        {
            source,
        };
        command.SetAction(parsed =>
        {
            var manifest = PluginInstaller.Install(parsed.GetRequiredValue(source));
            terminal.Out.WriteLine($"Installed {manifest.Id} in {UserFolders.Plugins}");
        });
        return command;
    }

    private static Command Remove(Terminal terminal)
    {
        var id = Syntax.Argument<string>("ID", "As 'workbench plugins' lists it.");
        var command = new Command("remove", "Delete a plugin from your own plugin folder.") { id };
        command.SetAction(parsed =>
        {
            PluginInstaller.Remove(parsed.GetRequiredValue(id));
            terminal.Out.WriteLine($"Removed {parsed.GetValue(id)}");
        });
        return command;
    }
}
