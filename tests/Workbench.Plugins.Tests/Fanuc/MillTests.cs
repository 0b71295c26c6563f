namespace Workbench.Plugins.Tests.Fanuc;

public sealed class MillTests
{
    private static Outcome Run(string program, params string[] settings) =>
        Installed.Bench("fanuc-mill", ["options.decimalPoint=calculator", .. settings]).Run(program.Replace('|', '\n'));

    [TestCase(
        "G0 Z20|G99 G81 X1 Z-5 R2 F100|G98 X2|G80 Z30",
        "rapid X0 Y0 Z20|rapid X1 Y0 Z20|rapid X1 Y0 Z2|line X1 Y0 Z-5 F100|rapid X1 Y0 Z2|"
            + "rapid X2 Y0 Z2|line X2 Y0 Z-5 F100|rapid X2 Y0 Z20|rapid X2 Y0 Z30"
    )]
    [TestCase(
        "G1 Z2 F50|G82 Z-1 R2 P250 K0|X3|G80|X9",
        "line X0 Y0 Z2 F50|rapid X3 Y0 Z2|line X3 Y0 Z-1 F50|dwell 0.25|rapid X3 Y0 Z2|line X9 Y0 Z2 F50"
    )]
    [TestCase(
        "G0 G91 G81 X5 Z-2 R0 L2 F10",
        "rapid X5 Y0 Z0|line X5 Y0 Z-2 F10|rapid X5 Y0 Z0|rapid X10 Y0 Z0|line X10 Y0 Z-2 F10|rapid X10 Y0 Z0"
    )]
    [TestCase("M29 S200|G84 Z-8 R0 F250", "thread X0 Y0 Z-8 pitch 1.25|thread X0 Y0 Z0 pitch 1.25")]
    [TestCase("G16 G0 X10 Y90|G91 Y90|G15 G90 Y1", "rapid X0 Y10 Z0|rapid X-10 Y0 Z0|rapid X-10 Y1 Z0")]
    [TestCase("G68 X10 Y0 R90|G0 X20 Y0|G69|X0 Y0", "rapid X10 Y10 Z0|rapid X0 Y0 Z0")]
    [TestCase("G51 X0 Y0 Z0 P2000|G68 X1 Y0 R90|G0 X2 Y0", "rapid X2 Y2 Z0")]
    [TestCase(
        "G51.1 X5|G0 X0 Y0|G2 X4 R2 F9|G50.1 X0|G0 X1",
        "rapid X10 Y0 Z0|arc XY X6 Y0 Z0 about (8, 0) by 180 F9|rapid X1 Y0 Z0"
    )]
    [TestCase("G10 L20 P7 X100|G91 G10 L20 P7 X5|G90 G10 L2 P0 Y3|G54.1 P7|G52 X1|G0 X0 Y0", "rapid X106 Y3 Z0")]
    [TestCase(
        "G1 X10 ,C2 F9|Y10 ,R3|X0",
        "line X8 Y0 Z0 F9|line X10 Y2 Z0 F9|line X10 Y7 Z0 F9|arc XY X7 Y10 Z0 about (7, 7) by 90 F9|line X0 Y10 Z0 F9"
    )]
    [TestCase(
        "G10 L12 P4 R2|G10 L13 P4 R-0.5|D4|G41 G1 X10 F9|X20|G40 X30",
        "line X10 Y1.5 Z0 F9|line X20 Y1.5 Z0 F9|line X30 Y0 Z0 F9"
    )]
    [TestCase("G4 P1500|G4 X2|G4 P0.5|#1=300|G4 P#1", "dwell 1.5|dwell 2|dwell 0.5|dwell 0.3")]
    [TestCase("G65 P1 I1 J2 I3 M4|G0 Z#4|M30|O1|G0 X#7 Y#13|M99", "rapid X3 Y4 Z0")]
    [TestCase(
        "G66 P1 Z-1|G0 X5|G67|X6|M30|O1|G0 Z#26|Z0|M99",
        "rapid X5 Y0 Z0|rapid X5 Y0 Z-1|rapid X5 Y0 Z0|rapid X6 Y0 Z0"
    )]
    [TestCase("G66 P1|G68 X1 Y0 R0|G51 X0 P1.|G51.1 Y0|G69 X5|M30|O1|G91 Z1|M99", "rapid X5 Y0 Z0|rapid X5 Y0 Z1")]
    [TestCase("G81 X1 Z-1 R0 F9 M198 P2 L2|M30|O2|M99", "rapid X1 Y0 Z0|line X1 Y0 Z-1 F9|rapid X1 Y0 Z0")]
    [TestCase("G91|M98 P20007|G0 Z9|N5 M30|O7|G0 X1|N5 M99 P5", "rapid X1 Y0 Z0|rapid X2 Y0 Z0")]
    [TestCase("M97 P9 L2|M30|N9 G91 G0 X1|M99", "rapid X1 Y0 Z0|rapid X2 Y0 Z0")]
    [TestCase("#1=0|IF[#1NE0]THEN#2=1/#1|WHILE[#1LT2]DO1|#1=#1+1|G0X#1|END1", "rapid X1 Y0 Z0|rapid X2 Y0 Z0")]
    public void A_program_has_its_path(string program, string path)
    {
        var run = Run(program);
        Assert.That(string.Join('|', run.Path), Is.EqualTo(path));
        Assert.That(run.Warnings, Is.Empty);
    }

