using System.Text;

namespace Workbench.Iso;

/// <summary>
/// Makes any text safe to stand in a comment: short lines of ASCII, with nothing that a controller or its sender acts
/// on.
/// </summary>
internal static class PlainText
{
    // With its brackets, a prefix and a block number, a line still fits the smallest buffer.
    private const int Width = 60;
    private const string Accented = "àáâãäåąçćčďèéêëěęìíîïĺľłñńňòóôõöőøŕřśšşťùúûüůűýÿźżžµ×–—‘’“”⌀";
    private const string Unaccented = "aaaaaaacccdeeeeeeiiiilllnnnooooooorrssstuuuuuuyyzzzux--''\"\"D";

    public static IEnumerable<string> Lines(string text)
    {
        var plain = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
            plain.Append(Spelled(rune));
        foreach (
            var line in plain
                .ToString()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            var at = 0;
            while (line.Length - at > Width)
            {
                var end = line.LastIndexOf(' ', at + Width, Width / 2) is > 0 and var blank ? blank : at + Width;
                if (line[at..end].Trim() is { Length: > 0 } part)
                    yield return part;
                at = end;
            }
            yield return line[at..].Trim();
        }
    }

    private static string Spelled(Rune rune) =>
        rune.Value switch
        {
            '\n' or '\r' or 0x85 or 0x2028 or 0x2029 => "\n",
            '(' => "[",
            ')' => "]",
            ';' => ",",
            '%' => " pct",
            '!' or '?' => ".",
            '~' => "-",
            'ß' => "ss",
            '°' => " deg",
            < ' ' or 0x7F or 0xA0 => " ",
            < 0x7F => rune.ToString(),
            _ when rune.IsBmp
                    && Accented.IndexOf(char.ToLowerInvariant((char)rune.Value), StringComparison.Ordinal)
                        is >= 0
                            and var at => (
                Rune.IsUpper(rune) ? char.ToUpperInvariant(Unaccented[at]) : Unaccented[at]
            ).ToString(),
            _ => "_",
        };
}
