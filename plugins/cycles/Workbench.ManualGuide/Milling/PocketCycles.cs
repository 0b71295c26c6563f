namespace Workbench.ManualGuide;

/// <summary>A pocket that is not cut yet, since islands may follow it.</summary>
internal sealed record WaitingPocket(MillForm Figure, Action<Job, MillForm> Cut);

/// <summary>The dialogs for pockets. A pocket's side and its chamfer are cut as an inner wall's.</summary>
internal static class PocketCycles
{
    private const int Roughing = 1040;
    private const string Conditions = "L2. F200. V150. E60. W2. B1. C2. X1.";

    private static readonly Field[] Clearing =
    [
        Size('L', "the side step"),
        WallCycles.FloorAllowance,
        .. WallCycles.Cutting,
        Gap('B', "how far from the wall the tool lifts", Alarm.Clearance),
        Menu('X', "the entry", Alarm.MachiningType, "straight", "helix"),
        Angle(
                'A',
                "the entry's slope; with none a straight entry is a plunge, and a helix has 5 degrees",
                0,
                90,
                Alarm.EntryAngle
            )
            .Or(0),
    ];

    public static IEnumerable<Code> Rows =>
        [
            Row(
                Roughing,
                "Roughs a pocket: all of it, or only the stock T and S if either is given.",
                [
                    WallCycles.FloorStock.Optional,
                    WallCycles.WallStock.Optional,
                    WallCycles.StepDown,
                    .. Clearing,
                    Size('R', "the helix's radius", Alarm.Radius).Optional,
                    Feed('M', "the feed on the helix").Optional,
                ],
                $"J2. {Conditions}",
                (job, words, figure) => new Pockets(job, words, figure).Cut(roughs: true)
            ),
            Row(
                1041,
                "Finishes a pocket's floor.",
                [WallCycles.FloorStock, .. Clearing],
                $"T0.2 {Conditions}",
                (job, words, figure) => new Pockets(job, words, figure).Cut(roughs: false)
            ),
            Row(
                1042,
                "Finishes a pocket's wall.",
                [WallCycles.FloorAllowance, .. WallCycles.Cutting, .. Lead.Fields(arcsOnly: true)],
                WallCycles.Conditions,
                (job, words, figure) => new Walls(job, words, Wall.Inner, figure, inPocket: true).Cut(WallPass.Side)
            ),
            Row(
                1043,
                "Chamfers a pocket's edge with a 90 degree tool.",
                [.. WallCycles.Bevel, .. Lead.Fields(arcsOnly: true)],
                "S0.5 H1. F200. E60. W2. C2. R2. X2.",
                (job, words, figure) => new Walls(job, words, Wall.Inner, figure, inPocket: true).Cut(WallPass.Chamfer)
            ),
        ];

    private static Code Row(
        int number,
        string help,
        Field[] fields,
        string example,
        Action<Job, CycleWords, MillForm> cut
    ) =>
        Sequence.Cycle(
            new(number, help, [.. fields, .. WallCycles.Common], $"{example}\n{MillFigures.Example}", Route.Start),
            words =>
            {
                if (number == Roughing && Pockets.EntersOnHelix(words))
                    words.Need("RM");
                return (job, form) =>
                    Take(job, words, MillForm.Need(job, form), (later, pocket) => cut(later, words, pocket));
            }
        );

    private static void Take(Job job, CycleWords cycle, MillForm figure, Action<Job, MillForm> cut)
    {
        var machine = job.Machine;
        var pockets = machine.Recall<Earlier>() is { } earlier && earlier.Cycle == cycle ? earlier.Figures : [];
        var waiting = machine.Recall<WaitingPocket>()?.Figure;
        machine.Remember<WaitingPocket>(null);
        if (pockets.Any(pocket => IsIsland(figure, pocket)))
        {
            var cutAlready = waiting is null ? pockets : pockets.SkipLast(1);
            if (waiting is null || !Overlap(figure, waiting) || cutAlready.Any(pocket => Overlap(figure, pocket)))
                throw Alarm.FigureType.Raise(
                    "this figure is an island by its T or its place, but not of the pocket right before it alone. "
                        + "Put it straight after its pocket, or give it the pocket's T."
                );
            figure = waiting.WithIsland(figure);
        }
        else
        {
            if (waiting is not null)
                cut(job, waiting);
            machine.Remember(new Earlier(cycle, [.. pockets, figure]));
        }

        if (FigureSearch.MayFind(job.Block))
            machine.Remember(new WaitingPocket(figure, cut));
        else
            cut(job, figure);
    }

    private static bool Overlap(MillForm one, MillForm other) =>
        one.IsOnCylinder == other.IsOnCylinder && !(one.Area & other.Area).IsEmpty;

    private static bool IsIsland(MillForm figure, MillForm pocket) =>
        figure.Use != pocket.Use
        || (figure.Use is null && figure.Floor >= pocket.Floor && (figure.Area - pocket.Area).IsEmpty);

    /// <summary>The pockets that a cycle has had so far.</summary>
    private sealed record Earlier(CycleWords Cycle, IReadOnlyList<MillForm> Figures);
}
