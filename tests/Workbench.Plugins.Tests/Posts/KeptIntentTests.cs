using Workbench.Iso;

namespace Workbench.Plugins.Tests.Posts;

/// <summary>What the source means stays in the posted program, where the target can say it.</summary>
public sealed class KeptIntentTests
{
    private const string Start = "T1 M6|S3000 M3|G0 X-10. Y-10.|G43 H1 Z5.|G1 Z-2. F200.|";
    private const string Contour = Start + "G41 D1 X0. Y0.|Y20.|X30.|G40 X40. Y30.|G0 Z5.|M30";
    private const string Turning = "T0101|G97 S900 M3|G0 X42. Z2.|";
    private const string Shaft =
        "G71 U2. R0.5|G71 P1 Q2 U0.4 W0.1 F0.2|N1 G0 X20.|G1 Z-15. F0.1|G2 X30. Z-20. R5.|N2 G1 X42.|";
    private const string SystemA = "options.codeSystem=A post.options.codeSystem=A";

    [TestCase("rs274ngc", "", "G41 D1 G1 X0 Y0|Y20|X30|G40 G1 X40 Y30")]
    [TestCase("pal", "", "G41 G1 X0 Y0|Y20|X30|G40 G1 X40 Y30")]
    [TestCase("fanuc-mill", "tools.1.diameter=6 post.compensation=control", "G41 D1 G1 X0. Y0.|Y20.|X30.|G40")]
    [TestCase("fanuc-mill", "tools.1.diameter=6 post.compensation=wear", "G41 D1 G1 X-3. Y0.|Y23.|X30.|G40")]
    [TestCase("fanuc-mill", "tools.1.diameter=6", "F200.|X-3. Y0.|Y23.|X30.|X40. Y30.")]
    [TestCase("grbl", "tools.1.diameter=0", "F200|X0 Y0|Y20|X30|X40 Y30")]
    [TestCase("grbl", "", "(6,1): error PST013")]
    [TestCase("armote", "tools.1.diameter=6 post.compensation=wear", "(6,1): error PST013")]
    public void Compensation_stays_at_the_control_or_is_worked_in(string to, string settings, string expected) =>
        Assert.That(Posts.Of("fanuc-mill", to, Contour, settings).Joined(), Does.Contain(expected));

    [TestCase("")]
    [TestCase("G51.1 X0.|")]
    public void The_control_then_cuts_what_the_source_does_with_any_cutter(string mirror)
    {
        var machine = Installed.Bench("fanuc-mill", "tools.1.diameter=7", "tools.1.length=80", "offsets.G54.x=-99");
        var posted = Posts.Of("fanuc-mill", "fanuc-mill", "G0 X0. Y0.|" + mirror + Contour);
        IEnumerable<Position> Cuts(string program) =>
            machine.Run(program).Moves.Where(move => move.IsCut).Select(move => move.To);
        Assert.That(Cuts(posted.Text), Is.EqualTo(Cuts(Posts.Lines("G0 X0. Y0.|" + mirror + Contour))).And.Not.Empty);
    }

    [TestCase("rs274ngc", "G41 D1 G3 X0 Y0 J10")]
    [TestCase("fanuc-mill", "straight lead")]
    public void A_lead_must_be_one_that_the_control_takes(string to, string expected) =>
        Assert.That(
            Posts.Of("rs274ngc", to, Start + "G41 G3 X0 Y0 J10|G1 Y20|G40 X9|G0 Z5|M2").Joined().Replace(" I0", ""),
            Does.Contain(expected)
        );

