namespace Workbench.Testing;

/// <summary>A dialect on an ideal machine, to run programs on in a test.</summary>
public sealed record Bench(IFeatures Features, string Dialect)
{
    public MachineProfile Profile { get; init; } = new();

    /// <summary>The same bench with settings, as in <c>tools.1.diameter=6</c>.</summary>
    public Bench Set(params string[] settings) =>
        this with
        {
            Profile = Profile.With([.. settings.Select(Setting.Parse)]),
        };

    /// <summary>Runs a program as <c>check</c> does, going on after an error.</summary>
    public Outcome Run(string program) => Run(ProgramText.FromString("test.nc", program));

    public Outcome Run(ProgramText program) => Drive(interpreter => interpreter.Run(program));

    /// <summary>Makes calls on the machine, such as a cycle, as one block.</summary>
    public Outcome Do(Action<Machine> block) => Drive(interpreter => interpreter.Do(new("test", 1), block));

    /// <summary>Posts a program with proof, as <c>post</c> does. Keys under <c>post.</c> shape it.</summary>
    public Posted Post(string to, string program) =>
        Post(to, interpreter => interpreter.Run(ProgramText.FromString("test.nc", program)));

    /// <param name="drive">Is called more than once, since the proof runs the source on several machines.</param>
    public Posted Post(string to, Action<Interpreter> drive) => Posted.From(this, to, drive);

    public Outcome Drive(Action<Interpreter> drive)
    {
        var events = new Toolpath();
        var diagnostics = new List<Diagnostic>();
        using var interpreter = new Interpreter(
            Features.Need<IDialect>("dialect", Dialect),
            Profile,
            Features,
            events,
            diagnostics.Add
        )
        {
            KeepsGoing = true,
        };
        drive(interpreter);
        interpreter.Flush();
        return new(events, diagnostics, interpreter.Machine);
    }
}
