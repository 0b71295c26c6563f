using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Tests;

/// <summary>Seeded slips in a text. Set FUZZ_TIMES to run that many times the quick run's rounds.</summary>
internal sealed partial class Damage(int seed)
{
    private static readonly string[] Values =
    [
        "0",
        "-0",
        "-1",
        "1",
        "2",
        ".",
        "-",
        "",
        "0.0001",
        "0.0000001",
        "360",
        "9999",
        "99999.",
        "-999999",
        "2147483647",
        "2147483648",
        "-2147483648",
        "99999999999999999999",
        "1e9",
        "1e-300",
        "1e308",
        "NaN",
        "1,5",
        new('9', 400),
    ];

    private static readonly string[] Marks =
    [
        .. "#[]()<>=+-*/%;:,.$@^|\"'\\{} \t\n\0\u001A\u00A0\uFEFFıİř".Select(c => c.ToString()),
        "**",
        "[[[[",
        "##",
        "\r",
    ];

    public Random Random { get; } = new(seed);

    public static int Rounds(int quick) =>
        quick * int.Parse(Environment.GetEnvironmentVariable("FUZZ_TIMES") ?? "1", CultureInfo.InvariantCulture);

    public T Pick<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    /// <param name="others">Texts of the same kind, whose pieces may land in this one.</param>
    public string To(string text, IReadOnlyList<string> others)
    {
        for (var left = Random.Next(1, 4); left > 0; left--)
            text = Once(text, Pick(others));
        return text;
    }

    private string Once(string text, string other)
    {
        var at = Random.Next(text.Length + 1);
        return Random.Next(10) switch
        {
            < 4 => Swap(Number(), _ => Pick(Values)),
            4 => text.Insert(at, Pick(Marks)),
            5 => text.Remove(at, Math.Min(text.Length - at, Random.Next(1, 5))),
            6 => Swap(Word(), old => Random.Next(2) == 0 ? "" : $"{old} {(char)('A' + Random.Next(26))}{Pick(Values)}"),
            7 => Swap(Word(), old => $"{(Random.Next(2) == 0 ? old : "")} {Any(Word(), other)?.Value}"),
            8 => Swap(Line(), old => Pick(["", $"{old}\n{old}", $"{old}\n{Any(Line(), other)?.Value}"])),
            _ => Random.Next(3) == 0 ? text[..at] : Swap(Line(), old => $"{other}\n{old}"),
        };

        string Swap(Regex kind, Func<string, string> change) =>
            Any(kind, text) is { } found
                ? text[..found.Index] + change(found.Value) + text[(found.Index + found.Length)..]
                : text;
    }

    private Match? Any(Regex kind, string text) =>
        kind.Matches(text) is { Count: > 0 } all ? all[Random.Next(all.Count)] : null;

    [GeneratedRegex(@"-?[0-9]+\.?[0-9]*")]
    private static partial Regex Number();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex(".+")]
    private static partial Regex Line();
}
