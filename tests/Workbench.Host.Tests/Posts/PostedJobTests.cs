namespace Workbench.Host.Tests.Posts;

/// <summary>Posting from the command line, where scripts, plugins, rules and the stock all play a part.</summary>
public sealed class PostedJobTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static string Input(string name) => Repository.File($"tests/Workbench.Host.Tests/Posts/Inputs/{name}");

    private static string Code(Cli run) =>
        string.Join('|', run.Out.Split('\n').Where(line => line is not (['(', ..] or "")));

    private Cli Script(string text, params string[] options) =>
        Cli.Run(["post", scratch.Write("part.csx", text), "--to", "fanuc-mill", .. options]);

    [TestCase("turret-index.csx", "--to fanuc-0tc", "G0 X27.|M5|G28 U0.|G28 W0.|M1|T0202")]
    [TestCase("turret-index.csx", @"--to fanuc-31i --tool-change G28U0W0\nT0{tool}0{tool}", "M1|G28U0W0|T0202|G71")]
    [TestCase("two-tools.csx", "--to fanuc-mill", "G0 X10. Y10.|G43 H1 Z5.")]
    [TestCase("g28-hook.csx", "--to fanuc-mill", "G0 X10. Y10.|Z1.|G99 G81 X10. Y10. Z-9.")]
    [TestCase("high-feed.nc", "--dialect fanuc-mill --to grbl", "G1 X10 Y10 F5000|Z15")]
    [TestCase("two-tools.ngc", "--dialect rs274ngc --to shop --plugins home-post", "M5|M1|G91 G28 Z0|G90|T2 M6")]
    [TestCase("two-tools.ngc", "--dialect rs274ngc --to rs274ngc --plugins parking-m6", "G53 G0 Z0|M5|M1|T2 M6")]
    public void A_good_program_is_posted_with_no_false_alarm(string file, string options, string expected)
    {
        var words = options.Split(' ').Select(word => word is "home-post" or "parking-m6" ? Input(word) : word);
        var run = Cli.Run(["post", Input(file), .. words]);
        Assert.That(Code(run), Does.Contain(expected), run.Error);
        Assert.That(run.Error, Does.Not.Contain("JOB"));
    }

    [TestCase("two-tools.csx", "fanuc-mill")]
    [TestCase("plate.csx", "grbl")]
    [TestCase("turret-index.csx", "fanuc-31i")]
    public void A_script_gives_the_same_blocks_whatever_the_profile_s_zeros_and_lengths(string script, string to) =>
        Assert.That(
            Code(Cli.Run("post", Input(script), "--to", to, "--machine", Input("shop.json"))),
            Is.EqualTo(Code(Cli.Run("post", Input(script), "--to", to))).And.Not.Empty
        );

    [Test]
    public void A_plugin_that_reads_an_input_is_refused_at_its_line() =>
        Assert.That(
            Cli.Run(
                "post",
                Input("wait-plugin.ngc"),
                "--dialect",
                "rs274ngc",
                "--to",
                "rs274ngc",
                "--plugins",
                Input("wait-plugin")
            ).Error,
            Does.Contain("(3,1): error PST005").And.Contain("digital0")
        );

    [TestCase("", "error PST004")]
    [TestCase("Post(\"grbl\");", "error PST004")]
    public void A_script_s_own_arithmetic_on_an_unknown_place_is_found(string end, string said) =>
        Assert.That(
            Script("Rapid(x: 0, y: 0);\nRapid(z: Position.Z + 10);\n" + end).Error,
            Does.Contain($"part.csx(2,1): {said}")
        );

    [Test]
    public void A_script_prints_and_posts_only_once()
    {
        var file = scratch["own.nc"];
        var run = Script(
            $"Console.WriteLine(\"hello\"); Rapid(x: 1, y: 1, z: 9); Post(\"grbl\", @\"{file}\"); Rapid(x: 2);"
        );
        Assert.That(run.Status, Is.Zero, run.Error);
        Assert.That(File.ReadAllText(file), Does.Contain("G0 X1 Y1 Z9").And.Not.Contain("X2"));
    }

    [Test]
    public void A_script_that_writes_files_is_run_once_and_the_verdict_says_so()
    {
        var log = scratch["log.txt"];
        var run = Script($"System.IO.File.AppendAllText(@\"{log}\", \"run\"); Rapid(x: 1, y: 1, z: 9);");
        Assert.That(File.ReadAllText(log), Is.EqualTo("run"));
        Assert.That(
            run.Error,
            Does.Contain("not compared on a machine with other zeros").And.Contain("may write files")
        );
    }

    [Test]
    public void A_script_that_differs_each_time_is_posted_and_the_verdict_says_so()
    {
        var run = Script(
            "Rapid(x: 1, y: 1, z: 9); for (var i = 0; i < 9; i++) Rapid(x: 99 * Random.Shared.NextDouble());"
        );
        Assert.That((run.Status, run.Error.Contains("other moves each time")), Is.EqualTo((0, true)), run.Error);
    }

    [TestCase("", "", 0, "It cuts the stock without a crash")]
    [TestCase("Rapid(x: 30);", "", 1, "(3,1): error STK010: in the posted program, this rapid runs through material")]
    [TestCase("Rapid(x: 30);", "post.simulate=false", 0, "Not compared: the stock")]
    [TestCase("", @"post.footer=G0 X-20. Y10.\nZ-5.\nX70.", 1, "error STK010")]
    public void The_posted_program_is_cut_from_a_known_stock(string more, string setting, int status, string said)
    {
        var run = Script(
            "Stock(Solid.Box(0, 0, -9, 40, 20, 0)); ChangeTool(1, diameter: 6); Spindle(900);\n"
                + $"Rapid(x: 9, y: 9, z: 2); Feed(z: -2, feed: 99);\n{more}\nRapid(z: 5); End();",
            setting == "" ? [] : ["--set", setting]
        );
        Assert.That(run.Error, Does.Contain(said));
        Assert.That(run.Status, Is.EqualTo(status));
    }

    [Test]
    public void The_posted_program_is_judged_by_the_rules() =>
        Assert.That(
            Cli.Run("post", Input("turret-index.csx"), "--to", "fanuc-31i", "--header", @"M25\nS500 M3\nM5").Error,
            Does.Contain("warning JOB010: in the posted program")
        );

    [Test]
    public void A_control_that_would_refuse_the_lead_is_not_given_it()
    {
        const string Program =
            "T1 M6\nS900 M3\nG0 X-2. Y0. Z5.\nG1 Z-1. F99.\nG41 D1 X0. Y0.\nY20.\nG40 X-20.\nG0 Z5.\nM30";
        var run = Cli.Pipe(
            Program,
            "post",
            "-",
            "--dialect",
            "fanuc-mill",
            "--to",
            "rs274ngc",
            "--set",
            "tools.1.diameter=10",
            "--set",
            "post.compensation=control"
        );
        Assert.That(run.Error, Does.Contain("(5,1): error PST013"));
    }

    [TestCase("fanuc-mill")]
    [TestCase("armote")]
    public void The_summary_is_read_back_for_the_tools_and_the_stock(string to)
    {
        var posted = Cli.Run("post", Input("plate.csx"), "--to", to).Out;
        var again = new Jobs.Verdict(Cli.Pipe(posted, "simulate", "-", "--dialect", to, "--json"));
        Assert.That(again.Noted, Is.EqualTo("tool 1=8 mm flat; tool 2=5 mm drill; stock=box:-5,-5,-10,65,45,0"));
        Assert.That(
            again.Volume,
            Is.EqualTo(new Jobs.Verdict(Cli.Run("simulate", Input("plate.csx"), "--json")).Volume).Within(0.5).Percent
        );
    }

    /// <summary>
    /// Each has been read line by line. With UPDATE_DOCS=1 the test writes them anew, to be read again.
    /// </summary>
    [TestCase("plate", "grbl")]
    [TestCase("plate", "rs274ngc")]
    [TestCase("plate", "fanuc-mill")]
    [TestCase("plate", "armote")]
    [TestCase("plate", "armote-early")]
    [TestCase("plate", "tg-motion")]
    [TestCase("plate", "pal")]
    [TestCase("plate", "intronix", "post.filePerTool=true", "post.joinFirstRapids=true")]
    [TestCase("threaded-shaft", "fanuc-31i", "post.options.codeSystem=A")]
    [TestCase("threaded-shaft", "fanuc-0tc")]
    [TestCase("threaded-shaft", "rs274ngc", "kind=lathe")]
    public void Each_post_writes_its_reviewed_program(string part, string to, params string[] settings)
    {
        using var folder = new Scratch();
        var output = folder["out.nc"];
        var source = part == "plate" ? Input("plate.csx") : Repository.File($"scripts/{part}.csx");
        var run = Cli.Run([
            "post",
            source,
            "--to",
            to,
            "-o",
            output,
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ]);
        Assert.That(run.Status, Is.Zero, run.Error);
        var text = string.Concat(Directory.GetFiles(Path.GetDirectoryName(output)!).Order().Select(File.ReadAllText));
        var reviewed = Repository.File($"tests/Workbench.Host.Tests/Posts/Reviewed/{part}.{to}.nc");
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
            File.WriteAllText(reviewed, text);
        Assert.That(text, Is.EqualTo(File.ReadAllText(reviewed).ReplaceLineEndings("\n")));
    }
}
