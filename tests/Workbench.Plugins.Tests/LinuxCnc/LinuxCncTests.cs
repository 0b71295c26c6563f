namespace Workbench.Plugins.Tests.LinuxCnc;

/// <summary>
/// A <c>|</c> ends a line. A path is its end points, with <c>r</c> for a rapid, <c>t</c> for a thread and <c>d</c> for
/// a dwell.
/// </summary>
public sealed class LinuxCncTests
{
    private static readonly Bench Bench = Installed.Bench("rs274ngc", Rs274.Tools);

    [TestCase("G0 X[-2**2] Y[-7 MOD 3] Z[2**3**2]", "r4,2,64")]
    [TestCase("G0 X[1 EQ 1.00001] Y[ROUND[-2.5]] Z[1 OR 0 AND 0]", "r1,-3,0")]
    [TestCase("G0 X ATAN[1]/[-1] Y-SIN[30] Z[EXISTS[#<no>] + 2 * EXISTS[#<_x>]]", "r135,-0.5,2")]
    [TestCase("#1=2 #2=#1|#<My Name>=7 #3=1|G0 X#2 Y#<myname> Z##3", "r0,7,2")]
    [TestCase("o1 sub|G0 X#1 Y#2|o1 endsub [#1*2]|#2=7|o1 call [3]|G0 Y#2 Z#<_value>", "r3,0,0 r3,7,6")]
    [TestCase(
        "o<f> sub|o1 if [#1 LE 1]|o<f> return [1]|o1 endif|o<f> call [#1-1]|o<f> endsub [#1*#<_value>]|o<F> "
            + "call [5]|G0 X#<_value>",
        "r120,0,0"
    )]
    [TestCase("o1 if [0]|G0 X1|o1 elseif [1]|G0 X2|o1 elseif [1/0]|G0 X3|o1 else|G0 X4|o1 endif", "r2,0,0")]
    [TestCase(
        "o1 do|#1=[#1+1]|o2 if [#1 EQ 2]|o1 continue|o2 elseif [#1 EQ 4]|o1 break|o2 endif|G0 X#1|o1 while [1]",
        "r1,0,0 r3,0,0"
    )]
    [TestCase("o1 repeat [2.5]|G91 G0 X1|o1 endrepeat", "r1,0,0 r2,0,0")]
    [TestCase("M98 P7 L2|G0 Y#1|M30|O7|#1=[#1+1]|G0 X#1|M99", "r1,0,0 r2,0,0 r2,2,0")]
    [TestCase("o1 sub|M73|G91 G20|G0 X1|o1 endsub|o1 call|G0 X1", "r25.4,0,0 r1,0,0")]
    public void The_language_gives_these_moves(string program, string path) =>
        Assert.That(PathOf(program), Is.EqualTo(path));

    [TestCase("G0 G17 G40 G49 G80 G90 X1", "r1,0,0")]
    [TestCase("G0 X5|G91 @1 ^90|^90|G90 @2", "r5,0,0 r0,6,0 r-6,0,0 r-2,0,0")]
    [TestCase("G92 X5|G52 Y2|G0 X0 Y0|G92.2|X0 Y0|G92.3|X0 Y0", "r-5,2,0 r0,0,0 r-5,2,0")]
    [TestCase("G10 L2 P2 X10 R90|G55 G0 X1 Y0|G53 Z#5241", "r10,1,0 r10,1,10")]
    [TestCase("#5221=1|G54 G0 X0|G55|G54 X0", "r0,0,0 r1,0,0")]
    [TestCase("T1 M6 G43|G0 X1|G43.2 H2|X2|G49|X3", "r1,0,-25.4 r2,0,-38.1 r3,0,0")]
    [TestCase("G10 L10 P1 Z3|G43 H1|G0 X1", "r1,0,3")]
    [TestCase("G0 Z10|G98 G73 X1 Z-2 R2 Q3", "r0,0,10 r1,0,10 r1,0,2 1,0,-1 r1,0,-0.746 1,0,-2 r1,0,10")]
    [TestCase("G0 Z1|G98 G81 X1 Z-5 R2|X3 R0", "r0,0,1 r0,0,2 r1,0,2 1,0,-5 r1,0,2 r3,0,2 r3,0,0 3,0,-5 r3,0,1")]
    [TestCase("G0 Z10|G91 G99 G81 X1 Z-5 R-2 L2", "r0,0,10 r1,0,10 r1,0,8 1,0,3 r1,0,8 r2,0,8 2,0,3 r2,0,8")]
    [TestCase("M3|G82 Z-1 R0 P2|G80|G84 Z-2 R0", "0,0,-1 d2 r0,0,0 0,0,-2 d2 0,0,0")]
    [TestCase("M3|G87 Z-5 R0 I1 J2 K-1", "r1,2,0 r1,2,-5 r0,0,-5 0,0,-1 0,0,-5 r1,2,-5 r1,2,0 r0,0,0")]
    [TestCase("M3|G33.1 Z-5 K1", "t0,0,-5 t0,0,0")]
    [TestCase(
        "G18 G7 M3 G0 X10 Z2|G76 P1.5 Z-10 I1 J0.6 K1 E1 L2",
        "r5,0,2 r4.8,0,2 r5.8,0,2 t5.8,0,-9 t5.3,0,-10 r4.8,0,-10 r5,0,2 r6,0,2 t6,0,-9 t5.5,0,-10 r5,0,-10 r5,0,-10"
    )]
    [TestCase("G41.1 D4 G1 X20|X40|G40|X50", "20,2,0 40,2,0 50,0,0")]
    [TestCase("%|G0 X1|%|G0 X2", "r1,0,0")]
    public void The_codes_give_these_moves(string program, string path) =>
        Assert.That(PathOf(program), Is.EqualTo(path));

