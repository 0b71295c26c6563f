using CsCheck;

namespace Workbench.Sdk.Tests.Geometry;

public sealed class GeometryTests
{
    private static readonly Gen<double> Length = Gen.Int[-100_000, 100_000].Select(microns => microns / 1000.0);
    private static readonly Gen<Position> Positions = Gen.Select(Length, Length, Length, (x, y, z) =>
        new Position(x, y, z)
    );

    private static readonly Gen<MachineEvent> AnyArc = Gen.Select(
        Gen.Enum<Plane>(),
        Positions,
        Gen.Int[1, 50],
        Gen.Int[0, 3],
        Gen.Int[-720, 720].Where(sweep => sweep != 0),
        Length,
        (plane, from, radius, growth, sweep, rise) =>
        {
            var center = from.In(plane) - Point.Polar(radius, 7 * rise);
            var to = from.With(plane, center + Point.Polar(radius + growth / 3 * 5, 7 * rise + sweep))
                .With(plane.Normal(), rise);
            return new MachineEvent
            {
                Kind = EventKind.Arc,
                Plane = plane,
                From = from,
                To = to,
                Center = center,
                Sweep = sweep,
            };
        }
    );

    [Test]
    public void An_arc_s_length_and_extents_are_those_of_its_points() =>
        AnyArc.Check(
            arc =>
            {
                var points = Enumerable.Range(0, 4001).Select(i => arc.PointAt(i / 4000.0)).ToList();
                var exact = new Extents();
                var sampled = new Extents();
                exact.Add(arc);
                points.ForEach(point => sampled.Add(point));
                Assert.That(
                    points.Zip(points.Skip(1), (a, b) => a.DistanceTo(b)).Sum(),
                    Is.EqualTo(arc.Length).Within(0.01).Percent
                );
                Assert.That(
                    points[0].DistanceTo(arc.From)
                        + exact.Min.DistanceTo(sampled.Min)
                        + exact.Max.DistanceTo(sampled.Max),
                    Is.LessThan(0.005)
                );
            },
            count: 100
        );

    [Test]
    public void An_arc_by_radius_has_that_radius_and_the_side_that_its_sign_picks() =>
        Gen.Select(Positions, Positions, Gen.Int[101, 500], Gen.Bool, Gen.Bool)
            .Where(arc => arc.Item1.In(Plane.XY) != arc.Item2.In(Plane.XY))
            .Check(arc =>
            {
                var from = arc.Item1.In(Plane.XY);
                var to = arc.Item2.In(Plane.XY);
                var clockwise = arc.Item4;
                var longer = arc.Item5;
                var radius = from.DistanceTo(to) * arc.Item3 / 200;
                var center = Arcs.Center(from, to, longer ? -radius : radius, clockwise);
                var sweep = Arcs.Sweep(from, to, center, clockwise);
                Assert.That(
                    new[] { center.DistanceTo(from), center.DistanceTo(to) },
                    Is.All.EqualTo(radius).Within(1e-9)
                );
                Assert.That((sweep < 0, Math.Abs(sweep) > 180), Is.EqualTo((clockwise, longer)));
            });

    [Test]
    public void A_transform_s_inverse_undoes_it() =>
        Gen.Select(Positions, Positions, Length, Gen.Enum<Plane>())
            .Check(given =>
            {
                var (point, center, degrees, plane) = given;
                var transform = Transform.Scale(2, -1, 0.5).Then(Transform.Rotate(degrees, plane).About(center));
                Assert.That(transform.Inverse().Apply(transform.Apply(point)).DistanceTo(point), Is.LessThan(1e-9));
            });
}
