namespace Workbench.Intronix;

internal enum OmittedAxis { Zero, Keep }

/// <summary>Where a move ends: an axis that is left out counts as zero, and the first increment after G43 or G44 carries the offset.</summary>
internal sealed class EndPoints(DialectOptions options) : AxisWords("X Y Z")
{
    private readonly OmittedAxis omitted = options.Choice("omittedAxis", OmittedAxis.Zero,
        "An axis that a move leaves out goes to zero, as the manual says, or with keep stays where it is.");

    private readonly Position offset = new(Offset(options, 'x'), Offset(options, 'y'), Offset(options, 'z'));

    public IEnumerable<Code> OffsetRows
    {
        get
        {
            // After the motion, since both act from the next block.
            var group = new Group("offset", Groups.Motion.Rank + 10);
            yield return new("G43", group, "", "Adds the machine's offset (options.offset) from the next block on. It is no tool length.", (_, machine) =>
                Shift(machine, offset));
            yield return new("G44", group, "", "Stops adding the machine's offset from the next block on.", (_, machine) => Shift(machine, default));
        }
    }

    /// <summary>The end of an arc.</summary>
    public override Target Read(Block block) => Take(block, Axes.X | Axes.Y);

    /// <summary>The end of the block's move on some axes. It uses up what they are owed of the offset, so ask once.</summary>
    public Target Take(Block block, Axes axes)
    {
        var (machine, target) = (block.Machine, default(Target));
        var (relative, owed) = (machine.Setup.Incremental, machine.Recall<Owed>());
        var left = owed?.By ?? default;
        foreach (var axis in axes)
        {
            var letter = axis.Letter();
            if (!block.Has(letter) && (relative ? left[axis] == 0 : omitted == OmittedAxis.Keep))
                continue;
            if (!block.Has(letter) && !relative && Math.Abs(machine.Position[axis]) > Arcs.SamePoint)
                block.Warn("INX005",
                    $"{letter} is left out, which means {letter}0 here, so the axis moves. Write {letter} in every move, or set options.omittedAxis=keep.");
            target.Set(axis, block[letter] + (relative ? left[axis] : 0), relative);
            left[axis] = 0;
        }
        if (owed is not null)
            machine.Remember(left == default ? null : new Owed(left));
        return target;
    }

    private static void Shift(Machine machine, in Position to)
    {
        var by = (machine.Recall<Owed>()?.By ?? default) + (to - machine.Coordinates.LocalShift);
        machine.Remember(by == default ? null : new Owed(by));
        machine.Coordinates = machine.Coordinates with { LocalShift = to };
    }

    private static double Offset(DialectOptions options, char axis) =>
        options.Read($"offset.{axis}", "0", $"What G43 adds to {char.ToUpperInvariant(axis)}, in mm.")?.Number(-1e6, 1e6) ?? 0;

    /// <summary>The change of offset that the axes have not moved by yet.</summary>
    private sealed record Owed(Position By);
}
