namespace Workbench.Fanuc;

/// <summary>The codes that set a lathe's zeros, its offsets and its speed limit.</summary>
internal static class LatheZeros
{
    // G10's P is an offset's number for its wear, and that number plus this for its geometry.
    private const int Geometry = 10_000;

    private static readonly (char Letter, OffsetPart Part, bool Adds)[] OffsetWords =
    [
        ('X', OffsetPart.X, false),
        ('U', OffsetPart.X, true),
        ('Y', OffsetPart.Y, false),
        ('V', OffsetPart.Y, true),
        ('Z', OffsetPart.Z, false),
        ('W', OffsetPart.Z, true),
        ('R', OffsetPart.NoseRadius, false),
        ('C', OffsetPart.NoseRadius, true),
    ];

    public static IEnumerable<Code> Rows(LatheWords axes, CodeSystem system, bool series0) =>
        [
            .. Zeros.Rows(axes).Select(row => Adapted(row, system, series0).Before(Wrapping.Forbid)),
            new Code(
                system[Role.SetPosition],
                Groups.OneBlock,
                $"{axes.Words} S",
                "Limits the spindle's speed, or gives the present point new coordinates.",
                (block, _) => SetPosition(block, axes, system)
            )
            {
                Example = $"{system[Role.SetPosition]} S3000",
            }.Where(("S", "the top speed under G96")),
            Family.WithoutMove(DataInput(offsets: series0 ? 64 : 99, axes.HasY), axes),
            new Code("G10.9", Groups.OneBlock, "X", "Chooses how X is written.", ChooseDiameters)
            {
                Example = "G10.9 X0",
            }.Where(("X", "0 for radii, 1 for diameters")),
            Zeros.EndOfInput,
        ];

    private static Code Adapted(Code row, CodeSystem system, bool series0) =>
        row.Name switch
        {
            "G28" when series0 => row.After((_, machine) => Zeros.DropShift(machine, Axes.All)),
            "G52" => row with
            {
                Help = "Shifts the zero, without moving. It clears the shift before it, on every axis.",
                Run = ReplaceLocalShift,
            },
            "G53" when system.IsTraining && !series0 => row.Before(RefuseCancelledOffset),
            _ => row,
        };

    private static void ReplaceLocalShift(Block block, Machine machine)
    {
        var given = OffsetCodes.NeedAxisValues(block);
        var named = Target.At(given.From(machine.Coordinates.LocalShift), given.Named);
        machine.Coordinates = machine.Coordinates with { LocalShift = named.From(default) };
    }

    private static void RefuseCancelledOffset(Block block, Machine machine)
    {
        if (block.Find('T') == 0)
            throw block.Refuse("FAN065", "T0 may not share a block with G53. Put it on the line before.", 'T');
    }

    private static Code DataInput(int offsets, bool hasY)
    {
        const string Help = "Writes the work shift, a work zero or a tool offset. X, Z and R set; U, W and C add.";
        var words = hasY ? "L P X Y Z U V W R C Q" : "L P X Z U W R C Q";
        var row = new Code("G10", Groups.OneBlock, words, Help, (block, machine) => Store(block, machine, offsets));
        return (row with { Example = "G10 P10001 R0.4 Q3" }).Where(
            ("L", "2 for a work zero"),
            ("R", "the nose radius"),
            ("C", "what is added to the nose radius"),
            ("Q", "the tip"),
            (
                "P",
                "0: the work shift, which is G54 negated; n: the wear of offset n; 10000 + n: its geometry. "
                    + "With L2, 0 moves all systems and 1 is G54"
            )
        );
    }

    private static void ChooseDiameters(Block block, Machine machine) =>
        machine.Setup = machine.Setup with
        {
            Diameters = block.NeedWhole('X', "0 for radii or 1 for diameters", 0, 1) == 1,
        };

    private static void SetPosition(Block block, AxisWords axes, CodeSystem system)
    {
        var machine = block.Machine;
        if (block.Has('F') && block.HasAxisWords)
            throw block.Refuse(
                "FAN058",
                $"{block.Running!.Name} sets coordinates, but with F it looks like a threading box. {system.Hint}"
            );
        if (block.Has('S'))
            machine.SetSpindle(
                machine.Setup.Spindle with
                {
                    MaxRpm = block.NeedNotNegative('S', "the top speed") is > 0 and var top ? top : null,
                }
            );
        if (block.Has('S') && !block.HasAxisWords)
            return;
        Wrapping.Forbid(block, machine);
        OffsetCodes.SetPosition(axes).Run(block, machine);
    }

    private static void Store(Block block, Machine machine, int offsets)
    {
        Wrapping.Forbid(block, machine);
        if (block.Has('L') && block['L'] != 2)
            throw block.Refuse(
                "COD004",
                $"G10 L{Numbers.Format(block['L'])} is refused: only L2 is built. Set this on the machine.",
                'L'
            );
        var number = block.NeedWhole('P', "what to write");
        if (!block.Has('L') && number > 0)
            StoreOffset(block, number, offsets);
        else if (block.HasAny("RQ"))
            throw block.Refuse("WRD002", "a zero has no nose radius or tip. Remove R and Q, or check P.");
        else if (block.Has('L'))
            Zeros.Set(machine, Zeros.System(block), block.AxisValues);
        else
            Zeros.Set(machine, "G54", Negated(block.AxisValues));
    }

    private static void StoreOffset(Block block, int number, int offsets)
    {
        var machine = block.Machine;
        var isWear = number < Geometry;
        var offset = isWear ? number : number - Geometry;
        if (offset < 1 || offset > offsets)
            throw block.Refuse(
                "FAN020",
                $"there is no offset P{number}. "
                    + $"Give 1 to {offsets} for wear, or {Geometry + 1} to {Geometry + offsets} for geometry.",
                'P'
            );
        foreach (var (letter, part, adds) in OffsetWords.Where(word => block.Has(word.Letter)))
        {
            var field = new OffsetField(part, isWear);
            field.Set(machine, offset, block[letter] * field.Unit(machine.Setup), adds);
        }
        if (block.Has('Q'))
            new OffsetField(OffsetPart.Tip).Set(machine, offset, block.NeedWhole('Q', "the tip", 0, 9));
    }

    // The work shift counts from the work's zero to the machine's.
    private static Target Negated(Target shift)
    {
        foreach (var axis in shift.Named)
            shift.Set(axis, -shift[axis], shift.Relative.Has(axis));
        return shift;
    }
}
