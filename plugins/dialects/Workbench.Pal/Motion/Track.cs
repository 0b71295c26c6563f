namespace Workbench.Pal;

/// <summary>
/// Makes the moves of a contour, and keeps what the next block needs to know of them in the machine's registers.
/// </summary>
internal static class Track
{
    // An end that is further from its circle would make the arc a spiral.
    private const double OffCircle = 1e-7;

    private const int HeadingX = 0,
        HeadingY = 1,
        Aside = 2,
        Unsettled = 3;

    /// <summary>The direction in which the last move in the plane ended; null if there was none.</summary>
    public static Point? Heading(Machine machine) =>
        new Point(machine.Registers[HeadingX], machine.Registers[HeadingY]) is { Length: > 0 } way ? way.Unit : null;

    /// <summary>Whether the tool has moved in the plane since compensation was switched on.</summary>
    public static bool IsAside(Machine machine) => machine.Registers[Aside] != 0;

    public static void StartContour(Machine machine) => machine.Registers[Aside] = 0;

    /// <summary>Whether a lead or an open element waits for later blocks. A plain line asks only this.</summary>
    public static bool IsUnsettled(Machine machine) => machine.Registers[Unsettled] != 0;

    public static void Remember<T>(Machine machine, T? waiting)
        where T : class
    {
        machine.Remember(waiting);
        machine.Registers[Unsettled] = machine.Recall<Chain>() is null && machine.Recall<LeadIn>() is null ? 0 : 1;
    }

    public static void NeedFeed(Machine machine, string what)
    {
        if (machine.Feed <= 0)
            throw new RefusalException(
                "FED001",
                $"this {what} cuts, but no feed above zero is set. Give F on this line or before it."
            );
    }

    public static Target To(Machine machine, Point point, double? height = null)
    {
        var target = Target.In(machine.Setup.Plane, point);
        if (height is { } value)
            target.Set(machine.Setup.Plane.Normal(), value);
        return target;
    }

    public static Target Height(Machine machine, double height) => Target.Along(machine.Setup.Plane.Normal(), height);

    /// <summary>Along the infeed axis, unless the tool is there.</summary>
    public static void RapidTo(Machine machine, double height)
    {
        if (Math.Abs(height - machine.Position[machine.Setup.Plane.Normal()]) > Negligible.Noise)
            machine.Rapid(Height(machine, height));
    }

    /// <summary>The same, but never downwards.</summary>
    public static void RiseAbove(Machine machine, double height) =>
        RapidTo(machine, Math.Max(height, machine.Position[machine.Setup.Plane.Normal()]));

    public static void Straight(Machine machine, in Target target, bool rapid)
    {
        var plane = machine.Setup.Plane;
        var from = machine.Position.In(plane);
        if (IsUnsettled(machine) && machine.Resolve(target).In(plane) - from is { Length: > Arcs.SamePoint } start)
            LeadIn.Finish(machine, start.Unit);
        if (rapid)
            machine.Rapid(target);
        else
            machine.Line(target);
        var way = machine.Position.In(plane) - from;
        if (way.Dot(way) > Negligible.Noise * Negligible.Noise)
            Head(machine, way);
    }

    /// <summary>An arc whose centre is moved by the hair that gives both ends the same radius.</summary>
    public static void Arc(Machine machine, in Target target, Point center, double sweep)
    {
        Point from = machine.Position.In(machine.Setup.Plane),
            to = machine.Resolve(target).In(machine.Setup.Plane),
            chord = to - from;
        if (
            Math.Abs(from.DistanceTo(center) - to.DistanceTo(center)) > OffCircle
            && chord.Unit * ((from + to) / 2 - center).Dot(chord.Unit) is { Length: < 0.05 } hair
        )
        {
            center += hair;
            sweep = Arcs.Sweep(from, to, center, sweep < 0);
        }
        if (IsUnsettled(machine))
            LeadIn.Finish(machine, (from - center).Unit.Left * Math.Sign(sweep));
        machine.Arc(target, center, sweep);
        Head(machine, (to - center).Left * Math.Sign(sweep));
    }

    /// <summary>The rounding or chamfer that RN asks for. E stays in force.</summary>
    public static Corner? CornerOf(PalWords words)
    {
        if (words.Size("E") is { } feed)
            SetCornerFeed(words.Machine, feed);
        if (words.Length("RN") is not { } size || size == 0)
            return null;
        if (words.Block.Has("G40") || words.Block.Has("G41") || words.Block.Has("G42"))
            throw words.Refuse(
                "PAL022",
                "RN cannot stand in a block that switches compensation on or off. "
                    + "Round a corner of the contour itself.",
                "RN"
            );
        var own = words.Machine.Recall<CornerFeed>();
        return new(size > 0 ? CornerKind.Rounding : CornerKind.Chamfer, Math.Abs(size))
        {
            Feed = own?.Mode == words.Machine.Setup.FeedMode ? own.Feed : null,
        };
    }

    public static void SetCornerFeed(Machine machine, double feed) =>
        machine.Remember(feed > 0 ? new CornerFeed(feed, machine.Setup.FeedMode) : null);

    public static void Round(Machine machine, Corner? corner)
    {
        if (corner is not null)
            machine.Mark(corner);
    }

    /// <summary>Runs something at a feed of its own, or with null at the present one.</summary>
    public static void At(Machine machine, double? feed, Action moves)
    {
        var before = machine.Feed;
        machine.Feed = feed ?? before;
        moves();
        machine.Feed = before;
    }

    /// <summary>The same for a feed in mm/min, whatever the feed mode.</summary>
    public static void PerMinute(Machine machine, double feed, Action moves)
    {
        var mode = machine.Setup.FeedMode;
        machine.Setup = machine.Setup with { FeedMode = FeedMode.PerMinute };
        At(machine, feed, moves);
        machine.Setup = machine.Setup with { FeedMode = mode };
    }

    private static void Head(Machine machine, Point way)
    {
        var registers = machine.Registers;
        registers[HeadingX] = way.X;
        registers[HeadingY] = way.Y;
        registers[Aside] = 1;
    }

    private sealed record CornerFeed(double Feed, FeedMode Mode);
}
