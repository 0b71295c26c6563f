namespace Workbench.Fanuc;

/// <summary>Drilling, tapping and reaming, into the face and from the side.</summary>
internal static class LatheHoles
{
    private delegate void Drill(Block block, (string, object)[] stroke);

    public static IEnumerable<Code> Rows(AxisWords axes, LatheSpindle spindle)
    {
        Code Row(string name, Axis axis, string help, Drill drill, string peck = "") =>
            new Code(name, Groups.Motion, $"{axes.Words} R P K {peck}".TrimEnd(), help, (block, machine) => Run(block, machine, axis, drill))
            {
                RepeatsOn = $"{axes.Words} R",
                Example = $"S500 M3\nG0 {(axis == Axis.Z ? $"X0 Z5.\n{name} Z-12." : $"X50. Z-9.\n{name} X20.")} R-3. F0.5",
            }.Where(("R", "from the starting level to where feeding starts, with its sign"), ("P", "the dwell in milliseconds"), ("K", "the number of holes"),
                ("Q", "the peck in 0.001 mm or 0.0001 inch, for this block only"));
        Code Drilling(string name, Axis axis) => Row(name, axis, $"Drills along {axis}, in pecks if Q is given.", Peck, "Q").After(spindle.CheckCut);
        Code Tap(string name, Axis axis) => Row(name, axis, $"Taps along {axis}; rigidly after M29.", (block, stroke) =>
            Tapping.Tap(block, block.Machine.Setup.Spindle.Turn is not Turn.Off and var turn ? turn : Turn.Clockwise, rigid: false, peck: 0, stroke));
        return
        [
            Drilling("G83", Axis.Z), Tap("G84", Axis.Z), Drilling("G87", Axis.X), Tap("G88", Axis.X),
            Row("G85", Axis.Z, "Reams along Z, and comes out at twice the feed.", (block, stroke) => block.Machine.Cycle("ream", [.. stroke, ("feedOut", 2)]))
                .After(spindle.CheckCut),
        ];
    }

    private static void Peck(Block block, (string, object)[] stroke)
    {
        if (block.Has('Q'))
            block.Machine.Cycle("peck-drill", [.. stroke, ("peck", PeckAndThread.Microns(block, 'Q'))]);
        else
            block.Machine.Cycle("drill", stroke);
    }

    private static void Run(Block block, Machine machine, Axis axis, Drill drill)
    {
        Wrapping.Forbid(block, machine);
        var (target, plane) = (block.Target, machine.Setup.Plane);
        var old = machine.Registers[Register.Series] != 0 && machine.Recall<Series>() is { } kept && kept.Axis == axis ? kept
            : new(axis, machine.Position[axis]);
        var level = block.Length('R') is { } r ? old.Start + r : old.Level ?? old.Start;
        var series = old with
        {
            Level = level,
            Bottom = !target.Named.Has(axis) ? old.Bottom : target[axis] + (target.Relative.Has(axis) ? level : 0),
            Dwell = block.Has('P') && !block.Has("M98") ? Family.Seconds(block) : old.Dwell,
        };
        machine.Remember(series);
        machine.Registers[Register.Series] = 1;
        var count = !block.HasAxisWords && !block.Has('R') ? 0 : block.Has('K') ? block.NeedWhole('K', "the number of holes", 0, 9999) : 1;
        var retract = block.Active(Groups.CycleReturn)?.Name == "G99" ? level : series.Start;
        machine.Setup = machine.Setup with { Plane = axis == Axis.Z ? Plane.XY : Plane.YZ };
        for (var i = 0; i < count; i++)
            CompensationCodes.Without(machine, () =>
            {
                var bottom = series.Bottom ?? throw block.Refuse("CYC004", $"the cycle has no depth. Give {axis}.");
                if (Math.Abs(level - series.Start) > Math.Abs(bottom - series.Start) && (level - series.Start) * (bottom - series.Start) > 0)
                    throw block.Refuse("FAN036", "the R level lies beyond the hole's bottom. R counts from the starting level; check both.", 'R');
                if (target.Only(~axis.Mask()) is { Named: not Axes.None } across)
                    machine.Rapid(across);
                if (machine.Position[axis] != level)
                    machine.Rapid(Target.Along(axis, level));
                drill(block, [("bottom", bottom), ("retract", retract), ("dwell", series.Dwell)]);
            });
        machine.Setup = machine.Setup with { Plane = plane };
    }

    private sealed record Series(Axis Axis, double Start, double? Level = null, double? Bottom = null, double Dwell = 0);
}
