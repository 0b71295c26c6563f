using System.Diagnostics;

namespace Workbench.Benchmarks;

/// <summary>Whole processes on tiny jobs. Set WORKBENCH to a published build, which is precompiled.</summary>
public class Starting
{
    private Scratch folder = null!;
    private int edits;

    [GlobalSetup]
    public void Write()
    {
        folder = new();
        folder.Write("line.nc", "G0 X1\n");
        folder.Write("line.csx", "Rapid(x: 1);\n");
    }

    [GlobalCleanup]
    public void Remove() => folder.Dispose();

    [Benchmark]
    public void CheckOneLine() => Start("check", folder["line.nc"], "--dialect", "grbl");

    [Benchmark]
    public void DetectOneLine() => Start("check", folder["line.nc"]);

    [Benchmark]
    public void CachedScript() => Start("run", folder["line.csx"]);

    [Benchmark]
    public void NewScript() => Start("run", folder.Write("new.csx", $"Rapid(x: {++edits});\n"));

    private static void Start(params string[] args)
    {
        var program = Environment.GetEnvironmentVariable("WORKBENCH")
            ?? Path.Combine(AppContext.BaseDirectory, "workbench");
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true })!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {args[0]} failed.");
    }
}
