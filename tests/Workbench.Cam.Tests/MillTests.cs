using CsCheck;

namespace Workbench.Cam.Tests;

public class MillTests
{
    [Test]
    public void A_pocket_cuts_nothing_outside_and_leaves_nothing_reachable() =>
        Gen.Select(Stock.Shapes, Gen.Int[3, 10], Gen.Bool, Gen.Bool)
            .Check(
                given =>
                {
                    var (shape, tenths, helix, climb) = given;
                    var stock = Stock.After(mill =>
                        (mill with { StepOver = tenths / 10.0, Climb = climb, LeavesRest = true }).Pocket(
                            shape,
                            1,
                            helix ? Entry.Helix : Entry.Ramp,
                            finish: tenths % 2 * 0.3
                        )
                    );
                    Assert.That(
                        stock.Cut.Where(p => !shape.Contains(p) && shape.DistanceTo(p) > 0.003),
                        Is.Empty,
                        "cut outside"
                    );
                    var left = Stock
                        .Samples(shape.Bounds.Min, shape.Bounds.Max, 0)
                        .Where(p => stock[p] > -1 + 1e-6 && shape.Contains(p));
                    Assert.That(
                        left.Where(p =>
                            Pattern
                                .BoltCircle(3.98, 24, 0, p)
                                .Append(p)
                                .Any(c => shape.DistanceTo(c) >= 2 && shape.Contains(c))
                        ),
                        Is.Empty,
                        "left"
                    );
                },
                25
            );

    [Test]
    public void A_profile_keeps_to_its_side_and_reaches_the_wall() =>
        Gen.Select(Stock.Shapes, Gen.Bool, Gen.Bool)
            .Check(
                given =>
                {
                    var (shape, inside, finish) = given;
                    var lead = finish || shape.Offset(inside ? -2 : 2).Contours.Count > 1 ? 0 : 1;
                    var stock = Stock.After(mill =>
                        (mill with { LeavesRest = true }).Profile(
                            shape,
                            inside ? Cut.Inside : Cut.Outside,
                            3,
                            finish: finish ? 0.3 : 0,
                            lead: lead
                        )
                    );
                    Assert.That(
                        stock.Cut.Where(p => shape.Contains(p) != inside && shape.DistanceTo(p) > 0.003),
                        Is.Empty
                    );
                    var beside = shape
                        .Contours.SelectMany(loop => loop.Segments)
                        .Select(s => s.PointAt(0.5) + s.DirectionAt(0.5).Left * (inside ? 2.01 : -2.01));
                    Assert.That(
                        beside
                            .Where(p => shape.DistanceTo(p) > 2.005 && shape.Contains(p) == inside)
                            .Select(p => stock[p]),
                        Is.All.EqualTo(-3).Within(1e-9)
                    );
                },
                30
            );

    [Test]
    public void Tabs_survive_both_passes([Values] bool climb, [Values(0, 2)] double lead)
    {
        var stock = Stock.After(mill =>
            (mill with { Climb = climb }).Profile(
                Shape.Rectangle(50, 30),
                Cut.Outside,
                5,
                new(4, Width: 5, Height: 1.5),
                finish: 0.3,
                lead: lead
            )
        );
        var kerf = Shape.Rectangle(50, 30).Offset(2).Contours[0];
        var heights = Enumerable
            .Range(0, (int)(kerf.Length * 10))
            .Select(i => stock[kerf.Part(0, i / 10.0).End])
            .ToList();
        Assert.That(heights.Distinct(), Is.EquivalentTo([-5, -3.5]));
        Assert.That(heights.Count(z => z > -5) / 10.0, Is.EqualTo(20).Within(1.5));
    }

    [
        TestCase(Cut.Outside, true, -1),
        TestCase(Cut.Outside, false, 1),
        TestCase(Cut.Inside, true, 1),
        TestCase(Cut.Inside, false, -1)
    ]
    public void A_circle_is_cut_in_arcs_the_way_that_was_asked(Cut cut, bool climb, int way)
    {
        var cuts = Stock
            .Moves(mill => (mill with { Climb = climb }).Profile(Shape.Circle(20), cut, 1, entry: Entry.Plunge))
            .Where(m => m.IsCut && m.From.Z == m.To.Z);
        Assert.That(cuts.Select(m => m.Sweep).Sum(), Is.EqualTo(360 * way).Within(1e-6));
        Assert.That(
            cuts.Select(m => m.To.In(Plane.XY).Length),
            Is.All.EqualTo(cut == Cut.Inside ? 8 : 12).Within(1e-5)
        );
    }

