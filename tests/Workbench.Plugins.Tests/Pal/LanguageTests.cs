namespace Workbench.Plugins.Tests.Pal;

public sealed class LanguageTests
{
    // At 100 mm/s and 500 mm/s², 200 mm take 2 s, and each stop adds 0.2 s.
    [TestCase("G0 X100|G0 X200", 2.4)]
    [TestCase("G0 X100|G1 X200 F6000", 2.4)]
    [TestCase("G1 X100 F6000|G0 X200", 2.2)]
    public void A_rapid_ends_at_rest(string program, double seconds)
    {
        var bench = Pal.Bench("axes.x.rate=6000", "axes.x.acceleration=500");
        var planner = new Planner(bench.Profile);
        foreach (var e in bench.Run(program.Replace('|', '\n')).Events)
            planner.Accept(e);
        Assert.That(planner.Seconds, Is.EqualTo(seconds).Within(1e-6));
    }

    [TestCase("G1X10YI5ZA-1", "X10 Y5 Z-1")]
    [TestCase("P1=2 P2=(P1*3)|g1 x=p2 y=-P1", "X6 Y-2 Z0")]
    [TestCase("P1=0|WHILE (P1 LT 1) DO1|P1=(P1+0.1)|END1|G1 X=P1", "X1 Y0 Z0")]
    [TestCase("IF (P7 NE P0) THEN P2=(P7+1)|G0 X1", "X1 Y0 Z0")]
    [TestCase("N1 G0 XI1|N2 G22 L5|N3 G23 N1 N2|M30|L5|N1 G0 YI1|M17", "X1 Y0 Z0 | X1 Y1 Z0 | X2 Y1 Z0 | X2 Y2 Z0")]
    [TestCase("G22 L5|M30|L4|N9 G0 X9|M17|L5|GOTO 9|G0 X1|N9 G0 Y2|M17", "X0 Y2 Z0")]
    [TestCase("G70|G0 X1|G71|G0 Y=PXA", "X25.4 Y0 Z0 | X25.4 Y25.4 Z0")]
    [TestCase("G0 Z5 TZ0.5|G0 X1 Z5|T2|G0 Z5", "X0 Y0 Z5.5 | X1 Y0 Z5.5 | X1 Y0 Z5")]
    [TestCase("G18|G3 ZA10 XA10 KA0 IA10", "X10 Y0 Z10")]
    [TestCase("G19|G0 X5|G81 XA-3 V2|G79 Y1 Z2 X0", "X5 Y0 Z0 | X5 Y1 Z2 | X2 Y1 Z2 | X-3 Y1 Z2 | X2 Y1 Z2")]
    [TestCase("G59 WA90|G41 G1 X10 Y0|X20|G40|G1 XI5", "X-5 Y10 Z0 | X-5 Y20 Z0 | X-5 Y25 Z0")]
    [TestCase("G15 AS0 BS30 O3 H3|G0 X10 Y0 Z0", "X8.6603 Y0 Z-5")]
    [TestCase("G15 AS30 BS0 H3|G0 X0 Y10 Z0", "X0 Y8.6603 Z5")]
    [TestCase("G15 XB0 YB1 ZB0 XN1 YN0 ZN0 XI7 H3|G0 X1 Y2 Z3|G15|G0 X1 Y2 Z3", "X10 Y1 Z2 | X1 Y2 Z3")]
    [TestCase("G0 Z20|G15 IP2 DM40|G1 X5 Y31.415927|G15|G0 X0", "X0 Y0 Z20 | X5 Y0 Z20 A-90 | X0 Y0 Z20 A-90")]
    [TestCase("G6 KO6000 LO9 ZT5 XP-7|G14 T2|G0 X1|M30|L9|N1000 G0 X=P6031|M17", "X0 Y0 Z5 | X-7 Y0 Z5 | X1 Y0 Z5")]
    [TestCase("P100=1|G5 T1 VR-0.2 RK0.1 IT100 IN2|T=P100|G0 X=PT", "X2 Y0 Z0")]
    public void A_program_moves(string program, string ends) =>
        Assert.That(Pal.Clean(program).Ends(), Is.EqualTo(ends));

