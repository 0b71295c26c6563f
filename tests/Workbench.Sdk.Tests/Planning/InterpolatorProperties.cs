using CsCheck;

namespace Workbench.Sdk.Tests.Planning;

public sealed class InterpolatorProperties
{
    private const double Period = 0.002;
    private const string Machine =
        "axes.x.acceleration=900 axes.x.deceleration=600 axes.y.acceleration=500 axes.y.rate=3000 "
        + "axes.z.acceleration=300 "
        + "axes.z.rate=1500 axes.a.acceleration=700 ";

    private static readonly Gen<double> Reach = Gen.Int[-1200, 1200].Select(hundredths => hundredths / 100.0);

    private static readonly Gen<Action<Machine>> AnyMove = Gen.Select(
        Gen.Int[0, 7],
        Reach,
        Reach,
        Reach,
        Gen.Int[600, 9000],
        Gen.Enum<Plane>(),
        (kind, a, b, c, feed, plane) =>
            (Action<Machine>)(
                machine =>
                {
                    var at = machine.Position;
                    var center = machine.Position.In(plane) + Point.Polar(0.2 + Math.Abs(a) / 2, 30 * b);
                    machine.Feed = feed;
                    machine.Setup = machine.Setup with { Plane = plane };
                    var end = center + (at.In(plane) - center).Rotated(40 * c + 1) * (kind == 3 ? Math.Abs(b) / 6 : 1);
                    if (kind == 0)
                        machine.Rapid(new(a, b, c));
                    else if (kind <= 3)
                        machine.Arc(
                            Target.At(at.With(plane, end).With(plane.Normal(), kind == 1 ? at[plane.Normal()] : b)),
                            center,
                            40 * c + 1
                        );
                    else if (kind == 4)
                        machine.Line(new(x: a, a: 3 * b));
                    else
                        machine.Line(kind == 5 ? new(a, b, c) : new(at.X + 1 + a / 50, at.Y + b / 50, at.Z + c / 200));
                }
            )
    );

    private static readonly Gen<Action<Machine>> AnyJob = AnyMove
        .Array[1, 8]
        .Select(moves => (Action<Machine>)Delegate.Combine(moves)!);

    // With no deviation allowed, a corner is a stop, so no sample has any allowance.
    [TestCase("")]
    [TestCase("planner.ramp=sine")]
    [TestCase("planner.ramp=jerk planner.jerk=3000")]
    [TestCase("planner.rounding.tolerance=0.1")]
    [TestCase("planner.lookAhead=2 planner.processor.move=0.03")]
    [TestCase("planner.lookAhead=3 planner.processor.move=0.03 planner.processor.slice=0.004 planner.slices.queued=3")]
    public void Samples_keep_every_limit_stay_on_the_path_and_end_on_time(string settings) =>
        AnyJob.Check(
            moves =>
            {
                var job = Job.Of(moves, $"{Machine} planner.junctionDeviation=0 {settings}");
                var samples = job.Samples(Period);
                AssertWithinLimits(job, samples, allowance: 0);
                Assert.That(samples[^1].Position, Is.EqualTo(job.Events[^1].To));
                Assert.That(samples[^1].Time - job.Planner.Seconds, Is.InRange(-1e-9, Period + 1e-9));
                Assert.That(
                    samples
                        .Where((_, i) => i % 23 == 0)
                        .Max(sample => job.Events.Min(move => Gap(move, sample.Position))),
                    Is.LessThan(job.Profile.Planner.Rounding.Tolerance + 1e-4)
                );
            },
            count: 40
        );

    [Test]
    public void A_corner_passes_the_limit_by_no_more_than_its_allowance() =>
        AnyJob.Check(
            moves =>
            {
                var job = Job.Of(moves, $"{Machine} planner.junctionDeviation=0.02");
                // At any angle, the step in an axis's speed is below sqrt(8 a d), with a the greatest acceleration
                // along a diagonal.
                AssertWithinLimits(job, job.Samples(Period), allowance: Math.Sqrt(8 * 2 * 900 * 0.02));
            },
            count: 40
        );

