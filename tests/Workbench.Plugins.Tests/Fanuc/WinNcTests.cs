namespace Workbench.Plugins.Tests.Fanuc;

/// <summary>Where the two WinNC manuals differ from each other, from themselves or from an industrial Fanuc.</summary>
public sealed class WinNcTests
{
    private const string Start = "T0101|G97 S900 M3|G0 X40 Z2|";
    private const string Driven = "T0101|M52|G97 S900 M13|G94 F100|G0 X40 Z2 C0|";
    private const string WithY = "axes.y.min=-40";

    private const string Loader =
        "#100=0|#101=0|#102=-8|#103=0|#104=1|#105=80|#106=1|#107=2000|#108=2|#109=2|#110=0|#515=1|";

    private static readonly string[] Zeros = ["offsets.G54.x=3", "offsets.G54.z=120", "tools.1.length=35"];

    private static Outcome Run(string dialect, string program, params string[] settings) =>
        Installed.Bench(dialect, [.. Zeros, .. settings]).Run(program.Replace('|', '\n'));

    private static Position End(Outcome outcome)
    {
        Assert.That(outcome.Errors, Is.Empty);
        return outcome.Moves[^1].To - new Position(3, 0, 120);
    }

    [TestCase("fanuc-0tc", Start + "M21", "6057")]
    [TestCase("fanuc-0tc", Start + "M5|M21|M3|G0 X50|M5|M20|M25", null)]
    [TestCase("fanuc-31i", Start + "M5|M21|M25", "6058")]
    [TestCase("fanuc-0tc", Start + "G33 Z2 F1", "8194")]
    [TestCase("fanuc-0tc", Start + "G33 Z-30 F4.4", null)]
    [TestCase("fanuc-0tc", Start + "G33 Z-30 F4.5", "8211")]
    [TestCase("fanuc-31i", Start + "G33 Z-30 F4.5", "22270")]
    [TestCase("fanuc-31i", Start + "G33 Z-30 H90 F1", "8214")]
    [TestCase("fanuc-31i", Start + "M52", "8217")]
    [TestCase("fanuc-31i", Start + "M5|M52|M3", "8229")]
    [TestCase("fanuc-31i", Start + "M5|M52|M13|M105|M53|M3", null)]
    [TestCase("fanuc-31i", Driven + "G12.1|G1 X20 C5|X-20 C-5|G13.1", "8237")]
    [TestCase("fanuc-31i", Driven + "G12.1|G1 X20 C5|X-20 C-4|G13.1", null)]
    [TestCase("fanuc-31i", Start + "G42 G1 X30 Z0 F0.1|Z-9|X40|M30", "2001")]
    [TestCase("fanuc-31i", Start + "G42 G1 X30 Z0 F0.1|Z-9|X40|G40|M30", "2001")]
    [TestCase("fanuc-31i", Start + "G42 G1 X30 Z0 F0.1|G40 X50|M30", "4202")]
    [TestCase("fanuc-31i", Start + "G42 G1 X30 Z0 F0.1|Z-9|G40 X50|M30", null)]
    public void What_stops_a_WinNC_lathe_is_said_only_for_one(string dialect, string program, string? alarm)
    {
        string[] machine = ["tools.1.noseRadius=0.4", "tools.1.tip=3", "axes.z.rate=5000"];
        IEnumerable<string> Said(string option) =>
            Run(dialect, program, [.. machine, $"options.winNcAlarms={option}"])
                .Diagnostics.Where(said => said.Code == "FAN067" || said.Severity == Severity.Error)
                .Select(said => said.Message);
        Assert.That(Said("true"), alarm is null ? Is.Empty : Has.One.Items.And.All.EndsWith($"[alarm {alarm}]"));
        Assert.That(Said("false"), Is.Empty);
    }

    [TestCase("fanuc-31i", Driven + "G7.1 C20|G1 Z-5|C10|C20|G7.1 C0", 8, "cylinderUnit=degrees", "cylinderUnit=mm")]
    [TestCase("fanuc-31i", Driven + "G12.1|G1 Z-1|X20|X10|G13.1", 8, "polarX=diameter", "polarX=radius")]
    [TestCase("fanuc-0tc", Start + "G91 G0 Z-1|X-4|U-4", 5, "incrementalX=diameter", "incrementalX=radius")]
    [TestCase("fanuc-0tc", Start + "G91 G20 U-4 W-9 F0.2|G90 G0 Z9", 4, "incrementalX=diameter", "incrementalX=radius")]
    [TestCase("fanuc-0tc", Start + "#1=#0+1|G0 X#0 Z5|X#7", 5, "variableZero=vacant", "variableZero=zero")]
    [TestCase(
        "fanuc-0tc",
        Start + "#1=0|IF[#1 EQ #0]GOTO9|G0 Z50|N9 X60",
        5,
        "variableZero=vacant",
        "variableZero=zero"
    )]
    public void A_doubt_is_said_once_and_an_option_settles_it(
        string dialect,
        string program,
        int line,
        string usual,
        string other
    )
    {
        var open = Run(dialect, program);
        var settled = Run(dialect, program, $"options.{usual}");
        var changed = Run(dialect, program, $"options.{other}");
        Assert.That(open.Diagnostics.Select(said => (said.Code, said.Place.Line)), Is.EqualTo([("FAN057", line)]));
        Assert.That(settled.Diagnostics.Concat(changed.Diagnostics), Is.Empty);
        Assert.That(settled.Path, Is.EqualTo(open.Path).And.Not.EqualTo(changed.Path));
    }

