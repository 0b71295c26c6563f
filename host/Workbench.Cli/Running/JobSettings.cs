namespace Workbench.Cli;

/// <summary>
/// The plugins, the machine and the script's values that the command line gives. It makes a request for each file.
/// </summary>
internal sealed record JobSettings
{
    private readonly Terminal terminal;

    public JobSettings(Terminal terminal, PluginCatalog catalog, MachineProfile profile)
    {
        this.terminal = terminal;
        Catalog = catalog;
        Profile = profile;

        // A mistyped dialect is refused at once, also by a command that runs no file.
        if (profile.Dialect is { } id)
            catalog.Need<IDialect>("dialect", id);
    }

    public PluginCatalog Catalog { get; }

    public MachineProfile Profile { get; }

    /// <summary>For a script's parameters.</summary>
    public IReadOnlyList<Setting> Values { get; init; } = [];

    /// <summary>What a script prints goes to standard error, so that it cannot get into a command's results.</summary>
    public JobRequest Request(string file) =>
        new(terminal.SourceOf(file), Catalog)
        {
            Machine = Profile,
            Parameters = Values,
            Report = terminal.Report,
            Output = terminal.Error,
        };
}
