using CsCheck;
using static Workbench.Plugins.Tests.ManualGuide.Shop;

namespace Workbench.Plugins.Tests.ManualGuide;

public sealed class BlockTests
{
    private const string Finish = "T0101|G1126 P1 F0.1 L2 M2 S1|",
        Blade = "T0303|G1136 F0.1 L1 P0 A1|",
        Thread = "G1140 W1 B1 S1 P4 D1 L2 M1 Y1|";
    private const string Taper = "G1450 H0 V10|G1451 H-20 V15 T1|G1451 H0 V15 T2|G1451 H0 V10 T2|G1456";
    private const string Inner = "T0808|G1066 S1 F200 V100 E50 W2 C1 ",
        Circle = "|G1521 T3 B0 L-3 H0 V0 R8";

    private static List<CodeInfo> Codes
    {
        get
        {
            IReadOnlyList<CodeInfo> codes = [];
            Bench().Drive(interpreter => codes = interpreter.Language.Codes);
            return [.. codes.Where(code => code.Group == "Manual Guide i")];
        }
    }

    [Test]
    public void Every_example_runs_and_posts_with_proof()
    {
        var bench = Bench("tools.1.width=3", "tools.1.diameter=6");
        Assert.That(Codes, Has.Count.EqualTo(96));
        IEnumerable<string> Errors(CodeInfo code) =>
            bench
                .Post("fanuc-31i", $"T0101\nS500 M3\nG0 X80. Z20. C0.\n{code.Example}")
                .Errors.Select(error => $"{code.Name}: {error}");
        Assert.That(Codes.SelectMany(Errors), Is.Empty);
    }

    [Test]
    public void Any_number_in_any_word_is_cut_or_refused()
    {
        var examples = Codes.Select(code => code.Example!).ToArray();
        string[] values = ["0", "-1.", "1.", "2.", "3.", "0.3", "7.", "40.", "-40."];
        var changes = Gen.Select(Gen.Int[0, 999], Gen.Int[0, values.Length - 1].Select(i => values[i])).Array[1, 3];
        Gen.Select(Gen.Int[0, examples.Length - 1].Select(i => examples[i]), changes)
            .Check(
                sample =>
                {
                    var words = sample.Item1.Replace("\n", " | ", StringComparison.Ordinal).Split(' ');
                    var numbers = Enumerable
                        .Range(0, words.Length)
                        .Where(i => words[i] is [>= 'A' and not ('G' or '|'), _, ..])
                        .ToList();
                    foreach (var (index, value) in sample.Item2)
                    {
                        var at = numbers[index % numbers.Count];
                        words[at] = words[at][0] + value;
                    }
                    var program = $"T0101|{string.Join(' ', words)}";
                    // These are a crash, and a refusal in the CAM library's words.
                    var errors = Run(program, "tools.1.width=3", "tools.1.diameter=6").Errors;
                    Assert.That(errors.Where(error => error.Code[..3] is "PLG" or "CAM"), Is.Empty, program);
                },
                200
            );
    }

    [Test]
    public void Every_word_is_explained() =>
        Assert.That(Codes.SelectMany(code => code.Words).Select(word => word.Meaning), Has.None.Null);

    [Test]
    public void Letters_are_arguments_and_the_modes_stay()
    {
        var run = Run(
            $"{Turning}T0101|G17 G91 G1 Z-1 F0.3|N5 G1150 P1 Q2 F0.2 E0.1 T0.1 U1 L2 M2 S2 N1|{Taper}|Z1",
            "options.decimalPoint=calculator"
        );
        Assert.That(
            run.Diagnostics.Select(said => (said.Severity, said.Code)),
            Is.EqualTo([(Severity.Note, "MGI001")])
        );
        Assert.That(run.Moves[^1], Has.Property("Kind").EqualTo(EventKind.Line).And.Property("Feed").EqualTo(0.3));
        Assert.That(
            run.Machine.Setup,
            Has.Property("Plane")
                .EqualTo(Plane.XY)
                .And.Property("Tool")
                .EqualTo(1)
                .And.Property("Spindle")
                .EqualTo(new Spindle(Turn.CounterClockwise, 800))
        );
    }

