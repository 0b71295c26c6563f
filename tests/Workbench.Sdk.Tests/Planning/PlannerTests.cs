using CsCheck;

namespace Workbench.Sdk.Tests.Planning;

public sealed class PlannerTests
{
    private const string Corner = "G1 X50 F600\nY50";

    [TestCase("G1 X100 F600", "", 10.1, Description = "L/v + v/a")]
    [TestCase("G0 X4", "", 0.4, Description = "2 sqrt(L/a)")]
    [TestCase("G0 X300", "", 4)]
    [TestCase("G0 X300", "planner.rapidFeed=600", 30.1)]
    [TestCase("G1 X50 F600\nX100", "", 10.1)]
    [TestCase("G1 X50 F600\nX0", "", 10.2)]
    [TestCase("G1 X50 F600\nG4 P2\nX100", "", 12.2)]
    [TestCase("G1 X50 F600\nX100", "planner.corners=stop", 10.2)]
    [TestCase("G1 X100 F600", "axes.x.deceleration=10", 10.55)]
    [TestCase("G1 X100 F600", "planner.acceleration=10", 11)]
    [TestCase("G1 X100 F600", "planner.ramp=sine", 10 + Math.PI / 20)]
    [TestCase("G1 X100 F600", "planner.ramp=jerk planner.jerk=2000", 10.15, Description = "L/v + v/a + a/j")]
    [TestCase("G1 X100 F600", "planner.ramp=jerk planner.jerk=40", 11, Description = "L/v + 2 sqrt(v/j)")]
    [TestCase("G1 X100 F60", "planner.forcedFeed=600", 10.1)]
    [TestCase(Corner, "planner.corners=angle", 10.1, Description = "never slows")]
    [TestCase(Corner, "planner.corners=angle planner.angle.start=10 planner.angle.end=90", 10.2)]
    [TestCase(
        Corner,
        "planner.corners=angle planner.angle.start=0 planner.angle.end=180",
        10.125,
        Description = "half speed"
    )]
    [TestCase("G1 X100 Z10 F600", "axes.z.inFeed=false", 10.1)]
    [TestCase("G1 X50 F600\nX100 A1", "axes.a.inCorners=false planner.junctionDeviation=0", 10.1)]
    [TestCase("G1 X50 F600\nX100 A1", "axes.a.inCorners=false planner.stopsFor.start=true", 10.2)]
    [TestCase("G1 X50 A1 F600\nX100 A0", "axes.a.inCorners=false planner.stopsFor.reversal=true", 10.2)]
    [TestCase("G2 I100 F60", "planner.arcFeeds.50=0.25 planner.arcFeeds.150=0.75", 400 * Math.PI + 0.005)]
    [TestCase("G2 I100 F600", "planner.centripetal=0.01", 200 * Math.PI + 0.01)]
    [TestCase(
        "T1 M6\nS100 M3\nS200\nG4 P0.01",
        "planner.delays.toolChange=8 planner.delays.spindleStart=2 planner.dwellStep=0.05",
        10.05
    )]
    [TestCase("G1 X0.2 F2", "axes.x.steps=250 planner.leastStepRate=30.5", 50 / 30.5 + 0.001)]
    [TestCase("G1 X0.001 F2", "axes.x.steps=250", 0)]
    public void Simple_jobs_take_what_their_formula_says(string program, string settings, double seconds) =>
        Assert.That(Job.Of(program, settings).Planner.Seconds, Is.EqualTo(seconds).Within(1e-3));

    [TestCase(null, 12)]
    [TestCase(1000.0, 9 + 6)]
    public void Facing_at_a_constant_surface_speed_follows_the_diameter(double? cap, double seconds)
    {
        var job = Job.Of(
            machine =>
            {
                machine.SetSpindle(new(Turn.Clockwise, 0, SurfaceSpeed: 20 * Math.PI, MaxRpm: cap));
                machine.Setup = machine.Setup with { FeedMode = FeedMode.PerRevolution };
                machine.Feed = 0.1;
                machine.Line(new(x: 0));
            },
            "start.x=20"
        );
        // 500 rpm at the rim. The cap of 1000 is reached at half the radius.
        Assert.That(job.Planner.Seconds, Is.EqualTo(seconds).Within(1.5).Percent);
    }

