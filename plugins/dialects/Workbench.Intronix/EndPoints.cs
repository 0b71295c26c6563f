namespace Workbench.Intronix;

internal enum OmittedAxis
{
    Zero,
    Keep,
}

/// <summary>
/// Where a move ends: an axis that is left out counts as zero, and the first increment after G43 or G44 carries the
/// offset.
/// </summary>
internal sealed class EndPoints(DialectOptions options) : AxisWords("X Y Z")
{
    // After the motion, since both of its codes act from the next block.
    private static readonly Group Offsets = new("offset", Groups.Motion.Rank + 10);

    private readonly OmittedAxis omitted = options.Choice(
        "omittedAxis",
        OmittedAxis.Zero,
        "An axis that a move leaves out goes to zero, as the manual says, or with keep stays where it is."
    );

    private readonly Position offset = new(Offset(options, 'x'), Offset(options, 'y'), Offset(options, 'z'));

    public IEnumerable<Code> OffsetRows =>
        [
            new(
                "G43",
                Offsets,
                "",
                "Adds the machine's offset (options.offset) from the next block on. It is no tool length.",
                (_, machine) => Shift(machine, offset)
            ),
            new("G44", Offsets, "", "Stops adding the machine's offset from the next block on.", (_, machine) =>
                Shift(machine, default)
            ),
        ];

    /// <summary>The end of an arc.</summary>
    public override Target Read(Block block) => Take(block, Axes.X | Axes.Y);

    /// <summary>
    /// The end of the block's move on some axes. It uses up what they are owed of the offset, so ask once.
    /// </summary>
    public Target Take(Block block, Axes axes)
    {
        var machine = block.Machine;
        var relative = machine.Setup.Incremental;
        var owed = machine.Recall<Owed>();
        var left = owed?.By ?? default;
        var target = default(Target);
        foreach (var axis in axes)
        {
            var letter = axis.Letter();
            if (!block.Has(letter))
            {
                var staysPut = relative ? left[axis] == 0 : omitted == OmittedAxis.Keep;
                if (staysPut)
                    continue;
                if (!relative && Math.Abs(machine.Position[axis]) > Arcs.SamePoint)
                    block.Warn(
                        "INX005",
                        $"{letter} is left out, which means {letter}0 here, so the axis moves. "
                            + $"Write {letter} in every move, or set options.omittedAxis=keep."
                    );
            }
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
        options
            .Read($"offset.{axis}", "0", $"What G43 adds to {char.ToUpperInvariant(axis)}, in mm.")
            ?.Number(-1e6, 1e6)
        ?? 0;

    /// <summary>The change of offset that the axes have not moved by yet.</summary>
    private sealed record Owed(Position By);
}
