using static Workbench.Sdk.Tests.Stages.StageBench;

namespace Workbench.Sdk.Tests.Stages;

public sealed class CompensationTests
{
    private static readonly CompensationRules Exact = new(),
        Searching = new() { LookAhead = 2000, DropsSmallArcs = true };

    // Recorded from LinuxCNC 2.9's interpreter.
    [TestCase("G41 D2 X20|G40|Z5|X40 Y10", "20,2 20,0,5 40,10,5")]
    [TestCase("G41 D2 X20|G40|G41 D2|X40 Y10|Y40", "20,2 38,11.236 38,40")]
    [TestCase("G41 D2 X20|X40 Y0.9|X60|X80 Y2.1|X100", "20,2 39.91,2.898 59.94,2.9 79.88,4.096 80,4.1@-3.4 100,4.1")]
    [TestCase("G41 D2 X20|G0 Y-20|G1 X0", "20,2 r22,0 r22,-20 20,-22@-90 0,-22")]
    [TestCase("G41 D2 X20|X0|Y20", "20,2 20,-2@-180 0,-2 -2,0@-90 -2,20")]
    [TestCase("G41 D2 X20|G3 I0 J10|G1 X40", "20,2 20,2@360 40,2")]
    [TestCase("G41 D2 X20|G3 I-10 J0|G1 X0 Y30", "17.746,2 17.979,-0.575@341.4 -1.664,28.891")]
    [TestCase("G41 D2 X20|G2 I10 J0|G1 X0 Y30", "18.168,2 18.017,-0.63@-347.4 -1.664,28.891")]
    [TestCase("G41 D2 G2 X20 R10|G1 Y-20", "22,0@-180 22,-20")]
    [TestCase("G41 D2 X3|X-20 Y10", "-6.616,2 -20.797,8.166")]
    [TestCase("G41 D0 X20|Y-10|X0", "20,0 20,-10 0,-10")]
    [TestCase("G18 G41 D2 L3 Z20|X10|G40 X30", "4,0,16 12,0,16 30,0,20")]
    public void Rounded_rules_cut_as_LinuxCNC_does(string program, string path) =>
        Assert.That(Run(CompensationRules.Rounded, program).Brief(), Is.EqualTo(path));

    [TestCase("G41 D2 Z-1|X20", "CMP002:1")]
    [TestCase("G41 D2 X2|X20", "CMP002:1")]
    [TestCase("G41 D2 X20|G40|G2 X40 R10", "CMP003:3")]
    [TestCase("G41 D2 X20|G18|G2 X40 R10", "CMP004:3")]
    [TestCase("G41 D2 X20|G3 X22 Y2 J2", "CMP006:2")]
    [TestCase("G41 D2 X20|Y-1|X30|Y20", "CMP007:2")]
    [TestCase("G41 D2 X20|X40|Y3|X20", "CMP007:3")]
    [TestCase("G41 D1.5 X23.3618 Y9.9058|G3 X18.5162 Y13.2481 I-1.2742 J3.3364|G0 X18.5522 Y34.968", "CMP007:2")]
    public void A_gouge_is_refused_at_its_line(string program, string error) =>
        Assert.That(Run(CompensationRules.Rounded, program).Brief(), Does.StartWith(error));

    [Test]
    public void No_move_goes_on_after_a_gouge() =>
        Assert.That(
            With(Exact)
                .Drive(interpreter =>
                {
                    interpreter.KeepsGoing = false;
                    interpreter.Run(ProgramText.FromString("t", "G41 D2 X20 F100\nX40\nY3\nX20\nG40 X0"));
                })
                .Brief(),
            Is.EqualTo("CMP007:3 20,2 38,2")
        );

