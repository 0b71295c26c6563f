namespace Workbench.Fanuc;

/// <summary>The mill's drilling cycles.</summary>
internal sealed class MillHoles(AxisWords axes, DialectOptions options)
{
    private const string QIsPeck = "the depth of each peck",
        QIsShift = "the shift off the wall";
    private readonly CannedCycles cycles = new(axes) { StoresWords = true, Repeats = 'K' };

    private readonly double clearance = options
        .Read(
            "peckClearance",
            "0.5",
            "How far G73 backs off, and how far above the last depth G83's rapid stops, in mm."
        )
        ?.Number(0)
        ?? 0.5;

    private readonly bool alwaysRigid = options.Flag(
        "rigidTapping",
        false,
        "G84 and G74 are always rigid, with no M29, as on a Haas."
    );

    private readonly ShiftWay shiftWay = options.Choice(
        "boringShift",
        ShiftWay.PlusX,
        "Which way Q moves the tool off the wall in G76 and G87: plusX, minusX, plusY or minusY."
    );

    private enum ShiftWay
    {
        PlusX,
        MinusX,
        PlusY,
        MinusY,
    }

    public IEnumerable<Code> Rows =>
        [
            .. CannedCycles.Returns,
            Tapping.RigidMode(Turn.Off),
            Row(
                "G73",
                "R2. Q2.",
                "Drills in pecks, backing off a little after each.",
                hole =>
                    hole.Run("chip-break", Peck(hole), ("approach", clearance), ("lift", clearance), OwnDwell(hole)),
                QIsPeck
            ),
            Row(
                "G76",
                "R2. Q0.5",
                "Bores, stops the spindle, moves off the wall and rapids out.",
                hole => hole.Run("fine-bore", Shifted(hole)),
                QIsShift
            ),
            Row("G81", "R2.", "Drills from the R plane to the depth.", hole => hole.Run("drill")),
            Row("G82", "R2. P500", "Drills, and dwells at the bottom.", hole => hole.Run("drill", KeptDwell(hole))),
            Row(
                "G83",
                "R2. Q2.",
                "Drills in pecks, and rapids out to the R plane after each.",
                hole => hole.Run("peck-drill", Peck(hole), ("approach", clearance), OwnDwell(hole)),
                QIsPeck
            ),
            TapRow("G84", Turn.Clockwise, rigid: false),
            TapRow("G74", Turn.CounterClockwise, rigid: false),
            TapRow("G84.2", Turn.Clockwise, rigid: true),
            TapRow("G84.3", Turn.CounterClockwise, rigid: true),
            Row("G85", "R2.", "Feeds in, and feeds out to the R plane.", hole => hole.Run("ream")),
            Row("G86", "R2.", "Feeds in, stops the spindle and rapids out.", hole => hole.Run("bore")),
            Row(
                "G87",
                "R-12. Q1.",
                "Back boring: passes the hole off centre down to R, and cuts up to the depth word.",
                BackBore,
                QIsShift
            ),
            Row("G88", "R2. P500", "Feeds in, dwells, and stops for the operator to take the tool out.", hole =>
                hole.Run("manual-bore", KeptDwell(hole))
            ),
            Row("G89", "R2. P500", "Feeds in, dwells and feeds out.", hole => hole.Run("ream", KeptDwell(hole))),
        ];

    private Code Row(
        string name,
        string example,
        string help,
        Action<CannedHole> drill,
        string meaningOfQ = "kept for a later cycle"
    )
    {
        var row = cycles
            .Row(name, meaningOfQ == QIsShift ? "P Q L I J" : "P Q L", help, drill, fromBelow: name == "G87")
            .Where(
                ("R", "the level where feeding starts"),
                ("K", "the number of holes; 0 only stores the words"),
                ("L", "the same as K"),
                ("P", "the dwell in milliseconds, or in seconds if it has a point"),
                ("Q", meaningOfQ),
                ("I", "the shift along X"),
                ("J", "the shift along Y")
            );
        return row with
        {
            Run = (block, machine) => RunInKitWords(block, machine, row),
            Example = $"G0 Z20. S500 {(name is "G74" ? "M4" : "M3")}\n{name} X10. Y10. Z-5. {example} F100.",
        };
    }

