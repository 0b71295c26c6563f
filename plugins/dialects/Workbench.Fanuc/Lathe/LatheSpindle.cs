namespace Workbench.Fanuc;

/// <summary>
/// The lathe's M-codes. The main spindle and the driven tool are one spindle in the stream: whichever was started last.
/// </summary>
internal sealed class LatheSpindle(DialectOptions options, bool series0)
{
    /// <summary>The output that is on while the main spindle is an axis.</summary>
    public const string CAxis = "cAxis";

    public const string Tailstock = "tailstock";

    // Where the machine starts with these is not known, so switching one off is never taken to change nothing.
    private static readonly (int Number, string Output, bool On, string Help)[] Equipment =
    [
        (20, Tailstock, false, "Takes the tailstock back."),
        (21, Tailstock, true, "Brings the tailstock forward."),
        (23, "partsCatcher", false, "Takes the parts catcher back."),
        (24, "partsCatcher", true, "Brings the parts catcher forward."),
        (25, Outputs.Chuck, false, "Opens the chuck."),
        (26, Outputs.Chuck, true, "Closes the chuck."),
        (57, "spindleOscillation", true, "Starts the spindle oscillating."),
        (58, "spindleOscillation", false, "Stops the spindle oscillating."),
        (67, "barFeed", true, "Switches the bar feed on."),
        (68, "barFeed", false, "Switches the bar feed off."),
        (69, "barChange", true, "Changes the bar."),
        (90, "handChuck", true, "Says that a hand chuck is fitted."),
        (91, "pullingChuck", true, "Says that a pulling chuck is fitted."),
        (92, "pushingChuck", true, "Says that a pushing chuck is fitted."),
        (93, "noEndPositionCheck", true, "Switches the chuck's end-position check off."),
        (94, "loader", true, "Switches the loader on."),
        (95, "loader", false, "Switches the loader off."),
    ];

    private readonly MCodeSet set = options.Choice(
        "mCodeSet",
        series0 ? MCodeSet.Training : MCodeSet.Fanuc,
        "M14 and M15 switch the C axis (fanuc), or reverse and stop the driven tool (training, industry)."
    );

    private readonly bool alwaysOn = options.Flag(
        "cAxisAlwaysOn",
        false,
        "A bare C is always the axis, as when the builder's own M-code switches that on."
    );

    private enum MCodeSet
    {
        Fanuc,
        Training,
        Industry,
    }

    public IEnumerable<Code> Rows =>
        [
            Tool("M13", Turn.Clockwise).After((_, machine) => machine.Remember(new StartedByM13())),
            Tool("M103", Turn.Clockwise),
            Tool("M104", Turn.CounterClockwise),
            Tool("M105", Turn.Off),
            Tool("M303", Turn.Clockwise),
            Tool("M304", Turn.CounterClockwise),
            Tool("M305", Turn.Off),
            Axis("M52", on: true),
            Axis("M53", on: false),
            .. set == MCodeSet.Fanuc ? FanucSet : OtherSets,
            MachineCodes.Output("M71", "airBlast", on: true),
            MachineCodes.Output("M72", "airBlast", on: false),
            Tapping.RigidMode(Turn.Clockwise),
            .. Equipment.Select(code => new Code($"M{code.Number}", Groups.Output, "", code.Help, (_, machine) =>
                machine.ForceOutput(code.Output, code.On)
            )),
        ];

    private Code[] FanucSet =>
        [
            Axis("M14", on: true).Before(WarnOfOtherSet),
            Axis("M15", on: false).After(StopToolOfOtherSet) with
            {
                Help = "Switches the C axis off. It also stops a driven tool that M13 started.",
            },
        ];

    private static Code[] OtherSets => [Tool("M14", Turn.CounterClockwise), Tool("M15", Turn.Off)];

    public void Start(Block block, Machine machine) => machine.Set(LatheState.CAxis, alwaysOn);

    public void CheckCut(Block block, Machine machine)
    {
        if (machine.Setup is { FeedMode: FeedMode.PerRevolution, Spindle.Turn: Turn.Off } && block.HasAxisWords)
            Stands(block, "the feed is per revolution");
    }

    /// <summary>As <see cref="CheckCut"/>, but not for the first of a cycle's two blocks, which cuts nothing.</summary>
    public void CheckCycle(Block block, Machine machine)
    {
        if (block.Has('F') || block.HasAny("XZ") || (block.HasAxisWords && block.Has('P')))
            CheckCut(block, machine);
    }

    public void CheckThread(Block block, Machine machine)
    {
        if (machine.Setup.Spindle.Turn == Turn.Off)
            Stands(block, "this is a thread");
        else if (machine.Setup.Spindle.SurfaceSpeed is not null)
            WarnOfSurfaceSpeed(block);
    }

    public static void WarnOfSurfaceSpeed(Block block) =>
        block.Warn(
            "FAN048",
            "under G96 each pass of a thread runs at another speed, and the passes may not meet. Give G97 first."
        );

    /// <summary>The 0-TC's M0, after which the door may be opened.</summary>
    public static void PauseWithAllOff(Machine machine)
    {
        var before = machine.Setup;
        MachineCodes.StopSpindle(machine);
        MachineCodes.SwitchCoolantOff(machine);
        machine.Pause();
        machine.SetSpindle(before.Spindle);
        foreach (var output in before.Outputs)
            machine.SetOutput(output, true);
    }

    /// <summary>A spindle code that also says which spindle it means.</summary>
    public static Code Driving(Code row, Turn turn, bool tool) =>
        row with
        {
            Run = (block, machine) =>
            {
                var spindle = MachineCodes.WithSpeed(block);
                // Stopping the one spindle leaves the other turning.
                machine.SetSpindle(
                    turn == Turn.Off && spindle.IsDrivenTool != tool
                        ? spindle
                        : spindle with
                        {
                            Turn = turn,
                            IsDrivenTool = tool,
                        }
                );
            },
        };

    private static Code Tool(string name, Turn turn)
    {
        var row = Driving(MachineCodes.SpindleRow(name, turn), turn, tool: true);
        return row with { Help = row.Help.Replace("spindle", "driven tool", StringComparison.Ordinal) };
    }

    private static void StopToolOfOtherSet(Block block, Machine machine)
    {
        if (machine.Setup.Spindle.IsDrivenTool && machine.Recall<StartedByM13>() is not null)
            MachineCodes.StopSpindle(machine);
        machine.Remember<StartedByM13>(null);
    }

    private static void WarnOfOtherSet(Block block, Machine machine)
    {
        if (block.Has('S'))
            block.Warn(
                "FAN049",
                "M14 switches the C axis on, and starts no tool. If it should, set options.mCodeSet=training."
            );
    }

    private Code Axis(string name, bool on)
    {
        var row = MachineCodes
            .Output(name, CAxis, on)
            .After((_, machine) => machine.Set(LatheState.CAxis, on || alwaysOn));
        return row with { Help = $"Switches the C axis {(on ? "on" : "off")}.", Rank = Groups.Spindle.Rank - 10 };
    }

    private void Stands(Block block, string why)
    {
        if (block.Machine.Is(LatheState.Roughing))
            return;
        var message = $"{why}, and the spindle stands, so the tool would never move. Start the spindle first.";
        if (series0)
            throw block.Refuse("FAN030", message);
        block.Warn("FAN030", message);
    }

    private sealed record StartedByM13;
}