    [Test]
    public void A_thread_runs_at_its_pitch_whatever_the_forced_feed_and_the_override()
    {
        var job = Job.Of(
            machine =>
            {
                machine.SetSpindle(new(Turn.Clockwise, 300));
                machine.Thread(new(z: -100), pitch: 2);
            },
            "planner.forcedFeed=60"
        );
        var overridden = job.Start();
        overridden.Override = 0.5;
        Assert.That(new[] { job.Planner.Seconds, Job.Run(overridden)[^1].Time }, Is.All.EqualTo(10.1).Within(0.002));
    }

    [Test]
    public void Rounding_and_merging_make_a_rough_path_faster(
        [Values("planner.rounding.tolerance=0.2", "planner.merging.tolerance=0.05 planner.merging.angle=5")]
            string smoothing
    )
    {
        var program = "G1 F3000\n" + string.Join('\n', Enumerable.Range(1, 200).Select(i => $"X{i} Y0.0{i % 2}"));
        Assert.That(
            Job.Of(program, $"planner.junctionDeviation=0 {smoothing}").Planner.Seconds,
            Is.LessThan(0.4 * Job.Of(program, "planner.junctionDeviation=0").Planner.Seconds)
        );
    }

    [Test]
    public void A_smooth_ramp_spans_short_moves() =>
        Assert.That(
            Job.Of(
                "G1 F600\n" + string.Join('\n', Enumerable.Range(1, 1000).Select(i => $"X{i / 10}.{i % 10}")),
                "planner.ramp=jerk planner.jerk=2000"
            ).Planner.Seconds,
            Is.EqualTo(10.15).Within(1e-3)
        );

    [TestCase("G1 X50 F600\nG1 Z-50 F6000\n", "axes.z.rate=600", 2, Slowing.AxisRate)]
    [TestCase("G1 X50 F3000\nG2 X50 I0.5\nG2 X50 I50", "planner.corners=angle", 2, Slowing.Arc)]
    [TestCase("G1 X100 F600\nY100 F6000\nX200 F600", "", 2, Slowing.Corner)]
    [TestCase("G1 X1 F600\n(a very long comment) X2", "planner.serial.baud=300", 2, Slowing.Supply)]
    public void The_line_that_loses_most_is_named_with_its_cause(
        string program,
        string settings,
        int line,
        Slowing cause
    ) =>
        Assert.That(
            Job.Of(program, settings).Planner.Losses.ByCause.Select(loss => (loss.Line, loss.Cause)).Take(2),
            Has.Member((line, cause))
        );

    [Test]
    public void Short_moves_are_held_to_what_the_look_ahead_can_brake_in()
    {
        var job = Job.Of(
            "G1 F6000\n" + string.Join('\n', Enumerable.Range(1, 5000).Select(i => $"X{i / 10}.{i % 10}")),
            "planner.lookAhead=15"
        );
        Assert.That(job.Planner.Seconds, Is.EqualTo(500 / Math.Sqrt(2 * 100 * 1.4)).Within(2).Percent);
        Assert.That(job.Planner.Losses.ByCause[0].Cause, Is.EqualTo(Slowing.LookAhead));
    }

    [Test]
    public void Reading_the_time_on_the_way_does_not_change_it_and_the_losses_account_for_it() =>
        Gen.Select(Gen.Int[-50, 50], Gen.Int[-50, 50])
            .Array[1, 30]
            .Check(points =>
            {
                var job = Job.Of(
                    string.Join('\n', points.Select(point => $"G1 X{point.Item1} Y{point.Item2} F1200")),
                    "planner.lookAhead=3 planner.rounding.tolerance=0 planner.serial.baud=9600"
                );
                var watched = new Planner(job.Profile);
                var times = new List<double>();
                foreach (var e in job.Events)
                {
                    watched.Accept(e);
                    times.Add(watched.Seconds);
                }

                Assert.That(times[^1], Is.EqualTo(job.Planner.Seconds));
                Assert.That(
                    job.Events.Sum(move => move.Length) / 20 + watched.Losses.ByCause.Sum(loss => loss.Seconds),
                    Is.EqualTo(times[^1]).Within(1e-6)
                );
            });

    [TestCase("axes.y.acceleration=0")]
    [TestCase("axes.y.max=1 axes.y.min=2")]
    [TestCase("planner.angle.end=20")]
    [TestCase("planner.jerk=-1")]
    public void An_impossible_profile_is_refused_by_key(string settings) =>
        Assert.That(
            () => Job.Of("", settings),
            Throws.TypeOf<UsageException>().With.Message.StartsWith(settings.Split(' ')[^1])
        );
}
