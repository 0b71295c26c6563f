namespace Workbench.Sdk;

/// <summary>Cures for a mistyped name.</summary>
public static class Spelling
{
    /// <summary>A sentence that offers the nearest known name, or else lists them.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var names = known.Distinct().Order(StringComparer.Ordinal).ToList();
        if (names.Count == 0)
            return "There are none.";
        return Nearest(typed, names) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Choose from: {string.Join(", ", names)}.";
    }

    /// <summary>The known name that a typed one is a slip for; null if none is that near.</summary>
    internal static string? Nearest(string typed, IEnumerable<string> known) =>
        known.MinBy(name => Distance(typed, name)) is { } nearest
        && Distance(typed, nearest) <= Math.Min(2, nearest.Length / 2)
            ? nearest
            : null;

    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= b.Length; i++)
            {
                var swap = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(b[i - 1]) ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(swap, Math.Min(row[i], row[i - 1]) + 1);
            }
        }
        return row[^1];
    }
}