    [TestCase("fanuc-31i", Driven + "G7.1 C57.299|G1 C90|G7.1 C0")]
    [TestCase("fanuc-31i", Driven + "G12.1|G10.9 X0|G1 X10 C5|G10.9 X1|G13.1")]
    [TestCase("fanuc-31i", Start + "G91 G0 X-4|G90 X#0")]
    [TestCase("fanuc-0tc", Driven + "G7.1 C20|G1 C10|G7.1 C0|G12.1|G1 X20|G13.1")]
    [TestCase("fanuc-0tc", Start + "G0 U-4|G91 Z-4|G28 X0|#1=5|IF[#1 NE #0]THEN#2=#0*2")]
    public void Nothing_is_said_where_the_readings_agree(string dialect, string program) =>
        Assert.That(Run(dialect, program).Diagnostics, Is.Empty);

    [TestCase("fanuc-0tc", Start + "G91 G0 X-4", "options.incrementalX=radius", 16)]
    [TestCase("fanuc-0tc", Start + "G0 U-4", "options.incrementalX=radius", 18)]
    [TestCase("fanuc-31i", Driven + "G12.1|G1 X6 C8", "options.polarX=radius", 10)]
    [TestCase("fanuc-31i", Driven + "G12.1|G13.1|G0 X6", "options.polarX=radius", 3)]
    [TestCase("fanuc-0tc", Start + "G0 X#9", "options.variableZero=zero", 0)]
    [TestCase("fanuc-31i", Start + "G99 G87 X10 R30 F0.1", "options.absoluteR=true", 15)]
    [TestCase("fanuc-31i", Start + "G99 G91 G87 X-4 R-3 F0.1", "options.absoluteR=true", 17)]
    public void An_option_gives_the_other_reading(string dialect, string program, string option, double radius) =>
        Assert.That(End(Run(dialect, program, option)).X, Is.EqualTo(radius).Within(1e-9));

    [TestCase("winnc-0tc", "G91 G0 X-4|G90 G12.1|G1 X12 C8|G13.1|G0 Z#0", 10)]
    [TestCase("winnc-31i", "G7.1 C20|G1 C90|G7.1 C0|G0 Y2|Y0|G12.1|G1 X6 C8|G13.1|G0 Z0", 10)]
    public void A_bundled_profile_leaves_no_doubt_open(string name, string program, double radius)
    {
        var profile = Machines.Load(Installed.Plugins, name);
        var bench = Installed.Bench(profile.Dialect!) with { Profile = profile };
        var run = bench.Run((Driven + program + "|M15").Replace('|', '\n'));
        Assert.That(run.Diagnostics, Is.Empty);
        Assert.That(run.Moves[^1].To.In(Plane.ZX).DistanceTo(new(0, radius)), Is.LessThan(1e-9));
        Assert.That(run.Machine.Setup.Spindle.Turn, Is.EqualTo(Turn.Off));
    }

    [Test]
    public void A_finer_machine_counts_pecks_in_tenths_of_a_micron() =>
        Assert.That(
            Run("fanuc-31i", Start + "G83 Z-9 Q40000 F0.1", "options.tenthMicrons=true").Path,
            Is.EqualTo(Run("fanuc-31i", Start + "G83 Z-9 Q4000 F0.1").Path)
        );

    [TestCase("ATAN2[1,SQRT[3]]", 60)]
    [TestCase("ATAN2(-1,1) (a comment)", 135)]
    [TestCase("ATAN[1]/[SQRT[3]]", 30)]
    [TestCase("ATAN(1)/(-1)", 135)]
    [TestCase("2*SQRT(ABS(-[7+9]))+MOD(17,5)", 10)]
    [TestCase("17 MOD 5+MOD[9,4]", 3)]
    public void The_31i_has_its_manual_s_functions(string formula, double value) =>
        Assert.That(End(Run("fanuc-31i", $"{Start}#1={formula}|G0 Z#1")).Z, Is.EqualTo(value).Within(1e-9));

