namespace Workbench.Sdk;

/// <summary>What a target's values count from.</summary>
public enum Reference
{
    Work,

    /// <summary>The machine's zero, whatever the offsets and the tool length.</summary>
    Machine,

    /// <summary>The named axes go to the home point; their values do not count.</summary>
    Home,
    SecondHome,
}

/// <summary>Where a move ends. An axis that it does not name stays where it is.</summary>
public struct Target
{
    private Position values;

    public Target(
        double? x = null,
        double? y = null,
        double? z = null,
        double? a = null,
        double? b = null,
        double? c = null
    )
    {
        ReadOnlySpan<double?> given = [x, y, z, a, b, c];
        for (var i = 0; i < given.Length; i++)
            if (given[i] is { } value)
                Set((Axis)i, value);
    }

    public Axes Named { get; private set; }

    /// <summary>The axes whose values count from the present position.</summary>
    public Axes Relative { get; private set; }

    public Reference Reference { get; set; }

    public readonly double this[Axis axis] => values[axis];

    public static Target Along(Axis axis, double value) => At(default(Position).With(axis, value), axis.Mask());

    public static Target In(Plane plane, Point point) =>
        At(default(Position).With(plane, point), plane.First().Mask() | plane.Second().Mask());

    public static Target At(in Position position, Axes axes = Axes.Xyz) => new() { values = position, Named = axes };

    public void Set(Axis axis, double value, bool relative = false)
    {
        values[axis] = value;
        Named |= axis.Mask();
        Relative = relative ? Relative | axis.Mask() : Relative & ~axis.Mask();
    }

    /// <summary>The same target on some of its axes.</summary>
    public readonly Target Only(Axes axes) => this with { Named = Named & axes, Relative = Relative & axes };

    /// <summary>Where a move from <paramref name="start"/> ends, both in the target's own coordinates.</summary>
    public readonly Position From(in Position start)
    {
        var end = start;
        foreach (var axis in Named)
            end[axis] = Relative.Has(axis) ? start[axis] + values[axis] : values[axis];
        return end;
    }
}
