using System.Text;
using Workbench.Iso;

namespace Workbench.Plugins.Tests.Posts;

public sealed class WritingTests
{
    private const string Start = "T1 M6\nS1000 M3\nG0 X0 Y0 Z5\n";
    private static readonly string[] Offsets =
    [
        "offsets.G55.x=111",
        "offsets.G54.z=-77",
        "home.z=-3",
        "tools.1.length=44",
        "start.x=9",
        "start.z=-6",
    ];

    // Retracts and the summary have tests of their own.
    private static readonly string[] Bare = ["post.retract=none", "post.summary=false"];

    private static Posted Post(string to, string program, params string[] settings) =>
        Installed.Bench("rs274ngc", [.. Bare, .. settings]).Post(to, program);

    private static string Joined(Posted posted) => string.Join('|', posted.Lines);

    [TestCase("grbl", "G55 G0 X1 Y2\nG53 G0 Z-1\nG91 G28 Z0\nG90 G0 Z5", "G55|G0 X1 Y2|G53 G0 Z-1|G91 G28 Z0|G90|Z5")]
    [TestCase("fanuc-mill", "T1 M6\nG55 G0 X1 Y2\nG43 H1 Z5\nG53 G0 Z-1", "G0 X1. Y2.|G43 H1 Z5.|G53 G0 Z-1.")]
    [TestCase("grbl", "G91 G1 X1.0004 F100\nX1.0004\nG90 G0 Z2", "G91 G1 X1 F100|X1.001|G90 G0 Z2")]
    [TestCase("grbl", "G92 X0 Y0\nG0 X5 Y5\nG92 X0\nG0 X1\nG92.1\nG0 X1", "G92 X0 Y0|G0 X5 Y5|X6|G92.1|X1")]
    [TestCase(
        "grbl",
        "G10 L2 P2 X0\nG38.2 Z-20 F50\nG10 L20 P1 Z10\nG91 G0 Z2",
        "G10 L2 P2 X0|G54|G38.2 Z-20 F50|G10 L20 P1 Z10|G0 Z12"
    )]
    [TestCase("grbl", "G0 Z0\nG38.2 Z-20 F50\nG91 G0 Z2", "G38.2 Z-20 F50|G91 G0 Z2")]
    [TestCase(
        "armote",
        "T1 M6\nG0 X10 Y0\nG43 H1 Z5\nG2 X20 I5 F100",
        "T1 M6 ; Tool 1|G90 G17|G0 X10 Y0 Z5|G2 X20 Y0 I15 J0 F100"
    )]
    [TestCase("armote", Start + "G0 X9 Z1\nG4 P2", "X9|Z1|G4 X2")]
    [TestCase("armote", Start + "M8\nT2 M6\nM3\nG0 Z9\nG1 X1 F50", "S1000 M3|M8|G0 X0 Y0 Z9|G1 X1 F50")]
    [TestCase("armote", Start + "G99 G82 X3 Z-1 R1 P0.5 F50", "X3|Z1|G82 X3 Y0 Z-1 P0.5 F50")]
    [TestCase("rs274ngc", Start + "G95 G1 X1 F0.004", "G95 G1 X1 F0.004")]
    [TestCase("rs274ngc", Start + "G95 G1 X1 F0.0012345", "G1 X1 F1.2345")]
    [TestCase("armote-early", Start + "M0", "M1")]
    [TestCase(
        "intronix",
        Start + "G1 X5 F100\nG3 Z-1 I-5 P2\nM5",
        "N40 G1 X5 Y0 Z5 F100|N50 G13 I-5 J0 Z-1 H720|N60 M4"
    )]
    [TestCase("tg-motion", Start + "M8\n(MSG, turn it)\nG4 P1", "M7|PRINT turn it|G4 X1")]
    [TestCase(
        "rs274ngc",
        Start + "G98 G83 X3 Z-4 R1 Q2 F50\nX6\nG80\nM64 P2",
        "G98 G83 X3 Y0 Z-4 R1 Q2 F50|X6|G80|M64 P2"
    )]
    [TestCase("fanuc-mill", Start + "G98 G82 X3 Z-4 R1 P0.25 F50", "G98 G82 X3. Y0. Z-4. R1. P250 F50.|G80")]
    [TestCase("fanuc-mill", Start + "G99 G83 Z0 R4 Q2 F50", "G1 Z2. F50.|G0 Z4.|Z2.254")]
    [TestCase("fanuc-mill", Start + "G33.1 Z-4 K1.25", "M29 S1000|G99 G84 X0. Y0. Z-4. R5. F1250.|G80")]
    [TestCase("grbl", Start + "G95 G1 X5 F0.2", "G1 X5 F200")]
    [TestCase("grbl", Start + "G93 G2 X10 I5 F2", "G2 X10 Y0 I5 J0 F31.416")]
    [TestCase("grbl", Start + "G1 X1 F100\nX2 S500\nT2 M6\nM3", "X2 S500|M5|(Tool 2)|M0|G21|G90 G94 G17|S500 M3")]
    public void A_target_gets_its_own_form_and_nothing_of_the_profile(string to, string program, string expected)
    {
        Assert.That(Joined(Post(to, program)), Does.Contain(expected));
        Assert.That(Post(to, program, Offsets).Lines, Is.EqualTo(Post(to, program).Lines));
    }

