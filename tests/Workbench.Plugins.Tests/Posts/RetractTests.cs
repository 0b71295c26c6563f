namespace Workbench.Plugins.Tests.Posts;

public sealed class RetractTests
{
    private const string FirstTool = "T1 M6|G43 H1 S8000 M3 M8|G0 X10 Y10|Z5|G1 Z-1 F200|G0 Z5|";
    private const string SecondTool = "T2 M6|G43 H2 S9000 M3|G0 X30 Y10|Z5|G1 Z-2|G0 Z5|M2";
    private const string Turning = "T0101|G97 S900 M3|";
    private const string SystemA = "options.codeSystem=A";

    [TestCase("fanuc-mill", "G0 Z5.|M5|M9|G91 G28 Z0.|G90|M1|(TOOL 2)|T2 M6|G21|G90 G94 G17 G40 G80|")]
    [TestCase("fanuc-mill", "G0 Z5.|M5|M9|G91 G28 Z0.|G90|M30")]
    [TestCase("rs274ngc", "G0 Z5|M5|M9|G53 G0 Z0|M1|(Tool 2)|T2 M6")]
    [TestCase("grbl", "G0 Z5|M5|M9|(Tool 2)|M0|G21|G90 G94 G17|G54|G0 Z5|S9000 M3|M8|X30 Y10")]
    public void Each_target_goes_clear_in_its_own_way(string to, string expected) =>
        Assert.That(Posts.Of("rs274ngc", to, FirstTool + SecondTool).Joined(), Does.Contain(expected));

    [TestCase("G0 X30 Y10 Z5|G1 Z-2", "G0 X30. Y10.|G43 H2 Z5.|G1 Z-2.")]
    [TestCase("G0 Z15|X30|Z2|G1 Z-2", "G0 X30. Y10.|G43 H2 Z15.|Z2.|G1 Z-2.")]
    [TestCase("G1 Z-2", "G0 X10. Y10.|G43 H2 Z5.|G1 Z-2.")]
    [TestCase("G55 G0 Z5|X1 Y2|G1 Z-2", "G55 G64|G0 X1. Y2.|G43 H2 Z5.")]
    [TestCase("G1 X30 F5000|G0 Z5|G1 Z-2 F9", "G0 X10. Y10.|G1 X30. F5000.|G43 H2 G0 Z5.")]
    public void A_new_tool_goes_across_and_then_down(string approach, string expected) =>
        Assert.That(
            Posts.Of("rs274ngc", "fanuc-mill", $"{FirstTool}T2 M6|G43 H2 M3|{approach}|G0 Z5|M2").Joined(),
            Does.Contain(expected)
        );

    [Test]
    public void After_a_change_by_hand_it_rises_first_to_the_highest_that_the_job_goes() =>
        Assert.That(
            Posts.Of("rs274ngc", "grbl", "T1 M6|S900 M3|G0 X-9 Y0|Z15|G1 X0 F99|G0 Z25|M2").Joined(),
            Does.Contain("G0 Z25|(Tool 1)|S900 M3|X-9 Y0|Z15")
        );

    [TestCase("fanuc-mill")]
    [TestCase("rs274ngc")]
    public void A_tool_s_section_can_be_started_alone(string to)
    {
        var lines = Posts.Of("rs274ngc", to, "G55|" + FirstTool + "T2 M6|G43 H1 M3|G1 Z-2|G0 Z5|M2").Lines;
        var section = string.Join('\n', lines.SkipWhile(line => line != "M1").Where(line => line != "%"));
        var machine = Installed.Bench(to, "offsets.G55.x=-300", "offsets.G55.z=-150", "tools.1.length=70");
        var cut = machine.Run($"G20 G91 G18 G95\n{section}").Moves.Single(move => move.IsCut);
        Assert.That((cut.From, cut.To), Is.EqualTo((new Position(-290, 10, -145), new Position(-290, 10, -152))));
        Assert.That((cut.Feed, cut.Setup.Spindle.Rpm, cut.Setup.Coordinates.ToolOffset.Z), Is.EqualTo((200, 8000, 70)));
        Assert.That(cut.Setup.Outputs, Is.EqualTo(new[] { "flood" }));
    }

    [TestCase("G91 G28 Z0|G90|", "", "G91 G28 Z0.", 3, "2 retracts")]
    [TestCase("", "", "G91 G28 Z0.", 3, "3 retracts")]
    [TestCase("", "post.retract=machine", "G53 G0 Z0.", 3, "3 retracts")]
    [TestCase("", "post.retract=height post.safeHeight=40", "Z40.", 2, "2 retracts")]
    public void The_source_s_own_retract_is_kept_and_the_verdict_counts_the_others(
        string own,
        string settings,
        string move,
        int times,
        string said
    )
    {
        var posted = Posts.Of("rs274ngc", "fanuc-mill", FirstTool + own + SecondTool, settings);
        Assert.That(posted.Lines.Count(line => line == move), Is.EqualTo(times), posted.Joined());
        Assert.That(posted.Remarks, Has.One.StartsWith(said));
    }

    [Test]
    public void Two_changes_in_a_row_share_a_retract() =>
        Assert.That(
            Posts
                .Of("rs274ngc", "fanuc-mill", FirstTool + "T3 M6|" + SecondTool)
                .Lines.Count(line => line.Contains("G28")),
            Is.EqualTo(3)
        );