    [TestCase("rs274ngc", "M66 P0 L3 Q5", "rs274ngc", "M66 P0 L3 Q5")]
    [TestCase("rs274ngc", "M66 P2 L2 Q0.5", "rs274ngc", "M66 P2 L2 Q0.5")]
    [TestCase("rs274ngc", "M66 P0 L3 Q5", "grbl", "(1,1): error PST003")]
    [TestCase("rs274ngc", "M68 E1 Q40|M67 E1 Q12.5|M68 E1 Q0", "rs274ngc", "M68 E1 Q40|M67 E1 Q12.5|M68 E1 Q0")]
    [TestCase("rs274ngc", "M19 R90", "rs274ngc", "M19 R90")]
    [TestCase("fanuc-mill", "#1100=1|#1100=0", "fanuc-mill", "#1100=1|#1100=0")]
    [TestCase("fanuc-mill", "#1101=1", "grbl", "(1,1): error PST007")]
    [TestCase("fanuc-31i", "S400 M3|G0 X19. Z6.|G33 Z-20. F3. Q180000|G0 X24.", "fanuc-31i", "G33 Z-20. F3. Q180000")]
    [TestCase(
        "fanuc-mill",
        "S400 M3|G0 X0. Y0. Z5.|G95 G99 G84 Z-9. R2. F1.25|G80",
        "fanuc-mill",
        "G84 X0. Y0. Z-9. R2. F500."
    )]
    [TestCase("fanuc-31i", "S400 M3|G0 X0. Z5.|G84 Z-9. R-3. F1.25|G80", "fanuc-0tc", "G84 Z-9. R-3. F1.25|G80")]
    [TestCase("fanuc-31i", "G0 X0. Z5.|M29 S400|G84 Z-9. F1.25|G80", "fanuc-31i", "M29 S400|G98 G84 Z-9. F1.25|G80")]
    [TestCase(
        "rs274ngc",
        "S500 M3|G0 X0 Y0 Z9|G98 G84 X5 Z-9 R2 F500|X9|G80",
        "fanuc-mill",
        "G99 G84 X9. Y0. Z-9. R2.|G80|G0 Z9."
    )]
    [TestCase(
        "fanuc-mill",
        "S500 M3|G0 X0. Y0. Z9.|G98 G84 X5. Z-9. R2. F500.|G80",
        "rs274ngc",
        "G99 G84 X5 Y0 Z-9 R2 F500|G80|G0 Z9"
    )]
    public void Waits_signals_thread_starts_and_taps_are_written(
        string dialect,
        string program,
        string to,
        string expected
    ) => Assert.That(Posts.Of(dialect, to, program + "|M30").Joined(), Does.Contain(expected));

    [TestCase("M66 P0 L3 Q5", "wait")]
    [TestCase("M68 E1 Q40", "level")]
    [TestCase("M19 R90", "angle")]
    [TestCase(Contour, "side")]
    public void The_proof_sees_a_post_that_gets_one_wrong(string program, string fault)
    {
        PostFormat Spoil(PostFormat format) =>
            fault switch
            {
                "wait" => format with { Wait = _ => "M66 P0 L4 Q5" },
                "level" => format with { Analog = _ => "M68 E1 Q41" },
                "angle" => format with { Orient = _ => "M19" },
                _ => format with { Compensation = (side, _) => side == Side.None ? "G40" : "G42 D1" },
            };
        var post = new IsoPost("wrong", target => Spoil(target.Inherit("rs274ngc"))) { Dialect = "rs274ngc" };
        var posted = new Bench(new FeatureSet([post], Installed.Plugins), "rs274ngc").Post(
            "wrong",
            Posts.Lines(program + "|M2")
        );
        Assert.That(posted.Said(), Does.StartWith("PST011"));
    }

    [TestCase("goes on", "M66 P3 L3 Q5|G0")]
    [TestCase("fails", "M66 P3 L3 Q5|o10001 if [#5399 LT 0]|(abort")]
    [TestCase("has no time-out", "M66 P3 L3 Q86400|o10001 if")]
    [TestCase("moves", "error PST005")]
    public void What_a_plugin_does_when_its_wait_runs_out_is_found_by_trying(string reaction, string expected)
    {
        void Clamp(Machine machine)
        {
            var hasCome = machine.WaitFor("clamp", seconds: reaction == "has no time-out" ? null : 5);
            if (!hasCome && reaction == "fails")
                throw new RefusalException("CLA001", "the clamp is open.");
            machine.Rapid(new(x: !hasCome && reaction == "moves" ? 2 : 1));
        }
        var posted = Installed
            .Bench("rs274ngc", "post.inputs.clamp=digital3")
            .Post("rs274ngc", interpreter => interpreter.Do(new("part", 1), Clamp));
        Assert.That(posted.Joined().Replace("G54 G64 P0.01|", ""), Does.Contain(expected));
    }

