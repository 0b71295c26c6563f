namespace Workbench.Fanuc;

/// <summary>The language and the rows that every control of the family has.</summary>
internal static class Family
{
    public const string CornerWords = ",C ,R";

    private static readonly Group Accepted = new("no effect on the path", 50, IsModal: false) { IsShared = true };

    public static void Define(DialectBuilder dialect, Control control, DecimalPoint points)
    {
        var options = dialect.Options;
        var variables = new Variables(control, options);
        var calls = new Calls(control, options, points);
        dialect.Reader = new FanucReader(new(variables), new(control.DrillingCodes), control.Counts)
        {
            Expressions = new MacroExpressions(variables, control, options),
            BlockDelete = options.Flag("blockDelete", false, "Skip the blocks that start with /."),
        };
        dialect.Codes.Add(
        [
            .. calls.Rows, .. ModeCodes.Planes, .. OffsetCodes.WorkSystems, .. MachineCodes.Spindle, .. MachineCodes.Ends("G40 G67"),
            ModeCodes.Feed, MachineCodes.Stop, MachineCodes.OptionalStop, MachineCodes.Flood with { Group = Groups.Output },
            MachineCodes.Mist with { Group = Groups.Output }, MachineCodes.CoolantOff with { Group = Groups.Output }, CycleModes.Cancel,
            new Code("G4", Groups.OneBlock, "X U P", "Dwells.", Dwell) { Example = "G4 P500" }
                .Where(("X", "seconds"), ("U", "seconds"), ("P", "milliseconds, or seconds if it has a point")),
            new("G9", Accepted, "", "This block's move ends at rest.", (_, machine) => machine.Sync()) { Rank = Groups.Motion.Rank + 1 },
            Code.Mode("G61", Groups.PathControl, "Every move ends at rest.", setup => setup with { ExactStop = true }),
            Code.Mode("G64", Groups.PathControl, "Moves run into each other.", setup => setup with { ExactStop = false }),
            new("G96", Groups.SpeedMode, "", "S is the surface speed, in m/min or ft/min.", SurfaceSpeed),
            new("G97", Groups.SpeedMode, "", "S is in revolutions a minute. Without S the last speed stays.", FixedSpeed),
        ]);
        (dialect.MotionYields, dialect.IsLocal) = (true, Variables.IsLocal);
        dialect.UnknownCode = (_, letter, number) => letter == 'M' && number >= 0 && double.IsInteger(number) ? BuildersCode(number) : null;
        dialect.OnStart += variables.Start;
        dialect.OnStart += (_, machine) => machine.Setup = machine.Setup with { PitchOnMainAxis = true };
        dialect.BeforeBlock += points.Apply;
        dialect.AfterBlock += calls.AfterMove;
        CompensationCodes.UseRules(dialect, CompensationRules.Intersecting);
    }

    /// <summary>A row for a code that changes nothing that is simulated.</summary>
    public static Code NoEffect(string name, string help, string words = "", string? example = null) =>
        new(name, Accepted, words, $"{help} The path stays as it is.", (_, _) => { }) { Example = example };

    /// <summary>G2 and G3. Alone in a block they only set the mode.</summary>
    public static IEnumerable<Code> Arcs(AxisWords axes, DialectOptions options)
    {
        var tolerance = options.Read("arcTolerance", "0.03", "How far an arc's end may miss its circle, in mm (parameter 3410).")?.Number(0, 10) ?? 0.03;
        return ArcCodes.Rows(axes, new() { Tolerance = (_, _) => tolerance, RadiusTolerance = _ => tolerance }).Select(row => row with
        {
            Run = (block, machine) =>
            {
                if (ArcCodes.CenterWord(machine.Setup.Plane.Normal()) is var idle && block[idle] == 0)
                    block.Set(idle, null);
                if (block.HasAxisWords || block.HasAny("IJKR"))
                    row.Run(block, machine);
            },
        });
    }

    /// <summary>Announces the block's ,C or ,R to the corner stage.</summary>
    public static void MarkCorner(Block block, DecimalPoint points, double? chamfer = null, double? radius = null)
    {
        if (block.LongWords.Count > 0)
            (chamfer, radius) = (block.Find(",C") is { } c ? points.Value(block, c) : chamfer, block.Find(",R") is { } r ? points.Value(block, r) : radius);
        if (chamfer is not null && radius is not null)
            throw block.Refuse("FAN033", "this corner has both a chamfer and a radius. Keep one.");
        if ((chamfer ?? radius) is { } size)
            block.Machine.Mark(new Corner(chamfer is null ? CornerKind.Rounding : CornerKind.Chamfer, Math.Abs(size) * block.Machine.Setup.Unit));
    }

    /// <summary>The seconds of a dwell's P.</summary>
    public static double Seconds(Block block) => block.NeedNotNegative('P', "the dwell") / (block.HasPoint('P') ? 1 : 1000);

    private static void Dwell(Block block, Machine machine)
    {
        if ("XUP".Count(block.Has) > 1)
            throw block.Refuse("WRD001", "G4 has more than one time. Keep one of X, U and P.");
        if (block.HasAny("XUP"))
            machine.Dwell(block.Has('P') ? Seconds(block) : block.NeedNotNegative(block.Has('X') ? 'X' : 'U', "the dwell"));
        else
            machine.Sync();
    }

    // The block's S is taken here, so that the spindle never runs in the new mode at an old speed.
    private static void SurfaceSpeed(Block block, Machine machine)
    {
        if (machine.Setup.Spindle is { SurfaceSpeed: null } spindle)
            machine.SetSpindle(spindle with
            {
                SurfaceSpeed = block.Find('S') * (machine.Setup.Inches ? 0.3048 : 1) ?? machine.Recall<LastSurfaceSpeed>()?.Speed ?? 0,
            });
    }

    private static void FixedSpeed(Block block, Machine machine)
    {
        if (machine.Setup.Spindle is not { SurfaceSpeed: { } speed } spindle)
            return;
        machine.Remember(new LastSurfaceSpeed(speed));
        var rpm = Math.Min(1000 * speed / (Math.Tau * Math.Max(Math.Abs(machine.Position.X), 0.5)), spindle.MaxRpm ?? double.MaxValue);
        machine.SetSpindle(spindle with { SurfaceSpeed = null, Rpm = block.Find('S') ?? Math.Round(rpm) });
    }

    private static Code BuildersCode(double number) => new($"M{Numbers.Format(number)}", Groups.Output, "P Q", "A machine builder's own code.", (block, _) =>
        block.Warn("FAN011", $"M{Numbers.Format(number)} is the machine builder's own, and is passed over. If it moves the machine, that move is not shown."));

    private sealed record LastSurfaceSpeed(double Speed);
}
