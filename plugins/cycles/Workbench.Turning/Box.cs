using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>One pass round the box between the tool and a corner.</summary>
internal static class Box
{
    public static Cycle Cycle { get; } =
        new(
            "turn-box",
            "Rapids in, cuts to a corner, comes out and rapids back.",
            [
                Number("x", "The corner's radius."),
                Number("z", "The corner's Z."),
                Number("taper", "Where the cut starts, less where it ends, across the pass.", 0),
                View.Facing,
                Number("pitch", "The lead of a thread; 0 for a cut at the feed.", 0),
                Number("pullOut", "The length of a thread's end that runs out at 45 degrees.", 0),
            ],
            Cut
        );

    /// <summary>
    /// A thread from where the tool is, and the way home. The run-out never goes beyond the level of home.
    /// </summary>
    public static void ThreadPass(View view, Point end, Point home, double pitch, double pullOut)
    {
        var way = end - view.Here;
        var room = home.Y - end.Y;
        if (Math.Abs(way.X) <= pullOut + View.Slack || pullOut < 0)
            throw View.Impossible(
                "the thread has no length, or is shorter than its pull-out. Check its end, and where the tool stands."
            );
        var turn = end - way * (pullOut / Math.Abs(way.X));
        view.Thread(turn, pitch);
        if (pullOut > 0)
            view.Thread(end with { Y = end.Y + Math.Sign(room) * Math.Min(pullOut, Math.Abs(room)) }, pitch);
        view.Rapid(end with { Y = home.Y });
        view.Rapid(home);
    }

    private static void Cut(IMachine machine, CycleArguments call)
    {
        var view = new View(machine, call.Get<bool>("facing"));
        Point home = view.Here,
            corner = view.Into(new Point(call["z"], call["x"]));
        view.Rapid(home with { Y = corner.Y + call["taper"] });
        if (call["pitch"] != 0)
        {
            ThreadPass(view, corner, home, call["pitch"], call["pullOut"]);
            return;
        }
        view.Feed(corner);
        view.Feed(corner with { Y = home.Y });
        view.Rapid(home);
    }
}
