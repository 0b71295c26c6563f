using System.Text.RegularExpressions;

namespace Workbench.Pal;

/// <summary>One line of the set-up sheet: a keyword, and after its colon a quoted name and numbers.</summary>
internal sealed partial class SheetRow
{
    private readonly Dictionary<string, double> numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Machine machine;

    public SheetRow(string text, Machine machine)
    {
        this.machine = machine;
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        Title = parts[0];
        Key = Title.ToUpperInvariant().Replace("Ü", "UE").Replace("Ä", "AE");
        Rest = parts.ElementAtOrDefault(1);
        // The sheet is a German comment, so a comma between digits is a decimal mark.
        foreach (Match word in Number().Matches(Quoted().Replace(Rest ?? "", " ")))
            if (Numbers.TryParse(word.Groups[2].Value.Replace(',', '.'), out var value))
                numbers.TryAdd(word.Groups[1].Value, value);
    }

    /// <summary>The keyword as it is written.</summary>
    public string Title { get; }

    /// <summary>The keyword in capitals, with its umlauts spelled out.</summary>
    public string Key { get; }

    /// <summary>What follows the colon; null if there is none.</summary>
    public string? Rest { get; }

    public string? Name => Quoted().Match(Rest ?? "") is { Success: true } name ? name.Groups[1].Value.Trim() : null;

    public bool SaysEmpty => string.Equals(Name ?? Rest, "leer", StringComparison.OrdinalIgnoreCase);

    /// <summary>The number of an address; 0 if the row has none.</summary>
    public double this[string address] => numbers.GetValueOrDefault(address);

    public bool Has(string address) => numbers.ContainsKey(address);

    /// <summary>The numbers of three addresses, such as <c>XP YP ZP</c>.</summary>
    public Position Three(string x, string y, string z) => new(this[x], this[y], this[z]);

    public void Warn(string message) => machine.Warn("PAL021", message);

    [GeneratedRegex(@"([A-Za-z]+)([-+]?[\d.]+(?:,\d+)?)")]
    private static partial Regex Number();

    [GeneratedRegex("[\"“”„]([^\"“”„]*)[\"“”„]")]
    private static partial Regex Quoted();
}
