namespace Workbench.Plugins.Tests.Fanuc;

public sealed class LatheTests
{
    private const string Start = "T0101|G97 S900 M3|G0 X40 Z2|";

    private static Outcome Run(string dialect, string program, params string[] settings) =>
        Installed.Bench(dialect, settings).Run(program.Replace('|', '\n'));

    private static double Off(Position at, Func<Point, double> miss) => Math.Abs(miss(Point.Polar(at.X, at.C)));

    [TestCase("G73 U0 R1", "62", "0062")]
    [TestCase("G73 P1 Q2 F1|N1 G0 X20|N2 G1 Z-9", "62", "0062")]
    [TestCase("G73 U1|G73 P1 F1", "63", "0061")]
    [TestCase("G73 U1|G73 P7 Q2 F1|N2", "60", "0063")]
    [TestCase("G73 U1|G73 P1 Q2 F1|N1 G0 X20|G1 Z-9|X30 Z-5|N2 X40 Z-20", "62", "0064")]
    [TestCase("G73 U1|G73 P1 Q2 F1|N1 G0 X20|G1 Z-9|G3 X36 R8|N2 G1 X40 Z-20", "62", "0064")]
    [TestCase("G73 U1|G73 P1 Q2 F1|N1 G2 X20 R10|N2 G1 Z-9", "62", "0065")]
    [TestCase("G73 U1|G73 P1 Q2 F1|N1 G0 X20|M98 P5|N2 G1 Z-9", "62", "0066")]
    [TestCase("N1 G72 P1 Q1", "62", "0066")]
    [TestCase("G75 P1 Q2 F1|N1 G0 X20|N2 G1 Z-9", "62", "0062")]
    [TestCase("G77 X20 Z-9 P500 F1", "62", "0062")]
    [TestCase("G83 Z-9 Q0 F1", "62", "0045")]
    [TestCase("G1 X30 A180 F1", "52", "0312")]
    [TestCase("G1 A170 F1|M30", "56", "0312")]
    [TestCase("G1 Z-9 ,R1 F1|G2 X44 Z-11 R2", "58", "0051")]
    [TestCase("G1 Z-9", "11", "0011")]
    [TestCase("G17 G2 X44 R2 F1", "21", "0021")]
    [TestCase("G10 P100 X1", "30", "0030")]
    [TestCase("G42 G1 Z0 F1|T0202", "34", "0034")]
    [TestCase("G71 U2 R1", "10", "0010")]
    public void A_fault_gets_each_control_s_alarm(string program, string old, string recent)
    {
        string[] nose = ["tools.1.noseRadius=0.4"];
        Assert.That(Run("fanuc-0tc", Start + program, nose).Errors[0].Message, Does.EndWith($"[alarm {old}]"));
        Assert.That(Run("fanuc-31i", Start + program, nose).Errors[0].Message, Does.EndWith($"[alarm {recent}]"));
    }

    [TestCase("G1 Z-9 R1 ,R2 F1|X50", "WRD001")]
    [TestCase("G1 Z-9 I1 K2 F1|X50", "WRD001")]
    [TestCase("G1 Z-9 C1 ,C2 F1|X50", "WRD001")]
    [TestCase("G1 Z-9 A170 ,A160 F1", "WRD001")]
    [TestCase("G7.1 C20 H30", "WRD001")]
    [TestCase("G72 P1 Q2 U0.2|M30|N1 G0 X20|N2 G1 Z-9 F1", "WRD002")]
    [TestCase("G73 U1|G73 P1 Q2 X1 F1|N1 G0 X20|N2 G1 Z-9", "WRD002")]
    [TestCase("G10 L2 P1 H5", "WRD002")]
    public void A_word_that_would_be_lost_or_used_twice_is_refused(string program, string code) =>
        Assert.That(Run("fanuc-0tc", Start + program).Errors[0].Code, Is.EqualTo(code));

    [Test]
    public void Each_tip_lies_where_its_number_says([Range(0, 9)] int tip)
    {
        var z = (int[])[0, 1, -1, -1, 1, 1, 0, -1, 0, 0];
        var x = (int[])[0, 1, 1, -1, -1, 0, 1, 0, -1, 0];
        var run = Run("fanuc-31i", Start + "G42 G1 Z0 F1|Z-10|G40 X60", "tools.1.noseRadius=1", $"tools.1.tip={tip}");
        Assert.That(run.Moves[^2].To.In(Plane.ZX), Is.EqualTo(new Point(-10 + z[tip], 21 + x[tip])));
    }

    [Test]
    public void A_compensated_box_follows_the_same_cone_as_a_compensated_line()
    {
        string[] nose = ["tools.1.noseRadius=0.8", "tools.1.tip=3"];
        var line = Run("fanuc-0tc", Start + "G42 X20|G1 X30 Z-18 F1|G40 X50", nose).Moves.First(move => move.IsCut);
        var box = Run("fanuc-0tc", Start + "G42 G20 X30 Z-18 R-5 F1", nose).Moves.First(move => move.IsCut);
        Point from = line.From.In(Plane.ZX),
            way = (line.To.In(Plane.ZX) - from).Unit;
        Assert.That(
            (double[])[way.Cross(box.From.In(Plane.ZX) - from), way.Cross(box.To.In(Plane.ZX) - from), box.To.Z + 18],
            Is.All.EqualTo(0).Within(1e-9)
        );
    }

