namespace Workbench.Fanuc;

/// <summary>The mill's drilling cycles.</summary>
internal static class MillHoles
{
    private enum Shift { PlusX, MinusX, PlusY, MinusY }

    public static IEnumerable<Code> Rows(AxisWords axes, DialectOptions options)
    {
        var gap = options.Read("peckClearance", "0.5", "How far G73 backs off, and how far above the last depth G83's rapid stops, in mm.")?.Number(0) ?? 0.5;
        var rigid = options.Flag("rigidTapping", false, "G84 and G74 are always rigid, with no M29, as on a Haas.");
        var way = options.Choice("boringShift", Shift.PlusX, "Which way Q moves the tool off the wall in G76 and G87: plusX, minusX, plusY or minusY.");
        var cycles = new CannedCycles(axes) { StoresWords = true, Repeats = 'K' };
        Code Row(string name, string example, string help, Action<CannedHole> drill, string q = "kept for a later cycle") =>
            Adapted(cycles.Row(name, name is "G76" or "G87" ? "P Q L I J" : "P Q L", help, drill, fromBelow: name == "G87"))
                .Where(("R", "the level where feeding starts"), ("K", "the number of holes; 0 only stores the words"), ("L", "the same as K"),
                    ("P", "the dwell in milliseconds, or in seconds if it has a point"), ("Q", q), ("I", "the shift along X"), ("J", "the shift along Y"))
                with
            { Example = $"G0 Z20. S500 {(name is "G74" ? "M4" : "M3")}\n{name} X10. Y10. Z-5. {example} F100." };
        Code Tap(string name, Turn hand, bool always) => Row(name, "R2.",
            $"Taps a {(hand == Turn.Clockwise ? "right" : "left")}-hand thread{(always ? " rigidly" : "; rigidly after M29, or if the spindle stands")}.",
            hole => Tapping.Tap(hole.Block, hand, always || rigid, Length(hole, 'Q') ?? 0, ("bottom", hole.Bottom), ("retract", hole.Retract), Dwell(hole)),
            "the depth of each stroke, if rigid");
        const string Peck = "the depth of each peck", Off = "the shift off the wall";
        return
        [
            .. CannedCycles.Returns, Tapping.RigidMode(Turn.Off),
            Row("G73", "R2. Q2.", "Drills in pecks, backing off a little after each.",
                hole => hole.Run("chip-break", PeckOf(hole), ("approach", gap), ("lift", gap), OwnDwell(hole)), Peck),
            Row("G76", "R2. Q0.5", "Bores, stops the spindle, moves off the wall and rapids out.", hole => hole.Run("fine-bore", Shifted(hole, way)), Off),
            Row("G81", "R2.", "Drills from the R plane to the depth.", hole => hole.Run("drill")),
            Row("G82", "R2. P500", "Drills, and dwells at the bottom.", hole => hole.Run("drill", Dwell(hole))),
            Row("G83", "R2. Q2.", "Drills in pecks, and rapids out to the R plane after each.",
                hole => hole.Run("peck-drill", PeckOf(hole), ("approach", gap), OwnDwell(hole)), Peck),
            Tap("G84", Turn.Clockwise, false), Tap("G74", Turn.CounterClockwise, false),
            Tap("G84.2", Turn.Clockwise, true), Tap("G84.3", Turn.CounterClockwise, true),
            Row("G85", "R2.", "Feeds in, and feeds out to the R plane.", hole => hole.Run("ream")),
            Row("G86", "R2.", "Feeds in, stops the spindle and rapids out.", hole => hole.Run("bore")),
            Row("G87", "R-12. Q1.", "Back boring: passes the hole off centre down to R, and cuts up to the depth word.", hole => hole.Block.Machine.Cycle(
                "back-bore", [("bottom", hole.RPlane), ("top", hole.Bottom), ("retract", hole.Retract), .. Shifted(hole, way)]), Off),
            Row("G88", "R2. P500", "Feeds in, dwells, and stops for the operator to take the tool out.", hole => hole.Run("manual-bore", Dwell(hole))),
            Row("G89", "R2. P500", "Feeds in, dwells and feeds out.", hole => hole.Run("ream", Dwell(hole))),
        ];
    }

    // The kit keeps P as written and knows one word for the repeats. A call in the same block owns P, L and Q.
    private static Code Adapted(Code row) => row with
    {
        Run = (block, machine) =>
        {
            var (p, l, q, calls) = (block.Find('P'), block.Find('L'), block.Find('Q'), block.Has("M98") || block.Has("M97") || block.Has("M99"));
            block.Set('P', p is null || calls || block.Has("G54.1") || block.Has("G154") ? null : Family.Seconds(block));
            block.Set('Q', calls ? null : q);
            block.Set('K', block.Find('K') ?? (calls ? null : l));
            CompensationCodes.Without(machine, () => row.Run(block, machine));
            block.Set('P', p);
            block.Set('Q', q);
        },
    };

    private static double? Length(CannedHole hole, char letter) => hole.Find(letter) * hole.Block.Machine.Setup.Unit;

    private static (string, object) Dwell(CannedHole hole) => ("dwell", hole.Find('P') ?? 0);

    // A Haas dwells in a pecking cycle that has a P. One that is left over from an earlier cycle does not count.
    private static (string, object) OwnDwell(CannedHole hole)
    {
        var (machine, code) = (hole.Block.Machine, hole.Block.Running!.Name);
        if (hole.Block.Has('P'))
            machine.Remember(new DwellOwner(code));
        return machine.Recall<DwellOwner>()?.Code == code ? Dwell(hole) : ("dwell", 0.0);
    }

    private static (string, object) PeckOf(CannedHole hole) => ("peck", Math.Abs(Length(hole, 'Q')
        ?? throw hole.Block.Refuse("FAN037", $"{hole.Block.Running!.Name} has no peck. Give Q; the I, J and K pecks of a Haas are not built.")));

    private static (string, object)[] Shifted(CannedHole hole, Shift way)
    {
        var (byAxes, plane) = ((hole.Find('I') ?? hole.Find('J')) is not null, hole.Block.Machine.Setup.Plane);
        var size = byAxes ? 0
            : Math.Abs(hole.Need('Q', "the shift off the wall")) * hole.Block.Machine.Setup.Unit * (way is Shift.PlusX or Shift.PlusY ? 1 : -1);
        var shift = byAxes ? new(Length(hole, 'I') ?? 0, Length(hole, 'J') ?? 0, 0)
            : default(Position).With(way <= Shift.MinusX ? plane.First() : plane.Second(), size);
        return [("shiftX", shift.X), ("shiftY", shift.Y), ("shiftZ", shift.Z), Dwell(hole)];
    }

    private sealed record DwellOwner(string Code);
}
