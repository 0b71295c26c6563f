namespace Workbench.Fanuc;

/// <summary>
/// Finds programs and numbered blocks. A file may hold several programs, each with block numbers of its own.
/// </summary>
internal static class Programs
{
    /// <summary>The label of every line that starts a program.</summary>
    public const string Header = "O";

    private static readonly string[] Endings = ["", ".nc", ".cnc", ".tap", ".txt"];

    public static string Label(double number) => $"O{Numbers.Format(number)}";

    public static string Label(string name) => $"<{name.ToUpperInvariant()}>";

    public static string BlockLabel(double number) => $"N{Numbers.Format(number, 0)}";

    /// <summary>The statement of a program's first line.</summary>
    public static Code Start(string label) =>
        new(label, Statements.Group, "", "The program's number or name.", (block, _) =>
        {
            var flow = block.Flow;
            var isCalled = flow.Current?.Entry == flow.Here;
            if (!isCalled && flow.FindBefore(flow.Here, Header) is not null)
                throw RefusalException.Fatal(
                    "FAN013",
                    $"the program before this line runs on into {label}. End it with M30 or M99."
                );
        });

    /// <summary>Whether two lines belong to the same program.</summary>
    public static bool AreOne(Flow flow, Cursor a, Cursor b) =>
        flow.FindBefore(Flow.After(a), Header) == flow.FindBefore(Flow.After(b), Header);

    /// <summary>A numbered block of the program that a line is in: the next one after it, or else the first.</summary>
    public static Cursor? FindBlock(Flow flow, Cursor from, double number)
    {
        var label = BlockLabel(number);
        var next = Flow.After(from);
        if (flow.FindFrom(next, label) is { } ahead && AreOne(flow, from, ahead))
            return ahead;
        var top = flow.FindBefore(next, Header) ?? from.Text.Start;
        return flow.FindFrom(top, label) is { } behind && behind.Offset <= from.Offset ? behind : null;
    }

    public static Cursor NeedBlock(Flow flow, Cursor from, double number)
    {
        if (double.IsNaN(number))
            throw RefusalException.Fatal("FAN001", "the block's number is vacant. Set its variable.");
        return FindBlock(flow, from, number)
            ?? throw RefusalException.Fatal(
                "FAN001",
                $"this program has no block {BlockLabel(number)}. Add it, or check the number."
            );
    }

    public static Cursor? Find(Flow flow, int number) =>
        Find(flow, Label(number), [$"O{number:0000}", $"O{number}", $"O{number:00000}", $"{number:0000}"]);

    public static Cursor Need(Flow flow, int number) => Find(flow, number) ?? throw Missing($"O{number:0000}");

    public static Cursor Need(Flow flow, string name) => Find(flow, Label(name), [name]) ?? throw Missing(name);

    private static RefusalException Missing(string program) =>
        RefusalException.Fatal(
            "FAN002",
            $"the program {program} does not exist. Add it after the main program's end, "
                + "or in a file of that name beside it."
        );

    /// <summary>
    /// Looks in the running file, then in those of its callers, and then for a file with one of some names.
    /// </summary>
    private static Cursor? Find(Flow flow, string label, string[] files)
    {
        foreach (var text in CallSite.All(flow).Select(site => site.Line.Text).Prepend(flow.Here.Text))
            if (flow.Find(text, label) is [var found, ..])
                return found;
        return files
            .SelectMany(name => Endings.Select(ending => flow.FindFile(name + ending)))
            .FirstOrDefault(file => file is not null)
            ?.Start;
    }
}
