namespace Workbench.Sdk;

/// <summary>
/// The files that the running job has read, so that none of them can be written over. Programs, profiles, drawings and
/// tables are opened in many places, some of them deep inside a script. So the list follows the job through the async
/// context: each reader notes its file here, and <see cref="AtomicFile"/> asks before it writes.
/// </summary>
internal sealed class JobFiles : IDisposable
{
    private static readonly AsyncLocal<JobFiles?> Running = new();

    private readonly JobFiles? outer = Running.Value;
    private readonly HashSet<string> read;
    private readonly HashSet<string> written;

    private JobFiles()
    {
        read = outer?.read ?? [];
        written = outer?.written ?? [];
        Running.Value = this;
    }

    /// <summary>Starts a list, which lasts until it is disposed. A job within a job shares the outer one's.</summary>
    public static JobFiles Track() => new();

    public static void NoteRead(string path)
    {
        if (Running.Value is not { } job)
            return;
        var fullPath = Path.GetFullPath(path);
        lock (job.read)
        {
            // A file that the job made itself, and now reads back, holds nothing of the user's.
            if (!job.written.Contains(fullPath))
                job.read.Add(fullPath);
        }
    }

    public static void NoteWritten(string path)
    {
        if (Running.Value is not { } job)
            return;
        lock (job.read)
            job.written.Add(Path.GetFullPath(path));
    }

    public static void RefuseToReplace(string output)
    {
        if (Running.Value is not { } job || !File.Exists(output))
            return;
        lock (job.read)
        {
            if (job.read.Any(input => File.Exists(input) && Disk.IsSameFile(input, output)))
                throw new UsageException(
                    "USE004",
                    $"'{output}' is a source of this job, and would be lost. Choose another name."
                );
        }
    }

    public void Dispose() => Running.Value = outer;
}
