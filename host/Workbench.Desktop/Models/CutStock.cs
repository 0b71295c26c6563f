using System.Numerics;
using Workbench.Stock;

namespace Workbench.Desktop;

/// <summary>The stock as the playback has cut it. It catches up as fast as it can, and starts again when the playback goes back.</summary>
internal sealed partial class CutStock(Workspace workspace) : ObservableObject, IDisposable
{
    private readonly Latest cutting = new(workspace.Complain);
    private Film? film;
    private Pieces? pieces;
    private (Simulation Simulation, List<Diagnostic> Said)? cut;

    [ObservableProperty]
    public partial bool IsShown { get; set; }

    [ObservableProperty]
    public partial Layer? Layer { get; private set; }

    /// <summary>The crashes so far, and what had to be guessed.</summary>
    [ObservableProperty]
    public partial IReadOnlyList<Diagnostic> Found { get; private set; } = [];

    /// <summary>The corners of the uncut stock, while it is shown.</summary>
    [ObservableProperty]
    public partial (Vector3 Min, Vector3 Max)? Corners { get; private set; }

    public Task Settled => cutting.Running;

    /// <param name="size">Of the part, in mm.</param>
    public void Follow(double size)
    {
        var wanted = IsShown ? workspace.Playback.Film : null;
        if (wanted == film && !Settled.IsCompleted)
            return;
        if (wanted != film)
            (film, pieces, cut, Layer, Found) = (wanted, null, null, null, []);
        Corners = IsShown ? Corners : null;
        cutting.Start(stop => wanted is null ? Task.CompletedTask : CatchUp(workspace.Shown.First!, Math.Max(0.05, size / 900), stop));
    }

    public void Dispose() => cutting.Dispose();

    private async Task CatchUp(Analysis shown, double resolution, CancellationToken stop)
    {
        var (playback, all) = (workspace.Playback, pieces ?? new(shown.Profile));
        if (pieces is null)
            await workspace.Work(_ => shown.Replay(all, stop), stop);
        stop.ThrowIfCancellationRequested();
        pieces = all;
        int UpTo() => playback.Time >= playback.Length ? all.Cuts.Count : all.Before(playback.Now!.Value.Move);
        while (UpTo() is var upTo && upTo != cut?.Simulation.Done)
        {
            var (next, said) = (cut?.Simulation.Done <= upTo ? cut : null, new List<Diagnostic>());
            var made = await Task.Run(() =>
            {
                next ??= (new(all.Cuts, new() { Resolution = resolution }, shown.Source.Path, said.Add), said);
                next.Value.Simulation.Advance(upTo, cancellation: stop);
                return Layers.Stock(next.Value.Simulation);
            }, stop);
            stop.ThrowIfCancellationRequested();
            (cut, Layer, Found) = (next, made, [.. next!.Value.Said]);
            var (solid, zero) = (next.Value.Simulation.Stock, next.Value.Simulation.Zero);
            Corners = (Scene.OnPart(solid.Min + zero, default), Scene.OnPart(solid.Max + zero, default));
        }
    }

    /// <summary>The job's cuts, and where each move starts among them.</summary>
    private sealed class Pieces(MachineProfile profile) : IEventSink
    {
        private readonly List<int> starts = [];

        public CutList Cuts { get; } = new(profile);

        public int Before(int move) => starts[Math.Min(move, starts.Count - 1)];

        public void Accept(in MachineEvent e)
        {
            if (e.IsMove)
                starts.Add(Cuts.Count);
            Cuts.Accept(e);
        }
    }
}
