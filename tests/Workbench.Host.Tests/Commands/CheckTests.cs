namespace Workbench.Host.Tests.Commands;

public sealed class CheckTests
{
    [Test]
    public void Every_error_is_reported_in_one_pass_with_its_excerpt()
    {
        var run = Cli.Pipe("G0 X1\nG1 X5\nG2 X9 Y9 I1 F100\n", "check", "-", "--dialect", "grbl");
        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(
            run.Error,
            Does.Match(@"(?s)^<stdin>\(2,1\): error FED001: .*error:22.*<stdin>\(3,10\): error ARC001: .*error:33")
        );
        Assert.That(run.Error, Does.EndWith("     3 | G2 X9 Y9 I1 F100\n       |          ^~\n"));
    }

    [Test]
    public void The_JSON_report_has_the_figures()
    {
        var report = Cli.Pipe("T3 M6\nG0 X30 Y40\nG1 Z-2 F60\nM2", "check", "-", "--dialect", "rs274ngc", "--json")
            .Json.Single();
        string[] fields = ["ok", "length.cut", "length.rapid", "bounds.min.z", "tools[0]"];
        Assert.That(
            fields.Select(field => (string?)report.SelectToken(field)),
            Is.EqualTo(["True", "2", "50", "-2", "3"])
        );
        Assert.That((double)report["secondsByTool"]!["3"]!, Is.InRange(2.4, 2.8));
    }

    // The first form is read without the command-line library, and the second with it.
    [TestCase("")]
    [TestCase("--json --dialect rs274ngc")]
    [TestCase("--machine router-3018 --json")]
    [TestCase("--dialect grbl --dialect pal")]
    [TestCase("--dialect nothing")]
    public void The_plain_form_gives_what_the_full_one_does(string options)
    {
        using var scratch = new Scratch();
        string[] plain =
        [
            "check",
            scratch.Write("a.nc", "G1 X900 F100\nM2\n"),
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];
        Assert.That(Cli.Run(plain), Is.EqualTo(Cli.Run([.. plain, "--set", "start.x=0"])));
    }

    [Test]
    public void Moves_are_JSON_lines() =>
        Assert.That(
            Cli.Pipe("G0 X10 Y10\nG2 X30 Y30 I20 F300\n", "moves", "-", "--dialect", "grbl").Out.Split('\n')[1],
            Is.EqualTo(
                """{"op":"arc","line":2,"to":{"x":30,"y":30,"z":0},"center":{"x":30,"y":10"""
                    + """},"plane":"xy","sweep":-90,"feed":300}"""
            )
        );

    [TestCase("--dialect grbll", "Did you mean 'grbl'?")]
    [TestCase("--set tools.1.diamter=6", "Did you mean 'diameter'?")]
    [TestCase("--set start.x=1,5", "decimal point")]
    [TestCase("--set axes.x.acceleration=0", "axes.x.acceleration=0 is impossible")]
    [TestCase("--dialect grbl --set options.stric=true", "Did you mean 'strict'?")]
    [TestCase("--machine router", "router-3018")]
    [TestCase("--plugins nowhere", "'nowhere' does not exist")]
    [TestCase("--jsno", "--jsno")]
    public void Wrong_usage_is_status_2_with_a_cure(string arguments, string cure) =>
        Assert.That(
            Cli.Pipe("G0 X1", ["check", "-", .. arguments.Split(' ')]),
            Has.Property("Status").EqualTo(2).And.Property("Error").Contains(cure)
        );

    [Test]
    public void A_wrong_profile_key_is_named_at_its_line()
    {
        using var scratch = new Scratch();
        var profile = scratch.Write("mill.json", "{\n  \"format\": 1,\n  \"axes\": { \"x\": { \"speed\": 5 } }\n}");
        Assert.That(
            Cli.Pipe("G0 X1", "check", "-", "--machine", profile).Error,
            Does.StartWith($"{profile}(3,1): error SET001: 'axes.x.speed'")
        );
    }

    [Test]
    public void A_missing_file_does_not_stop_the_others()
    {
        using var scratch = new Scratch();
        var run = Cli.Run(
            "check",
            scratch["gone.nc"],
            scratch.Write("part.nc", "G0 X1"),
            "--dialect",
            "grbl",
            "--json"
        );
        Assert.That(
            (run.Status, string.Join(' ', run.Json.Select(report => report["ok"]))),
            Is.EqualTo((2, "False True"))
        );
    }

    [Test]
    public void Detection_says_what_it_chose_and_why() =>
        Assert.That(Cli.Pipe("$H\nG0 X1\n", "check", "-").Error, Does.Contain("read as grbl: it has a $ command"));

    [Test]
    public void Detection_asks_where_the_choice_changes_the_path() =>
        Assert.That(
            Cli.Pipe("T1 M6\nG0 X10 Y10 Z-5\nG1 X20 F100\nM30\n", "check", "-"),
            Has.Property("Status").EqualTo(2).And.Property("Error").Match("armote.*the paths differ.*--dialect")
        );

    [Test]
    public void Among_dialects_that_agree_detection_takes_one_with_nothing_to_warn_about() =>
        Assert.That(
            Cli.Pipe("G1 X1 F1\n", "check", "-").Error,
            Does.Contain("read as grbl").And.Not.Contain("warning")
        );

    [Test]
    public void A_bundled_lesson_is_found_from_any_folder()
    {
        const string Lesson = "scripts/lessons/first-steps";
        using var scratch = new Scratch();
        var before = Environment.CurrentDirectory;
        Environment.CurrentDirectory = scratch.Folder;
        try
        {
            Assert.That(
                Cli.Run("check", $"{Lesson}.nc", "--plugins", "scripts/lessons", "--machine", $"{Lesson}.json").Out,
                Does.Contain(": ok")
            );
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [Test]
    public void An_empty_file_gets_a_warning([Values("", "\uFEFF")] string text) =>
        Assert.That(Cli.Pipe(text, "check", "-", "--dialect", "grbl").Error, Does.StartWith("<stdin>: warning TXT005"));

    [TestCaseSource(typeof(Machines), nameof(Machines.Names))]
    public void Every_bundled_machine_opens(string machine) =>
        Assert.That(Cli.Pipe("M5\nM30\n", "check", "-", "--machine", machine).Status, Is.Zero);
}
