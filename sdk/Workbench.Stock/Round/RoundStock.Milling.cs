namespace Workbench.Stock;

// A tool that spins while the work is held or turned slowly. It is set down in steps too close to leave a scallop that
// matters.
internal sealed partial class RoundStock
{
    // A spoke at a smaller angle runs along the tool, and never crosses its side.
    private const float LeastSine = 1e-6f;

    // The searches along a spoke stop at this step, which 32-bit floats can still hold.
    private const float Micron = 1e-3f;

    /// <summary>The most that a wall may be left proud between two settings down.</summary>
    private const float Scallop = 0.005f;

    private void Mill(ref Pass pass, Vector4 from, Vector4 to)
    {
        var given = pass;
        var axial = axis == Axis.Z && pass.Cutter.Tool.Tip != PointsAtAxis;
        if (axial ? Math.Min(from.X, to.X) >= start + slices * slice : Math.Min(from.Y, to.Y) >= outer)
            return;
        Unfold();
        var shares = new Pass[Math.Min(Environment.ProcessorCount, 8)];
        Parallel.For(0, shares.Length, core => shares[core] = Mill(given, from, to, new(axial, core, shares.Length)));
        foreach (var share in shares)
        {
            pass.Hits |= share.Hits;
            pass.Removed += share.Removed;
        }
    }

    private Pass Mill(Pass pass, Vector4 from, Vector4 to, Share share)
    {
        var cutter = pass.Cutter;
        var step = to - from;
        var up = share.Axial ? Vector4.UnitX : Vector4.UnitY;
        var turned = Math.Abs(float.DegreesToRadians(step.W)) * Math.Max(Math.Abs(from.Y), Math.Abs(to.Y));
        var sideways = float.Hypot(share.Axial ? step.Y : step.X, step.Z) + turned;
        var forWalls = sideways / MathF.Sqrt(8 * Scallop * cutter.Radius);
        // On a slope a flat end leaves steps, so those are kept small too.
        var forSlopes = Math.Min(sideways, Math.Abs(Vector4.Dot(step, up))) / (slice / 2);
        var steps = (int)Math.Min(Math.Ceiling(Math.Max(forWalls, forSlopes)), 1e7);
        var lowerEnd = Vector4.Dot(step, up) < 0 ? to : from;
        for (var i = Math.Min(steps, 1); i <= steps; i++)
        {
            var tip = steps == 0 ? lowerEnd : Vector4.Lerp(from, to, (float)i / steps);
            if (
                pass.Forbidden != CrashKind.None
                && (pass.Hits & (int)pass.Forbidden) == 0
                && Meets(cutter.Thinner, tip, 0)
            )
                pass.Hits |= (int)pass.Forbidden;
            if (steps > 0 && Meets(cutter.Shank, tip, cutter.Flute))
                pass.Hits |= (int)CrashKind.Shank;
            pass.Removed += SetDown(cutter, tip, share, cuts: true);
            if (Meets(cutter.Holder, tip, cutter.Stickout))
                pass.Hits |= (int)CrashKind.Holder;
        }

        return pass;

        bool Meets(ToolSolid part, Vector4 tip, float height) =>
            height < ToolSolid.Endless && SetDown(part, tip + up * (height + ToolSolid.Graze), share, cuts: false) > 0;
    }

