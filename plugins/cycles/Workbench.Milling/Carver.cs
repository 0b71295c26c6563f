namespace Workbench.Milling;

/// <summary>
/// The tool of one cycle, and its moves in the active plane. Its sizes are in the program's coordinates, so a scale
/// does not change them on the machine.
/// </summary>
internal sealed class Carver
{
    // A tighter arc is cut as a line, since rounding would move its centre off.
    private const double LeastArcRadius = 0.005;

    private readonly Plane plane;
    private readonly double givenDiameter;
    private bool hasStarted;

    public Carver(IMachine machine, CycleArguments call, double top)
    {
        if (machine.Setup.Compensation.IsOn || machine.Setup.FeedMode == FeedMode.InverseTime)
            throw new RefusalException(
                "MIL002",
                "a milling cycle places the tool's centre itself, at a plain feed. "
                    + "Switch radius compensation and inverse time off first."
            );
        Machine = machine;
        Top = top;
        plane = machine.Setup.Plane;
        givenDiameter = call["diameter"];
        if (givenDiameter > 0 && !call.Get<bool>("corrected"))
            machine.Mark(new PlannedTool(givenDiameter));
        Feed = machine.Feed;
        PlungeFeed = call["plungeFeed"] > 0 ? call["plungeFeed"] : Feed;

        var toMachine = machine.Setup.Coordinates.ToMachine();
        Position Along(Axis axis) => toMachine.Turn(default(Position).With(axis, 1));
        IsMirrored = Along(Axis.X).Dot(Along(Axis.Y).Cross(Along(Axis.Z))) < 0;
        Scale = Along(plane.First()).DistanceTo(default);
        DepthScale = Along(plane.Normal()).DistanceTo(default);
        Gap = call["safety"] / DepthScale;
    }

    public IMachine Machine { get; }

    public double Top { get; }

    /// <summary>How far above material a rapid stops.</summary>
    public double Gap { get; }

    public double Feed { get; }

    public double PlungeFeed { get; }

    public double Scale { get; }

    public double DepthScale { get; }

    public bool IsMirrored { get; }

    public double Diameter => (givenDiameter > 0 ? givenDiameter : LoadedDiameter()) / Scale;

    public double Radius => Diameter / 2;

    public Point At => Machine.Position.In(plane);

    public double Z => Machine.Position[plane.Normal()];

    /// <summary>
    /// Whether the wall is to be on the tool's right. A mirror or a reversed spindle does not change which way the chip
    /// forms.
    /// </summary>
    public bool WallOnRight(CycleArguments call) =>
        call.Get<bool>("climb") ^ IsMirrored ^ (Machine.Setup.Spindle.Turn == Turn.CounterClockwise);

    public void Lift()
    {
        if (!Machine.Placed.Has(plane.Normal()) || Z < Top + Gap - Negligible.Noise)
            Machine.RapidOutTo(plane.Normal(), Top + Gap);
    }

    public void RapidTo(double z)
    {
        if (Math.Abs(z - Z) > Negligible.Noise)
            Machine.Rapid(Target.Along(plane.Normal(), z));
    }

    /// <summary>Goes over the top to a point, and down to just above a level over which that point is clear.</summary>
    public void Travel(Point to, double clear)
    {
        if (!hasStarted || At.DistanceTo(to) > Negligible.Drift)
            Lift();
        // A post must be told the place before the tool first comes down, even if it is there.
        if (At.DistanceTo(to) > Negligible.Drift || (!hasStarted && Z > Top + Gap + Negligible.Noise))
            Machine.Rapid(Target.In(plane, to));
        hasStarted = true;
        RapidTo(Math.Min(Z, clear + Gap));
    }

    public void FeedTo(double z, double? feed = null)
    {
        Machine.Feed = feed ?? PlungeFeed;
        if (Math.Abs(z - Z) > Negligible.Noise)
            Machine.Line(Target.Along(plane.Normal(), z));
    }

    public void LineTo(Point to, double? feed = null) => Follow(new Segment(At, to), Z, feed);

    public void Follow(Segment segment, double z, double? feed = null)
    {
        var target = Target.In(plane, segment.To);
        if (z != Z)
            target.Set(plane.Normal(), z);
        Machine.Feed = feed ?? Feed;
        // A controller cannot tell a speck of an arc from a full circle.
        if (segment.IsArc && segment.Radius > LeastArcRadius && (segment.Length > 0.02 || Math.Abs(segment.Sweep) > 90))
            Machine.Arc(target, segment.Center, segment.Sweep);
        else if (z != Z || At.DistanceTo(segment.To) > Negligible.Drift)
            Machine.Line(target);
    }

    /// <summary>Follows a path, going evenly to a level if one is given.</summary>
    public void Follow(Contour path, double? to = null, double? feed = null)
    {
        var from = Z;
        var length = path.Length;
        var done = 0.0;
        foreach (var segment in path.Segments)
        {
            done += segment.Length;
            Follow(segment, to is { } level ? level + (from - level) * Math.Max(0, 1 - done / length) : Z, feed);
        }
    }

    /// <summary>The infeeds between two heights: a first and a last of their own, and equal ones between.</summary>
    public List<double> Levels(
        CycleArguments call,
        double top,
        double bottom,
        bool isFirst = true,
        bool isLast = true,
        double stretch = 0
    )
    {
        var step = call["stepDown"] > 0 ? call["stepDown"] : Diameter * Scale / DepthScale;
        var start = Math.Max(bottom, top - (isFirst ? call["firstStep"] : 0));
        var end = Math.Min(start, bottom + (isLast ? call["lastStep"] : 0));
        var count = Math.Max(1, Math.Ceiling((start - end - stretch) / step - Negligible.Noise));
        if (count > 10_000)
            throw new RefusalException(
                "MIL003",
                $"this depth takes {Numbers.Format(count)} infeeds. Give a larger infeed."
            );
        double[] all =
        [
            top,
            start,
            .. Enumerable.Range(1, (int)count).Select(i => start + (end - start) * i / count),
            bottom,
        ];
        return [.. all.Skip(1).Where((level, i) => level < all[i] - Negligible.Noise)];
    }

    /// <summary>The wall's allowance at a level that has so many below it.</summary>
    public static double Allowance(CycleArguments call, int below) =>
        call["wall"] * Math.Max(0, 1 - call["wallTaper"] * below);

    /// <summary>The levels of the further passes that have no infeed.</summary>
    public static IEnumerable<double> SpringPasses(CycleArguments call, double bottom)
    {
        var count = call["springPasses"];
        if (count > 100 || !double.IsInteger(count))
            throw new RefusalException(
                "MIL001",
                $"{Numbers.Format(count)} spring passes will not do. Give a whole number up to 100."
            );
        return Enumerable.Repeat(bottom, (int)count);
    }

    /// <summary>The widest step sideways, as a share of the diameter.</summary>
    public static double StepOver(CycleArguments call) =>
        call["stepOver"] is >= 0.01 and <= 1
            ? call["stepOver"]
            : throw new RefusalException(
                "MIL001",
                $"stepOver is {Numbers.Format(call["stepOver"])}. Give a share of the diameter, from 0.01 to 1."
            );

    private double LoadedDiameter() =>
        Machine.Setup.Tools[Machine.Setup.Tool]?.Diameter
        ?? throw new RefusalException(
            "CAM006",
            $"the diameter of tool {Machine.Setup.Tool} is not known. "
                + "Give the cycle a diameter, or load a tool that has one."
        );
}