    [TestCase("G59 XA5 AR30", "PAL007", "WA")]
    [TestCase("G0 X1 TL0.2", "PAL007", "TZ")]
    [TestCase("G17 AM30", "PAL007", "G15")]
    [TestCase("G41 G45 D5 X0 Y0", "PAL007", "DL")]
    [TestCase("G40 G48 R5", "PAL007", "G46")]
    [TestCase("G43 H1", "COD001", "with T")]
    [TestCase("G21", "PAL035", "G71")]
    [TestCase("G81 ZA-5 V2 X10", "WRD002", "G79")]
    [TestCase("G59 X10", "WRD002", "XA")]
    [TestCase("G80", "PAL054", "remove it")]
    [TestCase("G0 X1 (comment)", "PAL011", "';'")]
    [TestCase("P1=1|G0 X=P1+2", "PAL013", "brackets")]
    [TestCase("G0 X=(SIN(P9))", "PAL012", "P9")]
    [TestCase("G0 X=P9", "PAL012", "never set")]
    [TestCase("PXA=3", "PAL014", "only be read")]
    [TestCase("G0 X1 XA2", "PAL003", "X and XA")]
    [TestCase("G72 LP20 ZA-3 V2", "WRD003", "BP, the width")]
    [TestCase("G72 LP20 BP20 ZA-3 V2 H3", "PAL004", "H14")]
    [TestCase("G72 LP20 BP8 ZA-3 V2|G79 Z0", "CAM011", "line 2")]
    [TestCase("G81 ZI5 V2|G79 Z0", "PAL006", "minus sign")]
    [TestCase("G73 R20 ZA-3 V2 QM-1|G79 Z0", "PAL053", "G24 CB")]
    [TestCase("G34 ZA-3|G38 H1 IA0 JA0 R20|G39 ZA0 V2", "PAL056", "G35")]
    [TestCase("G34 ZA-3|G38 H1|G0 X0 Y0|G1 X9", "PAL054", "G80")]
    [TestCase("G34 ZA-3|G38 H1|G0 X0 Y0|G59 XA1|G80", "PAL054", "G59")]
    [TestCase("GOTO 5|DO1|N5 G0 X1|END1", "PAL017", "into the loop")]
    [TestCase("DO1|DO2|END1|END2", "PAL017", "overlap")]
    [TestCase("DO1|G0 X1|END1", "FLO001", "endless")]
    [TestCase("G0 X1|L5|M17", "PAL010", "M30")]
    [TestCase("G41 G46 RR5 X0 Y0|M30", "PAL027", "no contour")]
    [TestCase("G41 G1 X10|T2", "PAL002", "G40")]
    [TestCase("G5 T1 VR0.3", "PAL004", "5 %")]
    [TestCase("G0 Y5|G15 IP2 DM40", "PAL044", "Y0")]
    [TestCase("G98 SM1 KS2 WAIT|M30|G99 KN2|G98 SM2 KS1 WAIT|M30", "PAL020", "SM1")]
    [TestCase("G98 SM1 KS2 KS2.5", "PAL004", "KS2.5")]
    [TestCase("G98 SM1 KS2 WAIT NOWAIT", "PAL003", "Keep one")]
    [TestCase("G98 SM1 KS2 WAIT5", "SYN001", "no number")]
    [TestCase("G75 RP30 BP14 AN0 AO360 OV1 ZA-3 V2", "PAL004", "full ring")]
    public void A_fault_is_refused_with_its_cure(string program, string code, string words)
    {
        var error = Pal.Run(program).Errors[0];
        Assert.That(error, Has.Property("Code").EqualTo(code).And.Property("Message").Contains(words));
    }

    [TestCase("G1 X10 H2", "H2")]
    [TestCase("G72 LP30 BP30 ZA-3 V2 RH30", "RH30")]
    [TestCase("G72 LP30 BP30 ZA-3 V2 FF100", "FF100")]
    [TestCase("G72 LP30 BP30 ZA-3 V2 BS1", "BS1")]
    [TestCase("G81 ZA-3 V2|G76 D5 AS0 O2 Z0 DI4", "DI4")]
    [TestCase("G24 RD8", "RD8")]
    [TestCase("G72 LP30 BP30 ZA-3 V2 QM1 RH30 ; depth=3", "RH30")]
    public void An_address_with_no_effect_is_pointed_out(string program, string word) =>
        Assert.That(
            Pal.Run(program).Diagnostics.Select(found => (found.Code, found.Message.Split(' ')[0])),
            Is.EqualTo(new[] { ("PAL005", word) })
        );

    [Test]
    public void Every_example_runs()
    {
        var examples = new List<string>();
        Pal.Bench()
            .Drive(interpreter =>
                examples.AddRange(interpreter.Language.Codes.Select(code => code.Example).OfType<string>())
            );
        Assert.That(examples, Has.Count.GreaterThan(60));
        Assert.That(
            examples.SelectMany(example => Pal.Bench().Run(example).Errors.Select(error => $"{error} in {example}")),
            Is.Empty
        );
    }

