using static Workbench.Plugins.Tests.ManualGuide.Shop;

namespace Workbench.Plugins.Tests.ManualGuide;

public sealed class TurnedShapeTests
{
    private const string Bar = "G1900 D40 L30 K0|",
        Tube = "G1901 D40 E16 L30 K0|";

    private static readonly string[] Figures =
    [
        "G1450 H0 V10|G1451 H-8 V10 T1|G1451 H-14 V16 T1|G1451 H-20 V16 T1|G1451 H-20 V20 T1|G1451 H0 V20 "
            + "T2|G1451 H0 V10 T2|G1456",
        "G1450 H0 V8|G1451 H0 V16 T2|G1451 H-8 V16 T1|G1451 H-12 V12 T1|G1451 H-20 V12 T1|G1451 H-20 V8 "
            + "T1|G1451 H0 V8 T2|G1456",
        "G1450 H0 V8|G1451 H-3 V8 T1|G1451 H-7 V12 T1|G1451 H-7 V20 T1|G1451 H0 V20 T2|G1451 H0 V8 T2|G1456",
    ];

    [Test]
    public void A_contour_cycle_leaves_the_part_and_its_allowance(
        [Values(1120, 1123, 1126, 1150)] int cycle,
        [Values(0, 1, 2)] int zone
    )
    {
        var words = cycle switch
        {
            1120 => "Q1.5 E0.1 U0.5 C0.8 D0.5",
            1123 => "C0.8 D0.5",
            1126 => "",
            _ => "Q1.5 E0.1 U0.5 C0.8 D0.5 T0.1",
        };
        var (c, d) = cycle < 1126 ? (0.8, 0.5) : (0, 0);
        Cut(
                $"{(zone == 1 ? Tube + "T0202" : Bar + "T0101")}|{Turning}G{cycle + zone} P1 F0.2 L2 M2 {words} "
                    + $"{(zone < 2 ? "S1" : "")}|{Figures[zone]}",
                0.05
            )
            .LacksTurned(
                (z, r) =>
                    zone switch
                    {
                        0 => z - d > -20 && r - c > Math.Clamp(2 - (z - d), 10, 16),
                        1 => z - d > -20 && r + c < Math.Clamp(24 + z - d, 12, 16),
                        _ => r - c > 8 && z - d > Math.Clamp(5 - (r - c), -7, -3),
                    }
            );
    }

    [Test]
    public void A_recess_is_cut_or_left([Values(1126, 1150)] int cycle, [Values(1, 2)] int recess) =>
        Cut(
                $"{Bar}T0101|{Turning}G{cycle} P1 F0.2 L2 M2 S1 X{recess} "
                    + $"{(cycle == 1150 ? "Q1 E0.1 U0.5 C0.3 D0.5 T0.1" : "")}|G1450 H0 V17|G1451 H-4 V17 T1"
                    + "|G1451 H-10 V14 T1|G1451 H-16 V14 T1|G1451 H-19 V17 T1|G1451 H-24 V17 T1|G1451 H-24 V20 "
                    + "T1|G1451 H0 V20 T2|G1451 H0 V17 T2|G1456",
                0.05
            )
            .LacksTurned(
                (z, r) => z > -24 && r > (recess == 2 ? 17 : Math.Clamp(Math.Max(19 + z / 2, -2 - z), 14, 17))
            );

    [Test]
    public void A_radius_is_put_between_an_arc_and_a_line()
    {
        var arcs = Run(
            $"T0606|{Turning}G1126 P1 F0.1 L2 M2 S1|G1450 H0 V0|G1453 H-18 V6 R10 I-10 J0 T1|G1455 H-18 V6 "
                + "R3 T1|G1451 H-30 V6 T1"
                + "|G1451 H-30 V12 T1|G1451 H0 V12 T2|G1451 H0 V0 T2|G1456"
        )
            .Moves.Where(move => move.Kind == EventKind.Arc)
            .ToList();
        Assert.That(arcs, Has.Count.EqualTo(2));
        Assert.That(
            (arcs[1].Center.X, arcs[1].Center.Y, arcs[1].To.X),
            Is.EqualTo((-10 - Math.Sqrt(13 * 13 - 9 * 9), 9.0, 6.0)).Within(1e-6)
        );
    }

    [Test]
    public void Roughing_climbs_the_contour_after_each_pass_and_feeds_in_at_its_own_feed() =>
        Assert.That(
            Run(
                $"T0606|{Turning}G1120 P1 Q3 F0.3 E0.1 U0.5 L2 M2 S1|G1450 H0 V14|G1451 H-12 V20 T1|G1451 H0 V20 "
                    + "T2|G1451 H0 V14 T2|G1456"
            )
                .Moves.Where(move => move.IsCut)
                .Take(3)
                .Select(move => (move.To.Z, move.To.X, move.Feed)),
            Is.EqualTo([(2.0, 17.0, 0.1), (-6.0, 17.0, 0.3), (-12.0, 20.0, 0.3)])
        );

