namespace Workbench.Hosting;

/// <summary>A call of <c>Param</c>, as the script's source has it.</summary>
/// <param name="Name">Null if the script computes it.</param>
/// <param name="Kind">
/// <c>number</c>, <c>whole number</c>, <c>text</c>, or the choices with <c>|</c> between them.
/// </param>
internal sealed record ScriptParameter(
    string? Name,
    string Kind,
    string Default,
    string? Min,
    string? Max,
    string? Unit,
    string? Description
);

/// <summary>A compiled script.</summary>
internal interface IScript
{
    IReadOnlyList<ScriptParameter> Parameters { get; }

    /// <summary>
    /// What it may do beyond moving the machine, as in "writes files"; null if it can safely be run twice.
    /// </summary>
    string? SideEffect { get; }

    /// <summary>Runs it up to its end or its first fault. Returns false after a fault.</summary>
    /// <param name="output">Takes what the script prints.</param>
    bool Run(Session session, IReadOnlyList<Setting> values, TextWriter output);
}

/// <summary>
/// The C# compiler, as the pipeline sees it. It lives in Workbench.Scripting, which builds on this library and is slow
/// to load, so it is looked up by name when the first script is met. A program that runs only G-code need not carry it.
/// </summary>
internal abstract class ScriptEngine
{
    private const string Implementation = "Workbench.Scripting.RoslynEngine, Workbench.Scripting";

    public static ScriptEngine Installed => field ??= Load();

    /// <summary>Returns null if the script has errors, which are reported.</summary>
    public abstract IScript? CompileFile(string file, Action<Diagnostic> report);

    /// <summary>As <see cref="CompileFile"/>, for a text that is not on disk.</summary>
    public abstract IScript? CompileText(string file, string text, Action<Diagnostic> report);

    /// <summary>Makes a plugin of a .csx file.</summary>
    public abstract InstalledPlugin OpenPlugin(string file);

    private static ScriptEngine Load()
    {
        var type = Type.GetType(Implementation)
            ?? throw new UsageException(
                "SCR012",
                "scripts need the library Workbench.Scripting, which this program does not have. Add a reference to it."
            );
        return (ScriptEngine)Activator.CreateInstance(type)!;
    }
}
