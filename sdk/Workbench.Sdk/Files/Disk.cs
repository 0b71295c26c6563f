namespace Workbench.Sdk;

/// <summary>What several parts need of the file system.</summary>
internal static class Disk
{
    private const int MostLinks = 40;

    /// <summary>
    /// An empty file that is deleted when it is closed, and can be opened again by its name until then.
    /// </summary>
    public static FileStream Scratch(int bufferSize = 1 << 16) =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize,
            FileOptions.DeleteOnClose
        );

    /// <summary>The full path, with the links in every part of it followed.</summary>
    public static string RealPath(string path) => RealPath(path, MostLinks);

    private static string RealPath(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var entry = new FileInfo(Path.Combine(RealPath(parent, linksLeft), Path.GetFileName(path)));
        if (entry.LinkTarget is null)
            return entry.FullName;
        return linksLeft > 0
            ? RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName, linksLeft - 1)
            : throw new IOException($"The links in '{path}' lead in a circle.");
    }
}
