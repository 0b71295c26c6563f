using CsCheck;

namespace Workbench.Sdk.Tests.Stages;

/// <summary>Random closed contours of lines and arcs, cut inside or outside, in any plane and frame.</summary>
public sealed class OffsetProperties
{
    private static readonly Transform[] Frames =
    [
        Transform.Identity,
        Transform.Scale(-1, 1, 1),
        Transform.Scale(1, -1, -1),
        Transform.Rotate(30),
        Transform.Scale(2, 2, 2),
        Transform.Rotate(40, new Position(1, 2, 3)),
    ];

    private static Gen<Job> Jobs(int corners, double roughness) =>
        Gen.Select(
            Gen.Select(Gen.Double[1 - roughness, 1], Gen.OneOf(Gen.Const(0.0), Gen.Double[-40, 40])).Array[5, corners],
            Gen.Double[0.3, 3],
            Gen.Bool,
            Gen.Enum<Plane>(),
            Gen.Int[0, Frames.Length - 1],
            (legs, radius, flips, plane, frame) => new Job(legs, flips ? -radius : radius, plane, Frames[frame])
        );

    [Test]
    public void A_compensated_path_stays_one_radius_from_its_contour() => Check(Jobs(9, 0.4), new(), leastCut: 140);

    [Test]
    public void So_does_one_whose_loops_are_removed() =>
        Check(Jobs(60, 0.3), new() { LookAhead = 2000, DropsSmallArcs = true }, leastCut: 145);

    [Test]
    public void Corners_by_intersection_come_no_nearer() =>
        Check(
            Jobs(9, 0.4),
            new() { Corners = OutsideCorners.Intersection, CornerLimit = 3 },
            leastCut: 140,
            farthest: 3
        );

    [Test]
    public void Straight_corners_come_no_nearer() =>
        Check(Jobs(9, 0.4), CompensationRules.Intersecting, leastCut: 140, farthest: Math.Sqrt(2));

    private static void Check(Gen<Job> jobs, CompensationRules rules, int leastCut, double farthest = 1)
    {
        var cut = 0;
        jobs.Check(
            job =>
            {
                var outcome = Cut(job, rules, job.Radius);
                if (outcome.Diagnostics.Any(found => found.Code is "CMP006" or "CMP007" or "CMP010"))
                    return;
                Assert.That(outcome.Errors, Is.Empty);
                var moves = outcome.Moves;
                var back = job.Frame.Inverse();
                var scale = job.Frame.Turn(new(1, 0, 0)).DistanceTo(default);
                var contour = Cut(job with { Frame = Transform.Identity }, rules, 0).Moves.Skip(1).ToList();
                var distances = moves
                    .Skip(1)
                    .SelectMany(move =>
                        Enumerable.Range(0, 5).Select(i => back.Apply(move.PointAt(i / 4.0)).In(job.Plane))
                    )
                    .Select(point => contour.Min(element => Distance(element, point)) * scale)
                    .ToList();
                Assert.That(distances.Min(), Is.GreaterThan(Math.Abs(job.Radius) - 0.003));
                Assert.That(distances.Max(), Is.LessThan(Math.Abs(job.Radius) * farthest + 0.003));
                Assert.That(moves.Zip(moves.Skip(1), (a, b) => a.To.DistanceTo(b.From)).Max(), Is.LessThan(1e-9));
                cut++;
            },
            150
        );
        Assert.That(cut, Is.AtLeast(leastCut), "Too many of the contours were refused.");
    }

    // It starts and ends in the middle of a long straight side, so that the entry is clear of the rest.
    private static Outcome Cut(Job job, CompensationRules rules, double radius) =>
        StageBench
            .With(rules)
            .Drive(interpreter =>
            {
                var line = 0;
                void Do(Action<Machine> block) => interpreter.Do(new("job", ++line), block);
                Do(machine =>
                {
                    machine.Feed = 100;
                    machine.Setup = machine.Setup with
                    {
                        Plane = job.Plane,
                        Coordinates = new() { Transform = job.Frame },
                        Compensation = machine.Setup.Compensation with { Side = Side.Left, Radius = radius },
                    };
                    machine.Line(Target.In(job.Plane, (50, 0)));
                });
                Do(machine => machine.Line(Target.In(job.Plane, (50, 30))));
                foreach (var (index, (size, sweep)) in job.Legs.Index())
                {
                    var to = Point.Polar(50 * size, 50 + 260.0 * index / (job.Legs.Length - 1));
                    Do(machine =>
                    {
                        var from = machine.Position.In(job.Plane);
                        var target = Target.In(job.Plane, to);
                        target.Set(job.Plane.Normal(), -0.1, relative: true);
                        // Long legs bend less, so that neighbours never cross.
                        var bend = sweep * Math.Min(1, 8.0 / job.Legs.Length);
                        if (Math.Abs(bend) < 1)
                            machine.Line(target);
                        else
                            machine.Arc(
                                target,
                                (from + to) / 2 + (to - from).Left / 2 / double.TanPi(bend / 360),
                                bend
                            );
                    });
                }
                Do(machine => machine.Line(Target.In(job.Plane, (50, -30))));
                Do(machine => machine.Line(Target.In(job.Plane, (50, 0))));
            });

    private static double Distance(MachineEvent element, Point point)
    {
        Point from = element.From.In(element.Setup.Plane),
            to = element.To.In(element.Setup.Plane);
        if (element.Kind != EventKind.Arc)
            return point.DistanceTo(
                from + (to - from) * Math.Clamp((point - from).Dot(to - from) / (to - from).Dot(to - from), 0, 1)
            );
        return Arcs.Sweep(from, point, element.Center, element.Sweep < 0) / element.Sweep <= 1
            ? Math.Abs(point.DistanceTo(element.Center) - from.DistanceTo(element.Center))
            : Math.Min(point.DistanceTo(from), point.DistanceTo(to));
    }

    private sealed record Job((double Size, double Sweep)[] Legs, double Radius, Plane Plane, Transform Frame);
}
