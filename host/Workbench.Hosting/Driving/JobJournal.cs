namespace Workbench.Hosting;

/// <summary>Where an unfinished job had got to.</summary>
/// <param name="Stamp">The file's length and date, which must not change before it is resumed.</param>
/// <param name="Line">The line that the machine was last seen on. It may have got further, never less far.</param>
/// <param name="Start">Where the job began, from G54.</param>
/// <param name="Last">Where the machine was last seen, in machine coordinates.</param>
internal sealed record Interruption(string File, string Stamp, int Line, Position Start, Position Last);

/// <summary>One machine's record of the running job, which outlives a pulled cable and a killed process.</summary>
internal sealed class JobJournal(string driver, string? port)
{
    private const int Format = 1;
    private readonly string path = Path.Combine(
        UserFolders.Settings,
        "journal",
        string.Concat($"{driver}-{port}".Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')) + ".json"
    );

    public static string StampOf(string file) =>
        new FileInfo(file) is { Exists: true } info ? $"{info.Length}/{info.LastWriteTimeUtc.Ticks}" : "";

    /// <summary>Null if the last job ran to its end.</summary>
    public Interruption? Read()
    {
        if (!File.Exists(path))
            return null;
        var settings = JsonSettings.Read(path, TextEncoding.ReadAllText(path));
        JsonSettings.TakeVersion(settings, "format", Format);
        Setting Need(string key) =>
            settings.Find(setting => setting.Key == key)
            ?? throw new UsageException(
                "DRV060",
                $"the journal has no '{key}'. Delete it, and start with --from.",
                new(path, 1)
            );
        Position Point(string name) =>
            new(
                Need($"{name}.x").Number(),
                Need($"{name}.y").Number(),
                Need($"{name}.z").Number(),
                settings.Find(setting => setting.Key == $"{name}.a")?.Number() ?? 0
            );
        return new(Need("file").Value, Need("stamp").Value, Need("line").Whole(), Point("start"), Point("last"));
    }

    public void Write(Interruption state) => AtomicFile.WriteText(path, text =>
        {
            var json = new JsonLines(text);
            json.WriteStartObject();
            json.Write("format", Format);
            json.Write("file", state.File);
            json.Write("stamp", state.Stamp);
            json.Write("line", state.Line);
            json.Write("start", state.Start);
            json.Write("last", state.Last);
            json.EndLine();
        });

    public void Clear()
    {
        if (File.Exists(path))
            File.Delete(path);
    }
}
