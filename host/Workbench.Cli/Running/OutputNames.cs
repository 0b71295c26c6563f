namespace Workbench.Cli;

/// <summary>
/// The names of each part's files. <c>{holes}</c> in a name is that parameter's value, and <c>{row}</c> is the part's
/// number.
/// </summary>
internal static class OutputNames
{
    public static List<string[]> For(
        IReadOnlyList<string> patterns,
        IReadOnlyList<IReadOnlyList<Setting>> parts,
        bool isFamily
    )
    {
        var names = parts
            .Select(
                (values, i) =>
                    patterns
                        .Select(pattern => Fill(pattern, [new("row", Numbers.Format(i + 1)), .. values], isFamily))
                        .ToArray()
            )
            .ToList();
        return
            names
                .SelectMany(part => part)
                .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(name => name.Value > 1)
                .Key
                is { } twice
            ? throw new UsageException("USE002", $"'{twice}' would be written twice. Put {{row}} in its name.")
            : names;
    }

    private static string Fill(string pattern, IReadOnlyList<Setting> values, bool isFamily)
    {
        if (isFamily && !pattern.Contains('{'))
            pattern = $"{Path.ChangeExtension(pattern, null)}-{{row}}{Path.GetExtension(pattern)}";
        var name = values
            .Reverse()
            .Aggregate(pattern, (done, value) =>
                done.Replace($"{{{value.Key}}}", Harmless(value.Value), StringComparison.Ordinal)
            );
        return !name.Contains('{')
            ? name
            : throw new UsageException(
                "USE002",
                $"'{pattern}' names a parameter that is not given. "
                    + $"{Spelling.Suggest(name, values.Select(value => value.Key))}"
            );
    }

    // A value must not be able to lead into another folder.
    private static string Harmless(string value) =>
        string.Concat(value.Select((c, i) => char.IsLetterOrDigit(c) || c == '-' || (c == '.' && i > 0) ? c : '_'));
}
