using System.Globalization;

namespace Workbench.Plugins.Tests.LinuxCnc;

/// <summary>Set WORKBENCH_RS274_PROGRAMS to compare more programs than the quick run does.</summary>
public sealed class AgainstLinuxCncTests
{
    // It prints four decimals, in inches too.
    private const double Tolerance = 0.004;

    // The warnings that say where LinuxCNC goes astray.
    private static readonly string[] Astray = ["NGC038", "NGC039"];

    [Test]
    public void Random_programs_move_as_in_LinuxCNC()
    {
        if (!Rs274.IsInstalled)
            Assert.Ignore("LinuxCNC's interpreter, rs274, is not installed. Debian has it in linuxcnc-uspace.");
        var count = int.Parse(
            Environment.GetEnvironmentVariable("WORKBENCH_RS274_PROGRAMS") ?? "60",
            CultureInfo.InvariantCulture
        );
        var bench = Installed.Bench("rs274ngc", Rs274.Tools);
        var faults = new List<string>();
        int refused = 0,
            moves = 0;
        var runs = Enumerable
            .Range(1, count)
            .AsParallel()
            .Select(seed => (Seed: seed, Text: new RandomProgram(seed).Write()))
            .Select(program => (program.Seed, program.Text, Theirs: Rs274.Run(program.Text)));
        foreach (var (seed, program, theirs) in runs)
        {
            var ours = bench.Run(program);
            refused += theirs.Error is null ? 0 : 1;
            moves += theirs.Moves.Count;
            if (Difference(theirs.Moves, theirs.Error, ours) is not { } fault)
                continue;
            if (ours.Warnings.FirstOrDefault(warning => Astray.Contains(warning.Code)) is { } warned)
                TestContext.Out.WriteLine($"seed {seed} differs, as {warned.Code} warns");
            else
                faults.Add($"seed {seed}: {fault}\n{program}");
        }
        TestContext.Out.WriteLine(
            $"{count} programs, {moves} moves, {refused} refused by LinuxCNC, {faults.Count} different"
        );
        Assert.That(
            faults.Count,
            Is.Zero,
            string.Join(
                '\n',
                faults
                    .OrderBy(fault => fault.Length)
                    .Take(40)
                    .Select((fault, index) => index < 3 ? fault : fault.Split("\nG21")[0])
            )
        );
        Assert.That(refused, Is.LessThan(count / 5.0), "too few programs were compared");
    }

    private static string? Difference(List<MachineEvent> theirs, string? theirError, Outcome ours) =>
        (theirError, ours.Errors) switch
        {
            (null, []) => Difference(Real(theirs), Real(ours.Events)),
            (null, [var error, ..]) => $"only we refuse it: {error}",
            (_, []) => $"only LinuxCNC refuses it: {theirError}",
            _ => null,
        };

    private static List<MachineEvent> Real(IEnumerable<MachineEvent> events) =>
        [.. events.Where(e => e.Kind == EventKind.Dwell ? e.Value > 0 : e.IsMove)];

    private static string? Difference(List<MachineEvent> theirs, List<MachineEvent> ours)
    {
        var i = 0;
        var j = 0;
        var here = default(Position);
        bool Stays(List<MachineEvent> moves, int at) =>
            at < moves.Count && moves[at].IsMove && Math.Abs(moves[at].Sweep) < 180 && Near(moves[at].To, here);
        while (i < theirs.Count || j < ours.Count)
        {
            if (i < theirs.Count && j < ours.Count && Same(theirs[i], ours[j]))
            {
                here = ours[j].IsMove ? ours[j].To : here;
                i++;
                j++;
            }
            else if (Stays(theirs, i))
                i++;
            else if (Stays(ours, j))
                j++;
            else
                return $"from {here} LinuxCNC has {Show(theirs, i)}, but line {ours.ElementAtOrDefault(j).BlockLine} "
                    + $"gives {Show(ours, j)}";
        }
        return null;
    }

    private static bool Near(Position a, Position b) => a.DistanceTo(b) < Tolerance && Math.Abs(a.A - b.A) < Tolerance;

    private static bool Same(MachineEvent a, MachineEvent b) =>
        a.Kind == b.Kind
        && Math.Abs(a.Value - b.Value) < Tolerance
        && Math.Abs(a.Feed - b.Feed) < Tolerance
        && (!a.IsMove || Near(a.To, b.To))
        && a.Center.DistanceTo(b.Center) < Tolerance
        && Math.Abs(a.Sweep - b.Sweep) < 1;

    private static string Show(List<MachineEvent> moves, int at) =>
        at < moves.Count && moves[at] is var e
            ? $"{e.Kind} {e.To} about {e.Center} by {e.Sweep:F2} F{e.Feed:F2} {e.Value:F3}"
            : "nothing";
}
