using SkiaSharp;

namespace Workbench.Host.Tests.Commands;

public sealed class SimulateAndTraceTests
{
    public static IEnumerable<string> Parts => Scripting.BundledScriptTests.Parts;

    [Test]
    public void A_crash_is_status_1_with_its_line_and_the_part_is_still_written()
    {
        using var scratch = new Scratch();
        var run = Cli.Pipe(
            "S100 M3\nG0 X5 Y5 Z1\nG1 Z-1 F100\nG0 X15\n",
            "simulate",
            "-",
            "--dialect",
            "grbl",
            "--set",
            "tools.0.diameter=2",
            "--stock",
            "box:0,0,-5,20,10,0",
            "--json",
            "--size",
            "400x300",
            "-o",
            scratch["part.stl"],
            "-o",
            scratch["part.png"]
        );
        Assert.That(
            (run.Status, run.Json[0]["collisions"]!.ToString(Newtonsoft.Json.Formatting.None)),
            Is.EqualTo((1, """[{"line":4,"kind":"rapid"}]"""))
        );
        Assert.That((double)run.Json[0]["removedVolume"]!, Is.EqualTo(20 + Math.PI).Within(1).Percent);
        var stl = File.ReadAllBytes(scratch["part.stl"]);
        Assert.That(stl, Has.Length.EqualTo(84 + 50 * BitConverter.ToInt32(stl, 80)).And.Length.GreaterThan(1000));
        using var picture = SKBitmap.Decode(scratch["part.png"]);
        Assert.That(picture.Pixels.Count(pixel => pixel.Blue > pixel.Red + 25), Is.GreaterThan(1000));
    }

    [TestCaseSource(nameof(Parts))]
    public void No_bundled_part_raises_an_alarm(string script) =>
        Assert.That(
            Cli.Run("run", Repository.File($"scripts/{script}"), "--resolution", "0.15"),
            Has.Property("Error").Empty.And.Property("Out").Match("Crashes +none")
        );

    [TestCase("turning-0tc.nc")]
    [TestCase("turning-31i.nc")]
    public void No_turning_lesson_raises_an_alarm(string lesson) =>
        Assert.That(
            Cli.Run("simulate", Repository.File($"scripts/lessons/{lesson}"), "--resolution", "0.15").Out,
            Does.Match("Crashes +none")
        );

    [Test]
    public void A_trace_has_a_row_for_each_period_and_a_column_for_each_axis_that_moves()
    {
        var rows = Cli.Pipe("G1 X10 F600\nA5\n", "trace", "-", "--dialect", "rs274ngc", "--period", "100")
            .Out.TrimEnd()
            .Split('\n');
        Assert.That(
            (rows[0], rows[1], rows[6], rows[^1]),
            Is.EqualTo(("t,x,y,z,a,feed,line", "0,0,0,0,0,0,1", "0.5,4.9,0,0,0,600,1", "1.6,10,0,0,5,0,2"))
        );
    }

    [Test]
    public void A_trace_can_be_plotted()
    {
        using var scratch = new Scratch();
        Cli.Pipe("G1 X10 F600\n", "trace", "-", "--dialect", "grbl", "-o", scratch["plot.svg"]);
        Assert.That(File.ReadAllText(scratch["plot.svg"]), Does.Contain(">Feed, mm/min<").And.Contain(">600<"));
    }

    [Test]
    public void Check_names_where_time_is_lost_and_the_programmed_extents()
    {
        var run = Cli.Pipe(
            "G0 X-9\nG41.1 D4 G1 X0 F9000\nX50\nY-20\nG40 Y-30\nM2",
            "check",
            "-",
            "--dialect",
            "rs274ngc"
        );
        Assert.That(
            run.Out,
            Does.Match("Cuts within +X -9 to 52 ")
                .And.Match("Programmed +X -9 to 50 ")
                .And.Contain("an axis cannot reach the feed, most at line 3")
        );
    }
}
