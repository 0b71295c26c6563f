namespace Workbench.Milling;

/// <summary>The cycles that work about the point where the tool stands.</summary>
internal static class Bores
{
    public static void Drill(Carver cutter, CycleArguments call, double bottom)
    {
        var (reached, peck) = (cutter.Top, call["peck"] > 0 ? call["peck"] : double.PositiveInfinity);
        var least = Math.Min(peck, call["leastPeck"]);
        cutter.Travel(cutter.At, cutter.Top);
        for (var spots = call["spot"] > 0; reached > bottom; spots = false)
        {
            if (peck < 1e-6)
                throw new RefusalException("CYC003", "the pecks shrink to nothing before the depth is reached. Give a least peck, or a smaller reduction.");
            if (reached < cutter.Top)
            {
                cutter.RapidTo(call.Get<bool>("clears") ? cutter.Top + cutter.Gap : reached + call["backOff"]);
                cutter.RapidTo(reached + call["backOff"]);
            }
            reached = reached - (spots ? call["spot"] : peck) is var next && next > bottom + 1e-9 ? next : bottom;
            cutter.FeedTo(reached, spots ? cutter.PlungeFeed : cutter.Feed);
            if (call["dwell"] > 0)
                cutter.Machine.Dwell(call["dwell"]);
            peck = spots ? peck : Math.Max(least, peck - call["reduction"]);
        }
    }

    public static void Mill(Carver cutter, CycleArguments call)
    {
        var (center, depth, way) = (cutter.At, cutter.Top - call["bottom"], Way(cutter, call));
        var circle = Segment.Arc(center, Inside(cutter, 2 * call["radius"]), 0, 360 * way);
        if (call["pitch"] == 0)
            throw new RefusalException("MIL001", "a helix needs an infeed above zero. Give its pitch.");
        if (circle.Radius > cutter.Radius + 1e-6)
            cutter.Machine.Warn("MIL010",
                $"the bore is more than twice as wide as the tool, so a core of {Numbers.Format(2 * (circle.Radius - cutter.Radius))} mm stays "
                + "unless it is drilled first. A round pocket clears it all.");
        cutter.Travel(circle.From, cutter.Top);
        cutter.FeedTo(cutter.Top);
        for (double turns = Math.Ceiling(depth / call["pitch"] - 1e-9), turn = 1; turn <= turns; turn++)
            cutter.Follow(circle, cutter.Top - depth * turn / turns);
        cutter.Follow(circle, cutter.Z);
        cutter.Follow(Half(circle.To, center, way), cutter.Z);
    }

    public static void Thread(Carver cutter, CycleArguments call)
    {
        var (center, pitch, teeth, outside, way) = (cutter.At, Math.Abs(call["pitch"]), Math.Floor(call["teeth"]), call.Get<bool>("outside"),
            Way(cutter, call));
        if (pitch < 0.01 || teeth < 1 || (cutter.Top - call["bottom"]) / pitch > 10_000)
            throw new RefusalException("MIL001", "a thread needs a pitch of 0.01 mm or more, at most 10000 turns, and a tool with a tooth. Check them.");
        var circle = Segment.Arc(center, outside ? call["size"] / 2 + cutter.Radius : Inside(cutter, call["size"]), 0, 360 * way);
        var (clear, rise) = (outside ? circle.From + new Point(2 * pitch + 1, 0) : center, -call["pitch"]);
        var turns = Math.Ceiling((cutter.Top - call["bottom"]) / pitch - 1e-9);
        var (runs, each) = teeth == 1 ? (1.0, turns) : (Math.Ceiling(turns / teeth), 1.0);
        for (var run = 0; run < runs; run++)
        {
            var lowest = call["bottom"] + pitch * teeth * (rise < 0 ? runs - 1 - run : run);
            var start = rise < 0 ? lowest + each * pitch : lowest;
            cutter.RapidTo(Math.Max(cutter.Z, start - rise / 4));
            cutter.Travel(clear, Math.Max(cutter.Top, start - rise / 4));
            cutter.FeedTo(start - rise / 4);
            cutter.Follow(Half(clear, circle.From, outside ? -way : way), start);
            for (var turn = 1; turn <= each; turn++)
                cutter.Follow(circle, start + turn * rise);
            cutter.Follow(Half(circle.To, clear, outside ? -way : way), cutter.Z + rise / 4);
        }
    }

    // A mirror must not make a left-hand thread.
    private static int Way(Carver cutter, CycleArguments call) => call.Get<bool>("clockwise") ^ cutter.IsMirrored ? -1 : 1;

    private static Segment Half(Point from, Point to, int way) => new(from, to, (from + to) / 2, 180 * way);

    private static double Inside(Carver cutter, double diameter) => diameter / 2 - cutter.Radius is > 0.01 and var radius ? radius
        : throw new RefusalException("CAM011",
        $"the {Numbers.Format(cutter.Diameter * cutter.Scale)} mm tool cannot circle in a bore of {Numbers.Format(diameter)} mm. Use a smaller tool.");
}
