namespace Workbench.ManualGuide;

/// <summary>Which side of a figure the tool is on, by the number of the first of its four cycles.</summary>
internal enum Wall
{
    Outer = 1060,
    Inner = 1064,
    Open = 1068,
}

/// <summary>In the order of the cycles' numbers.</summary>
internal enum WallPass
{
    Rough,
    Floor,
    Side,
    Chamfer,
}

/// <summary>The dialogs for walls, and the fields that pockets share with them.</summary>
internal static class WallCycles
{
    public const string Example = $"{Route.Start}\nG1062 S0.5 {Conditions}",
        OpenExample = $"{Route.Start}\nG1070 S0.5 {Conditions}";
    public const string Conditions = $"F200. V150. {Approaches}";
    private const string Approaches = "E60. W2. C2. P1. R2. Q1. X2.";

    public static IEnumerable<Code> Rows =>
        Enum.GetValues<Wall>().SelectMany(wall => Enum.GetValues<WallPass>().Select(pass => Row(wall, pass)));

    public static Field[] Common { get; } =
    [
        Feed('F', "the feed along the wall"),
        Feed('E', "the feed along the tool"),
        Menu('W', "for a clockwise tool", Alarm.CuttingDirection, "conventional", "climb"),
        Gap('C', "from the top to the R point", Alarm.Clearance),
        Approach,
    ];

    public static Field[] Cutting { get; } =
    [Feed('V', "the feed of the first, full cut"), Allowance('K', "the allowance on the wall")];

    public static Field[] Bevel { get; } =
    [
        Size('S', "the chamfer's width", Alarm.Chamfer),
        Gap('H', "how far the tip goes below the chamfer", Alarm.Overrun),
    ];

    public static Field FloorStock { get; } = Gap('T', "the stock on the floor", Alarm.Stock);

    public static Field WallStock { get; } = Gap('S', "the stock on the wall", Alarm.Stock);

    public static Field FloorAllowance { get; } = Allowance('H', "the allowance on the floor");

    public static Field StepDown { get; } = Size('J', "the step down").Optional;

    private static Code Row(Wall wall, WallPass pass)
    {
        Field[] clearing = [FloorStock, WallStock, Size('L', "the side step"), FloorAllowance, .. Cutting];
        (string Does, Field[] Fields, string Example) own = pass switch
        {
            WallPass.Rough => (
                "Roughs",
                [.. clearing, StepDown, Fixed('M', "the first cut's feed in percent")],
                $"T3. S4. L2. J2. {Conditions}"
            ),
            WallPass.Floor => ("Finishes the floor beside", clearing, $"T0.2 S4. L2. {Conditions}"),
            WallPass.Side => (
                "Finishes",
                [WallStock, Count('B', "the number of passes", Alarm.FinishingPasses).Or(1), .. Cutting],
                $"S0.5 {Conditions}"
            ),
            _ => ("Chamfers, with a 90 degree tool,", Bevel, $"S0.5 H1. F200. {Approaches}"),
        };
        var figureExample =
            wall == Wall.Open ? "G1500 H20. V0. B0. L-3. P1.\nG1501 H20. V9.\nG1506" : MillFigures.Example;
        var dialog = new Dialog(
            (int)wall + (int)pass,
            $"{own.Does} an {wall.ToString().ToLowerInvariant()} wall.",
            [.. own.Fields, .. Common, .. Lead.Fields(arcsOnly: false)],
            $"{own.Example}\n{figureExample}",
            Route.Start
        );
        return Sequence.Cycle(dialog, words =>
            (job, figure) => new Walls(job, words, wall, MillForm.Need(job, figure), inPocket: false).Cut(pass)
        );
    }
}
