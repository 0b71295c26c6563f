using static Workbench.Sdk.CycleParameter;

namespace Workbench.Drilling;

/// <summary>Each cycle starts where feeding starts, over the hole, and works along the axis that is square to the active plane.</summary>
public sealed class DrillingPlugin : IPlugin
{
    private static readonly CycleParameter[] Stroke =
    [
        Number("bottom", "Where the hole ends, on the drilling axis."),
        Number("retract", "Where the tool is left, on the drilling axis."),
        Number("dwell", "Seconds at the bottom.", 0),
    ];

    private static readonly CycleParameter[] Pecks =
    [
        .. Stroke,
        Number("peck", "How much deeper each peck goes."),
        Number("approach", "How far short of the last depth the rapid back in stops.", 0.5),
        Flag("dwellEachPeck", "Dwell after every peck, not only the last."),
    ];

    public IEnumerable<IFeature> Features =>
    [
        new Cycle("drill", "Feeds to the bottom, dwells and rapids out.", Stroke, (machine, call) => new Hole(machine, call).Drill()),
        new Cycle("peck-drill", "Drills in pecks, and rapids out to the start after each to clear the chips.", Pecks,
            (machine, call) => new Hole(machine, call).Peck(lift: null)),
        new Cycle("chip-break", "Drills in pecks, and backs off a little after each to break the chip.",
            [.. Pecks, Number("lift", "How far it backs off.", 0.5)], (machine, call) => new Hole(machine, call).Peck(call["lift"])),
        new Cycle("ream", "Feeds to the bottom, dwells and feeds out.",
            [.. Stroke, Flag("feedToRetract", "Feed all the way to the retract height, not only to the start.")], (machine, call) => new Hole(machine, call).Ream()),
        new Cycle("bore", "Feeds to the bottom, dwells, stops the spindle, rapids out and starts it again.", Stroke, (machine, call) => new Hole(machine, call).Bore()),
    ];
}
