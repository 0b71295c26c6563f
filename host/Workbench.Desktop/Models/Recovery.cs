namespace Workbench.Desktop;

/// <summary>Unsaved text, kept where the next start finds it. A window holds a lock on its own folder, so another takes only what is orphaned.</summary>
internal sealed class Recovery : IDisposable
{
    private const int Format = 1;
    private readonly string folder = Path.Combine(Root, Guid.NewGuid().ToString("N"));
    private readonly Lock writing = new();
    private FileStream? held;

    private static string Root => Path.Combine(UserFolders.Settings, "unsaved");

    /// <summary>The texts that a window left when it closed or crashed, each with the file that it belongs to. They become this window's.</summary>
    public List<(Guid Id, string Path, string Text)> Adopt()
    {
        var found = new List<(Guid, string, string)>();
        foreach (var other in Directory.Exists(Root) ? Directory.GetDirectories(Root).Where(other => other != folder) : [])
        {
            try
            {
                Lock(other).Dispose();
                foreach (var file in Directory.GetFiles(other, "*.json"))
                {
                    var settings = JsonSettings.Read(file, File.ReadAllText(file));
                    JsonSettings.TakeVersion(settings, "format", Format);
                    found.Add((Guid.NewGuid(), settings.Find(setting => setting.Key == "path")?.Value ?? "",
                        settings.Find(setting => setting.Key == "text")?.Value ?? ""));
                    Keep(found[^1].Item1, found[^1].Item2, found[^1].Item3);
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
            if (text is null && File.Exists(file))
                File.Delete(file);
            if (text is null)
                return;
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

    private static FileStream Lock(string folder) => new(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
}
