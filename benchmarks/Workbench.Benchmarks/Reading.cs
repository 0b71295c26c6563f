namespace Workbench.Benchmarks;

/// <summary>
/// A million blocks through <c>check</c>, which interprets and plans, and through <c>post</c> with its proof.
/// </summary>
public class Reading
{
    private Scratch folder = null!;

    [GlobalSetup]
    public void Write()
    {
        folder = new();
        folder.Write("surface", Loads.Surface(Loads.Lines));
        folder.Write("arcs", Loads.Arcs(Loads.Lines));
        folder.Write("macro", Loads.Macro(Loads.Lines));
        folder.Write("compensated", Loads.Compensated(Loads.Lines));
    }

    [GlobalCleanup]
    public void Remove() => folder.Dispose();

    [Benchmark]
    [Arguments("surface"), Arguments("arcs"), Arguments("macro"), Arguments("compensated")]
    public void Check(string load) => Loads.Run("check", folder[load], "--dialect", "rs274ngc");

    [Benchmark]
    [Arguments("surface"), Arguments("arcs")]
    public void Post(string load) =>
        Loads.Run("post", folder[load], "--dialect", "rs274ngc", "--to", "grbl", "-o", folder["posted.nc"]);
}
