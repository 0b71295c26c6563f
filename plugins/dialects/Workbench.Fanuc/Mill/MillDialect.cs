namespace Workbench.Fanuc;

/// <summary>A Fanuc machining centre, with the codes of a Haas that do not clash.</summary>
internal static class MillDialect
{
    private static readonly Control Control = new()
    {
        Axes = [Axis.X, Axis.Y, Axis.Z, Axis.A, Axis.B, Axis.C],
        DrillingCodes = [73, 74, 76, 81, 82, 83, 84, 84.2, 84.3, 85, 86, 87, 88, 89],
        OffsetVariables =
        [
            (2001, 200, new(OffsetPart.Z)),
            (2201, 200, new(OffsetPart.Z, IsWear: true)),
            (2401, 200, new(OffsetPart.CutterDiameter)),
            (2601, 200, new(OffsetPart.CutterDiameter, IsWear: true)),
            (10001, 999, new(OffsetPart.Z, IsWear: true)),
            (11001, 999, new(OffsetPart.Z)),
            (12001, 999, new(OffsetPart.CutterRadius, IsWear: true)),
            (13001, 999, new(OffsetPart.CutterRadius)),
        ],
    };

    private static readonly (string Codes, string Reason)[] Unbuilt =
    [
        ("G12 G13 G150", "the pocket cycles of a Haas are not built. Write the moves out."),
        ("G70 G71 G72", "the hole patterns of a Haas are not built. Use G16, or a macro."),
        (
            "G45 G46 G47 G48",
            "tool offsets by the move, and the engraving of a Haas, are not built. "
                + "Use G41 to G43, or write the moves out."
        ),
        (
            "G43.4 G43.5 G53.1 G68.2 G234 G254",
            "five-axis modes need the machine's kinematics, which are not known. Post the program in machine axes."
        ),
        (
            "G7.1 G12.1 G107",
            "cylindrical and polar interpolation are built for the lathes only. Write the rotary moves out."
        ),
        ("G60", "the overshoot of one-way positioning is a parameter of the machine. Use G0."),
        ("G66.1", "a macro call for every block is not built. Use G66 or G65."),
    ];

    public static void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var axes = dialect.Axes = new PolarWords();
        var points = new DecimalPoint(options)
        {
            Letters = "XYZABCUIJKRQ",
            Exempt =
            [
                ("G51", "IJK"),
                ("M98", "Q"),
                ("M198", "Q"),
                ("G5.1", "QR"),
                ("G5", "R"),
                ("M19", "R"),
                .. Control.DrillingCodes.Select(number => ($"G{Numbers.Format(number)}", "K")),
            ],
        };
        Family.Define(dialect, Control, points);
        Alarms.Use(dialect, series0: false);
        dialect.Codes.Add([
            .. Moves(axes, options, points).Select(CannedCycles.Ending),
            .. new MillHoles(axes, options).Rows,
            .. MillTools.Rows,
            .. Zeros.Rows(axes),
            .. MillOffsets.Rows(axes),
            .. Frames.Rows(axes, options),
            .. PolarWords.Rows,
            .. ModeCodes.Units,
            .. ModeCodes.Distances,
            .. Enum.GetValues<FeedMode>().Select(ModeCodes.FeedModeRow),
            .. Settings,
            .. Unbuilt.SelectMany(row =>
                row.Codes.Split(' ').Select(name => Code.Refused(name, Groups.OneBlock, row.Reason))
            ),
        ]);
        dialect.StartModes = "G0 G15 G17 G21 G40 G49 G50 G54 G64 G67 G69 G90 G94 G97 G98 M5";
    }

    private static IEnumerable<Code> Settings =>
        [
            new Code("M19", Groups.Spindle, "P R", "Stops the spindle at an angle.", (block, machine) =>
                machine.OrientSpindle(Family.OneOf(block, "the angle, P and R", block.Find('P'), block.Find('R')) ?? 0)
            )
            {
                Example = "M19 R90.",
            }.Where(("P", "the angle"), ("R", "the angle")),
            Family.NoEffect("G5", "High-speed machining.", "P R", "G5 P10000"),
            Family.NoEffect("G5.1", "Contour control with look-ahead.", "Q R", "G5.1 Q1"),
            Family.NoEffect("G8", "Look-ahead.", "P", "G8 P1"),
            Family.NoEffect("G23", "Switches the stored stroke check off."),
            Family.NoEffect("G103", "Limits a Haas's look-ahead.", "P", "G103 P1"),
            Family.NoEffect("G187", "A Haas's smoothing.", "P E", "G187 P3"),
            Code.Mode("G62", Groups.PathControl, "Slows at inside corners. It is run as G64.", setup =>
                setup with
                {
                    ExactStop = false,
                }
            ),
            Code.Mode("G63", Groups.PathControl, "Tapping mode. It is run as G64.", setup =>
                setup with
                {
                    ExactStop = false,
                }
            ),
        ];

    private static IEnumerable<Code> Moves(AxisWords axes, DialectOptions options, DecimalPoint points) =>
        [
            MotionCodes.Rapid(axes) with
            {
                Example = "G0 X10. Y20. Z5.",
            },
            .. Family.Arcs(axes, options).Prepend(MotionCodes.Line(axes)).Select(row => WithCorner(row, points)),
            new("G33", Groups.Motion, axes.Words, "A straight move of F for each turn of the spindle.", Thread)
            {
                Example = "S200 M3\nG33 Z-10. F1.5",
            },
            new(
                "G29",
                Groups.OneBlock,
                axes.Words,
                "Rapids to the point that the last G28 passed, and on to the given one.",
                Zeros.ComeBack
            )
            {
                Example = "G28 Z20.\nG29 Z5.",
            },
            new(
                "G31",
                Groups.OneBlock,
                axes.Words,
                "Feeds until the probe trips, and puts that point in #5061 and on.",
                Probe
            )
            {
                Example = "G31 Z-10. F100.",
            },
        ];

    private static Code WithCorner(Code row, DecimalPoint points) =>
        (row with { Words = $"{row.Words} {Corners.Words}" })
            .Where((",C", "the chamfer at the move's end"), (",R", "the radius at the move's end"))
            .Before(
                (block, _) =>
                {
                    if (block.LongWords.Count > 0)
                        Corners.Mark(block, points.Find(block, ",C"), points.Find(block, ",R"));
                }
            );

    private static void Thread(Block block, Machine machine)
    {
        if (block.HasAxisWords)
            machine.Thread(block.Target, machine.Feed);
    }

    private static void Probe(Block block, Machine machine)
    {
        OffsetCodes.NeedAxisValues(block);
        machine.Probe(block.Target, new(MustTrip: false));
        machine.Remember(new SkipPosition(machine.Position));
    }
}
