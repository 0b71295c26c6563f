using System.Diagnostics;
using System.Runtime.Versioning;

namespace Workbench.Host.Tests.Jobs;

public sealed class OutputFileTests
{
    private const string TwoTools =
        "G21 T1 M6\nG0 X0 Y0 Z5\nS900 M3\nG1 Z-1 F100\nG0 Z5\nT2 M6\nM3\nG0 X5 Y0 Z5\nG1 Z-1\nM2\n";
    private const string Drawing =
        """<svg width="40mm" height="20mm" viewBox="0 0 40 20"><path d="M5 5 H35 V15 Z"/></svg>""";

    [TestCase("run sign.csx -o sign.svg")]
    [TestCase("render sign.csx -o sign.svg")]
    [TestCase("run sign.csx --to grbl -o new.nc -o sign.svg")]
    [TestCase("run draws.csx")]
    [TestCase("run replay.csx --to grbl -o part.ngc")]
    [TestCase("post part.ngc --machine shed.json --to grbl -o shed.json")]
    [TestCase("run replay.csx --machine shed.json -o shed.json")]
    [TestCase("post part.ngc --dialect rs274ngc --tools tools.tbl --to grbl -o tools.tbl")]
    public void No_file_that_a_job_has_read_is_written_over(string command)
    {
        using var scratch = new Scratch();
        scratch.Write("sign.svg", Drawing);
        scratch.Write(
            "sign.csx",
            """new Mill(Machine) { Diameter = 1, Feed = 300 }.Engrave(Drawing.Load(Beside("sign.svg")), 0.2);"""
        );
        scratch.Write("draws.csx", """Drawing.Load(Beside("sign.svg")); Rapid(x: 1); Render(Beside("sign.svg"));""");
        scratch.Write("replay.csx", """Replay(Read("part.ngc", dialect: "rs274ngc"));""");
        scratch.Write("part.ngc", TwoTools);
        scratch.Write("shed.json", """{ "format": 1, "dialect": "rs274ngc" }""");
        scratch.Write("tools.tbl", "T1 D6");
        var before = Contents(scratch);

        var run = Cli.Run([.. command.Split(' ').Select(word => word.Contains('.') ? scratch[word] : word)]);
        Assert.That(run.Error, Does.Contain("USE004"));
        Assert.That(Contents(scratch), Is.EqualTo(before));
    }

    [Test]
    public void The_files_of_one_job_are_replaced_together_or_not_at_all()
    {
        using var scratch = new Scratch();
        scratch.Write("k-1-T1.nc", "old");
        Directory.CreateDirectory(scratch["k-2-T2.nc"]);
        Assert.That(Post(scratch["k.nc"], "--file-per-tool").Error, Does.Contain("FIL002"));
        Assert.That(Contents(scratch), Is.EqualTo(new[] { "k-1-T1.nc: old" }));
    }

    [Test, Platform("Linux"), SupportedOSPlatform("linux")]
    public void A_file_keeps_its_mode_and_a_read_only_one_is_kept_whole()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("o.nc", "old");
        File.SetUnixFileMode(file, UnixFileMode.UserRead);
        Assert.That((Post(file).Status, File.ReadAllText(file)), Is.EqualTo((2, "old")));
        File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Assert.That(
            (Post(file).Status, File.GetUnixFileMode(file)),
            Is.EqualTo((0, UnixFileMode.UserRead | UnixFileMode.UserWrite))
        );
    }

    [Test, Platform("Linux")]
    public void A_pipe_is_refused_and_an_empty_file_is_not()
    {
        using var scratch = new Scratch();
        using (var mkfifo = Process.Start("mkfifo", [scratch["pipe.nc"]]))
            mkfifo.WaitForExit();
        Assert.That(Post(scratch["pipe.nc"]).Error, Does.Contain("a pipe or a device"));
        Assert.That(Post(scratch.Write("empty.nc", "")).Status, Is.Zero);
    }

    [Test, Platform("Linux")]
    public void A_scratch_file_has_no_name_that_a_signal_could_leave_behind()
    {
        using var file = Disk.Scratch();
        Assert.That(File.Exists(file.Name), Is.False);
    }

    private static Cli Post(string output, params string[] more) =>
        Cli.Pipe(TwoTools, ["post", "-", "--dialect", "rs274ngc", "--to", "grbl", "-o", output, .. more]);

    private static List<string> Contents(Scratch scratch) =>
        [
            .. Directory
                .GetFiles(scratch.Folder)
                .Order()
                .Select(file => $"{Path.GetFileName(file)}: {File.ReadAllText(file)}"),
        ];
}
