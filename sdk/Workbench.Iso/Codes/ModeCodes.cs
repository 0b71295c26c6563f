namespace Workbench.Iso;

/// <summary>The rows that only change how later words are read.</summary>
public static class ModeCodes
{
    /// <summary>G17, G18 and G19.</summary>
    public static IEnumerable<Code> Planes =>
        [
            Code.Mode("G17", Groups.Plane, "Arcs lie in the XY plane.", setup => setup with { Plane = Plane.XY }),
            Code.Mode("G18", Groups.Plane, "Arcs lie in the ZX plane.", setup => setup with { Plane = Plane.ZX }),
            Code.Mode("G19", Groups.Plane, "Arcs lie in the YZ plane.", setup => setup with { Plane = Plane.YZ }),
        ];

    /// <summary>G20 and G21.</summary>
    public static IEnumerable<Code> Units =>
        [
            Code.Mode("G20", Groups.Units, "Lengths are inches.", setup => setup with { Inches = true }),
            Code.Mode("G21", Groups.Units, "Lengths are millimetres.", setup => setup with { Inches = false }),
        ];

    /// <summary>G90 and G91.</summary>
    public static IEnumerable<Code> Distances =>
        [
            Code.Mode("G90", Groups.Distance, "Axis words are positions.", setup => setup with { Incremental = false }),
            Code.Mode("G91", Groups.Distance, "Axis words are increments.", setup => setup with { Incremental = true }),
        ];

    /// <summary>F, in the units and feed mode of its block.</summary>
    public static Code Feed { get; } =
        new("F", Groups.Word, "", "The feed.", (block, machine) =>
            machine.Feed =
                block.NeedNotNegative('F', "the feed")
                * (machine.Setup.FeedMode == FeedMode.InverseTime ? 1 : machine.Setup.Unit)
        )
        {
            Example = "F300",
        };

    /// <summary>
    /// G93, G94 or G95 by the usual numbers. A change of mode forgets the feed, whose number would mean something else.
    /// </summary>
    public static Code FeedModeRow(FeedMode mode)
    {
        var (name, help) = mode switch
        {
            FeedMode.InverseTime => ("G93", "Inverse time: a move takes 1/F minutes."),
            FeedMode.PerMinute => ("G94", "F is the feed a minute."),
            _ => ("G95", "F is the feed for each turn of the spindle."),
        };
        return new(name, Groups.FeedMode, "", help, (_, machine) =>
        {
            if (machine.Setup.FeedMode != mode)
            {
                machine.Setup = machine.Setup with { FeedMode = mode };
                machine.Feed = 0;
            }
        });
    }
}
