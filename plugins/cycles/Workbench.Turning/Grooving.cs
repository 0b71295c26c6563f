using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>Plunges side by side, each in pecks.</summary>
internal static class Grooving
{
    private const double LeastStep = 1e-4;

    public static Cycle Cycle { get; } =
        new(
            "peck-groove",
            "Plunges in pecks, first where the tool stands and last at a corner, and returns. "
                + "The tool's width plays no part.",
            [
                Number("x", "The corner's radius."),
                Number("z", "The corner's Z."),
                Flag("alongZ", "Plunge along Z, as for a face groove or a hole."),
                Number("peck", "How much deeper each peck goes; 0 for one stroke.", 0),
                Number("backOff", "How far the tool backs off after a peck.", 0),
                Number("step", "From one plunge to the next.", 0),
                Number("relief", "How far the tool moves off the wall at the bottom, after the first plunge.", 0),
                Number("dwell", "Seconds at the bottom.", 0),
            ],
            Cut
        )
        {
            Turning = TurningKind.Grooving,
        };

    private static void Cut(IMachine machine, CycleArguments call)
    {
        var view = new View(machine, facing: call.Get<bool>("alongZ"));
        Point home = view.Here,
            corner = view.Into(new Point(call["z"], call["x"]));
        var width = Math.Abs(corner.X - home.X);
        var step = call["step"];
        Check(call, width, depth: Math.Abs(corner.Y - home.Y));
        var across = Math.Sign(corner.X - home.X);
        for (var plunge = 0; ; plunge++)
        {
            var isLast = plunge * step >= width - View.Slack;
            var at = isLast ? corner.X : home.X + across * plunge * step;
            Peck(view, call, home with { X = at }, corner.Y);
            if (call["dwell"] != 0)
                machine.Dwell(call["dwell"]);
            // The first plunge has a wall on both sides.
            if (plunge > 0)
                view.Rapid(corner with { X = at - across * call["relief"] });
            view.Rapid(view.Here with { Y = home.Y });
            if (isLast)
                break;
        }
        view.Rapid(home);
    }

    private static void Check(CycleArguments call, double width, double depth)
    {
        var peck = call["peck"];
        var step = call["step"];
        if (peck < 0 || step < 0 || call["backOff"] < 0 || call["relief"] < 0)
            throw View.Impossible(
                "the peck, the step, the back-off or the relief is negative. Give them without a sign."
            );
        if (depth < View.Slack || (width > View.Slack && step == 0))
            throw View.Impossible(
                "the plunge has no depth, or there is a width and no step across it. Check the end point and the step."
            );
        if (peck is > 0 and < LeastStep || step is > 0 and < LeastStep)
            throw View.Impossible("the peck or the step is far too small. Check its unit.");
    }

    private static void Peck(View view, CycleArguments call, Point top, double bottom)
    {
        var peck = call["peck"];
        var down = Math.Sign(bottom - top.Y);
        view.Rapid(top);
        for (var count = 1; peck > 0 && count * peck < Math.Abs(bottom - top.Y) - View.Slack; count++)
        {
            view.Feed(top with { Y = top.Y + down * count * peck });
            view.Rapid(top with { Y = view.Here.Y - down * call["backOff"] });
        }
        view.Feed(top with { Y = bottom });
    }
}
