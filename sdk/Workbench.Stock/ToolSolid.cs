namespace Workbench.Stock;

/// <summary>
/// A tool as a solid: one that spins has a radius at each height above its tip, and a lathe tool has an outline.
/// </summary>
internal sealed class ToolSolid
{
    /// <summary>The height of a shank or a holder that is not described, and so is never in the way.</summary>
    public const float Endless = 1e6f;

    /// <summary>Contact of less than this, in mm, is no crash.</summary>
    public const float Graze = 0.02f;

    public ToolSolid(int number, int color, Tool tool)
    {
        Number = number;
        Color = color;
        Tool = tool;
        Radius = (float)Math.Abs(tool.Diameter ?? 0) / 2;
        Corner = tool.Shape switch
        {
            ToolShape.Ball => Radius,
            ToolShape.Bull => (float)Math.Min(tool.NoseRadius ?? Radius / 3, Radius),
            _ => 0,
        };
        Slope = tool.Shape switch
        {
            ToolShape.Vee => SlopeOf(tool.Angle ?? 90),
            ToolShape.Drill => SlopeOf(tool.Angle ?? 118),
            _ => 0,
        };
        Flute = (float)(tool.Flute ?? Endless);
        ShankRadius = (float)(tool.Shank / 2 ?? Radius);
        Stickout = (float)(tool.Stickout ?? Endless);
        HolderRadius = (float)(tool.Holder / 2 ?? 3 * Radius);

        static float SlopeOf(double pointAngle) => (float)(1 / double.TanPi(pointAngle / 360));
    }

    public int Number { get; }

    /// <summary>The same tool a little thinner, so that brushing a wall that it has just cut is no crash.</summary>
    public ToolSolid Thinner =>
        field ??= new(
            Number,
            Color,
            Tool with
            {
                Diameter = 2 * Math.Max(Radius - Graze, Radius / 2),
                NoseRadius = Math.Max(0, Corner - Graze),
            }
        );

    /// <summary>The shank as a flat tool, thinner in the same way.</summary>
    public ToolSolid Shank => field ??= Cylinder(ShankRadius);

    public ToolSolid Holder => field ??= Cylinder(HolderRadius);

    /// <summary>The room above the flutes. Material in it is undercut.</summary>
    public ToolSolid Neck => field ??= Cylinder(Radius);

    public int Color { get; }

    public Tool Tool { get; }

    public float Radius { get; }

    /// <summary>The radius of the rounding at its rim.</summary>
    public float Corner { get; }

    /// <summary>How much a cone rises for each mm outwards.</summary>
    public float Slope { get; }

    public float Flute { get; }

    public float ShankRadius { get; }

    public float Stickout { get; }

    public float HolderRadius { get; }

    /// <summary>How far its underside lies above the tip, at a distance from its axis within its radius.</summary>
    public float HeightAt(float distance)
    {
        var past = Math.Max(0, distance - (Radius - Corner));
        return Slope * distance + Corner - MathF.Sqrt(Math.Max(0, Corner * Corner - past * past));
    }

    /// <summary>Its radius at a height above the tip.</summary>
    public float RadiusAt(float height)
    {
        if (height < 0)
            return 0;
        if (Slope > 0)
            return Math.Min(Radius, height / Slope);
        return height >= Corner
            ? Radius
            : Radius - Corner + MathF.Sqrt(Corner * Corner - (Corner - height) * (Corner - height));
    }

    private ToolSolid Cylinder(float radius) =>
        new(Number, Color, new() { Diameter = 2 * Math.Max(radius - Graze, Negligible.Speck) });
}
