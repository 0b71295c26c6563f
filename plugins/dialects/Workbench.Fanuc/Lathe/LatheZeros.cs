namespace Workbench.Fanuc;

/// <summary>The codes that set a lathe's zeros, its offsets and its speed limit.</summary>
internal static class LatheZeros
{
    public static IEnumerable<Code> Rows(AxisWords axes, CodeSystem system, bool series0) =>
    [
        .. Zeros.Rows(axes).Select(row => row.Name == "G28" && series0 ? row.After((_, machine) => Zeros.DropShift(machine, Axes.All)) : row)
            .Select(row => row.Before(Wrapping.Forbid)),
        new Code(system[Role.SetPosition], Groups.OneBlock, $"{axes.Words} S", "Limits the spindle's speed, or gives the present point new coordinates.",
            (block, machine) => SetPosition(block, axes, system)) { Example = $"{system[Role.SetPosition]} S3000" }.Where(("S", "the top speed under G96")),
        new Code("G10", Groups.OneBlock, "L P X Z U W R C Q", "Writes the work shift, a work zero or a tool offset. X, Z and R set; U, W and C add.",
            (block, machine) => Store(block, machine, series0 ? 64 : 99)) { Example = "G10 P10001 R0.4 Q3" }
            .Where(("L", "2 for a work zero"), ("R", "the nose radius"), ("C", "what is added to the nose radius"), ("Q", "the tip"),
                ("P", "0: the work shift, which is G54 negated; n: the wear of offset n; 10000 + n: its geometry. With L2, 0 moves all systems and 1 is G54")),
        new Code("G10.9", Groups.OneBlock, "X", "Chooses how X is written.", (block, machine) =>
            machine.Setup = machine.Setup with { Diameters = block.NeedWhole('X', "0 for radii or 1 for diameters", 0, 1) == 1 })
        { Example = "G10.9 X0" }.Where(("X", "0 for radii, 1 for diameters")),
        Family.NoEffect("G11", "Ends data input."),
    ];

    private static void SetPosition(Block block, AxisWords axes, CodeSystem system)
    {
        var machine = block.Machine;
        if (block.Has('F') && block.HasAxisWords)
            throw block.Refuse("FAN058", $"{block.Running!.Name} sets coordinates, but with F it looks like a threading box. {system.Hint}");
        if (block.Has('S'))
            machine.SetSpindle(machine.Setup.Spindle with { MaxRpm = block.NeedNotNegative('S', "the top speed") is > 0 and var top ? top : null });
        if (block.Has('S') && !block.HasAxisWords)
            return;
        Wrapping.Forbid(block, machine);
        OffsetCodes.SetPosition(axes).Run(block, machine);
    }

    private static void Store(Block block, Machine machine, int offsets)
    {
        Wrapping.Forbid(block, machine);
        if (block.Has('L') && block['L'] != 2)
            throw block.Refuse("COD004", $"G10 L{Numbers.Format(block['L'])} is refused: only L2 is built. Set this on the machine.", 'L');
        var number = block.NeedWhole('P', "what to write");
        if ((block.Has('L') || number == 0) && block.HasAny("RQ"))
            throw block.Refuse("WRD002", "a zero has no nose radius or tip. Remove R and Q, or check P.");
        if (block.Has('L') || number == 0)
        {
            Zeros.Set(machine, block.Has('L') ? Zeros.System(block) : "G54", block.Has('L') ? block.AxisValues : Negated(block.AxisValues));
            return;
        }
        if (number % 10_000 is var offset && (offset < 1 || offset > offsets || number > 20_000))
            throw block.Refuse("FAN020", $"there is no offset P{number}. Give 1 to {offsets} for wear, or 10001 to {10_000 + offsets} for geometry.", 'P');
        foreach (var (letter,
            part) in "XUZWRCQ".Zip([OffsetPart.X, OffsetPart.X, OffsetPart.Z, OffsetPart.Z, OffsetPart.NoseRadius, OffsetPart.NoseRadius, OffsetPart.Tip]))
            if (block.Has(letter) && new OffsetField(part, IsWear: number < 10_000 && letter != 'Q') is var field)
                field.Set(machine, offset, letter == 'Q' ? block.NeedWhole('Q', "the tip", 0, 9) : block[letter] * field.Unit(machine.Setup),
                    letter is 'U' or 'W' or 'C');
    }

    // The work shift counts from the work's zero to the machine's.
    private static Target Negated(Target shift)
    {
        foreach (var axis in shift.Named)
            shift.Set(axis, -shift[axis], shift.Relative.Has(axis));
        return shift;
    }
}
