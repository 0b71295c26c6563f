namespace Workbench.Fanuc;

/// <summary>Lines, arcs and threads, with chamfers, radii and angles as the drawing gives them.</summary>
internal sealed class LatheMoves(DecimalPoint points, LatheSpindle spindle, bool series0)
{
    private const int LinesAhead = 20;

    public IEnumerable<Code> Rows(AxisWords axes, CodeSystem system, DialectOptions options) =>
    [
        Straight("G0", axes, "Rapid move in a straight line.", feeds: false) with { Example = "G0 X40. Z2." },
        Straight("G1", axes, "Straight move at the feed.", feeds: true) with { Example = "S900 M3\nG1 Z-20. ,R2. F0.2\nX30." },
        .. Family.Arcs(axes, options).Select(row => row.Before(CheckArc).Before(Wrapping.WarnOfSense).After(spindle.CheckCut)
            .Where(("I", "from the start to the centre along X, as a radius")) with { Example = $"S900 M3\n{row.Name} X10. Z-5. R5. F0.2" }),
        new Code(system[Role.Thread], Groups.Motion, $"{axes.Words} Q", "Cuts one pass of a thread. F is the lead along the axis that moves farther.", Thread)
        { Example = $"S500 M3\n{system[Role.Thread]} Z-20. F1.5" }.Where(("Q", "the starting angle, in 0.001 degree")),
    ];

    private static void CheckArc(Block block, Machine machine)
    {
        if (machine.Is(LatheState.CornerOpen))
            throw block.Refuse("COR003", "a chamfer or a radius must lead into a straight move. Remove it, or write it as an arc.");
        if (block.HasAny("IJK") && machine.Recall<Wrap>() is { Radius: not null })
            throw block.Refuse("ARC004", "an arc on the cylinder takes no centre. Give R.");
        if (!machine.Is(LatheState.Wrapped) && machine.Setup.Plane != Plane.ZX && (block.HasAxisWords || block.HasAny("IJKR")))
            throw block.Refuse("ARC004", "this lathe has no Y, so an arc lies in the ZX plane. Give G18, or G12.1 or G7.1 for the C axis.");
    }

    private static Point Meet(Block block, Point from, double angle, Point through, double other)
    {
        Point way = Point.Polar(1, angle), across = Point.Polar(1, other);
        return Math.Abs(way.Cross(across)) > 1e-6 ? from + way * ((through - from).Cross(across) / way.Cross(across))
            : throw block.Refuse("FAN032", "a line at this angle never gets there. Check the angle, which counts from +Z.");
    }

    private static Peek LookAhead(Block block, Machine machine)
    {
        var (peek, last) = (new Peek(), block.Flow.Next);
        machine.Remember(peek);
        machine.Set(LatheState.Peeking, true);
        for (var i = 0; i < LinesAhead && !peek.IsSeen && block.Interpreter.Trace(block.Flow.Next, last).Count == 0; i++)
            last = Flow.After(last);
        machine.Set(LatheState.Peeking, false);
        machine.Remember<Peek>(null);
        return peek.Angle is not null ? peek
            : throw block.Refuse("FAN034", "a line with only an angle ends where it meets the next. Give the next block absolute X and Z, and its own angle.");
    }

    private Code Straight(string name, AxisWords axes, string help, bool feeds) =>
        new Code(name, Groups.Motion, $"{axes.Words} A R ,A {Family.CornerWords}{(feeds ? " I K" : "")}", help, (block, machine) => Move(block, machine, feeds))
            .Where((",A", "the line's direction, counter-clockwise from +Z"), (",C", "the chamfer at its end"), (",R", "the radius at its end"),
                ("A", "the same as ,A"), ("R", "the same as ,R"), ("C", "the C axis; while that is off, the same as ,C"),
                ("I", "a chamfer into a face"), ("K", "a chamfer into a cylinder"));

