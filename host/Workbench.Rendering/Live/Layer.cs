using System.Numerics;
using System.Runtime.InteropServices;

namespace Workbench.Rendering;

/// <summary>A point with its colour as 0xRRGGBB.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Dot(Vector3 At, uint Color);

/// <summary>
/// Something to draw, in machine coordinates: lines two dots at a time, or triangles three at a time. It is never changed, so a painter can keep it.
/// </summary>
public sealed class Layer(Dot[] dots, bool isSolid = false)
{
    private const int MostWhileMoving = 60_000;

    public ReadOnlySpan<Dot> Dots => dots;

    public bool IsSolid => isSolid;

    /// <summary>Drawn over all else, wherever it lies.</summary>
    public bool IsOnTop { get; init; }

    public float Width { get; init; } = 1;

    /// <summary>With few enough lines to follow the hand.</summary>
    public Layer Thinned => field ??= isSolid || dots.Length <= 2 * MostWhileMoving ? this : new(Thin()) { IsOnTop = IsOnTop, Width = Width };

    // Runs of joined lines become single ones, for as long as they stay about straight.
    private Dot[] Thin()
    {
        var (kept, run) = (new List<Dot>(), 2 * (dots.Length / (2 * MostWhileMoving) + 1));
        for (int first = 0, last; first < dots.Length; first = last + 2)
        {
            var heading = dots[first + 1].At - dots[first].At;
            for (last = first; last + 2 < dots.Length && last + 2 - first < run && dots[last + 2].At == dots[last + 1].At
                && Vector3.Dot(dots[last + 3].At - dots[last + 2].At, heading) >= 0;)
                last += 2;
            kept.AddRange(dots[first], dots[last + 1]);
        }

        // What is still too many, as of small circles, is simply left out.
        var step = kept.Count / (4 * MostWhileMoving) + 1;
        return [.. kept.Where((_, i) => i / 2 % step == 0)];
    }
}
