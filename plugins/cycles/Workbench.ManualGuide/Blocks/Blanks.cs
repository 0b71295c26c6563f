namespace Workbench.ManualGuide;

/// <summary>The blocks that give the simulation its stock.</summary>
internal static class Blanks
{
    private static readonly Field Front = Place('K', "the stock in front of Z0").Or(0);

    private static readonly Field[] Bar =
    [
        Size('D', "the diameter", Alarm.FigureData),
        Size('L', "the length", Alarm.FigureData),
        Front,
        Unexplained('W'),
    ];

    private static readonly Field[] Box =
    [
        Size('B', "the size along X", Alarm.FigureData),
        Size('D', "the size along Y", Alarm.FigureData),
        Size('H', "the height", Alarm.FigureData),
        Place('I', "from its -X side to the work zero").Or(0),
        Place('J', "from its -Y side to the work zero").Or(0),
        Front,
    ];

    public static IEnumerable<Code> Rows(bool onLathe) =>
        [
            Row(new(1900, "The blank is a bar along Z.", Bar, "D60. L80. K1."), ReadBar),
            Row(
                new(
                    1901,
                    "The blank is a tube along Z.",
                    [.. Bar, Gap('E', "the bore", Alarm.FigureData)],
                    "D60. E20. L80. K1."
                ),
                ReadBar
            ),
            Row(new(1902, "The blank is a box.", Box, "B100. D80. H30. I50. J40. K0."), words =>
                onLathe ? null : ReadBox(words)
            ),
        ];

    private static Solid ReadBar(CycleWords words) =>
        Solid.Bar(words['D'], words['K'] - words['L'], words['K'], bore: words.Find('E') ?? 0);

    private static Solid ReadBox(CycleWords words) =>
        Solid.Box(
            -words['I'],
            -words['J'],
            words['K'] - words['H'],
            words['B'] - words['I'],
            words['D'] - words['J'],
            words['K']
        );

    private static Code Row(Dialog dialog, Func<CycleWords, Solid?> read) =>
        dialog.Row(
            (block, machine) =>
            {
                if (read(new(dialog, block)) is not { } solid)
                {
                    block.Warn(
                        "MGI007",
                        "a box cannot be simulated on a lathe, so this blank is passed over. "
                            + "Give a bar with G1900, or with --stock."
                    );
                    return;
                }
                // The blank lies in the work system itself, whatever local zero is set.
                var coordinates = machine.Coordinates;
                machine.Mark(
                    new Blank(
                        solid.Shifted(
                            coordinates.WorkOffset.Origin + coordinates.Shift - coordinates.ToMachine().Offset
                        )
                    )
                );
            }
        );
}