    private Code TapRow(string name, Turn hand, bool rigid)
    {
        var help =
            $"Taps a {(hand == Turn.Clockwise ? "right" : "left")}-hand "
            + $"thread{(rigid ? " rigidly" : "; rigidly after M29, or if the spindle stands")}.";
        return Row(name, "R2.", help, Tap, "the depth of each stroke, if rigid");

        void Tap(CannedHole hole) =>
            Tapping.Tap(
                hole.Block,
                hand,
                rigid || alwaysRigid,
                Length(hole, 'Q') ?? 0,
                ("bottom", hole.Bottom),
                ("retract", hole.Retract),
                KeptDwell(hole)
            );
    }

    // The kit keeps P as written and knows one word for the repeats. Words that belong to another code of the block are
    // hidden from it.
    private static void RunInKitWords(Block block, Machine machine, Code row)
    {
        var writtenP = block.Find('P');
        var writtenQ = block.Find('Q');
        var hasCall = Calls.IsIn(block);
        var ownsP = block.Has('P') && !hasCall && !block.Has("G54.1") && !block.Has("G154");
        block.Set('P', ownsP ? Dwell.SecondsOfP(block) : null);
        if (hasCall)
            block.Set('Q', null);
        else
            block.Set('K', Family.OneOf(block, "the number of holes, K and L", block.Find('K'), block.Find('L')));
        CompensationCodes.Without(machine, () => row.Run(block, machine));
        block.Set('P', writtenP);
        block.Set('Q', writtenQ);
    }

    private static double? Length(CannedHole hole, char letter) => hole.Find(letter) * hole.Block.Machine.Setup.Unit;

    private static (string, object) KeptDwell(CannedHole hole) => ("dwell", hole.Find('P') ?? 0);

    // A Haas dwells in a pecking cycle that has a P. One that is left over from an earlier cycle does not count.
    private static (string, object) OwnDwell(CannedHole hole)
    {
        var machine = hole.Block.Machine;
        var code = hole.Block.Running!.Name;
        if (hole.Block.Has('P'))
            machine.Remember(new DwellOwner(code));
        return machine.Recall<DwellOwner>()?.Code == code ? KeptDwell(hole) : ("dwell", 0.0);
    }

    private static (string, object) Peck(CannedHole hole) =>
        Length(hole, 'Q') is { } peck
            ? ("peck", Math.Abs(peck))
            : throw hole.Block.Refuse(
                "FAN037",
                $"{hole.Block.Running!.Name} has no peck. Give Q; the I, J and K pecks of a Haas are not built."
            );

    private void BackBore(CannedHole hole) =>
        hole.Block.Machine.Cycle(
            "back-bore",
            [("bottom", hole.RPlane), ("top", hole.Bottom), ("retract", hole.Retract), .. Shifted(hole)]
        );

    private (string, object)[] Shifted(CannedHole hole)
    {
        var shift = Shift(hole);
        return [("shiftX", shift.X), ("shiftY", shift.Y), ("shiftZ", shift.Z), KeptDwell(hole)];
    }

    private Position Shift(CannedHole hole)
    {
        var setup = hole.Block.Machine.Setup;
        if ((hole.Find('I') ?? hole.Find('J')) is not null)
            return ShiftByAxes(hole);
        var size = Math.Abs(hole.Need('Q', QIsShift)) * setup.Unit;
        var axis = shiftWay is ShiftWay.PlusX or ShiftWay.MinusX ? setup.Plane.First() : setup.Plane.Second();
        return default(Position).With(axis, shiftWay is ShiftWay.PlusX or ShiftWay.PlusY ? size : -size);
    }

    private static Position ShiftByAxes(CannedHole hole)
    {
        var block = hole.Block;
        if (block.Has('Q') && block.HasAny("IJ"))
            throw block.Refuse("WRD001", "the shift is given both by Q and by I or J. Keep one.", 'Q');
        if (block.Has('Q'))
            throw block.Refuse(
                "FAN026",
                "the I or J of an earlier hole is still in force, so Q would have no effect. "
                    + "Give I and J, or G80 first.",
                'Q'
            );
        var shift = new Position(Length(hole, 'I') ?? 0, Length(hole, 'J') ?? 0, 0);
        var axis = block.Machine.Setup.Plane.Normal();
        if (shift[axis] != 0)
            throw block.Refuse(
                "FAN026",
                $"this hole runs along {axis}, so {ArcCodes.CenterWord(axis)} cannot move the tool off its wall. "
                    + "Give Q."
            );
        return shift;
    }

    private sealed record DwellOwner(string Code);
}
