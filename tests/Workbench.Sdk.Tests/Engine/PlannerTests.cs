using CsCheck;

namespace Workbench.Sdk.Tests.Engine;

public sealed class PlannerTests
{
    private static readonly MachineProfile Machine =
        new MachineProfile().With([.. "xyz".SelectMany(axis => new Setting[] { new($"axes.{axis}.rate", "6000"), new($"axes.{axis}.acceleration", "100") })]);

    [TestCase("G1 X100 F600", 10.1, Description = "L/v + v/a")]
    [TestCase("G0 X4", 0.4, Description = "2 sqrt(L/a)")]
    [TestCase("G0 X300", 4, Description = "at the axis's rate")]
    [TestCase("G1 X50 F600\nX100", 10.1, Description = "no corner")]
    [TestCase("G1 X50 F600\nX0", 10.2, Description = "a reversal stops")]
    [TestCase("G1 X50 F600\nG4 P2\nX100", 12.2, Description = "a dwell stops")]
    public void Simple_moves_take_what_their_formula_says(string program, double seconds) => Assert.That(Time(program), Is.EqualTo(seconds).Within(1e-3));

    [Test]
    public void A_job_is_no_faster_than_its_feed_and_no_slower_than_stopping_at_every_corner() =>
        Gen.Select(Gen.Int[-50, 50], Gen.Int[-50, 50]).Array[1, 30].Check(points =>
        {
            var lines = points.Select(point => $"G1 X{point.Item1} Y{point.Item2} F1200").ToList();
            var length = Plain.Bench().Run(string.Join('\n', lines)).Moves.Sum(move => move.Length);
            Assert.That(Time(string.Join('\n', lines)), Is.InRange(length / 20, Time(string.Join("\nG4 P0\n", lines)) + 1e-9));
        });

    private static double Time(string program)
    {
        var planner = new Planner(Machine);
        foreach (var e in Plain.Bench().Run(program).Events)
            planner.Accept(e);
        return planner.Seconds;
    }
}
