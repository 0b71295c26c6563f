using System.Runtime.CompilerServices;

namespace Workbench.Stock;

/// <summary>
/// The material along one ray out from the axis: up to three stretches, each end with the tool that left it.
/// </summary>
internal struct Spoke
{
    public const int Bytes = 32;
    private const float Least = 1e-3f;
    private Radii ends;
    private Colors colors;
    private byte count;

    public Spoke(float inner, float outer)
    {
        if (outer > inner)
        {
            ends[0] = inner;
            ends[1] = outer;
            count = 2;
        }
    }

    public readonly float Outer => count == 0 ? 0 : ends[count - 1];

    /// <summary>How far a radius lies inside the material; negative outside.</summary>
    public readonly float Depth(float radius)
    {
        var depth = -1f;
        for (var i = 0; i < count; i += 2)
            depth = Math.Max(depth, Math.Min(ends[i] == 0 ? 1 : radius - ends[i], ends[i + 1] - radius));
        return Math.Min(depth, 1);
    }

    /// <summary>The tool of the end nearest a radius, and how near that is.</summary>
    public readonly (float Distance, int Color) Nearest(float radius)
    {
        var nearest = (Distance: float.PositiveInfinity, Color: (int)colors[0]);
        for (var i = 0; i < count; i++)
            if (ends[i] > 0 && Math.Abs(ends[i] - radius) < nearest.Distance)
                nearest = (Math.Abs(ends[i] - radius), colors[i]);
        return nearest;
    }

    public readonly bool Overlaps(float low, float high)
    {
        for (var i = 0; i < count; i += 2)
            if (Math.Min(high, ends[i + 1]) - Math.Max(low, ends[i]) > Least)
                return true;
        return false;
    }

    /// <summary>Takes a stretch out, and returns the area that this frees for each radian.</summary>
    public float Remove(float low, float high, int color)
    {
        if (!Overlaps(low, high))
            return 0;
        var old = this;
        var area = 0f;
        // An empty spoke remembers the tool that took most of it, since that one made the face beside it.
        var lastColor = old.colors[old.count - 1];
        colors[0] = old.Outer < 2 && lastColor != 0 ? lastColor : (byte)color;
        count = 0;
        for (var i = 0; i < old.count; i += 2)
        {
            float inner = old.ends[i],
                outer = old.ends[i + 1],
                from = Math.Clamp(low, inner, outer),
                to = Math.Clamp(high, inner, outer);
            area += (to * to - from * from) / 2;
            Keep(inner, from, old.colors[i], from == outer ? old.colors[i + 1] : (byte)color);
            Keep(to, outer, to == inner ? old.colors[i] : (byte)color, old.colors[i + 1]);
        }

        return area;
    }

    // A fourth stretch joins the third: material too many is safer than too little.
    private void Keep(float inner, float outer, byte innerColor, byte outerColor)
    {
        if (outer - inner < Least)
            return;
        if (count < 6)
        {
            ends[count] = inner;
            colors[count] = innerColor;
            count += 2;
        }
        ends[count - 1] = outer;
        colors[count - 1] = outerColor;
    }

    [InlineArray(6)]
    private struct Radii
    {
        private float first;
    }

    [InlineArray(6)]
    private struct Colors
    {
        private byte first;
    }
}
