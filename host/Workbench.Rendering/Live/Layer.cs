using System.Numerics;
using System.Runtime.InteropServices;

namespace Workbench.Rendering;

/// <summary>A point with its colour as 0xRRGGBB.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Dot(Vector3 At, uint Color);

/// <summary>
/// Something to draw, in machine coordinates: lines two dots at a time, or triangles three at a time. It is never
/// changed, so a painter can keep it.
/// </summary>
internal sealed class Layer(Dot[] dots, bool isSolid = false)
{
    private const int MostWhileMoving = 60_000;

    public ReadOnlySpan<Dot> Dots => dots;

    public bool IsSolid => isSolid;

    /// <summary>Drawn over all else, wherever it lies.</summary>
    public bool IsOnTop { get; init; }

    public float Width { get; init; } = 1;

    /// <summary>With few enough lines to follow the hand.</summary>
    public Layer Thinned =>
        field ??=
            isSolid || dots.Length <= 2 * MostWhileMoving ? this : new(Thin()) { IsOnTop = IsOnTop, Width = Width };

    /// <summary>What a painter draws, from the bottom up.</summary>
    internal static IEnumerable<Layer> InOrder(IEnumerable<Layer> layers, bool isMoving) =>
        layers
            .Where(layer => !layer.Dots.IsEmpty)
            .OrderBy(layer => layer.IsOnTop)
            .Select(layer => isMoving ? layer.Thinned : layer);

    // Runs of joined lines become single ones, for as long as they stay about straight.
    private Dot[] Thin()
    {
        var kept = new List<Dot>();
        var longestRun = 2 * (dots.Length / (2 * MostWhileMoving) + 1);
        for (var first = 0; first < dots.Length; )
        {
            var heading = dots[first + 1].At - dots[first].At;
            var next = first + 2;
            while (next < dots.Length && next - first < longestRun && GoesOn(next, heading))
                next += 2;
            kept.AddRange(dots[first], dots[next - 1]);
            first = next;
        }

        // What is still too many, as of small circles, is simply left out.
        var step = kept.Count / (4 * MostWhileMoving) + 1;
        return [.. kept.Where((_, i) => i / 2 % step == 0)];
    }

    /// <summary>Whether the line that starts at a dot joins the one before, and does not turn back.</summary>
    private bool GoesOn(int start, Vector3 heading)
    {
        var from = dots[start].At;
        var to = dots[start + 1].At;
        return from == dots[start - 1].At && Vector3.Dot(to - from, heading) >= 0;
    }
}