    [TestCase("o1 while [1]|o1 endwhile", "FLO001", 2)]
    [TestCase("o1 do|G1 X1|X0|o1 while [1]", "FLO001", 4)]
    [TestCase("o1 sub|o1 call|o1 endsub|o1 call", "FLO002", 2)]
    [TestCase("o<none> call", "FLO003", 1)]
    [TestCase("M98 P5", "FLO003", 1)]
    [TestCase("o1 if [0]|G0 X1", "FLO003", 1)]
    [TestCase("G0 X1|o1 endwhile", "FLO003", 2)]
    [TestCase("G0 X[1/[2-2]]", "EXP002", 1)]
    [TestCase("G0 X[1 MOD 0]", "EXP002", 1)]
    [TestCase("G0 XSQRT[-1]", "EXP003", 1)]
    [TestCase("G0 X#<unset>", "NGC024", 1)]
    [TestCase("#<_x>=1", "NGC025", 1)]
    [TestCase("G81 X1 Z-5 R2|G82 X2 P1", "CYC021", 2)]
    [TestCase("G81 X1 Z-5 R2|R3", "WRD002", 2)]
    [TestCase("G94|G1 X1", "FED001", 2)]
    [TestCase("G2 X10.04 I5", "ARC001", 1)]
    [TestCase("G18 G71 Q1", "FLO003", 1)]
    [TestCase("G5.2 X1 Y1 P1|M2", "NGC006", 2)]
    [TestCase("G0 X1|O5|M99", "NGC033", 2)]
    public void Bad_input_is_refused_at_its_line(string program, string code, int line) =>
        Assert.That(
            Run(program).Errors.Select(error => (error.Code, error.Place.Line)).FirstOrDefault(),
            Is.EqualTo((code, line))
        );

    // Each path with a warning is one that rs274 2.9 does not follow, and each without is one that it does.
    [TestCase("o1 do|#1=[#1+1]|o2 if [#1 EQ 1]|o1 continue|o2 endif|G0 X#1|o1 while [#1 LT 3]", "r2,0,0 r3,0,0", null)]
    [TestCase(
        "o1 do|o1 continue|o1 while [0]|o2 while [0]|o2 endwhile|o3 repeat [1]|G91 G0 X1|o3 endrepeat",
        "r1,0,0",
        null
    )]
    [TestCase("o1 do|o1 continue|o1 while [0]|o2 repeat [1]|G91 G0 X1|o2 endrepeat", "r1,0,0", 6)]
    [TestCase("o1 do|o1 continue|o1 while [0]|o2 while [#1 LT 2]|#1=[#1+1]|G0 X#1|o2 break|o2 endwhile", "r1,0,0", 7)]
    [TestCase("o1 do|#1=[#1+1]|G0 X#1|o1 continue|o1 break|o1 while [#1 LT 2]", "r1,0,0 r2,0,0", 6)]
    [TestCase("o1 while [0]|o1 break|o1 endwhile|o2 do|#1=[#1+1]|G0 X#1|o2 while [#1 LT 2]", "r1,0,0 r2,0,0", 7)]
    public void A_break_or_continue_keeps_to_its_loop_and_warns_where_LinuxCNC_does_not(
        string program,
        string path,
        int? line
    )
    {
        Assert.That(PathOf(program), Is.EqualTo(path));
        Assert.That(
            Run(program).Warnings.Select(warning => $"{warning.Code} {warning.Place.Line}").SingleOrDefault(),
            Is.EqualTo(line is null ? null : $"NGC039 {line}")
        );
    }