    [TestCase("fanuc-31i", Start + "#1=ATAN2[1]", "SYN005")]
    [TestCase("fanuc-31i", Start + "#1=SIN(30]", "SYN005")]
    [TestCase("fanuc-31i", Start + "#1=MOD[1,0]", "EXP002")]
    [TestCase("fanuc-31i", Start + "G4 P1000.", "FAN062")]
    [TestCase("fanuc-0tc", Start + "G83 Z-5 P0.5 F0.1", "FAN062")]
    [TestCase("fanuc-0tc", Start + "G4 X2500", "FAN063")]
    [TestCase("fanuc-0tc", Start + "G4 P2", "FAN063")]
    [TestCase("fanuc-31i", Start + "G0 Y2", "FAN064")]
    [TestCase("fanuc-31i", Start + "G53 X200 T0", "FAN065")]
    [TestCase("fanuc-31i", Driven + "G12.1 G1 X10", "FAN065")]
    [TestCase("fanuc-31i", Start + "G33 Z-9 F2 Q180", "FAN066")]
    [TestCase("fanuc-31i", Start + "M98 P9100", "FAN060")]
    [TestCase("fanuc-31i", Start + Loader + "#110=2|M98 P9100", "FAN060")]
    [TestCase("fanuc-31i", Start + Loader + "M98 P9100", "FAN061")]
    [TestCase("fanuc-0tc", Start + Loader + "M98 P9100", "FAN002")]
    public void A_slip_is_named(string dialect, string program, string code) =>
        Assert.That(Run(dialect, program).Diagnostics.Select(said => said.Code), Is.EqualTo([code]));

    [Test]
    public void A_copy_of_the_loader_s_cycle_is_run() =>
        Assert.That(End(Run("fanuc-31i", Start + Loader + "M98 P9100|M30|O9100|G0 Z#105|M99")).Z, Is.EqualTo(80));

    [Test]
    public void The_loader_s_cycle_is_not_lost_in_a_post() =>
        Assert.That(
            Installed
                .Bench("fanuc-31i")
                .Post("fanuc-31i", (Start + Loader + "M98 P9100|G0 Z9|M30").Replace('|', '\n'))
                .Diagnostics,
            Has.Some.Matches<Diagnostic>(said => said!.Severity == Severity.Error && said.Message.Contains("O9100"))
        );

    [TestCase("F3 Q1", 120)]
    [TestCase("F3 Q0.75", 90)]
    [TestCase("F3 Q240000", 240)]
    public void A_further_start_is_a_shift_or_an_angle(string words, double degrees) =>
        Assert.That(Run("fanuc-31i", $"{Start}G33 Z-9 {words}").Moves[^1].Detail, Is.EqualTo(new ThreadAngle(degrees)));

    [Test]
    public void A_stop_brings_back_only_what_was_on() =>
        Assert.That(
            Run("fanuc-0tc", "G96 S120 M4|M71|M0|M5|M0")
                .Events.Where(e => e.Line > 2)
                .Select(e => (e.Kind, e.Setup.Spindle.Turn)),
            Is.EqualTo([
                (EventKind.Spindle, Turn.Off),
                (EventKind.Pause, Turn.Off),
                (EventKind.Spindle, Turn.CounterClockwise),
                (EventKind.Spindle, Turn.Off),
                (EventKind.Pause, Turn.Off),
            ])
        );

    [TestCase("G0 Y5|V-2", 20, 3, 2)]
    [TestCase("G17 G1 Y-5|G3 Y5 J5|G1 U-10", 15, 5, 2)]
    [TestCase("G19 G2 Y4 Z-2 R4", 20, 4, -2)]
    [TestCase("G83 Y6 Z-4|G80", 20, 6, 2)]
    [TestCase("G10 L2 P1 Y7|G0 Y1", 20, 8, 2)]
    [TestCase("G0 Y4|G0 Z#5004", 20, 4, 4)]
    [TestCase("G0 Y4|G52 Y1|G52 Z1|G0 Y2 Z0", 20, 2, 1)]
    public void Y_is_a_plain_length(string program, double x, double y, double z) =>
        Assert.That(End(Run("fanuc-31i", Driven + program, WithY)).DistanceTo(new(x, y, z)), Is.LessThan(1e-9));

    [Test]
    public void A_mill_is_compensated_in_the_plane_of_Y() =>
        Assert.That(
            End(Run("fanuc-31i", Driven + "G17 G0 Y-20|G42 G1 X20 Y-10|Y10", WithY, "tools.1.noseRadius=3")).X,
            Is.EqualTo(13).Within(1e-9)
        );

    [Test]
    public void A_move_of_Y_is_not_lost_in_a_post([Values("fanuc-0tc", "fanuc-31i")] string post) =>
        Assert.That(
            Installed.Bench("fanuc-31i", WithY).Post(post, (Driven + "G1 Y5|G0 Z9|M30").Replace('|', '\n')).Diagnostics,
            Has.Some.Matches<Diagnostic>(said => said!.Severity == Severity.Error && said.Message.Contains("Y axis"))
        );

    [TestCase("G0 Y3|G12.1")]
    [TestCase("G12.1|G1 Y3")]
    [TestCase("G7.1 C20|G1 V3")]
    [TestCase("G73 U1|G73 P1 Q2|N1 G0 X20|N2 G1 Y3 Z-9")]
    public void Y_is_refused_where_it_has_no_meaning(string program) =>
        Assert.That(Run("fanuc-31i", Driven + program, WithY).Errors[0].Code, Is.EqualTo("FAN064"));
}
