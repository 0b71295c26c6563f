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
    // A table that holds only wear has a diameter of less than this share of the cutter's.
    private const double WearShare = 0.1;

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

    /// <summary>The way that the spindle must turn for it to cut.</summary>
    public Turn? Turn { get; init; }

    /// <summary>A tap's pitch.</summary>
    public double? Pitch { get; init; }

    /// <summary>The row has a size or a tip, and so is more than a name and a length.</summary>
    internal bool HasShape => Diameter is not (null or 0) || NoseRadius is not null || Width is not null || Tip != 0;

    /// <summary>
    /// This row, with what it lacks taken from another. A diameter of 0, or one that is only the wear, says how much
    /// compensation is wanted and not how large the cutter is, so it counts as lacking too.
    /// </summary>
    internal Tool FilledFrom(Tool? other)
    {
        if (other is null)
            return this;
        var filled = this with
        {
            Name = Name ?? other.Name,
            Turn = Turn ?? other.Turn,
            Pitch = Pitch ?? other.Pitch,
            Flute = Flute ?? other.Flute,
        };
        if (HasShape && !HoldsWearOf(other))
            return filled;
        return filled with
        {
            Shape = Shape == ToolShape.Flat ? other.Shape : Shape,
            Diameter = other.Diameter,
            NoseRadius = other.NoseRadius,
            Tip = other.Tip,
            Width = other.Width,
            Angle = Angle ?? other.Angle,
        };
    }

    /// <summary>Whether this row's diameter is so much less than a cutter's that it can only be its wear.</summary>
    internal bool HoldsWearOf(Tool? cutter) => Diameter < WearShare * cutter?.Diameter;

    /// <summary>Its shape in a few words, as in "6 mm ball".</summary>
    internal string Describe()
    {
        var parts = new List<string>();
        if (Diameter is { } diameter)
            parts.Add($"{Numbers.Format(diameter, 3)} mm {Setting.Spelled(Shape.ToString())}");
        if (Width is { } width)
            parts.Add($"blade {Numbers.Format(width, 3)} mm wide");
        if (NoseRadius is { } nose)
            parts.Add($"{(Diameter is null ? "nose" : "corner")} radius {Numbers.Format(nose, 3)} mm");
        if (Angle is { } angle)
            parts.Add($"{Numbers.Format(angle, 1)} degrees");
        if (Tip != 0)
            parts.Add($"tip {Tip}");
        if (Pitch is { } pitch)
            parts.Add($"pitch {Numbers.Format(pitch, 3)} mm");
        return string.Join(", ", parts);
    }
}
