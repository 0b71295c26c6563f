namespace Workbench.Hosting;

internal static class HeightMapFile
{
    private const int Format = 1;

    public static void Save(string file, HeightMap map) => AtomicFile.WriteText(file, text =>
        {
            var json = new JsonLines(text);
            json.WriteStartObject();
            json.Write("format", Format);
            json.Write<double>("from", [map.From.X, map.From.Y], json.WriteValue);
            json.Write<double>("to", [map.To.X, map.To.Y], json.WriteValue);
            json.Write("columns", map.Columns);
            json.Write("heights", map.Heights, height => json.WriteRawValue(Numbers.Format(height)));
            json.EndLine();
        });

    public static HeightMap Load(string file)
    {
        var settings = JsonSettings.Read(file, TextEncoding.ReadAllText(file));
        JsonSettings.TakeVersion(settings, "format", Format);
        double[] All(string key) =>
            [.. settings.Where(setting => setting.Key == key).Select(setting => setting.Number(-1e6, 1e6))];
        try
        {
            return (All("from"), All("to"), All("columns")) is ([var x0, var y0], [var x1, var y1], [var columns])
                ? new((x0, y0), (x1, y1), (int)columns, All("heights"))
                : throw new RefusalException("MAP001", "a height map needs from, to, columns and heights.");
        }
        catch (RefusalException refusal)
        {
            throw new UsageException(refusal.Code, refusal.Message, new(file, 1));
        }
    }
}
