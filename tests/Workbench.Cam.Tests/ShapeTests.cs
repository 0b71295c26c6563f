using CsCheck;

namespace Workbench.Cam.Tests;

public class ShapeTests
{
    [Test]
    public void Booleans_and_offsets_keep_the_exact_circles()
    {
        var plate = (
            Shape.Rectangle(80, 50).Fillet(5) - Shape.Circle(20).At(40, 25) - Shape.Circle(12).At(80, 22)
        ).Offset(3);
        var arcs = plate
            .Contours.SelectMany(loop => loop.Segments)
            .Where(s => s.IsArc)
            .Select(s => $"{s.Center} {Numbers.Format(s.Radius, 5)}");
        Assert.That(
            arcs,
            Is.EquivalentTo([
                "(5, 5) 8",
                "(75, 5) 8",
                "(75, 45) 8",
                "(5, 45) 8",
                "(40, 25) 7",
                "(80, 22) 3",
                "(80, 16) 3",
                "(80, 28) 3",
            ])
        );
        Assert.That(plate.Contours.Sum(loop => loop.Segments.Count), Is.EqualTo(13));
    }

    [Test]
    public void An_offset_holds_the_points_within_its_distance() =>
        Gen.Select(Stock.Shapes, Gen.Int[-60, 60])
            .Check(given =>
            {
                var shape = given.Item1;
                var distance = given.Item2 / 10.0;
                var offset = shape.Offset(distance);
                var wrong = Pattern
                    .Grid(20, 16, 2.71, 2.93, (-12.1, -12.2))
                    .Where(p =>
                        shape.DistanceTo(p) * (shape.Contains(p) ? -1 : 1) - distance is var beyond
                        && Math.Abs(beyond) > 0.002
                        && offset.Contains(p) != beyond < 0
                    );
                Assert.That(wrong, Is.Empty);
                Assert.That(
                    offset.Contours.SelectMany(loop => loop.Segments).Select(s => shape.DistanceTo(s.PointAt(0.5))),
                    Is.All.EqualTo(Math.Abs(distance)).Within(0.001)
                );
                Assert.That(
                    offset.Contours.Sum(loop => loop.Segments.Count),
                    Is.LessThanOrEqualTo(3 * shape.Contours.Sum(loop => loop.Segments.Count))
                );
            });

    [Test]
    public void Areas_of_booleans_add_up() =>
        Gen.Select(Stock.Shapes, Stock.Shapes)
            .Check(
                pair =>
                    Assert.That(
                        (pair.Item1 + pair.Item2).Area + (pair.Item1 & pair.Item2).Area,
                        Is.EqualTo(pair.Item1.Area + pair.Item2.Area).Within(0.02)
                    ),
                60
            );

    [Test]
    public void Builders_give_the_textbook_areas()
    {
        Assert.That(
            Contour.From(0, 0).LineTo(40, 0).ArcTo(0, 0, 20).Close().Area,
            Is.EqualTo(200 * Math.PI).Within(1e-3)
        );
        Assert.That(Shape.Rectangle(20, 10).Fillet(5).MirrorX().Area, Is.EqualTo(100 + 25 * Math.PI).Within(1e-3));
        Assert.That(Shape.Slot((0, 0), (10, 0), 4).Area, Is.EqualTo(40 + 4 * Math.PI).Within(1e-3));
        Assert.That(Shape.Ellipse(40, 20).Area, Is.EqualTo(200 * Math.PI).Within(0.1));
        Assert.That(
            Shape.Circle(10).At(3, 4).Rotate(90).Bounds.ToString(),
            Is.EqualTo(new Bounds((-9, -2), (1, 8)).ToString())
        );
        Assert.That((Shape.Circle(10) + Shape.Circle(10).Rotate(17)).Contours.Single().Segments, Has.Count.EqualTo(1));
    }

    [Test]
    public void An_offset_of_a_curve_keeps_its_distance([Values(-7, -3, 3)] double distance)
    {
        var ellipse = Shape.Ellipse(60, 20);
        Assert.That(
            ellipse.Offset(distance).Contours.Single().Segments.Select(s => ellipse.DistanceTo(s.PointAt(0.5))),
            Is.All.EqualTo(Math.Abs(distance)).Within(0.002)
        );
    }

    [Test]
    public void A_fillet_that_is_too_large_is_refused() =>
        Assert.That(
            Assert.Throws<RefusalException>(() => Shape.Rectangle(20, 10).Fillet(6))!.Code,
            Is.EqualTo("CAM005")
        );

    [Test]
    public void A_part_of_a_loop_has_an_end() =>
        Assert.That(
            () => Shape.Circle(1).Contours[0].Part(0, 1e300),
            Throws.TypeOf<RefusalException>().With.Message.Contains("laps")
        );

    [Test]
    public void Holes_are_ordered_shortly()
    {
        var grid = Pattern.Grid(8, 8, 10, 10).ToArray();
        new Random(1).Shuffle(grid);
        var tour = Pattern.ShortOrder(grid);
        Assert.That(tour, Is.EquivalentTo(grid));
        Assert.That(Contour.Through(tour).Length, Is.LessThan(630 * 1.1));
    }

    [Test]
    public void The_font_covers_ASCII_and_the_European_alphabets()
    {
        const string Accented = "áčďéěíňóřšťúůýžäöüąćęłńśźżàâæçèêëîïôœùûÿåøðþñőűğşľĺŕășțđ";
        var letters = Enumerable
            .Range(33, 94)
            .Select(code => (char)code)
            .Concat(Accented + Accented.ToUpperInvariant() + "ßıİ¿¡")
            .Except("Ð");
        var drawn = letters
            .Select(letter =>
                string.Concat(
                    Lettering.Write($"{letter}", 12).Contours.SelectMany(c => c.Segments).Select(s => $"{s.From}{s.To}")
                )
            )
            .ToList();
        Assert.That(drawn, Is.Unique.And.All.Not.Empty);
        Assert.That(
            Lettering.Write("HE", 8, Align.Center).Bounds,
            Has.Property("Height").EqualTo(8).Within(1e-9).And.Property("Center").Property("X").EqualTo(0).Within(1e-9)
        );
        Assert.That(
            Assert.Throws<RefusalException>(() => Lettering.Write("aЖ", 8))!.Message,
            Does.Contain("'Ж' (U+0416)")
        );
    }
}
