namespace Workbench.Iso;

/// <summary>
/// A file that describes a job's tools: a LinuxCNC tool table, or a CAMotics project, which also has the stock.
/// </summary>
internal sealed record ToolFile(string Name, IReadOnlyList<NotedTool> Tools)
{
    public const string TableEnding = ".tbl";
    public const string ProjectEnding = ".camotics";

    /// <summary>In mm from the work zero.</summary>
    public Solid? Stock { get; init; }

    /// <summary>The programs that a project runs, as it names them.</summary>
    public IReadOnlyList<string> Programs { get; init; } = [];

    /// <summary>It was made for this very program, and so outranks the program's comments.</summary>
    public bool IsProject => IsProjectName(Name);

    public static bool IsProjectName(string path) => path.EndsWith(ProjectEnding, StringComparison.OrdinalIgnoreCase);

    public static bool Fits(string path) =>
        IsProjectName(path) || path.EndsWith(TableEnding, StringComparison.OrdinalIgnoreCase);

    public static ToolFile Read(string path) =>
        IsProjectName(path) ? CamoticsProject.Read(path) : ToolTableFile.Read(path);

    /// <summary>A project with one tool uses it for a program that loads none.</summary>
    public NotedTool? Find(int number) =>
        Tools.FirstOrDefault(tool => tool.Number == number)
        ?? (number == 0 && IsProject && Tools.Count == 1 ? Tools[0] : null);
}
