namespace Workbench.Plugins.Tests.BadInput;

/// <summary>Programs in every installed dialect: its cases, and the example of each of its codes.</summary>
internal static class Samples
{
    public static IEnumerable<string> Dialects => Installed.Plugins.Ids<IDialect>();

    public static IReadOnlyList<CodeInfo> Codes(string dialect)
    {
        IReadOnlyList<CodeInfo> codes = [];
        Installed.Bench(dialect).Drive(interpreter => codes = interpreter.Language.Codes);
        return codes;
    }

    public static List<(Bench Bench, string Text)> Of(string dialect) =>
        [
            .. CaseTests
                .All.Where(it => it["dialect"].Single() == dialect)
                .SelectMany(it =>
                    it.Sections.Where(section => section.Kind == "program")
                        .Select(section =>
                            (
                                Installed.Bench(dialect, [.. it["set"]]),
                                string.Join('\n', section.Lines).TrimEnd('\n') + "\n"
                            )
                        )
                ),
            .. Codes(dialect)
                .Select(code =>
                    (
                        Installed.Bench(dialect, "tools.1.diameter=4"),
                        $"N1 S500 M3\nN2 G1 X2. Z2. F100.\n{code.Example ?? code.Name}\nN8 G1 X30. Z-4.\nN9 M30\n"
                    )
                ),
        ];
}
