using System.Text;

namespace Workbench.Scripting;

/// <param name="Line">Where the row starts. A quoted cell may run over several lines.</param>
internal sealed record CsvRow(int Line, IReadOnlyList<string> Cells);

/// <summary>Splits a text into rows and cells, with quotes as spreadsheets write them.</summary>
internal static class Csv
{
    /// <summary>The rows that are not empty.</summary>
    /// <param name="text">It ends with a line's end, as all text does that is read from a file.</param>
    /// <param name="unclosed">The line of a row whose quotation mark is never closed; null if there is none.</param>
    public static List<CsvRow> Rows(string text, char separator, out int? unclosed)
    {
        var rows = new List<CsvRow>();
        var cells = new List<string>();
        var cell = new StringBuilder();
        var line = 1;
        var start = 1;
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
                if (cells.Exists(each => each != ""))
                    rows.Add(new(start, cells));
                cells = [];
                start = line;
            }
        }
        unclosed = quoted ? start : null;
        return rows;
    }
}