    [TestCase("G41 D2 X10|X30|Y-20|G40 X0", "10,2 32,2 32,-20 0,-20")]
    [TestCase("G41 D2 X10|X30|X10 Y-15", "10,2 32,2 32.8,-0.4 11.2,-16.6")]
    [TestCase("G41 D2 X10|X30|G3 X40 Y-10 I10", "10,2 32,2 32,0 40,-8@90")]
    [TestCase("G41 D2 Z-1|X10|Y20|Z-2|X30", "0,0,-1 8,0,-1 8,22,-1 8,22,-2 30,22,-2")]
    [TestCase("G41 D2 X10|X30|G41 D3 Y20|X0", "10,2 28,2 27,17 0,17")]
    [TestCase("G41 D2 X10|X30|G42 D2 Y20", "10,2 32,2 32,20")]
    [TestCase("G42 D-2 X10|X30|G3 X32 Y2 J2|G1 Y20", "10,2 30,2 30,2 30,20")]
    [TestCase("G41 D2 X10|X30|G91 G28 Z0|G90 X50", "10,2 30,2 r30,2 r30,2 50,2")]
    [TestCase(
        "G18 G42 D0.8 L3 X10 Z2|Z-10|G2 X13 Z-13 R3|G1 X17|G40 X30",
        "10,0,1.2 10,0,-10.8 12.2,0,-13@-90 16.2,0,-13 30,0,-13"
    )]
    public void Intersecting_rules_go_straight_round_corners(string program, string path) =>
        Assert.That(Run(CompensationRules.Intersecting, program).Brief(), Is.EqualTo(path));

    [TestCase("G41 D2 X10|Y-20|G40 X0", "10,2 12,2 12,-22 10,-22 0,-20")]
    [TestCase("G41 D2 X10|Y20|G40 X0", "8,0 8,20 0,20")]
    public void Type_B_goes_round_an_outside_corner_to_enter_and_leave(string program, string path) =>
        Assert.That(
            Run(
                    CompensationRules.Intersecting with
                    {
                        Entry = CompensationEntry.Around,
                        Exit = CompensationExit.Around,
                    },
                    program
                )
                .Brief(),
            Is.EqualTo(path)
        );

    [Test]
    public void An_axis_may_stay_aside_until_it_is_named() =>
        Assert.That(
            Run(new() { Exit = CompensationExit.ByAxis }, "G41 D5 X0 Y0|X30|G40|Z2|X50|Y10").Brief(),
            Is.EqualTo("0,5 30,5 30,5,2 50,5,2 50,10,2")
        );

    [TestCase(null, "10,2 36,2 11.2,-16.6")]
    [TestCase(3.0, "10,2 30,2 31.2,-1.6@-143.1 11.2,-16.6")]
    public void A_sharp_corner_beyond_the_limit_gets_an_arc(double? limit, string path) =>
        Assert.That(
            Run(new() { Corners = OutsideCorners.Intersection, CornerLimit = limit }, "G41 D2 X10|X30|X10 Y-15")
                .Brief(),
            Is.EqualTo(path)
        );

    [TestCase("X30|Y-5|X32|Y0|X60", "10,2 30,2 31,1.732@-30 32,2@-30 60,2")]
    [TestCase("X29|G3 X30 Y1 J1|G1 Y20", "10,2 28,2 28,20")]
    [TestCase("X30|Y-5|X20|Y-25|X42|Y-5|X32|Y0|X60", "10,2 30,2 31,1.732@-30 32,2@-30 60,2")]
    public void What_the_cutter_cannot_reach_is_left_out_with_a_warning(string contour, string path)
    {
        var outcome = Run(Searching, "G41 D2 X10|" + contour);
        Assert.That(
            (outcome.Brief(), outcome.Warnings.Single().Code, outcome.Warnings[0].Place.Line),
            Is.EqualTo((path, "CMP011", 3))
        );
    }

    [Test]
    public void A_loop_beyond_the_look_ahead_is_a_gouge() =>
        Assert.That(Run(new() { LookAhead = 1 }, "G41 D2 X10|X30|Y-5|X32|Y0|X60").Brief(), Does.StartWith("CMP007:4"));

    [Test]
    public void A_narrow_neck_is_reported_even_without_a_look_ahead() =>
        Assert.That(
            Run(Exact, "G41 D2 X10|X30|Y-5|X20|Y-25|X42|Y-5|X32|Y0|X60").Warnings.Select(warning => warning.Code),
            Is.EqualTo(new[] { "CMP010" })
        );

