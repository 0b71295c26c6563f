using Workbench.Stock;
using static Workbench.Plugins.Tests.ManualGuide.Shop;

namespace Workbench.Plugins.Tests.ManualGuide;

public sealed class MilledShapeTests
{
    private const string Wall = " F200 V100 E50 W2 C1 P1 R1 Q1 X1|",
        Bevel = " S1.5 H0.5 F200 E50 W1 C1 P1 R0 Q1 X0|",
        Pocket = " F200 V100 E50 W2 B1 C1 ";
    private const string Hexagon = "G1525 B0 L-3 H0 V0 E6 U3 W24",
        Round = "G1521 B-3 L3 H3 V4 R8",
        Flat = "G1500 H9 V-16 B0 L-3 P1|G1501 H9 V16|G1506";

    private static Simulation Mill(string program, int tool = 8, params string[] settings) =>
        Cut($"G1900 D30 L{(tool == 9 ? 20 : 5)}|T{tool:00}{tool:00}|{Driven}{program}", 0.1, settings);

    /// <summary>How far a point lies on the tool's side of each wall's figure.</summary>
    private static double Beside(int wall, Point at) =>
        wall switch
        {
            1060 => Enumerable.Range(0, 6).Max(i => at.Dot(Point.Polar(1, 30 + 60 * i))) - 12,
            1064 => 8 - at.DistanceTo(new(3, 4)),
            _ => at.X - 9,
        };

    private static double OutsideBox(Point at, double halfWidth, double halfHeight) =>
        double.Hypot(Math.Max(0, Math.Abs(at.X) - halfWidth), Math.Max(0, Math.Abs(at.Y) - halfHeight));

    [Test]
    public void A_wall_cycle_leaves_its_figure([Values(1060, 1064, 1068)] int wall, [Values(0, 1, 2, 3)] int pass)
    {
        var words = pass switch
        {
            0 => " T3 S7 L3 J2 K0.6 H0.8" + Wall,
            1 => " T0.5 S7 L3 K0.6" + Wall,
            2 => " S1 B2 F200 V100 E50 W1 C1 P1 R0 Q1 X0|",
            _ => Bevel,
        };
        var figure = wall switch
        {
            1060 => Hexagon,
            1064 => Round,
            _ => Flat,
        };
        Mill($"G{wall + pass}{words}{figure}", tool: pass == 3 ? 10 : 8)
            .Lacks(
                (at, z) =>
                    (pass, Beside(wall, at)) switch
                    {
                        (0, var gap) => z > -2.2 && gap > 0.6,
                        (1, var gap) => z > -3 && gap > 0.6,
                        (2, var gap) => z > -3 && gap is > 0 and < 6.5,
                        (_, var gap) => z > -2 + Math.Abs(gap - 0.5),
                    }
            );
    }

    [TestCase("G1040 L4 J2 K0.6 H0.8" + Pocket + "X1", 0.6, -2.2)]
    [TestCase("G1040 L2" + Pocket + "X2 A10 R1 M80", 0, -3)]
    [TestCase("G1040 L5.5 J2" + Pocket + "X1 A8", 0, -3)]
    [TestCase("G1041 T0.5 L3 K0.6" + Pocket + "X2", 0.6, -3)]
    public void A_pocket_is_cleared(string cycle, double wall, double floor) =>
        Mill($"{cycle}|G1520 B0 L-3 H1 V0 U20 W16 R4 A30")
            .Lacks((at, z) => z > floor && OutsideBox((at - new Point(1, 0)).Rotated(-30), 6, 4) < 4 - wall);

    [TestCase("G1040 L3 J1.2" + Pocket + "X1", 0, 0, 0)]
    [TestCase("G1040 L5 J2 K0.6 H0.5" + Pocket + "X1 A10", 0, 0.6, 0.5)]
    [TestCase("G1040 L3 J2 H0.5" + Pocket + "X1", -1.2, 0, 0.5)]
    [TestCase("G1041 T3 L3" + Pocket + "X1", 0, 0, 0)]
    public void An_island_stays_up_to_its_top(string cycle, double top, double wall, double floor) =>
        Mill($"{cycle}|G1521 T3 B0 L-3 H0 V0 R14|(ISLAND)|N9 G1520 T2 B-3 L{Numbers.Format(3 + top)} H1 V0 U6 W4|M5")
            .Lacks(
                (at, z) =>
                    at.Length < 14 - wall && z > (OutsideBox(at - new Point(1, 0), 3, 2) > wall ? -3 : top) + floor
            );

    [Test]
    public void An_island_s_wall_is_finished_with_the_pocket_s() =>
        Mill("G1042 F200 V100 E50 W2 C1 R0 X0|G1521 T3 B0 L-3 H0 V0 R14|G1521 T2 B0 L-3 H0 V0 R4", 11)
            .Lacks((at, z) => z > -3 && at.Length is (> 13 and < 14) or (> 4 and < 5));

