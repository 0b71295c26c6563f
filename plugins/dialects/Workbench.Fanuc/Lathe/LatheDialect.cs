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
                DoubtsVacant = true,
                LastCommon = 149,
                LastKept = 531,
                SubprogramDepth = 2,
            },
            IsSeries0: true,
            Offsets: 16
        );

    public static LatheDialect Series30 { get; } =
        new(Turning with { WinNcFunctions = true, HasBarLoader = true }, IsSeries0: false, Offsets: 99);

    public void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var system = new CodeSystem(options);
        // An ideal machine has every axis, so only a profile that describes Y gives the lathe one.
        var hasY = !IsSeries0 && dialect.Profile.Described.Has(Axis.Y);
        var axes = new LatheWords(options, IsSeries0, system.IsTraining, hasY);
        dialect.Axes = axes;
        var points = Points(options, system);
        Family.Define(dialect, hasY ? Control with { Axes = [.. Control.Axes, Axis.Y] } : Control, points);
        Alarms.Use(dialect, IsSeries0);
        var spindle = new LatheSpindle(options, IsSeries0);
        Code[] cycles =
        [
            .. new ContourCycles(system, IsSeries0).Rows,
            .. PeckCycles.Rows(system),
            ThreadCycle.Row(system),
        ];
        Code[] motions =
        [
            .. new LatheMoves(points, spindle, IsSeries0, hasY).Rows(axes, system, options).Select(CannedCycles.Ending),
            .. new Boxes(system, spindle, options).Rows,
        ];
        dialect.Codes.Add([
            .. motions.Select(row => row.Before(axes.MentionDoubts)),
            .. cycles.Select(row =>
                Family.WithoutMove(row, axes, system.Hint).Before(Wrapping.Forbid).After(spindle.CheckCycle)
            ),
            .. new LatheHoles(options).Rows(axes, spindle).Select(row => row.Before(axes.MentionDoubts)),
            .. new Turret(Offsets, IsSeries0).Rows,
            .. LatheZeros.Rows(axes, system, IsSeries0),
            .. Wrapping.Rows(axes, options),
            .. spindle.Rows,
            .. system.Modes,
        ]);
        AdaptFamilyRows(dialect.Codes);
        if (IsSeries0)
        {
            AdaptSeries0Rows(dialect.Codes);
        }
        else
        {
            dialect.Codes.Add(
                Family.NoEffect("G69.1", "Ends a tilt of the coordinates, which this control never has.")
            );
            dialect.BeforeBlock += axes.CheckY;
        }

        var buildersCode = dialect.UnknownCode!;
        dialect.UnknownCode = (block, letter, number) =>
            letter == 'G' ? system.Unknown(number) : buildersCode(block, letter, number);
        dialect.BeforeBlock += ContourBlocks.Guard;
        WinNcAlarms.Use(dialect, IsSeries0);
        dialect.Stages.Add(() => new WrapStage());
        dialect.OnStart += (_, machine) => machine.Setup = machine.Setup with { Diameters = true };
        dialect.OnStart += spindle.Start;
        Microns.UseOption(dialect);
        dialect.StartModes = $"G0 G13.1 G18 G40 G54 G64 G67 G97 M5 {system.StartModes}";
    }

    private DecimalPoint Points(DialectOptions options, CodeSystem system) =>
        new(options, calculatorIsSure: system.IsTraining)
        {
            Letters = "XYZUVWIJKRCAH",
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

    private static void AdaptSeries0Rows(CodeTable codes)
    {
        codes.Replace("G4", row => row.After(LatheDwell.CheckRange));
        codes.Replace("M0", row =>
            row with
            {
                Help =
                    "Stops with the spindle and the coolant off, and switches them on again when the operator goes on.",
                Run = (_, machine) => LatheSpindle.PauseWithAllOff(machine),
            }
        );
    }

    private static void AdaptFamilyRows(CodeTable codes)
    {
        codes.Replace("G4", row => row.Before(LatheDwell.RefusePoint).Where(("P", "milliseconds, with no point")));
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