    [Test]
    public void Leads_that_cross_do_not_make_the_part_a_loop() =>
        Assert.That(
            Run(Searching, "G41 D2 X0 Y-10|Y20|X20|Y0|X-10|G40 Y-10").Brief(),
            Is.EqualTo("-2,-10 -2,20 0,22@-90 20,22 22,20@-90 22,0 20,-2@-90 -10,-2 -10,-10")
        );

    [Test]
    public void A_profile_may_close_gaps_with_a_line()
    {
        var outcome = With(Exact, "options.compensation.gaps=line", "options.compensation.lookAhead=10")
            .Run("G41 D2 X10 F100\nX30\nY1");
        Assert.That((outcome.Brief(), outcome.Warnings.Single().Code), Is.EqualTo(("10,2 30,2 28,0 28,1", "CMP007")));
    }

    [Test]
    public void A_tool_of_unknown_size_gets_a_warning_that_says_how_to_set_it()
    {
        const string Program = "G42.1 D3 X10 F100\nX20";
        Assert.That(With(Exact).Run(Program).Warnings.Single().Message, Does.Contain("tools.3.diameter"));
        Assert.That(With(Exact, "tools.3.diameter=6").Run(Program).Brief(), Is.EqualTo("10,-3 20,-3"));
    }

    [Test]
    public void Events_keep_their_order_and_a_corner_belongs_to_the_move_after_it() =>
        Assert.That(
            Run(Exact, "G42 D2 X10|X40|M8|M50|G4 P1|G40 X60")
                .Events.Select(e => $"{e.Detail?.GetType().Name ?? e.Kind.ToString()} {e.Line} {e.To.X}"),
            Is.EqualTo(
                new[]
                {
                    "Line 1 10",
                    "Line 2 40",
                    "String 3 40",
                    "CycleStart 4 40",
                    "Arc 4 42",
                    "Line 4 42",
                    "CycleEnd 4 42",
                    "Dwell 5 42",
                    "Line 6 60",
                }
            )
        );

    [Test]
    public void A_move_names_every_axis_that_it_now_moves() =>
        Assert.That(
            Run(Exact, "G41 D2 X10|X40|Z-1|G91 Y-10|G90 G40 Z5").Moves.Select(move => (move.Named, move.Relative)),
            Is.EqualTo(
                new[]
                {
                    (Axes.X | Axes.Y, Axes.None),
                    (Axes.X, Axes.None),
                    (Axes.Z, Axes.None),
                    (Axes.X | Axes.Y, Axes.X | Axes.Y),
                    (Axes.Y, Axes.Y),
                    (Axes.X | Axes.Z, Axes.None),
                }
            )
        );

    [Test]
    public void A_traced_contour_is_compensated_in_the_programs_coordinates()
    {
        IReadOnlyList<MachineEvent> contour = [];
        var text = ProgramText.FromString("t", "G41 D2 X10 Y0 F100\nX30 Q5\nY20");
        var outcome = With(Exact, "offsets.G54.x=100")
            .Drive(interpreter =>
                interpreter.Do(new("t", 1), _ =>
                    contour = interpreter.Trace(text.Start, Flow.After(Flow.After(text.Start)))
                )
            );
        Assert.That(
            ((outcome with { Events = contour }).Brief(), outcome.Moves.Count),
            Is.EqualTo(("10,2 25,2 28,5@90 28,20", 0))
        );
    }

    [TestCase("Y-20", "10,2 30,2 32,0@-90 32,-20")]
    [TestCase("Y20", "CMP007")]
    public void A_contour_goes_on_after_a_flush_or_is_refused(string block, string path) =>
        Assert.That(
            With(Exact)
                .Drive(interpreter =>
                {
                    interpreter.Execute("G41 D2 X10 F100\nX30", new("console", 1));
                    interpreter.Flush();
                    interpreter.Execute(block, new("console", 2));
                })
                .Brief(),
            Does.StartWith(path)
        );
}
