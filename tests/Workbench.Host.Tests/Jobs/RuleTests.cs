namespace Workbench.Host.Tests.Jobs;

public sealed class RuleTests
{
    private const string Mill = "G21 G90 T1 M6|";
    private const string Slot = "G0 X0. Y0. Z5.|G1 Z-1. F100.|X20. F500.|G0 Z5.|";
    private const string Lathe = "G71 G92 S3000|T0101|";
    private const string Pass = "G0 X28. Z2.|G1 Z-20. F0.2|X32.|";

    [TestCase(Mill + Slot + "M30", "", "JOB001@3")]
    [TestCase(Mill + "S900 M3|" + Slot + "M5|" + Slot + "M30", "", "JOB001@9")]
    [TestCase(Mill + "G0 X0. Y0. Z25.|G1 Z18. F100.|X20.|M30", "", "JOB001@4")]
    [TestCase(Mill + "M3|" + Slot + "M30", "", "JOB002@4")]
    [TestCase(Mill + "S900 M4|" + Slot + "M30", "", "JOB003@4")]
    [TestCase(Mill + "S900 M3|" + Slot + "M30", "tools.1.turn=ccw", "JOB003@4")]
    [TestCase("(T1 D=8. CR=0. - FLAT END MILL)|" + Mill + "S900 M3|" + Slot + "M30", "tools.1.diameter=6", "JOB004@5")]
    [TestCase(Mill + "S900 M3|" + Slot + "M30", "tools.1.length=50", "JOB005@4")]
    [TestCase(Mill + "S900 M3|" + Slot + "T2 M6|G43 H2 M3|" + Slot + "M30", "", "JOB005@4")]
    [TestCase(Mill + "G43 H1 S900 M3|" + Slot + "G49 T2 M6|M3|" + Slot + "M30", "", "JOB005@10")]
    [TestCase(Mill + "G43 H1 S900 M3|" + Slot + "T2 M6|M3|" + Slot + "M30", "tools.1.length=50", "JOB006@10")]
    [TestCase(Mill + "G43 H4 S900 M3|" + Slot + "M30", "", "JOB006@4")]
    [TestCase(Mill + "S900 M3|" + Slot + "M30", "axes.x.rate=400", "JOB007@5")]
    [TestCase(Mill + "S900 M3|G95|" + Slot + "M30", "", "JOB008@5 JOB008@6")]
    [TestCase(Mill + "S200 M3|" + Slot + "M30", "tools.1.diameter=3", "JOB008@5")]
    [TestCase(Mill + "S24000 M3|" + Slot + "M30", "tools.1.diameter=100", "JOB008@4")]
    [TestCase(Mill + "S900 M3|G0 X0. Y0. Z5.|G1 Z-1. F100.|T2 M6|M30", "", "JOB009@5")]
    [TestCase(Mill + "S500 M3|G0 X0. Y0. Z5.|G84 Z-9. R2. F750.|G80 M30", "tools.1.pitch=1.25", "JOB013@4")]
    [TestCase("G21 T1 M6 (M6 TAP)|S500 M3|G0 X0. Y0. Z5.|G84 Z-9. R2. F400.|G80 M30", "", "JOB013@4")]
    [TestCase(Mill + "S500 M3|G0 X0. Y0. Z5.|G84 Z-9. R2. F20.|G80 M30", "", "JOB013@4")]
    [TestCase(Mill + "S900 M3 M8|" + Slot + "M5", "", "JOB014@7")]
    [TestCase(Mill + "S900 M3|" + Slot + "M30|G0 X5.|G1 Y9.", "", "JOB015@9")]
    [TestCase(Mill + "S900 M3|" + Slot + "M30", "spindle.min=5000", "SPN002@2")]
    public void A_milling_fault_is_found_once_at_its_line(string program, string settings, string found)
    {
        var verdict = Verdict.Of("check", "fanuc-mill", program, $"{Verdict.AwkwardMachine} {settings}");
        Assert.That((verdict.Findings, verdict.Run.Status), Is.EqualTo((found, 0)), verdict.Run.Error);
    }

    [TestCase(Lathe + "G97 S900 M4|" + Pass + "M3|" + Pass + "M30", "JOB003@9")]
    [TestCase("G71|T0102|G97 S900 M3|" + Pass + "M30", "JOB006@5")]
    [TestCase(Lathe + "G97 S900 M3|G94|" + Pass + "M30", "JOB008@6")]
    [TestCase(Lathe + "G97 S900 M3|" + Pass + "G0 Z2.|T0202|M30", "JOB009@8")]
    [TestCase(Lathe + "G97 S900 M3|M25|M30", "JOB010@4")]
    [TestCase("G71|T0101|G96 S200 M3|" + Pass + "M30", "JOB011@5")]
    [TestCase(Lathe + "G97 S900 M3|G0 X50. Z-9.|G87 X20. F0.1|G80 M30", "JOB012@5")]
    public void A_turning_fault_is_found_once_at_its_line(string program, string found) =>
        Assert.That(
            Verdict.Of("check", "fanuc-31i", program, "offsets.G54.z=-150 offsets.G54.x=-40").Findings,
            Is.EqualTo(found)
        );