    [TestCase("grbl", Start + "G1 A90 F100", "PST001", 4, "fourthAxis")]
    [TestCase("grbl", Start + "G33 Z-5 K1", "PST003", 4, "Mill the thread")]
    [TestCase("grbl", Start + "M7", "PST007", 4, "post.options.outputs.mist.on")]
    [TestCase("grbl", Start + "G38.2 Z-5 F10\no1 if [#5063 LT 0]\no1 endif", "PST005", 5, "probe")]
    [TestCase("grbl", "G0 X1 Y1\nG98 G81 Z-5 R2 F100", "PST004", 2, "safe Z")]
    [TestCase("grbl", Start + "G43 H1\nG98 G81 Z-5 R2 F100", "PST004", 5, "safe Z")]
    [TestCase("rs274ngc", Start + "G33.1 Z-5 K1 I2", "PST003", 4, "rigid tapping")]
    [TestCase("grbl", "G10 L2 P1 R30\nG0 Z5\nG0 X10", "PST004", 3, "depends on Y")]
    [TestCase("grbl", "G59.1 G0 X1", "PST006", 1, "G59.1")]
    [TestCase("grbl", Start + "G43 H1 G1 Z0 F9\nG43 H2 G1 Z1", "PST008", 5, "two entries")]
    [TestCase("armote", Start + "G53 G0 Z0", "PST002", 4, "skipMachineMoves")]
    [TestCase("armote", Start + "G55 G0 X1", "PST006", 4, "one work zero")]
    [TestCase("armote", "T1 M6\nG0 X1 Y1\nG1 Z-1 F9", "PST009", 2, "Z")]
    [TestCase("armote", "T65 M6", "PST008", 1, "1 to 64")]
    [TestCase("intronix", "G0 Z5\nG0 X1 Y1", "PST009", 2, "joinFirstRapids")]
    [TestCase("intronix", Start + "G4 P1", "PST003", 4, "dwell")]
    [TestCase("intronix", Start + "M4", "PST003", 4, "spindle")]
    [TestCase("intronix", Start + "G1 Z0 F9\nT2 M6", "PST008", 5, "file-per-tool")]
    public void What_cannot_be_said_is_refused_at_its_line(
        string to,
        string program,
        string code,
        int line,
        string cure
    )
    {
        var posted = Post(to, program);
        Assert.That(posted.Files, Is.Empty);
        Assert.That((posted.Errors[0].Code, posted.Errors[0].Place.Line), Is.EqualTo((code, line)));
        Assert.That(posted.Errors[0].Message, Does.Contain(cure));
    }

    [TestCase("grbl", Start + "M7\nM8\nM9", "M8|M9", "post.outputs.mist=flood")]
    [TestCase("grbl", Start + "M7", "|M7|", "post.options.mist=true")]
    [TestCase("intronix", Start + "M8", "M81", "post.options.outputs.flood.on=81", "post.options.outputs.flood.off=82")]
    [TestCase("grbl", Start + "G0 A0\nG1 X10 A90 F100", "G93 G1 X10 A90 F10", "post.options.fourthAxis=true")]
    [TestCase("tg-motion", Start + "G0 A0\nG1 X30 A40 F300", "X30 A40 F500")]
    [TestCase(
        "tg-motion",
        Start + "G2 X2 I1 F9\nM4",
        "G3 X2 Y0 I1 J0 F9|S1000 M104",
        "post.options.swapArcs=true",
        "post.options.mcodes.M4=104"
    )]
    [TestCase("grbl", Start + "G1 X25.4 F254", "N12 G1 X1 F10|", "post.units=inch", "post.lineNumbers=2")]
    [TestCase(
        "grbl",
        Start + "G1 X1 F9",
        "M8|(Tool 1)|G21|G90 G94 G17|T1|M0|G21",
        "post.header=M8",
        @"post.toolChange=T{tool}\nM0"
    )]
    [TestCase("grbl", Start + "G1 X1 F9", "M5|G53 G0 Z0|M2", "post.footer=G53 G0 Z0")]
    [TestCase("rs274ngc", Start, "G43 H1 G0 X0 Y0 Z5", "post.addToolLengths=true")]
    [TestCase("rs274ngc", Start + "G81 Z-1 R1 F9", "G1 Z-1 F9", "post.cycles=false")]
    [TestCase("intronix", "G0 Z5\nG0 X1 Y1", "G0 X1 Y1 Z5", "post.joinFirstRapids=true")]
    [TestCase("intronix", "G0 Z5\nG0 X1", "G0 X7 Y0 Z5|N30 G0 X1 Y0 Z5", "post.knownStart=true", "start.x=7")]
    [TestCase(
        "tg-motion",
        Start + "G53 G0 Z0\nG0 X4\nG0 Z3",
        "G0 X0 Y0 Z5|X4 Y0 Z3",
        "post.skipMachineMoves=true",
        "post.joinFirstRapids=true"
    )]
    public void Options_shape_the_program(string to, string program, string expected, params string[] settings) =>
        Assert.That(Joined(Post(to, program, settings)), Does.Contain(expected));

