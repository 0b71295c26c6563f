namespace Workbench.ManualGuide;

/// <summary>
/// What a field's number is multiplied by: nothing, the program's unit, or half of that where X is a diameter.
/// </summary>
internal enum Scale
{
    None,
    Length,
    Diameter,
}

/// <summary>One field of a dialog: its letter, its help and its check.</summary>
/// <param name="Rule">What to give, as in "a value above 0".</param>
internal sealed record Field(
    char Letter,
    string Meaning,
    Scale Scale,
    Predicate<double> Accepts,
    string Rule,
    Alarm Alarm
)
{
    /// <summary>The bounds of a size, in mm.</summary>
    public const double Least = 1e-3,
        Most = 1e5;

    public string Address => Letter.ToString();

    public bool IsNeeded { get; private init; } = true;

    public double? Default { get; private init; }

    /// <summary>A field that only some choices need.</summary>
    public Field Optional => this with { IsNeeded = false };

    public static Field Size(char letter, string meaning, Alarm alarm = Alarm.Condition) =>
        new(letter, meaning, Scale.Length, value => value is >= Least and < Most, "a size above 0", alarm);

    public static Field Gap(char letter, string meaning, Alarm alarm) =>
        new(letter, meaning, Scale.Length, value => value is >= 0 and < Most, "a size of 0 or more", alarm);

    public static Field Allowance(char letter, string meaning) => Gap(letter, meaning, Alarm.Stock).Or(0);

    public static Field Feed(char letter, string meaning) =>
        new(letter, meaning, Scale.Length, value => value is > 0 and < Most, "a feed above 0", Alarm.Condition);

    public static Field Place(char letter, string meaning, Scale scale = Scale.Length) =>
        new(letter, meaning, scale, value => Math.Abs(value) < Most, "a place on the machine", Alarm.Coordinates);

    public static Field Diameter(char letter, string meaning) =>
        Size(letter, meaning, Alarm.Coordinates) with
        {
            Scale = Scale.Diameter,
        };

    public static Field Angle(
        char letter,
        string meaning,
        double least = -3600,
        double most = 3600,
        Alarm alarm = Alarm.Coordinates
    ) =>
        new(
            letter,
            meaning,
            Scale.None,
            value => value >= least && value <= most,
            $"{Numbers.Format(least)} to {Numbers.Format(most)} degrees",
            alarm
        );

    public static Field Count(char letter, string meaning, Alarm alarm = Alarm.Count, int least = 1, int most = 999) =>
        new(
            letter,
            meaning,
            Scale.None,
            value => double.IsInteger(value) && value >= least && value <= most,
            $"a whole number from {least} to {most}",
            alarm
        );

    /// <summary>A menu, whose choices count from 1.</summary>
    public static Field Menu(char letter, string meaning, Alarm alarm, params string[] choices)
    {
        var list = string.Join(", ", choices.Select((choice, i) => $"{i + 1} {choice}"));
        return Count(letter, $"{meaning}: {list}", alarm, 1, choices.Length) with { Rule = "one of those" };
    }

    public static Field Dwell(char letter) =>
        new(
            letter,
            "the dwell at the bottom, in seconds",
            Scale.None,
            value => value is >= 0 and < Most,
            "a time of 0 or more",
            Alarm.Dwell
        );

    /// <summary>A word that is stored, and has no say in the path.</summary>
    public static Field Idle(char letter, string meaning) =>
        new(letter, meaning, Scale.None, _ => true, "", Alarm.Condition) { IsNeeded = false };

    public static Field Unexplained(char letter) => Idle(letter, "unexplained, and passed over");

    public static Field Fixed(char letter, string meaning) =>
        Idle(letter, $"{meaning}; the control fixes this, so any value is passed over");

    public static Field Approach { get; } = Fixed('Z', "the approach, on all axes at once");

    public static Field Infeed(char letter) =>
        Menu(
            letter,
            "the infeed, which in truth goes by the kind of cycle",
            Alarm.InfeedDirection,
            "towards -X",
            "towards +X"
        );

    public Field Or(double fallback) => this with { IsNeeded = false, Default = fallback };
}
