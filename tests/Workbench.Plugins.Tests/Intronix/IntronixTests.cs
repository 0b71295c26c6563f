namespace Workbench.Plugins.Tests.Intronix;

public sealed class IntronixTests
{
    private static Outcome Run(string blocks, params string[] settings) =>
        Installed.Bench("intronix", settings).Run(blocks.Replace('|', '\n'));

    [TestCase("G1 X1 F100", "SYN010", 1)]
    [TestCase("N0 G90", "WRD005", 1)]
    [TestCase("N1 G1 X1Y1 F100", "SYN011", 1)]
    [TestCase("N1 G0 X1 5", "SYN011", 1)]
    [TestCase("N1 G0 X1,5", "SYN001", 1)]
    [TestCase("N1 G0 X1 (rapid)", "SYN001", 1)]
    [TestCase("N1 G0 XQ7", "INX003", 1)]
    [TestCase("N1 G1 X1 F0", "FED001", 1)]
    [TestCase("N1 S0 M3", "WRD004", 1)]
    [TestCase("N1 M30", "COD001", 1)]
    [TestCase("N1 G21", "WRD003", 1)]
    [TestCase("N1 G2 X2 Y0 I1 R1 F100", "ARC005", 1)]
    [TestCase("N1 G1 F100|N2 G12 X5 I1 Z-1 H90", "COD003", 2)]
    [TestCase("N1 G12 I1 H-90 F100", "WRD004", 1)]
    [TestCase("N1 G77 R5 k0 F100", "WRD004", 1)]
    [TestCase("N1 G41 G1 X9 F100|N2 G78 R5 k1", "CMP005", 2)]
    [TestCase("N1 G41 G1 X9 F100|N2 X20|N3 X5", "CMP008", 3)]
    [TestCase("N1 G41 G1 X9 F100|N2 X20|N3 G40|N4 G2 X30 I5", "CMP003", 4)]
    [TestCase("N1 G22 L7", "FLO003", 1)]
    [TestCase("N1 G22 L7|N7 M3|N7 M4", "INX004", 1)]
    [TestCase("N1 G22 L1", "FLO001", 1)]
    [TestCase("N1 Q1=1|N2 Q1=Q1+1|N3 G21 L2 Q1", "FLO001", 2)]
    [TestCase("N1 G91 F100|N2 G1 X0.001|N3 G22 L2", "FLO001", 2)]
    [TestCase("N1 Q1=0 Q2=1/Q1", "EXP002", 1)]
    [TestCase("N1 Q1=SQRT[-1]", "EXP003", 1)]
    public void Bad_input_is_refused_at_its_line(string program, string code, int line)
    {
        var error = Run(program, "tools.1.diameter=4", "limits.blocks=1001").Errors[0];
        Assert.That((error.Code, error.Place.Line), Is.EqualTo((code, line)), error.ToString());
    }

    [TestCase("[")]
    [TestCase("ABS[")]
    [TestCase("-")]
    public void Nesting_thousands_deep_is_refused(string opening) =>
        Assert.That(
            Run($"N1 Q1={string.Concat(Enumerable.Repeat(opening, 9000))}1").Errors.Single().Code,
            Is.EqualTo("EXP004")
        );

    [TestCase("N1 G71 none.par", "FLO003", 1)]
    [TestCase("N1 G71 ../outside.par", "FLO005", 1)]
    [TestCase("N1 G71 ..\\outside.par", "FLO005", 1)]
    [TestCase("N1 G71 link.par", "FLO005", 1)]
    [TestCase("N1 G71 circle.par", "FLO004", 1)]
    [TestCase("N1 G71 self.par", "FLO002", 101)]
    [TestCase("N1 G71 zero.par", "EXP002", 2)]
    [TestCase("N1 G71 empty.par 2000000000", "FLO001", 2)]
    [TestCase("N1 G71 empty.par 1.5", "WRD005", 1)]
    public void A_bad_call_is_refused_with_its_chain(string program, string code, int depth)
    {
        using var scratch = new Scratch();
        File.CreateSymbolicLink(
            scratch.Write("job/main.nc", program).Replace("main.nc", "link.par", StringComparison.Ordinal),
            scratch.Write("outside.par", "N1 G0 X1")
        );
        File.CreateSymbolicLink(scratch["job/circle.par"], scratch["job/circle.par"]);
        scratch.Write("job/self.par", "N1 G71 self.par");
        scratch.Write("job/zero.par", "N1 Q1=1/0");
        scratch.Write("job/empty.par", "");
        using var text = ProgramText.Open(scratch["job/main.nc"]);
        var error = Installed.Bench("intronix", "limits.idleBlocks=1000").Run(text).Errors.Single();
        var chain = 0;
        for (var place = error.Place; place is not null; place = place.Caller)
            chain++;
        Assert.That((error.Code, chain, error.Place.MainLine), Is.EqualTo((code, depth, 1)), error.ToString());
    }

