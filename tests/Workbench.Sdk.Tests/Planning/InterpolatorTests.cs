namespace Workbench.Sdk.Tests.Planning;

public sealed class InterpolatorTests
{
    private static Job Line() => Job.Of("G1 X100 F600");

    [Test]
    public void A_hold_brakes_in_the_stopping_distance_and_resuming_finishes_the_job()
    {
        var interpolator = Line().Start();
        Job.Run(interpolator, sample => sample.Position.X >= 50);
        interpolator.Hold();
        Job.Run(interpolator, sample => sample.Time > 20);
        Assert.That((interpolator.IsAtRest, interpolator.Current.Position.X), Is.EqualTo((true, 50.5)).Within(0.03));
        interpolator.Resume();
        Assert.That(Job.Run(interpolator)[^1].Time, Is.EqualTo(20 + 4.95 + 0.1).Within(0.01));
    }

    [TestCase(0.5, "", 20.05)]
    [TestCase(0.5, "planner.override.scalesTime=true", 20.2)]
    [TestCase(2, "", 5.2)]
    [TestCase(10, "axes.x.rate=1200", 5.2)]
    public void An_override_scales_the_feed_or_the_time(double factor, string settings, double seconds)
    {
        var interpolator = Job.Of("G1 X100 F600", settings).Start();
        interpolator.Override = factor;
        Assert.That(Job.Run(interpolator)[^1].Time, Is.EqualTo(seconds).Within(0.03));
    }

    [TestCase(false, 6.5)]
    [TestCase(true, 4)]
    public void Rapids_can_be_spared_the_override(bool spared, double seconds)
    {
        var interpolator = Job.Of("G0 X300", $"planner.override.sparesRapids={spared}").Start();
        interpolator.Override = 0.5;
        Assert.That(Job.Run(interpolator)[^1].Time, Is.EqualTo(seconds).Within(0.01));
    }

    [Test]
    public void An_override_slews()
    {
        var interpolator = Job.Of("G1 X100 F600", "planner.override.slew=0.5").Start();
        Job.Run(interpolator, sample => sample.Time >= 2);
        interpolator.Override = 0.2;
        Assert.That(Job.Run(interpolator, sample => sample.Time >= 3)[^1].Feed, Is.EqualTo(300).Within(2));
    }

    [Test]
    public void It_runs_back_to_the_start_along_the_path()
    {
        var interpolator = Job.Of("G2 X20 I10 F600").Start();
        Job.Run(interpolator, sample => sample.Position.X > 15);
        interpolator.IsBackwards = true;
        var back = Job.Run(interpolator);
        Assert.That(back.Select(sample => sample.Position.DistanceTo(new(10, 0, 0))), Is.All.EqualTo(10).Within(1e-9));
        Assert.That(
            (back[^1].Position.DistanceTo(default), back.Min(sample => sample.Feed)),
            Is.EqualTo((0.0, -600.0)).Within(1e-6)
        );
    }

    [TestCase(false, 20.5)]
    [TestCase(true, 70)]
    public void It_rejoins_where_it_left_or_at_the_nearest_point(bool nearest, double x)
    {
        var interpolator = Line().Start();
        Job.Run(interpolator, sample => sample.Position.X >= 20);
        interpolator.Hold();
        Job.Run(interpolator, _ => interpolator.IsAtRest);
        interpolator.Rejoin(new(70, 0, 10), feed: 1200, nearest);
        var rest = Job.Run(interpolator);
        Assert.That(
            new[] { rest[0].Position.Z, rest.First(sample => sample.Position.Z == 0).Position.X, rest[^1].Position.X },
            Is.EqualTo(new[] { 10, x, 100 }).Within(0.03)
        );
    }

    [Test]
    public void An_action_can_hold_the_machine_exactly_where_it_is()
    {
        var interpolator = Job.Of("G1 X10 F600\nT1 M6\nM8\nX20").Start();
        var told = new Toolpath();
        interpolator.Actions = new Relay(e =>
        {
            told.Accept(e);
            if (e.Kind == EventKind.Tool)
                interpolator.Hold();
        });
        Assert.That(
            (Job.Run(interpolator, sample => sample.Time > 3)[^1].Position.X, told.Count),
            Is.EqualTo((10.0, 1))
        );
        interpolator.Resume();
        Assert.That((Job.Run(interpolator)[^1].Position.X, told.Count), Is.EqualTo((20.0, 2)));
    }

    [Test]
    public void Signals_come_their_distance_from_the_change_of_speed()
    {
        var interpolator = Job.Of(
                "G1 X50 F600\nG4 P0\nX100\nG0 Z5",
                "planner.junctionDeviation=0 planner.beforeSlowing.name=slow planner.beforeSlowing.fraction=1 "
                    + "planner.beforeSlowing.distance=3 "
                    + "planner.afterSlowing.name=fast planner.afterSlowing.fraction=1 planner.afterSlowing.distance=2 "
                    + "planner.beforeRapid.name=rapid "
                    + "planner.beforeRapid.distance=10"
            )
            .Start();
        var raised = new List<string>();
        interpolator.Actions = new Relay(e =>
            raised.AddRange(
                e.Detail is Signal signal ? [$"{signal.Name} {Numbers.Format(interpolator.Current.Position.X, 1)}"] : []
            )
        );
        Job.Run(interpolator);
        Assert.That(raised, Is.EqualTo(new[] { "fast 2.5", "slow 46.5", "fast 52.5", "rapid 90", "slow 96.5" }));
    }

    [Test]
    public void Backlash_is_taken_up_at_its_rate_when_an_axis_reverses()
    {
        var samples = Job.Of("G1 X10 F600\nX0", "axes.x.backlash=0.1 axes.x.backlashRate=60").Samples();
        var taking = samples.Where(sample => sample.Backlash.X is < 0 and > -0.0999).ToList();
        Assert.That(
            (taking[0].Position.X, taking[^1].Time - taking[0].Time, samples[^1].Backlash.X),
            Is.EqualTo((10.0, 0.1, -0.1)).Within(0.003)
        );
    }

    [Test]
    public void A_compensated_cut_moves_aside_as_it_slows()
    {
        var job = Job.Of(
            machine =>
            {
                machine.Feed = 600;
                machine.Setup = machine.Setup with { Compensation = new() { Side = Side.Left } };
                machine.Line(new(x: 100));
            },
            "axes.x.rate=300 planner.leftOffset.mm=0.2"
        );
        Assert.That(job.Samples().First(sample => sample.Position.X > 50).Position.Y, Is.EqualTo(0.1).Within(1e-9));
    }

    [Test]
    public void A_sample_allocates_nothing()
    {
        static long AllocatedByOneRun()
        {
            var interpolator = Job.Of("G1 X10 F600\nG2 X20 Z5 I5\nM8\nG0 X0", "axes.x.backlash=0.1").Start();
            var before = GC.GetAllocatedBytesForCurrentThread();
            while (interpolator.Next()) { }
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime allocates a little itself when it first loads or recompiles the code.
        Assert.That(Enumerable.Range(0, 3).Min(_ => AllocatedByOneRun()), Is.LessThan(1000));
    }

    private sealed class Relay(Action<MachineEvent> take) : IEventSink
    {
        public void Accept(in MachineEvent e) => take(e);
    }
}
