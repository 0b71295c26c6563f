using System.Globalization;

namespace Workbench.Scripting;

/// <summary>The values that the user gave a script. Reading one checks it.</summary>
internal sealed class Parameters(IReadOnlyList<Setting> given)
{
    public HashSet<string> Asked { get; } = [];

    public static string Text(object value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            double or float => Numbers.Format(Convert.ToDouble(value, CultureInfo.InvariantCulture), 9),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public T Read<T>(string name, T fallback, double? min, double? max)
        where T : notnull
    {
        Asked.Add(name);
        var setting = given.LastOrDefault(setting => setting.Key == name);
        // A default is checked as a given value is, but a number that will do keeps all of its digits.
        if (setting is null && fallback is double number && !(number < min || number > max))
            return fallback;
        return (T)Parse(setting ?? new(name, Text(fallback)), fallback, min, max);
    }

    private static object Parse(Setting setting, object fallback, double? min, double? max) =>
        fallback switch
        {
            double => setting.Number(min ?? -1e12, max ?? 1e12),
            int when Numbers.TryParse(setting.Value, out var value) && !double.IsInteger(value) => throw setting.Refuse(
                $"is not a whole number. For fractions, the script must give its default a point: {fallback}.0"
            ),
            int => setting.Whole((int)Math.Ceiling(min ?? int.MinValue), (int)Math.Floor(max ?? int.MaxValue)),
            bool => setting.Flag(),
            string => setting.Value,
            Enum => Enum.Parse(fallback.GetType(), setting.Choice(Enum.GetNames(fallback.GetType()))),
            _ => throw new RefusalException(
                "SCR003",
                $"a parameter cannot be a {fallback.GetType().Name}. Use double, int, bool, string or an enum."
            ),
        };

    /// <summary>Whether a fault is in a value that the user gave, and so not the script's.</summary>
    public bool Gave(UsageException fault) =>
        given.Any(setting => fault.Message.StartsWith($"{setting.Key}={setting.Value} ", StringComparison.Ordinal));

    public void RefuseUnknown(IEnumerable<string> known)
    {
        if (given.FirstOrDefault(setting => !known.Contains(setting.Key)) is { } unknown)
            throw new UsageException(
                "SCR002",
                $"the script has no parameter '{unknown.Key}'. {Spelling.Suggest(unknown.Key, known)}",
                unknown.Place
            );
    }
}
