namespace Workbench.Sdk;

/// <summary>
/// Writes a file whole or not at all, so that a failure never costs the old one. The new text goes into a temporary
/// file beside it, which then takes its name. It never replaces a file that the running job has read.
/// </summary>
public static class AtomicFile
{
    private static readonly HashSet<string> Unfinished = [];

    /// <summary>As UTF-8 with no mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
            write(text);
        });

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>
    /// Writes several files. None of the old ones is replaced until all of the new ones are on the disk.
    /// </summary>
    internal static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files)
    {
        foreach (var (path, _) in files)
            CheckDestination(path);
        var drafts = files.Select(file => new Draft(file.Path)).ToList();
        try
        {
            foreach (var (draft, file) in drafts.Zip(files))
                draft.Fill(file.Write);
            foreach (var draft in drafts)
                draft.Commit();
        }
        finally
        {
            foreach (var draft in drafts)
                draft.Discard();
        }
    }

    /// <summary>
    /// Refuses a name that belongs to a source of the job, or to anything but a plain file that may be written.
    /// </summary>
    internal static void CheckDestination(string path)
    {
        JobFiles.RefuseToReplace(path);
        Try(path, () =>
        {
            if (Directory.Exists(path))
                throw new IOException("It is a folder. Give a file's name.");
            var target = new FileInfo(Disk.RealPath(path));
            if (!target.Exists)
                return;
            if (IsReadOnly(target))
                throw new IOException("It is read-only. Allow writing to it, or choose another name.");
            if (target.Length == 0 && !IsPlainFile(target.FullName))
                throw new IOException("It is a pipe or a device, and not a plain file. Choose another name.");
        });
    }

    /// <summary>
    /// Deletes the temporary files of writes that are under way, for a process that is about to be ended.
    /// </summary>
    internal static void DiscardUnfinished()
    {
        lock (Unfinished)
        {
            foreach (var temporary in Unfinished.Where(File.Exists))
                File.Delete(temporary);
        }
    }

    // The superuser may write to any file, but a file that nobody may write to was still meant to be kept.
    private static bool IsReadOnly(FileInfo file) =>
        file.IsReadOnly
        || (
            !OperatingSystem.IsWindows()
            && (file.UnixFileMode & (UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite)) == 0
        );

    // .NET does not tell a file's type. Pipes and devices have no length, and only a plain file can be given one.
    private static bool IsPlainFile(string emptyFile)
    {
        using var handle = File.OpenHandle(emptyFile, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        try
        {
            RandomAccess.SetLength(handle, 0);
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException or ArgumentException)
        {
            return false;
        }
    }

    private static void Try(string path, Action step, Draft? draft = null)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = draft is null
                ? error.Message
                : error.Message.Replace(draft.Temporary, draft.Target, StringComparison.Ordinal);
            throw new UsageException("FIL002", $"the file cannot be written: {cause}", new(path, 0));
        }
    }

    /// <summary>One file on its way to the disk.</summary>
    private sealed class Draft(string path)
    {
        public string Target { get; } = Disk.RealPath(path);

        public string Temporary => field ??= $"{Target}.{Guid.NewGuid():N}.tmp";

        public void Fill(Action<Stream> write) =>
            Try(
                path,
                () =>
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Target)!);
                    lock (Unfinished)
                        Unfinished.Add(Temporary);
                    using var stream = File.Create(Temporary);
                    if (!OperatingSystem.IsWindows() && File.Exists(Target))
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(Target));
                    write(stream);
                    stream.Flush(flushToDisk: true);
                },
                this
            );

        public void Commit()
        {
            Try(path, () => File.Move(Temporary, Target, overwrite: true), this);
            JobFiles.NoteWritten(path);
        }

        public void Discard()
        {
            if (File.Exists(Temporary))
                File.Delete(Temporary);
            lock (Unfinished)
                Unfinished.Remove(Temporary);
        }
    }
}
