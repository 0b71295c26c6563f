using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>The modal values of G24, by address. Lengths are in mm.</summary>
internal sealed record CycleData(ImmutableDictionary<string, double> Values)
{
    private const string Lengths = "FR VH DR CB BA WA BB WB BC WC BD WD";

    private static CycleData Usual =>
        field ??= new(
            new Dictionary<string, double>
            {
                ["OH"] = 3,
                ["FR"] = 9000,
                ["VH"] = 1,
                ["DR"] = 2,
                ["AA"] = 5,
                ["CM"] = 50,
                ["FM"] = 150,
                ["DV"] = 25,
            }.ToImmutableDictionary()
        );

    public static Code Code { get; } =
        Rows.Of(
            "G24",
            Rules.Alone,
            "Sets the data that the pocket cycles share: for trochoidal milling, chamfers, steps and feeds.",
            "G24 CB0.5 BA3 WA2",
            "CB: the chamfer's width | CM: where on its flank the tool chamfers, "
                + "from 0 % at the top to 100 % at the tip | "
                + "BA BB BC BD: a step's width, from the wall | WA WB WC WD: that step's depth, from the surface | "
                + "FM: the highest optimised feed, in % | DV: the shortest optimised move, in % of the diameter | "
                + "OH: trochoidal loops alone (1), with a pass along the wall (2, 3), or as full circles (4) | FR: "
                + "the feed on a loop's idle half, in mm/min | "
                + "DR: how far the tool rises there | AA: the slope of that rise | VH: "
                + "how far it goes before it rises | "
                + "RD SG: the radius of the blends between loops, which are joined by lines here",
            Set
        );

    private double this[string address] => Values.GetValueOrDefault(address);

    public static CycleData Of(Machine machine) => machine.Recall<CycleData>() ?? Usual;

    public List<(double Width, double Depth)> Steps()
    {
        var steps = "ABCD"
            .Select(step => (Width: this[$"B{step}"], Depth: this[$"W{step}"]))
            .Where(step => step != (0, 0))
            .ToList();
        return steps.Count > 0 && steps.TrueForAll(step => step.Width > 0 && step.Depth > 0)
            ? steps
            : throw new RefusalException(
                "PAL053",
                "QM asks for steps, and each needs a width and a depth. Give them first, as in G24 BA3 WA2."
            );
    }

    public Arguments Chamfer(Machine machine) =>
        this["CB"] > 0
            ?
            [
                ("width", this["CB"]),
                ("share", this["CM"] / 100),
                ("pointAngle", ToolCodes.Entry(machine, machine.Setup.Tool).Angle ?? 90),
            ]
            : throw new RefusalException(
                "PAL053",
                "QM-1 asks for a chamfer, and its width is not set. Give it first, as in G24 CB0.5."
            );

    public Arguments Loops(Machine machine)
    {
        var returnFeed =
            machine.Setup.FeedMode == FeedMode.PerRevolution
                ? this["FR"] / Math.Max(1, machine.Setup.Spindle.Rpm)
                : this["FR"];
        return
        [
            ("returnFeed", this["OH"] == 4 ? 0 : returnFeed),
            ("wallPass", this["OH"] != 1),
            ("lift", this["DR"]),
            ("liftAngle", this["AA"]),
            ("liftGap", this["VH"]),
        ];
    }

    /// <param name="asked">The cycle has OF1.</param>
    public Arguments FasterFeeds(bool asked) =>
        [("fastest", asked ? this["FM"] / 100 : 1), ("shortest", this["DV"] / 100)];

    private static void Set(PalWords words)
    {
        var values = Of(words.Machine).Values.ToBuilder();
        // A step's depth is taken with either sign.
        foreach (var address in Lengths.Split(' ').Where(words.Has))
            values[address] = address is ['W', _] ? Math.Abs(words.Length(address)!.Value) : words.Gap(address);
        foreach (var (address, least, most) in new[] { ("CM", 0, 100), ("FM", 100, 1000), ("DV", 0, 1000) })
            values[address] = 100 * words.Share(address, values[address], least, most);
        values["OH"] = words.Choice("OH", (int)values["OH"], 1, 2, 3, 4);
        if (words["AA"] is { } slope)
            values["AA"] = slope is >= 0 and <= 89 ? slope : throw words.Wrong("AA", "Give 0 to 89 degrees.");
        words.Machine.Remember(new CycleData(values.ToImmutable()));
    }
}