    [Test]
    public void Called_files_have_their_own_numbers_and_share_the_parameters()
    {
        using var scratch = new Scratch();
        scratch.Write("parts/step.par", "N1 Q1=Q1+1\nN2 G71 go.par\nN3 Q2=0");
        scratch.Write("parts/go.par", "\n\n\nN900 G0 XQ1*10");
        using var text = ProgramText.Open(
            scratch.Write("main.nc", "N10 Q1=0 Q2=2\nN20 G71 PARTS\\STEP.PAR Q2 // twice\nN30 G0 XQ2\nN25 M3")
        );
        var outcome = Installed.Bench("intronix").Run(text);
        Assert.That(
            outcome.Moves.Select(move => (move.Line, move.To.X)),
            Is.EqualTo(new[] { (2, 10.0), (2, 20.0), (3, 0.0) })
        );
        Assert.That(
            outcome.Errors.Select(error => (error.Code, error.Place.Line)),
            Is.EqualTo(new[] { ("INX004", 4) })
        );
    }

    [Test]
    public void An_omitted_axis_that_moves_is_warned_of_unless_it_is_kept()
    {
        const string Program = "N1 G0 X5 Y7|N2 G0 X1";
        Assert.That(
            Run(Program).Warnings.Select(warning => (warning.Code, warning.Place.Line)),
            Is.EqualTo(new[] { ("INX005", 2) })
        );
        Assert.That(
            Run(Program, "options.omittedAxis=keep").Path,
            Is.EqualTo(new[] { "rapid X5 Y7 Z0", "rapid X1 Y7 Z0" })
        );
    }

    [Test]
    public void An_arc_keeps_its_height()
    {
        var outcome = Run("N1 G2 X10 Z-3 I5 F100");
        Assert.That(
            (outcome.Path.Single(), outcome.Warnings.Single().Code),
            Is.EqualTo(("arc XY X10 Y0 Z0 about (5, 0) by -180 F100", "INX006"))
        );
    }

    [Test]
    public void G43_acts_from_the_next_block() =>
        Assert.That(
            Run("N1 G43 G0 X1|N2 G0 X1", "options.offset.x=100").Path,
            Is.EqualTo(new[] { "rapid X1 Y0 Z0", "rapid X101 Y0 Z0" })
        );

    [Test]
    public void A_thread_is_milled_by_a_compensated_helix() =>
        Assert.That(
            Run("N1 G41 G1 X10 F100|N2 G13 I-10 Z-3 H720|N3 G40 G1 X0 Z-3", "tools.1.diameter=6").Path,
            Is.EqualTo(
                new[] { "line X7 Y0 Z0 F100", "arc XY X7 Y0 Z-3 about (0, 0) by 720 F100", "line X0 Y0 Z-3 F100" }
            )
        );

    [Test]
    public void A_spiral_has_the_length_that_the_manual_gives() =>
        Assert.That(
            Run("N1 G77 R5 k0.1 F100").Moves.Select(move => move.Length),
            Is.EqualTo(new[] { 125.255, 31.416, 5 }).Within(0.001)
        );

    [Test]
    public void A_scripts_line_needs_no_number() =>
        Assert.That(
            Installed.Bench("intronix").Drive(interpreter => interpreter.Execute("G0 X1 Y2 Z3", new("script", 1))).Path,
            Is.EqualTo(new[] { "rapid X1 Y2 Z3" })
        );

    [Test]
    public void Its_programs_are_recognised()
    {
        var program = ProgramText.FromString("p", "N10 Q1=2\nN20 G0 XQ1 Y0 Z0");
        Assert.That(
            DialectDetector.Detect(program, new(), Installed.Plugins).Note.Message,
            Does.StartWith("read as intronix: it has Q1=")
        );
    }
}
