using System.Text;

namespace Workbench.Scripting;

/// <summary>A family of parts as a spreadsheet saves it: a row of parameter names, then a row for each part.</summary>
internal static class ParameterTable
{
    /// <summary>Each row's values. An empty cell gives none, so the default holds.</summary>
    public static IReadOnlyList<IReadOnlyList<Setting>> Read(string file)
    {
        var text = TextEncoding.ReadAllText(file).TrimStart('\uFEFF');
        var first = text.TrimStart().Split('\n', 2)[0].Trim();
        // Excel may name the separator in a line of its own.
        var named = first is ['s', 'e', 'p', '=', _];
        var rows = Rows(text, named ? first[^1] : ",;\t".MaxBy(mark => first.Count(c => c == mark)), file).Where(row => row.Cells.Exists(cell => cell != ""))
            .Skip(named ? 1 : 0).ToList();
        if (rows is not [var (headLine, names), _, ..])
            throw Refuse("the table needs a row of parameter names, and a row for each part.", file, 1);
        if (names.Where(name => name != "").CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw Refuse($"the column '{twice}' stands twice. Keep one.", file, headLine);
        return [.. rows.Skip(1).Select(row => (IReadOnlyList<Setting>)
        [
            .. row.Cells.Select((cell, column) => cell == "" ? null : names.ElementAtOrDefault(column) is { Length: > 0 } name
                ? new Setting(name, cell, new(file, row.Line))
                : throw Refuse($"'{cell}' stands in a column that has no name. If it is half of a number, write that with a decimal point.", file, row.Line))
                .OfType<Setting>(),
        ])];
    }

    private static IEnumerable<(int Line, List<string> Cells)> Rows(string text, char separator, string file)
    {
        var (cells, cell, line, start, quoted) = (new List<string>(), new StringBuilder(), 1, 1, false);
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
                (cells, start) = ([], line);
            }
        }

        if (quoted)
            throw Refuse("a quotation mark is never closed.", file, start);
    }

    private static UsageException Refuse(string message, string file, int line) => new("SCR004", message, new(file, line));
}