    [Test]
    public void Holds_overrides_and_reversals_keep_the_limits_and_the_path([Values] bool scalesTime) =>
        Gen.Select(AnyJob, Gen.Select(Gen.Int[5, 200], Gen.Int[0, 5]).Array[1, 10])
            .Check(
                given =>
                {
                    var job = Job.Of(
                        given.Item1,
                        $"{Machine} planner.junctionDeviation=0 planner.override.scalesTime={scalesTime}"
                    );
                    var interpolator = job.Start(Period);
                    var samples = new List<Sample>();
                    foreach (var (ticks, command) in given.Item2.Append((0, 6)))
                    {
                        for (var i = 0; i < ticks && interpolator.Next(); i++)
                            samples.Add(interpolator.Current);
                        interpolator.IsBackwards = command == 0;
                        interpolator.Override = command switch
                        {
                            1 => 0.3,
                            2 => 2,
                            3 => 1,
                            _ => interpolator.Override,
                        };
                        (command == 4 ? interpolator.Hold : (Action)interpolator.Resume)();
                    }

                    samples.AddRange(Job.Run(interpolator));
                    AssertWithinLimits(job, samples, allowance: 0, slack: 1.1);
                    Assert.That(samples[^1].Position, Is.EqualTo(job.Events[^1].To));
                },
                count: 60
            );

    [Test]
    public void Streaming_gives_the_same_samples()
    {
        var job = Job.Of(
            "G1 F3000\n"
                + string.Join(
                    '\n',
                    Enumerable.Range(1, 3000).Select(i => i % 1100 == 0 ? "G4 P0.1" : $"X{i / 10}.{i % 10} Y0.0{i % 3}")
                ),
            Machine + "planner.lookAhead=20"
        );
        var streamed = new List<Sample>();
        var streaming = new Interpolator.Streaming(job.Profile, 0.01, (in sample) => streamed.Add(sample));
        foreach (var e in job.Events)
            streaming.Accept(e);
        Assert.That(streamed, Is.Not.Empty);
        streaming.Finish();
        Assert.That(
            streamed.Select(sample => (sample.Time, sample.Position, sample.Line)),
            Is.EqualTo(job.Samples(0.01).Select(sample => (sample.Time, sample.Position, sample.Line)))
        );
    }

    private static void AssertWithinLimits(Job job, List<Sample> samples, double allowance, double slack = 1.01)
    {
        foreach (var axis in Axes.Xyz | Axes.A)
        {
            var limits = job.Profile[axis];
            var speeds = samples
                .Zip(samples.Skip(1), (a, b) => (b.Position[axis] - a.Position[axis]) / Period)
                .Prepend(0)
                .Append(0)
                .ToList();
            Assert.That(speeds.Max(Math.Abs), Is.LessThanOrEqualTo(limits.Rate / 60 * 1.001), $"speed of {axis}");
            // A corner within Parallel counts as straight, which is a step of 0.15 % of the speed.
            var excess = speeds.Zip(speeds.Skip(1), (a, b) =>
                (Math.Abs(b - a) - allowance - 0.0015 * Math.Abs(a))
                / Period
                / (
                    Math.Abs(b) < Math.Abs(a) && b * Math.Sign(a) > limits.Acceleration * Period
                        ? limits.Deceleration ?? limits.Acceleration
                        : limits.Acceleration
                )
            );
            Assert.That(excess.Max(), Is.LessThanOrEqualTo(slack), $"acceleration of {axis}");
        }
    }

    private static double Gap(MachineEvent move, Position point)
    {
        const int Parts = 64;
        double At(double fraction) => move.PointAt(fraction).DistanceTo(point);
        return Enumerable
            .Range(0, Parts)
            .OrderBy(part => At((part + 0.5) / Parts))
            .Take(6)
            .Min(part =>
            {
                double low = (double)part / Parts,
                    high = low + 1.0 / Parts;
                while ((high - low) / 3 is > 1e-9 and var third)
                    (low, high) = At(low + third) < At(high - third) ? (low, high - third) : (low + third, high);
                return At(low);
            });
    }
}
