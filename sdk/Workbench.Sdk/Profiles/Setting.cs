namespace Workbench.Sdk;

/// <summary>
/// A key and its value as the user wrote them, in a profile or on the command line. Reading it also checks it.
/// </summary>
/// <param name="Place">Where it stands in a profile; null for the command line.</param>
public sealed record Setting(string Key, string Value, SourcePlace? Place = null)
{
    private const double Largest = 1e12;

    /// <summary>Reads <c>KEY=VALUE</c>.</summary>
    public static Setting Parse(string pair) =>
        pair.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? new(key, value)
            : throw new UsageException(
                "SET001",
                $"'{pair}' is not a setting. Write KEY=VALUE, as in tools.1.diameter=6."
            );

    public double Number(double min = -Largest, double max = Largest)
    {
        if (!Numbers.TryParse(Value, out var number))
            throw Refuse("is not a number. Write it with a decimal point and no unit");
        if (number < min)
            throw Refuse($"is too small. The least is {Numbers.Format(min, 9)}");
        if (number > max)
            throw Refuse($"is too large. The most is {Numbers.Format(max, 9)}");
        return number;
    }

    /// <summary>A value above zero, and not so small that dividing by it gives no usable number.</summary>
    public double Positive() =>
        Number() > 0 ? Number(min: Negligible.Drift) : throw Refuse("is impossible. Give a value above zero");

    public int Whole(int min = 0, int max = int.MaxValue) =>
        Number(min, max) is var number && double.IsInteger(number)
            ? (int)number
            : throw Refuse("is not a whole number");

    public bool Flag() => Choice("true", "false") == "true";

    /// <summary>One of some words, in any case. Returns it as spelled here.</summary>
    public string Choice(params string[] words) =>
        words.FirstOrDefault(word => word.Equals(Value, StringComparison.OrdinalIgnoreCase))
        ?? throw Refuse($"is not one of: {string.Join(", ", words)}");

    public T Choice<T>()
        where T : struct, Enum => Enum.Parse<T>(Choice([.. Enum.GetNames<T>().Select(Spelled)]), ignoreCase: true);

    public UsageException Refuse(string fault) => new("SET002", $"{Key}={Value} {fault}.", Place);

    internal static string Spelled(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
