using System.Globalization;

namespace Workbench.Sdk;

/// <summary>Every key of a machine profile. A profile's file and <c>--set</c> both go through here.</summary>
internal static class ProfileKeys
{
    private static readonly string[] Sections =
    [
        "name",
        "description",
        "kind",
        "dialect",
        "units",
        "toolFile",
        "toolChange",
        "rules",
        "axes",
        "start",
        "home",
        "secondHome",
        "offsets",
        "tools",
        "stock",
        "fixtures",
        "spindle",
        "planner",
        "limits",
        "searchPath",
        "lesson",
        "options",
        "post",
    ];

    public static MachineProfile Apply(MachineProfile profile, Setting setting)
    {
        var key = setting.Key.Split('.');
        var coordinates = profile.Coordinates;
        return key switch
        {
            ["name"] => profile with { Name = setting.Value },
            ["description"] => profile with { Description = setting.Value },
            ["kind"] => profile with { Kind = setting.Choice<MachineKind>() },
            ["dialect"] => profile with { Dialect = setting.Value },
            ["units"] => profile with { StartsInInches = setting.Choice("mm", "inch") == "inch" },
            ["toolChange", "clearance"] => profile with { ToolChangeClearance = setting.Number(0, 1e5) },
            ["rules", _] => profile with
            {
                Rules = profile.Rules.Add(setting with { Value = setting.Choice("error", "warning", "off") }),
            },
            ["toolFile"] => throw setting.Refuse("can be given only in a profile or on the command line"),
            ["searchPath"] => profile with { SearchPath = profile.SearchPath.Add(Folder(setting)) },
            ["lesson", "codes"] => profile with { LessonCodes = profile.LessonCodes.AddRange(Codes(setting)) },
            ["start", var axis] => profile with { Start = With(profile.Start, axis, setting) },
            ["home", var axis] => profile with
            {
                Coordinates = coordinates with { Home = With(coordinates.Home, axis, setting) },
            },
            ["secondHome", var axis] => profile with
            {
                Coordinates = coordinates with { SecondHome = With(coordinates.SecondHome, axis, setting) },
            },
            ["offsets", _, .., var part] => profile with
            {
                Coordinates = Offset(coordinates, string.Join('.', key[1..^1]).ToUpperInvariant(), part, setting),
            },
            ["axes", var name, var part] when AxisNamed(name, setting) is var axis => profile.With(
                axis,
                AxisKey(profile[axis], part, setting)
            ),
            ["tools", var text, _, ..] when ToolNumber(text, setting) is var number => profile with
            {
                Tools = profile.Tools.With(number, ToolKey(profile.Tools[number] ?? new(), key[2..], setting)),
            },
            ["stock"] => profile with { Stock = Solid.Read(setting) },
            ["fixtures", var name] => profile with
            {
                Fixtures = profile.Fixtures.RemoveAll(old => old.Name == name).Add(new(name, Solid.Read(setting))),
            },
            ["spindle", var part] => profile with { Spindle = SpindleKey(profile.Spindle, part, setting) },
            ["planner", _, ..] => profile with { Planner = PlannerKeys.Apply(profile.Planner, key[1..], setting) },
            ["post", _, ..] => profile with { Post = profile.Post.With(key[1..], setting) },
            ["limits", var part] => profile with { Limits = LimitKey(profile.Limits, part, setting) },
            ["options", _, ..] => profile with
            {
                Options = profile.Options.SetItem(setting.Key["options.".Length..], setting),
            },
            _ when Sections.Contains(key[0]) => throw Unknown(
                setting,
                "It has too many or too few parts; keys look like start.x, axes.x.max and tools.1.diameter."
            ),
            _ => throw Unknown(setting, key[0], Sections),
        };
    }

    /// <summary>Refuses keys that are possible one by one but not together.</summary>
    public static void Check(MachineProfile profile, IReadOnlyList<Setting> settings)
    {
        foreach (var axis in profile.Described)
            CheckRange($"axes.{char.ToLowerInvariant(axis.Letter())}", profile[axis].Min, profile[axis].Max);
        CheckRange("spindle", profile.Spindle.Min, profile.Spindle.Max);
        if (profile.Planner.CornerAngles.Start > profile.Planner.CornerAngles.End)
            throw settings
                .Last(s => s.Key.StartsWith("planner.angle.", StringComparison.Ordinal))
                .Refuse("puts planner.angle.start above planner.angle.end. Give both, the start first");

        void CheckRange(string key, double min, double max)
        {
            if (min > max)
                throw settings
                    .Last(s => s.Key.StartsWith(key + ".m", StringComparison.OrdinalIgnoreCase))
                    .Refuse($"puts {key}.min above {key}.max. Swap them");
        }
    }

    private static AxisProfile AxisKey(AxisProfile axis, string key, Setting setting) =>
        key switch
        {
            "min" => axis with { Min = setting.Number() },
            "max" => axis with { Max = setting.Number() },
            "rate" => axis with { Rate = setting.Positive() },
            "acceleration" => axis with { Acceleration = setting.Positive() },
            "deceleration" => axis with { Deceleration = setting.Positive() },
            "steps" => axis with { Steps = setting.Positive() },
            "backlash" => axis with { Backlash = setting.Number(0, 100) },
            "backlashRate" => axis with { BacklashRate = setting.Positive() },
            "inFeed" => axis with { InFeed = setting.Flag() },
            "inCorners" => axis with { InCorners = setting.Flag() },
            _ => throw Unknown(
                setting,
                key,
                "min",
                "max",
                "rate",
                "acceleration",
                "deceleration",
                "steps",
                "backlash",
                "backlashRate",
                "inFeed",
                "inCorners"
            ),
        };

