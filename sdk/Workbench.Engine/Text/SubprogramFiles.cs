namespace Workbench.Engine;

/// <summary>
/// Opens the files that a program calls. A program is data, so it reaches nothing outside its own folder and the
/// profile's search path.
/// </summary>
internal sealed class SubprogramFiles(IReadOnlyList<string> searchPath) : IDisposable
{
    private const int LongestName = 1024;
    private readonly Dictionary<Request, Opened> opened = [];

    public ProgramText? Find(string name, ProgramText caller, string? mainFolder)
    {
        var request = new Request(caller.Folder, mainFolder, name);
        if (opened.TryGetValue(request, out var known))
            return known.Text;
        var text = Open(name.Replace('\\', '/'), caller, mainFolder);
        opened[request] = new(text, StampOf(text));
        return text;
    }

    /// <summary>
    /// Closes the files that have changed, and forgets those that were missing. The rest stay, since a modal call may
    /// still lead into one.
    /// </summary>
    public void CloseStale()
    {
        foreach (var (key, (text, stamp)) in opened)
            if ((stamp is null || stamp != StampOf(text)) && opened.Remove(key))
                text?.Dispose();
    }

    public void Dispose()
    {
        foreach (var (text, _) in opened.Values)
            text?.Dispose();
        opened.Clear();
    }

    private static (DateTime, long)? StampOf(ProgramText? text) =>
        text is not null && new FileInfo(Disk.RealPath(text.Name)) is { Exists: true } file
            ? (file.LastWriteTimeUtc, file.Length)
            : null;

    private ProgramText? Open(string name, ProgramText caller, string? mainFolder)
    {
        if (name.Length is 0 or > LongestName || name.Any(char.IsControl))
            return null;
        try
        {
            // A link in any part of a path could lead out of the folder.
            string[] allowed = [.. searchPath.Prepend(mainFolder).OfType<string>().Select(Disk.RealPath)];
            var leaves = false;
            foreach (var folder in allowed.Prepend(caller.Folder).OfType<string>())
            {
                var path = InAnyCase(Path.GetFullPath(name, folder));
                var file = new FileInfo(Disk.RealPath(path));
                if (!allowed.Any(root => Holds(root, file)))
                    leaves = true;
                else if (file.Exists)
                    return Open(path, file);
            }
            if (leaves)
                throw RefusalException.Fatal(
                    "FLO005",
                    $"'{name}' lies outside the program's folder. "
                        + "Move it there, or add its folder to the profile's searchPath."
                );
            return null;
        }
        catch (Exception error) when (error is UsageException or IOException or UnauthorizedAccessException)
        {
            throw RefusalException.Fatal(
                "FLO004",
                error is UsageException ? $"'{name}': {error.Message}" : $"'{name}' cannot be read. {error.Message}"
            );
        }
    }

    private static ProgramText Open(string path, FileInfo file)
    {
        var near = Path.GetRelativePath(".", path);
        var shown = near.StartsWith("..", StringComparison.Ordinal) ? path : near;
        // A named pipe has no length either, and opening one would wait for ever.
        return file.Length == 0 ? ProgramText.FromString(shown, "") : ProgramText.Open(shown);
    }

    private static bool Holds(string folder, FileInfo file) =>
        file.FullName.StartsWith(
            Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar,
            StringComparison.Ordinal
        );

    // Programs written for Windows controls spell the names of files and folders in any case.
    private static string InAnyCase(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = InAnyCase(parent);
        var name = Path.GetFileName(path);
        var entries = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            : [];
        return entries
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(entry => name.Equals(Path.GetFileName(entry), StringComparison.OrdinalIgnoreCase))
            ?? Path.Combine(folder, name);
    }

    private sealed record Request(string? Folder, string? MainFolder, string Name);

    private sealed record Opened(ProgramText? Text, (DateTime, long)? Stamp);
}
