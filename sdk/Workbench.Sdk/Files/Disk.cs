using Microsoft.Win32.SafeHandles;

namespace Workbench.Sdk;

/// <summary>What several parts need of the file system.</summary>
internal static class Disk
{
    private const int MostLinks = 40;

    /// <summary>An empty file that has no name, so that nothing is left of it however the process ends.</summary>
    public static FileStream Scratch(int bufferSize = 1 << 16)
    {
        var name = Path.GetTempFileName();
        // Windows deletes such a file itself when its last handle goes. Elsewhere a file can live on without its name.
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(
            name,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize,
            options
        );
        if (!OperatingSystem.IsWindows())
            File.Delete(name);
        return file;
    }

    /// <summary>A stream that reads an open file from its start, and keeps a position of its own.</summary>
    public static FileStream SecondReader(FileStream file) =>
        new(
            new SafeFileHandle(file.SafeFileHandle.DangerousGetHandle(), ownsHandle: false),
            FileAccess.Read,
            bufferSize: 0
        )
        {
            Position = 0,
        };

    /// <summary>Whether two names lead to one file. They may differ in case and still do so.</summary>
    public static bool IsSameFile(string one, string other)
    {
        var first = RealPath(one);
        var second = RealPath(other);
        return first.Equals(second, StringComparison.OrdinalIgnoreCase)
            && File.GetLastWriteTimeUtc(first) == File.GetLastWriteTimeUtc(second);
    }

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
