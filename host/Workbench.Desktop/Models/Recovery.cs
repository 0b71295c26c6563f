namespace Workbench.Desktop;

/// <summary>A text that was not saved, and the file that it belongs to.</summary>
internal sealed record Unsaved(Guid Id, string Path, string Text);

/// <summary>
/// Unsaved text, kept where the next start finds it. A window holds a lock on its own folder, so another takes only
/// what is orphaned.
/// </summary>
internal sealed class Recovery : IDisposable
{
    private const int Format = 1;
    private readonly string folder = Path.Combine(Root, Guid.NewGuid().ToString("N"));
    private readonly Lock writing = new();
    private FileStream? held;

    private static string Root => Path.Combine(UserFolders.Settings, "unsaved");

    /// <summary>The texts that a window left when it closed or crashed. They become this window's.</summary>
    public List<Unsaved> Adopt()
    {
        var found = new List<Unsaved>();
        foreach (
            var other in Directory.Exists(Root) ? Directory.GetDirectories(Root).Where(other => other != folder) : []
        )
        {
            try
            {
                Lock(other).Dispose();
                foreach (var file in Directory.GetFiles(other, "*.json"))
                {
                    var unsaved = Read(file);
                    found.Add(unsaved);
                    Keep(unsaved.Id, unsaved.Path, unsaved.Text);
                    File.Delete(file);
                }

                Directory.Delete(other, recursive: true);
            }
            catch (Exception error) when (error is IOException or UsageException or UnauthorizedAccessException)
            {
                // Its window is still open, or it is a newer version's. Either way it stays.
            }
        }

        return found;
    }

    /// <param name="text">Null once nothing is unsaved.</param>
    public void Keep(Guid id, string path, string? text)
    {
        var file = Path.Combine(folder, $"{id:N}.json");
        lock (writing)
        {
            if (text is null)
            {
                if (File.Exists(file))
                    File.Delete(file);
                return;
            }

            held ??= Lock(Directory.CreateDirectory(folder).FullName);
            AtomicFile.WriteText(file, writer =>
            {
                var json = new JsonLines(writer);
                json.WriteStartObject();
                json.Write("format", Format);
                json.Write("path", path);
                json.Write("text", text);
                json.EndLine();
            });
        }
    }

    public void Dispose() => held?.Dispose();

    private static Unsaved Read(string file)
    {
        var settings = JsonSettings.Read(file, File.ReadAllText(file));
        JsonSettings.TakeVersion(settings, "format", Format);
        string Value(string key) => settings.Find(setting => setting.Key == key)?.Value ?? "";
        return new(Guid.NewGuid(), Value("path"), Value("text"));
    }

    private static FileStream Lock(string folder) =>
        new(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
}
