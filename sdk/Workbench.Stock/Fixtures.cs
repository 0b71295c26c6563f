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
                hits |= fixture.Name switch
                {
                    "table" => CrashKind.Table,
                    "chuck" => CrashKind.Chuck,
                    _ => CrashKind.Clamp,
                };
        return hits;
    }

    private static bool Mills(Solid solid, in Pass pass) =>
        Enters(solid, pass, 0, pass.Cutter.Radius, isTip: true)
        || Enters(solid, pass, pass.Cutter.Flute, pass.Cutter.ShankRadius)
        || Enters(solid, pass, pass.Cutter.Stickout, pass.Cutter.HolderRadius);

    /// <summary>Whether a cylinder that starts at a height above the tip gets into a solid.</summary>
    private static bool Enters(Solid solid, in Pass pass, float height, float radius, bool isTip = false)
    {
        var from = pass.From;
        var to = pass.To;
        var cutter = pass.Cutter;
        if (Math.Min(from.Z, to.Z) + height >= solid.Max.Z - Slack)
            return false;
        // The gap is convex along the pass, so thirds close in on its least.
        float low = 0,
            high = 1;
        for (var i = 0; i < 40; i++)
        {
            var third = (high - low) / 3;
            if (Gap(low + third) <= Gap(high - third))
                high -= third;
            else
                low += third;
        }
        return Gap(low) < -Slack;

        float Gap(float fraction)
        {
            var tip = Vector4.Lerp(from, to, fraction);
            var aside = Aside(solid, tip.X, tip.Y);
            var underside = tip.Z + height + (isTip ? cutter.HeightAt(Math.Min(aside, radius)) : 0);
            return Math.Max(aside - radius, underside - Top(solid, tip.Y, radius));
        }
    }

    /// <summary>How far a point lies beside a solid, seen from above.</summary>
    private static float Aside(Solid solid, float x, float y)
    {
        var off = new Point(x, y) - (solid.Min + solid.Max).In(Plane.XY) / 2;
        var half = (solid.Max - solid.Min).In(Plane.XY) / 2;
        if (solid.Round == Axis.Z)
            return (float)Math.Max(0, off.Length - half.Y);
        return (float)double.Hypot(Math.Max(0, Math.Abs(off.X) - half.X), Math.Max(0, Math.Abs(off.Y) - half.Y));
    }

    /// <summary>The highest point of a solid within reach of a Y.</summary>
    private static float Top(Solid solid, float y, float reach)
    {
        if (solid.Round != Axis.X)
            return (float)solid.Max.Z;
        var radius = solid.Diameter / 2;
        var aside = Math.Max(0, Math.Abs(y - (solid.Min.Y + solid.Max.Y) / 2) - reach);
        return (float)(solid.Max.Z - radius + Math.Sqrt(Math.Max(0, radius * radius - aside * aside)));
    }

    private static bool Turns(Solid solid, in Pass pass)
    {
        var swept = Outline.Of(pass.Cutter).Swept(new(pass.From.Z, pass.From.X), new(pass.To.Z, pass.To.X));
        var first = (float)solid.Min.Z + Slack;
        var last = (float)solid.Max.Z - Slack;
        var inner = solid.Bore > 0 ? Math.Max(solid.Min.X, solid.Bore / 2) : solid.Min.X;
        return swept
            .Corners.Select(corner => Math.Clamp(corner.X, first, last))
            .Any(z => swept.Cross(z, out var low, out var high) && low < solid.Max.X - Slack && high > inner + Slack);
    }
}
