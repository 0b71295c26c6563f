using System.Globalization;

namespace Workbench.Host.Tests.Scripting;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ScriptTests : IDisposable
{
    private const string Sized = """
        // A bar.
        enum Finish { Rough, Fine }
        var holes = Param("holes", 6, min: 1, max: 9, description: "How many.");
        var sizes = $"{holes} {Param("width", 2.5, unit: "mm")}";
        Console.WriteLine($"{sizes} {Param("finish", Finish.Rough)} {Param("text", "a")} {Param("tabs", false)}");
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Test]
    public void A_script_with_no_code_runs([Values("", "// Nothing yet.", "using System.Text;")] string text) =>
        Assert.That(Script("run", text), Has.Property("Status").Zero.And.Property("Out").Contains("no motion"));

    [Test]
    [SetCulture("")]
    public void The_fixed_globals_work_in_any_locale()
    {
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
        var run = Script(
            "run",
            """
            var holes = Param("holes", 6);
            Rapid(x: 0, y: 0, z: 5);
            Feed(z: -1, feed: 200);
            for (var i = 0; i < holes; i++)
                Gcode($"G1 X{40 * Math.Cos(Math.Tau * i / holes)} Y{40 * Math.Sin(Math.Tau * i / holes)}");
            Console.WriteLine($"{Position.X + 0.5} {Position.Y} {Estimate().TotalSeconds}");
            """,
            "-p",
            "holes=4"
        );
        var printed = run
            .Out.Split('\n')[0]
            .Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.That(
            printed,
            Is.EqualTo(new[] { 0.5, -40, (6 + 40 + 3 * 40 * Math.Sqrt(2)) / 200 * 60 + 0.2 }).Within(0.1)
        );
    }

    [Test]
    public void Parameters_have_their_default_s_type() =>
        Assert.That(
            Script("run", Sized, "-p", "width=4", "-p", "finish=fine", "-p", "text=a=b", "-p", "tabs=true").Out,
            Does.StartWith("6 4 Fine a=b True\n")
        );

    [TestCase("holes=10", "The most is 9")]
    [TestCase("holes=2.5", "not a whole number")]
    [TestCase("width=1,5", "decimal point")]
    [TestCase("finish=best", "Rough, Fine")]
    [TestCase("hole=3", "Did you mean 'holes'?")]
    public void A_wrong_value_is_wrong_usage(string value, string cure) =>
        Assert.That(
            Script("run", Sized, "-p", value),
            Has.Property("Status").EqualTo(2).And.Property("Error").Contains(cure)
        );

    [Test]
    public void Help_lists_the_parameters_and_runs_nothing() =>
        Assert.That(
            Script("run", Sized, "--help").Out,
            Does.StartWith("A bar.\n")
                .And.Match("holes +6 +whole number, 1 to 9 +How many.")
                .And.Match("width +2.5 mm")
                .And.Match(@"finish +Rough +Rough\|Fine")
                .And.Not.Contain("False")
        );

    [TestCase("Rapid(x: 1);\n  Rapd(x: 2);", "(2,3): error CS0103")]
    [TestCase(
        "Rapid(x: 1);\nvar none = new int[0];\nRapid(x: none[1]);",
        "(3,1): error SCR001: IndexOutOfRangeException"
    )]
    [TestCase("Rapid(x: 1);\nif (true)\n    Feed(x: 5);", "(3,1): error FED001")]
    [TestCase("\nRapid(x: 0.0 / 0);", "(2,1): error NUM002")]
    [TestCase("\nGcode(\"G0 X1\\nG999\");", "(2,1): error COD001: in `G999`")]
    [TestCase(
        "double Half(int n) => 1 / n;\nRapid(x: Half(2));\nRapid(x: Half(0));",
        "(1,1): error SCR001: DivideByZero"
    )]
    [TestCase("double Half(int n) => n / 2.0;\n\nFeed(x: Half(4));", "(3,1): error FED001")]
    [TestCase("\nint Deep(int n) => Deep(n + 1) + 1;\nDeep(0);", "(2,1): error SCR006")]
    [TestCase("\nLoad(\"gone.nc\");", "(2,1): error FIL001: gone.nc")]
    [TestCase("OnEvent(e => Rapid(z: 1));\nRapid(x: 1);", "(2,1): error SCR010")]
    public void A_fault_points_at_the_script_s_line(string script, string fault) =>
        Assert.That(
            Script("run", script),
            Has.Property("Status").EqualTo(1).And.Property("Error").StartsWith(scratch["part.csx"] + fault)
        );

    [Test]
    public void A_move_belongs_to_the_line_that_called_for_it_and_prints_stay_out_of_the_results()
    {
        scratch.Write("lib.csx", "void Up()\n{\n    Rapid(z: 5);\n}");
        var run = Script("moves", "#load \"lib.csx\"\nConsole.WriteLine(\"hello\");\nUp();\nGcode(\"G0 X1\");");
        Assert.That(
            (string.Join(' ', run.Json.Select(move => move["line"])), run.Error),
            Is.EqualTo(("3 4", "hello\n"))
        );
    }

    [Test]
    public void The_cache_follows_loaded_files_and_is_rebuilt_when_damaged()
    {
        string Printed() => Script("run", "#load \"lib.csx\"\nConsole.WriteLine(size);").Out.Split('\n')[0];
        var before = CacheFiles();
        scratch.Write("lib.csx", "var size = 1;");
        Assert.That(Printed(), Is.EqualTo("1"));
        var entry = CacheFiles().Except(before).Single();
        var yesterday = DateTime.UtcNow.Date.AddDays(-1);
        File.SetLastWriteTimeUtc(entry, yesterday);
        Assert.That(
            (Printed(), File.GetLastWriteTimeUtc(entry)),
            Is.EqualTo(("1", yesterday)),
            "a second run reads the entry"
        );
        scratch.Write("lib.csx", "var size = 2;");
        Assert.That(Printed(), Is.EqualTo("2"));
        var whole = File.ReadAllBytes(entry);
        File.WriteAllBytes(entry, whole[..^100]);
        Assert.That((Printed(), new FileInfo(entry).Length), Is.EqualTo(("2", whole.Length)));
    }

    [TestCase("name,holes\nA/1,3\nb,\n")]
    [TestCase("sep=;\r\n\"name\";holes\r\n\r\nA/1; 3\r\nb;\r\n;\r\n")]
    public void A_table_gives_a_family_of_parts(string table)
    {
        var script = "Rapid(x: Param(\"holes\", 6)); Comment(Param(\"name\", \"\"));";
        Script("run", script, "--table", scratch.Write("parts.csv", table), "-o", scratch["part-{name}.json"]);
        Assert.That(
            (
                File.ReadAllText(scratch["part-A_1.json"]).Contains("\"rapid\":3"),
                File.ReadAllText(scratch["part-b.json"]).Contains("\"rapid\":6")
            ),
            Is.EqualTo((true, true))
        );
    }

    [TestCase("width\n1,5\n")]
    [TestCase("width,holes\n1,5,2\n")]
    public void A_decimal_comma_in_a_table_is_never_misread(string table) =>
        Assert.That(
            Script("run", Sized, "--table", scratch.Write("parts.csv", table)).Error,
            Does.Match(@"parts.csv\(2,1\).*decimal point")
        );

    [Test]
    public void Frames_nest_and_end() =>
        Assert.That(
            Points(
                """
                using (Shift(x: 10))
                using (Rotate(90))
                using (Scale(2))
                {
                    Rapid(x: 1, y: 0);
                    using (Mirror(Axis.X))
                        Rapid(x: 1, y: 0);
                }
                Rapid(x: 1, y: 0);
                """
            ),
            Is.EqualTo("10,2,0 10,-2,0 1,0,0")
        );

    [Test]
    public void A_cycle_is_called_by_name() =>
        Assert.That(
            Points("Feed(feed: 100); Rapid(z: 1); Cycle(\"drill\", new { bottom = -4, retract = 2 });"),
            Is.EqualTo("0,0,1 0,0,-4 0,0,2")
        );

    [Test]
    public void A_program_is_tiled_with_new_feeds()
    {
        scratch.Write("tile.nc", "T1 M6\nG0 X0 Y0\nG2 X4 I2 F100\nM30\n");
        var events = Script(
            "moves",
            "var tile = Read(\"tile.nc\").WithFeeds(cut => cut.Feed / 2);\n"
                + "foreach (var x in new[] { 0, 10 }) using (Shift(x)) Replay(tile);"
        ).Json;
        Assert.That(
            events.Select(e => $"{e["op"]} {e["to"]?["x"]} {e["center"]?["x"]} {e["feed"]}".Trim()),
            Is.EqualTo(new[] { "tool", "rapid 0", "arc 4 2 50", "rapid 10", "arc 14 12 50" })
        );
    }

    [Test]
    public void A_program_wrapped_round_A_keeps_its_speed_over_the_work()
    {
        scratch.Write("flat.nc", "G0 X0 Y0 Z0\nG1 Y31.415927 F60\nM30\n");
        var run = Script(
            "run",
            "Rapid(z: 10); var start = Estimate(); Replay(Read(\"flat.nc\").WrapRoundA(diameter: 20)); "
                + "Console.WriteLine($\"{Position} {(Estimate() - start).TotalSeconds:0.0}\");"
        );
        Assert.That(run.Out, Does.StartWith("X0 Y0 Z10 A-180 31.4\n"));
    }

    [Test]
    public void A_replayed_taper_thread_keeps_its_lead_in_a_dialect_that_counts_it_otherwise()
    {
        scratch.Write("cone.nc", "S500 M3\nG0 X40. Z2.\nG33 X46. Z-2. F2.\nM30\n");
        var posted = Script("run", "Replay(Read(\"cone.nc\", \"fanuc-0tc\"));", "--to", "rs274ngc");
        Assert.That(posted.Out, Does.Contain("G33 X23 Z-2 K2.5"));
    }

    [Test]
    public void Hooks_can_move_round_a_tool_change()
    {
        var events = Script(
            "moves",
            "BeforeToolChange(tool => Rapid(z: 10 * tool)); AfterToolChange(_ => Gcode(\"M8\")); Gcode(\"T3 M6\");"
        ).Json;
        Assert.That(events.Select(e => $"{e["op"]}{e["to"]?["z"]}"), Is.EqualTo(new[] { "rapid30", "tool", "output" }));
    }

    [Test]
    public void A_hook_that_is_set_by_a_hook_stays() =>
        Assert.That(
            Points(
                "BeforeToolChange(tool => { if (tool == 1) AfterToolChange(later => Rapid(z: later)); }); "
                    + "ChangeTool(1); ChangeTool(2);"
            ),
            Is.EqualTo("0,0,1 0,0,2")
        );

    private static string[] CacheFiles() =>
        Directory.Exists(UserFolders.Cache)
            ? Directory.GetFiles(UserFolders.Cache, "*", SearchOption.AllDirectories)
            : [];

    private Cli Script(string command, string script, params string[] more) =>
        Cli.Run([command, scratch.Write("part.csx", script), .. more]);

    private string Points(string script) => Script("moves", script).Ends;
}