    [TestCase("[")]
    [TestCase("#")]
    [TestCase("-[")]
    [TestCase("ATAN[")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.That(
            Run($"G0 X{string.Concat(Enumerable.Repeat(opening, 9000))}1").Errors.Single().Code,
            Is.EqualTo("EXP004")
        );

    [TestCase("idleBlocks", "")]
    [TestCase("blocks", "G1 X[#1 MOD 2]\n")]
    public void A_loop_that_counts_for_ever_meets_a_limit(string limit, string move) =>
        Assert.That(
            Bench
                .Set($"limits.{limit}=500")
                .Run($"F100\no1 while [1]\n#1=[#1+1]\n{move}o1 endwhile")
                .Errors.Single()
                .Message,
            Does.Contain($"limits.{limit}")
        );

    [Test]
    public void A_fault_in_a_subroutine_file_has_its_call_chain()
    {
        using var scratch = new Scratch();
        scratch.Write("inner.ngc", "o<inner> sub\nG0 X[1/#1]\no<inner> endsub\n");
        using var main = ProgramText.Open(
            scratch.Write("main.ngc", "o1 sub\no<inner> call [#1]\no1 endsub\no1 call [4]\no1 call [0]\nM2\n")
        );
        var outcome = Bench.Run(main);
        var place = outcome.Errors.Single().Place;
        Assert.That(
            (Path.GetFileName(place.File), place.Line, place.Caller?.Line, place.Caller?.Caller?.Line),
            Is.EqualTo(("inner.ngc", 2, 2, 5))
        );
        Assert.That(outcome.Moves.Select(move => (move.To.X, move.Line)), Is.EqualTo([(0.25, 4)]));
    }

    [Test]
    public void A_call_cannot_leave_the_folder()
    {
        using var scratch = new Scratch();
        scratch.Write("out.ngc", "o<../out> sub\no<../out> endsub\n");
        using var main = ProgramText.Open(scratch.Write("job/main.ngc", "o<../out> call\nM2\n"));
        Assert.That(Bench.Run(main).Errors.Single().Code, Is.EqualTo("FLO005"));
    }

    [TestCase("G38.2 Z-4|G0 X#5063|Y#5063", -4)]
    [TestCase("M66 P0 L3 Q1|G0 X#5399|Y#5399", 1)]
    public void A_value_from_the_machine_is_assumed_and_marked(string program, double x)
    {
        var outcome = Run(program);
        Assert.That(
            outcome.Warnings.Select(warning => (warning.Code, warning.Place.Line)),
            Is.EqualTo([("NGC026", 2)])
        );
        Assert.That(outcome.Events.Where(e => e.Detail is MachineDependent).Select(e => e.Line), Is.EqualTo([2, 3]));
        Assert.That(outcome.Machine.Position.X, Is.EqualTo(x));
    }

    [Test]
    public void A_NURBS_quarter_circle_keeps_its_radius()
    {
        var moves = Run("G0 X10|G5.2 X10 Y10 P[SQRT[0.5]]|X0 Y10 P1|G5.3").Moves.Skip(1).ToList();
        Assert.That(moves.Select(move => move.PointAt(0.5).DistanceTo(default)), Is.All.EqualTo(10).Within(0.0011));
        Assert.That(moves[^1].To, Is.EqualTo(new Position(0, 10, 0)));
    }

    [Test]
    public void A_cubic_spline_passes_its_middle() =>
        Assert.That(Run("G5 X10 I0 J4 P0 Q4").Moves.Min(move => move.To.DistanceTo(new(5, 3, 0))), Is.LessThan(1e-9));

    [Test]
    public void Messages_show_parameters() =>
        Assert.That(
            Run("#1=2.5 (DEBUG, r=#1 %.1f#<_metric>)|(msg, #1 stays)").Steps,
            Is.EqualTo(["message r=2.500000 1.0", "message #1 stays"])
        );

    [Test]
    public void A_restored_feed_keeps_its_decimals() =>
        Assert.That(Run("F137.707|M70|F5|M72").Machine.Feed, Is.EqualTo(137.707));

    [Test]
    public void A_tap_in_an_upright_plane_keeps_its_axes_and_warns()
    {
        const string Program = "M3 G18|G84 X1 Z2 Y-3 R0";
        Assert.That(
            (PathOf(Program), Run(Program).Warnings.Single().Code),
            Is.EqualTo(("r1,0,2 1,-3,2 1,0,2", "NGC019"))
        );
    }

    [Test]
    public void A_user_code_only_warns() =>
        Assert.That(Run("M101 P1 Q2").Diagnostics.Single().Code, Is.EqualTo("NGC015"));

    [Test]
    public void Every_example_runs()
    {
        IReadOnlyList<CodeInfo> codes = [];
        Bench.Drive(interpreter => codes = interpreter.Language.Codes);
        Assert.That(
            codes
                .Where(code => code.Example is not null)
                .SelectMany(code => Run(code.Example!).Errors.Select(error => $"{code.Name}: {error}")),
            Is.Empty
        );
    }

    private static Outcome Run(string program) =>
        Bench.Drive(interpreter =>
        {
            interpreter.Machine.Feed = 100;
            interpreter.Run(ProgramText.FromString("test.ngc", program.Replace('|', '\n')));
        });

    private static string PathOf(string program)
    {
        var outcome = Run(program);
        var steps = outcome.Events.Where(e => e.IsMove || e.Kind == EventKind.Dwell).Select(Brief);
        return string.Join(' ', outcome.Errors.Select(error => error.ToString()).Concat(steps));
    }

    private static string Brief(MachineEvent e)
    {
        var end = $"{Numbers.Format(e.To.X)},{Numbers.Format(e.To.Y)},{Numbers.Format(e.To.Z)}";
        return e.Kind switch
        {
            EventKind.Dwell => $"d{Numbers.Format(e.Value)}",
            EventKind.Rapid => $"r{end}",
            EventKind.Thread => $"t{end}",
            _ => end,
        };
    }
}
