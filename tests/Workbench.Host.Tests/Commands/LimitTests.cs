using System.Diagnostics;

namespace Workbench.Host.Tests.Commands;

/// <summary>The real program, in a process that may take 128 MB.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class LimitTests
{
    [TestCase("G1 X", "1", 1_000_000, "TXT002")]
    [TestCase("G0 X", "[", 60_000, "EXP004")]
    [TestCase("o1 while [1]\n#1=[#1+1]\nG0 X[#1 MOD 7]\no1 endwhile", "", 0, "FLO001")]
    [TestCase("o1 sub\no1 call\no1 endsub\no1 call", "", 0, "FLO002")]
    [TestCase("G0 Z5\nG83 X0 Z-900 R1 Q0.000001 F100", "", 0, "LIM003")]
    public void A_program_past_a_limit_is_refused(string start, string piece, int count, string code) =>
        Assert.That(
            Capped(start + string.Concat(Enumerable.Repeat(piece, count)), "check", "--set", "limits.blocks=20000"),
            Does.Contain($"error {code}")
        );

    [Test]
    public void A_grid_that_is_too_fine_is_refused() =>
        Assert.That(
            Capped("G1 X5 F100\nM2", "simulate", "--stock", "box:0,0,-9,900,900,0", "--resolution", "0.001"),
            Does.Contain("error STK003")
        );

    [Test]
    public void A_huge_profile_is_refused()
    {
        using var scratch = new Scratch();
        var profile = scratch.Write("m.json", string.Concat(Enumerable.Repeat(new string(' ', 999) + "\n", 17_000)));
        Assert.That(Capped("M2", "check", "--machine", profile), Does.Contain("error TXT003"));
    }

    private static string Capped(string program, params string[] args)
    {
        using var scratch = new Scratch();
        string[] all =
        [
            Path.Combine(AppContext.BaseDirectory, "workbench.dll"),
            .. args,
            scratch.Write("a.nc", program),
            "--dialect",
            "rs274ngc",
        ];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", all)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["DOTNET_GCHeapHardLimit"] = "0x8000000" },
            }
        )!;
        return process.StandardError.ReadToEnd() + process.StandardOutput.ReadToEnd();
    }
}