    [TestCase("2+3*4", 14)]
    [TestCase("ATAN[-1]/[1]", 315)]
    [TestCase("ATAN[1]/2", 22.5)]
    [TestCase("FIX[-2.7]*10+FUP[-1.2]", -22)]
    [TestCase("FIX[0.3/0.1]", 3)]
    [TestCase("[12 AND 10]+[7 MOD 4]+RO[2.5]", 14)]
    [TestCase("[#1EQ0]+2*[#1EQ#0]+4*[#1GE0]", 6)]
    [TestCase("BIN[BCD[25]]+BCD[25]", 62)]
    [TestCase("#4001+#4003+#4014", 146)]
    [TestCase("#5001+#5021+#5241+#4109", 219)]
    [TestCase("#[13000+2]+#2402", 9)]
    public void An_expression_has_its_value(string expression, double value)
    {
        var run = Run($"G55 G1 X5 F9|#100={expression}", "offsets.G55.x=100", "tools.2.diameter=6");
        Assert.That(run.Diagnostics, Is.Empty);
        Assert.That(run.Machine.Globals[100], Is.EqualTo(value).Within(1e-9));
    }

    [TestCase("N1 GOTO 1", "FLO001", 1)]
    [TestCase("M98 P1|M30|O1|M98 P1|M99", "FAN003", 4)]
    [TestCase("G65 P1|M30|O1|G65 P1|M99", "FAN003", 4)]
    [TestCase("GOTO 5|M30|O1|N5 M99", "FAN001", 1)]
    [TestCase("G0 X1|M98 P77", "FAN002", 2)]
    [TestCase("#1=1/#2", "EXP002", 1)]
    [TestCase("#1=SQRT[-1]", "EXP003", 1)]
    [TestCase("#50=1", "FAN004", 1)]
    [TestCase("#5001=1", "FAN005", 1)]
    [TestCase("WHILE[1EQ1]DO1|M30", "FAN006", 1)]
    [TestCase("DO1|DO2|END1|END2", "FAN006", 1)]
    [TestCase("O1|G0 X1|O2|M99", "FAN013", 3)]
    [TestCase("#3000=7(NO TOOL)", "FAN014", 1)]
    [TestCase("G0 X1; G0 X2;", "FAN009", 1)]
    [TestCase("G83 Z-5 R1 F9", "FAN037", 1)]
    [TestCase("G68.2", "COD004", 1)]
    [TestCase("G51.1 A0", "WRD002", 1)]
    [TestCase("G81 X1 Z-5 R1 K2 L3 F9", "WRD001", 1)]
    [TestCase("G76 X1 Z-5 R1 Q1 I1 F9", "WRD001", 1)]
    [TestCase("G76 X1 Z-5 R1 I1 F9|X2 Q2", "FAN026", 2)]
    [TestCase("G18 G76 X1 Y-5 R1 J1 F9", "FAN026", 1)]
    [TestCase("M98 P1 <A>|M30|<A>|M99", "WRD001", 1)]
    public void A_fault_is_refused_at_its_line(string program, string code, int line)
    {
        var error = Run(program, "limits.idleBlocks=5000").Errors[0];
        Assert.That((error.Code, error.Place.Line), Is.EqualTo((code, line)));
    }

