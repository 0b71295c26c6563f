using Workbench.Iso;

namespace Workbench.Plugins.Tests.Posts;

/// <summary>Posts that are wrong on purpose.</summary>
public sealed class ProofTests
{
    private const string Program = """
        T1 M6
        S1000 M3
        M8
        G55 G0 X10 Y10
        G43 H1 Z5
        G1 Z-1 F100
        G2 X20 Y10 I5 J0
        G4 P2
        G0 Z5
        G98 G83 X30 Z-6 R1 Q2
        G80
        M0
        G91 G28 Z0
        M2
        """;

    private static readonly Dictionary<string, (int Line, Func<PostFormat, PostFormat> Spoil)> Faults = new()
    {
        ["arcs the wrong way"] = (7, format => format with { Arcs = ("G3", "G2") }),
        ["absolute centres"] = (7, format => format with { AbsoluteCenters = true }),
        ["cuts as rapids"] = (6, format => format with { Line = "G0" }),
        ["rapids as cuts"] = (4, format => format with { Rapid = "G1 F5000" }),
        ["the wrong units"] = (4, format => format with { Millimetres = "G20" }),
        ["X as a diameter"] = (4, format => format with { Diameters = true }),
        ["feed per revolution"] = (6, format => format with { PerMinute = "G95" }),
        ["the spindle backwards"] = (2, format => format with { Spindle = turn => turn == Turn.Off ? "M5" : "M4" }),
        ["no spindle"] = (2, format => format with { Spindle = _ => "" }),
        ["the wrong coolant"] = (3, format => format with { Output = (_, on) => on ? "M7" : "M9" }),
        ["no work system"] = (4, format => format with { WorkSystem = _ => "" }),
        ["the wrong length"] = (5, format => format with { ToolLength = _ => "G43 H2" }),
        ["the wrong tool"] = (1, format => format with { ToolChange = tool => $"T{tool + 1} M6" }),
        ["milliseconds"] = (8, format =>
            format with
            {
                Dwell = (seconds, words) => $"G4 P{words.Number(1000 * seconds)}",
            }
        ),
        ["another peck"] = (10, format => format with { Drill = _ => new("G83", "Q2.02") }),
        ["no pecks"] = (10, format => format with { Drill = _ => new("G81") }),
        ["an optional stop"] = (12, format => format with { Pause = "M1" }),
        ["an early end"] = (12, format => format with { Pause = "M2" }),
        ["the other home"] = (13, format => format with { MachineMove = _ => "G30" }),
        ["an invented axis"] = (4, format => format with { Rapid = "G0 A0" }),
        ["a move at the end"] = (0, format => format with { End = "G0 X0\nM2" }),
    };

    private static Posted Post(Func<PostFormat, PostFormat> spoil, string program = Program) =>
        new Bench(
            new FeatureSet(
                [new IsoPost("wrong", target => spoil(target.Inherit("rs274ngc"))) { Dialect = "rs274ngc" }],
                Installed.Plugins
            ),
            "rs274ngc"
        )
            .Set("post.retract=none", "post.summary=false")
            .Post("wrong", program);

    [Test]
    public void The_unspoilt_post_passes() => Assert.That(Post(format => format).Files, Has.Count.EqualTo(1));

    [Test]
    public void A_wrong_post_writes_nothing([ValueSource(nameof(Names))] string fault)
    {
        var posted = Post(Faults[fault].Spoil);
        Assert.That(posted.Files, Is.Empty);
        Assert.That(
            posted.Errors.Select(error => (error.Code[..5], error.Place.Line)),
            Is.EqualTo(new[] { ("PST01", Faults[fault].Line) }),
            posted.Lines[0]
        );
    }

    [TestCase(0.004, true)]
    [TestCase(0.007, false)]
    public void The_tolerance_decides(double shift, bool holds)
    {
        var posted = Post(
            format => format with { Drill = _ => new("G83", $"Q{Numbers.Format(2 + shift)}") },
            "G0 X0 Y0 Z1\nG83 Z-2 R1 Q2 F9"
        );
        Assert.That(posted.Files, Has.Count.EqualTo(holds ? 1 : 0));
        Assert.That(
            holds ? posted.Deviation.ToString("F4", null) : posted.Lines[0],
            Does.Contain(Numbers.Format(shift))
        );
    }

    [Test]
    public void A_fault_far_into_a_long_program_is_found()
    {
        var program =
            "G0 X0 Y0 Z0\nG1 F9\n"
            + $"{string.Concat(Enumerable.Range(1, 15_000).Select(i => $"X{i % 700}.125 Y{i % 9}.5\n"))}G91 G2 X2 "
            + "I1\nG1 X1";
        Assert.That(Post(format => format, program).Lines, Has.Count.GreaterThan(15_000));
        Assert.That(
            Post(format => format with { Arcs = ("G3", "G2") }, program).Errors.Select(error => error.Place.Line),
            Is.EqualTo(new[] { 15_003 })
        );
    }

    private static string[] Names() => [.. Faults.Keys];
}
