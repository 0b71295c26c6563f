using System.Numerics;
using Workbench.Stock;

namespace Workbench.Desktop;

/// <summary>
/// The stock as the playback has cut it. It catches up as fast as it can, and starts again when the playback goes back.
/// </summary>
internal sealed partial class CutStock(Workspace workspace) : ObservableObject, IDisposable
{
    private const int CellsAcross = 900;
    private readonly Latest cutting = new(workspace.Complain);
    private SampledJob? sampled;
    private Pieces? pieces;
    private Cut? cut;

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
        var wanted = IsShown ? workspace.Playback.Sampled : null;
        if (wanted == sampled && !Settled.IsCompleted)
            return;
        if (wanted != sampled)
            StartAgain(wanted);
        if (!IsShown || workspace.Shown.First is null)
            Corners = null;
        var resolution = Math.Max(0.05, size / CellsAcross);
        cutting.Start(stop => wanted is null ? Task.CompletedTask : CatchUp(workspace.Shown.First!, resolution, stop));
    }

    public void Dispose() => cutting.Dispose();

    private void StartAgain(SampledJob? wanted)
    {
        sampled = wanted;
        pieces = null;
        cut = null;
        Layer = null;
        Found = [];
    }

    private async Task CatchUp(Analysis shown, double resolution, CancellationToken stop)
    {
        var all = pieces ?? new(shown.Profile);
        if (pieces is null)
            await workspace.Work(_ => shown.Replay(all, stop), stop);
        stop.ThrowIfCancellationRequested();
        pieces = all;
        while (Played(all) is var upTo && upTo != cut?.Simulation.Done)
        {
            // What has been cut cannot be put back.
            var kept = cut?.Simulation.Done <= upTo ? cut : null;
            var (next, layer) = await Task.Run(
                () =>
                {
                    var going = kept ?? new Cut(all.Cuts, resolution, shown.Source.Path);
                    going.Simulation.Advance(upTo, cancellation: stop);
                    return (going, Layers.Stock(going.Simulation));
                },
                stop
            );
            stop.ThrowIfCancellationRequested();
            cut = next;
            Layer = layer;
            Found = [.. next.Said];
            var solid = next.Simulation.Stock;
            var zero = next.Simulation.Zero;
            Corners = (Scene.OnPart(solid.Min + zero, default), Scene.OnPart(solid.Max + zero, default));
        }
    }

    /// <summary>How many of the cuts the playback has passed.</summary>
    private int Played(Pieces all) =>
        workspace.Playback.IsAtEnd ? all.Cuts.Count : all.Before(workspace.Playback.Now!.Value.Move);

    /// <summary>A simulation under way, and what it has found.</summary>
    private sealed class Cut
    {
        public Cut(CutList cuts, double resolution, string file) =>
            Simulation = new(cuts, new() { Resolution = resolution }, file, Said.Add);

        public Simulation Simulation { get; }

        public List<Diagnostic> Said { get; } = [];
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
