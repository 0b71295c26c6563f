using Workbench.Stock;
using Workbench.Stock.Tests;

namespace Workbench.Benchmarks;

/// <summary>A million moves of a 6 mm ball at 0.1 mm, beside the tests' plain version.</summary>
public class Cutting
{
    private const double Cell = 0.1;
    private readonly Solid stock = Solid.Box(0, 0, -10, 200, 200, 0);
    private readonly MachineProfile profile = new MachineProfile().With([
        new("tools.0.diameter", "6"),
        new("tools.0.shape", "ball"),
    ]);
    private IReadOnlyList<MachineEvent> events = [];

    [GlobalSetup]
    public void Read() => events = Loads.Events(Loads.Surface(Loads.Lines), profile);

    [Benchmark(Baseline = true)]
    public double Scalar()
    {
        var plain = new ScalarStock(stock, Cell, profile.Tools[0]!);
        foreach (var move in events.Where(e => e.Kind == EventKind.Line))
            plain.Cut(move.From, move.To);
        return plain.Removed;
    }

    [Benchmark]
    public double Simulate()
    {
        var work = new Workpiece(profile, new() { Stock = stock, Resolution = Cell }, "surface", _ => { });
        foreach (var e in events)
            work.Accept(e);
        work.Simulation.Advance();
        return work.Simulation.Removed.Values.Sum();
    }
}
