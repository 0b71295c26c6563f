namespace Workbench.Fanuc;

/// <summary>Lines, arcs and threads, with chamfers, radii and angles as the drawing gives them.</summary>
internal sealed class LatheMoves(DecimalPoint points, LatheSpindle spindle, bool series0, bool hasY)
{
    public IEnumerable<Code> Rows(AxisWords axes, CodeSystem system, DialectOptions options) =>
        [
            Straight("G0", axes, "Rapid move in a straight line.", feeds: false) with
            {
                Example = "G0 X40. Z2.",
            },
            Straight("G1", axes, "Straight move at the feed.", feeds: true) with
            {
                Example = "S900 M3\nG1 Z-20. ,R2. F0.2\nX30.",
            },
            .. Family.Arcs(axes, options).Select(Arc),
            new Code(
                system[Role.Thread],
                Groups.Motion,
                $"{axes.Words} Q",
                "Cuts one pass of a thread. F is the lead along the axis that moves farther.",
                Thread
            )
            {
                Example = $"S500 M3\n{system[Role.Thread]} Z-20. F1.5",
            }.Where(
                ("Q", "for a further start: a shift in mm or inches if it is less than the lead, or else 0.001 degree")
            ),
        ];

    private Code Arc(Code row) =>
        (row with { Example = $"S900 M3\n{row.Name} X10. Z-5. R5. F0.2" })
            .Where(("I", "from the start to the centre along X, as a radius"))
            .Before(CheckArc)
            .After(spindle.CheckCut);

    private void CheckArc(Block block, Machine machine)
    {
        if (machine.Is(LatheState.CornerOpen))
            throw block.Refuse(
                "COR003",
                "a chamfer or a radius must lead into a straight move. Remove it, or write it as an arc."
            );
        if (block.HasAny("IJK") && machine.Recall<Wrap>() is { Radius: not null })
            throw block.Refuse("ARC004", "an arc on the cylinder takes no centre. Give R.");
        if (
            !hasY
            && !machine.Is(LatheState.Wrapped)
            && machine.Setup.Plane != Plane.ZX
            && (block.HasAxisWords || block.HasAny("IJKR"))
        )
            throw block.Refuse(
                "ARC004",
                "this lathe has no Y, so an arc lies in the ZX plane. Give G18, or G12.1 or G7.1 for the C axis."
            );
    }

    private Code Straight(string name, AxisWords axes, string help, bool feeds) =>
        new Code(
            name,
            Groups.Motion,
            $"{axes.Words} A R ,A {Corners.Words}{(feeds ? " I K" : "")}",
            help,
            (block, machine) => Move(block, machine, feeds)
        ).Where(
            (",A", "the line's direction, counter-clockwise from +Z"),
            (",C", "the chamfer at its end"),
            (",R", "the radius at its end"),
            ("A", "the same as ,A"),
            ("R", "the same as ,R"),
            ("C", "the C axis; while that is off, the same as ,C"),
            ("I", "a chamfer into a face"),
            ("K", "a chamfer into a cylinder")
        );

    private void Move(Block block, Machine machine, bool feeds)
    {
        var isPlain = block.LongWords.Count == 0 && !block.HasAny("CARIK") && !machine.Is(LatheState.Peeking);
        var target = isPlain ? block.Target : Drawn(block, machine, feeds);
        if (target.Named == Axes.None)
            return;
        if (isPlain)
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

    /// <summary>The end of a line that may have an angle or a corner. The corner is announced.</summary>
    private Target Drawn(Block block, Machine machine, bool feeds)
    {
        var takesCorner = feeds || series0;
        var angle = Family.OneOf(block, "the angle, A and ,A", points.Find(block, ",A"), block.Find('A'));
        var bareChamfer =
            takesCorner && (block.HasAny("XZUW") || angle is not null) ? TakeBareChamfer(block, machine) : null;
        var target = block.Target;
        if (machine.Is(LatheState.Peeking) && (target.Named != Axes.None || angle is not null))
        {
            AngledLines.Notice(machine, target, angle);
            return default;
        }
        if (angle is { } direction)
            target = AngledLines.End(block, target, direction);
        var chamfer = Family.OneOf(
            block,
            "the chamfer, among C, ,C, I and K",
            points.Find(block, ",C"),
            bareChamfer,
            block.Find('I'),
            block.Find('K')
        );
        var radius = Family.OneOf(block, "the radius, R and ,R", points.Find(block, ",R"), block.Find('R'));
        var hasCorner = (chamfer ?? radius ?? 0) != 0;
        if (hasCorner && (target.Named == Axes.None || !takesCorner))
            throw block.Refuse(
                "COR001",
                $"a chamfer or a radius needs a move{(series0 ? "" : " at the feed")} in its block. "
                    + "Add one, or remove it."
            );
        Corners.Mark(block, chamfer, radius);
        if (target.Named != Axes.None)
            machine.Set(LatheState.CornerOpen, hasCorner);
        return target;
    }

    /// <summary>Takes C out of the block, unless it is the axis.</summary>
    private double? TakeBareChamfer(Block block, Machine machine)
    {
        if (block.Find('C') is not { } size || machine.Is(LatheState.CAxis))
            return null;
        if (!series0 && machine.Recall<ChamferNote>() is null)
        {
            block.Warn(
                "FAN045",
                "the C axis is not on, so C is read as a chamfer here and below. Write ,C for a chamfer; for the axis, "
                    + "switch it on or set options.cAxisAlwaysOn.",
                'C'
            );
            machine.Remember(new ChamferNote());
        }
        block.Set('C', null);
        return size;
    }

    private void Thread(Block block, Machine machine)
    {
        if (!block.HasAxisWords)
            return;
        Wrapping.Forbid(block, machine);

        var angle = StartAngle(block, machine.Feed);
        CompensationCodes.Without(machine, () => machine.Thread(block.Target, machine.Feed, angle));
        spindle.CheckThread(block, machine);
    }

    // The manual gives Q as a length, and a Fanuc counts it in thousandths of a degree. A useful shift is less than the
    // lead and a useful angle is thousands, so the size tells which is meant.
    private static double StartAngle(Block block, double lead)
    {
        if (!block.Has('Q') || block.NeedNotNegative('Q', "the start of the thread") == 0)
            return 0;
        var shift = block.Length('Q')!.Value;
        if (shift <= lead)
            return 360 * shift / lead;
        if (block['Q'] <= 360)
            throw block.Refuse(
                "FAN066",
                "Q is more than the lead, and as an angle it would be less than half a degree. "
                    + $"For {Numbers.Format(block['Q'])} degrees write Q{Numbers.Format(block['Q'] * 1000, 0)}.",
                'Q'
            );
        return block['Q'] / 1000;
    }

    private sealed record ChamferNote;
}
