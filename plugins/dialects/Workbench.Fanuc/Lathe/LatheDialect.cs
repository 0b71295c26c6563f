namespace Workbench.Fanuc;

/// <summary>A Fanuc lathe. The two controls take each other's codes wherever those do not clash.</summary>
/// <param name="IsSeries0">It is the older control: other alarms, bare corner words, and no hollows in roughing.</param>
/// <param name="Offsets">How many tool offsets T can call.</param>
internal sealed record LatheDialect(Control Control, bool IsSeries0, int Offsets)
{
    private static readonly Control Turning = new()
    {
        Axes = [Axis.X, Axis.Z, Axis.C],
        DrillingCodes = [83, 84, 85, 87, 88],
        Counts = "PQ",
        MacroDepth = 4,
        OffsetVariables =
        [
            (2001, 99, new(OffsetPart.X, IsWear: true)), (2101, 99, new(OffsetPart.Z, IsWear: true)), (2201, 99, new(OffsetPart.NoseRadius, IsWear: true)),
            (2301, 99, new(OffsetPart.Tip)), (2701, 49, new(OffsetPart.X)), (2801, 49, new(OffsetPart.Z)), (2901, 99, new(OffsetPart.NoseRadius)),
        ],
    };

    public static LatheDialect Series0 { get; } = new(Turning with { PlainArithmetic = true, LastCommon = 149, LastKept = 531, SubprogramDepth = 2 }, true, 16);

    public static LatheDialect Series30 { get; } = new(Turning, false, 99);

    public void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var system = new CodeSystem(options);
        var axes = dialect.Axes = new LatheWords();
        var points = new DecimalPoint(options, calculatorIsSure: system.IsManuals)
        {
            Letters = "XZUWIJKRCAH",
            Units = (system[Role.Inch], system[Role.Metric]),
            Exempt = [(system[Role.Pattern], "R"), ("G10.9", "X"), ("G1900", "K"), ("G1901", "K"),
                .. Control.DrillingCodes.Select(number => ($"G{number}", "K"))],
        };
        Family.Define(dialect, Control, points);
        Alarms.Use(dialect, IsSeries0);
        var spindle = new LatheSpindle(options, IsSeries0);
        dialect.Codes.Add(
        [
            .. new LatheMoves(points, spindle, IsSeries0).Rows(axes, system, options).Select(CannedCycles.Ending), .. Boxes.Rows(system, spindle, options),
            .. new ContourCycles(system, IsSeries0).Rows.Concat(PeckAndThread.Rows(system))
                .Select(row => row.Before(Wrapping.Forbid).After(spindle.CheckCycle)),
            .. LatheHoles.Rows(axes, spindle), .. new Turret(Offsets, IsSeries0).Rows, .. LatheZeros.Rows(axes, system, IsSeries0),
            .. Wrapping.Rows(options), .. spindle.Rows, .. system.Modes,
        ]);
        foreach (var name in dialect.Codes.Where(code => code.Group == Groups.WorkSystem).Select(code => code.Name).ToList())
            dialect.Codes.Replace(name, row => row.Before(Wrapping.Forbid));
        dialect.Codes.Add(dialect.Codes["M30"] with { Name = "M32", Help = "Ends the program for a loader, which would start it again. One run is shown." });
        foreach (var (name, turn) in ((string[])["M5", "M3", "M4"]).Zip(Enum.GetValues<Turn>()))
            dialect.Codes.Replace(name, row => LatheSpindle.Driving(row, turn, tool: false));
        var builders = dialect.UnknownCode!;
        dialect.UnknownCode = (block, letter, number) => letter == 'G' ? system.Unknown(number) : builders(block, letter, number);
        dialect.BeforeBlock += ContourCycles.Guard;
        dialect.Stages.Add(() => new WrapStage());
        dialect.OnStart += (_, machine) => machine.Setup = machine.Setup with { Diameters = true };
        dialect.OnStart += spindle.Start;
        dialect.StartModes = $"G0 G13.1 G18 G40 G54 G64 G67 G97 M5 {system.StartModes}";
    }
}

/// <summary>What a lathe must remember from line to line, as bits of one register.</summary>
[Flags]
internal enum LatheState { None = 0, InContour = 1, Roughing = 2, CornerOpen = 4, Wrapped = 8, CAxis = 16, Peeking = 32 }

internal static class LatheStates
{
    public static bool Is(this Machine machine, LatheState state) => ((LatheState)machine.Registers[Register.Geometry] & state) != 0;

    public static void Set(this Machine machine, LatheState state, bool on) => machine.Registers[Register.Geometry] =
        (int)(on ? (LatheState)machine.Registers[Register.Geometry] | state : (LatheState)machine.Registers[Register.Geometry] & ~state);
}
