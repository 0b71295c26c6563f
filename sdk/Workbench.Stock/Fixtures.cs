namespace Workbench.Stock;

/// <summary>Whether a pass takes the tool or its holder into a clamp, the table or the chuck.</summary>
internal static class Fixtures
{
    private const float Slack = 0.005f;

    public static CrashKind Hit(List<Fixture> fixtures, in Pass pass, bool onLathe)
    {
        var hits = CrashKind.None;
        foreach (var fixture in fixtures)
            if (onLathe ? Turns(fixture.Solid, pass) : Mills(fixture.Solid, pass))
                hits |= fixture.Name switch { "table" => CrashKind.Table, "chuck" => CrashKind.Chuck, _ => CrashKind.Clamp };
        return hits;
    }

    private static bool Mills(Solid solid, in Pass pass)
    {
        var cutter = pass.Cutter;
        // How near the tool comes is convex along the pass, for each of its three cylinders.
        foreach (var (height, radius) in (ReadOnlySpan<(float, float?)>)[(0, null), (cutter.Flute, cutter.ShankRadius), (cutter.Stickout, cutter.HolderRadius)])
        {
            if (Math.Min(pass.From.Z, pass.To.Z) + height >= solid.Max.Z - Slack)
                continue;
            var (from, to, low, high) = (pass.From, pass.To, 0f, 1f);
            float Gap(float t)
            {
                var tip = Vector4.Lerp(from, to, t);
                var (aside, below) = (Aside(solid, tip.X, tip.Y), Top(solid, tip.Y, radius ?? cutter.Radius) - tip.Z - height);
                return Math.Max(aside - (radius ?? cutter.Radius), (radius is null ? cutter.HeightAt(Math.Min(aside, cutter.Radius)) : 0) - below);
            }

            for (var i = 0; i < 40; i++)
                (low, high) = Gap(low + (high - low) / 3) <= Gap(high - (high - low) / 3) ? (low, high - (high - low) / 3) : (low + (high - low) / 3, high);
            if (Gap(low) < -Slack)
                return true;
        }

        return false;
    }

    private static float Aside(Solid solid, float x, float y)
    {
        var off = new Point(x, y) - (solid.Min + solid.Max).In(Plane.XY) / 2;
        return (float)(solid.Round == Axis.Z ? Math.Max(0, off.Length - solid.Diameter / 2)
            : double.Hypot(Math.Max(0, Math.Abs(off.X) - (solid.Max.X - solid.Min.X) / 2), Math.Max(0, Math.Abs(off.Y) - solid.Diameter / 2)));
    }

    private static float Top(Solid solid, float y, float reach) => (float)(solid.Round != Axis.X ? solid.Max.Z
        : solid.Max.Z - solid.Diameter / 2
        + Math.Sqrt(Math.Max(0, Math.Pow(solid.Diameter / 2, 2) - Math.Pow(Math.Max(0, Math.Abs(y - (solid.Min.Y + solid.Max.Y) / 2) - reach), 2))));

    private static bool Turns(Solid solid, in Pass pass)
    {
        var swept = Outline.Of(pass.Cutter).Swept(new(pass.From.Z, pass.From.X), new(pass.To.Z, pass.To.X));
        var (first, last) = ((float)solid.Min.Z + Slack, (float)solid.Max.Z - Slack);
        return swept.Corners.Select(corner => Math.Clamp(corner.X, first, last))
            .Any(z => swept.Cross(z, out var low, out var high) && low < solid.Max.X - Slack
            && high > Math.Max(solid.Min.X, solid.Bore > 0 ? solid.Bore / 2 : solid.Min.X) + Slack);
    }
}
