using System.Text;

namespace Workbench.Scripting;

/// <summary>A family of parts as a spreadsheet saves it: a row of parameter names, then a row for each part.</summary>
internal static class ParameterTable
{
    /// <summary>Each row's values. An empty cell gives none, so the default holds.</summary>
    public static IReadOnlyList<IReadOnlyList<Setting>> Read(string file)
    {
        var text = TextEncoding.ReadAllText(file).TrimStart('\uFEFF');
        var firstLine = text.TrimStart().Split('\n', 2)[0].Trim();
        // Excel may name the separator in a line of its own.
        var namesSeparator = firstLine is ['s', 'e', 'p', '=', _];
        var separator = namesSeparator ? firstLine[^1] : ",;\t".MaxBy(mark => firstLine.Count(c => c == mark));
        var rows = Rows(text, separator, file)
            .Where(row => row.Cells.Exists(cell => cell != ""))
            .Skip(namesSeparator ? 1 : 0)
            .ToList();
        if (rows is not [var (headLine, names), _, ..])
            throw Refuse("the table needs a row of parameter names, and a row for each part.", file, 1);
        if (
            names.Where(name => name != "").CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is
            { } twice
        )
            throw Refuse($"the column '{twice}' stands twice. Keep one.", file, headLine);
        return [.. rows.Skip(1).Select(row => Values(names, row.Cells, new(file, row.Line)))];
    }

    private static List<Setting> Values(List<string> names, List<string> cells, SourcePlace place)
    {
        var values = new List<Setting>();
        foreach (var (column, cell) in cells.Index().Where(each => each.Item != ""))
        {
            if (names.ElementAtOrDefault(column) is not { Length: > 0 } name)
                throw Refuse(
                    $"'{cell}' stands in a column that has no name. "
                        + "If it is half of a number, write that with a decimal point.",
                    place.File,
                    place.Line
                );
            values.Add(new(name, cell, place));
        }

        return values;
    }

    /// <param name="text">It ends with a line's end, as all text does that is read from a file.</param>
    private static IEnumerable<(int Line, List<string> Cells)> Rows(string text, char separator, string file)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        int line = 1,
            start = 1;
        var quoted = false;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            line += c == '\n' ? 1 : 0;
            if (c == '"' && quoted && text[i + 1] == '"')
            {
                cell.Append(text[++i]);
            }
            else if (c == '"' && (quoted || string.IsNullOrWhiteSpace(cell.ToString())))
            {
                quoted = !quoted;
            }
            else if (quoted || (c != separator && c != '\n'))
            {
                cell.Append(c);
            }
            else
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
                if (c != '\n')
                    continue;
                yield return (start, cells);
                cells = [];
                start = line;
            }
        }

        if (quoted)
            throw Refuse("a quotation mark is never closed.", file, start);
    }

    private static UsageException Refuse(string message, string file, int line) =>
        new("SCR004", message, new(file, line));
}
