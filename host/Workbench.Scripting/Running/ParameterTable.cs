namespace Workbench.Scripting;

/// <summary>One part of a family.</summary>
/// <param name="Values">For the script's parameters. An empty cell gives none, so the default holds.</param>
/// <param name="Notes">The cells of the other columns, which can still go into a file's name.</param>
internal sealed record TableRow(IReadOnlyList<Setting> Values, IReadOnlyList<Setting> Notes);

/// <summary>
/// A family of parts as a spreadsheet saves it: perhaps a title, a row of parameter names, and then a row for each
/// part.
/// </summary>
internal sealed class ParameterTable(string file, IReadOnlyList<ScriptParameter> parameters)
{
    private const string Separators = ",;\t";

    public IReadOnlyList<TableRow> Read(Action<Diagnostic> report)
    {
        var (separator, rows) = Split(TextEncoding.ReadAllText(file).TrimStart('\uFEFF'));
        if (rows is not [var header, _, ..])
            throw Refuse("the table needs a row of parameter names, and a row for each part.", 1);
        var columns = header.Cells.Select(title => new Column(title, ParameterOf(title))).ToList();
        var names = columns.Where(column => column.Title != "").Select(column => column.Name);
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
            throw Refuse($"the column '{twice}' stands twice. Keep one.", header.Line);
        foreach (var (index, column) in columns.Index().Where(each => each.Item.Title != "" && !Gives(each.Item)))
        {
            var cells = rows.Skip(1).Select(row => row.Cells.ElementAtOrDefault(index) ?? "");
            var holdsNumbers = cells.Any(cell => cell.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..]);
            report(PassOver(column.Title, header.Line, holdsNumbers, isAlone: !columns.Exists(Gives)));
        }
        return [.. rows.Skip(1).Select(row => Part(columns, row, separator))];
    }

    private static bool IsNumber(ScriptParameter? parameter) => parameter?.Kind is "number" or "whole number";

    // If the script computes a name, any column may be meant for it, and the run itself refuses those that were not.
    private bool Gives(Column column) =>
        column.Parameter is not null || parameters.Any(parameter => parameter.Name is null);

    /// <summary>
    /// A title may differ from the name in its case and its spaces, and may add the parameter's own unit.
    /// </summary>
    private ScriptParameter? ParameterOf(string title)
    {
        static string Bare(string? text) => string.Concat((text ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
        bool Fits(ScriptParameter parameter) =>
            parameter.Name is { } name
            && title != ""
            && (Bare(title) == Bare(name) || Bare(title) == Bare(name + parameter.Unit));
        return parameters.FirstOrDefault(parameter => parameter.Name == title) ?? parameters.FirstOrDefault(Fits);
    }

    /// <summary>
    /// Finds the separator and the row of names together: they are those that name the most parameters.
    /// </summary>
    private (char Separator, List<CsvRow> Rows) Split(string text)
    {
        // Excel may name the separator in a line of its own.
        var firstLine = text.TrimStart().Split('\n', 2)[0].TrimEnd(' ');
        var isNamed = firstLine is ['s', 'e', 'p', '=', _];
        int Names(CsvRow row) => row.Cells.Count(cell => ParameterOf(cell) is not null);
        (int Names, int Cells) Fit(char mark)
        {
            var header = Csv.Rows(text, mark, out _).MaxBy(Names);
            return header is null ? (0, 0) : (Names(header), header.Cells.Count);
        }

        var separator = isNamed ? firstLine[^1] : Separators.MaxBy(Fit);
        var rows = Csv.Rows(text, separator, out var unclosed).Skip(isNamed ? 1 : 0).ToList();
        if (unclosed is { } line)
            throw Refuse("a quotation mark is never closed.", line);
        var names = rows.MaxBy(Names);
        return (separator, [.. rows.SkipWhile(row => !ReferenceEquals(row, names))]);
    }

    // A mistyped name must not pass for a column of notes: every part would silently get the default.
    private Diagnostic PassOver(string title, int line, bool holdsNumbers, bool isAlone)
    {
        var names = parameters.Select(parameter => parameter.Name).OfType<string>().ToList();
        var firstWord = string.Concat(title.TakeWhile(char.IsLetterOrDigit));
        // "Notes" is near to "holes", but a column of words cannot be meant for a number.
        var fitting = parameters.Where(parameter => holdsNumbers || !IsNumber(parameter));
        var looksMistyped =
            Spelling.Nearest(title, fitting.Select(parameter => parameter.Name).OfType<string>()) is not null
            || (title.Any(c => c is '(' or '[') && ParameterOf(firstWord) is not null);
        if (isAlone || looksMistyped)
            throw new UsageException(
                "SCR002",
                $"the script has no parameter '{title}'. {Spelling.Suggest(title, names)}",
                new(file, line)
            );
        return new(
            Severity.Note,
            "SCR013",
            $"the column '{title}' is no parameter of the script, so it is taken for notes. "
                + $"The parameters are: {string.Join(", ", names)}.",
            new(file, line)
        );
    }

    private TableRow Part(List<Column> columns, CsvRow row, char separator)
    {
        var values = new List<Setting>();
        var notes = new List<Setting>();
        var place = new SourcePlace(file, row.Line);
        foreach (var (index, cell) in row.Cells.Index().Where(each => each.Item != ""))
        {
            var column = columns.ElementAtOrDefault(index);
            if (column is { Title: not "" } && Gives(column))
                values.Add(
                    new(column.Name, IsNumber(column.Parameter) ? WithPoint(cell, separator, row.Line) : cell, place)
                );
            else if (column is { Title: not "" })
                notes.Add(new(column.Title, cell, place));
            else if (column is null || char.IsAsciiDigit(cell[0]))
                throw Refuse(
                    $"'{cell}' stands in a column that has no name. "
                        + "If it is half of a number, write that with a decimal point.",
                    row.Line
                );
        }
        return new(values, notes);
    }

    // A spreadsheet separates with semicolons where its numbers have decimal commas. Elsewhere 1,500 may be fifteen
    // hundred.
    private string WithPoint(string number, char separator, int line)
    {
        if (number.Split(',') is not [var whole, var fraction] || number.Contains('.'))
            return number;
        if (separator != ';' && fraction.Length == 3 && whole.TrimStart('-') != "0")
            throw Refuse(
                $"the comma in '{number}' may mark decimals or thousands. "
                    + "Write the number with a point, or with no mark.",
                line
            );
        return $"{whole}.{fraction}";
    }

    private UsageException Refuse(string message, int line) => new("SCR004", message, new(file, line));

    private sealed record Column(string Title, ScriptParameter? Parameter)
    {
        public string Name => Parameter?.Name ?? Title;
    }
}
