using System.Text;
using Microsoft.CodeAnalysis;

namespace Workbench.Scripting;

/// <summary>
/// Reads the files that <c>#load</c> names, in whichever encoding they have, and remembers them for the cache.
/// </summary>
internal sealed class LoadResolver(bool marks) : SourceFileResolver([], Environment.CurrentDirectory)
{
    public Dictionary<string, string> Loaded { get; } = [];

    /// <summary>A path as diagnostics show it: from the current folder, if it is under it.</summary>
    public static string Shown(string path) =>
        Path.GetRelativePath(".", path) is var near && !near.StartsWith("..", StringComparison.Ordinal)
            ? near
            : Path.GetFullPath(path);

    public override Stream OpenRead(string resolvedPath)
    {
        var text = Loaded[resolvedPath] = TextEncoding.ReadAllText(resolvedPath);
        return new MemoryStream(Encoding.UTF8.GetBytes(marks ? LineMarks.Add(text, Shown(resolvedPath)) : text));
    }
}
