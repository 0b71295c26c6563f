namespace Workbench.Host.Tests.Commands;

/// <summary>What PAL does with the stock simulation and the posts.</summary>
public sealed class PalTests
{
    // The mill is 0.2 mm smaller than TR tells the control, so its walls stand 0.1 mm too far in.
    private const string Cut =
        "; Einrichteblatt\n; Quader: QX60 QY50 QZ10\n; T1: \"mill\" D8\n; T9: \"probe\" D4\n"
        + "; Einrichteblatt-Ende\nG54\nT1 TR0.1 F300 "
        + "S900 M3\nG0 X30 Y25 Z9\n";
    private const string Probe = "\nG79 X30 Y25 Z0\nT9 M5\nG27 FM100 FT1000 LM1 LO1\n",
        Pocket = $"G72 LP40 BP30 RN6 ZA-6 V2{Probe}",
        Ring = $"G73 R22 RZ6 ZA-6 V2{Probe}";

    [TestCase("pal-cover-plate.nc")]
    [TestCase("pal-bearing-flange.nc")]
    public void An_exam_part_is_cut_with_no_crash_and_posts(string lesson)
    {
        var file = Repository.File($"scripts/lessons/{lesson}");
        var run = Cli.Run("simulate", file, "--dialect", "pal", "--resolution", "0.4", "--json");
        Assert.That((run.Status, run.Json[0]["diagnostics"]!.Count()), Is.EqualTo((0, 0)));
        Assert.That(
            Cli.Run("post", file, "--to", "grbl").Status + Cli.Run("post", file, "--to", "pal").Status,
            Is.Zero
        );
    }

    [TestCase($"{Pocket}G7 X10 Y45 Z5 O4\nG7 Z0 O2 SP100", "P102", 2)]
    [TestCase($"{Pocket}G8 LM400 BX-10 I10 X16 Y25 Z-5 SP100", "P101", 10.1)]
    [TestCase($"{Pocket}G8 LM401 BX10 BY10 BZ-10 X-5 Y-5 Z4 SP100", "(P101+P102+P103+1)", 1)]
    [TestCase($"{Pocket}G8 LM405 B30 D3 V2 X30 Y25 Z2 SP100", "P101", 29.8)]
    [TestCase($"{Pocket}G8 LM406 B10 D3 V2 X30 Y5 Z2 SP100", "P101", 10.1)]
    [TestCase($"{Ring}G8 LM407 R22 D3 V2 X30.2 Y25 Z2 SP100", "(P104+P101)", 51.9)]
    [TestCase($"{Ring}G8 LM408 R6 D3 V2 X30 Y25.2 Z2 SP100", "(P104+P102)", 31.1)]
    [TestCase($"{Pocket}G8 LM500 BZ-10 K1 X30 Y25 Z2", "PMZ", -7)]
    [TestCase($"{Pocket}G8 LM572 LP40 BP30 D3 EP3 Q55\nG79 X30.3 Y25 Z0\nG55", "PMX", 10.1)]
    [TestCase($"{Ring}G8 LM573 RZ6 D3 Q55\nG79 X30.3 Y24.8 Z0\nG55", "PMY", 25)]
    [TestCase($"{Pocket}G72 LP40 BP30 ZA-6 V2 QM5 QL3\nG79 X30 Y25 Z0", "(P516+P503)", 33.8)]
    [TestCase($"{Pocket}G72 LP40 BP30 ZA-6 V2 QM5 QL6 DQ1 DU3 DW30\nG79 X30 Y25 Z0", "(P527+P507)", 30.8)]
    [TestCase($"{Pocket}G72 LP40 BP30 RN5 ZA-6 V2 QM5 QL4\nG79 X30 Y25 Z0", "(P512/4)", 1.475)]
    [TestCase($"{Ring}G73 R22 RZ6 ZA-6 V2 QM5 TV1\nG79 X30 Y25 Z0\nT1", "PCR", 3.9)]
    public void The_probe_measures_what_was_cut(string program, string result, double expected)
    {
        // A wrong result ends in a negative dwell, whose error tells the value.
        var run = Cli.Pipe(
            $"{Cut}{program}\nIF (ABS({result}-{Numbers.Format(expected)}) GT 0.06) THEN G4 U=-(ABS({result}))",
            "simulate",
            "-",
            "--dialect",
            "pal",
            "--resolution",
            "0.05"
        );
        Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
    }

    [Test]
    public void A_size_out_of_tolerance_stops_the_program() =>
        Assert.That(
            Cli.Pipe(
                $"{Cut}{Pocket}G28 QT2 DL0.05\nG72 LP40 BP30 ZA-6 V2 QM5\nG79 X30 Y25 Z0",
                "simulate",
                "-",
                "--dialect",
                "pal",
                "--resolution",
                "0.05"
            ).Error,
            Does.Contain("error PAL065: the length is off by -0.")
        );

    [Test]
    public void With_no_stock_the_result_is_assumed_and_is_not_posted()
    {
        var program = $"{Cut}{Pocket}G72 LP40 BP30 ZA-6 V2 QM5\nG79 X30 Y25 Z0";
        Assert.That(
            Cli.Pipe(program, "moves", "-", "--dialect", "pal"),
            Has.Property("Error").Contains("PAL063").And.Property("Out").Contains("length 40, width 30")
        );
        Assert.That(
            Cli.Pipe(program, "post", "-", "--dialect", "pal", "--to", "rs274ngc").Error,
            Does.Contain("PST005")
        );
    }
}
