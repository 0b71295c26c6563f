namespace Workbench.TgMotion;

/// <summary>Reads the speeds and limits of G900 and M-5. They change the time and the samples, and no path.</summary>
internal static class SpeedSettings
{
    /// <summary>The axes in the controller's order, which G900 S7 counts from 0.</summary>
    public const string AxisLetters = "XYZCBUVWAO";

    private const int Trapezoid = 1;
    private const int Sine = 2;

    /// <summary>G900 with the S of a speed or a limit.</summary>
    public static void Change(Block block, int setting)
    {
        var old = Dynamics.Of(block.Machine);
        var changed = setting switch
        {
            7 => AxisLimits(block, old),
            9 => CornerAngles(block, old),
            10 => LeaveOut(block, old, "inCorners"),
            11 => LeaveOut(block, old, "inFeed"),
            12 => old.With("planner.stopsFor.start", Switch(block, 'A'))
                .With("planner.stopsFor.reversal", Switch(block, 'C')),
            13 => old.With("planner.ignoresArcFeeds", block.NeedWhole('D', "1 to ignore the table of arcs", 0, 1) == 1),
            20 => Ramps(block, old, "rapidAcceleration", "rapidDeceleration").With("planner.rapidFeed", Feed(block)),
            30 => Ramps(block, old, "acceleration", "deceleration") with { Feed = Feed(block) ?? old.Feed },
            _ => null,
        };
        if (changed is not null)
            Apply(block, changed);
        else
            block.Interpreter.Note(
                "TGM012",
                $"G900 S{setting} sets the speeds of a motion that the operator starts, so this run does not use them."
            );
    }

    /// <summary>M-5.</summary>
    public static void SwitchLimits(Block block, Machine machine)
    {
        var old = Dynamics.Of(machine);
        var unlimited = old.Unlimited;
        foreach (var letter in AxisLetters)
            if (Switch(block, letter) is { } isOn)
                unlimited = isOn ? unlimited & ~AxisOf(letter).Mask() : unlimited | AxisOf(letter).Mask();
        var knowsPathLimits = old.Keys.ContainsKey("planner.rapidFeed") && old.Keys.ContainsKey("planner.acceleration");
        if (old.Unlimited == Axes.None && unlimited != Axes.None && !knowsPathLimits)
            block.Warn(
                "TGM009",
                "an axis with no limits is held back only by planner.rapidFeed and planner.acceleration. If the "
                    + "profile lacks those, the time comes out short. Set them there, or with G900 S20 and S30."
            );
        Apply(block, old with { Unlimited = unlimited });
    }

    private static void Apply(Block block, Dynamics changed)
    {
        var machine = block.Machine;
        changed.Set(machine);
        if (machine.Recall<Noted>() is null)
            block.Interpreter.Note(
                "TGM012",
                "the time and the samples follow G900 and M-5, but a posted program does not carry them."
            );
        machine.Remember(new Noted());
    }

    private static Axis AxisOf(char letter) => Enum.Parse<Axis>(letter.ToString());

    private static bool? Switch(Block block, char letter) =>
        block.Whole(letter, "a switch", 0, 1) is { } value ? value == 1 : null;

    private static double? Feed(Block block) =>
        block.Find('F') is not <= 0
            ? block.Find('F')
            : throw block.Refuse("WRD004", "F, the speed, must be above zero.", 'F');

    /// <summary>An acceleration in mm/s². A negative one is the seconds that it takes to reach F.</summary>
    private static double? Rate(Block block, char letter) =>
        block.Find(letter) switch
        {
            0 => throw block.Refuse("WRD004", $"{letter} cannot be 0. Give mm/s², or seconds with a minus.", letter),
            < 0 and var seconds => block.Need('F', $"the speed that the time in {letter} leads to") / 60 / -seconds,
            var rate => rate,
        };

    private static Dynamics AxisLimits(Block block, Dynamics old)
    {
        var axis = AxisOf(AxisLetters[block.NeedWhole('A', "the axis, with 0 for X", 0, AxisLetters.Length - 1)]);
        return old.With(Dynamics.AxisKey(axis, "rate"), Feed(block))
            .With(Dynamics.AxisKey(axis, "acceleration"), Rate(block, 'C'))
            .With(Dynamics.AxisKey(axis, "deceleration"), Rate(block, 'D'));
    }

    private static Dynamics CornerAngles(Block block, Dynamics old) =>
        old.With("planner.corners", "angle")
            .With("planner.angle.start", block.Find('A'))
            .With("planner.angle.end", block.Find('B'))
            .With("planner.angle.feed", block.Find('F'));

    private static Dynamics LeaveOut(Block block, Dynamics old, string key) =>
        AxisLetters.Aggregate(old, (all, letter) =>
            all.With(Dynamics.AxisKey(AxisOf(letter), key), !Switch(block, letter))
        );

    private static Dynamics Ramps(Block block, Dynamics old, string up, string down)
    {
        if (block.Whole('R', "the ramp, 1 for a trapezoid or 2 for a sine", Trapezoid, Sine) == Sine)
            block.Warn(
                "TGM009",
                "the time is worked out with the profile's ramp for the whole job. For sine ramps, set "
                    + "planner.ramp=sine.",
                'R'
            );
        return old.With($"planner.{up}", Rate(block, 'C')).With($"planner.{down}", Rate(block, 'D'));
    }

    private sealed record Noted;
}
