namespace Workbench.Fanuc;

/// <summary>Drilling, tapping and reaming, into the face and from the side.</summary>
internal sealed class LatheHoles(DialectOptions options)
{
    private readonly bool absoluteR = options.Flag(
        "absoluteR",
        false,
        "Outside G91, the R of a drilling cycle is a coordinate, written as its axis is (parameter 5102 bit 6)."
    );

    private delegate void Drill(Block block, (string, object)[] stroke);

    public IEnumerable<Code> Rows(AxisWords axes, LatheSpindle spindle)
    {
        Code DrillRow(string name, Axis axis) =>
            Row(name, axis, $"{axes.Words} R P K Q", $"Drills along {axis}, in pecks if Q is given.", Peck);
        Code TapRow(string name, Axis axis) =>
            Row(name, axis, $"{axes.Words} R P K", $"Taps along {axis}; rigidly after M29.", Tap);
        Code[] rows =
        [
            DrillRow("G83", Axis.Z).After(spindle.CheckCut),
            TapRow("G84", Axis.Z),
            DrillRow("G87", Axis.X).After(spindle.CheckCut),
            TapRow("G88", Axis.X),
            Row("G85", Axis.Z, $"{axes.Words} R P K", "Reams along Z, and comes out at twice the feed.", Ream)
                .After(spindle.CheckCut),
        ];
        return rows.Select(row => row with { RepeatsOn = $"{axes.Words} R" });
    }

    private Code Row(string name, Axis axis, string words, string help, Drill drill)
    {
        var example = axis == Axis.Z ? $"X0 Z5.\n{name} Z-12." : $"X50. Z-9.\n{name} X20.";
        return new Code(name, Groups.Motion, words, help, (block, machine) => Run(block, machine, axis, drill))
        {
            Example = $"S500 M3\nG0 {example} R-3. F0.5",
        }.Where(
            ("R", "from the starting level to where feeding starts, with its sign"),
            ("P", "the dwell in milliseconds"),
            ("K", "the number of holes"),
            ("Q", "the peck in 0.001 mm or 0.0001 inch, for this block only")
        );
    }

    private static void Tap(Block block, (string, object)[] stroke)
    {
        var turn = block.Machine.Setup.Spindle.Turn;
        Tapping.Tap(block, turn == Turn.Off ? Turn.Clockwise : turn, rigid: false, peck: 0, stroke);
    }

    private static void Ream(Block block, (string, object)[] stroke) =>
        block.Machine.Cycle("ream", [.. stroke, ("feedOut", 2)]);

    private static void Peck(Block block, (string, object)[] stroke)
    {
        if (block.Has('Q'))
            block.Machine.Cycle("peck-drill", [.. stroke, ("peck", Microns.Read(block, 'Q'))]);
        else
            block.Machine.Cycle("drill", stroke);
    }

    private void Run(Block block, Machine machine, Axis axis, Drill drill)
    {
        Wrapping.Forbid(block, machine);
        var series = Store(block, machine, axis);
        if (!block.HasAxisWords && !block.Has('R'))
            return;
        var count = block.Whole('K', "the number of holes", 0, 9999) ?? 1;
        // The drilling cycles work square to the plane.
        var plane = machine.Setup.Plane;
        machine.Setup = machine.Setup with { Plane = axis == Axis.Z ? Plane.XY : Plane.YZ };
        for (var i = 0; i < count; i++)
            CompensationCodes.Without(machine, () => Hole(block, series, drill));
        machine.Setup = machine.Setup with { Plane = plane };
    }

    /// <summary>The series in force, with what the block changes of it.</summary>
    private Series Store(Block block, Machine machine, Axis axis)
    {
        var target = block.Target;
        if (
            machine.Registers[Register.Series] == 0
            || machine.Recall<Series>() is not { } series
            || series.Axis != axis
        )
            series = new(axis, Start: machine.Position[axis], RLevel: machine.Position[axis]);
        if (block.Has('R') && absoluteR && !machine.Setup.Incremental)
            series = series with { RLevel = block['R'] * Units.OfAxis(machine.Setup, axis) };
        else if (block.Length('R') is { } distance)
            series = series with { RLevel = series.Start + distance };
        if (target.Named.Has(axis))
            series = series with { Bottom = target[axis] + (target.Relative.Has(axis) ? series.RLevel : 0) };
        if (block.Has('P') && !Calls.IsIn(block))
        {
            LatheDwell.RefusePoint(block, machine);
            series = series with { Dwell = Dwell.SecondsOfP(block) };
        }

        machine.Remember(series);
        machine.Registers[Register.Series] = 1;
        return series;
    }

    private static void Hole(Block block, Series series, Drill drill)
    {
        var machine = block.Machine;
        var axis = series.Axis;
        var bottom = series.Bottom ?? throw block.Refuse("CYC004", $"the cycle has no depth. Give {axis}.");
        var toLevel = series.RLevel - series.Start;
        var toBottom = bottom - series.Start;
        if (toLevel * toBottom > 0 && Math.Abs(toLevel) > Math.Abs(toBottom))
            throw block.Refuse(
                "FAN036",
                "the R level lies beyond the hole's bottom. R counts from the starting level; check both.",
                'R'
            );
        if (block.Target.Only(~axis.Mask()) is { Named: not Axes.None } across)
            machine.Rapid(across);
        if (machine.Position[axis] != series.RLevel)
            machine.Rapid(Target.Along(axis, series.RLevel));
        var retract = block.Active(Groups.CycleReturn)?.Name == "G99" ? series.RLevel : series.Start;
        drill(block, [("bottom", bottom), ("retract", retract), ("dwell", series.Dwell)]);
    }

    private sealed record Series(Axis Axis, double Start, double RLevel, double? Bottom = null, double Dwell = 0);
}