    private void Move(Block block, Machine machine, bool feeds)
    {
        var drawn = block.LongWords.Count > 0 || block.HasAny("CARIK") || machine.Is(LatheState.Peeking);
        var target = drawn ? Drawn(block, machine, feeds) : block.Target;
        if (target.Named == Axes.None)
            return;
        if (!drawn)
            machine.Set(LatheState.CornerOpen, false);
        if (feeds)
        {
            machine.Line(target);
            spindle.CheckCut(block, machine);
            return;
        }
        if (machine.Is(LatheState.Wrapped))
            block.Warn("FAN044", "the control allows no G0 under G7.1 or G12.1; it is run here all the same. Use G1.");
        machine.Rapid(target);
    }

    private Target Drawn(Block block, Machine machine, bool feeds)
    {
        var angle = block.Find(",A") is { } word ? points.Value(block, word) : block.Find('A');
        var chamfer = BareChamfer(block, machine, feeds, angle) ?? block.Find('I') ?? block.Find('K');
        var target = block.Target;
        if (machine.Is(LatheState.Peeking) && (target.Named != Axes.None || angle is not null))
        {
            var peek = machine.Recall<Peek>()!;
            if (!peek.IsSeen && target is { Named: Axes.X | Axes.Z, Relative: Axes.None })
                (peek.Angle, peek.Through) = (angle, target.From(default).In(Plane.ZX));
            peek.IsSeen = true;
            return default;
        }
        if (angle is { } direction)
            target = AtAngle(block, machine, target, direction);
        var hasCorner = (chamfer ?? block.Find('R') ?? block.Find(",C")?.Value ?? block.Find(",R")?.Value ?? 0) != 0;
        if (hasCorner && (target.Named == Axes.None || !(feeds || series0)))
            throw block.Refuse("COR001", $"a chamfer or a radius needs a move{(series0 ? "" : " at the feed")} in its block. Add one, or remove it.");
        Family.MarkCorner(block, points, chamfer, block.Find('R'));
        if (target.Named != Axes.None)
            machine.Set(LatheState.CornerOpen, hasCorner);
        return target;
    }

    private double? BareChamfer(Block block, Machine machine, bool feeds, double? angle)
    {
        if (block.Find('C') is not { } size || machine.Is(LatheState.CAxis) || !(feeds || series0) || !(block.HasAny("XZUW") || angle is not null))
            return null;
        if (!series0 && machine.Recall<ChamferNote>() is null)
        {
            block.Warn("FAN045", "the C axis is not on, so C is read as a chamfer here and below. Write ,C for a chamfer; for the axis, "
                + "switch it on or set options.cAxisAlwaysOn.", 'C');
            machine.Remember(new ChamferNote());
        }
        block.Set('C', null);
        return size;
    }

    private static Target AtAngle(Block block, Machine machine, Target target, double angle)
    {
        if (machine.Setup.Plane != Plane.ZX || (target.Named & ~(Axes.X | Axes.Z)) != 0)
            throw block.Refuse("FAN035", "an angle works only with X and Z, in their plane. Give G18, and move C in a block of its own.");
        Point here = machine.Position.In(Plane.ZX), end = machine.Resolve(target).In(Plane.ZX);
        if (target.Named == (Axes.X | Axes.Z))
        {
            if (Math.Abs(Point.Polar(1, angle).Cross(end - here)) > 0.02)
                block.Warn("FAN046", "X and Z fix this line, and it does not run at the given angle. Remove one of the three.");
            return target;
        }
        var next = target.Named == Axes.None ? LookAhead(block, machine) : new() { Through = end, Angle = target.Named == Axes.X ? 0 : 90 };
        return Target.In(Plane.ZX, Meet(block, here, angle, next.Through, next.Angle!.Value));
    }

    private void Thread(Block block, Machine machine)
    {
        if (!block.HasAxisWords)
            return;
        Wrapping.Forbid(block, machine);
        if (block['Q'] != 0)
            block.Warn("FAN047",
                "the starting angle Q is not kept in the path, so a post would cut every start in one groove. Shift the start along Z instead.", 'Q');
        CompensationCodes.Without(machine, () => machine.Thread(block.Target, machine.Feed));
        spindle.CheckThread(block, machine);
    }

    private sealed record ChamferNote;

    /// <summary>What the block after an angle says. It is filled in during a look-ahead, whose other changes are all undone.</summary>
    private sealed class Peek
    {
        public bool IsSeen { get; set; }

        public double? Angle { get; set; }

        public Point Through { get; set; }
    }
}
