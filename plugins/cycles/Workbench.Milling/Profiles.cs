namespace Workbench.Milling;

/// <summary>The cycles that follow open paths.</summary>
internal static class Profiles
{
    public static void Mill(Carver cutter, CycleArguments call)
    {
        var contour = call.Get<Contour>("contour");
        var side = call.Get<Side>("side");
        var way = side switch
        {
            Side.Left => 1,
            Side.Right => -1,
            _ => 0,
        };
        if (contour.IsEmpty || (way == 0 && call["leadInAngle"] + call["leadOutAngle"] + call["wall"] > 0))
            throw new RefusalException(
                "MIL009",
                "a profile needs a contour, and round leads or an allowance need a side. "
                    + "Give one, or use straight leads."
            );
        var levels = cutter.Levels(
            call,
            Math.Max(cutter.Top - call["from"], call["bottom"] + Negligible.Drift),
            call["bottom"]
        );
        foreach (var (i, level) in levels.Concat(Carver.SpringPasses(call, call["bottom"])).Index())
        {
            var aside = way == 0 ? 0 : cutter.Radius + Carver.Allowance(call, Math.Max(0, levels.Count - 1 - i));
            Point first = contour.Segments[0].DirectionAt(0),
                last = contour.Segments[^1].DirectionAt(1);
            var leadIn = Lead(
                    contour.Start + first.Left * (way * aside),
                    -first,
                    call["leadIn"] / cutter.Scale,
                    -way * call["leadInAngle"]
                )
                .Reversed();
            var leadOut = Lead(
                contour.End + last.Left * (way * aside),
                last,
                call["leadOut"] / cutter.Scale,
                way * call["leadOutAngle"]
            );
            cutter.Travel(leadIn.From, cutter.Top);
            cutter.FeedTo(level);
            cutter.Follow(leadIn, level);
            // The moves that start and end compensation have no length on the machine.
            var plain = cutter.Machine.Setup;
            cutter.Machine.Setup = plain with
            {
                Compensation = new() { Side = side, Radius = aside * cutter.Scale },
            };
            cutter.LineTo(contour.Start);
            cutter.Follow(contour);
            cutter.Machine.Setup = plain;
            cutter.LineTo(leadOut.From);
            cutter.Follow(leadOut, level);
        }
    }

    public static void Engrave(Carver cutter, CycleArguments call)
    {
        foreach (var stroke in call.Get<Figure>("figure").Contours)
        {
            cutter.Travel(stroke.Start, cutter.Top);
            cutter.FeedTo(call["bottom"]);
            cutter.Follow(stroke);
        }
    }

    private static Segment Lead(Point from, Point heading, double size, double degrees)
    {
        var center = from + heading.Left * (size * Math.Sign(degrees));
        return degrees == 0
            ? new(from, from + heading * size)
            : new(from, center + (from - center).Rotated(degrees), center, degrees);
    }
}
