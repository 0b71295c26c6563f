namespace Workbench.Stock;

// A tool that spins while the work is held or turned slowly. It is set down at least once a cell, so it leaves no scallops that the cells could hold.
internal sealed partial class RoundStock
{
    private void Mill(ref Pass pass, Vector4 from, Vector4 to)
    {
        var (cutter, axial) = (pass.Cutter, axis == Axis.Z && pass.Cutter.Tool.Tip != 8);
        if (axial ? Math.Min(from.X, to.X) >= start + slices * slice : Math.Min(from.Y, to.Y) >= outer)
            return;
        var step = to - from;
        var sideways = (axial ? float.Hypot(step.Y, step.Z) : float.Hypot(step.X, step.Z)) + Math.Abs(float.DegreesToRadians(step.W)) * outer;
        var steps = (int)Math.Min(Math.Ceiling(sideways / Math.Max(slice, MathF.Sqrt(0.016f * cutter.Radius) / 2)), 1e7);
        var (thin, shank, holder) = (cutter.Thinner(Graze), cutter.Cylinder(cutter.ShankRadius - Graze), cutter.Cylinder(cutter.HolderRadius - Graze));
        var up = axial ? Vector4.UnitX : Vector4.UnitY;
        for (var i = Math.Min(steps, 1); i <= steps; i++)
        {
            var tip = steps == 0 ? (Vector4.Dot(step, up) < 0 ? to : from) : Vector4.Lerp(from, to, (float)i / steps);
            if (pass.Forbidden != CrashKind.None && (pass.Hits & (int)pass.Forbidden) == 0 && SetDown(thin, tip + up * Graze, axial, cuts: false) > 0)
                pass.Hits |= (int)pass.Forbidden;
            if (steps > 0 && float.IsFinite(cutter.Flute) && SetDown(shank, tip + up * (cutter.Flute + Graze), axial, cuts: false) > 0)
                pass.Hits |= (int)CrashKind.Shank;
            pass.Removed += SetDown(cutter, tip, axial, cuts: true);
            if (float.IsFinite(cutter.Stickout) && SetDown(holder, tip + up * (cutter.Stickout + Graze), axial, cuts: false) > 0)
                pass.Hits |= (int)CrashKind.Holder;
        }
    }

    /// <summary>Returns the volume that the tool removes there; or, if it only feels, 1 if it meets any.</summary>
    private double SetDown(Cutter cutter, Vector4 tip, bool axial, bool cuts)
    {
        var (first, end) = axial ? Slices(tip.X, float.MaxValue) : Slices(tip.X - cutter.Radius, tip.X + cutter.Radius);
        end = cuts || axis == Axis.X ? end : Math.Min(end, attached);
        if (first >= end || (!axial && tip.Y >= outer))
            return 0;
        Unfold();
        var area = 0.0;
        for (var side = 0; side < sections.Length; side++)
        {
            // The spoke's direction as the tool sees it, and where it passes the tool's axis.
            var (sin, cos) = float.SinCosPi(2f * side / sections.Length - tip.W % 360 / 180);
            var (nearest, miss) = (tip.Y * cos + tip.Z * sin, tip.Z * cos - tip.Y * sin);
            if (axial ? Math.Abs(miss) >= cutter.Radius || nearest + cutter.Radius <= 0 : Math.Max(outer * cos, 0) <= tip.Y || Math.Max(0, tip.Y) * Math.Abs(sin) > (Math.Abs(tip.Z) + cutter.Radius) * Math.Abs(cos))
                continue;
            for (var i = first; i < end; i++)
            {
                ref var spoke = ref sections[side][i];
                var (low, high) = axial ? Across(cutter.RadiusAt(Middle(i) - tip.X), nearest, miss) : Along(cutter, Middle(i) - tip.X, tip, sin, cos, spoke.Outer);
                if (cuts)
                    area += spoke.Remove(low, high, cutter.Color);
                else if (spoke.Overlaps(low, high))
                    return 1;
            }
        }

        return Volume(area);
    }

    /// <summary>Where a spoke crosses a tool that lies parallel to the axis.</summary>
    private static (float Low, float High) Across(float radius, float nearest, float miss) =>
        radius > Math.Abs(miss) && MathF.Sqrt(radius * radius - miss * miss) is var half ? (nearest - half, nearest + half) : default;

    /// <summary>Where a spoke is inside a tool that points at the axis. The tool is convex, so that is one stretch.</summary>
    private static (float Low, float High) Along(Cutter cutter, float along, Vector4 tip, float sin, float cos, float length)
    {
        var width2 = cutter.Radius * cutter.Radius - along * along;
        if (width2 <= 0 || Math.Max(0, length * cos) <= tip.Y + cutter.HeightAt(Math.Abs(along)))
            return default;
        var (width, low, high) = (MathF.Sqrt(width2), 0f, length);
        if (Math.Abs(sin) > 1e-6f)
            (low, high) = (Math.Max(0, (tip.Z - Math.Sign(sin) * width) / sin), Math.Min(length, (tip.Z + Math.Sign(sin) * width) / sin));
        if (low >= high || (Math.Abs(sin) <= 1e-6f && Math.Abs(tip.Z) > width))
            return default;
        float Depth(float radius) => radius * cos - tip.Y - cutter.HeightAt(Math.Min(cutter.Radius, float.Hypot(along, radius * sin - tip.Z)));
        float Edge(float outside, float inside)
        {
            for (var i = 0; i < 16 && Depth(outside) < 0; i++)
                (outside, inside) = Depth((outside + inside) / 2) < 0 ? ((outside + inside) / 2, inside) : (outside, (outside + inside) / 2);
            return Depth(outside) < 0 ? inside : outside;
        }

        var deepest = high;
        for (var (a, b) = (low, high); Depth(deepest) <= 0; deepest = (a + b) / 2)
        {
            // The depth is concave, so if it still rises at the far end there is none.
            if (b - a < 0.01f || (b == high && a == low && Depth(high) > Depth(high - 1e-3f)))
                return default;
            (a, b) = Depth((a + b) / 2 + 1e-3f) > Depth((a + b) / 2) ? ((a + b) / 2, b) : (a, (a + b) / 2);
        }

        return (Edge(low, deepest), Edge(high, deepest));
    }
}
