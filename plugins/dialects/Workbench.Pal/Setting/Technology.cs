namespace Workbench.Pal;

/// <summary>The cutting speed of G96, in m/min.</summary>
internal sealed record CuttingSpeed(double Metres) { }

/// <summary>Feeds, speeds, units, dwells and the M functions of the mill.</summary>
internal static class Technology
{
    private static readonly int AfterMove = Groups.Motion.Rank + 50;

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G4",
                Rules.None,
                "Dwells.",
                "G4 U1.5",
                "U: the dwell | O: it is in seconds (1) or revolutions (2)",
                Dwell
            ),
            Row(
                "G9",
                new("exact stop", AfterMove, IsModal: false),
                "Comes to rest at the end of this block's move.",
                "G9 G1 X10 F300",
                (_, machine) => machine.Sync()
            ),
            Units("G70", "inches", true),
            Units("G71", "millimetres", false),
            .. ModeCodes.Distances,
            ModeCodes.Feed,
            ModeCodes.FeedModeRow(FeedMode.PerMinute),
            ModeCodes.FeedModeRow(FeedMode.PerRevolution),
            Row(
                "E",
                Groups.Word,
                "The feed on roundings and chamfers, until it is written again.",
                "G94 F300 E100",
                (block, machine) =>
                    Track.SetCornerFeed(
                        machine,
                        block.NeedNotNegative('E', "the feed on roundings") * machine.Setup.Unit
                    )
            ),
            Row(
                "G96",
                Groups.SpeedMode,
                "S is the cutting speed in m/min, which gives each cutter one fixed rpm.",
                "G96 S120",
                SelectCuttingSpeed
            ),
            Row("G97", Groups.SpeedMode, "S is in rpm.", "G97 S2000", (_, machine) =>
                machine.Remember<CuttingSpeed>(null)
            ),
            Row("S", Groups.Word, "The speed: rpm, or under G96 the cutting speed.", "S2000 M3", TakeSpeed) with
            {
                Rank = Groups.ToolChange.Rank + 20,
            },
            Spin("M3", Turn.Clockwise),
            Spin("M4", Turn.CounterClockwise),
            Spin("M5", Turn.Off),
            MachineCodes.Flood,
            MachineCodes.CoolantOff with
            {
                Rank = AfterMove,
            },
            SpinAndCool("M13", Turn.Clockwise),
            SpinAndCool("M14", Turn.CounterClockwise),
            SpinAndCool("M15", Turn.Off),
            Code.Mode("M60", Groups.Output, "The feed holds at the tool's centre."),
            new("M61", Groups.Output, "", "The feed holds at the cutting edge.", (_, machine) =>
                machine.Warn(
                    "PAL005",
                    "the feed is kept at the tool's centre, not at its edge. Lower F in hollow arcs."
                )
            ),
            MachineCodes.Stop,
            MachineCodes.OptionalStop,
            End("M2"),
            End("M30"),
        ];

    public static double Seconds(Machine machine, double dwell, bool inTurns)
    {
        if (!inTurns || dwell == 0)
            return dwell;
        if (machine.Setup.Spindle.Rpm <= 0)
            throw new RefusalException(
                "PAL036",
                "this dwell counts revolutions, and no speed is set. Give S first, or O1 for seconds."
            );
        return dwell * 60 / machine.Setup.Spindle.Rpm;
    }

    /// <summary>S as the program writes it.</summary>
    public static void SetSpeed(Machine machine, double speed)
    {
        if (machine.Recall<CuttingSpeed>() is null)
        {
            machine.SetSpindle(machine.Setup.Spindle with { Rpm = speed });
            return;
        }
        machine.Remember(new CuttingSpeed(speed * machine.Setup.SurfaceUnit));
        KeepCuttingSpeed(machine);
    }

    public static void KeepCuttingSpeed(Machine machine)
    {
        if (machine.Recall<CuttingSpeed>() is not { Metres: > 0 } speed)
            return;
        var rpm = 1000 * speed.Metres / (Math.PI * Tools.NominalDiameter(machine));
        machine.SetSpindle(machine.Setup.Spindle with { Rpm = Math.Min(rpm, machine.Profile.Spindle.Max) });
    }

    // The new speed is not meant for the old direction, so a spindle that is to reverse stops first.
    private static void TakeSpeed(Block block, Machine machine)
    {
        if (TurnOf(block) is { } turn && turn != machine.Setup.Spindle.Turn)
            MachineCodes.StopSpindle(machine);
        SetSpeed(machine, block.NeedNotNegative('S', "the speed"));
    }

    /// <summary>The direction that a block's M function starts the spindle in.</summary>
    public static Turn? TurnOf(Block block)
    {
        if (block.Has("M3") || block.Has("M13"))
            return Turn.Clockwise;
        return block.Has("M4") || block.Has("M14") ? Turn.CounterClockwise : null;
    }

    private static Code Row(string name, Group group, string help, string example, Handler run) =>
        new(name, group, "", help, run) { Example = example };

    private static void Dwell(PalWords words) =>
        words.Machine.Dwell(Seconds(words.Machine, words.Need("U"), inTurns: words.Choice("O", 1, 1, 2) == 2));

    // The block's S runs later, once the tool has been changed.
    private static void SelectCuttingSpeed(Block block, Machine machine)
    {
        if (block.Has('S'))
            machine.Remember(new CuttingSpeed(0));
        else if (machine.Recall<CuttingSpeed>() is null)
            block.Need('S', "the cutting speed");
    }

    private static Code Units(string name, string unit, bool inches) =>
        Code.Mode(name, Groups.Units, $"Lengths are {unit}.", setup => setup with { Inches = inches })
            .Before((block, _) => Rows.Check(block, Rules.Alone | Rules.InOutline));

    private static Code Spin(string name, Turn turn) =>
        MachineCodes.SpindleRow(name, turn) with
        {
            Rank = turn == Turn.Off ? AfterMove : null,
            Run = (_, machine) => machine.SetSpindle(machine.Setup.Spindle with { Turn = turn }),
        };

    private static Code SpinAndCool(string name, Turn turn)
    {
        var row = Spin(name, turn).After((_, machine) => machine.SetOutput(Outputs.Flood, turn != Turn.Off));
        return row with { Help = $"{row.Help} The coolant goes {(turn == Turn.Off ? "off" : "on")} too." };
    }

    private static Code End(string name) =>
        new(
            name,
            Groups.Stop,
            "",
            "Ends the program or its channel, and switches the spindle and the coolant off.",
            (block, machine) =>
            {
                Outline.RefuseInside(machine, name);
                OpenContours.NeedClosed(block);
                ContourPocket.WarnIfOpen(machine);
                if (!Channels.IsRobot(machine))
                {
                    MachineCodes.StopSpindle(machine);
                    MachineCodes.SwitchCoolantOff(machine);
                }
                block.Select("G71");
                Channels.End(block, machine);
            }
        );
}

/// <summary>The feed, speed and direction of a cycle. What it leaves out is the machine's at the call.</summary>
internal sealed record Cutting(double? Feed, double? Speed, Turn? Turn)
{
    public static Cutting Read(PalWords words) =>
        new(words.Size("F"), words.Positive("S"), Technology.TurnOf(words.Block));

    /// <summary>The same with FF and SF.</summary>
    public Cutting Finishing(PalWords words) => new(words.Size("FF") ?? Feed, words.Positive("SF") ?? Speed, Turn);

    public void Run(Machine machine, Action cut)
    {
        var rpm = machine.Setup.Spindle.Rpm;
        var speed = machine.Recall<CuttingSpeed>();
        if (Speed is { } own)
            Technology.SetSpeed(machine, own);
        machine.SetSpindle(machine.Setup.Spindle with { Turn = Turn ?? machine.Setup.Spindle.Turn });
        Track.At(machine, Feed, cut);
        machine.Remember(speed);
        if (rpm > 0)
            machine.SetSpindle(machine.Setup.Spindle with { Rpm = rpm });
    }
}
