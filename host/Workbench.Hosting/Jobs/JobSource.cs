using Workbench.Iso;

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

    internal bool IsScript { get; init; }

    /// <summary>The opened text belongs to whoever made this source, so a job leaves it open.</summary>
    internal bool IsBorrowed { get; init; }

    /// <summary>Null until a job has compiled it without errors.</summary>
    internal IScript? Script { get; private set; }

    /// <summary>The CAMotics project that named this program; null if it was named directly.</summary>
    private ToolFile? Project { get; init; }

    /// <param name="path">A program, a script, or a CAMotics project that has one program.</param>
    public static JobSource FromFile(string path) =>
        IsProject(path) ? FromProject(path) : new(path, () => ProgramText.Open(Examples.Find(path)));

    /// <param name="folder">Where the program's subprograms may be.</param>
    public static JobSource FromText(string name, string text, string? folder = null) =>
        new(name, () => ProgramText.FromString(name, text, folder), () => text);

    internal static bool IsProject(string path) => ToolFile.IsProjectName(path);

    /// <summary>A file that is read as G-code whatever its name, since data must never be run as a script.</summary>
    internal static JobSource FromProgramFile(string path) =>
        new(path, () => ProgramText.Open(path)) { IsScript = false };

    internal T ReadProgram<T>(Func<ProgramText, T> read)
    {
        var program = openProgram();
        using var owned = IsBorrowed ? null : program;
        return read(program);
    }

    /// <summary>
    /// The project or the tool table that lies beside the program; null if there is none that can be read.
    /// </summary>
    internal ToolFile? FindToolFile(ProgramText program, Action<Diagnostic> report)
    {
        if (Project is not null || program.Folder is not { } folder)
            return Project;
        var project = Path.Combine(folder, Path.GetFileNameWithoutExtension(program.Name) + ToolFile.ProjectEnding);
        var table = Path.Combine(folder, "tool" + ToolFile.TableEnding);
        try
        {
            // A pipe has no length, and opening one would wait for ever.
            if (new FileInfo(project) is { Exists: true, Length: > 0 })
                return ToolFile.Read(project);
            return new FileInfo(table) is { Exists: true, Length: > 0 } ? ToolFile.Read(table) : null;
        }
        catch (UsageException error)
        {
            report(
                error.Diagnostic with
                {
                    Severity = Severity.Note,
                    Message = $"this file beside the program is not used: {error.Message}",
                }
            );
            return null;
        }
    }

    /// <summary>Returns null if the script has errors, which are reported.</summary>
    internal IScript? Compile(Action<Diagnostic> report)
    {
        // A file may have changed since the last job, and the script cache finds that out. A given text cannot have.
        if (editedScript is null)
            return Script = ScriptEngine.Installed.CompileFile(Examples.Find(Name), report);
        return Script ??= ScriptEngine.Installed.CompileText(Name, editedScript(), report);
    }

    // A project is data, so what it names is read as G-code, and only from the project's own folder.
    private static JobSource FromProject(string path)
    {
        var project = ToolFile.Read(path);
        if (
            project.Programs is not [var name]
            || name != Path.GetFileName(name)
            || name.EndsWith(".tpl", StringComparison.OrdinalIgnoreCase)
        )
            throw new UsageException(
                "SET006",
                "a project can be run only if it has one G-code file, in its own folder. "
                    + "Name a program instead, and give the project to --tools.",
                new(path, 0)
            );
        var program = Path.Combine(Path.GetDirectoryName(path) ?? "", name);
        return new(program, () => ProgramText.Open(program)) { IsScript = false, Project = project };
    }
}
