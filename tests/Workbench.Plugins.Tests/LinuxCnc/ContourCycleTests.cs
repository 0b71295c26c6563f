namespace Workbench.Plugins.Tests.LinuxCnc;

public sealed class ContourCycleTests
{
    private const string Start =
        "G21 G18 F100\no100 sub\nG0 X4 Z1\nG1 Z-5 A1\nX7 Z-6\nZ-9\nX5 Z-11\nZ-13\nX9 C0.5\nZ-15\no100 endsub\n";

    [TestCase("G70 Q100 X10 Z2 D1 E0.2 P2")]
    [TestCase("G71 Q100 X10 Z2 D0.5 I2 R0.3")]
    [TestCase("G71.1 Q100 X10 Z2 D0.3")]
    [TestCase("G71.1 Q100 X10 Z2 I2\nG71.2 Q100 X10 Z2 I0.5")]
    public void A_cycle_leaves_what_LinuxCNC_leaves(string cycle)
    {
        if (!Rs274.IsInstalled)
            Assert.Ignore("LinuxCNC's interpreter, rs274, is not installed. Debian has it in linuxcnc-uspace.");
        var theirs = Rs274.Run($"{Start}{cycle}\nM2\n");
        var ours = Installed.Bench("rs274ngc").Run($"{Start}{cycle}\nM2\n");
        Assert.That((theirs.Error, ours.Diagnostics.Count), Is.EqualTo(((string?)null, 0)));
        Assert.That(Left(ours.Moves), Is.EqualTo(Left(theirs.Moves)).Within(0.02));
        Assert.That(ours.Moves[^1].To.DistanceTo(theirs.Moves[^1].To), Is.LessThan(0.001));
    }

    [TestCase("G17 G71 Q100", "NGC040")]
    [TestCase("G71 Q100 X10 Z2 I0", "TRN001")]
    [TestCase("G72 Q100 X10 Z2", "TRN002")]
    [TestCase("o7 sub\nG71 Q7\no7 endsub\nG71 Q7", "NGC040")]
    public void A_cycle_that_cannot_run_is_refused(string cycle, string code) =>
        Assert.That(Installed.Bench("rs274ngc").Run(Start + cycle).Errors.Single().Code, Is.EqualTo(code));

    // The smallest radius that a cut reaches, at points along Z.
    private static double[] Left(IReadOnlyList<MachineEvent> moves)
    {
        var points = moves
            .Zip(moves.Skip(1), (before, move) => move with { From = before.To })
            .Where(move => move.IsCut)
            .SelectMany(move => Enumerable.Range(0, 8001).Select(i => move.PointAt(i / 8000.0)))
            .ToLookup(point => Math.Round(point.Z / 0.004));
        return [.. Enumerable.Range(0, 60).Select(i => points[-27 - 61 * i].Min(point => point.X))];
    }
}
