namespace Workbench.Fanuc;

/// <summary>The work zeros, and the moves that count from the machine's own.</summary>
internal static class Zeros
{
    /// <summary>The name of the offset that moves all work systems.</summary>
    public const string External = "external";

    public static Code EndOfInput => Family.NoEffect("G11", "Ends data input.");

    public static IEnumerable<Code> Rows(AxisWords axes)
    {
        Code Row(string name, string words, string example, string help, Handler run) =>
            new(name, Groups.OneBlock, words, help, run) { Example = $"{name} {example}" };
        return
        [
            OffsetCodes.LocalShift(axes) with
            {
                Example = "G52 Z-30.",
            },
            Row(
                "G53",
                axes.Words,
                "Z0",
                "Moves in machine coordinates: at rapid, unless the block has G1 and F. "
                    + "G91 makes the control ignore it.",
                InMachine
            ),
            Row("G28", axes.Words, "Z50.", "Rapids to the given point and then home, on the named axes.", (block, _) =>
                GoHome(block, Reference.Home)
            ),
            Row("G30", $"{axes.Words} P", "Z50.", "As G28, to the second home point.", GoToSecondHome)
                .Where(("P", "the home point, 2")),
        ];
    }

    /// <summary>The work system that G10 L2 P names.</summary>
    public static string System(Block block) =>
        block.NeedWhole('P', "the work system", 0, 6) is > 0 and var number ? $"G{53 + number}" : External;

    public static Position Get(Machine machine, string system) =>
        system == External
            ? machine.Recall<ExternalOffset>()?.Origin ?? default
            : machine.Coordinates.WorkOffsets[system].Origin;

    public static void Set(Machine machine, string system, in Target values)
    {
        if (system != External)
        {
            OffsetCodes.SetWorkZero(machine, system, values);
            return;
        }
        var old = Get(machine, system);
        machine.Remember(new ExternalOffset(values.From(old)));
        machine.Coordinates = machine.Coordinates with { Shift = machine.Coordinates.Shift + (values.From(old) - old) };
        machine.Mark(new ZeroSet(ZeroKind.Moved, External, values.Named));
    }

    /// <summary>Drops the shift that setting the position has made, on some axes.</summary>
    public static void DropShift(Machine machine, Axes axes)
    {
        machine.Coordinates = machine.Coordinates with
        {
            Shift = Target.At(Get(machine, External), axes).From(machine.Coordinates.Shift),
        };
        machine.Mark(new ZeroSet(ZeroKind.Unshifted, machine.Coordinates.WorkSystem, axes));
    }

    /// <summary>G29.</summary>
    public static void ComeBack(Block block, Machine machine)
    {
        var via = machine.Recall<Via>()
            ?? throw block.Refuse("FAN021", "G29 returns by the point of the last G28, and there was none. Use G0.");
        var end = OffsetCodes.NeedAxisValues(block).Named;
        CompensationCodes.Without(machine, () =>
        {
            machine.Rapid(Target.At(via.Point, end));
            machine.Rapid(block.Target);
        });
    }

    private static void GoToSecondHome(Block block, Machine machine)
    {
        if (block.Has('P'))
            block.NeedWhole('P', "the home point, of which only the second is known", 2, 2);
        GoHome(block, Reference.SecondHome);
    }

    private static void GoHome(Block block, Reference home)
    {
        var machine = block.Machine;
        var via = block.Target;
        if (via.Named == Axes.None)
        {
            block.Warn(
                "FAN022",
                $"{block.Running!.Name} names no axis, so a Fanuc does not move, and none is shown; "
                    + "a Haas sends all axes home. Name the axes."
            );
            return;
        }
        CompensationCodes.Without(machine, () =>
        {
            machine.Rapid(via);
            // An axis that is not named keeps the point of an earlier return.
            var earlier = machine.Recall<Via>()?.Point ?? machine.Position;
            machine.Remember(new Via(Target.At(machine.Position, via.Named).From(earlier)));
            machine.Rapid(Target.At(default, via.Named) with { Reference = home });
        });
    }

    private static void InMachine(Block block, Machine machine)
    {
        var target = block.Target;
        if (target.Named == Axes.None)
            return;
        if (target.Relative == Axes.None)
            target = block.AxisValues with { Reference = Reference.Machine };
        else
            block.Warn(
                "FAN023",
                "the control ignores G53 with increments, so this is a plain incremental move. Give absolute positions."
            );
        var feeds = block.Has("G1") && block.Has('F');
        CompensationCodes.Without(machine, feeds ? () => machine.Line(target) : () => machine.Rapid(target));
    }

    private sealed record ExternalOffset(Position Origin);

    private sealed record Via(Position Point);
}
