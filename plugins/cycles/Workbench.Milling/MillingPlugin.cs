using static Workbench.Sdk.CycleParameter;

namespace Workbench.Milling;

/// <summary>
/// Each cycle works in the active plane at the machine's feed, and leaves the tool on the safety plane.
/// </summary>
public sealed class MillingPlugin : IPlugin
{
    private static readonly (string Name, double Least, double Most)[] Shares =
    [
        ("slotFeed", 0.01, 1),
        ("fastest", 0, 10),
        ("shortest", 0, 10),
        ("wallTaper", 0, 1),
    ];

    private static readonly CycleParameter[] Tool =
    [
        Number("safety", "From the surface to the height at which the tool travels.", 2),
        Number("diameter", "The tool's; 0 for that of the loaded tool.", 0),
        Flag("corrected", "The diameter has a correction in it, and so may differ from the loaded tool's."),
        Number("plungeFeed", "The feed going down; 0 for the machine's.", 0),
    ];

    private static readonly CycleParameter[] Heights =
    [
        Number("top", "The surface."),
        Number("bottom", "Where the cut ends, on the infeed axis."),
    ];

    private static readonly CycleParameter[] Infeeds =
    [
        Number("stepDown", "The deepest infeed; 0 for the tool's diameter.", 0),
        Number("firstStep", "The first infeed; 0 if it is like the others.", 0),
        Number("lastStep", "The last infeed; 0 if it is like the others.", 0),
    ];

    private static readonly CycleParameter[] Edges =
    [
        new("relief", typeof(Relief), "What is cut away."),
        .. Tool,
        Flag("climb", "Climb milling, or conventional.", true),
    ];

    private static readonly CycleParameter[] Area =
    [
        .. Edges,
        Number("stepOver", "The widest step sideways, as a share of the diameter.", 0.5),
        Number("wall", "The allowance on the walls.", 0),
        Number("floor", "The allowance on the floors.", 0),
        new("start", typeof(Point), "The cut starts near this point.", default(Point)),
        Flag("leavesRest", "A smaller tool follows, so what this one cannot reach is no fault."),
    ];

    private static readonly CycleParameter[] Clearing =
    [
        .. Area,
        Text("entry", "How the tool gets down: plunge, helix, ramp, or rapid into a hole that is there.", "plunge"),
        Number("helixRadius", "Of the path of the tool's centre; 0 for 40 % of the diameter. It shrinks to fit.", 0),
        Number("angle", "The slope of a helix or a ramp, in degrees.", 5),
        Number("pitch", "The infeed of each turn or swing; 0 to go by the angle.", 0),
        Text("pattern", "rings parallel to the walls, rows in one direction, or zigzag.", "rings"),
        Number("rowAngle", "From the first axis to the rows.", 0),
        Number("after", "The diameter of a tool that has been here: only what it left is cut. 0 for none.", 0),
        Number("fastest", "Narrow cuts speed up to keep the chip's thickness, by at most this factor.", 1),
        Number("shortest", "Moves shorter than this share of the diameter are not sped up.", 0.25),
        Number("slotFeed", "The share of the feed for a cut as wide as the tool.", 1),
        Number(
            "loopRadius",
            "Clears on trochoidal loops of at most this radius, which advance by stepOver; 0 for none.",
            0
        ),
        Number("returnFeed", "The feed on the idle half of a loop; 0 for full circles at the machine's.", 0),
        Number("lift", "How far the tool rises on that half, at most.", 0),
        Number("liftAngle", "The slope of that rise, in degrees.", 5),
        Number("liftGap", "How far it goes on that half before it rises.", 1),
        Flag("wallPass", "Loops are followed by a pass along the walls.", true),
    ];

    private static readonly CycleParameter[] Pecks =
    [
        Number("peck", "The first and deepest peck; 0 for one stroke."),
        Number("reduction", "How much shorter each peck is than the last.", 0),
        Number("leastPeck", "No peck but the last is shorter.", 0),
        Number("backOff", "How far it backs off, or stops short when it comes back.", 1),
        Number("dwell", "Seconds after each peck.", 0),
        Flag("clears", "It leaves the hole after each peck."),
        Number("spot", "A first depth that is drilled at the plunge feed.", 0),
    ];

    private static readonly CycleParameter Taper = Number(
        "wallTaper",
        "The share by which the wall's allowance shrinks at each level upwards.",
        0
    );
    private static readonly CycleParameter Springs = Number("springPasses", "Further passes with no infeed.", 0);
    private static readonly CycleParameter Clockwise = Flag("clockwise", "The way that the tool goes round.");

