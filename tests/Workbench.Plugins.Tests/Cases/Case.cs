using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Plugins.Tests;

public sealed record Section(string[] Title, List<string> Lines)
{
    public string Kind => Title[0];

    public IEnumerable<string> Rows => Lines.Select(line => line.Trim()).Where(line => line is [not '#', ..]);

    public int? Number(string word) =>
        Array.IndexOf(Title, word) is > 0 and var at ? int.Parse(Title[at + 1], CultureInfo.InvariantCulture) : null;

    public bool Covers(int line) => !(line < Number("from") || line > Number("to"));
}

/// <summary>One case of a .cases file; the README beside it has the format.</summary>
public sealed partial record Case(string Name, List<(string Key, string Value)> Header, List<Section> Sections)
{
    public double Tolerance => double.Parse(this["tolerance"].FirstOrDefault("0.001"), CultureInfo.InvariantCulture);

    public IEnumerable<string> this[string key] => Header.Where(entry => entry.Key == key).Select(entry => entry.Value);

    public static List<Case> Read(string file)
    {
        var cases = new List<Case>();
        foreach (var line in File.ReadLines(file))
        {
            if (line.StartsWith("=== ", StringComparison.Ordinal))
                cases.Add(new($"{Path.GetFileName(Path.GetDirectoryName(file))}/{line[4..]}", [], []));
            else if (cases is not [.., var last])
                continue;
            else if (line.StartsWith("--- ", StringComparison.Ordinal))
                last.Sections.Add(new(line[4..].Split(' '), []));
            else if (last.Sections is [.., var section])
                section.Lines.Add(line);
            else if (
                line is [not '#', ..]
                && line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value]
            )
                last.Header.Add((key, value));
        }
        return cases;
    }

    /// <summary>The words of a row, such as X10 and SWEEP-90, with diameters halved.</summary>
    public Dictionary<string, double> Words(string row) =>
        Word()
            .Matches(row)
            .ToDictionary(
                word => word.Groups[1].Value,
                word =>
                    double.Parse(word.Groups[2].Value, CultureInfo.InvariantCulture)
                    * (word.Groups[1].Value is "X" or "CX" && this["x"].Any() ? 0.5 : 1)
            );

    public Target Point(string row)
    {
        var target = default(Target);
        foreach (var (name, value) in Words(row))
            if (Enum.TryParse<Axis>(name, out var axis))
                target.Set(axis, value);
        return target;
    }

    public override string ToString() => Name;

    [GeneratedRegex(@"\b([A-Z]+)([-+]?[\d.]+)")]
    private static partial Regex Word();
}
