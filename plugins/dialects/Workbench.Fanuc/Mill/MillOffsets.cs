namespace Workbench.Fanuc;

/// <summary>The mill's further work systems, and the codes that write to its tables.</summary>
internal static class MillOffsets
{
    public static IEnumerable<Code> Rows(AxisWords axes) =>
    [
        .. ((string[])["G54.1", "G154"]).Select(name => new Code(name, Groups.WorkSystem, "P", "Works from one of the further zeros, stored as P1 to P300.",
            (block, machine) => Select(machine, block.Has('P') ? Further(block) : "P1")) { Example = $"{name} P7" }.Where(("P", "the zero's number"))),
        .. Enumerable.Range(1, 20).Select(number =>
            new Code($"G{109 + number}", Groups.WorkSystem, "", $"A Haas's name for G154 P{number}.", (_, machine) => Select(machine, $"P{number}"))),
        OffsetCodes.SetPosition(axes),
        new("G92.1", Groups.OneBlock, axes.Words, "Drops the shift of G92 on the named axes.",
            (block, machine) => Zeros.DropShift(machine, block.HasAxisWords ? block.AxisValues.Named : Axes.All)) { Example = "G92.1 X0 Y0" },
        new Code("G10", Groups.OneBlock, $"{axes.Words} L P R", "Writes a work zero or a tool offset. Under G91 it adds to the stored value.", Store)
        { Example = "G10 L2 P1 X-200. Y-100." }.Where(("P", "the zero (0 moves all, 1 is G54) or the offset's number"), ("R", "the length or the radius"),
            ("L", "2: G54 to G59; 20: G54.1; 10 and 11: length and its wear; 12 and 13: radius and its wear")),
        Family.NoEffect("G11", "Ends data input."),
    ];

    private static string Further(Block block) => $"P{block.NeedWhole('P', "the zero's number", 1, 300)}";

    private static void Select(Machine machine, string system) => machine.Coordinates = machine.Coordinates with { WorkSystem = system };

    private static void Store(Block block, Machine machine)
    {
        var (kind, adds) = (block.Has('L') ? block.NeedWhole('L', "the table") : 11, machine.Setup.Incremental);
        if (kind is not (1 or 2 or (>= 10 and <= 13) or 20))
            throw block.Refuse("COD004", $"G10 L{kind} is refused: only L2, L20 and L10 to L13 are built. Set this on the machine.", 'L');
        if (kind is 2 or 20 ? block.Has('R') : block.HasAxisWords)
            throw block.Refuse("WRD002", $"G10 L{kind} takes {(kind is 2 or 20 ? "axis words, and no R" : "R, and no axis words")}. Check L.");
        if (kind is 2 or 20)
        {
            Zeros.Set(machine, kind == 2 ? Zeros.System(block) : Further(block), block.Target);
            return;
        }
        new OffsetField(kind >= 12 ? OffsetPart.CutterRadius : OffsetPart.Z, IsWear: kind % 2 == 1)
            .Set(machine, block.NeedWhole('P', "the offset's number", 1, 999), block.Need('R', "the value") * machine.Setup.Unit, adds);
    }
}
