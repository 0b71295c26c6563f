namespace Workbench.Cli;

/// <summary>The options of every command that reads a program.</summary>
internal sealed class JobOptions
{
    private readonly Option<string> dialect = new("--dialect") { HelpName = "ID", Description = "The controller's language. Without it, the machine's own; else it is detected." };
    private readonly Option<string> machine = new("--machine") { HelpName = "NAME|FILE", Description = "A machine profile; 'workbench machines' lists them." };
    private readonly Option<string[]> settings = new("--set") { HelpName = "KEY=VALUE", Description = "A setting over the profile, as in tools.1.diameter=6. Repeatable." };
    private readonly PluginOption plugins;

    public JobOptions(Command command)
    {
        command.Add(dialect);
        command.Add(machine);
        command.Add(settings);
        plugins = new(command);
    }

    public static Argument<string> File() => NotAnOption(new Argument<string>("FILE") { Description = "A program, a .csx script, or - for standard input." });

    /// <summary>Without this, a mistyped option would be taken for a file's name.</summary>
    public static Argument<T> NotAnOption<T>(Argument<T> argument)
    {
        argument.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } token)
                result.AddError($"There is no option '{token.Value}'.");
        });
        return argument;
    }

    public Job Read(ParseResult parsed, Terminal terminal)
    {
        var catalog = plugins.Read(parsed, terminal);
        var profile = Machines.Load(catalog, parsed.GetValue(machine), parsed.GetValue(dialect), parsed.GetValue(settings));
        return new(terminal, catalog, profile);
    }
}

/// <summary><c>--plugins</c>.</summary>
internal sealed class PluginOption
{
    private readonly Option<string[]> folders = new("--plugins") { HelpName = "FOLDER", Description = "Another folder of plugins. Repeatable.", Recursive = true };

    public PluginOption(Command command) => command.Add(folders);

    public PluginCatalog Read(ParseResult parsed, Terminal terminal) => PluginCatalog.Standard(parsed.GetValue(folders) ?? [], terminal.Report);
}
