using System.Text.RegularExpressions;

namespace Workbench.Grbl;

/// <summary>The controller's answer to <c>$$</c>, and to <c>$#</c> if that was saved too, as a machine profile.</summary>
internal sealed partial class SettingsListing : IProfileFormat
{
    private const string AxisNames = "xyza";

    // Stock firmware on an ATmega328P. The two processor times are fitted to recorded jobs; docs/figures.md has the method.
    private static readonly (string Key, string Value)[] Stock =
    [
        ("planner.lookAhead", "15"), ("planner.dwellStep", "0.05"), ("planner.leastStepRate", "30.5"), ("planner.inverseTimeByChords", "true"),
        ("planner.serial.baud", "115200"), ("planner.serial.buffer", "128"),
        ("planner.processor.move", "0.0024"), ("planner.processor.byte", "0.000028"), ("planner.processor.lead", "0.01"),
    ];

    public string Id => "grbl";

    public IReadOnlyList<Setting>? Read(string file, string text)
    {
        var (values, stored) = (new Dictionary<int, Setting>(), new List<Setting>());
        foreach (var (index, line) in text.Split('\n').Index())
        {
            var place = new SourcePlace(file, index + 1);
            if (Value().Match(line) is { Success: true } value && int.TryParse(value.Groups[1].ValueSpan, out var number))
                values[number] = new($"${number}", value.Groups[2].Value.TrimEnd(','), place);
            else if (Stored().Match(line) is { Success: true } point)
                stored.AddRange(
                    point.Groups[2].Value.Split(',').Zip(AxisNames, (part, axis) => new Setting($"{KeyOf(point.Groups[1].Value)}.{axis}", part, place)));
        }

        if (values.Count == 0)
            return null;
        Setting Need(int number) => values.GetValueOrDefault(number)
            ?? throw new UsageException("SET005", $"the listing has no ${number}. Save the controller's whole answer to $$.", new(file, 1));
        bool IsOn(int number) => values.GetValueOrDefault(number)?.Number() > 0;
        Setting As(string key, int number, Func<Setting, double> read) => Need(number) with { Key = key, Value = Numbers.Format(read(Need(number)), 9) };

        // A 32-bit descendant has settings that stock Grbl lacks, a longer look-ahead, and no limit that was recorded.
        var isStock = values.Keys.All(number => number is <= 6 or (>= 10 and <= 13) or (>= 20 and <= 27) or (>= 30 and <= 32) or (>= 100 and <= 133));
        List<Setting> settings =
        [
            new("name", Path.GetFileNameWithoutExtension(file)), new("dialect", "grbl"), new("kind", IsOn(32) ? "laser" : "mill"),
            .. isStock ? Stock.Select(pair => new Setting(pair.Key, pair.Value)) : [new("planner.lookAhead", "35")],
            As("planner.junctionDeviation", 11, value => value.Number(0)), As("planner.arcTolerance", 12, value => value.Number(1e-5)),
            .. values.ContainsKey(1) ? [As("planner.delays.stop", 1, value => value.Whole(0, 65535) is not 255 and var ms ? ms / 1000.0 : 0)]
                : Array.Empty<Setting>(),
            .. IsOn(30) ? [As("spindle.max", 30, value => value.Positive())] : Array.Empty<Setting>(),
            .. IsOn(31) ? [As("spindle.min", 31, value => value.Positive())] : Array.Empty<Setting>(),
            .. stored.Select(setting => IsOn(13) && !setting.Key.EndsWith('a') ? setting with { Value = Numbers.Format(25.4 * setting.Number(), 6) } : setting),
        ];
        foreach (var (i, axis) in AxisNames[..(values.ContainsKey(103) ? 4 : 3)].Index())
        {
            settings.AddRange(
                ((string[])["steps", "rate", "acceleration"]).Select((key, row) => As($"axes.{axis}.{key}", 100 + 10 * row + i, value => value.Positive())));
            // Without soft limits the controller does not know where its travel lies.
            if (IsOn(20) && IsOn(130 + i))
                settings.AddRange([As($"axes.{axis}.min", 130 + i, value => -value.Number()), new($"axes.{axis}.max", "0")]);
        }

        return settings;
    }

    private static string KeyOf(string code) => code.ToUpperInvariant() switch { "G28" => "home", "G30" => "secondHome", var system => $"offsets.{system}" };

    // Senders put marks before a line of their log, and a description after it.
    [GeneratedRegex(@"^[^$\w]*\$\s*(\d{1,4})\s*=\s*([^\s(;]*)")]
    private static partial Regex Value();

    [GeneratedRegex(@"\[(G5[4-9]|G28|G30):([^\]:]*)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Stored();
}