    public IEnumerable<IFeature> Features =>
        [
            Of(
                "rough",
                "Clears a relief level by level, and leaves the allowances.",
                [
                    .. Clearing,
                    .. Infeeds,
                    Taper,
                    Number("stretch", "An infeed may grow by this much to end on an island's top.", 0),
                ],
                Areas.Rough
            ),
            Of(
                "finish-floors",
                "Takes the allowance off every floor, and stays clear of the walls by theirs.",
                Clearing,
                Areas.FinishFloors
            ),
            Of(
                "finish-walls",
                "Takes the allowance off every wall, down to its floor.",
                [.. Area, .. Infeeds, Springs],
                Walls.Finish
            ),
            Of(
                "chamfer",
                "Chamfers the upper edge of every wall with a pointed tool.",
                [
                    .. Edges,
                    Number("width", "The chamfer's."),
                    Number("pointAngle", "The tool's included angle.", 90),
                    Number("share", "Where on the flank it cuts: 0 at its top, 1 at the tip.", 0.5),
                ],
                Walls.Chamfer
            ),
            Of(
                "pre-drill",
                "Drills where rough, with the same arguments, will go down.",
                [
                    .. Clearing,
                    .. Pecks,
                    Number("millDiameter", "That of the roughing tool."),
                    Number("wallGap", "Kept from the walls, beside their allowance.", 0),
                    Number("floorGap", "Kept from the floor, beside its allowance.", 1),
                ],
                Areas.PreDrill
            ),
            Of(
                "profile",
                "Mills along a contour level by level, with a lead at each end.",
                [
                    new("contour", typeof(Contour), "The path or the wall."),
                    .. Heights,
                    .. Tool,
                    .. Infeeds,
                    Taper,
                    Springs,
                    new("side", typeof(Side), "Where the tool runs.", Side.None),
                    Number("wall", "The allowance on the wall.", 0),
                    Number("from", "How far below the surface the first infeed starts.", 0),
                    Number("leadIn", "The length or radius of the lead in.", 5),
                    Number("leadInAngle", "The degrees that it turns; 0 for a line.", 0),
                    Number("leadOut", "The same for the lead out.", 5),
                    Number("leadOutAngle", "The degrees that it turns; 0 for a line.", 0),
                ],
                Profiles.Mill
            ),
            Of(
                "engrave",
                "Follows every stroke of a figure at one depth.",
                [new("figure", typeof(Figure), "The strokes."), .. Heights, .. Tool],
                Profiles.Engrave
            ),
            Of(
                "deep-drill",
                "Drills where the tool stands, in pecks that get shorter.",
                [.. Heights, .. Tool, .. Pecks],
                (cutter, call) => Bores.Drill(cutter, call, call["bottom"])
            ),
            Of(
                "bore-mill",
                "Mills a bore about where the tool stands, on a helix and a flat circle.",
                [
                    .. Heights,
                    .. Tool,
                    Number("radius", "The bore's."),
                    Number("pitch", "The deepest infeed of a turn."),
                    Clockwise,
                ],
                Bores.Mill
            ),
            Of(
                "thread-mill",
                "Mills a thread about where the tool stands.",
                [
                    .. Heights,
                    .. Tool,
                    Number("size", "The nominal diameter inside, or the core diameter outside."),
                    Number("pitch", "Positive to cut downwards, negative upwards."),
                    Number("teeth", "The tool's rows of teeth.", 1),
                    Flag("outside", "It is on a stud."),
                    Clockwise,
                ],
                Bores.Thread
            ),
        ];

    private static CycleParameter Text(string name, string help, string fallback) =>
        new(name, typeof(string), help, fallback);

    private static Cycle Of(string id, string help, CycleParameter[] parameters, Action<Carver, CycleArguments> run)
    {
        var isThread = id == "thread-mill";
        var sizes = parameters
            .Where(each => each.Type == typeof(double))
            .Select(each => each.Name)
            .Where(name => name is not ("top" or "bottom" or "rowAngle") && !(isThread && name == "pitch"));
        return new(id, help, parameters, (machine, call) =>
        {
            if (sizes.FirstOrDefault(name => call[name] < 0) is { } negative)
                throw new RefusalException(
                    "MIL001",
                    $"'{negative}' of the cycle '{id}' cannot be negative. Give zero or more."
                );
            CheckShares(id, call);
            var cutter = new Carver(machine, call, Top(id, call));
            try
            {
                run(cutter, call);
                cutter.Lift();
            }
            finally
            {
                machine.Feed = cutter.Feed;
            }
        });
    }

    // A feed in mm/min that is given for a share would multiply the feed by hundreds.
    private static void CheckShares(string id, CycleArguments call)
    {
        foreach (var (name, least, most) in Shares)
        {
            if (call.Has(name) && (call[name] < least || call[name] > most))
                throw new RefusalException(
                    "MIL001",
                    $"'{name}' of the cycle '{id}' is {Numbers.Format(call[name])}, but it is a share or a factor. "
                        + $"Give a value from {Numbers.Format(least)} to {Numbers.Format(most)}."
                );
        }
    }

    /// <summary>The surface, once the levels below it are known to be in order.</summary>
    private static double Top(string id, CycleArguments call)
    {
        var relief = call.Has("relief") ? call.Get<Relief>("relief") : null;
        double[] levels = relief is null
            ? [call["top"], call["bottom"]]
            : [relief.Top, .. relief.Layers.Select(layer => layer.Bottom)];
        if (levels.Length < 2 || !levels.Zip(levels.Skip(1)).All(pair => pair.Second < pair.First))
            throw new RefusalException(
                "MIL001",
                $"the cycle '{id}' has nothing to cut. Each bottom must lie below the top, "
                    + "and below the bottom before it."
            );
        return levels[0];
    }
}
