namespace Workbench.Pal;

/// <summary>The cutting speed of G96, in m/min.</summary>
internal sealed record CuttingSpeed(double Metres);

/// <summary>Feeds, speeds, units, dwells and the M functions of the mill.</summary>
internal static class Technology
{
    private static readonly int AfterMove = Groups.Motion.Rank + 50;

    public static IEnumerable<Code> Codes =>
    [
        Rows.Of("G4", Rules.None, "Dwells.", "G4 U1.5", "U: the dwell | O: it is in seconds (1) or revolutions (2)", words =>
            words.Machine.Dwell(Seconds(words.Machine, words.Need("U"), words.Choice("O", 1, 1, 2) == 2))),
        new("G9", new("exact stop", AfterMove, IsModal: false), "", "Comes to rest at the end of this block's move.", (_, machine) =>
            machine.Sync()) { Example = "G9 G1 X10 F300" },
        Units("G70", "inches", true), Units("G71", "millimetres", false), .. ModeCodes.Distances,
        ModeCodes.Feed, ModeCodes.FeedModeRow(FeedMode.PerMinute), ModeCodes.FeedModeRow(FeedMode.PerRevolution),
        new("E", Groups.Word, "", "The feed on roundings and chamfers, until it is written again.", (block, machine) =>
            Track.SetCornerFeed(machine, block.NeedNotNegative('E', "the feed on roundings") * machine.Setup.Unit)) { Example = "G94 F300 E100" },
        new("G96", Groups.SpeedMode, "", "S is the cutting speed in m/min, which gives each cutter one fixed rpm.", (block, machine) =>
            machine.Remember(new CuttingSpeed(block.Has('S') ? 0 : machine.Recall<CuttingSpeed>()?.Metres ?? block.Need('S', "the cutting speed"))))
        { Example = "G96 S120" },
        new("G97", Groups.SpeedMode, "", "S is in rpm.", (_, machine) => machine.Remember<CuttingSpeed>(null)) { Example = "G97 S2000" },
        new("S", Groups.Word, "", "The speed: rpm, or under G96 the cutting speed.", (block, machine) =>
            SetSpeed(machine, block.NeedNotNegative('S', "the speed")))
        { Rank = Groups.ToolChange.Rank + 20, Example = "S2000 M3" },
        Spin("M3", Turn.Clockwise), Spin("M4", Turn.CounterClockwise), Spin("M5", Turn.Off),
        MachineCodes.Flood, MachineCodes.CoolantOff with { Rank = AfterMove },
        Spin("M13", Turn.Clockwise, true), Spin("M14", Turn.CounterClockwise, true), Spin("M15", Turn.Off, true),
        FeedAt("M60", "the tool's centre", null),
            FeedAt("M61", "the cutting edge", "the feed is kept at the tool's centre, not at its edge. Lower F in hollow arcs."),
        MachineCodes.Stop, MachineCodes.OptionalStop, End("M2"), End("M30"),
    ];

    public static double Seconds(Machine machine, double dwell, bool inTurns) => !inTurns || dwell == 0 ? dwell
        : machine.Setup.Spindle.Rpm > 0 ? dwell * 60 / machine.Setup.Spindle.Rpm
        : throw new RefusalException("PAL036", "this dwell counts revolutions, and no speed is set. Give S first, or O1 for seconds.");

    /// <summary>S as the program writes it.</summary>
    public static void SetSpeed(Machine machine, double speed)
    {
        if (machine.Recall<CuttingSpeed>() is null)
        {
            machine.SetSpindle(machine.Setup.Spindle with { Rpm = speed });
            return;
        }
        machine.Remember(new CuttingSpeed(speed * (machine.Setup.Inches ? 0.3048 : 1)));
        KeepCuttingSpeed(machine);
    }

    public static void KeepCuttingSpeed(Machine machine)
    {
        if (machine.Recall<CuttingSpeed>() is { Metres: > 0 } speed)
            machine.SetSpindle(machine.Setup.Spindle with
            {
                Rpm = Math.Min(1000 * speed.Metres / (Math.PI * Tools.NominalDiameter(machine)),
                machine.Profile.Spindle.Max)
            });
    }

    /// <summary>The direction that a block's M function starts the spindle in.</summary>
    public static Turn? TurnOf(Block block) => block.Has("M3") || block.Has("M13") ? Turn.Clockwise : block.Has("M4") || block.Has("M14")
        ? Turn.CounterClockwise : null;

    private static Code Units(string name, string unit, bool inches) =>
        Code.Mode(name, Groups.Units, $"Lengths are {unit}.", setup => setup with { Inches = inches })
        .Before((block, _) => Rows.Check(block, Rules.Alone | Rules.InOutline));

    private static Code Spin(string name, Turn turn, bool coolant = false) => MachineCodes.SpindleRow(name, turn) with
    {
        Help = MachineCodes.SpindleRow(name, turn).Help + (!coolant ? "" : turn == Turn.Off ? " The coolant goes off too." : " The coolant goes on too."),
        Rank = turn == Turn.Off ? AfterMove : null,
        Run = (_, machine) =>
        {
            machine.SetSpindle(machine.Setup.Spindle with { Turn = turn });
            if (coolant)
                machine.SetOutput(Outputs.Flood, turn != Turn.Off);
        },
    };

    private static Code FeedAt(string name, string place, string? warning) => new(name, Groups.Output, "", $"The feed holds at {place}.", (_, machine) =>
    {
        if (warning is not null)
            machine.Warn("PAL005", warning);
    });

    private static Code End(string name) =>
        new(name, Groups.Stop, "", "Ends the program or its channel, and switches the spindle and the coolant off.", (block, machine) =>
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
    });
}

/// <summary>The feed, speed and direction of a cycle. What it leaves out is the machine's at the call.</summary>
internal sealed record Cutting(double? Feed, double? Speed, Turn? Turn)
{
    public static Cutting Read(Words words, string feed = "F", string speed = "S") =>
        new(words.Size(feed), words.Positive(speed), Technology.TurnOf(words.Block));

    public void Run(Machine machine, Action cut)
    {
        var (rpm, speed) = (machine.Setup.Spindle.Rpm, machine.Recall<CuttingSpeed>());
        if (Speed is { } own)
            Technology.SetSpeed(machine, own);
        machine.SetSpindle(machine.Setup.Spindle with { Turn = Turn ?? machine.Setup.Spindle.Turn });
        Track.At(machine, Feed, cut);
        machine.Remember(speed);
        if (rpm > 0)
            machine.SetSpindle(machine.Setup.Spindle with { Rpm = rpm });
    }
}
