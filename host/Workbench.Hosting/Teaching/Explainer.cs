using System.Text;
using static Workbench.Hosting.Markdown;

namespace Workbench.Hosting;

/// <summary>What a dialect makes of a block.</summary>
/// <param name="Effects">What it does on a machine that has just been switched on.</param>
/// <param name="Faults">Why it cannot be read or run, and any warnings.</param>
internal sealed record Explanation(
    IReadOnlyList<WordMeaning> Words,
    IReadOnlyList<string> Effects,
    IReadOnlyList<Diagnostic> Faults
);

/// <summary>Help on codes and blocks, from the dialects' own tables.</summary>
internal sealed class Explainer(IFeatures features, MachineProfile profile, IDialect dialect)
{
    /// <summary>
    /// The name of the code that a text is, as in <c>G1</c> for <c>g01</c>; null if it is more than that.
    /// </summary>
    public static string? CodeName(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            [>= 'A' and <= 'Z'] letter => letter,
            [('G' or 'M') and var letter, .. var digits]
                when digits.All(c => char.IsAsciiDigit(c) || c == '.') && Numbers.TryParse(digits, out var number) =>
                letter + Numbers.Format(number),
            _ => null,
        };

    public CodeInfo? Code(string name)
    {
        using var session = Open(_ => { });
        return session.Interpreter.Language.Codes.FirstOrDefault(code => code.Name == name);
    }

    public Explanation Block(string text)
    {
        var faults = new List<Diagnostic>();
        var reading = new Reading();
        IReadOnlyList<WordMeaning> words = [];
        using var session = Open(faults.Add);
        var interpreter = session.Interpreter;
        void ReadWords(Machine machine)
        {
            // A reader may ask which text it is in, as it can when the block runs.
            interpreter.Flow.HereText = ProgramText.Inline("block", text);
            words = interpreter.Language.Explain(interpreter, Encoding.UTF8.GetBytes(text));
        }

        if (!interpreter.Do(new("block", 1), ReadWords))
            return new([], [], faults);
        session.Listen(reading);
        interpreter.KeepsGoing = true;
        session.Run(ProgramText.FromString("block", text));
        return new(words, [.. reading.Steps.Select(step => step.ToString())], faults);
    }

    /// <summary>The dialect's codes and options as Markdown tables.</summary>
    public string Reference()
    {
        using var session = Open(_ => { });
        var page = new StringBuilder("## Codes\n\n" + Header("Code", "Group", "Words", "Meaning", "Example"));
        foreach (var code in session.Interpreter.Language.Codes.OrderBy(Rank))
            page.Append(
                Row(
                    code.Name,
                    code.Group,
                    string.Join(' ', code.Words.Select(word => word.Word)),
                    code.Help,
                    Literal(code.Example)
                )
            );
        if (session.Interpreter.Options.Count > 0)
            page.Append("\n## Options\n\n" + Header("Option", "Default", "Meaning"));
        foreach (var option in session.Interpreter.Options)
            page.Append(Row(Literal("options." + option.Name), option.Default, option.Help));
        return page.ToString();
    }

    // G codes, M codes, then lone letters.
    private static (bool, char, double) Rank(CodeInfo code) =>
        (code.Name.Length == 1, code.Name[0], Numbers.TryParse(code.Name.AsSpan(1), out var number) ? number : 0);

    // Only the language is being explained, so the machine's zero and travel are left out.
    private Session Open(Action<Diagnostic> report) =>
        new(
            features,
            profile.For(dialect.Id).Unlimited() with
            {
                Start = default,
                Coordinates = new(),
            },
            dialect,
            report,
            plans: false
        );
}