    [Test]
    public void A_program_gets_one_note() =>
        Assert.That(
            Run($"{Turning}{Finish}{Taper}|{Finish}{Taper}").Diagnostics.Select(said => said.Code),
            Is.EqualTo(["MGI001"])
        );

    [Test]
    public void Inches_and_radii_are_scaled()
    {
        var cuts = Run($"{Turning}G70 G10.9 X0|T0303|G1136 F0.01 L0.1 P0 A1|G1470 X1 Z-1 P1 L0.25 D0.5")
            .Moves.Where(move => move is { IsCut: true, To.X: < 20 })
            .ToList();
        Assert.That(
            (cuts.Min(cut => cut.To.X), cuts.Min(cut => cut.To.Z), cuts[0].Feed),
            Is.EqualTo((19.05, -38.1, 0.254)).Within(1e-6)
        );
    }

    [TestCase("fanuc-31i", "G52 Z5.|G1900 D60 L80 K1 W0", "bar:60,-79,1")]
    [TestCase("fanuc-31i", "G1901D300.E72.L227.K2.", "bar:300,-225,2,72")]
    [TestCase("fanuc-mill", "G1902 B100 D80 H30 I50 J10 K1", "box:-50,-10,-29,50,70,1")]
    public void The_blank_lies_in_the_work_system(string dialect, string program, string solid)
    {
        var run = Installed.Bench(dialect).Run(program.Replace('|', '\n'));
        var mark = run.Events.Single(e => e.Detail is Blank);
        Assert.That(
            (
                ((Blank)mark.Detail!).Solid.Shifted(mark.Setup.Coordinates.ToMachine().Offset).ToString(),
                run.Diagnostics.Count
            ),
            Is.EqualTo((solid, 0))
        );
    }

    [TestCase("G1126 P3 F0.1 L2 M2 S1|" + Taper, "3538")]
    [TestCase("G1126 P1 L2 M2 S1|" + Taper, "3516")]
    [TestCase("G1126 P1 F0 L2 M2 S1|" + Taper, "3507")]
    [TestCase("G1126 P1 F0.1 L-2 M2 S1|" + Taper, "3548")]
    [TestCase("G1127 P1 F0.1 L2 M2 S1|" + Taper, "3506")]
    [TestCase(Taper, "3510")]
    [TestCase(Finish + "M30", "has no figure")]
    [TestCase(Finish, "has no figure")]
    [TestCase(Finish + "G1450 H0 V1|G1451 H-1 V1 T1|G0 X50|X60", "3514")]
    [TestCase(Finish + "G1450 H0 V10|G1452 H-5 V15 R5 I0 J30 T1|G1456", "3582")]
    [TestCase(Finish + "G1450 H0 V10|G1451 H-2 V10 T1|G1455 H-2 V10 R3 T1|G1451 H-2 V20 T1|G1456", "3579")]
    [TestCase(Finish + "G1470 X40 Z0 P1 L2 D4", "3575")]
    [TestCase(Blade + "G1472 X40 Z0 P1 L2 D4", "3575")]
    [TestCase(Blade + "G1470 X40 Z0 P1 L2 D2.9", "3581")]
    [TestCase(Blade + "G1470 X40 Z0 P1 L21 D4", "3587")]
    [TestCase(Blade + "G1470 X40 Z0 P1 L2 D4 M2", "3516")]
    [TestCase(Blade + "G1470 X40 Z0 P1 L2 D4 M0", "3585")]
    [TestCase("T0101|G1136 F0.1 L1 P0 A1|G1470 X40 Z0 P1 L2 D4", "tools.1.width")]
    [TestCase(Thread + "G1461 W2 D20 Z0 L1 M9 H0.6", "3575")]
    [TestCase(Thread + "G1461 W1 D20 Z0 L3 M9 H0.6 C2 P2", "3535")]
    [TestCase("G1140 W1 B1 K0 S1 P4 D1 L2 M1 Y1", "3551")]
    [TestCase("G1100 C1 F0.1 B0 L-2 P-1", "3533")]
    [TestCase("G1100 C1 F0.1 B0 L2", "3586")]
    [TestCase("G1110 C2 F0.1 L-2 J1|G1572 B0 X9", "3548")]
    [TestCase(Inner + "P2 R5 Q1 X1" + Circle, "3552")]
    [TestCase(Inner + "P1 R1 Q3 X12" + Circle, "3553")]
    [TestCase(Inner + "P1 R1 Q1 X1|G1521 B0 L-3 H0 V0 R2", "3506")]
    [TestCase(Inner + "P1 R1 Q1 X1|G1500 H0 V0 B0 L-1|G1501 H9 V0|G1506", "3593")]
    [TestCase("T0808|G1040 L3 F9 V9 E9 W2 B1 C1 X1" + Circle + "|G1521 T2 B0 L-3 H40 V0 R4", "island")]
    [TestCase("T0808|G1020 T9 J0.001 L0.1 F9 E9 W1 C1 M1 A1 B3|G1520 B0 H0 V0 U90 W90", "takes more than 250000 moves")]
    [TestCase("G12.1|G1100 C1 F0.1 B0 L-2", "G12.1")]
    [TestCase("X5 G1900 D9 L9", "shares its block")]
    [TestCase("G1 G1900 D9 L9", "shares its block")]
    [TestCase("G1900 D9 L9 X5", "no X word")]
    [TestCase("G1900 D9 L9 D5", "twice")]
    [TestCase("G1999", "none of the blocks")]
    public void A_fault_is_one_error(string program, string words) =>
        Assert.That(
            Run(Turning + program).Errors.Select(error => error.Message),
            Has.One.Items.And.All.Contains(words)
        );