    [Test]
    public void A_cut_after_a_tool_change_text_that_has_moved_is_refused() =>
        Assert.That(
            Post("grbl", Start + "G1 Z-1 F9\nT2 M6\nG1 X5", @"post.toolChange=G53 G0 Z0\nM0")
                .Errors.Select(error => (error.Code, error.Place.Line)),
            Is.EqualTo(new[] { ("PST011", 6) })
        );

    [TestCase("IF [#5405 GE 6000] THEN #3000=15", "PST020")]
    [TestCase("IF [#5405 GE 6000] GOTO 9", "PST005")]
    [TestCase("#1=#5405\nIF [#1 GE 6000] THEN #3000=15", "PST005")]
    [TestCase("G43 H1 G1 Z1. F9.\nM0\nG43 H2 G1 Z2.", "PST025")]
    [TestCase("G91 G10 L2 P1 X5.", "PST006")]
    public void What_only_the_machine_knows_is_never_guessed(string program, string code) =>
        Assert.That(
            Installed
                .Bench("fanuc-mill")
                .Post("grbl", $"{program}\nN9 M30")
                .Diagnostics.Select(fault => fault.Code)
                .Where(said => said[0] == 'P'),
            Is.EqualTo(new[] { code })
        );

    [Test]
    public void Homing_is_rapids_with_a_warning_or_the_user_s_own_command()
    {
        const string Program = "G0 X5\n$H\nG10 L20 P1 X9\nG0 X5";
        var rapids = Installed.Bench("grbl", "start.x=-1").Post("rs274ngc", Program);
        Assert.That(Joined(rapids), Does.Contain("G53 G0 Z0|G53 G0 X-1 Y0|G10 L20 P1 X9|X5"));
        Assert.That(rapids.Diagnostics.Select(fault => fault.Code), Is.EqualTo(new[] { "PST030" }));
        Assert.That(
            Joined(Installed.Bench("grbl", "post.homing=$H").Post("grbl", Program)),
            Does.Contain("|$H|").And.Not.Contain("G53")
        );
    }

    [Test]
    public void Each_tool_s_file_stands_alone()
    {
        var posted = Post(
            "rs274ngc",
            Start + "G55 M8\nG43 H1 G1 X0 Y0 Z0 F9\nT2 M6\nM3\nG43 H2 G0 X1 Y1 Z5\nG1 Z0",
            "post.filePerTool=true"
        );
        Assert.That(posted.Files, Has.Count.EqualTo(2));
        Assert.That(
            Installed.Bench("rs274ngc", "offsets.G55.x=100").Run(posted.Files[1]).Steps,
            Is.EqualTo(
                new[]
                {
                    "flood on",
                    "tool 2",
                    "spindle cw 1000",
                    "rapid X101 Y1 Z5",
                    "line X101 Y1 Z0 F9",
                    "spindle off",
                    "flood off",
                    "end",
                }
            )
        );
        Assert.That(
            Post("grbl", Start + "G1 Z0 F9\nT2 M6\nG1 Z-1", "post.filePerTool=true").Errors[0].Message,
            Does.Contain("before it has given X, Y")
        );
    }

