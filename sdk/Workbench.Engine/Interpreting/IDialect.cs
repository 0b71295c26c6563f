namespace Workbench.Engine;

/// <summary>A controller's language. Most are made with the Workbench.Iso kit.</summary>
[FeatureKind("dialects")]
public interface IDialect : IFeature
{
    /// <summary>Builds the language for one machine, reading its options.</summary>
    ILanguage Open(MachineProfile profile, DialectOptions options, IFeatures features);

    /// <summary>
    /// What in a program's opening lines marks it as this dialect, as in "it has $H"; null if nothing does.
    /// </summary>
    string? Recognise(string opening);

    /// <summary>
    /// It reads plain programs in a way of its own, as a lathe reads X, so without a sign it gives way to others that
    /// fit as well.
    /// </summary>
    bool NeedsSign => false;
}

/// <summary>
/// A dialect built for one machine. All that a program changes lives in the <see cref="Machine"/>, so that a block can
/// be undone.
/// </summary>
public interface ILanguage
{
    /// <summary>The codes that it knows, for help and reference pages.</summary>
    IReadOnlyList<CodeInfo> Codes { get; }

    /// <summary>Sets the modes that the controller has when it is switched on.</summary>
    void Start(Interpreter interpreter);

    /// <summary>
    /// Takes over from another language, just after <see cref="Start"/>: it shows the modes that go with the work zero,
    /// the tool length, the spindle and the outputs of a setup. It refuses a setup that it cannot hold.
    /// </summary>
    void Adopt(Interpreter interpreter, Setup setup) { }

    /// <summary>
    /// Reads and carries out one line. It may be called again from within, by a cycle that runs other blocks.
    /// </summary>
    void Run(Interpreter interpreter, ReadOnlyMemory<byte> line);

    /// <summary>A file has ended with no end code or return.</summary>
    void EndOfText(Interpreter interpreter);

    /// <summary>Adds the names that a jump or call can reach this line by.</summary>
    void Labels(ReadOnlySpan<byte> line, ICollection<string> labels);

    /// <summary>The active code of each modal group, as the controller would show them.</summary>
    IEnumerable<string> ActiveModes(Machine machine);

    /// <summary>Makes these codes the active ones of their groups, without running them.</summary>
    void SetModes(Machine machine, IEnumerable<string> modes);

    /// <summary>Reads a line without carrying it out, and says what each word is for.</summary>
    IReadOnlyList<WordMeaning> Explain(Interpreter interpreter, ReadOnlyMemory<byte> line);

    /// <summary>Whether a macro variable belongs to the running call, and not to all.</summary>
    bool IsLocal(Variable variable);

    /// <summary>The real controller's name for a refusal, by its code; null if it has none.</summary>
    string? Alarm(string code);

    /// <summary>New instances of the stages that this language puts ahead of the engine's own.</summary>
    IEnumerable<PathStage> Stages();
}

/// <summary>One row of a dialect's table, without its handler.</summary>
public sealed record CodeInfo(
    string Name,
    string Group,
    IReadOnlyList<WordMeaning> Words,
    string Help,
    string? Example
);

/// <summary>A word or an address, and what it is for; null if only its code's help says.</summary>
public sealed record WordMeaning(string Word, string? Meaning);