    [Test]
    public void A_polar_line_stays_straight_and_keeps_its_feed()
    {
        var run = Run(
            "fanuc-31i",
            "T0101|M52|S900 M13|G94|G0 X60 C0|G12.1|G41 G1 X40 C10 F100|C-30|G40 X60|G13.1|G0 C0",
            "tools.1.noseRadius=3",
            "options.polarX=diameter"
        );
        var side = run.Moves.Where(move => move.Line == 8).ToList();
        Assert.That(run.Diagnostics, Is.Empty);
        Assert.That(side.Max(move => Off(move.PointAt(0.5), point => point.X - 23)), Is.LessThan(0.005));
        Assert.That(side.Sum(move => move.FeedLength / move.Feed), Is.EqualTo(0.4).Within(1e-6));
        Assert.That(run.Moves.Zip(run.Moves.Skip(1), (a, b) => a.To == b.From && b.To.Y == 0), Is.All.True);
    }

    [Test]
    public void The_C_axis_counts_on_through_a_whole_turn_and_through_the_centre()
    {
        var run = Run("fanuc-31i", "M52|S900 M13|G0 X20 C0|G12.1|G3 I-10 F1|G1 X-20|G13.1|G0 X50");
        Assert.That(run.Moves.Last(move => move.Line == 5).To.C, Is.EqualTo(360).Within(1e-6));
        Assert.That(
            run.Moves.Where(move => move.Line == 6).Max(move => Off(move.PointAt(0.5), point => point.Y)),
            Is.LessThan(0.005)
        );
        Assert.That((run.Moves[^1].To.X, Math.Abs(run.Moves[^1].To.C % 360)), Is.EqualTo((25.0, 180.0)));
    }

    [TestCase(true, 0, 30)]
    [TestCase(false, -30, 60)]
    public void An_arc_on_the_cylinder_turns_as_the_option_says(bool mirrored, double z, double c)
    {
        var run = Run(
            "fanuc-31i",
            "M52|S900 M13|G0 X99 Z-30 C30|G7.1 C57.29578|G2 Z0 C60 R30 F1|G7.1 C0",
            $"options.cylinderMirrored={mirrored}"
        );
        Assert.That(
            run.Moves.Skip(1).Select(move => new Point(z, c).DistanceTo(new(move.To.Z, move.To.C))),
            Is.All.EqualTo(30).Within(0.001)
        );
    }

    [Test]
    public void A_lesson_runs_clean_and_posts_in_every_system(
        [Values("0tc", "31i")] string lesson,
        [Values("fanuc-0tc", "fanuc-31i")] string to,
        [Values("A", "B", "C")] string system
    )
    {
        var program = File.ReadAllText(Repository.File($"scripts/lessons/turning-{lesson}.nc"));
        Assert.That(Installed.Bench($"fanuc-{lesson}").Run(program).Diagnostics, Is.Empty);
        var posted = Installed.Bench($"fanuc-{lesson}", $"post.options.codeSystem={system}").Post(to, program);
        Assert.That(posted.Diagnostics, Is.Empty);
        Assert.That(posted.Lines, Has.Some.EqualTo(system == "A" ? "G50 S3000" : "G92 S3000"));
    }

    [TestCase("rs274ngc", Start + "G33 X46 Z-2 F2", "G33 X23 Z-2 K2.5")]
    [TestCase(
        "grbl",
        "G92 S3000|G96 S100 M3|G0 X40 Z2|G1 Z0 F0.1|G0 X20|G1 Z-5",
        "F79.5 S795|G0 X10|G1 Z-5 F159.1 S1591"
    )]
    [TestCase(
        "fanuc-0tc",
        "G10 P0 Z-80|T0112|G0 X40 Z2|G28 U0",
        "G10 P0 Z-80.|G28 U0.|G28 W0.|(TOOL 1)|T0101|T0112|G0 X40. Z2.|G28 U0."
    )]
    [TestCase("fanuc-31i", "M52|S900 M13|G0 X40 Z2 C90|M15", "M14|S900 M103")]
    [TestCase("rs274ngc", "G96 S100 M3|G0 X40 Z2|S90 M4|G1 Z0 F0.1", "M5|G96 S90 M4")]
    public void A_post_keeps_what_a_turning_program_means(string to, string program, string expected) =>
        Assert.That(
            string.Join('|', Installed.Bench("fanuc-0tc").Post(to, program.Replace('|', '\n')).Lines),
            Does.Contain(expected)
        );

    [TestCase("G0 X10.", false)]
    [TestCase("T0101|G0 X10. Z1.", true)]
    public void Only_a_program_with_a_lathe_s_signs_is_read_in_diameters(string program, bool lathe) =>
        Assert.That(
            DialectDetector
                .Detect(ProgramText.FromString("p", program.Replace('|', '\n')), new(), Installed.Plugins)
                .Dialect.Id
                is "fanuc-0tc"
                    or "fanuc-31i",
            Is.EqualTo(lathe)
        );

    [TestCase("S900 M13", "PST003")]
    [TestCase("S900 M3|G0 Z2|G20 X30 Z-9 F1", "PST004")]
    [TestCase("G10 L2 P0 Z5", "PST006")]
    public void A_post_refuses_what_it_would_change(string program, string code) =>
        Assert.That(
            Installed
                .Bench("fanuc-0tc")
                .Post("rs274ngc", program.Replace('|', '\n'))
                .Diagnostics.Select(fault => fault.Code),
            Does.Contain(code)
        );
}