    [Test]
    public void Both_walls_of_a_recess_keep_the_allowance([Values(1, 2)] int direction)
    {
        var floor = Run(
            $"T0606|{Turning}G1120 P{direction} Q1 C0.2 D0.5 F0.2 E0.1 U0.5 L2 M2 S1|G1450 H-5 V20|G1451 H-5 V15 "
                + "T1|G1451 H-15 V15 T1"
                + "|G1451 H-15 V20 T1|G1451 H-5 V20 T2|G1456"
        )
            .Moves.Where(move => move.To.X < 19.5)
            .Select(move => move.To)
            .ToList();
        Assert.That(
            (floor.Min(at => at.Z), floor.Max(at => at.Z), floor.Min(at => at.X)),
            Is.EqualTo((-14.5, -5.5, 15.2)).Within(1e-6)
        );
    }

    [Test]
    public void A_groove_cycle_leaves_the_groove_less_its_allowance(
        [Values(1130, 1133, 1136)] int cycle,
        [Values(0, 1, 2)] int zone,
        [Values] bool sloped
    )
    {
        var words = cycle switch
        {
            1130 => "X1 C0.5 D0.7 V0.3",
            1133 => "X2 C0.5 D0.7 E0.05 W2 Q1.5 U0.3 K2",
            _ => "K1",
        };
        var (c, d) = cycle == 1130 ? (0.5, 0.7) : (0, 0);
        var place = zone switch
        {
            0 => "X40 Z-5 P1",
            1 => "X16 Z-5 P2",
            _ => "X34 Z0",
        };
        Cut(
                $"{(zone == 1 ? Tube : Bar)}T0{3 + zone}0{3 + zone}|{Turning}{(zone == 1 ? "G0 X10|Z-5|" : "")}"
                    + $"G{cycle + zone} F0.1 L1 P0 {words} {(zone < 2 ? "A1" : "")}"
                    + $"|G{1470 + 2 * zone + (sloped ? 1 : 0)} {place} L4 D12 {(sloped ? "K1 V2" : "")}",
                0.05
            )
            .LacksTurned(
                (z, r) =>
                {
                    var (across, depth) = zone switch
                    {
                        0 => (-5 - z, 20 - r),
                        1 => (-5 - z, r - 8),
                        _ => (17 - r, -z),
                    };
                    var share = sloped ? (depth + d) / 4 : 0;
                    return depth < 4 - d && across > c + share && across < 12 - c - 2 * share;
                }
            );
    }

    [Test]
    public void Grooves_have_their_corners_and_repeat() =>
        Cut(
                $"{Bar}T0303|{Turning}G1133 X1 C0.2 D0.2 F0.1 E0.05 L1 P0 K1 A1|G1470 U2 X40 Z-26 P1 L5 D7 A2 "
                    + "B1.5 I3 J2 M2 S12 W2",
                0.05
            )
            .LacksTurned(
                (z, r) =>
                    (z < -16.5 ? z + 26 : z + 14) is var at
                    && r > 15
                    && at < 7
                    && at > Math.Min(0, 18.5 - r)
                    && !(at > 5 && r < 17 && double.Hypot(at - 5, r - 17) > 2)
            );

    [Test]
    public void A_free_groove_may_have_a_step() =>
        Cut(
                $"{Bar}T0303|{Turning}G1133 X1 C0.2 D0.2 F0.1 E0.05 L1 P0 K1 A1|G1450 H-5 V20|G1451 H-5 V17 T1|G1451 "
                    + "H-10 V17 T1|G1451 H-10 V14 T1"
                    + "|G1451 H-16 V14 T1|G1451 H-16 V20 T1|G1451 H-5 V20 T2|G1456",
                0.05
            )
            .LacksTurned((z, r) => z is < -5 and > -16 && r > (z > -10 ? 17 : 14));

    [Test]
    public void A_free_groove_may_have_ridges([Values(17, 20)] int first, [Values(16, 18)] int second) =>
        Cut(
                $"{Bar}T0303|{Turning}G1133 X1 C0.2 D0.2 F0.1 E0.05 L1 P0 K1 A1|G1450 H-3 V20|G1451 H-3 V14 T1"
                    + $"|G1451 H-8 V14 T1|G1451 H-8 V{first} T1|G1451 H-12 V{first} T1"
                    + "|G1451 H-12 V15 T1|G1451 H-17 V15 T1"
                    + $"|G1451 H-17 V{second} T1|G1451 H-19 V{second} T1|G1451 H-19 V13 T1|G1451 H-24 V13 T1"
                    + "|G1451 H-24 V20 T1|G1451 H-3 V20 T2|G1456",
                0.05
            )
            .LacksTurned(
                (z, r) =>
                    z is < -3 and > -24
                    && r
                        > z switch
                        {
                            > -8 => 14,
                            > -12 => first,
                            > -17 => 15,
                            > -19 => second,
                            _ => 13,
                        }
            );

