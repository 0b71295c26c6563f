using System.Diagnostics;

namespace Workbench.Benchmarks;

/// <summary>Planning 20,000 lines and sampling them at 1 ms.</summary>
public class Interpolating
{
    private readonly List<double> timesRealTime = [];
    private IReadOnlyList<MachineEvent> events = [];

    [Params("surface", "arcs")]
    public string Load { get; set; } = "";

    [GlobalSetup]
    public void Read() => events = Loads.Events(Load == "arcs" ? Loads.Arcs(20_000) : Loads.Surface(20_000), new());

    [GlobalCleanup]
    public void Note() =>
        Notes.All.Add(
            $"The interpolator runs {Load} at {timesRealTime.TakeLast(3).Order().ElementAt(1):F0} times real time."
        );

    [Benchmark]
    public void Interpolate()
    {
        var clock = Stopwatch.StartNew();
        var interpolator = new Interpolator(new(), events);
        var samples = 0;
        while (interpolator.Next())
            samples++;
        timesRealTime.Add(samples / clock.Elapsed.TotalMilliseconds);
    }
}
