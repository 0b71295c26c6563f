namespace Workbench.Hosting;

/// <summary>
/// What a job runs: a program, or a script if its name ends in <c>.csx</c>. It can be run many times.
/// </summary>
public sealed class JobSource
{
    private readonly Func<ProgramText> openProgram;
    private readonly Func<string>? editedScript;

    /// <param name="editedScript">Gives a script's text where that is not the file's.</param>
    internal JobSource(string name, Func<ProgramText> openProgram, Func<string>? editedScript = null)
    {
        Name = name;
        IsScript = ScriptName.Fits(name);
        this.openProgram = openProgram;
        this.editedScript = editedScript;
    }

    /// <summary>What results and diagnostics call it.</summary>
    public string Name { get; }

    internal bool IsScript { get; private init; }

    /// <summary>The opened text belongs to whoever made this source, so a job leaves it open.</summary>
    internal bool IsBorrowed { get; init; }

    /// <summary>Null until a job has compiled it without errors.</summary>
    internal IScript? Script { get; private set; }

    public static JobSource FromFile(string path) => new(path, () => ProgramText.Open(Examples.Find(path)));

    /// <param name="folder">Where the program's subprograms may be.</param>
    public static JobSource FromText(string name, string text, string? folder = null) =>
        new(name, () => ProgramText.FromString(name, text, folder), () => text);

    /// <summary>A file that is read as G-code whatever its name, since data must never be run as a script.</summary>
    internal static JobSource FromProgramFile(string path) =>
        new(path, () => ProgramText.Open(path)) { IsScript = false };

    internal T ReadProgram<T>(Func<ProgramText, T> read)
    {
        var program = openProgram();
        using var owned = IsBorrowed ? null : program;
        return read(program);
    }

    /// <summary>Returns null if the script has errors, which are reported.</summary>
    internal IScript? Compile(Action<Diagnostic> report)
    {
        // A file may have changed since the last job, and the script cache finds that out. A given text cannot have.
        if (editedScript is null)
            return Script = ScriptEngine.Installed.CompileFile(Examples.Find(Name), report);
        return Script ??= ScriptEngine.Installed.CompileText(Name, editedScript(), report);
    }
}
