using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Grbl;

/// <summary>
/// The controller's answer to <c>$$</c>, and to <c>$#</c> and <c>$N</c> if those were saved too, as a machine profile.
/// </summary>
internal sealed class SettingsListing : IProfileFormat
{
    public string Id => "grbl";

    /// <summary>Whether stock firmware, with a fourth axis at most, has a setting of this number.</summary>
    public static bool IsStock(int number) =>
        number is (>= 0 and <= 6) or (>= 10 and <= 13) or (>= 20 and <= 27) or (>= 30 and <= 32)
        || (number is >= 100 and < 140 && number % 10 < 4);

    public IReadOnlyList<Setting>? Read(string file, string text) => new Listing(file, text).Profile();
}

/// <summary>The numbered settings and the stored points that a text lists.</summary>
internal sealed partial class Listing
{
    // With a finer one, an arc would take millions of chords.
    private const double LeastArcTolerance = 1e-5;

    private const string AxisNames = "xyza";
    private const int IdleDelay = 1,
        JunctionDeviation = 11,
        ArcTolerance = 12,
        InInches = 13,
        SoftLimits = 20,
        TopSpeed = 30,
        LeastSpeed = 31,
        Laser = 32;

    // Each of these starts a row with a setting for every axis.
    private const int Steps = 100,
        Rates = 110,
        Accelerations = 120,
        Travels = 130;

    /// <summary>The idle delay that keeps the motors on, with no wait.</summary>
    private const int AlwaysOn = 255;

    private readonly string file;
    private readonly Dictionary<int, Setting> values = [];
    private readonly List<Setting> points = [];
    private readonly List<string> startModes = [];

    public Listing(string file, string text)
    {
        this.file = file;
        var lines = text.Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            var place = new SourcePlace(file, i + 1);
            if (Value().Match(lines[i]) is { Success: true } value)
            {
                var number = int.Parse(value.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
                values[number] = new($"${number}", value.Groups[2].Value.TrimEnd(','), place);
            }
            else if (StoredPoint().Match(lines[i]) is { Success: true } point)
            {
                points.Add(new(point.Groups[1].Value.ToUpperInvariant(), point.Groups[2].Value, place));
            }
            else if (StartupBlock().Match(lines[i]) is { Success: true } startup)
            {
                startModes.AddRange(StartModes.In(startup.Groups[1].Value));
            }
        }
    }

    // Stock firmware on an ATmega328P. The processor's times are fitted to recorded jobs, and docs/figures.md says to
    // which. The rest are the firmware's own figures.
    private static Setting[] StockPlanner =>
        [
            new("planner.lookAhead", "15"),
            new("planner.dwellStep", "0.05"),
            new("planner.leastStepRate", "30.5"),
            new("planner.inverseTimeByChords", "true"),
            new("planner.serial.baud", "115200"),
            new("planner.serial.buffer", "128"),
            new("planner.slices.queued", "5"),
            new("planner.slices.seconds", "0.01"),
            new("planner.processor.byte", "0.000024"),
            new("planner.processor.move", "0.0014"),
            new("planner.processor.held", "0.00008"),
            new("planner.processor.corner", "0.0003"),
            new("planner.processor.slice", "0.0006"),
        ];

    // A 32-bit descendant has settings that stock Grbl lacks, a longer look-ahead, and no limit that was recorded.
    private static Setting[] DescendantPlanner => [new("planner.lookAhead", "35")];

    private int AxisCount => values.ContainsKey(Steps + 3) ? 4 : 3;