    private static Tool ToolKey(Tool tool, string[] key, Setting setting) =>
        key switch
        {
            ["name"] => tool with { Name = setting.Value },
            ["shape"] => tool with { Shape = setting.Choice<ToolShape>() },
            ["diameter"] => tool with { Diameter = setting.Number(-1e5, 1e5) },
            ["length"] => tool with { Offset = With(tool.Offset, "z", setting) },
            ["offset", var axis] => tool with { Offset = With(tool.Offset, axis, setting) },
            ["noseRadius"] => tool with { NoseRadius = setting.Number(0, 1e5) },
            ["tip"] => tool with { Tip = setting.Whole(0, 9) },
            ["width"] => tool with { Width = setting.Positive() },
            ["angle"] => tool with { Angle = setting.Number(1, 179) },
            ["approach"] => tool with { Approach = setting.Number(1, 179) },
            ["flute"] => tool with { Flute = setting.Positive() },
            ["shank"] => tool with { Shank = setting.Positive() },
            ["stickout"] => tool with { Stickout = setting.Positive() },
            ["holder"] => tool with { Holder = setting.Positive() },
            ["turn"] => tool with
            {
                Turn = setting.Choice("cw", "ccw") == "cw" ? Turn.Clockwise : Turn.CounterClockwise,
            },
            ["pitch"] => tool with { Pitch = setting.Positive() },
            _ => throw Unknown(
                setting,
                key[0],
                "name",
                "shape",
                "diameter",
                "length",
                "offset.x",
                "noseRadius",
                "tip",
                "width",
                "angle",
                "approach",
                "flute",
                "shank",
                "stickout",
                "holder",
                "turn",
                "pitch"
            ),
        };

    private static SpindleProfile SpindleKey(SpindleProfile spindle, string key, Setting setting) =>
        key switch
        {
            "min" => spindle with { Min = setting.Number(0) },
            "max" => spindle with { Max = setting.Positive() },
            _ => throw Unknown(setting, key, "min", "max"),
        };

    private static RunLimits LimitKey(RunLimits limits, string key, Setting setting) =>
        key switch
        {
            "blocks" => limits with { Blocks = (long)setting.Number(1) },
            "idleBlocks" => limits with { IdleBlocks = (long)setting.Number(1) },
            "moves" => limits with { Moves = (long)setting.Number(1) },
            "repeats" => limits with { Repeats = setting.Whole(1) },
            "simulatedMoves" => limits with { SimulatedMoves = setting.Whole(1) },
            "simulatedTurns" => limits with { SimulatedTurns = setting.Whole(1) },
            "callDepth" => limits with { CallDepth = setting.Whole(1, 1000) },
            "nesting" => limits with { Nesting = setting.Whole(1, 500) },
            "eventsPerBlock" => limits with { EventsPerBlock = setting.Whole(16, 8_000_000) },
            "errors" => limits with { Errors = setting.Whole(1) },
            _ => throw Unknown(
                setting,
                key,
                "blocks",
                "idleBlocks",
                "moves",
                "repeats",
                "simulatedMoves",
                "simulatedTurns",
                "callDepth",
                "nesting",
                "eventsPerBlock",
                "errors"
            ),
        };

    private static Coordinates Offset(Coordinates coordinates, string system, string key, Setting setting)
    {
        if (!IsWorkSystem(system))
            throw Unknown(setting, "The work offsets are G54 to G59, G59.1 to G59.3, and P1 to P300.");
        var offset = coordinates.WorkOffsets[system];
        offset =
            key == "rotation"
                ? offset with
                {
                    Rotation = setting.Number(),
                }
                : offset with
                {
                    Origin = With(offset.Origin, key, setting),
                };
        return coordinates with { WorkOffsets = coordinates.WorkOffsets.With(system, offset) };
    }

    private static bool IsWorkSystem(string name) =>
        name switch
        {
            ['G', '5', >= '4' and <= '9'] or "G59.1" or "G59.2" or "G59.3" => true,
            ['P', not '0', ..] => TryWhole(name[1..], out var number) && number <= 300,
            _ => false,
        };

    private static string[] Codes(Setting setting)
    {
        var codes = setting.Value.ToUpperInvariant().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        var areCodes = codes.All(code => code is ['G' or 'M', .. var number] && Numbers.TryParse(number, out _));
        return areCodes ? codes : throw setting.Refuse("is not a list of codes such as G0 G1 M30");
    }

    // A folder in a profile counts from that profile's own.
    private static string Folder(Setting setting)
    {
        var from = setting.Place is { } place
            ? Path.GetDirectoryName(Path.GetFullPath(place.File))!
            : Environment.CurrentDirectory;
        var folder = Path.Combine(from, setting.Value);
        return Directory.Exists(folder) ? folder : throw setting.Refuse("is not a folder");
    }

    private static Position With(Position position, string axis, Setting setting) =>
        position.With(AxisNamed(axis, setting), setting.Number(-1e6, 1e6));

    private static Axis AxisNamed(string name, Setting setting) =>
        name is [var letter] && char.IsAsciiLetter(letter) && Enum.TryParse<Axis>(name, ignoreCase: true, out var axis)
            ? axis
            : throw Unknown(setting, "The axes are x, y, z, a, b, c, u, v, w and o.");

    private static int ToolNumber(string text, Setting setting) =>
        TryWhole(text, out var number)
            ? number
            : throw Unknown(setting, "A tool goes by its number, as in tools.1.diameter.");

    private static bool TryWhole(string digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    public static UsageException Unknown(Setting setting, string part, params string[] known) =>
        Unknown(setting, Spelling.Suggest(part, known));

    private static UsageException Unknown(Setting setting, string cure) =>
        new("SET001", $"'{setting.Key}' is not a setting. {cure}", setting.Place);
}
