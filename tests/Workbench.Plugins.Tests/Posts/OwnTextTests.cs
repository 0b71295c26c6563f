namespace Workbench.Plugins.Tests.Posts;

/// <summary>The header, the footer and the tool-change text.</summary>
public sealed class OwnTextTests
{
    private const string Program =
        "T1 M6\nG43 H1 S8000 M3\nG0 X10 Y10\nZ5\nG1 Z-1 F200\nG0 Z5\nT7 M6\nG43 H7 M3\nG0 X9 Y9 Z5\nG1 Z-2\nG0 Z5\nM2";

    private static Posted Post(string to, params string[] settings) =>
        Installed.Bench("rs274ngc", settings).Post(to, Program);

    [TestCase("fanuc-mill", "post.header=({name} O{program} IN {units})", "(TEST O1 IN MM)")]
    [TestCase("fanuc-mill", @"post.toolChange=T{tool:00} M6\nT{next}", "T01 M6|T7|")]
    [TestCase("fanuc-mill", @"post.toolChange=T{tool} M6\nT{next}", "T7 M6|T1|")]
    [TestCase("fanuc-mill", "post.preselect=true", "T1 M6|T7|S8000")]
    [TestCase("rs274ngc", "post.footer=({foo} {tool})", "({foo} 7)|M2")]
    public void Names_in_curly_brackets_are_filled_in(string to, string setting, string expected) =>
        Assert.That(Post(to, setting).Joined(), Does.Contain(expected));

    [Test]
    public void An_unknown_name_is_warned_of() =>
        Assert.That(Post("rs274ngc", "post.footer=({foo})").Said(Severity.Warning), Is.EqualTo("PST034@0"));

    [TestCase("rs274ngc", "M101")]
    [TestCase("fanuc-mill", "M31")]
    public void A_code_that_only_the_machine_knows_is_named_as_left_out(string from, string code)
    {
        var posted = Posts.Of(from, "rs274ngc", $"G0 X1. Y1. Z5.|{code}|G0 X2.|M30");
        Assert.That(posted.Said(Severity.Warning), Does.Contain("PST035@2"));
        Assert.That(posted.Remarks, Has.Some.StartsWith("Not compared").And.Some.Contains("PST035"));
    }

    [Test]
    public void A_turret_preselects_nothing() =>
        Assert.That(
            Posts
                .Of(
                    "fanuc-31i",
                    "rs274ngc",
                    "T0101|S900 M3|G0 X9. Z2.|G1 Z-9. F0.1|G0 X20.|T0202|M30",
                    "post.preselect=true"
                )
                .Lines,
            Has.Member("T1 M6").And.No.Member("T2")
        );

    [TestCase("fanuc-mill", "({name})")]
    [TestCase("rs274ngc", "({name})")]
    [TestCase("grbl", "; {name}")]
    [TestCase("tg-motion", "// {name}")]
    public void A_name_stays_text(string to, string header)
    {
        foreach (var name in (string[])["a) G0 X99 (", "abort,now", "x\nG0 X99", "probeopen x", "%"])
        {
            var posted = Post(to, $"post.header={header}", $"post.name={name}");
            var back = Installed.Bench(to).Run(posted.Text);
            Assert.That(posted.Errors.Concat(back.Errors), Is.Empty, name);
            Assert.That(back.Steps, Is.EqualTo(Installed.Bench(to).Run(Post(to).Text).Steps), name);
        }
    }

    [TestCase("post.header={name}", "PST012@0", "outside a comment")]
    [TestCase("post.header=G0 Z-5", "PST012@0", "may be in the work")]
    [TestCase("post.footer=G0 X10 Y10 Z-1.5", "PST012@0", "may be in the work")]
    [TestCase("post.header=G52 X5", "PST012@0", "would move every cut")]
    [TestCase("post.toolChange=T1 M6", "PST012@7", "loads tool 1 where the source loads tool 7")]
    [TestCase("post.toolChange=G53 G0 Z0", "PST012@7", "neither loads tool 7")]
    [TestCase("post.header=M2", "PST011@1", "lacks")]
    public void A_text_that_would_spoil_the_job_is_refused(string setting, string error, string cause)
    {
        var posted = Post("rs274ngc", setting);
        Assert.That(posted.Said(), Is.EqualTo(error));
        Assert.That(posted.Errors[0].Message, Does.Contain(cause));
    }

    [TestCase("post.footer=G0 X0 Y200", "the moves of the footer")]
    [TestCase("post.header=S500 M3", "what is switched by the header")]
    [TestCase("post.header=G92 X0 Y0 Z0", "the zero that is set by the header")]
    [TestCase(@"post.toolChange=M0\nG91 G38.2 Z-50 F99\nG92 Z10", "the zero that is set by the tool-change text")]
    [TestCase(@"post.toolChange=G53 G0 Z0\nG53 G0 X0 Y0\nT{tool} M6", "the moves of the tool-change text")]
    public void What_a_text_does_is_named_in_the_verdict(string setting, string remark)
    {
        var posted = Post("rs274ngc", setting);
        Assert.That(posted.Errors, Is.Empty);
        Assert.That(posted.Remarks[^1], Does.StartWith("Not compared:").And.Contain(remark));
    }
}