    [Test]
    public void A_step_from_before_an_added_retract_is_refused() =>
        Assert.That(
            Posts.Of("rs274ngc", "fanuc-mill", "T1 M6|G0 X1 Y1|T2 M6|G91 G1 Z-5 F99|M2").Said(),
            Is.EqualTo("PST004@4")
        );

    [Test]
    public void The_keys_switch_retracts_and_stops_off() =>
        Assert.That(
            Posts
                .Of("rs274ngc", "fanuc-mill", FirstTool + SecondTool, "post.retract=none post.optionalStops=false")
                .Lines,
            Has.None.Contains("G28").And.None.EqualTo("M1")
        );

    [TestCase("(T-slot cutter)|T1 M6|G0 X-20 Y0 Z5|G1 Z-9 F99|X30|M2", "", "PST014@6")]
    [TestCase("T1 M6|G0 X-20 Y0 Z5|G1 Z-9 F99|X30|M2", "stock=box:0,-9,-20,60,9,0", "PST014@5")]
    [TestCase("T1 M6|G0 X-20 Y0 Z-9|G1 X30 F99|T2 M6|M2", "tools.1.diameter=20", "PST014@4")]
    [TestCase("T1 M6|G0 X0 Y0 Z5|G1 Z-9 F99|X30|T2 M6|M2", "", "PST014@5")]
    [TestCase("T1 M6|S99 M3|G0 X0 Y0 Z5|G33 Z-9 K1|T2 M6|M2", "", "PST014@5")]
    [TestCase("T1 M6|G0 X-20 Y0 Z-9|G1 X30 F99|X-20|T2 M6|M2", "", "")]
    [TestCase("T1 M6|G0 X0 Y0 Z5|G1 Z-9 F99|X30|T2 M6|M2", "tools.1.diameter=6", "")]
    public void No_retract_is_added_where_the_way_up_may_be_blocked(string program, string settings, string errors) =>
        Assert.That(Posts.Of("rs274ngc", "rs274ngc", program, settings).Said(), Is.EqualTo(errors));

    [TestCase("T1 M6|G0 X0 Y0 Z5|G1 Z-9 F99|X30|M2", "X30|M2", "PST033@5")]
    [TestCase("T1 M6|G91 G1 Z-1 F99|G0 Z5|G90 G53 Z0|M2", "G97|(Tool 1)|T1 M6", "PST033@1")]
    [TestCase("T1 M6|G1 X5 F99|M2", "G97|(Tool 1)|T1 M6|G54 G64 P0.01|G1 X5 F99|M2", "")]
    public void A_program_that_a_retract_could_spoil_gets_none(string program, string expected, string warnings)
    {
        var posted = Posts.Of("rs274ngc", "rs274ngc", program);
        Assert.That(posted.Joined(), Does.Contain(expected));
        Assert.That(posted.Said(Severity.Warning), Is.EqualTo(warnings));
    }

    [TestCase("G0 X20. Z2.|G1 Z-20. F0.2|X32.|T0202", "X32.|M5|G28 U0.|G28 W0.|M1")]
    [TestCase("G0 X32. Z2.|Z-20.|G1 X20. F0.1|T0202", "G1 X20. F0.1|M5|G28 U0.|G28 W0.")]
    [TestCase("G0 X20. Z2.|G1 Z-20. F0.2|G0 X19.|T0202", "G0 X19.|Z10.|M5|G28 U0.|G28 W0.")]
    [TestCase("G0 X0. Z2.|G1 Z-20. F0.2|T0202", "G1 Z-20. F0.2|G0 Z10.|M5|G28 U0.")]
    [TestCase("G0 X20. Z2.|G1 Z-20. F0.2|G0 X150. Z100.|T0202", "X150. Z100.|M5|M1|(TOOL 2)")]
    public void A_lathe_tool_leaves_outwards_or_along_its_bore(string cuts, string expected) =>
        Assert.That(
            Posts.Of("fanuc-31i", "fanuc-31i", Turning + cuts + "|M30", SystemA).Joined(),
            Does.Contain(expected)
        );

    [TestCase("")]
    [TestCase("tools.2.tip=2")]
    public void A_tool_in_an_inside_groove_is_not_pulled_out(string settings) =>
        Assert.That(
            Posts
                .Of(
                    "fanuc-31i",
                    "fanuc-31i",
                    Turning + "G0 X0. Z2.|G1 Z-30. F0.2|G0 Z2.|T0202|G0 X18. Z2.|Z-15.|G1 X24.|T0303|M30",
                    $"{SystemA} {settings}"
                )
                .Said(),
            Is.EqualTo("PST014@10")
        );

    [Test]
    public void A_lathe_with_no_home_goes_clear_in_work_coordinates() =>
        Assert.That(
            Posts
                .Of(
                    "fanuc-31i",
                    "rs274ngc",
                    Turning + "G0 X20. Z2.|G1 Z-20. F0.2|X32.|T0202|G0 X18. Z2.|G1 Z-9.|X40.|M30",
                    SystemA
                )
                .Joined(),
            Does.Contain("X16|G0 X26|Z10|M5|M1").And.Not.Contain("G53")
        );
}