    [TestCase(Cut.Left, 1), TestCase(Cut.Right, -1)]
    public void An_open_contour_is_cut_on_its_side(Cut cut, int side)
    {
        var edge = Contour.From(0, 0).LineTo(20, 0).LineTo(30, 10);
        var stock = Stock.After(mill => mill.Profile(edge, cut, 3, finish: 0.2, lead: 2));
        Assert.That((stock[(10, side)], stock[(10, -side)]), Is.EqualTo((-3, 0)));
    }

    private static IEnumerable<Action<Mill>> Misfits() =>
        [
            mill => mill.Pocket(Shape.Circle(3), 1),
            mill => mill.Pocket(Shape.Circle(20) + Shape.Circle(3).At(30, 0), 1),
            mill => mill.Pocket(Shape.Circle(20) - Shape.Circle(4).At(6, 0), 1),
            mill => mill.Profile(Shape.Rectangle(30, 30) - Shape.Circle(3).At(9, 9), Cut.Outside, 1),
            mill => mill.Profile(Shape.Rectangle(30, 30) - Shape.Rectangle(3, 10).At(9, 0), Cut.Outside, 1),
            mill => mill.Profile(Shape.Circle(10) + Shape.Circle(10).At(12, 0), Cut.Outside, 1),
            mill => mill.Slot((0, 0), (9, 0), 1, width: 3),
            mill => mill.Bore((0, 0), 4, 1),
            mill => mill.Thread((0, 0), 5, 1, 5),
        ];

    [Test]
    public void A_tool_that_does_not_fit_is_refused() =>
        Assert.That(Misfits().Select(cut => Stock.Run(cut).Errors.SingleOrDefault()?.Code), Is.All.EqualTo("CAM011"));

    [Test]
    public void An_operation_on_nothing_is_refused()
    {
        Assert.That(Stock.Run(mill => mill.Drill([], 1)).Errors.Single().Code, Is.EqualTo("CAM013"));
        Assert.That(
            Stock.Run(mill => mill.Pocket(Shape.Circle(5) - Shape.Circle(9), 1)).Errors.Single().Code,
            Is.EqualTo("CAM013")
        );
    }

    [Test]
    public void No_operation_is_compensated_twice()
    {
        Action<Mill>[] cuts =
        [
            mill => mill.Profile(Shape.Circle(20), Cut.Outside, 1),
            mill => new Lathe(mill.Machine) { Bar = 20 }.Face(),
        ];
        var outcomes = cuts.Select(cut =>
            Stock.Run(mill =>
            {
                mill.Machine.Setup = mill.Machine.Setup with
                {
                    Compensation = new() { Side = Side.Left, Radius = 2 },
                };
                cut(mill);
            })
        );
        Assert.That(outcomes.Select(outcome => outcome.Errors.Single().Code), Is.All.EqualTo("CAM019"));
    }

    [Test]
    public void A_sharp_corner_is_only_a_warning() =>
        Assert.That(
            Stock.Run(mill => mill.Pocket(Shape.Polygon((0, 0), (60, 0), (0, 25)), 1)).Diagnostics.Select(d => d.Code),
            Is.EqualTo(["CAM012"])
        );

    [Test]
    public void Dog_bones_let_the_tool_reach_the_corners()
    {
        var mortise = Shape.Rectangle(20, 10);
        var stock = Stock.After(mill => mill.Pocket(mortise.DogBones(4, Cut.Inside), 1));
        Assert.That(Stock.Samples((0, 0), (20, 10), 0).Select(p => stock[p]), Is.All.EqualTo(-1));
        Assert.That(
            Stock.After(mill =>
                mill.Profile((Shape.Rectangle(40, 30) - mortise.At(10, 0)).DogBones(4), Cut.Outside, 1)
            )[(10.3, 9.7)],
            Is.EqualTo(-1)
        );
    }

    [Test]
    public void A_smaller_tool_takes_only_the_rest()
    {
        var stock = Stock.After(mill => mill.Pocket(Shape.Rectangle(40, 30), 1, after: mill with { Diameter = 12 }), 2);
        Assert.That(
            (stock[(0.8, 0.8)], stock[(39.2, 29.2)], stock[(20, 15)], stock[(20, 1)]),
            Is.EqualTo((-1, -1, 0, 0))
        );
    }

    [Test]
    public void Facing_leaves_nothing([Values(0, 30)] double angle)
    {
        var stock = Stock.After(mill => (mill with { StepOver = 0.9 }).Face(Shape.Rectangle(40, 25), 0.5, angle));
        Assert.That(Stock.Samples((0, 0), (40, 25), 0).Select(p => stock[p]), Is.All.EqualTo(-0.5));
    }