    [Test]
    public void An_endless_loop_is_refused_at_one_of_its_lines()
    {
        var error = Run("G0 X1|WHILE[1EQ1]DO1|#1=#1+1|END1|M30", "limits.idleBlocks=5000").Errors.Single();
        Assert.That(error.Code, Is.EqualTo("FLO001"));
        Assert.That(error.Place.Line, Is.InRange(2, 4));
    }

    [Test]
    public void The_profile_gives_locals_and_commons_their_values() =>
        Assert.That(
            Run("G0 X#1 Y#510", "options.variables.1=4", "options.variables.510=2.5").Path,
            Is.EqualTo(["rapid X4 Y2.5 Z0"])
        );

    [Test]
    public void Brackets_thousands_deep_are_refused() =>
        Assert.That(
            Run($"#1={new string('[', 9000)}1{new string(']', 9000)}").Errors.Single().Code,
            Is.EqualTo("EXP004")
        );

    [Test]
    public void A_fault_in_a_macro_names_its_callers() =>
        Assert.That(Run("G0 X1|G65 P1|M30|O1|#1=1/0|M99").Errors.Single().Place.Caller?.Line, Is.EqualTo(2));

    [TestCase("M98 P12", null)]
    [TestCase("M98 <../outside.nc>", "FLO005")]
    public void Only_files_under_the_program_s_folder_are_called(string call, string? code)
    {
        using var scratch = new Scratch();
        scratch.Write("outside.nc", "M99");
        scratch.Write("job/o0012.NC", "%\nO0012\nG0 X1.\nM99\n%");
        using var program = ProgramText.Open(scratch.Write("job/main.nc", call));
        var run = Installed.Bench("fanuc-mill").Run(program);
        Assert.That((run.Errors.SingleOrDefault()?.Code, run.Moves.Count), Is.EqualTo((code, code is null ? 1 : 0)));
    }

    [TestCase(null, 2500, 1)]
    [TestCase("calculator", 2500, 0)]
    [TestCase("increment", 2.5, 2)]
    public void A_length_without_a_point_is_never_a_silent_guess(string? setting, double x, int warnings)
    {
        var run = Installed
            .Bench("fanuc-mill", setting is null ? [] : [$"options.decimalPoint={setting}"])
            .Run("G0 X0 Y1.\nX1500\nX2500\nZ5");
        Assert.That((run.Machine.Position.X, run.Warnings.Count), Is.EqualTo((x, warnings)));
    }

    [TestCase("M88", "FAN011")]
    [TestCase("G0 X#510", "FAN015")]
    [TestCase("G41 G1 X5 F9", "FAN024")]
    [TestCase("G28", "FAN022")]
    [TestCase("G68 X0 Y0 Z5 R30", "FAN025")]
    [TestCase("G18 G68 Y5 R30", "FAN025")]
    public void What_only_the_machine_knows_is_a_warning(string program, string code) =>
        Assert.That(
            Run(program).Diagnostics.Select(fault => (fault.Severity, fault.Code)),
            Is.EqualTo([(Severity.Warning, code)])
        );
}
