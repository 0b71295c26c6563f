namespace Workbench.Sdk;

public enum ToolShape
{
    Flat,
    Ball,
    Bull,
    Vee,
    Drill,
}

/// <summary>A row of the tool table, in mm. A size that is null is not known.</summary>
public sealed record Tool
{
    public string? Name { get; init; }

    public ToolShape Shape { get; init; }

    public double? Diameter { get; init; }

    /// <summary>From the tip to the point that the axes report; its Z is the tool's length.</summary>
    public Position Offset { get; init; }

    public double? NoseRadius { get; init; }

    /// <summary>Which way a lathe tool's imaginary tip lies from its nose centre, 0 to 9.</summary>
    public int Tip { get; init; }

    public double? Width { get; init; }

    /// <summary>The included angle of a point or an insert, in degrees.</summary>
    public double? Angle { get; init; }

    /// <summary>From the direction of the feed to an insert's main edge, in degrees.</summary>
    public double? Approach { get; init; }

    /// <summary>How far up from the tip it cuts.</summary>
    public double? Flute { get; init; }

    /// <summary>The diameter above the flutes.</summary>
    public double? Shank { get; init; }

    /// <summary>From the tip to the holder.</summary>
    public double? Stickout { get; init; }

    /// <summary>The holder's diameter.</summary>
    public double? Holder { get; init; }
}