    [Test]
    public void Dense_lines_become_few_arcs_and_arcs_become_lines()
    {
        var dense = Post("grbl", Start + "G2 X40 I20 F100", "post.arcsToLines=true", "post.tolerance=0.0015");
        Assert.That(dense.Lines, Has.Count.GreaterThan(150).And.None.StartWith("G2 "));
        var fitted = Installed.Bench("grbl", [.. Bare, "post.linesToArcs=0.01"]).Post("grbl", dense.Text);
        Assert.That(fitted.Lines.Count(line => line.StartsWith("G2 ", StringComparison.Ordinal)), Is.EqualTo(1));
        Assert.That(fitted.Lines, Has.Count.LessThan(12));
        Assert.That(fitted.Deviation, Is.InRange(1e-5, 0.01));
    }

    [Test]
    public void A_long_program_that_shrinks_to_few_lines_is_proven_in_pieces()
    {
        var posted = Installed
            .Bench("grbl", "post.linesToArcs=0.01")
            .Post("grbl", interpreter => interpreter.Do(new("part", 1), machine =>
                {
                    machine.Feed = 100;
                    for (var i = 0; i <= 70_000; i++)
                        machine.Line(new(i * 0.01, 0, 0));
                }));
        Assert.That(posted.Lines, Has.Count.LessThan(300).And.None.Empty.And.Contain("X700"));
    }

    [Test]
    public void A_spiral_becomes_arcs() =>
        Assert.That(
            Installed
                .Bench("intronix")
                .Post("grbl", "N1 G0 X0 Y0 Z0\nN2 G78 R5 k0.2 F100")
                .Lines.Count(line => line.StartsWith("G3 ", StringComparison.Ordinal)),
            Is.InRange(8, 120)
        );

    [TestCaseSource(typeof(RoundTripProperties), nameof(RoundTripProperties.Posts))]
    public void No_text_becomes_code(string to)
    {
        string[] texts =
        [
            "a) G0 X9 (",
            "b; G0 X9",
            "%",
            "c\nG0 X9\rM30",
            "ABORT,now",
            "MSG;hi",
            "Příliš ~!? \u0018\u2028G0 X9 😀",
            new('w', 300),
            "// \n N5 G0 X9",
        ];
        var posted = Installed
            .Bench("rs274ngc", "post.retract=none", "post.name=a) G0 X9 (", "tools.1.name=6 mm) G0 X9; 50%")
            .Post(to, interpreter => interpreter.Do(new("part", 1), machine =>
                {
                    machine.ChangeTool(1, texts[3]);
                    Array.ForEach(texts, machine.Comment);
                    machine.Rapid(new(1, 2, 3));
                    machine.Message(texts[0] + texts[3]);
                }));
        Assert.That(
            posted.Lines,
            Has.All.Match("^[ -}]{1,79}$")
                .And.Some.Contain("prilis")
                .IgnoreCase.And.Some.Contain("6 mm] G0 X9, 50 pct")
                .IgnoreCase
        );
        var back = Installed.Bench(new PostTarget(Installed.Plugins, to, new()).Profile.Dialect!).Run(posted.Text);
        Assert.That(back.Diagnostics, Is.Empty);
        Assert.That(back.Moves[^1].To, Is.EqualTo(new Position(1, 2, 3)));
        Assert.That(back.Moves.Select(move => move.To.X), Has.None.EqualTo(9));
        Assert.That(back.Events.Where(e => e.Kind == EventKind.Message).Select(e => e.Text), Has.None.EqualTo("hi"));
    }

    [Test]
    public void An_end_with_more_after_it_is_not_the_end() =>
        Assert.That(
            Joined(
                Installed
                    .Bench("rs274ngc")
                    .Post("grbl", interpreter =>
                    {
                        interpreter.Run(ProgramText.FromString("one.nc", "S9 M3 G0 X1\nM2"));
                        interpreter.Run(ProgramText.FromString("two.nc", "G0 X2\nM2"));
                    })
            ),
            Does.EndWith("G0 X1|M5|X2|M2")
        );

    [Test]
    public void A_driver_can_take_a_job_up_and_gets_each_line_s_cause()
    {
        var events = Installed.Bench("rs274ngc").Run(Start + "M8\nG1 X4 F9\nG2 X6 I1").Events;
        var lines = new List<string>();
        using var writer = new Posting(new(Installed.Plugins, "grbl", new()), fault => lines.Add(fault.Code));
        writer.LineWritten += (in line) => lines.Add($"{line.SourceLine}: {Encoding.ASCII.GetString(line.Text)}");
        writer.Resume(events[^1].Setup, Axes.Xyz);
        writer.Accept(events[^1]);
        writer.Flush();
        Assert.That(
            lines,
            Is.EqualTo(new[] { "6: G21", "6: G90 G94 G17", "6: S1000 M3", "6: M8", "6: G54", "6: G2 X6 Y0 I1 J0 F9" })
        );
    }
}
