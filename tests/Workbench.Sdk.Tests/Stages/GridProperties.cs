using CsCheck;

namespace Workbench.Sdk.Tests.Stages;

/// <summary>
/// Programs on a small grid, which is full of the hard cases: exact fits, reversals, full circles and moves of no
/// length.
/// </summary>
public sealed class GridProperties
{
    private static readonly string[] Blocks =
    [
        "G1 X#",
        "G1 Y#",
        "G1 X# Y#",
        "G1 X#",
        "G1 Y#",
        "G0 X# Y#",
        "G1 Z#",
        "G1 X# A#",
        "G2 X4 I2",
        "G3 X-4 I-2",
        "G2 X1 Y1 I1",
        "G3 X3 Y3 J3",
        "G3 I#",
        "G2 J# Z1",
        "G4 P1",
        "G40",
        "G41 D1",
        "G42 D2",
        "G41 D2",
        "G1 X# Q1",
        "G1 Y# E1",
        "G28 Z0",
        "G28 X0",
    ];

    private static Gen<CompensationRules> Rules =>
        Gen.Select(
            Gen.Enum<OutsideCorners>(),
            Gen.Enum<CompensationEntry>(),
            Gen.Enum<CompensationExit>(),
            Gen.Enum<CompensationGaps>(),
            Gen.Int[0, 63],
            (corners, entry, exit, gaps, bits) =>
                ((bits & 1) == 0 ? new() : CompensationRules.Rounded) with
                {
                    Corners = corners,
                    Entry = entry,
                    Exit = exit,
                    Gaps = gaps,
                    LookAhead = (bits & 2) * 10,
                    DropsSmallArcs = (bits & 4) != 0,
                    PlainRapids = (bits & 8) != 0,
                    IgnoresRestart = (bits & 16) != 0,
                    CornerLimit = (bits & 32) != 0 ? 3 : null,
                }
        );

    [Test]
    public void Under_any_rules_a_path_is_refused_or_is_whole()
    {
        var whole = 0;
        Gen.Select(Rules, Gen.Select(Gen.Int[0, Blocks.Length - 1], Gen.Int[-4, 4], Gen.Int[-4, 4]).Array[1, 9])
            .Check(job => whole += Runs(job.Item1, job.Item2) ? 1 : 0, 4000);
        Assert.That(whole, Is.AtLeast(1500), "Too many of the programs were refused.");
    }

    private static bool Runs(CompensationRules rules, (int Block, int First, int Second)[] picks)
    {
        var blocks = picks.Select(pick =>
            Blocks[pick.Block].Split('#') switch
            {
                [var a, var b, var c] => FormattableString.Invariant($"{a}{2 * pick.First}{b}{2 * pick.Second}{c}"),
                var parts => string.Join(Numbers.Format(2 * pick.First), parts),
            }
        );
        var program = $"G91 X5|G41 D1 X9|{string.Join('|', blocks)}|G40 G1 X9|G90 X50 Y50 Z5 A0";
        var outcome = StageBench.Run(rules, program);
        if (outcome.Errors.Count > 0)
            return false;
        var at = default(Position);
        var why = $"{program} under {rules}";
        foreach (var e in outcome.Events)
        {
            var named = Target.At(e.To, e.Named).From(at);
            Assert.That(
                e.From.DistanceTo(at) + named.DistanceTo(e.To) + Math.Abs(e.From.A - at.A) + Math.Abs(named.A - e.To.A),
                Is.LessThan(1e-6),
                why
            );
            if (e.Kind == EventKind.Arc)
                Assert.That(
                    e.PointAt(0).DistanceTo(at)
                        + Math.Abs(e.From.In(e.Plane).DistanceTo(e.Center) - e.To.In(e.Plane).DistanceTo(e.Center)),
                    Is.LessThan(0.005),
                    why
                );
            at = e.To;
        }
        Assert.That(at, Is.EqualTo(new Position(50, 50, 5)), why);
        Assert.That(
            outcome.Events.Count(e => e.Kind == EventKind.Dwell),
            Is.EqualTo(blocks.Count(block => block == "G4 P1")),
            why
        );
        return true;
    }
}
