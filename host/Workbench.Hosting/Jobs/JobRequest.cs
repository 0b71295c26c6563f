using Workbench.Iso;
using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>What to run, on which machine, and which results are wanted. What is not asked for costs nothing.</summary>
/// <param name="Plugins">Where the dialects and cycles come from; usually a <see cref="PluginCatalog"/>.</param>
public sealed record JobRequest(JobSource Source, IFeatures Plugins)
{
    /// <summary>The ideal machine by default. If it names no dialect, the program's dialect is detected.</summary>
    public MachineProfile Machine { get; init; } = new();

    /// <summary>Values for a script's parameters.</summary>
    public IReadOnlyList<Setting> Parameters { get; init; } = [];

    /// <summary>
    /// Goes on after a refused block, to report every error. The path after one is not the program's.
    /// </summary>
    public bool KeepsGoing { get; init; }

    /// <summary>Plans the motion, for <see cref="JobResult.Figures"/>. It is on by default.</summary>
    public bool WantsFigures { get; init; } = true;

    /// <summary>Cuts the stock, for <see cref="JobResult.Stock"/>, if the program runs without an error.</summary>
    public StockOptions? Simulation { get; init; }

    /// <summary>Writes the job for a controller, with proof, if it has neither an error nor a crash.</summary>
    public PostRequest? Post { get; init; }

    /// <summary>Each is given every event as it is made.</summary>
    public IReadOnlyList<IEventSink> Listeners { get; init; } = [];

    /// <summary>Is given each diagnostic as it is found. The result lists them too.</summary>
    public Action<Diagnostic>? Report { get; init; }

    /// <summary>Takes what a script prints.</summary>
    public TextWriter Output { get; init; } = TextWriter.Null;

    /// <summary>
    /// The files that the caller will write from the result. If one of them could not be written, that is found before
    /// the job writes any file of its own.
    /// </summary>
    internal IReadOnlyList<string> LaterFiles { get; init; } = [];

    /// <summary>The moves are only wanted as data for another job, which will judge them when it runs them.</summary>
    internal bool IsOnlyRead { get; init; }

    /// <summary>The machine that runs the job as it is read.</summary>
    internal Drive? Drive { get; init; }

    /// <summary>The state of a live interpreter to go on from, in place of the machine's own start.</summary>
    internal Snapshot? StartingState { get; init; }

    /// <summary>Is given the events as they were programmed, ahead of corners and radius compensation.</summary>
    internal IEventSink? ProgrammedListener { get; init; }

    /// <summary>A script is compiled but not run, since opening a file must run nothing.</summary>
    internal bool OnlyCompiles { get; init; }

    /// <summary>
    /// Values for parameters that the script no longer has are dropped, as an editor wants, and not refused.
    /// </summary>
    internal bool DropsStaleParameters { get; init; }

    /// <summary>The machine's dialect was filled in by detection, and is still only a guess.</summary>
    internal bool IsDialectDetected { get; init; }

    /// <summary>What the user names a dialect with, for the messages of detection.</summary>
    internal string DialectChooser { get; init; } = "--dialect";
}

/// <summary>The controller to write for, and where the proven program goes.</summary>
public sealed record PostRequest(PostTarget Target)
{
    /// <summary>
    /// Each is written whole or not at all. With a file for each tool, the names get a number and the tool.
    /// </summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Takes the program's text, once the proof holds.</summary>
    public TextWriter? Text { get; init; }
}

/// <summary>A listener that also reads the interpreter's modes and variables as each event passes.</summary>
internal interface IStateListener : IEventSink
{
    /// <summary>Is called before the first block runs.</summary>
    void Attach(Interpreter interpreter);
}
