using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>Plunges side by side, each in pecks.</summary>
internal static class Grooving
{
    public static Cycle Cycle { get; } = new("peck-groove",
        "Plunges in pecks, first where the tool stands and last at a corner, and returns. The tool's width plays no part.",
    [
        Number("x", "The corner's radius."),
        Number("z", "The corner's Z."),
        Flag("alongZ", "Plunge along Z, as for a face groove or a hole."),
        Number("peck", "How much deeper each peck goes; 0 for one stroke.", 0),
        Number("backOff", "How far the tool backs off after a peck.", 0),
        Number("step", "From one plunge to the next.", 0),
        Number("relief", "How far the tool moves off the wall at the bottom, after the first plunge.", 0),
        Number("dwell", "Seconds at the bottom.", 0),
    ], Cut);

    private static void Cut(IMachine machine, CycleArguments call)
    {
        var view = new View(machine, facing: call.Get<bool>("alongZ"));
        Point home = view.Here, corner = view.Into(new Point(call["z"], call["x"]));
        double width = Math.Abs(corner.X - home.X), depth = Math.Abs(corner.Y - home.Y), peck = call["peck"], step = call["step"];
        int across = Math.Sign(corner.X - home.X), down = Math.Sign(corner.Y - home.Y);
        if (Math.Min(Math.Min(peck, step), Math.Min(call["backOff"], call["relief"])) < 0)
            throw View.Impossible("the peck, the step, the back-off or the relief is negative. Give them without a sign.");
        if (depth < View.Slack || (width > View.Slack && step == 0))
            throw View.Impossible("the plunge has no depth, or there is a width and no step across it. Check the end point and the step.");
        if ((peck > 0 && peck < 1e-4) || (step > 0 && step < 1e-4))
            throw View.Impossible("the peck or the step is far too small. Check its unit.");
        for (var (plunge, last) = (0, false); !last; plunge++)
        {
            last = plunge * step >= width - View.Slack;
            var at = last ? corner.X : home.X + across * plunge * step;
            view.Rapid(home with { X = at });
            for (var count = 1; peck > 0 && count * peck < depth - View.Slack; count++)
            {
                view.Feed(new(at, home.Y + down * count * peck));
                view.Rapid(new(at, view.Here.Y - down * call["backOff"]));
            }
            view.Feed(corner with { X = at });
            if (call["dwell"] != 0)
                machine.Dwell(call["dwell"]);
            view.Rapid(corner with { X = at - (plunge > 0 ? across * call["relief"] : 0) });
            view.Rapid(view.Here with { Y = home.Y });
        }
        view.Rapid(home);
    }
}
