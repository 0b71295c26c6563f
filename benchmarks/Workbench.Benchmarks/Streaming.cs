using Workbench.Host.Tests.Drivers;

namespace Workbench.Benchmarks;

/// <summary>
/// Sending 3,000 lines through a pseudo-terminal at 115200 baud, to an emulated Grbl whose motion takes no time.
/// </summary>
public class Streaming
{
    private const double Baud = 115_200;
    private readonly List<double> shares = [];

    [GlobalCleanup]
    public void Note() =>
        Notes.All.Add($"The serial line is busy for {100 * shares.TakeLast(3).Order().ElementAt(1):F1} % of a job.");

    [Benchmark]
    public void Send()
    {
        using var folder = new Scratch();
        using var grbl = new GrblEmulator { Baud = Baud };
        // The count starts with the job's first cut, after the questions that precede it.
        grbl.Inbound = line =>
        {
            grbl.Traffic = line.Contains("F2000", StringComparison.Ordinal) ? default : grbl.Traffic;
            if (
                line.Contains("M5", StringComparison.Ordinal)
                && grbl.Traffic is (> 10_000 and var bytes, var first, var last)
            )
                shares.Add(10 * bytes / Baud / (last - first));
            return line;
        };
        Loads.Run(
            "send",
            folder.Write("job.nc", Loads.Surface(3000)),
            "--dialect",
            "rs274ngc",
            "--driver",
            "grbl",
            "--port",
            grbl.Port,
            "--yes"
        );
    }
}
