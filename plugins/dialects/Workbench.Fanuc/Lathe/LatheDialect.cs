namespace Workbench.Fanuc;

/// <summary>A Fanuc lathe. The two controls take each other's codes wherever those do not clash.</summary>
/// <param name="IsSeries0">
/// It is the older control: other alarms, bare corner words, and no hollows in roughing.
/// </param>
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
            (2001, 99, new(OffsetPart.X, IsWear: true)),
            (2101, 99, new(OffsetPart.Z, IsWear: true)),
            (2201, 99, new(OffsetPart.NoseRadius, IsWear: true)),
            (2301, 99, new(OffsetPart.Tip)),
            (2701, 49, new(OffsetPart.X)),
            (2801, 49, new(OffsetPart.Z)),
            (2901, 99, new(OffsetPart.NoseRadius)),
        ],
    };

    public static LatheDialect Series0 { get; } =
        new(
            Turning with
            {
                PlainArithmetic = true,
                LastCommon = 149,
                LastKept = 531,
                SubprogramDepth = 2,
            },
            IsSeries0: true,
            Offsets: 16
        );

    public static LatheDialect Series30 { get; } = new(Turning, IsSeries0: false, Offsets: 99);

    public void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var system = new CodeSystem(options);
        var axes = dialect.Axes = new LatheWords();
        var points = Points(options, system);
        Family.Define(dialect, Control, points);
        Alarms.Use(dialect, IsSeries0);
        var spindle = new LatheSpindle(options, IsSeries0);
        Code[] cycles =
        [
            .. new ContourCycles(system, IsSeries0).Rows,
            .. PeckCycles.Rows(system),
            ThreadCycle.Row(system),
        ];
        dialect.Codes.Add([
            .. new LatheMoves(points, spindle, IsSeries0).Rows(axes, system, options).Select(CannedCycles.Ending),
            .. new Boxes(system, spindle, options).Rows,
            .. cycles.Select(row =>
                Family.WithoutMove(row, axes, system.Hint).Before(Wrapping.Forbid).After(spindle.CheckCycle)
            ),
            .. LatheHoles.Rows(axes, spindle),
            .. new Turret(Offsets, IsSeries0).Rows,
            .. LatheZeros.Rows(axes, system, IsSeries0),
            .. Wrapping.Rows(options),
            .. spindle.Rows,
            .. system.Modes,
        ]);
        AdaptFamilyRows(dialect.Codes);
        var buildersCode = dialect.UnknownCode!;
        dialect.UnknownCode = (block, letter, number) =>
            letter == 'G' ? system.Unknown(number) : buildersCode(block, letter, number);
        dialect.BeforeBlock += ContourBlocks.Guard;
        dialect.Stages.Add(() => new WrapStage());
        dialect.OnStart += (_, machine) => machine.Setup = machine.Setup with { Diameters = true };
        dialect.OnStart += spindle.Start;
        dialect.StartModes = $"G0 G13.1 G18 G40 G54 G64 G67 G97 M5 {system.StartModes}";
    }

    private DecimalPoint Points(DialectOptions options, CodeSystem system) =>
        new(options, calculatorIsSure: system.IsTraining)
        {
            Letters = "XZUWIJKRCAH",
            UnitCodes = (system[Role.Inch], system[Role.Metric]),
            Exempt =
            [
                (system[Role.Pattern], "R"),
                ("G10.9", "X"),
                ("G1900", "K"),
                ("G1901", "K"),
                .. Control.DrillingCodes.Select(number => ($"G{Numbers.Format(number)}", "K")),
            ],
        };

    private static void AdaptFamilyRows(CodeTable codes)
    {
        foreach (var system in OffsetCodes.WorkSystems)
            codes.Replace(system.Name, row => row.Before(Wrapping.Forbid));
        codes.Add(
            codes["M30"] with
            {
                Name = "M32",
                Help = "Ends the program for a loader, which would start it again. One run is shown.",
            }
        );
        codes.Replace("M3", row => LatheSpindle.Driving(row, Turn.Clockwise, tool: false));
        codes.Replace("M4", row => LatheSpindle.Driving(row, Turn.CounterClockwise, tool: false));
        codes.Replace("M5", row => LatheSpindle.Driving(row, Turn.Off, tool: false));
    }
}
