namespace Workbench.Cli;

/// <summary>The options of every command that reads a program.</summary>
internal sealed class JobOptions
{
    private readonly Option<string> dialect = Syntax.Option<string>(
        "--dialect",
        "ID",
        "The controller's language. Without it, the machine's own; else it is detected."
    );
    private readonly Option<string> machine = Syntax.Option<string>(
        "--machine",
        "NAME|FILE",
        "A machine profile; 'workbench machines' lists them."
    );
    private readonly Option<string> tools = Syntax.Option<string>(
        "--tools",
        "FILE",
        "The tools, from a LinuxCNC tool table (.tbl) or a CAMotics project."
    );

    private readonly Option<string[]> settings = Syntax.Option<string[]>(
        "--set",
        "KEY=VALUE",
        "A setting over the profile, as in tools.1.diameter=6. Repeatable."
    );
    private readonly Option<string[]> values = new("-p", "--param")
    {
        HelpName = "NAME=VALUE",
        Description = "A value for a script's parameter. Repeatable.",
    };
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
        command.Add(tools);
        command.Add(settings);
        plugins = new(command);
    }

    public (string? Dialect, string? Machine, string[] Settings, string[] Folders) Given(ParseResult parsed) =>
        (parsed.GetValue(dialect), parsed.GetValue(machine), Settings(parsed), plugins.Folders(parsed));

    public PluginCatalog Plugins(ParseResult parsed, Terminal terminal, bool reloadable = false) =>
        plugins.Read(parsed, terminal, reloadable);

    public JobSettings Read(ParseResult parsed, Terminal terminal) => Read(parsed, terminal, Plugins(parsed, terminal));

    public JobSettings Read(
        ParseResult parsed,
        Terminal terminal,
        PluginCatalog catalog,
        string? chosenDialect = null
    ) =>
        new(
            terminal,
            catalog,
            Machines.Load(
                catalog,
                parsed.GetValue(machine),
                chosenDialect ?? parsed.GetValue(dialect),
                Settings(parsed)
            )
        )
        {
            Values = [.. (parsed.GetValue(values) ?? []).Select(Setting.Parse)],
        };

    private string[] Settings(ParseResult parsed)
    {
        var given = parsed.GetValue(settings) ?? [];
        return parsed.GetValue(tools) is { } file ? [$"{ToolFileSettings.Key}={file}", .. given] : given;
    }
}
