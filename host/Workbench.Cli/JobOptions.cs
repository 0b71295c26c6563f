namespace Workbench.Cli;

/// <summary>The options of every command that reads a program.</summary>
internal sealed class JobOptions
{
    private readonly Option<string> dialect =
        new("--dialect") { HelpName = "ID", Description = "The controller's language. Without it, the machine's own; else it is detected." };
    private readonly Option<string> machine = new("--machine") { HelpName = "NAME|FILE", Description = "A machine profile; 'workbench machines' lists them." };
    private readonly Option<string[]> settings =
        new("--set") { HelpName = "KEY=VALUE", Description = "A setting over the profile, as in tools.1.diameter=6. Repeatable." };
    private readonly Option<string[]> values = new("-p", "--param") { HelpName = "NAME=VALUE", Description = "A value for a script's parameter. Repeatable." };
    private readonly PluginOption plugins;

    /// <param name="oneDialect">False for a command that has a <c>--dialect</c> of its own.</param>
    /// <param name="scripts">False for a command that runs no file.</param>
    public JobOptions(Command command, bool oneDialect = true, bool scripts = true)
    {
        if (scripts)
            command.Add(values);
        if (oneDialect)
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

    public (string? Dialect, string? Machine, string[] Settings, string[] Folders) Given(ParseResult parsed) =>
        (parsed.GetValue(dialect), parsed.GetValue(machine), parsed.GetValue(settings) ?? [], plugins.Folders(parsed));

    public PluginCatalog Plugins(ParseResult parsed, Terminal terminal, bool reloadable = false) => plugins.Read(parsed, terminal, reloadable);

    public Job Read(ParseResult parsed, Terminal terminal) => Read(parsed, terminal, Plugins(parsed, terminal));

    public Job Read(ParseResult parsed, Terminal terminal, PluginCatalog catalog, string? chosenDialect = null) =>
        new(terminal, catalog, Machines.Load(catalog, parsed.GetValue(machine), chosenDialect ?? parsed.GetValue(dialect), parsed.GetValue(settings)))
        {
            Values = [.. (parsed.GetValue(values) ?? []).Select(Setting.Parse)],
        };
}

/// <summary><c>--plugins</c>.</summary>
internal sealed class PluginOption
{
    private readonly Option<string[]> folders =
        new("--plugins") { HelpName = "FOLDER", Description = "Another folder of plugins. Repeatable.", Recursive = true };

    public PluginOption(Command command) => command.Add(folders);

    public string[] Folders(ParseResult parsed) => parsed.GetValue(folders) ?? [];

    public PluginCatalog Read(ParseResult parsed, Terminal terminal, bool reloadable = false) =>
        new(PluginCatalog.StandardFolders(Folders(parsed)), terminal.Report, OpenScript, reloadable);

    // Not a method group, which would load the scripting library for every command.
    internal static InstalledPlugin OpenScript(string file) => ScriptPlugin.Open(file);
}