    [Test]
    public void A_ridge_may_be_round() =>
        Cut(
                $"{Bar}T0303|{Turning}G1133 X1 C0.2 D0.2 F0.1 E0.05 L1 P0 K1 A1|G1450 H-3 V20|G1451 H-3 V14 T1"
                    + "|G1451 H-9 V14 T1|G1453 H-15 V14 R3 I-12 J14 T1|G1451 H-21 V14 T1|G1451 H-21 V20 T1"
                    + "|G1451 H-3 V20 T2|G1456",
                0.05
            )
            .LacksTurned((z, r) => z is < -3 and > -21 && r > 14 && double.Hypot(z + 12, r - 14) > 3);

    [Test]
    public void A_groove_may_be_as_wide_as_its_blade([Values(0.2, 1.5)] double nose) =>
        Cut(
                $"{Bar}T0303|{Turning}G1133 X1 F0.1 E0.05 L1 P0 K1 A1|G1470 X40 Z-5 P1 L4 D3 E3 F{nose} I3 J{nose}",
                0.05,
                $"tools.3.noseRadius={nose}"
            )
            .LacksTurned(
                (z, r) => double.Hypot(Math.Max(0, Math.Abs(z + 6.5) - 1.5 + nose), Math.Max(0, 16 + nose - r)) < nose
            );

    [TestCase(1, "G1461 W1 D16 Z0 L2 M12 H1.2", 2, 8, 0)]
    [TestCase(2, "G1462 W1 D16 Z0 L10 M12 H1.2", 2.54, 8, 0)]
    [TestCase(3, "G1464 W1 D16 Z0 L11 M12 H1.2", 25.4 / 11, 8, 0)]
    [TestCase(4, "G1461 W1 D16 Z0 L4 M12 H1.2 C2 P2", 2, 8, 0)]
    [TestCase(5, "G1463 W1 D15 Z0 L11 M12 H1.2", 25.4 / 11, 7.5, 1 / 32.0)]
    [TestCase(6, "G1460 W1 X14 Z0 A16 B-12 L2 H1.2", 2, 7, 1 / 12.0)]
    [TestCase(1, "G1461 W2 D18.4 Z0 L2 M12 H1.2", 2, 8, 0)]
    public void A_thread_has_its_pitch_and_its_root(int method, string figure, double pitch, double crest, double taper)
    {
        var inside = figure.Contains("W2", StringComparison.Ordinal);
        var part = Cut(
            $"{(inside ? "G1901 D22 E16 L15|T0707" : "G1900 D16 L15|T0606")}|{Turning}"
                + $"G114{(inside ? 1 : 0)} W{method} B1 C0.1 S1 P5 D1 L4 M1 Y1|{figure}",
            0.05
        );
        List<double> Gaps(double depth) =>
            [
                .. Enumerable
                    .Range(0, 1000)
                    .Select(i => -1 - i / 100.0)
                    .Where(z => !part.Has(crest - z * taper + (inside ? depth : -depth), 0, z)),
            ];
        var gaps = Gaps(1);
        var starts = gaps.Where((z, i) => i > 0 && gaps[i - 1] - z > 0.1).ToList();
        Assert.That(Gaps(1.25), Is.Empty);
        Assert.That(
            starts.Zip(starts.Skip(1), (a, b) => a - b).ToList(),
            Has.Count.AtLeast(2).And.All.EqualTo(pitch).Within(0.06)
        );
    }

    [TestCase("X18.", 0)]
    [TestCase("X12.", 1)]
    public void Only_the_way_out_of_a_thread_is_no_crash(string way, int crashes) =>
        Assert.That(
            Simulate(Bench(), Run($"G1900 D16 L15|T0606|{Turning}G0 X18. Z4.|X15.|G33 Z-9. F2.|G0 {way}"), 0.1).Crashes,
            Has.Count.EqualTo(crashes)
        );

    [TestCase("G1100 F0.1", 10)]
    [TestCase("G1101 F0.1 H1 Q3", 10)]
    [TestCase("G1101 F0.1 H2 U6 V90 Q3 A2 S0.05 D2 E0.02", 13)]
    [TestCase("G1102 W1 R1 D1", 10)]
    [TestCase("G1102 W2 R2 D1", 10)]
    [TestCase("G1103 F0.1 A2 S0.05 D2 E0.02", 10)]
    [TestCase("G1104 F0.1 D2 E0.02", 10)]
    public void A_hole_on_the_axis_has_its_depth(string cycle, double depth) =>
        Cut($"{Bar}T0808|{Turning}{cycle} C2 B0 L-10", 0.05).LacksTurned((z, r) => r < 3 && z > -depth);
}
