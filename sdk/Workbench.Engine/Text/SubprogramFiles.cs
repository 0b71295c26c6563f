namespace Workbench.Engine;

/// <summary>Opens the files that a program calls. A program is data, so it reaches nothing outside its own folder and the profile's search path.</summary>
internal sealed class SubprogramFiles(IReadOnlyList<string> searchPath) : IDisposable
{
    private readonly Dictionary<(string? Folder, string Name), ProgramText?> opened = [];

    public ProgramText? Find(string name, ProgramText caller, string? mainFolder)
    {
        if (!opened.TryGetValue((caller.Folder ?? mainFolder, name), out var text))
            opened[(caller.Folder ?? mainFolder, name)] = text = Open(name.Replace('\\', '/'), caller, mainFolder);
        return text;
    }

    public void Dispose()
    {
        foreach (var text in opened.Values)
            text?.Dispose();
        opened.Clear();
    }

    private ProgramText? Open(string name, ProgramText caller, string? mainFolder)
    {
        string[] allowed = [.. searchPath.Prepend(mainFolder).OfType<string>().Select(Real)];
        if (name.Length == 0 || name.Any(char.IsControl))
            return null;
        foreach (var folder in allowed.Prepend(caller.Folder).OfType<string>())
        {
            var path = InAnyCase(Path.GetFullPath(name, folder));
            var real = Real(path);
            if (!allowed.Any(root => real.StartsWith(Path.TrimEndingDirectorySeparator(root) + Path.DirectorySeparatorChar, StringComparison.Ordinal)))
                throw new RefusalException("FLO005", $"'{name}' lies outside the program's folder. Move it there, or add its folder to the profile's searchPath.") { IsFatal = true };
            if (!File.Exists(real))
                continue;
            try
            {
                var near = Path.GetRelativePath(".", path);
                return ProgramText.Open(near.StartsWith("..", StringComparison.Ordinal) ? path : near);
            }
            catch (UsageException error)
            {
                throw new RefusalException("FLO004", $"'{name}': {error.Message}") { IsFatal = true };
            }
        }
        return null;
    }

    // Programs written for Windows controls spell a file's name in any case.
    private static string InAnyCase(string path) => File.Exists(path) || Path.GetDirectoryName(path) is not { } folder || !Directory.Exists(folder)
        ? path
        : Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal)
            .FirstOrDefault(file => file.Equals(path, StringComparison.OrdinalIgnoreCase)) ?? path;

    // Follows links in every part of the path, since one of them could lead out of the folder.
    private static string Real(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var entry = new FileInfo(Path.Combine(Real(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : Real(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
