namespace Workbench.Desktop;

/// <summary>All that one run of a document showed. It is filled on a worker thread, and then only read.</summary>
internal sealed class Analysis : IEventSink
{
    private readonly List<(int Line, int Vertices, int Moment)> moves = [];
    private readonly List<(Setup Setup, string Modes, string Variables)> moments = [];
    private readonly ushort[] lastModes = new ushort[32];
    private readonly Dictionary<string, string> modeNames = [];
    private (object? Globals, object? Locals) lastVariables;
    private Interpreter? interpreter;

    private Analysis(Source source, MachineProfile profile) => (Source, Profile) = (source, profile);

    public Source Source { get; }

    public MachineProfile Profile { get; private set; }

    public List<Diagnostic> Problems { get; } = [];

    public Scene Scene { get; } = new();

    /// <summary>The compensated contours as they were programmed.</summary>
    public Scene Programmed { get; } = new();

    public Reading? Reading { get; private init; }

    public IReadOnlyList<CodeInfo> Codes { get; private set; } = [];

    public IReadOnlyList<string[]> Figures { get; private set; } = [];

    public double Seconds { get; private set; }

    public string Printed { get; private set; } = "";

    public bool IsWhole { get; private set; }

    public IReadOnlyList<(int Line, int Vertices, int Moment)> Moves => moves;

    /// <summary>Gives the same events again, without a script's being run twice.</summary>
    public Action<IEventSink, CancellationToken> Replay { get; private set; } = (_, _) => { };

    /// <param name="compares">Keeps what a comparison with another dialect needs.</param>
    public static Analysis Of(Source source, MachineProfile profile, IFeatures features, bool compares, CancellationToken stop)
    {
        var (analysis, prints) = (new Analysis(source, profile) { Reading = compares ? new() : null }, new StringWriter());
        try
        {
            profile = analysis.Profile = source.Resolve(profile, features, analysis.Problems.Add);
            (var session, analysis.IsWhole) = source.Run(profile, features, analysis.Problems.Add, analysis.Listen, prints, stop);
            (analysis.Seconds, analysis.Figures, analysis.Printed) =
                (session.Planner.Seconds, analysis.moves.Count == 0 ? [] : [.. Hosting.Figures.Rows(session)], prints.ToString());
            analysis.Replay = !source.IsScript ? (sink, token) => source.Run(profile, features, _ => { }, again => Listen(again, sink), TextWriter.Null, token)
                : analysis.moves.Count > 0 ? (sink, _) => session.Interpreter.Replay(sink) : analysis.Replay;
        }
        catch (UsageException error)
        {
            analysis.Problems.Add(
                error.Diagnostic with { Message = error.Message.Replace("Say which with --dialect.", "Pick one in the toolbar.", StringComparison.Ordinal) });
        }

        stop.ThrowIfCancellationRequested();
        return analysis;
    }

    public (Setup Setup, string Modes, string Variables) MomentOf(int move) => moments[moves[move].Moment];

    public void Accept(in MachineEvent e)
    {
        if (!e.IsMove)
            return;
        Scene.Accept(e);
        var machine = interpreter!.Machine;
        bool newModes = moments.Count == 0 || !machine.Modes.SequenceEqual(lastModes), newVariables = lastVariables != (machine.Globals, machine.Locals);
        if (newModes || newVariables || !ReferenceEquals(moments[^1].Setup, e.Setup))
        {
            machine.Modes.CopyTo(lastModes);
            lastVariables = (machine.Globals, machine.Locals);
            moments.Add((e.Setup, newModes ? ModesOf(machine) : moments[^1].Modes, !newVariables ? moments[^1].Variables : moments.Count < 100_000
                ? new MacroVariables(interpreter).ToString() : "(too many changes to keep)"));
        }

        moves.Add((e.Line, Scene.Vertices.Count, moments.Count - 1));
    }

    private static void Listen(Session session, IEventSink sink)
    {
        session.Interpreter.KeepsGoing = true;
        session.Listen(sink);
    }

    private string ModesOf(Machine machine)
    {
        var key = new string(System.Runtime.InteropServices.MemoryMarshal.Cast<ushort, char>(machine.Modes)) + interpreter!.Dialect.Id;
        return modeNames.TryGetValue(key, out var known) ? known : modeNames[key] = string.Join(' ', interpreter.Language.ActiveModes(machine));
    }

    private void Listen(Session session)
    {
        (interpreter, Codes) = (session.Interpreter, session.Interpreter.Language.Codes);
        interpreter.Programmed = new Contours(Programmed);
        Listen(session, this);
        if (Reading is not null)
            session.Listen(Reading);
    }

    private sealed class Contours(Scene scene) : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
            if (e.Setup.Compensation.IsOn)
                scene.Accept(e);
        }
    }
}