    [Test]
    public void Finishing_the_floor_leaves_an_island_s_top_alone() =>
        Assert.That(
            Run($"T0808|{Driven}G1041 T0.5 L3{Pocket}X1|G1521 T3 B0 L-3 H0 V0 R14|G1521 T2 B-3 L1 H0 V0 R4")
                .Moves.Where(move => move is { IsCut: true, To.Z: < 0 })
                .Select(move => move.To.Z)
                .Distinct(),
            Is.EqualTo([-3])
        );

    [TestCase("G1521 T2 B0 L-3 H0 V0 R7.9", false)]
    [TestCase("G1521 T2 B0 L-3 H4 V0 R4.1", true)]
    [TestCase("G1520 T2 B0 L-3 H0 V0 U20 W2", true)]
    public void A_pocket_s_wall_is_refused_where_the_control_would_cut_through(string island, bool refused)
    {
        var run = Run(
            $"T0808|{Driven}G1042 F200 V100 E50 W2 C1 R0 X0|G1521 T3 B0 L-3 H0 V0 R14|{island}",
            "tools.8.diameter=6"
        );
        Assert.That(
            run.Errors.Select(error => error.Message),
            refused ? Has.One.Contains("does not fit through") : Is.Empty
        );
    }

    [TestCase("M98 P1|M98 P2|M30|O1|<pocket>|M99|O2|<island>|M99", 5)]
    [TestCase("<pocket>|M98 P2|G0 Z9|M30|O2|<island>|M99", 5)]
    [TestCase("<pocket>|<island>", 5)]
    public void An_island_may_come_from_a_subprogram(string figures, double least)
    {
        var run = Run(
            $"T0808|{Driven}G1040 L3{Pocket}X1|"
                + figures
                    .Replace("<pocket>", "G1521 T3 B0 L-3 H0 V0 R14")
                    .Replace("<island>", "G1521 T2 B0 L-3 H0 V0 R2")
        );
        Assert.That(run.Errors, Is.Empty);
        Assert.That(run.Moves.Where(move => move.To.Z < 0).Min(move => move.To.X), Is.EqualTo(least).Within(0.01));
    }

    [TestCase("<pocket>|G0 Z9", 5)]
    [TestCase("M98 P1|G0 Z9|M30|O1|<pocket>|M99", 5)]
    [TestCase("<pocket>|M98 P1|M30|O1|G0 Z9|M99", 6)]
    public void A_pocket_with_no_island_is_cut_before_the_next_move(string figures, int line)
    {
        var run = Run($"T0808|{Driven}G1040 L3{Pocket}X1|" + figures.Replace("<pocket>", "G1521 B0 L-3 H0 V0 R9"));
        Assert.That(run.Moves.Where(move => move.IsCut).Select(move => move.Line).Distinct(), Is.EqualTo([line]));
        Assert.That(run.Moves[^1].To.Z, Is.EqualTo(9));
    }

    [TestCase("P1 H5 V2 B-1", Plane.XY, -1.2)]
    [TestCase("P2 H5 V2 B30", Plane.YZ, 14.8)]
    public void Text_is_engraved_with_the_Y_axis(string place, Plane plane, double floor)
    {
        var program = $"T1111|{Driven}G1025 C1 F200 E50 {place} L-0.2 U4 (L)";
        var run = Run(program, "axes.y.min=-40");
        var stroke = run.Moves.Where(move => move.IsCut).Select(move => move.To).ToList();
        Assert.That(stroke.Select(at => at[plane.Normal()]), Is.All.EqualTo(floor).Within(1e-9));
        Assert.That(stroke.Select(at => at.In(plane).Y), Is.EqualTo([6, 2, 2]).Within(1e-9));
        Assert.That(stroke[2].In(plane).X, Is.GreaterThan(stroke[1].In(plane).X).And.InRange(5, 10));
        Assert.That(Run(program).Errors.Single().Message, Does.Contain("no Y axis"));
        Assert.That(
            Run($"{program}|G1100 C1 F0.1 B0 L-2", "axes.y.min=-40").Errors.Single().Code,
            Is.EqualTo("MGI014")
        );
    }

    [Test]
    public void A_cast_pocket_loses_only_its_stock() =>
        Assert.That(
            Run($"T0808|{Driven}G1040 T1 S2 L1 J1{Pocket}X1|G1521 B0 L-3 H0 V0 R12")
                .Moves.Where(move => move is { IsCut: true, To.Z: < 0 })
                .GroupBy(move => move.To.Z)
                .Select(level => (level.Key, Math.Round(level.Min(move => move.To.X)))),
            Is.EqualTo([(-1.0, 8.0), (-2.0, 8.0), (-3.0, 1.0)])
        );

    [TestCase(6, 0.0)]
    [TestCase(10, 2.0)]
    public void A_slot_s_wall_is_finished(double width, double lead) =>
        Mill($"G1042 H0.5 F200 V100 E50 W2 C1 R{lead} X{lead}|G1522 B0 L-3 H0 V6 U10 R{width / 2}")
            .Lacks((at, z) => z > -2.5 && OutsideBox(at - new Point(0, 6), 5, 0) < width / 2);