    [Test]
    public void A_face_that_turns_keeps_the_path_and_the_time()
    {
        var cuts = Pal.Clean("G0 X10|G15 IP3|G1 X10 Y10|X-10|Y-10|X10|Y0|G15|G0 X20").Moves.Skip(1).ToList();
        var middles = cuts.SkipLast(1).Select(move => move.PointAt(0.5)).Select(at => Point.Polar(at.X, at.C));
        Assert.That(middles.Select(at => Math.Max(Math.Abs(at.X), Math.Abs(at.Y))), Is.All.EqualTo(10).Within(0.004));
        Assert.That(cuts.SkipLast(1).Sum(move => move.FeedLength / move.Feed), Is.EqualTo(80.0 / 200).Within(1e-6));
        Assert.That(cuts[^1].To.ToString(), Is.EqualTo("X20 Y0 Z0 C360"));
    }

    [Test]
    public void Channels_take_turns_at_their_marks() =>
        Assert.That(
            Pal.Clean(
                    "M67|G98 SM1 KS2 WAIT|G98 SM2 KS2 WAIT|M68|G0 X1|M30|G99 KN2|G98 SM1 KS1 WAIT|G20 X500 "
                        + "XR1|M910|G98 SM2 KS1|M30"
                )
                .Steps.Skip(2),
            Is.EqualTo("door on|gripper1 on|door off|rapid X1 Y0 Z0|spindle off|end".Split('|'))
        );

    [Test]
    public void The_sheet_gives_the_stock_and_names_the_tools()
    {
        var outcome = Installed
            .Bench("pal", "offsets.G54.x=100", "tools.2.diameter=5")
            .Run(
                """
                ; Einrichteblatt
                ; Quader: **QX60 QY40 QZ10**
                ; T1: “SK40 \ Schaftfräser \ SF-8“ D8
                ; T2: "Bohrer" D9
                ; Einrichteblatt-Ende
                ; Quader: QX1 QY1 QZ1
                """
            );
        Assert.That(
            outcome.Events.Select(e => e.Detail).OfType<Blank>().Select(blank => blank.Solid.ToString()),
            Is.EqualTo(["box:100,0,-10,160,40,0"])
        );
        Assert.That(
            outcome.Machine.Setup.Tools.Select(row => (row.Tool.Name, row.Tool.Diameter)),
            Is.EqualTo(new (string, double?)[] { ("Schaftfräser SF-8", 8), ("Bohrer", 5) })
        );
    }

    [Test]
    public void The_sheet_may_have_decimal_commas()
    {
        var outcome = Pal.Clean(
            "; Einrichteblatt|; Quader: QX60,5, QY40 QZ10|; T5: \"Bohrer\" D6,8|; Einrichteblatt-Ende"
        );
        Assert.That(
            outcome.Events.Select(e => e.Detail).OfType<Blank>().Single().Solid.Max,
            Is.EqualTo(new Position(60.5, 40, 0))
        );
        Assert.That(outcome.Machine.Setup.Tools[5]!.Diameter, Is.EqualTo(6.8));
    }

    [Test]
    public void A_tool_change_stops_the_spindle_and_keeps_the_cutting_speed() =>
        Assert.That(
            Pal.Clean("G96 S31.4159265|T2").Steps.TakeLast(3),
            Is.EqualTo("spindle off|tool 2|spindle cw 2500".Split('|'))
        );

    [Test]
    public void An_inclined_plane_is_not_posted_as_flat_work() =>
        Assert.That(
            Pal.Bench().Post("grbl", "G15 AM30\nG1 X10 Y10 F100").Errors.Select(error => error.Code),
            Does.Contain("PST005")
        );

    [Test]
    public void A_tap_is_posted_as_G84() =>
        Assert.That(
            Pal.Bench().Post("pal", "G54\nT1 S300 M3\nG0 X0 Y0 Z9\nG84 ZA-10 F1.25 V4\nG79 X5 Y5 Z0\nM30"),
            Has.Property("Errors").Empty.And.Property("Text").Contains("G84 ZI-14 V0 F1.25 M3\nG79")
        );

    [Test]
    public void A_plain_line_allocates_nothing()
    {
        long Allocated(int lines)
        {
            using var text = ProgramText.FromString(
                "plain",
                string.Concat(Enumerable.Range(0, lines).Select(i => $"N{i} G1 X{i % 7} Y{i % 5} F300\n"))
            );
            using var interpreter = new Interpreter(
                Installed.Plugins.Need<IDialect>("dialect", "pal"),
                new(),
                Installed.Plugins,
                new Nowhere(),
                _ => { }
            );
            var before = GC.GetAllocatedBytesForCurrentThread();
            interpreter.Run(text);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(10);
        Assert.That(Allocated(5000) - Allocated(10), Is.LessThan(5000));
    }

    private sealed class Nowhere : IEventSink
    {
        public void Accept(in MachineEvent e) { }
    }
}
