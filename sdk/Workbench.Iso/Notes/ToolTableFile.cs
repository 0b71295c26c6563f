namespace Workbench.Iso;

/// <summary>Reads LinuxCNC's tool table, whose lines look like <c>T1 P1 Z0.511 D0.125 ;1/8 end mill</c>.</summary>
internal static class ToolTableFile
{
    public static ToolFile Read(string path)
    {
        var inches = InchesOfMachine(path);
        var tools = new List<NotedTool>();
        foreach (var (index, line) in TextEncoding.ReadAllText(path).Split('\n').Index())
        {
            if (ReadLine(line, new(path, index + 1)) is { } tool)
                tools.Add(tool with { Inches = inches, Source = Path.GetFileName(path) });
        }
        return new(Path.GetFileName(path), tools);
    }

    private static NotedTool? ReadLine(string line, SourcePlace place)
    {
        var parts = line.Split(';', 2, StringSplitOptions.TrimEntries);
        var words = new Dictionary<char, double>();
        foreach (var word in parts[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                !char.IsAsciiLetter(word[0])
                || !Numbers.TryParse(word.AsSpan(1), out var value)
                || !(Math.Abs(value) < 1e6)
                || !words.TryAdd(char.ToUpperInvariant(word[0]), value)
            )
                throw new UsageException(
                    "SET006",
                    $"'{word}' is no word of a tool table, or stands twice. Write each line as in T1 P1 Z50 D6 ;name.",
                    place
                );
        }
        if (words.Count == 0)
            return null;
        if (
            !words.TryGetValue('T', out var number)
            || number < 0
            || !double.IsInteger(number)
            || words.GetValueOrDefault('Q') is < 0 or > 9
        )
            throw new UsageException(
                "SET006",
                "this line has no tool number, or an orientation beyond 9. Write it as in T1 P1 Z50 D6 ;name.",
                place
            );

        // On a lathe, which gives each tool an orientation, D is twice the nose radius.
        var tip = (int)words.GetValueOrDefault('Q');
        double? diameter = words.TryGetValue('D', out var size) ? size : null;
        var isInsert = tip is >= 1 and <= 8;
        var tool = ToolNames.Kind(parts.ElementAtOrDefault(1) ?? "") with
        {
            Diameter = isInsert ? null : diameter,
            NoseRadius = isInsert ? Math.Abs(size) / 2 : null,
            Tip = tip,
            Offset = new(words.GetValueOrDefault('X'), words.GetValueOrDefault('Y'), words.GetValueOrDefault('Z')),
        };
        return new((int)number, tool, null);
    }

    // The table is in the machine's units, which only the machine's .ini file beside it tells. Null if there is none.
    private static bool? InchesOfMachine(string table)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(table))!;
        var name = Path.GetFileName(table);
        var answers = Directory
            .EnumerateFiles(folder, "*.ini", new EnumerationOptions())
            .Where(file => new FileInfo(file).Length is > 0 and < 1 << 20)
            .Select(File.ReadAllLines)
            .Where(lines => Path.GetFileName(ValueOf(lines, "TOOL_TABLE")) == name)
            .Select(lines => ValueOf(lines, "LINEAR_UNITS")?.ToUpperInvariant())
            .Distinct()
            .ToList();
        return answers switch
        {
            ["INCH" or "IN" or "IMPERIAL"] => true,
            ["MM" or "METRIC"] => false,
            _ => null,
        };
    }

    private static string? ValueOf(string[] lines, string key) =>
        lines
            .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .FirstOrDefault(pair => pair.Length == 2 && pair[0] == key)
            ?[1];
}
