namespace Workbench.Desktop;

/// <summary>What the window keeps from one start to the next.</summary>
internal sealed class Preferences
{
    private const int Format = 1,
        RecentKept = 8;
    private readonly string path = Path.Combine(UserFolders.Settings, "desktop.json");
    private readonly bool isNewer;

    public Preferences()
    {
        try
        {
            var settings = File.Exists(path) ? JsonSettings.Read(path, File.ReadAllText(path)) : [];
            isNewer = settings.Find(setting => setting.Key == "format")?.Number() > Format;
            Recent.AddRange(settings.Where(setting => setting.Key == "recent").Select(setting => setting.Value));
            foreach (var setting in settings.Where(setting => setting.Key is not ("format" or "recent")))
                Values[setting.Key] = setting.Value;
        }
        catch (Exception error) when (error is UsageException or IOException)
        {
            // A damaged file costs only the layout.
        }
    }

    public List<string> Recent { get; } = [];

    public Dictionary<string, string> Values { get; } = [];

    public double Number(string key, double fallback, double min, double max) =>
        Numbers.TryParse(Values.GetValueOrDefault(key), out var value) ? Math.Clamp(value, min, max) : fallback;

    public void Opened(string file)
    {
        Recent.Remove(file);
        Recent.Insert(0, file);
        if (Recent.Count > RecentKept)
            Recent.RemoveRange(RecentKept, Recent.Count - RecentKept);
    }

    public void Save()
    {
        if (isNewer)
            return;
        AtomicFile.WriteText(path, text =>
        {
            var json = new JsonLines(text);
            json.WriteStartObject();
            json.Write("format", Format);
            json.Write("recent", Recent, json.WriteValue);
            foreach (var (key, value) in Values)
                json.Write(key, value);
            json.EndLine();
        });
    }
}
