namespace Workbench.Sdk;

/// <summary>Writes a file whole or not at all, so that a failure never costs the old one.</summary>
public static class AtomicFile
{
    /// <summary>As UTF-8 with no mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
            write(text);
        });

    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);
        var temporary = $"{target}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (var stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error.Message.Replace(temporary, target, StringComparison.Ordinal);
            throw new UsageException("FIL002", $"the file cannot be written: {cause}", new(path, 0));
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
