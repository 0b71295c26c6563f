namespace Workbench.Plugins.Tests.TgMotion;

/// <summary>The times are worked out by hand: a ramp to v at a costs v / 2a more than running at v.</summary>
public sealed class SpeedSettingTests
{
    private const string Cut = "G1 X100 F6000";

    private static (Outcome Outcome, MachineProfile Profile) Run(string blocks, string settings)
    {
        var bench = Installed.Bench(
            "tg-motion",
            ["axes.x.rate=60000", "axes.y.rate=60000", .. settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );
        return (bench.Run(blocks.Replace('|', '\n')), bench.Profile);
    }

    private static double Seconds(string blocks, string settings = "")
    {
        var (outcome, profile) = Run(blocks, settings);
        Assert.That(outcome.Errors, Is.Empty);
        var planner = new Planner(profile);
        foreach (var e in outcome.Events)
            planner.Accept(e);
        return planner.Seconds;
    }

    [TestCase(Cut, "", 1.2)]
    [TestCase("G900 S7 A0 C100 D200 F3000|" + Cut, "", 2.375)]
    [TestCase("G900 S7 A1 C100 D200 F3000|" + Cut, "", 1.2)]
    [TestCase("G900 S1|G900 S7 A0 F3000|G900 S2|" + Cut, "", 1.2)]
    [TestCase("G900 S30 C200 D200|" + Cut, "", 1.5)]
    [TestCase("G900 S30 C-0.5 D-0.5 F6000|G1 X100 F0", "", 1.5)]
    [TestCase("G900 S30 F3000|" + Cut, "options.feedSource=configured", 2.1)]
    [TestCase("G900 S20 C100 D100 F3000|G0 X100", "", 2.5)]
    [TestCase("G900 S20 C100 D100 F3000|" + Cut, "", 1.2)]
    [TestCase("G900 S7 A0 F600|M-5 X0|" + Cut, "planner.acceleration=1000", 1.1)]
    [TestCase("G900 S7 A0 F3000|M-5 X0|M-5 X1|" + Cut, "", 2.1)]
    [TestCase("G900 S9 A10 B45 F0|" + Cut + "|Y100", "", 2.4)]
    [TestCase("G900 S9 A100 B120 F0|" + Cut + "|Y100", "", 2.2)]
    [TestCase("G900 S11 Y1|G1 X100 Y100 F6000", "", 1.2)]
    [TestCase("G900 S32 F60|G900 S70 D1|" + Cut, "", 1.2)]
    public void The_time_follows_the_program_s_settings(string blocks, string settings, double seconds) =>
        Assert.That(Seconds(blocks, settings), Is.EqualTo(seconds).Within(1e-6));

    [Test]
    public void An_axis_may_be_left_out_of_corners_and_still_stop_the_others()
    {
        const string Corner = "G900 S9 A0 B1 F0|G1 X100 F6000|X200 Y10";
        var leftOut = Seconds($"G900 S10 Y1|{Corner}");
        Assert.That(Seconds(Corner) - leftOut, Is.EqualTo(0.2).Within(0.01));
        Assert.That(Seconds($"G900 S10 Y1|G900 S12 A1|{Corner}"), Is.EqualTo(Seconds(Corner)).Within(1e-9));
    }

    [Test]
    public void The_table_of_arcs_can_be_switched_off()
    {
        const string Arc = "G2 X100 I50 F600";
        Assert.That(Seconds($"G900 S13 D1|{Arc}", "planner.arcFeeds.0=0.5"), Is.EqualTo(Seconds(Arc)));
        Assert.That(Seconds($"G900 S13 D0|{Arc}", "planner.arcFeeds.0=0.5"), Is.GreaterThan(1.9 * Seconds(Arc)));
    }

    [TestCase("X10 Y0.002|X20 Y0", "", 1)]
    [TestCase("X10 Y0.002|X20 Y0", "options.merging=false", 2)]
    [TestCase("X10 Y0.002|X20 Y0", "planner.merging.tolerance=0.001", 2)]
    [TestCase("X1 Y0.002|X2 Y0", "", 2)]
    [TestCase("X100 Y0.02|X200 Y0", "", 2)]
    public void Lines_merge_within_the_controller_s_angle_and_tolerance(string lines, string settings, int starts)
    {
        // With a stop at every corner, each line that stays costs one more pair of ramps.
        var straight = Seconds($"G1 F600 {lines.Split('|')[1]}");
        Assert.That(
            Seconds($"G1 F600 {lines}", $"planner.corners=stop {settings}") - straight,
            Is.EqualTo((starts - 1) * 0.02).Within(1e-4)
        );
    }

    [Test]
    public void A_job_runs_backwards_along_its_path()
    {
        var (outcome, profile) = Run("G900 S7 A0 F600|G1 X10 F1200|G3 X20 Y10 J10", "");
        var motion = new Interpolator(profile, outcome.Events, 0.001);
        while (motion.Next() && motion.Current.Position.Y < 8) { }
        motion.IsBackwards = true;
        while (motion.Next())
        {
            var at = motion.Current.Position.In(Plane.XY);
            Assert.That(at.X <= 10 ? at.Y : at.DistanceTo(new(10, 10)) - 10, Is.Zero.Within(1e-6));
        }

        Assert.That(motion.Current.Position.X, Is.Zero.Within(1e-9));
    }

    [TestCase("G900 S7 A10 F100", "WRD005")]
    [TestCase("G900 S7 A0 C-1", "WRD003")]
    [TestCase("G900 S20 F0", "WRD004")]
    [TestCase("G900 S9 A400", "TGM011")]
    [TestCase("G900 S30 R2", "TGM009")]
    [TestCase("M-5 X0", "TGM009")]
    [TestCase("M-5 X2", "WRD005")]
    [TestCase("M-6", "WRD003")]
    [TestCase("P1=WritePLCLong(8,5)|M-6 A8|G0 X ReadPLCLong(8)", "TGM003")]
    public void A_setting_that_cannot_be_followed_is_named(string blocks, string code) =>
        Assert.That(Run(blocks, "").Outcome.Diagnostics[0].Code, Is.EqualTo(code));
}
