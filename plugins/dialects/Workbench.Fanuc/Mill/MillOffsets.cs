namespace Workbench.Fanuc;

/// <summary>The mill's further work systems, and the codes that write to its tables.</summary>
internal static class MillOffsets
{
    public static IEnumerable<Code> Rows(AxisWords axes) =>
        [
            FurtherZero("G54.1"),
            FurtherZero("G154"),
            .. Enumerable.Range(1, 20).Select(HaasZero),
            OffsetCodes.SetPosition(axes),
            new("G92.1", Groups.OneBlock, axes.Words, "Drops the shift of G92 on the named axes.", DropShift)
            {
                Example = "G92.1 X0 Y0",
            },
            new Code(
                "G10",
                Groups.OneBlock,
                $"{axes.Words} L P R",
                "Writes a work zero or a tool offset. Under G91 it adds to the stored value.",
                Store
            )
            {
                Example = "G10 L2 P1 X-200. Y-100.",
            }.Where(
                ("L", "2: G54 to G59; 20: G54.1; 10 and 11: length and its wear; 12 and 13: radius and its wear"),
                ("P", "the zero (0 moves all, 1 is G54) or the offset's number"),
                ("R", "the length or the radius")
            ),
            Zeros.EndOfInput,
        ];

    private static Code FurtherZero(string name) =>
        new Code(
            name,
            Groups.WorkSystem,
            "P",
            "Works from one of the further zeros, stored as P1 to P300.",
            SelectFurther
        )
        {
            Example = $"{name} P7",
        }.Where(("P", "the zero's number"));

    private static Code HaasZero(int number) =>
        new($"G{109 + number}", Groups.WorkSystem, "", $"A Haas's name for G154 P{number}.", (_, machine) =>
            Select(machine, $"P{number}")
        );

    private static string FurtherSystem(Block block) => $"P{block.NeedWhole('P', "the zero's number", 1, 300)}";

    private static void SelectFurther(Block block, Machine machine) =>
        Select(machine, block.Has('P') ? FurtherSystem(block) : "P1");

    private static void Select(Machine machine, string system) =>
        machine.Coordinates = machine.Coordinates with { WorkSystem = system };

    private static void DropShift(Block block, Machine machine) =>
        Zeros.DropShift(machine, block.HasAxisWords ? block.AxisValues.Named : Axes.All);

    private static void Store(Block block, Machine machine)
    {
        var table = block.Whole('L', "the table") ?? 11;
        if (table is 2 or 20)
            StoreZero(block, table);
        else
            StoreOffset(block, table);
    }

    private static void StoreZero(Block block, int table)
    {
        if (block.Has('R'))
            throw block.Refuse("WRD002", $"G10 L{table} takes axis words, and no R. Check L.");
        Zeros.Set(block.Machine, table == 2 ? Zeros.System(block) : FurtherSystem(block), block.Target);
    }

    private static void StoreOffset(Block block, int table)
    {
        OffsetField field = table switch
        {
            10 => new(OffsetPart.Z),
            1 or 11 => new(OffsetPart.Z, IsWear: true),
            12 => new(OffsetPart.CutterRadius),
            13 => new(OffsetPart.CutterRadius, IsWear: true),
            _ => throw block.Refuse(
                "COD004",
                $"G10 L{table} is refused: only L2, L20 and L10 to L13 are built. Set this on the machine.",
                'L'
            ),
        };
        if (block.HasAxisWords)
            throw block.Refuse("WRD002", $"G10 L{table} takes R, and no axis words. Check L.");
        var setup = block.Machine.Setup;
        field.Set(
            block.Machine,
            block.NeedWhole('P', "the offset's number", 1, 999),
            block.Need('R', "the value") * setup.Unit,
            add: setup.Incremental
        );
    }
}
