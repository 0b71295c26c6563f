namespace Workbench.Plugins.Tests.Pal;

public sealed class CycleTests
{
    private static double[] Levels(Outcome outcome) =>
        [.. outcome.Cuts().Where(move => move.From.Z == move.To.Z).Select(move => Math.Round(move.To.Z, 4)).Distinct()];

    private static double Widest(Outcome outcome, double z) =>
        Math.Round(
            outcome
                .Cuts()
                .Where(move => Math.Abs(move.To.Z - z) < 1e-6)
                .SelectMany(move => Enumerable.Range(0, 201).Select(i => move.PointAt(i / 200.0).X))
                .Max(),
            2
        );

    [Test]
    public void Pecks_shrink_to_the_least() =>
        Assert.That(
            Pal.Clean("G83 ZA-16 D6 DR2 DM3 VB0.5 V2|G79 Z0")
                .Moves.SkipWhile(move => !move.IsCut)
                .Select(move => move.To.Z),
            Is.EqualTo(new[] { -6, 2, -5.5, -10, 2, -9.5, -13, 2, -12.5, -16, 2 })
        );

    [Test]
    public void A_thread_mill_with_several_teeth_makes_single_turns() =>
        Assert.That(
            Pal.Clean("G88 ZA-12 DN24 D-2 Q3 V2 BG3|G79 Z0")
                .Moves.Where(move => move.Sweep == 360)
                .Select(move => (move.From.Z, move.To.Z)),
            Is.EqualTo(new[] { (-12.0, -10.0), (-6, -4) })
        );

    [Test]
    public void A_mirror_keeps_a_thread_s_hand() =>
        Assert.That(
            Pal.Clean("G66 X|G88 ZA-2 DN24 D2 Q1 V2 BG2|G79 Z0")
                .Moves.Where(move => move.Kind == EventKind.Arc)
                .Select(move => move.Sweep),
            Is.All.Negative
        );

    [TestCase("", 1)]
    [TestCase("Q2", -1)]
    [TestCase("M4", -1)]
    public void Climb_milling_goes_counter_clockwise_in_a_pocket(string words, int way) =>
        Assert.That(
            Pal.Clean($"G66 Y|G73 R12 ZA-2 V2 {words}|G79 Z0")
                .Moves.Where(move => move.Kind == EventKind.Arc)
                .Select(move => Math.Sign(move.Sweep))
                .Distinct(),
            Is.EqualTo([way])
        );

    [Test]
    public void A_scale_changes_the_pocket_but_not_the_tool_or_the_safety_plane()
    {
        var outcome = Pal.Clean("G67 SK2|G73 R10 ZA-2 V3|G79 Z0");
        Assert.That((Widest(outcome, -4), outcome.Moves[^1].To.Z), Is.EqualTo((15, 3)));
    }

    [Test]
    public void The_allowance_shrinks_upwards()
    {
        var outcome = Pal.Clean("G73 R20 ZA-6 D2 V2 AK1 RA25|G79 Z0");
        Assert.That(Levels(outcome).Select(z => Widest(outcome, z)), Is.EqualTo([14.5, 14.25, 14]));
    }

    [Test]
    public void Steps_set_the_rim_back()
    {
        var outcome = Pal.Clean("G24 BA4 WA1 BB2 WB3|G72 LP40 BP30 RN6 ZA-6 V2 QM2|G79 Z0");
        Assert.That(
            Levels(outcome).Select(z => (z, Widest(outcome, z))),
            Is.EqualTo(new[] { (-6.0, 15.0), (-1, 19), (-3, 17) })
        );
    }

    [Test]
    public void A_step_on_a_polygon_sets_its_flats_back() =>
        Assert.That(
            Pal.Clean("G24 BA2 WA1|G69 O4 DK20 DT40 ZA-6 V2 QM-2|G79 Z0")
                .Cuts()
                .Where(move => move.To.Z == -1)
                .Min(move => Math.Max(Math.Abs(move.To.X), Math.Abs(move.To.Y))),
            Is.EqualTo(13).Within(1e-3)
        );

    // The cone must pass through the two edges of the chamfer: at R20 one below the surface, and at R21 on it.
    [TestCase(0, -5, 16)]
    [TestCase(50, -3, 18)]
    [TestCase(100, -1, 20)]
    public void A_chamfer_is_cut_with_the_chosen_part_of_the_flank(int share, double z, double radius)
    {
        var outcome = Pal.Clean($"G24 CB1 CM{share}|G73 R20 ZA-6 V2 QM-1|G79 Z0");
        Assert.That((Levels(outcome).Single(), Widest(outcome, z)), Is.EqualTo((z, radius)));
    }

    [Test]
    public void A_low_boss_is_chamfered_at_its_own_top() =>
        Assert.That(Levels(Pal.Clean("G24 CB1|G73 R25 RZ8 HA-2 ZA-8 V2 QM-1|G79 Z0")), Is.EqualTo([-3, -5]));

