namespace Workbench.Hosting;

/// <summary>The pieces of the tables in generated reference pages.</summary>
internal static class Markdown
{
    public static string Header(params string[] names) => Row(names) + Row([.. names.Select(_ => "---")]);

    public static string Row(params string?[] cells) =>
        $"| {string.Join(" | ", cells.Select(cell => cell?.Replace("|", "\\|", StringComparison.Ordinal)))} |\n";

    public static string Literal(string? text) =>
        string.IsNullOrEmpty(text) ? "" : string.Join("<br>", text.Split('\n').Select(line => $"`{line}`"));
}
