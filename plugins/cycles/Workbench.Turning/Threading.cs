using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>A thread in passes of equal area, fed in along one flank.</summary>
internal static class Threading
{
    public static Cycle Cycle { get; } = new("cut-thread",
        "Cuts a thread from the tool's Z, and returns. The tool stands outside an outside thread, and inside an inside one.",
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
    ], Cut);

    private static void Cut(IMachine machine, CycleArguments call)
    {
        var view = new View(machine, facing: false);
        var (home, root, height) = (view.Here, new Point(call["z"], call["x"]), call["height"]);
        var (outwards, length, lean) = (Math.Sign(home.Y - root.Y), root.X - home.X, double.TanPi(call["angle"] / 360));
        if (height <= 0 || call["firstCut"] <= 0 || call["pitch"] <= 0 || call["allowance"] >= height || call["angle"] is < 0 or > 120
            || Math.Min(call["leastCut"], Math.Min(call["allowance"], call["finishPasses"])) < 0)
            throw View.Impossible("the thread's sizes are impossible. Give a lead, a height and a first depth above 0, and an allowance below the height.");
        if (outwards == 0 || Math.Abs(length) <= height * lean)
            throw View.Impossible("the tool stands at the thread's root or at its end. Start it clear of the crest, and before the thread.");
        if (Math.Min(outwards * (home.Y - root.Y), outwards * (home.Y - root.Y - call["taper"])) < height - View.Slack)
            machine.Warn("TRN010", "the tool stands below the thread's crest, so it rapids back through the thread. Start it farther off.");
        foreach (var depth in Depths(call))
        {
            var (end, lead) = (root with { Y = root.Y + outwards * (height - depth) }, Math.Sign(length) * depth * lean);
            view.Rapid(new(home.X + lead, end.Y + call["taper"] * (1 - lead / length)));
            Box.ThreadPass(view, end, home, call["pitch"], call["pullOut"]);
        }
    }

    private static IEnumerable<double> Depths(CycleArguments call)
    {
        var rough = call["height"] - call["allowance"];
        for (var (pass, depth) = (1, 0.0); depth < rough; pass++)
        {
            depth = Math.Max(call["firstCut"] * Math.Sqrt(pass), depth + call["leastCut"]);
            yield return depth = depth > rough - View.Slack ? rough : depth;
        }
        for (var pass = 0; pass < Math.Max(call["finishPasses"], Math.Sign(call["allowance"])); pass++)
            yield return call["height"];
    }
}