    [Test]
    public void A_pocket_s_edge_is_chamfered() =>
        Mill($"G1043 S1.5 H0.5 F200 E50 W1 C1 R0 X0|{Round}", 10)
            .Lacks((at, z) => z > -2 + Math.Abs(Beside(1064, at) - 0.5));

    [TestCase("G1020 T2 H0.5 J1 W1 A3 B2", -1.5)]
    [TestCase("G1021 W2 P2 V0 A1 B4", -2)]
    public void A_face_is_flat(string cycle, double level) =>
        Mill($"{cycle} L5 F200 E50 C3 M1|G1520 B-2 H0 V0 U30 W30 A20").Lacks((_, z) => z > level);

    [Test]
    public void A_free_contour_on_the_face_has_arcs_and_corners() =>
        Mill(
                $"G1040 L3{Pocket}X1|G1500 X20 C0 Z0 D-3|G1502 H-10 V0 R10 I0 J0|G1501 H-10 V8|G1505 H-10 V8 R3|G1451 "
                    + "H10 V8 T1|G1505 H10 V8 R3"
                    + "|G1501 H10 V0|G1506"
            )
            .Lacks((at, z) => z > -3 && (at.Y < 0 ? at.Length < 10 : OutsideBox(at, 7, 5) < 3));

    [Test]
    public void A_contour_on_the_cylinder_keeps_its_side([Values] bool mirrored) =>
        Mill(
                "G1070 S0.5 F200 V100 E50 W2 C1 P1 R0 Q1 X0|G1600 H-8 V0 B30 L-2 P2|G1601 H-8 V360|G1606",
                9,
                $"options.cylinderMirrored={mirrored}"
            )
            .Lacks((at, z) => at.Length > 13 && z is < -8 and > -14);

    [Test]
    public void An_arc_on_the_cylinder_bulges_the_drawn_way([Values] bool mirrored)
    {
        var cuts = Run(
            $"T0909|{Driven}G1070 S0 F200 V100 E50 W2 C1 P1 R0 Q1 X0|G1600 H-30 V0 B114.5916 L-2 P2|G1602 H-10 "
                + "V0 R10 I-20 J0|G1606",
            $"options.cylinderMirrored={mirrored}"
        )
            .Moves.Where(move => move.IsCut)
            .ToList();
        Assert.That((cuts.Min(move => move.To.C), cuts.Max(move => move.To.C)), Is.EqualTo((0.0, 13.0)).Within(0.01));
    }

    [TestCase(1060, 2, -1)]
    [TestCase(1060, 1, 1)]
    [TestCase(1064, 2, 1)]
    public void A_clockwise_tool_climbs_with_the_wall_on_its_right(int wall, int way, int turn) =>
        Assert.That(
            Run($"T0808|{Driven}G{wall + 2} S1 F200 V100 E50 W{way} C1 P1 R0 Q1 X0|G1521 B0 L-1 H0 V0 R10")
                .Moves.Where(move => move.IsCut)
                .Sum(move => move.To.C - move.From.C),
            Is.EqualTo(360 * turn).Within(1e-6)
        );

    [Test]
    public void A_letter_is_engraved_where_it_starts()
    {
        var part = Mill("G1025 C1 F100 E50 P3 H2 V3 B0 L1 U8 A0 (L)", 11);
        Assert.That(
            (
                part.Has(2, 7, -0.8),
                part.Has(4, 3, -0.8),
                part.Has(2, 7, -1.2),
                part.Has(4, 7, -0.5),
                part.Has(2, 12, -0.5)
            ),
            Is.EqualTo((false, false, true, true, true))
        );
    }

    [TestCase("G1110 F100", "G1572 B0 X10 A90 C180 M2")]
    [TestCase("G1111 F100 H1 Q1 I2", "G1573 B0 H10 V90 S10 T-90")]
    [TestCase("G1112 W1 R2 D1 I3", "G1574 B0 H0 V10 A0 C-10")]
    [TestCase("G1113 F100", "G1573 B0 H10 V90|G1573 B0 H10 V270")]
    [TestCase("G1114 F100", "G1572 B0 X10 A-90 C-180 M2")]
    public void Holes_lie_in_the_face(string cycle, string figure) =>
        Mill($"{cycle} C1 J5 L-3|{figure}").Lacks((at, z) => z > -3 && double.Hypot(at.X, Math.Abs(at.Y) - 10) < 3);

    [TestCase("G1672 B30 X-10 A90 C180 M2")]
    [TestCase("G1673 B30 H-10 V90 A-10 C270")]
    public void Holes_lie_in_the_side(string figure) =>
        Mill($"G1111 F100 H1 C1 J40 L-5|{figure}", 9)
            .Lacks((at, z) => Math.Abs(at.Y) > 10 && double.Hypot(at.X, z + 10) < 3);
}