    [TestCase(
        Shaft + "G70 P1 Q2",
        "G71 U2. R0.5|G71 P101 Q102 U0.4 W0.1 F0.2|N101 G0 X20.|G1 Z-15. F0.1|G2 X30. Z-20. "
            + "R5.|N102 G1 X42.|G70 P101 Q102"
    )]
    [TestCase(Shaft + "G42|G70 P1 Q2|G40", "G42|G70 P101 Q102|G40")]
    [TestCase(
        "G72 W2. R0.5|G72 P1 Q2 U0.4 W0.1 F0.2|N1 G0 Z-8.|G1 X20.|N2 Z2.",
        "G72 W2. R0.5|G72 P101 Q102 U0.4 W0.1 F0.2|N101 G0 Z-8."
    )]
    [TestCase("Z-9.|G75 R0.5|G75 X20. W-4. P2000 Q2500 F0.1", "G75 R0.5|G75 X20. Z-13. P2000 Q2500 F0.1")]
    [TestCase(
        "G76 P010060 Q20 R0.05|G76 X38.16 Z-22. P920 Q370 F1.5",
        "G76 P010060 Q20 R0.05|G76 X38.16 Z-22. P920 Q370 F1.5"
    )]
    public void Lathe_cycles_are_the_control_s_own_and_cut_the_same(string cycle, string expected)
    {
        var program = $"{Turning}{cycle}|G0 X99. Z99.|M30";
        var posted = Posts.Of("fanuc-31i", "fanuc-31i", program, SystemA);
        Assert.That(posted.Joined(), Does.Contain(expected));
        var machine = Installed.Bench(
            "fanuc-31i",
            "options.codeSystem=A",
            "offsets.G54.z=-200",
            "tools.1.length=30",
            "tools.1.noseRadius=0.8",
            "tools.1.tip=3"
        );
        IEnumerable<string> Cuts(string text) =>
            machine.Run(text).Moves.Where(move => move.IsCut).Select(move => $"{move.To} {move.Feed}");
        Assert.That(Cuts(posted.Text), Is.EqualTo(Cuts(Posts.Lines(program))));
        Assert.That(
            Posts.Of("fanuc-31i", "fanuc-31i", program, SystemA + " post.turningCycles=false").Lines,
            Has.None.Match("G7[0-6]")
        );
    }

    [TestCase("U0.4 W0.1", "U0.2 W0.1")]
    [TestCase("U0.4 W0.1", "U0.6 W0.1")]
    [TestCase("X20.", "X19.9")]
    [TestCase("F0.2", "F0.3")]
    public void A_cycle_that_leaves_another_part_is_not_taken(string right, string wrong)
    {
        TurningCode Spoilt(TurningCode code) =>
            code with
            {
                Blocks = code.Blocks.Replace(right, wrong),
                Contour = code.Contour!.Replace(right, wrong),
            };
        PostFormat Spoil(PostFormat format) =>
            format with
            {
                Turning = cycle => format.Turning!(cycle).Take(1).Select(Spoilt),
            };
        var post = new IsoPost("wrong", target => Spoil(target.Inherit("fanuc-31i"))) { Dialect = "fanuc-31i" };
        var bench = new Bench(new FeatureSet([post], Installed.Plugins), "fanuc-31i").Set(Posts.Split(SystemA));
        var posted = bench.Post("wrong", Posts.Lines(Turning + Shaft + "M30"));
        Assert.That(posted.Files, Has.Count.EqualTo(1));
        Assert.That(posted.Lines, Has.None.Contains("G71"));
    }

    [TestCase("fanuc-mill", "G55", "M98 P2|G55|M98 P2")]
    [TestCase("fanuc-mill", "G52 X50.", "M98 P2|G52 X50. Y0.|M98 P2|G52 X0. Y0.")]
    [TestCase("rs274ngc", "G52 X50.", "o1 call|G52 X50 Y0|o1 call|G52 X0 Y0")]
    public void A_part_that_repeats_becomes_a_subprogram(string to, string move, string expected)
    {
        const string Part = "G0 X0. Y0.|Z2.|G1 Z-1. F99.|X9. F300.|G3 Y8. J4.|G1 X0.|G0 Z9.|";
        var program = $"S900 M3|G0 X-5. Y-5. Z9.|{Part}{move}|{Part}M30";
        var posted = Posts.Of("fanuc-mill", to, program, "post.subprograms=true");
        Assert.That(posted.Joined(), Does.Contain(expected));
        string[] zeros = ["offsets.G54.x=-300", "offsets.G55.x=-100", "offsets.G55.y=-20"];
        IEnumerable<Position> Cuts(string dialect, string text) =>
            Installed.Bench(dialect, zeros).Run(text).Moves.Where(cut => cut.IsCut).Select(cut => cut.To);
        Assert.That(Cuts(to, posted.Text), Is.EqualTo(Cuts("fanuc-mill", Posts.Lines(program))));
    }

    [TestCase("rs274ngc", "post.units=source", "X1.5 F30", false)]
    [TestCase("rs274ngc", "", "X38.1 F762", true)]
    [TestCase("armote", "post.units=source", "X38.1 F762", true)]
    public void Inches_are_kept_or_said_to_be_converted(string to, string settings, string expected, bool isConverted)
    {
        var posted = Posts.Of("grbl", to, "T1|S900 M3|G20|G0 X0 Y0 Z0.2|G1 X1.5 F30|M30", settings);
        Assert.That(posted.Joined(), Does.Contain(expected));
        Assert.That(posted.Remarks.Any(remark => remark.Contains("converted")), Is.EqualTo(isConverted));
    }
}