    /// <summary>The keys of a profile; null if the text lists no setting.</summary>
    public List<Setting>? Profile()
    {
        if (values.Count == 0)
            return null;
        List<Setting> keys =
        [
            new("name", Path.GetFileNameWithoutExtension(file)),
            new("dialect", "grbl"),
            new("kind", IsOn(Laser) ? "laser" : "mill"),
            .. values.Keys.All(SettingsListing.IsStock) ? StockPlanner : DescendantPlanner,
            Key("planner.junctionDeviation", JunctionDeviation, value => value.Number(0)),
            Key("planner.arcTolerance", ArcTolerance, value => value.Number(LeastArcTolerance)),
        ];
        if (values.ContainsKey(IdleDelay))
            keys.Add(
                Key("planner.delays.stop", IdleDelay, value =>
                    value.Whole(0, 65535) is not AlwaysOn and var milliseconds ? milliseconds / 1000.0 : 0
                )
            );
        if (IsOn(TopSpeed))
            keys.Add(Key("spindle.max", TopSpeed, value => value.Positive()));
        if (IsOn(LeastSpeed))
            keys.Add(Key("spindle.min", LeastSpeed, value => value.Positive()));
        if (startModes.Count > 0)
            keys.Add(new($"options.{StartModes.Option}", string.Join(' ', startModes)));
        keys.AddRange(points.SelectMany(PointKeys));
        for (var axis = 0; axis < AxisCount; axis++)
            keys.AddRange(AxisKeys(axis));
        return keys;
    }

    private IEnumerable<Setting> AxisKeys(int axis)
    {
        var name = $"axes.{AxisNames[axis]}";
        yield return Key($"{name}.steps", Steps + axis, value => value.Positive());
        yield return Key($"{name}.rate", Rates + axis, value => value.Positive());
        yield return Key($"{name}.acceleration", Accelerations + axis, value => value.Positive());
        // Without soft limits the controller does not know where its travel lies.
        if (!IsOn(SoftLimits) || !IsOn(Travels + axis))
            yield break;
        yield return Key($"{name}.min", Travels + axis, value => -value.Number());
        yield return new($"{name}.max", "0");
    }

    private IEnumerable<Setting> PointKeys(Setting point)
    {
        var parts = point.Value.Split(',');
        // Decimal commas make more parts than there are axes, and none of those has a point.
        if (parts.Length < 3 || (parts.Length != AxisCount && !parts.All(part => part.Contains('.'))))
            throw point.Refuse(
                "is not one number for each axis. Write each with a decimal point, and commas only between them"
            );
        var name = point.Key switch
        {
            "G28" => "home",
            "G30" => "secondHome",
            var system => $"offsets.{system}",
        };
        for (var axis = 0; axis < Math.Min(parts.Length, AxisNames.Length); axis++)
        {
            var key = point with { Key = $"{name}.{AxisNames[axis]}", Value = parts[axis] };
            yield return IsOn(InInches) && !((Axis)axis).IsRotary()
                ? key with
                {
                    Value = Numbers.Format(25.4 * key.Number(), 6),
                }
                : key;
        }
    }

    private bool IsOn(int number) => values.GetValueOrDefault(number)?.Number() > 0;

    /// <summary>A key of the profile, worked out from a setting that must be there.</summary>
    private Setting Key(string key, int number, Func<Setting, double> read)
    {
        var setting = values.GetValueOrDefault(number)
            ?? throw new UsageException(
                "SET005",
                $"the listing has no ${number}. Save the controller's whole answer to $$.",
                new(file, 1)
            );
        return setting with { Key = key, Value = Numbers.Format(read(setting), 9) };
    }

    // Senders put marks before a line of their log, and a description after it. Digits after a blank stay in the value,
    // so that 1 500 is never 1.
    [GeneratedRegex(@"^[^$\w]*\$\s*([0-9]{1,4})\s*=\s*([^\s(;]*(?:\s+[.,]?[0-9][^\s(;]*)*)")]
    private static partial Regex Value();

    [GeneratedRegex(@"\[(G5[4-9]|G28|G30):([^\]:]*)\]", RegexOptions.IgnoreCase)]
    private static partial Regex StoredPoint();

    [GeneratedRegex(@"^[^$\w]*\$\s*N[01]\s*=([^(;]*)", RegexOptions.IgnoreCase)]
    private static partial Regex StartupBlock();
}