    /// <summary>Returns the volume that the tool removes there; or, if it only feels, 1 if it meets any.</summary>
    private double SetDown(ToolSolid cutter, Vector4 tip, Share share, bool cuts)
    {
        var axial = share.Axial;
        var count = sections.Length;
        var area = 0.0;
        var (first, end) = axial ? Slices(tip.X, float.MaxValue) : Slices(tip.X - cutter.Radius, tip.X + cutter.Radius);
        end = cuts ? end : Math.Min(end, attached);
        if (first >= end || (!axial && tip.Y >= outer))
            return 0;
        // Only the spokes within this many turns of the tool can meet it.
        var nearSide = axial ? tip.Y - cutter.Radius : tip.Y;
        var reach = nearSide > 0 ? float.Atan2Pi(Math.Abs(tip.Z) + cutter.Radius, nearSide) / 2 : 0.5f;
        var turn = tip.W % 360 / 360;
        var lowest = (int)MathF.Floor((turn - reach) * count);
        for (var k = lowest; k < Math.Min(lowest + count, (turn + reach) * count + 1); k++)
        {
            var side = (k % count + count) % count;
            if (side % share.Cores != share.Core)
                continue;
            // The spoke's direction as the tool sees it, and where it passes the tool's axis.
            var (sin, cos) = MathF.SinCos(MathF.Tau * ((float)k / count - turn));
            var nearest = tip.Y * cos + tip.Z * sin;
            var miss = tip.Z * cos - tip.Y * sin;
            for (var i = first; i < end; i++)
            {
                ref var spoke = ref sections[side][i];
                var (low, high) = axial
                    ? Across(cutter.RadiusAt(Middle(i) - tip.X), nearest, miss)
                    : Along(cutter, Middle(i) - tip.X, tip, sin, cos, spoke.Outer);
                if (cuts)
                    area += spoke.Remove(low, high, cutter.Color);
                else if (spoke.Overlaps(low, high))
                    return 1;
            }
        }

        return Volume(area);
    }

    /// <summary>Where a spoke crosses a tool that lies parallel to the axis.</summary>
    private static (float Low, float High) Across(float radius, float nearest, float miss)
    {
        if (radius <= Math.Abs(miss))
            return default;
        var half = MathF.Sqrt(radius * radius - miss * miss);
        return (nearest - half, nearest + half);
    }

    /// <summary>
    /// Where a spoke is inside a tool that points at the axis. The tool is convex, so that is one stretch.
    /// </summary>
    private static (float Low, float High) Along(
        ToolSolid cutter,
        float along,
        Vector4 tip,
        float sin,
        float cos,
        float length
    )
    {
        var width2 = cutter.Radius * cutter.Radius - along * along;
        var proud = Math.Max(0, length * cos) - tip.Y - Micron;
        if (proud <= 0 || width2 <= 0 || proud <= cutter.HeightAt(Math.Abs(along)))
            return default;
        var width = MathF.Sqrt(width2);
        var low = 0f;
        var high = length;
        if (Math.Abs(sin) > LeastSine)
        {
            low = Math.Max(0, (tip.Z - Math.Sign(sin) * width) / sin);
            high = Math.Min(length, (tip.Z + Math.Sign(sin) * width) / sin);
        }
        if (low >= high || (Math.Abs(sin) <= LeastSine && Math.Abs(tip.Z) > width))
            return default;
        if (cutter is { Corner: 0, Slope: 0 } && cos > 0)
            return (Math.Max(low, tip.Y / cos), high);
        float Depth(float radius) =>
            radius * cos
            - tip.Y
            - cutter.HeightAt(
                Math.Min(cutter.Radius, MathF.Sqrt(along * along + (radius * sin - tip.Z) * (radius * sin - tip.Z)))
            );
        float Edge(float outside, float inside)
        {
            if (Depth(outside) >= 0)
                return outside;
            for (var i = 0; Math.Abs(outside - inside) > Micron && i < 24; i++)
                (outside, inside) =
                    Depth((outside + inside) / 2) < 0
                        ? ((outside + inside) / 2, inside)
                        : (outside, (outside + inside) / 2);
            return inside;
        }

        var deepest = high;
        for (var (a, b) = (low, high); Depth(deepest) <= 0; deepest = (a + b) / 2)
        {
            // The depth is concave, so if it still rises at the far end there is none.
            if (b - a < 0.01f || (b == high && a == low && Depth(high) > Depth(high - Micron)))
                return default;
            (a, b) = Depth((a + b) / 2 + Micron) > Depth((a + b) / 2) ? ((a + b) / 2, b) : (a, (a + b) / 2);
        }

        return (Edge(low, deepest), Edge(high, deepest));
    }

    /// <summary>Whether the tool lies along the axis, and which of the sections one core takes.</summary>
    private readonly record struct Share(bool Axial, int Core, int Cores);
}
