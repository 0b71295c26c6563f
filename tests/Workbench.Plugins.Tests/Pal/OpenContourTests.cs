using CsCheck;

namespace Workbench.Plugins.Tests.Pal;

public sealed class OpenContourTests
{
    [Test]
    public void Each_element_keeps_its_line_its_feed_and_its_place_among_other_events() =>
        Assert.That(
            Pal.Clean("G61 AS0 F100 M9|M8|G61 XA10 YA10 AS90 F150")
                .Events.Where(e => e.Line > 1)
                .Select(e => (e.Kind, e.Line, e.Feed, Math.Round(e.To.X, 6))),
            Is.EqualTo(
                new[] { (EventKind.Line, 2, 100.0, 10.0), (EventKind.Output, 3, 0, 10), (EventKind.Line, 4, 150, 10) }
            )
        );

    [Test]
    public void A_lead_waits_for_an_open_element_in_a_subprogram() =>
        Assert.That(
            Pal.Clean("G41 G46 RR4 X0 Y0|G22 L1|G40|M30|L1|G61|G61 XA20 YA-10 AS-90 D10|M17").Ends(),
            Is.EqualTo("X-4 Y9 Z0 | X0 Y5 Z0 | X20 Y5 Z0 | X25 Y0 Z0 | X25 Y-10 Z0")
        );

    [TestCase("G61 AS30|G0 Z5", "PAL030", "1 more value is missing. Add one of XA YA AT D in line 2")]
    [TestCase("G61 AS30", "PAL030", "still open")]
    [TestCase("G61 AS0|G61 XA50 YA0 AS0|M30", "PAL030", "still open")]
    [TestCase("G61 XA10 YA10 AS30", "PAL031", "XA10 YA10 AS30 in line 2")]
    [TestCase("G61 AS0|G62 IA30 JA40 R10", "PAL031", "AS0 in line 2; JA40 R10 in line 3")]
    [TestCase(
        "G61 XA30 D50",
        "PAL032",
        "2 solutions, and nothing says which. Line 2 takes the smaller angle, to (30, 40). Write H1 or H2"
    )]
    public void A_contour_that_is_not_fixed_says_why(string program, string code, string words) =>
        Assert.That(
            Pal.Run(program).Diagnostics,
            Has.One.Items.And.All.Matches<Diagnostic>(found =>
                found!.Code == code && found.Message.Contains(words, StringComparison.Ordinal)
            )
        );

    [Test]
    public void A_line_that_only_touches_a_circle_meets_it_once() =>
        Assert.That(Pal.Clean("G61 AS0|G63 IA30 JA10 XA40 YA10").Moves[0].To.X, Is.EqualTo(30).Within(0.002));

    /// <summary>A belt round random pulleys, of which only the centres and radii are given.</summary>
    [Test]
    public void Tangents_round_known_circles_are_found() =>
        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                var at = default(Point);
                var heading = 0.0;
                var lines = new List<string>();
                var ends = new List<Point>();
                for (var pulleys = random.Next(1, 5); pulleys > 0; pulleys--)
                {
                    var way = 2 * random.Next(2) - 1;
                    var radius = random.Next(3, 30);
                    var sweep = random.Next(20, 170);
                    ends.Add(at += Point.Polar(random.Next(10, 90), heading));
                    var center = at + Point.Polar(radius, heading + 90 * way);
                    ends.Add(at = center + (at - center).Rotated(way * sweep));
                    heading += way * sweep;
                    lines.Add(
                        $"G61 {(lines.Count > 0 ? "AT0" : "")}|G6{(way < 0 ? 2 : 3)} AT0 R{radius} "
                            + $"IA{Numbers.Format(center.X, 6)} "
                            + $"JA{Numbers.Format(center.Y, 6)}"
                    );
                }
                ends.Add(at += Point.Polar(25, heading));
                var program =
                    $"{string.Join('|', lines)}|G61 AT0 XA{Numbers.Format(at.X, 6)} YA{Numbers.Format(at.Y, 6)}";
                var outcome = Pal.Run(program);
                Assert.That(outcome.Diagnostics, Is.Empty, program);
                Assert.That(
                    outcome.Moves.Zip(ends, (move, end) => move.To.In(Plane.XY).DistanceTo(end)),
                    Has.Exactly(ends.Count).LessThan(1e-4),
                    program
                );
            },
            5
        );

    /// <summary>Two elements are drawn, and then described by a random choice of just enough of their values.</summary>
    [Test]
    public void Any_sufficient_mix_of_values_gives_a_contour_that_meets_them() =>
        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                double angle = random.Next(10, 80),
                    length = random.Next(10, 60),
                    radius = random.Next(5, 30),
                    sweep = random.Next(30, 150);
                var corner = Point.Polar(length, angle);
                var center = corner + Point.Polar(radius, angle + 90);
                var end = center + (corner - center).Rotated(sweep);
                string Word(string address, double value) => address + Numbers.Format(value, 8);
                string[] line = [Word("AS", angle), Word("D", length), Word("XA", corner.X)],
                    arc = [Word("R", radius), Word("AO", sweep), Word("IA", center.X)];
                var program =
                    $"G61 {line[random.Next(3)]}|G63 AT0 {Word("XA", end.X)} {Word("YA", end.Y)} {arc[random.Next(3)]}";
                var outcome = Pal.Run(program);
                Assert.That(outcome.Errors, Is.Empty, program);
                var first = outcome.Moves[0].To.In(Plane.XY);
                var second = outcome.Moves[1];
                Assert.That(first.Unit.Dot(second.Center - first), Is.Zero.Within(1e-4), program);
                if (outcome.Warnings.Count == 0)
                    Assert.That(first.DistanceTo(corner), Is.LessThan(0.02), program);
            },
            20
        );
}