    [Test]
    public void Trochoidal_loops_take_thin_bites_and_come_back_fast()
    {
        var cuts = Pal.Clean("G24 DR0 FR5000|G74 LP60 BP16 ZA-6 V2 QM3 DT10|G79 Z0").Cuts().ToList();
        var returns = cuts.Where(move => move.Feed == 5000).Select(move => move.Center.X).Order().ToList();
        Assert.That(returns.Zip(returns.Skip(1), (a, b) => b - a), Is.All.LessThan(1.7));
        Assert.That(returns[^1] - returns[0], Is.EqualTo(44).Within(1.1));
    }

    [TestCase("O2 AE3", 3)]
    [TestCase("O3 AE8", 8)]
    public void No_way_down_is_steeper_than_asked(string words, double degrees)
    {
        // From Z-1 to Z-3 the tool comes down to the second level through what the first has cleared.
        var descents = Pal.Clean($"G72 LP50 BP30 ZA-6 D3 V2 {words}|G79 Z0")
            .Cuts()
            .Where(move => move.To.Z < move.From.Z && move.From.Z <= 0 && (move.From.Z, move.To.Z) != (-1, -3));
        var slopes = descents.Select(move => 180 * double.AsinPi((move.From.Z - move.To.Z) / move.Length));
        Assert.That(slopes.Max(), Is.InRange(degrees / 2, degrees + 1e-6));
    }

    [Test]
    public void Narrow_cuts_speed_up_to_the_limit() =>
        Assert.That(
            Pal.Clean("G24 FM120|G73 R20 ZA-2 V2 DB10 OF1|G79 Z0").Cuts().Select(move => move.Feed).Distinct(),
            Is.EquivalentTo([200, 240])
        );

    [Test]
    public void A_cycle_keeps_its_feed_and_speed_to_itself() =>
        Assert.That(
            Pal.Clean("G81 ZA-2 V2 F50 S500|G79 Z0|G1 X5").Cuts().Select(move => (move.Feed, move.Setup.Spindle.Rpm)),
            Is.EqualTo(new[] { (50.0, 500.0), (200, 1000) })
        );

    [Test]
    public void The_mill_goes_down_where_the_drill_has_been()
    {
        var plunges = Pal.Clean("G34 ZA-6 T2|G35 T1|G38 H1 LP60 BP40 IA7 JA3 RN6|G39 ZA0 V2")
            .Cuts()
            .Where(move => move.To.Z < move.From.Z)
            .ToList();
        Assert.That(
            plunges.Select(move => (move.Setup.Tool, move.To.Z, move.To.In(Plane.XY))),
            Is.EqualTo(new[] { (2, -5.0, plunges[0].To.In(Plane.XY)), (1, -6, plunges[0].To.In(Plane.XY)) })
        );
    }

    [Test]
    public void Rest_roughing_cuts_only_in_the_corners() =>
        Assert.That(
            Pal.Run("G34 ZA-3|G35 T1|G36 T2|G38 H1 LP60 BP40 IA0 JA0|G39 ZA0 V2 O3").Cuts().Select(move => move.To),
            Is.Not.Empty.And.All.Matches<Position>(at => Math.Abs(at.X) > 20 && Math.Abs(at.Y) > 10)
        );

    [Test]
    public void An_undercut_starts_with_the_top_of_the_cutter_on_ZB() =>
        Assert.That(
            Levels(Pal.Clean("G49 G41 ZA-12 ZM0 ZB-4 D3 V2|G0 X0 Y0|G1 X50|G80", "tools.1.width=3")),
            Is.EqualTo([-7, -9.5, -12])
        );

    [Test]
    public void An_argument_is_refused_and_not_trimmed([Values] bool isSpring)
    {
        (string, object) wrong = isSpring ? ("springPasses", 101) : ("stepOver", 1.5);
        var outcome = Pal.Bench()
            .Do(machine =>
            {
                machine.Feed = 300;
                machine.Cycle(
                    "finish-walls",
                    ("relief", Cam.Relief.Pocket(Cam.Shape.Circle(20), 0, -4)),
                    ("diameter", 6),
                    wrong
                );
            });
        Assert.That(outcome.Errors.Single().Code, Is.EqualTo("MIL001"));
    }

    [Test]
    public void A_script_can_call_a_cycle_in_any_dialect() =>
        Assert.That(
            Installed
                .Bench("grbl")
                .Do(machine =>
                {
                    machine.Feed = 300;
                    machine.Cycle(
                        "rough",
                        ("relief", Cam.Relief.Pocket(Cam.Shape.Circle(20), 0, -4)),
                        ("diameter", 6),
                        ("stepDown", 2)
                    );
                }),
            Has.Property("Errors")
                .Empty.And.Matches<Outcome>(outcome => Levels(outcome!) is [-2, -4] && Widest(outcome!, -4) == 7)
        );
}
