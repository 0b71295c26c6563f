using System.Text.RegularExpressions;

namespace Workbench.Iso;

/// <summary>
/// Reads what it can from a tool's name, as in <c>1/4" ball nose</c>, <c>End Mill {6 mm}</c> or <c>M6x1 tap</c>.
/// </summary>
internal static partial class ToolNames
{
    /// <summary>A pattern for a number, with a point or a comma.</summary>
    public const string Number = @"(?:\d+[.,]?\d*|[.,]\d+)";

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // The pitches of the coarse metric threads, which a name such as M6 leaves out.
    private static readonly (double Size, double Pitch)[] Coarse =
    [
        (2, 0.4),
        (2.5, 0.45),
        (3, 0.5),
        (4, 0.7),
        (5, 0.8),
        (6, 1),
        (8, 1.25),
        (10, 1.5),
        (12, 1.75),
        (14, 2),
        (16, 2),
        (20, 2.5),
        (24, 3),
    ];

    public static double Value(Capture number) =>
        Numbers.TryParse(number.Value.Replace(',', '.'), out var value) ? value : 0;

    /// <summary>Whether a unit means inches; null if there is none.</summary>
    public static bool? IsInch(Capture unit) =>
        unit.Length == 0 ? null : !unit.Value.Equals("mm", StringComparison.OrdinalIgnoreCase);

    /// <summary>The shape, the hand and the pitch that a name tells. It has no size.</summary>
    public static Tool Kind(string name)
    {
        bool Has(params string[] words) => words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        var shape = ToolShape.Flat;
        if (Has("ball", "kugel", "esf"))
            shape = ToolShape.Ball;
        else if (
            Has(
                "v-bit",
                "vbit",
                "v bit",
                "v-cut",
                "vee",
                "chamfer",
                "engrav",
                "countersink",
                "spot",
                "center drill",
                "centre drill"
            )
        )
            shape = ToolShape.Vee;
        else if (Has("drill", "bohrer", "broca"))
            shape = ToolShape.Drill;

        var angle = Angle().Match(name);
        var isPointed = shape is ToolShape.Vee or ToolShape.Drill;
        return new()
        {
            Name = name.Trim() is { Length: > 0 } trimmed ? trimmed : null,
            Shape = shape,
            Angle =
                isPointed && angle.Success && Value(angle.Groups[1]) is >= 1 and < 180 and var degrees ? degrees : null,
            Turn = Has("left hand", "left-hand") ? Turn.CounterClockwise : null,
            Pitch = Tap().IsMatch(name) ? PitchOf(name) : null,
        };
    }

    /// <summary>
    /// Null unless the name has a size whose unit is certain: a unit after it, a fraction, or a D before it.
    /// </summary>
    public static NotedTool? Read(int? number, string name)
    {
        var kind = Kind(name);
        if (kind.Pitch is not null && Metric().Match(name) is { Success: true } thread)
            return new(number, kind with { Diameter = Value(thread.Groups["size"]) }, Inches: false);
        if (Size().Match(name) is not { Success: true } size)
            return kind.Pitch is null ? null : new(number, kind, Inches: false);

        var isFraction = size.Groups["over"].Success;
        var diameter = isFraction
            ? Value(size.Groups["whole"]) + Value(size.Groups["size"]) / Value(size.Groups["over"])
            : Value(size.Groups["size"]);
        return diameter is > 0 and < 1000
            ? new(number, kind with { Diameter = diameter }, isFraction ? true : IsInch(size.Groups["unit"]))
            : null;
    }

    /// <summary>Whether a free text names a kind of cutter, so that a size in it is the cutter's.</summary>
    public static bool NamesCutter(string text) => Cutter().IsMatch(text);

    private static double? PitchOf(string name)
    {
        if (Metric().Match(name) is { Success: true } metric)
        {
            var coarse = Coarse.FirstOrDefault(row => row.Size == Value(metric.Groups["size"])).Pitch;
            return (metric.Groups["pitch"].Success ? Value(metric.Groups["pitch"]) : coarse) is > 0 and var pitch
                ? pitch
                : null;
        }
        return Unified().Match(name) is { Success: true } unified && Value(unified.Groups[1]) >= 4
            ? 25.4 / Value(unified.Groups[1])
            : null;
    }

    [GeneratedRegex(
        @"(?<![\w.,/#])(?:(?:(?<!TOOL )(?<whole>[12])[ -])?(?<size>\d\d?)/(?<over>2|4|8|16|32|64)(?!\d)"
            + $@"|(?<size>{Number}) ?(?<unit>mm|inches|inch|in\b|"")"
            + $@"|(?:D|Ø|DIA\.? ?)(?<size>{Number})(?! ?[\d/]) ?(?<unit>mm|inch|in\b|"")?"
            + $@"|(?<size>{Number}) dia\b)",
        Options
    )]
    private static partial Regex Size();

    [GeneratedRegex($"({Number}) ?(?:°|deg)", Options)]
    private static partial Regex Angle();

    [GeneratedRegex($@"\bM(?<size>{Number})(?: ?[x×] ?(?<pitch>{Number}))?", Options)]
    private static partial Regex Metric();

    [GeneratedRegex(@"(?:\d/\d+""?|#?\d+) ?- ?(\d\d?)\b", Options)]
    private static partial Regex Unified();

    // A tap drill is named after its thread too, and is no tap.
    [GeneratedRegex(@"\btap(?:rh|lh)?\b(?!.*drill)(?<!drill.*)", Options)]
    private static partial Regex Tap();

    [GeneratedRegex(@"mill|drill|\bbit\b|cutter|\btap\b|ream|ball|flute|upcut|downcut|fr[eäa]+[sz]", Options)]
    private static partial Regex Cutter();
}
