namespace Workbench.Host.Tests.Commands;

public sealed class PostTests
{
    private const string Part = "T1 M6\nG0 X0 Y0 Z5\nG1 Z-1 F100\nT2 M6\nG0 X1 Y1 Z5\nG1 Z-2\nM2\n";
    private const string Script =
        "Console.WriteLine(\"hello\");\nComment(\"a note\");\nChangeTool(3, 6, name: \"rougher\");\nRapid(1, 2, 3);\n";

    private static Cli Post(string program, params string[] more) =>
        Cli.Pipe(program, ["post", "-", "--dialect", "rs274ngc", .. more]);

    [Test]
    public void The_program_goes_to_standard_output_and_the_verdict_beside_it()
    {
        var run = Post("G0 X1.00049", "--to", "grbl", "--line-numbers", "--set", "post.summary=false");
        Assert.That((run.Status, run.Out), Is.EqualTo((0, "N10 G21\nN20 G90 G94 G17\nN30 G54\nN40 G0 X1\nN50 M2\n")));
        Assert.That(run.Error, Does.Contain("largest deviation 0.0005 mm at line 1, tolerance 0.005 mm"));
    }

    [Test]
    public void A_failure_writes_nothing_and_keeps_the_old_file()
    {
        using var scratch = new Scratch();
        var old = scratch.Write("out.nc", "old");
        Assert.That(
            Post("G0 X1\nG0 A1", "--to", "grbl") is { Status: 1, Out: "" } run ? run.Error : "",
            Does.StartWith("<stdin>(2,1): error PST001")
        );
        Assert.That(Post("G0 X1\nG0 A1", "--to", "grbl", "-o", old).Status, Is.EqualTo(1));
        Assert.That(Directory.GetFiles(scratch.Folder).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    [Test]
    public void No_source_is_replaced()
    {
        using var scratch = new Scratch();
        var part = scratch.Write("part.nc", "o<sub> call\nM2");
        var called = scratch.Write("sub.ngc", "o<sub> sub\nG0 X1\no<sub> endsub");
        List<string> names = [part, Path.Combine(scratch.Folder, ".", "part.nc"), called];
        if (!OperatingSystem.IsWindows())
            names.Add(File.CreateSymbolicLink(scratch["link.nc"], part).FullName);
        Assert.That(
            names.Select(name => Cli.Run("post", part, "--dialect", "rs274ngc", "--to", "grbl", "-o", name).Error),
            Has.All.Contain("USE004")
        );
        Assert.That(File.ReadAllText(part), Does.StartWith("o<sub>"));
    }

    [Test]
    public void Each_tool_gets_a_numbered_file()
    {
        using var scratch = new Scratch();
        Assert.That(Post(Part, "--to", "intronix", "--file-per-tool", "-o", scratch["job.nc"]).Status, Is.Zero);
        Assert.That(
            Directory.GetFiles(scratch.Folder).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { "job-1-T1.nc", "job-2-T2.nc" })
        );
        Assert.That(Post(Part, "--to", "intronix", "--file-per-tool").Status, Is.EqualTo(2));
    }

    [TestCase("--to", "grlb")]
    [TestCase("--to", "armote", "--units", "inch")]
    [TestCase("--to", "grbl", "--decimals", "0")]
    [TestCase("--to", "grbl", "--set", "post.unit=mm")]
    [TestCase("--to", "grbl", "--set", "options.mits=true")]
    [TestCase("--to", "grbl", "--arcs-to-lines", "--lines-to-arcs", "0.01")]
    [TestCase]
    public void Wrong_usage_is_said(params string[] options) => Assert.That(Post(Part, options).Status, Is.EqualTo(2));

    [Test]
    public void An_option_goes_to_the_dialect_that_has_it() =>
        Assert.That(
            Post("/M8\nM7", "--to", "grbl", "--set", "options.mist=true", "--set", "options.blockDelete=true").Out,
            Does.Contain("M7").And.Not.Contain("M8")
        );

    [Test]
    public void The_machine_s_own_options_count_for_the_target()
    {
        using var scratch = new Scratch();
        var machine = scratch.Write(
            "m.json",
            """{"format":1,"dialect":"grbl","options":{"mist":true},"post":{"header":["(one)","(two)"]}}"""
        );
        Assert.That(
            Post("M7", "--to", "grbl", "--machine", machine).Out,
            Does.Contain("(one)\n(two)\n").And.Contain("M7")
        );
    }

    [Test]
    public void A_script_s_program_has_standard_output_to_itself()
    {
        using var scratch = new Scratch();
        var script = scratch.Write("part.csx", Script);
        var piped = Cli.Run("run", script, "--to", "rs274ngc");
        Assert.That(
            piped.Out,
            Does.StartWith("(part)")
                .And.Contain("(a note)")
                .And.Contain("(Tool 3: rougher, D6 mm)\nT3 M6")
                .And.Contain("G0 X1 Y2\nG43 H3 Z3")
                .And.EndWith("M2\n")
        );
        Assert.That(piped.Error, Does.Contain("hello").And.Contain("Extents").And.Contain("proof holds"));
        var filed = Cli.Run("run", script, "--to", "grbl", "-o", scratch["part.nc"], "-o", scratch["part.svg"]);
        Assert.That(filed.Out, Does.Contain("hello").And.Contain("part.svg"));
        Assert.That(
            File.ReadAllText(scratch["part.nc"]),
            Does.Contain("G0 X1 Y2 Z3").And.Not.Contain("G43").And.Not.Contain("M6")
        );
    }

    [Test]
    public void A_script_and_the_console_can_post()
    {
        using var scratch = new Scratch();
        Assert.That(
            Cli.Run("run", scratch.Write("part.csx", $"{Script}Post(\"armote\", @\"{scratch["a.nc"]}\");")).Status,
            Is.Zero
        );
        Assert.That(File.ReadAllText(scratch["a.nc"]), Does.Contain("; a note").And.Contain("T3 M6"));
        var console = Cli.Pipe($"G0 X4\n:post fanuc-mill\n:post grbl {scratch["b c.nc"]}\n", "console");
        Assert.That(console.Out, Does.Contain("G0 X4.\n"));
        Assert.That(File.ReadAllText(scratch["b c.nc"]), Does.Contain("G0 X4\n"));
    }

    [Test]
    public void A_post_can_be_one_script() =>
        Assert.That(
            Post(
                "G0 X1.2345 (start)",
                "--to",
                "router",
                "--plugins",
                Repository.File("scripts/plugins/router-post.csx")
            ).Out,
            Does.StartWith("; Run time").And.Contain("; start\nG21").And.EndWith("G0 X1.23\nM30\n")
        );

    [Test]
    public void A_plugin_says_what_is_written_for_its_code()
    {
        string[] plugin = ["--plugins", Repository.File("scripts/plugins/vacuum-table.csx")];
        var run = Post("G0 X0\nM90\nG1 X1 F9\nM91\nM2", ["--to", "grbl", .. plugin]);
        Assert.That(run.Out, Does.Contain("M8\nG4 P2\n").And.Contain("M9\n"));
        Assert.That(run.Error, Does.Contain("PST022").And.Contain("cannot tell"));
        Assert.That(Post("M90", ["--to", "tg-motion", .. plugin]).Error, Does.Contain("PST007"));
    }
}
