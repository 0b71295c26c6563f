using System.Runtime.CompilerServices;

namespace Workbench.Cam;

/// <summary>
/// Where the tool runs: outside, inside or on a shape's edge, or left or right of a contour as it was drawn.
/// </summary>
public enum Cut
{
    Outside,
    Inside,
    On,
    Left,
    Right,
}

/// <summary>How the tool gets down into material. A helix that has no room becomes a ramp.</summary>
public enum Entry
{
    Ramp,
    Helix,
    Plunge,
}

/// <summary>
/// Bridges that hold a part, spread evenly along each contour. The height counts from the bottom of the cut.
/// </summary>
public sealed record Tabs(int Count, double Width = 5, double Height = 1);

/// <summary>
/// A tool and how it cuts. Depths are positive, down from <see cref="Top"/>. An operation that is refused moves
/// nothing.
/// </summary>
public sealed partial record Mill(IMachine Machine)
{
    private readonly double? diameter,
        stepDown;

    // Copies made with `with` share it, since they stand for the same tool.
    private readonly StrongBox<double?> lastLoaded = new(Machine.Setup.Tools[Machine.Setup.Tool]?.Diameter);

    /// <summary>The loaded tool's, unless given.</summary>
    public double Diameter
    {
        get =>
            diameter
            ?? Machine.Setup.Tools[Machine.Setup.Tool]?.Diameter
            ?? throw new RefusalException(
                "CAM006",
                $"the diameter of tool {Machine.Setup.Tool} is not known. "
                    + "Give the mill a Diameter, or load a tool that has one."
            );
        init => diameter = Need.Positive(value, nameof(Diameter));
    }

    /// <summary>In mm/min. Unless given, the machine's feed in its own mode.</summary>
    public double? Feed { get; init; }

    /// <summary>For plunges, ramps and helixes, in the unit of the feed. A third of the feed unless given.</summary>
    public double? PlungeFeed { get; init; }

    /// <summary>The deepest single cut; half the diameter unless given.</summary>
    public double StepDown
    {
        get => stepDown ?? Diameter / 2;
        init => stepDown = Need.Positive(value, nameof(StepDown));
    }

    /// <summary>The widest step sideways, as a share of the diameter.</summary>
    public double StepOver
    {
        get;
        init => field = Need.Within(value, 0.01, 1, "StepOver, a share of the diameter,");
    } = 0.45;

    /// <summary>The Z of the material's surface.</summary>
    public double Top
    {
        get;
        init => field = Need.Finite(value, nameof(Top));
    }

    /// <summary>
    /// How far the tool travels above <see cref="Top"/>, or above the stock or an earlier top if that is higher.
    /// </summary>
    public double Safe
    {
        get;
        init => field = Need.Positive(value, nameof(Safe));
    } = 5;

    /// <summary>Climb milling, or conventional if false. A reversed spindle is taken into account.</summary>
    public bool Climb { get; init; } = true;

    /// <summary>The steepest descent of a ramp or helix, in degrees.</summary>
    public double RampAngle
    {
        get;
        init => field = Need.Within(value, 0.1, 60, nameof(RampAngle));
    } = 5;

    /// <summary>The radius of an entry helix, as a share of the diameter.</summary>
    public double HelixRadius
    {
        get;
        init => field = Need.Within(value, 0.05, 0.5, "HelixRadius, a share of the diameter,");
    } = 0.4;

    /// <summary>Places too narrow for the tool are left for a smaller one, instead of being refused.</summary>
    public bool LeavesRest { get; init; }

    internal double Radius => Need.Positive(Diameter) / 2;

    internal double Slope => double.TanPi(RampAngle / 180);

    /// <summary>Whether the wall is to be on the tool's right.</summary>
    internal bool WallOnRight => Climb == (Machine.Setup.Spindle.Turn != Turn.CounterClockwise);

    /// <summary>This mill with the tool that it last cut with, which need not be the one that is loaded now.</summary>
    internal Mill AsItCut => (diameter ?? lastLoaded.Value) is { } used ? this with { Diameter = used } : this;

    /// <summary>
    /// An operation is about to cut. A given diameter is announced, so that it is checked against the loaded tool.
    /// </summary>
    internal void NoteTool()
    {
        if (diameter is { } planned)
            Machine.Mark(new PlannedTool(planned));
        else
            lastLoaded.Value = Machine.Setup.Tools[Machine.Setup.Tool]?.Diameter;
    }

    /// <summary>Equal steps down to a depth, each with the level before it.</summary>
    internal IEnumerable<(double From, double To)> Levels(double depth, double? step = null)
    {
        var count = (int)
            Need.Within(
                Math.Ceiling(Need.Positive(depth) / (step ?? StepDown) - Negligible.Noise),
                0,
                100_000,
                "the number of steps down"
            );
        return Enumerable.Range(0, count).Select(i => (Top - depth * i / count, Top - depth * (i + 1) / count));
    }
}
