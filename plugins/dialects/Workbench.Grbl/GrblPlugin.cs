namespace Workbench.Grbl;

public sealed class GrblPlugin : IPlugin
{
    private const int LastLineNumber = 10_000_000;

    public IEnumerable<IFeature> Features =>
        [new IsoDialect("grbl", Define) { Signs = Recognise }, new SettingsListing()];

    private static string? Recognise(string opening) =>
        Signs.Names(opening, "Grbl")
        ?? (opening.StartsWith('$') || opening.Contains("\n$", StringComparison.Ordinal) ? "it has a $ command" : null);

    private static void Define(DialectBuilder dialect)
    {
        var strict = dialect.Options.Flag(
            "strict",
            false,
            "Give every line the firmware's own verdict: no % lines and no M6, which a sender would take."
        );
        var mist = dialect.Options.Flag("mist", false, "The controller has M7.");
        var fourthAxis = dialect.Options.Flag(
            "fourthAxis",
            dialect.Profile.Described.Has(Axis.A),
            "The controller has an A axis. On by default if the profile describes one."
        );
        var axes = dialect.Axes = new(fourthAxis ? "X Y Z A" : "X Y Z");
        var reader = new GrblReader(dialect.Codes, strict, fourthAxis);
        dialect.Reader = reader;
        dialect.Codes.Add([
            .. new GrblMotion(new(reader)).Rows(axes),
            .. GrblOffsets.Rows(axes),
            MotionCodes.Dwell('P'),
            .. ModeCodes.Planes,
            .. ModeCodes.Units,
            .. ModeCodes.Distances,
            ModeCodes.Feed,
            ModeCodes.FeedModeRow(FeedMode.InverseTime),
            ModeCodes.FeedModeRow(FeedMode.PerMinute),
            Code.Mode("G91.1", Groups.ArcDistance, "Arc centres count from the start, as they always do."),
            Code.Mode("G40", Groups.Compensation, "No radius compensation, which Grbl never has."),
            Code.Mode("G61", Groups.PathControl, "Exact path, which Grbl always keeps."),
            .. MachineCodes.Spindle,
            MachineCodes.ToolChoice(),
            MachineCodes.Flood,
            MachineCodes.CoolantOff,
            MachineCodes.Stop,
            Code.Mode("M1", Groups.Stop, "Does nothing: Grbl has no optional stop."),
            .. MachineCodes
                .Ends()
                .Select(row => row with { Help = $"{row.Help} Any lines after it still run.", Run = End }),
        ]);
        if (mist)
            dialect.Codes.Add(MachineCodes.Mist);
        if (!strict)
            dialect.Codes.Add(
                new Code(
                    "M6",
                    Groups.ToolChange,
                    "",
                    "Changes to tool T. The firmware refuses it, so it is left to the sender.",
                    ChangeTool
                )
            );
        dialect.StartModes = StartModes.Read(dialect.Options);
        dialect.OnStart = (_, machine) =>
        {
            machine.Setup = machine.Setup with { RotaryFeed = RotaryFeed.AllAxes };
            if (strict)
                machine.Reach = float.MaxValue;
        };
        dialect.BeforeBlock = CheckFirst;
        if (dialect.Profile.Kind == MachineKind.Laser)
            dialect.BeforeBlock += PutBeamOut;
        GrblErrors.AddTo(dialect.Alarms);
    }

    // The firmware finds these two before it looks at any code's own words.
    private static void CheckFirst(Block block, Machine machine)
    {
        if (Math.Truncate(block['N']) > LastLineNumber)
            throw block
                .Refuse("WRD005", $"the line number is above {LastLineNumber}. Number the lines again.", 'N')
                .As(GrblError.BadLineNumber);
        if (block.Has('F'))
            return;
        var inInverseTime = machine.Setup.FeedMode == FeedMode.InverseTime ? !block.Has("G94") : block.Has("G93");
        if (inInverseTime && block.Codes.Any(code => code.Group == Groups.Motion && code.Name is not ("G0" or "G80")))
            throw block.Refuse(
                "FED002",
                "in inverse time every cutting block needs its own F. Add one, or go back to G94."
            );
    }

    // In laser mode a bare G0 after a cut switches a constant beam off, and waits for the motion to do so.
    private static void PutBeamOut(Block block, Machine machine)
    {
        var isBareRapid = !block.HasAxisWords && block.Has("G0");
        if (
            isBareRapid
            && machine.Setup.Spindle.Turn == Turn.Clockwise
            && !block.Interpreter.Language.ActiveModes(machine).Contains("G0")
        )
            machine.Sync();
    }

    private static void ChangeTool(Block block, Machine machine)
    {
        block.Warn(
            "COD006",
            "Grbl itself refuses M6 (error:20). Have the sender pause for the change, or split the file by tool."
        );
        machine.ChangeTool(machine.Setup.NextTool ?? machine.Setup.Tool, block.Comment);
    }

    private static void End(Block block, Machine machine)
    {
        MachineCodes.StopSpindle(machine);
        MachineCodes.SwitchCoolantOff(machine);
        block.Select("G1 G17 G54 G90 G94 M5 M9");
        if (NextCode(block.Flow.Next) is not { } line)
        {
            machine.End();
            return;
        }
        block.Warn(
            "COD007",
            $"Grbl has no end of program: a sender goes on with line {line}, with the spindle off. "
                + "Remove what follows, if it should not run."
        );
        machine.Sync();
    }

    private static int? NextCode(Cursor cursor)
    {
        var line = new CleanLine();
        while (cursor.Text.TryRead(ref cursor, out var text))
            if (line.Take(text, null) is [not (byte)'%', ..])
                return cursor.Line - 1;
        return null;
    }
}
