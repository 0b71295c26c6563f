namespace Workbench.Stock;

/// <summary>A tool as a solid: one that spins has a radius at each height above its tip, and a lathe tool has an outline.</summary>
internal sealed class Cutter
{
    /// <summary>The height of a shank or a holder that is not described, and so is never in the way.</summary>
    public const float Endless = 1e6f;

    public Cutter(int number, int color, Tool tool)
    {
        (Number, Color, Tool, Radius) = (number, color, tool, (float)Math.Abs(tool.Diameter ?? 0) / 2);
        Corner = tool.Shape switch { ToolShape.Ball => Radius, ToolShape.Bull => (float)Math.Min(tool.NoseRadius ?? Radius / 3, Radius), _ => 0 };
        Slope = tool.Shape is ToolShape.Vee or ToolShape.Drill ? (float)(1 / double.TanPi((tool.Angle ?? (tool.Shape == ToolShape.Vee ? 90 : 118)) / 360)) : 0;
        (Flute, ShankRadius) = ((float)(tool.Flute ?? Endless), (float)(tool.Shank / 2 ?? Radius));
        (Stickout, HolderRadius) = ((float)(tool.Stickout ?? Endless), (float)(tool.Holder / 2 ?? 3 * Radius));
    }

    public int Number { get; }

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
    public float RadiusAt(float height) => height < 0 ? 0
        : Slope > 0 ? Math.Min(Radius, height / Slope)
        : height >= Corner ? Radius : Radius - Corner + MathF.Sqrt(Corner * Corner - (Corner - height) * (Corner - height));

    /// <summary>A flat tool of another radius, to stand for the shank or the holder.</summary>
    public Cutter Cylinder(float radius) => new(Number, Color, new() { Diameter = 2 * Math.Max(radius, 1e-4) });

    /// <summary>The same tool a little thinner, so that brushing a wall that it has just cut is no crash.</summary>
    public Cutter Thinner(float by) =>
        new(Number, Color, Tool with { Diameter = 2 * Math.Max(Radius - by, Radius / 2), NoseRadius = Math.Max(0, Corner - by) });
}
