using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>A thread in passes of equal area, fed in along one flank.</summary>
internal static class Threading
{
    public static Cycle Cycle { get; } =
        new(
            "cut-thread",
            "Cuts a thread from the tool's Z, and returns. The tool stands outside an outside thread, "
                + "and inside an inside one.",
            [
                Number("x", "The radius of the root at the thread's end."),
                Number("z", "Where the thread ends."),
                Number("pitch", "The lead."),
                Number("height", "From the root to the crest."),
                Number("firstCut", "The depth of the first pass. Pass n is the root of n times as deep."),
                Number("leastCut", "The smallest step from one pass to the next.", 0),
                Number("allowance", "What is left for the finishing passes.", 0),
                Number("finishPasses", "The passes at the full height.", 1),
                Number("angle", "The degrees between the flanks; 0 feeds straight in.", 60),
                Number("taper", "The radius at the tool's Z, less that at the end.", 0),
                Number("pullOut", "The length at the end that runs out at 45 degrees.", 0),
            ],
            Cut
        )
        {
            Turning = TurningKind.Threading,
        };

    private static void Cut(IMachine machine, CycleArguments call)
    {
        CheckSizes(call);
        var view = new View(machine, facing: false);
        Point home = view.Here,
            root = new(call["z"], call["x"]);
        var height = call["height"];
        var taper = call["taper"];
        var outwards = Math.Sign(home.Y - root.Y);
        var length = root.X - home.X;
        var lean = double.TanPi(call["angle"] / 360);
        if (outwards == 0 || Math.Abs(length) <= height * lean)
            throw View.Impossible(
                "the tool stands at the thread's root or at its end. "
                    + "Start it clear of the crest, and before the thread."
            );
        var overRoot = Math.Min(outwards * (home.Y - root.Y), outwards * (home.Y - root.Y - taper));
        if (overRoot < height - View.Slack)
            machine.Warn(
                "TRN010",
                "the tool stands below the thread's crest, so it rapids back through the thread. Start it farther off."
            );
        foreach (var depth in Depths(call))
        {
            var end = root with { Y = root.Y + outwards * (height - depth) };
            var alongFlank = Math.Sign(length) * depth * lean;
            view.Rapid(new(home.X + alongFlank, end.Y + taper * (1 - alongFlank / length)));
            Box.ThreadPass(view, end, home, call["pitch"], call["pullOut"]);
        }
    }

    private static void CheckSizes(CycleArguments call)
    {
        var lacksSize = call["height"] <= 0 || call["firstCut"] <= 0 || call["pitch"] <= 0;
        var hasNegative = call["leastCut"] < 0 || call["allowance"] < 0 || call["finishPasses"] < 0;
        if (lacksSize || hasNegative || call["allowance"] >= call["height"] || call["angle"] is < 0 or > 120)
            throw View.Impossible(
                "the thread's sizes are impossible. Give a lead, a height and a first depth above 0, "
                    + "and an allowance below the height."
            );
    }

    private static IEnumerable<double> Depths(CycleArguments call)
    {
        var roughed = call["height"] - call["allowance"];
        var depth = 0.0;
        for (var pass = 1; depth < roughed; pass++)
        {
            depth = Math.Max(call["firstCut"] * Math.Sqrt(pass), depth + call["leastCut"]);
            if (depth > roughed - View.Slack)
                depth = roughed;
            yield return depth;
        }
        // An allowance is always cut away, even if no finishing pass is asked for.
        var finishing = Math.Max(call["finishPasses"], call["allowance"] > 0 ? 1 : 0);
        for (var pass = 0; pass < finishing; pass++)
            yield return call["height"];
    }
}
