using static Workbench.Sdk.CycleParameter;

namespace Workbench.Drilling;

/// <summary>
/// Each cycle starts where feeding starts, over the hole, and works along the axis that is square to the active plane.
/// </summary>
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

    private static readonly CycleParameter[] Shifted =
    [
        .. Stroke,
        Number("shiftX", "How far the stopped tool moves along X to clear the wall.", 0),
        Number("shiftY", "The same along Y.", 0),
        Number("shiftZ", "The same along Z.", 0),
    ];

    private static readonly CycleParameter FeedToRetract = Flag(
        "feedToRetract",
        "Feed all the way to the retract height, not only to the start."
    );

    public IEnumerable<IFeature> Features =>
        [
            HoleCycle(
                HoleKind.Drilled,
                "drill",
                "Feeds to the bottom, dwells and rapids out.",
                Stroke,
                (machine, call) => new Hole(machine, call).Drill()
            ),
            HoleCycle(
                HoleKind.Drilled,
                "peck-drill",
                "Drills in pecks, and rapids out to the start after each to clear the chips.",
                Pecks,
                (machine, call) => new Hole(machine, call).Peck(lift: null)
            ),
            HoleCycle(
                HoleKind.Drilled,
                "chip-break",
                "Drills in pecks, and backs off a little after each to break the chip.",
                [.. Pecks, Number("lift", "How far it backs off.", 0.5)],
                (machine, call) => new Hole(machine, call).Peck(call["lift"])
            ),
            HoleCycle(
                HoleKind.Reamed,
                "ream",
                "Feeds to the bottom, dwells and feeds out.",
                [
                    .. Stroke,
                    FeedToRetract,
                    Number("feedOut", "The feed on the way out, as a multiple of the feed in.", 1),
                ],
                (machine, call) => new Hole(machine, call).Ream()
            ),
            HoleCycle(
                HoleKind.Bored,
                "bore",
                "Feeds to the bottom, dwells, stops the spindle, rapids out and starts it again.",
                Stroke,
                (machine, call) => new Hole(machine, call).Bore()
            ),
            HoleCycle(
                HoleKind.Tapped,
                "tap",
                "Taps with a floating holder: feeds in, reverses the spindle, dwells and feeds out.",
                [.. Stroke, FeedToRetract],
                (machine, call) => new Hole(machine, call).Tap()
            ),
            HoleCycle(
                HoleKind.Tapped,
                "rigid-tap",
                "Taps with the feed tied to the spindle, in and out.",
                [
                    .. Stroke,
                    Number("pitch", "The mm for each turn."),
                    Number("peck", "How much deeper each stroke goes; 0 for one stroke.", 0),
                ],
                (machine, call) => new Hole(machine, call).RigidTap()
            ),
            HoleCycle(
                HoleKind.Bored,
                "fine-bore",
                "Feeds to the bottom, dwells, stops the spindle, moves off the wall and rapids out.",
                Shifted,
                (machine, call) => new Hole(machine, call).FineBore()
            ),
            HoleCycle(
                HoleKind.Bored,
                "back-bore",
                "Passes through the hole off centre with the spindle stopped, and bores back from the bottom.",
                [
                    .. Shifted,
                    Number("top", "Where the cut ends, on the drilling axis."),
                    Flag("feedBack", "Feed back to the bottom before leaving."),
                ],
                (machine, call) => new Hole(machine, call).BackBore()
            ),
            HoleCycle(
                HoleKind.Bored,
                "manual-bore",
                "Feeds to the bottom, dwells, stops the spindle and waits for the operator to take the tool out.",
                Stroke,
                (machine, call) => new Hole(machine, call).Bore(byHand: true)
            ),
        ];

    private static Cycle HoleCycle(
        HoleKind kind,
        string id,
        string help,
        CycleParameter[] parameters,
        Action<IMachine, CycleArguments> run
    ) => new(id, help, parameters, run) { Hole = call => new(kind, call["bottom"], call["retract"]) };
}
