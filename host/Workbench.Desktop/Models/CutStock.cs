using System.Numerics;
using Workbench.Stock;

namespace Workbench.Desktop;

/// <summary>The stock as the playback has cut it. It catches up as fast as it can, and starts again when the playback goes back.</summary>
internal sealed partial class CutStock(Workspace workspace) : ObservableObject, IDisposable
{
    private readonly Latest cutting = new(workspace.Complain);
    private Film? film;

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

    private (Simulation Simulation, List<Diagnostic> Said)? Cut { get; set; }

    /// <param name="size">Of the part, in mm.</param>
    public void Follow(double size)
    {
        var wanted = IsShown ? workspace.Playback.Film : null;
        if (wanted == film && !Settled.IsCompleted)
            return;
        if (wanted != film)
            (film, Cut, Layer, Found, Corners) = (wanted, null, null, [], IsShown ? Corners : null);
        cutting.Start(stop => wanted is null ? Task.CompletedTask : CatchUp(wanted, Math.Max(0.05, size / 900), stop));
    }

    public void Dispose() => cutting.Dispose();

    private async Task CatchUp(Film shown, double resolution, CancellationToken stop)
    {
        var (playback, file) = (workspace.Playback, workspace.Shown.First!.Source.Path);
        int UpTo() => playback.Time >= playback.Length ? shown.Cuts.Count : shown.PiecesAfter(playback.Now!.Value.Move - 1);
        while (UpTo() is var upTo && upTo != Cut?.Simulation.Done)
        {
            var (cut, said) = (Cut?.Simulation.Done <= upTo ? Cut : null, new List<Diagnostic>());
            var made = await Task.Run(() =>
            {
                cut ??= (new(shown.Cuts, new() { Resolution = resolution }, file, said.Add), said);
                cut.Value.Simulation.Advance(upTo, cancellation: stop);
                return Layers.Stock(cut.Value.Simulation);
            }, stop);
            stop.ThrowIfCancellationRequested();
            (Cut, Layer, Found) = (cut, made, [.. cut!.Value.Said]);
            var (solid, zero) = (cut.Value.Simulation.Stock, cut.Value.Simulation.Zero);
            Corners = (Scene.OnPart(solid.Min + zero, default), Scene.OnPart(solid.Max + zero, default));
        }
    }
}
