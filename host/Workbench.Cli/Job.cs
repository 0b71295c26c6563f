namespace Workbench.Cli;

/// <summary>Runs a file on the machine that the command line describes.</summary>
internal sealed class Job(Terminal terminal, PluginCatalog catalog, MachineProfile profile)
{
    private readonly IDialect? dialect = profile.Dialect is { } id ? catalog.Need<IDialect>("dialect", id) : null;

    public PluginCatalog Catalog => catalog;

    public MachineProfile Profile => profile;

    public Action<Diagnostic> Report { get; set; } = terminal.Report;

    /// <param name="prepare">Adds the command's listeners before the first block runs.</param>
    /// <returns>The finished session, and whether the file ran without an error.</returns>
    public (Session Session, bool Ok) Run(string file, Action<Session> prepare)
    {
        var program = terminal.OpenProgram(file);
        using var session = new Session(catalog, profile, dialect ?? Detect(program), Report);
        prepare(session);
        return (session, session.Run(program));
    }

    private IDialect Detect(ProgramText program)
    {
        var (detected, note) = DialectDetector.Detect(program, profile, catalog);
        Report(note);
        return detected;
    }
}
