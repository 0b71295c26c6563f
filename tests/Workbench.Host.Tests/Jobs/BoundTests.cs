namespace Workbench.Host.Tests.Jobs;

/// <summary>Short inputs that ask for endless work get an error, and never a hang or a number that is none.</summary>
public sealed class BoundTests
{
    private const string Endless = "G21 G18 F100|o2 sub|G0 X4 Z1|G1 Z-5|X8|o2 endsub|o1 while [1]|#2=[#2+1]|";

    [TestCase("check", Endless + "G17 G83 X0 Z-30 R1 Q0.5|o1 endwhile", "limits.moves=20000", "FLO001", "limits.moves")]
    [TestCase("check", Endless + "G71 Q2 X10 Z2 D0.5|o1 endwhile", "", "FLO001", "limits.repeats")]
    [TestCase(
        "check",
        Endless + "(a comment is no move)|o1 endwhile",
        "limits.idleBlocks=500",
        "FLO001",
        "limits.idleBlocks"
    )]
    [TestCase("check", "G1 X1000 F[10**-308]", "", "FED001", "so small")]
    [TestCase("check", "S[10**-300] M3|G95 G1 X9 F1", "", "SPN001", "too small")]
    [TestCase("check", "G1 X9 F1", "axes.x.acceleration=1e-300", "SET002", "too small")]
    [TestCase("simulate", "S900 M3 G0 X5|G2 Z-9 I-5 P1000000 F100", "", "STK008", "turns")]
    [TestCase("simulate", "S900 M3 G0 Z5|G1 X9 A99999999 F100", "", "STK008", "turns")]
    [TestCase("simulate", "S900 M3 G0 X5|G1 Z-1 F100|G2 Z-9 I-5 P50", "limits.simulatedMoves=1000", "STK008", "pieces")]
    public void It_is_refused_with_its_cure(string command, string program, string settings, string code, string said)
    {
        var run = Verdict.Of(command, "rs274ngc", program + "|M2", settings).Run;
        Assert.That(run.Error, Does.Contain($"error {code}").And.Contain(said));
        Assert.That(run.Out, Does.Not.Contain("Infinity").And.Not.Contain("NaN"));
    }
}
