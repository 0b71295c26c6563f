namespace Workbench.Hosting;

/// <summary>One interpreter wired to its planner, its statistics and whoever else listens. Every front end drives one of these.</summary>
public sealed class Session : IEventSink, IDisposable
{
    private IEventSink[] listeners = [];

    public Session(IFeatures features, MachineProfile profile, IDialect dialect, Action<Diagnostic> report)
    {
        Planner = new(profile);
        Interpreter = new(dialect, profile with { Dialect = dialect.Id }, features, this, report);
    }

    public Interpreter Interpreter { get; }

    public MachineProfile Profile => Interpreter.Machine.Profile;

    public Planner Planner { get; }

    public Statistics Statistics { get; } = new();

    public void Listen(IEventSink listener) => listeners = [.. listeners, listener];

    /// <summary>Runs a whole program. Returns false if any of it was refused.</summary>
    public bool Run(ProgramText program)
    {
        // After a refusal that stopped the run, what the stages still hold would only add false errors.
        if (Interpreter.Run(program) || Interpreter.KeepsGoing)
            Interpreter.Flush();
        return Interpreter.Errors == 0;
    }

    void IEventSink.Accept(in MachineEvent e)
    {
        Statistics.Accept(e);
        Planner.Accept(e);
        foreach (var listener in listeners)
            listener.Accept(e);
    }

    public void Dispose() => Interpreter.Dispose();
}