    [TestCase(1, new[] { 0.5, 0.7071, 0.866, 1 })]
    [TestCase(3, new[] { 0.3536, 0.7071, 0.8536, 1 })]
    [TestCase(4, new[] { 0.25, 0.5, 0.75, 1 })]
    public void A_thread_s_passes_follow_its_method(int method, double[] depths)
    {
        var passes = Run($"{Turning}G1140 W{method} B1 S1 P4 D1 L2 M1 Y1|G1461 W1 D20 Z0 L2 M9 H1")
            .Moves.Where(move => move.Kind == EventKind.Thread)
            .ToList();
        Assert.That(passes.Select(pass => 10 - pass.To.X), Is.EqualTo(depths).Within(1e-4));
        Assert.That(
            passes.Select(pass => pass.From.Z - 2),
            Is.EqualTo(
                    depths.Select(
                        (depth, i) => (1 - depth) * Math.Tan(Math.PI / 6) * (method == 3 && i % 2 == 1 ? -1 : 1)
                    )
                )
                .Within(1e-4)
        );
    }

    [Test]
    public void Each_stretch_of_a_pecked_hole_has_its_feed() =>
        Assert.That(
            Run($"{Turning}G1101 H1 Q5 C1 F0.2 B0 L-10 A2 S0.05 D3 E0.1")
                .Moves.Where(move => move.IsCut)
                .Select(move => (move.To.Z, move.Feed)),
            Is.EqualTo([(-2.0, 0.05), (-4.0, 0.2), (-7.0, 0.2), (-9.0, 0.1), (-10.0, 0.1)])
        );

    [Test]
    public void The_lesson_is_cut_without_a_crash_and_posts_with_proof()
    {
        var lessons = Repository.File("scripts/lessons");
        var program = File.ReadAllText($"{lessons}/manual-guide.nc");
        var bench = Installed.Bench("fanuc-31i") with
        {
            Profile = Machines.Load(Installed.Plugins, $"{lessons}/manual-guide.json"),
        };
        var part = Cut(bench, program, 0.2);
        Point flat = Point.Polar(1, 30),
            hole = Point.Polar(22, 90);
        Assert.That(
            (
                part.Has(13.2 * flat.X, 13.2 * flat.Y, -27),
                part.Has(15, 0, -27),
                part.Has(7.7, 0, -20),
                part.Has(22, 0, -40)
            ),
            Is.EqualTo((true, true, true, true))
        );
        Assert.That(
            (part.Has(13.8 * flat.X, 13.8 * flat.Y, -27), part.Has(8.3, 0, -20), part.Has(hole.X, hole.Y, -40)),
            Is.EqualTo((false, false, false))
        );
        var posted = bench.Post("fanuc-31i", program);
        Assert.That(posted.Errors, Is.Empty);
        Assert.That(posted.Text, Does.Contain("G33").And.Not.Match(@"G1\d\d\d"));
    }
}
