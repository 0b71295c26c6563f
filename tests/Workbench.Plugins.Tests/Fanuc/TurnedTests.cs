using Workbench.Cam;

namespace Workbench.Plugins.Tests.Fanuc;

public sealed class TurnedTests
{
    private static Outcome Run(Action<Lathe> cut, int tip = 3, double bore = 0) =>
        Installed
            .Bench(
                "rs274ngc",
                "tools.1.noseRadius=0.8",
                $"tools.1.tip={tip}",
                "tools.1.width=3",
                "start.x=50",
                "start.z=50"
            )
            .Do(machine =>
            {
                machine.ChangeTool(1);
                machine.SetSpindle(new(Turn.Clockwise, 900));
                cut(new(machine) { Bar = 40, Bore = bore });
            });

    [TestCase(3, 0)]
    [TestCase(2, 10)]
    public void The_nose_keeps_the_allowance_and_then_touches_the_profile(int tip, double bore)
    {
        var profile =
            bore > 0
                ? Turned.From(30).Taper(26, z: -4).Straight(z: -12).Round(2).Shoulder(16).Straight(z: -20)
                : Turned
                    .From(0)
                    .Convex(20, z: -10, radius: 10)
                    .Taper(14, z: -20)
                    .Round(2)
                    .Shoulder(30)
                    .Chamfer(1)
                    .Straight(z: -30);
        double Nearest(Outcome run) =>
            run
                .Moves.SelectMany(move => Enumerable.Range(0, 41).Select(i => move.PointAt(i / 40.0).In(Plane.ZX)))
                .Min(point => profile.Contour.DistanceTo(point - Compensation.ToTip(tip) * 0.8));
        Assert.That(
            Nearest(Run(lathe => lathe.Rough(profile, allowance: 0.3), tip, bore)),
            Is.EqualTo(1.1).Within(1e-6)
        );
        Assert.That(Nearest(Run(lathe => lathe.Finish(profile), tip, bore)), Is.EqualTo(0.8).Within(1e-6));
    }

    [Test]
    public void A_groove_allows_for_the_blade() =>
        Assert.That(
            Run(lathe => lathe.Groove(from: -10, to: -17, diameter: 30))
                .Moves.Where(move => move.To.X == 15)
                .Select(move => move.To.Z),
            Is.EqualTo([-13, -15.4, -17]).Within(1e-9)
        );

    [TestCase(0, 9.0799)]
    [TestCase(18, 10)]
    public void A_thread_ends_at_its_root(double bore, double root) =>
        Assert.That(
            Run(lathe => lathe.Thread(20, pitch: 1.5, to: -15), bore: bore)
                .Moves.Last(move => move.Kind == EventKind.Thread)
                .To.In(Plane.ZX)
                .DistanceTo(new(-15, root)),
            Is.LessThan(1e-6)
        );

    [Test]
    public void What_cannot_be_turned_is_refused()
    {
        Assert.That(Run(lathe => lathe.Groove(-10, -12, 30)).Errors.Single().Code, Is.EqualTo("TRN004"));
        Assert.That(
            Run(lathe => lathe.Rough(Turned.From(10).Straight(-2).Round(5).Shoulder(30))).Errors.Single().Code,
            Is.EqualTo("TRN003")
        );
        Assert.That(
            Run(lathe => lathe.Rough(Turned.From(10).Straight(-9).Taper(20, -5).Straight(-20))).Errors.Single().Code,
            Is.EqualTo("TRN002")
        );
    }
}
