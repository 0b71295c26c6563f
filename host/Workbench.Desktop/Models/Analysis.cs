using System.Runtime.InteropServices;

namespace Workbench.Desktop;

/// <summary>What was in force for some moves, as the read-outs show it.</summary>
internal sealed record Moment(Setup Setup, string Modes, string Variables);

/// <summary>A move's program line, the count of the scene's vertices at its end, and the index of its moment.</summary>
internal readonly record struct DrawnMove(int Line, int Vertices, int Moment);

/// <summary>All that one run of a document showed. It is filled on a worker thread, and then only read.</summary>
internal sealed class Analysis : IStateListener
{
    private const int MostVariableChanges = 100_000;
    private readonly List<DrawnMove> moves = [];
    private readonly List<Moment> moments = [];
    private readonly ushort[] lastModes = new ushort[32];
    private readonly Dictionary<string, string> modeNames = [];
    private (object? Globals, object? Locals) lastVariables;
    private Interpreter? interpreter;

    private Analysis(Source source, MachineProfile profile)
    {
        Source = source;
        Profile = profile;
    }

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

    public IReadOnlyList<DrawnMove> Moves => moves;

    /// <summary>Gives the same events again, without a script's being run twice.</summary>
    public Action<IEventSink, CancellationToken> Replay { get; private set; } = (_, _) => { };

    /// <param name="compares">Keeps what a comparison with another dialect needs.</param>
    public static Analysis Of(
        Source source,
        MachineProfile profile,
        IFeatures features,
        bool compares,
        CancellationToken stop
    )
    {
        var analysis = new Analysis(source, profile) { Reading = compares ? new() : null };
        try
        {
            var request = source.Request(profile, features) with { KeepsGoing = true, Report = analysis.Problems.Add };
            analysis.Run(JobPipeline.WithDialect(request), stop);
        }
        catch (UsageException error)
        {
            analysis.Problems.Add(error.Diagnostic);
        }

        stop.ThrowIfCancellationRequested();
        return analysis;
    }

    public Moment MomentOf(int move) => moments[moves[move].Moment];

    public void Accept(in MachineEvent e)
    {
        if (!e.IsMove)
            return;
        Scene.Accept(e);
        NoteMoment(e.Setup, interpreter!.Machine);
        moves.Add(new(e.Line, Scene.Vertices.Count, moments.Count - 1));
    }

    public void Attach(Interpreter running)
    {
        interpreter = running;
        Codes = running.Language.Codes;
    }

    private void Run(JobRequest request, CancellationToken stop)
    {
        using var printed = new StringWriter();
        var scriptEvents = Source.IsScript ? new Toolpath() : null;
        IEventSink?[] listeners = [this, Reading, scriptEvents];
        var first = request with
        {
            Listeners = [.. listeners.OfType<IEventSink>()],
            ProgrammedListener = new Contours(Programmed),
            Output = printed,
        };
        Profile = request.Machine;
        var result = JobPipeline.Run(first, cancellation: stop);
        interpreter = null;

        IsWhole = result.RanToEnd;
        Seconds = result.Figures!.Seconds;
        Figures = moves.Count == 0 ? [] : [.. Hosting.Figures.Rows(result)];
        Printed = printed.ToString();

        // A program is read again, which takes less memory than keeping its events would.
        var again = request with { Report = null, WantsFigures = false };
        if (scriptEvents is null)
            Replay = (sink, token) => JobPipeline.Run(again with { Listeners = [sink] }, cancellation: token);
        else
            Replay = (sink, _) => Give(scriptEvents, sink);
    }

    private static void Give(Toolpath events, IEventSink sink)
    {
        foreach (var e in events)
            sink.Accept(e);
    }

    // Most moves share the moment of the one before.
    private void NoteMoment(Setup setup, Machine machine)
    {
        var last = moments.Count > 0 ? moments[^1] : null;
        var sameModes = last is not null && machine.Modes.SequenceEqual(lastModes);
        var sameVariables = lastVariables == (machine.Globals, machine.Locals);
        if (sameModes && sameVariables && ReferenceEquals(last!.Setup, setup))
            return;
        machine.Modes.CopyTo(lastModes);
        lastVariables = (machine.Globals, machine.Locals);
        moments.Add(
            new(setup, sameModes ? last!.Modes : ModesOf(machine), sameVariables ? last!.Variables : Variables())
        );
    }

    private string Variables() =>
        moments.Count < MostVariableChanges
            ? new MacroVariables(interpreter!).ToString()
            : "(too many changes to keep)";

    private string ModesOf(Machine machine)
    {
        var key = new string(MemoryMarshal.Cast<ushort, char>(machine.Modes)) + interpreter!.Dialect.Id;
        return modeNames.TryGetValue(key, out var known)
            ? known
            : modeNames[key] = string.Join(' ', interpreter.Language.ActiveModes(machine));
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
