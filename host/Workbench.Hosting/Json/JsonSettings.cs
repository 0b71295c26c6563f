using System.Globalization;
using Newtonsoft.Json;

namespace Workbench.Hosting;

/// <summary>
/// Reads a JSON object as flat settings with their lines: <c>{"tools":{"1":{"length":5}}}</c> gives
/// <c>tools.1.length=5</c>. An array repeats its key.
/// </summary>
internal static class JsonSettings
{
    public static List<Setting> Read(string file, string json)
    {
        using var reader = new JsonTextReader(new StringReader(json))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = 16,
        };
        var settings = new List<Setting>();
        var path = new List<string>();
        var keys = new HashSet<string>();
        try
        {
            while (reader.Read())
            {
                var place = new SourcePlace(file, reader.LineNumber);
                switch (reader.TokenType)
                {
                    case JsonToken.Comment:
                        break;
                    case JsonToken.StartObject:
                        path.Add("");
                        break;
                    case var _ when path.Count == 0:
                        throw Fault("it must be one JSON object, in braces.", reader.LineNumber);
                    case JsonToken.EndObject when path.Count == 1:
                        while (reader.Read()) { }
                        return settings;
                    case JsonToken.EndObject:
                        path.RemoveAt(path.Count - 1);
                        break;
                    case JsonToken.PropertyName:
                        path[^1] = (string)reader.Value!;
                        if (!keys.Add(string.Join('.', path)))
                            throw Fault($"'{string.Join('.', path)}' stands twice. Keep one.", reader.LineNumber);
                        break;
                    case JsonToken.String
                    or JsonToken.Integer
                    or JsonToken.Float
                    or JsonToken.Boolean when path[0] != "$schema":
                        settings.Add(
                            new(
                                string.Join('.', path),
                                Convert.ToString(reader.Value, CultureInfo.InvariantCulture)!,
                                place
                            )
                        );
                        break;
                }
            }
        }
        catch (JsonException error)
        {
            throw Fault(
                $"{error.Message.Split(" Path '")[0]} Mend the JSON; numbers need a decimal point, not a comma.",
                reader.LineNumber
            );
        }
        var cause = string.IsNullOrWhiteSpace(json) ? "the file is empty" : "the JSON ends before its last '}'";
        throw Fault($"{cause}. Check that it was saved whole.", reader.LineNumber);

        UsageException Fault(string message, int line) => new("SET003", message, new(file, Math.Max(1, line)));
    }

    /// <summary>
    /// Takes a file's format version out of its settings, and refuses a format that is newer than this build.
    /// </summary>
    public static void TakeVersion(List<Setting> settings, string key, int newest)
    {
        if (
            settings.Find(setting => setting.Key == key) is { } version
            && settings.Remove(version)
            && version.Whole(1) > newest
        )
            throw version.Refuse($"is newer than this Workbench reads ({newest}). Update Workbench");
    }
}
