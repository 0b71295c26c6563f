namespace Workbench.Plugins.Tests.TgMotion;

public sealed class TgMotionTests
{
    private static Outcome Run(string blocks, string settings = "") =>
        Installed
            .Bench("tg-motion", settings.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Run(blocks.Replace('|', '\n'));

    [TestCase("2+3*4^2", 50)]
    [TestCase("(2 + 3) * 4 - 7 % 4 // a comment", 17)]
    [TestCase("atan2(1, 1) + ASIN(0.5) + cos(60) (a comment", 75.5)]
    [TestCase("HYPOT(3,4) * FLOOR(PI()) + CEIL(0.1) + LOG10(100) + LOG(1) + FABS(-1)", 19)]
    [TestCase("WritePLCLong(8, 2.7) + ReadPLCLong(8) + ReadPLCDouble(1024)", 3.5)]
    public void An_address_takes_an_expression(string formula, double value) =>
        Assert.That(
            Run($"G0 Y1 X {formula}", "options.plc.1024=1.5").Moves.Single().To.X,
            Is.EqualTo(value).Within(1e-9)
        );

    [TestCase("FOR P1 = 0 TO 1 STEP 0.5|G0 X P1|END", "0 0.5 1")]
    [TestCase("FOR P1 = 0 TO 0.3 STEP 0.1|G0 XP01|END", "0 0.1 0.2 0.3")]
    [TestCase("for p1=2 to 1|G0 X9|end|G0 X1", "1")]
    [TestCase(
        "FOR P1 = 5 TO 1 STEP -1|IF P1 == 4 CONTINUE|IF P1 < 2 BREAK|IF P1 <> 3 THEN|G0 X P1|ELSE // "
            + "three|G0 X30|END|END",
        "5 30 2"
    )]
    [TestCase("P1=0|WHILE 1|P1=P1+1|IF P1>=3 THEN|BREAK|END|FOR P2=1 TO 2|G0 X P1*10+P2|END|END", "11 12 21 22")]
    [TestCase("P1=0|CALL Down|M2|G29 Down goes deeper|P1=P1+1|IF P1>2 RETURN|G0 XP1|G25 down|G0 X-1|M17", "1 2 -1 -1")]
    [TestCase("G26 H2 Hole|GOTO L 50|G0 X9|N50 G27 Endless|Hole:|G91 G0 X1|RETURN|Endless: // no keyword|M30", "1 2")]
    [TestCase("REM G0 X1|(G0 X2)|G29 G0 X3|N5 G0 X4 REM X5", "4")]
    public void The_flow_reaches_these_points(string program, string xs)
    {
        var outcome = Run(program);
        Assert.That(
            string.Join(
                ' ',
                outcome
                    .Errors.Select(error => error.ToString())
                    .Concat(outcome.Moves.Select(move => Numbers.Format(move.To.X)))
            ),
            Is.EqualTo(xs)
        );
    }

    [TestCase("G1 X1 Y2 Z3 C4 B5 U6 V7 W8 A9 O10 F100", "", "line X1 Y2 Z3 A9 B5 C4 U6 V7 W8 O10 F100")]
    [TestCase("G0 F100|G91 X5|G0 G90 X1", "", "line X5 Y0 Z0 F100|rapid X1 Y0 Z0")]
    [TestCase("G1 X1 F200 FP50|X2|X3 FP100", "", "line X1 Y0 Z0 F100|line X2 Y0 Z0 F100|line X3 Y0 Z0 F200")]
    [TestCase(
        "G1 X1 F200 FP50|G9 Q0|X2|G9|X3",
        "options.feed=900 options.feedSource=scaled",
        "line X1 Y0 Z0 F450|line X2 Y0 Z0 F100|line X3 Y0 Z0 F450"
    )]
    [TestCase("M81|G2 X10 I5 K0 F100", "", "arc XY X-10 Y0 Z0 about (-5, 0) by 180 F100")]
    [TestCase("G2 X10 I5 F100", "options.swapArcs=true", "arc XY X10 Y0 Z0 about (5, 0) by 180 F100")]
    [TestCase("G54 X100|G168 X10 R90|G0 X20 Y0|G169|G0 X20 Y0", "", "rapid X110 Y10 Z0|rapid X120 Y0 Z0")]
    [TestCase("G168 I1 R90|G0 Y10|G168 R90 Q18|G0 X0 Y0 Z10", "", "rapid X0 Y0 Z10|rapid X10 Y0 Z0")]
    [TestCase("G168 Z7 R90|G0 X10|G168 K-1 R90|G0 X10 Y0", "", "rapid X0 Y10 Z0|rapid X0 Y-10 Z0")]
    [TestCase("G168 Z5 R180 Q18|G0 X1 Z0", "", "rapid X-1 Y0 Z10")]
    [TestCase("G98 X5|G0 X6|G92 X0|G0 X1", "home.x=50", "rapid X50 Y0 Z0|rapid X51 Y0 Z0|rapid X52 Y0 Z0")]
    [TestCase(
        "G0 X20|G33 Z-5 K1.5|Z-9|G24|G0 X20",
        "kind=lathe",
        "rapid X10 Y0 Z0|thread X10 Y0 Z-5 pitch 1.5|thread X10 Y0 Z-9 pitch 1.5|rapid X20 Y0 Z-9"
    )]
    [TestCase(
        "M3 S500|G97 S900|M4|M7|M8|M1|M0|M29 Turn (it) over|PRINT Go",
        "",
        "spindle cw 500|spindle ccw 900|flood on|mist on|pause|message Turn (it) over|message Go"
    )]
    [TestCase("M103 S5|M3|M129 hi", "options.mcodes.M3=103 options.mcodes.M29=129", "spindle cw 5|message hi")]
    [TestCase(
        "G0 X1|M50 X10 Q3|X2 M2003|M2|G0 X3",
        "options.mcodes.M2=0",
        "rapid X1 Y0 Z0|rapid X2 Y0 Z0|rapid X3 Y0 Z0"
    )]
    [TestCase(
        "G167 E0.41421356 A0.1|G1 X10 F100|Y10|X0 Y0",
        "",
        "line X9 Y0 Z0 F100|arc XY X10 Y1 Z0 about (9, 1) by 90 F100|line X10 Y10 Z0 F100|line X0 Y0 Z0 F100"
    )]
    [TestCase("G900 S1|G167 E1 A0|G900 S2|G1 X10 F100|Y10", "", "line X10 Y0 Z0 F100|line X10 Y10 Z0 F100")]
    public void The_machine_does_this(string program, string settings, string steps) =>
        Assert.That(Run(program, settings).Steps, Is.EqualTo(steps.Split('|')));

    [TestCase("G0 X10|G1 Z-1|G41|X30|G40|Y20", "", "10,2 10,2 30,2 30,20")]
    [TestCase(
        "G0 X10|G41|G1 X20|X30|Y20|G40",
        "options.compensation.entry=square options.compensation.exit=early",
        "10,0 20,2 28,2 30,20"
    )]
    [TestCase("G0 X10|G48|G1 X30", "options.correction.G48=-1", "10,1 30,1")]
    [TestCase("M81|G0 X10|G41|G1 X30", "", "-10,2 -30,2")]
    [TestCase("G172 R1|G0 X10|G41|G1 X30|Y-20|G173|X0", "", "10,2 32,2 32,-20 30,-22 0,-22")]
    [TestCase("G0 X10|G41|G1 X29|G3 X30 Y1 J1|G1 Y20", "", "10,2 28,2 28,20")]
    [TestCase("G172 D0|G0 X10|G41|G1 X29|G3 X30 Y1 J1", "", "CMP006")]
    [TestCase(
        "G0 X10|G41|G1 X30|G0 X50|G1 X70",
        "options.compensation.plainRapids=true",
        "10,0 10,2 30,2 50,0 50,2 70,2"
    )]
    [TestCase("G41|G1 X10|G41|X30|G40|G41|Y20", "options.compensation.legacy=true", "10,2 28,2 28,20")]
    public void Compensation_follows_the_strategy(string program, string settings, string ends)
    {
        var outcome = Run("M6 T1 D4 F100|" + program, settings);
        Assert.That(
            outcome.Errors is [var error, ..]
                ? error.Code
                : string.Join(
                    ' ',
                    outcome.Moves.Select(move => $"{Numbers.Format(move.To.X)},{Numbers.Format(move.To.Y)}")
                ),
            Is.EqualTo(ends)
        );
    }

    [TestCase("G1 X1 F100 FF50", "TGM007")]
    [TestCase("P1=300|G1 X1 F100 FP1", "TGM007")]
    [TestCase("G0 X1 (first) Y2", "TGM004")]
    [TestCase("M50", "COD005")]
    [TestCase("G45", "CMP001")]
    public void What_is_not_carried_out_is_warned_of(string program, string code) =>
        Assert.That(Run(program).Diagnostics.Select(found => found.Code), Is.EqualTo(new[] { code }));

    [TestCase("G0 X1|WHILE 1|END", "FLO001", 3)]
    [TestCase("Again:|G91 G0 X0.001|GOTO Again", "FLO001", 2)]
    [TestCase("FOR P1 = 1 TO 9 STEP 0|END", "FLO001", 1)]
    [TestCase("FOR P1 = 1 TO 10^11|END", "FLO001", 2)]
    [TestCase("Self:|CALL Self", "FLO002", 2)]
    [TestCase("CALL Nowhere", "FLO003", 1)]
    [TestCase("G27 L5", "FLO003", 1)]
    [TestCase("M17", "FLO006", 1)]
    [TestCase("CALL A|M2|A:|G0 X1", "FLO007", 4)]
    [TestCase("GOTO A|A:|A:", "TGM006", 1)]
    [TestCase("WHILE 1|G0 X1", "TGM005", 1)]
    [TestCase("G0 X1|END", "TGM005", 2)]
    [TestCase("IF 1 THEN|BREAK|END", "TGM005", 2)]
    [TestCase("IF 0 THEN|ELSE|ELSE|END", "TGM005", 3)]
    [TestCase("GOTO In|FOR P1=1 TO 2|In:|END", "TGM005", 4)]
    [TestCase("P1=1|IF P1 = 1 THEN|END", "SYN012", 2)]
    [TestCase("G0 X 1/0", "EXP002", 1)]
    [TestCase("G0 X 1%0", "EXP002", 1)]
    [TestCase("G0 X P5", "TGM002", 1)]
    [TestCase("G4 P1", "TGM001", 1)]
    [TestCase("P100 = 1", "TGM001", 1)]
    [TestCase("G0 X ReadPLCLong(4)", "TGM003", 1)]
    [TestCase("G2 X10 R-6 F100", "ARC002", 1)]
    [TestCase("G1 X10 F0", "FED001", 1)]
    [TestCase("G0 X1|G54 X5 A90", "COD003", 2)]
    [TestCase("G1 X1 F100 FP50 FP20", "WRD001", 1)]
    [TestCase("G168 K0 R90", "FRM002", 1)]
    [TestCase("G9 Q1", "WRD005", 1)]
    [TestCase("G900 S2", "TGM010", 1)]
    [TestCase("G0 X", "SYN002", 1)]
    public void Bad_input_is_refused_at_its_line(string program, string code, int line)
    {
        var error = Run(program, "limits.blocks=1001").Errors[0];
        Assert.That((error.Code, error.Place.Line), Is.EqualTo((code, line)), error.ToString());
    }

    [TestCase("G0 X", "(", "EXP004")]
    [TestCase("G0 X", "ReadPLCLong(", "EXP004")]
    [TestCase("", "IF 1 THEN|", "TGM005")]
    public void Nesting_thousands_deep_is_refused(string start, string opening, string code) =>
        Assert.That(
            Run(start + string.Concat(Enumerable.Repeat(opening, 5000))).Errors.Single().Code,
            Is.EqualTo(code)
        );

    [Test]
    public void A_fault_in_a_subroutine_has_its_call_chain() =>
        Assert.That(
            Run("CALL A|M2|A:|CALL B|M17|B:|P1=1/0|M17").Errors.Single().Place,
            Is.EqualTo(new SourcePlace("test.nc", 7, new("test.nc", 4, new("test.nc", 1))))
        );

    [Test]
    public void Two_codes_cannot_share_a_number() =>
        Assert.That(
            () => Run("", "options.mcodes.M3=4"),
            Throws.TypeOf<UsageException>().With.Message.Contains("mcodes.M3")
        );

    [Test]
    public void Its_programs_are_recognised()
    {
        var program = ProgramText.FromString("p", "FOR P1 = 1 TO 3\nG0 X P1\nEND");
        Assert.That(
            DialectDetector.Detect(program, new(), Installed.Plugins).Note.Message,
            Does.StartWith("read as tg-motion: it has FOR P1")
        );
    }

    [TestCase("tg-motion")]
    [TestCase("intronix")]
    public void Every_example_runs(string dialect)
    {
        var bench = Installed.Bench(dialect);
        var codes = (IReadOnlyList<CodeInfo>)[];
        bench.Drive(interpreter => codes = interpreter.Language.Codes);
        Assert.That(codes.Where(code => code.Words.Count > 0).Select(code => code.Example), Has.None.Null);
        Assert.That(
            codes
                .Where(code => code is { Example: not null, Name: not "G71" })
                .SelectMany(code => bench.Run(code.Example!).Errors),
            Is.Empty
        );
    }
}