    [Test]
    public void Bores_and_slots_have_their_size([Values(5, 8, 15)] double size)
    {
        foreach (var length in new[] { 0, 10 })
        {
            var stock = Stock.After(
                length == 0 ? mill => mill.Bore((0, 0), size, 2) : mill => mill.Slot((0, 0), (length, 0), 2, size)
            );
            var beyond = Stock
                .Samples((0, 0), (length, 0), size)
                .Select(p => (p, By: new Segment((0, 0), (length, 0)).DistanceTo(p) - size / 2));
            Assert.That(
                beyond.Where(each => Math.Abs(each.By) > 0.005 && stock[each.p] != (each.By < 0 ? -2 : 0)),
                Is.Empty
            );
        }
    }

    [Test]
    public void Pecks_return_to_just_above_the_floor() =>
        Assert.That(
            Stock.Run(mill => mill.Drill((3, 4), 4, peck: 2, dwell: 1)).Path,
            Is.EqualTo([
                "rapid X0 Y0 Z5",
                "rapid X3 Y4 Z5",
                "rapid X3 Y4 Z0.5",
                "line X3 Y4 Z-2 F200",
                "rapid X3 Y4 Z0.5",
                "rapid X3 Y4 Z-1.5",
                "line X3 Y4 Z-4 F200",
                "dwell 1",
                "rapid X3 Y4 Z5",
            ])
        );

    [Test]
    public void A_thread_has_its_hand_pitch_and_diameter(
        [Values(Cut.Inside, Cut.Outside)] Cut cut,
        [Values] bool left,
        [Values] bool climb
    )
    {
        var turns = Stock
            .Moves(mill => (mill with { Climb = climb }).Thread((0, 0), 10, 1.5, 6, cut, left))
            .Where(m => Math.Abs(m.Sweep) == 360)
            .ToList();
        Assert.That(turns.Select(m => (m.To.Z - m.From.Z) * 360 / m.Sweep), Has.Exactly(4).EqualTo(left ? -1.5 : 1.5));
        Assert.That(turns.Select(m => m.To.X), Is.All.EqualTo(cut == Cut.Inside ? 3 : 8.16 / 2 + 2).Within(0.001));
    }

    [Test]
    public void Lettering_is_engraved_on_its_strokes()
    {
        var text = Lettering.Write("Příliš.", 8);
        var stock = Stock.After(mill => mill.Engrave(text, 0.3), 1);
        Assert.That(
            Stock
                .Samples(text.Bounds.Min, text.Bounds.Max, 1)
                .Where(p => Math.Abs(text.DistanceTo(p) - 0.5) > 0.005 && stock[p] < 0 != text.DistanceTo(p) < 0.5),
            Is.Empty
        );
    }

    [Test]
    public void A_surface_is_touched_and_never_gouged() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[0, 2], Gen.Int[3, 15])
            .Check(
                given =>
                {
                    var kind = given.Item1;
                    var corner = given.Item2;
                    var k = given.Item3 / 10.0;
                    double Height(double x, double y) =>
                        kind switch
                        {
                            0 => Math.Sin(k * x) * Math.Cos(y) - 2,
                            1 => k * Math.Abs(x + y / 3 - 4) - 9,
                            _ => x + k * y > 5 ? -1 : -3,
                        };
                    var cuts = Stock
                        .Moves(mill =>
                            mill.Surface(
                                Shape.Rectangle(8, 3),
                                Height,
                                step: 1.5,
                                cornerRadius: corner,
                                rough: kind == 2
                            )
                        )
                        .Where(m => m.To.Z < 0)
                        .ToList();
                    var under = Enumerable
                        .Range(1, 16)
                        .SelectMany(ring => Pattern.BoltCircle(ring / 4.0 - 0.02, 40, ring))
                        .ToList();
                    var clearances = cuts.Where((_, i) => i % (1 + cuts.Count / 300) == 0)
                        .Select(m => m.PointAt(0.3))
                        .Select(tip =>
                            under.Min(p =>
                                tip.Z
                                + corner
                                - Math.Sqrt(corner * corner - Math.Pow(Math.Max(0, p.Length - 2 + corner), 2))
                                - Height(tip.X + p.X, tip.Y + p.Y)
                            )
                        )
                        .Order()
                        .ToList();
                    Assert.That(clearances[0], Is.InRange(0, 0.03));
                },
                30
            );
}