    [TestCase(
        "fanuc-mill",
        Mill + "G43 H1 S900 M3|" + Slot + "T2 M6|G43 H2 M3|" + Slot + "M30",
        "tools.1.length=50 tools.2.length=60"
    )]
    [TestCase("fanuc-mill", Mill + "G43 H21 S900 M3|" + Slot + "M30", "")]
    [TestCase("fanuc-mill", Mill + "G1 X5. Y5. Z50. F9000.|S900 M3|" + Slot + "M30", "")]
    [TestCase("fanuc-mill", Mill + "S900 M4|" + Slot + "M30", "tools.1.turn=ccw")]
    [TestCase("fanuc-mill", Mill + "S500 M3|G0 X0. Y0. Z5.|G84 Z-9. R2. F600.|G80 M30", "tools.1.pitch=1.25")]
    [TestCase("fanuc-mill", Mill + "S500 M4|G0 X0. Y0. Z5.|G74 Z-9. R2. F635.|G80 M30", "")]
    [TestCase("fanuc-mill", Mill + "S500 M3|G0 X0. Y0. Z5.|G1 Z-9. F500.|M4|Z5.|M30", "")]
    [TestCase(
        "fanuc-mill",
        "(T1 D=8. CR=0. - FLAT END MILL)|" + Mill + "S900 M3|" + Slot + "M30",
        "tools.1.diameter=0.02"
    )]
    [TestCase("fanuc-mill", Mill + "S900 M3|M98 P2|M30|O2|" + Slot + "M99", "")]
    [TestCase("fanuc-mill", Mill + "S900 M3|" + Slot + "M30|O2|" + Slot + "M99", "")]
    [TestCase("fanuc-mill", Mill + "S900 M3|#1=0|IF [#1 EQ 1] GOTO 9|M30|N9 " + Slot + "M30", "")]
    [TestCase("grbl", "G21 M4 S0|G1 X5 F900|G1 Y5 S300|M5", "")]
    [TestCase("grbl", "G21 G0 Z2|G1 Z-1 F900|X5|M4 S0|Y5|M5", "kind=laser")]
    [TestCase("rs274ngc", "(Plasma, 45 A)|G21 G0 Z4|M3|G1 Z1.5 F900|X5|M5|M2", "")]
    [TestCase(
        "fanuc-31i",
        Lathe + "G96 S200 M4|" + Pass + "G0 X100. Z80.|T0202|G97 S900 M3|G0 X0 Z2.|G83 Z-9. F0.1|G80 M30",
        ""
    )]
    [TestCase("fanuc-31i", Lathe + "G97 S900 M3|" + Pass + "G28 U0 W0|T0202|M5|M25|M26|M3|M30", "")]
    [TestCase("fanuc-31i", Lathe + "M52|G97 S900 M13|G0 X20. Z3. C0|G83 Z-9. F0.1|G80 M30", "")]
    public void A_sound_job_draws_no_finding(string dialect, string program, string settings)
    {
        var verdict = Verdict.Of("check", dialect, program, $"{Verdict.AwkwardMachine} {settings}");
        Assert.That((verdict.Findings, verdict.Run.Status), Is.EqualTo(("", 0)), verdict.Run.Error);
    }

    [Test]
    public void The_profile_raises_a_rule_or_switches_it_off()
    {
        Assert.That(Verdict.Of("check", "fanuc-mill", Mill + Slot + "M30", "rules.JOB001=off").Findings, Is.Empty);
        Assert.That(
            Verdict.Of("check", "fanuc-mill", Mill + Slot + "M30", "rules.JOB001=error").Run.Status,
            Is.EqualTo(1)
        );
        Assert.That(
            Cli.Pipe("G0 X1", "check", "-", "--dialect", "grbl", "--set", "rules.JOB999=off").Error,
            Does.Contain("names no rule")
        );
    }

    [TestCase("JOB001", "G21 G0 X0 Y0 Z5\nG1 Z-1 F100\nM2\n")]
    [TestCase("JOB014", "G21 S900 M3 G0 X0 Y0 Z5\nG1 Z-1 F100\n")]
    public void A_rule_that_is_an_error_keeps_the_job_from_being_posted(string rule, string program)
    {
        var run = Cli.Pipe(
            program,
            "post",
            "-",
            "--dialect",
            "rs274ngc",
            "--to",
            "grbl",
            "--set",
            $"rules.{rule}=error"
        );
        Assert.That((run.Status, run.Out), Is.EqualTo((1, "")));
    }

    [Test]
    public void A_plugin_s_rule_can_wait_for_a_lesson_to_switch_it_on()
    {
        using var scratch = new Scratch();
        var plugin = scratch.Write(
            "rule.csx",
            """Rule("CLS001", "A dwell.", "Remove it.", RuleMoments.Action,"""
                + """ (e, job) => e.Kind == EventKind.Dwell ? "this waits." : null, isOn: false);"""
        );
        Assert.That(Verdict.Of("check", "grbl", "G4 P1", "", "--plugins", plugin).Findings, Is.Empty);
        Assert.That(
            Verdict.Of("check", "grbl", "G0 X1|G4 P1|G4 P2", "rules.CLS001=warning", "--plugins", plugin).Findings,
            Is.EqualTo("CLS001@2")
        );
        Assert.That(
            Cli.Run("explain", "CLS001", "--plugins", plugin).Out,
            Does.Contain("A dwell.").And.Contain("Remove it.")
        );
    }
}
