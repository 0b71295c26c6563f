namespace Workbench.Milling;

/// <summary>The cycles that work about the point where the tool stands.</summary>
internal static class Bores
{
    public static void Drill(Carver cutter, CycleArguments call, double bottom)
    {
        var peck = call["peck"] > 0 ? call["peck"] : double.PositiveInfinity;
        var least = Math.Min(peck, call["leastPeck"]);
        var reached = cutter.Top;
        cutter.Travel(cutter.At, cutter.Top);
        if (call["spot"] > 0)
            Stroke(call["spot"], cutter.PlungeFeed);
        while (reached > bottom)
        {
            if (peck < Negligible.Drift)
                throw new RefusalException(
                    "CYC003",
                    "the pecks shrink to nothing before the depth is reached. "
                        + "Give a least peck, or a smaller reduction."
                );
            Stroke(peck, cutter.Feed);
            peck = Math.Max(least, peck - call["reduction"]);
        }

        void Stroke(double depth, double feed)
        {
            if (reached < cutter.Top)
            {
                if (call.Get<bool>("clears"))
                    cutter.RapidTo(cutter.Top + cutter.Gap);
                cutter.RapidTo(reached + call["backOff"]);
            }
            reached = reached - depth > bottom + Negligible.Noise ? reached - depth : bottom;
            cutter.FeedTo(reached, feed);
            if (call["dwell"] > 0)
                cutter.Machine.Dwell(call["dwell"]);
        }
    }

    public static void Mill(Carver cutter, CycleArguments call)
    {
        var center = cutter.At;
        var depth = cutter.Top - call["bottom"];
        var way = Way(cutter, call);
        var circle = Segment.Arc(center, Inside(cutter, 2 * call["radius"]), 0, 360 * way);
        if (call["pitch"] == 0)
            throw new RefusalException("MIL001", "a helix needs an infeed above zero. Give its pitch.");
        if (circle.Radius > cutter.Radius + Negligible.Drift)
            cutter.Machine.Warn(
                "MIL010",
                "the bore is more than twice as wide as the tool, "
                    + $"so a core of {Numbers.Format(2 * (circle.Radius - cutter.Radius))} mm stays "
                    + "unless it is drilled first. A round pocket clears it all."
            );
        cutter.Travel(circle.From, cutter.Top);
        cutter.FeedTo(cutter.Top);
        var turns = Math.Ceiling(depth / call["pitch"] - Negligible.Noise);
        for (var turn = 1; turn <= turns; turn++)
            cutter.Follow(circle, cutter.Top - depth * turn / turns);
        cutter.Follow(circle, cutter.Z);
        cutter.Follow(Half(circle.To, center, way), cutter.Z);
    }

    public static void Thread(Carver cutter, CycleArguments call)
    {
        var pitch = Math.Abs(call["pitch"]);
        var teeth = call["teeth"];
        var turns = Math.Ceiling((cutter.Top - call["bottom"]) / pitch - Negligible.Noise);
        if (pitch < 0.01 || turns > 10_000 || teeth < 1 || !double.IsInteger(teeth))
            throw new RefusalException(
                "MIL001",
                "a thread needs a pitch of 0.01 mm or more, at most 10000 turns, and a whole number of teeth. "
                    + "Check them."
            );
        var outside = call.Get<bool>("outside");
        var way = Way(cutter, call);
        var circle = Segment.Arc(
            cutter.At,
            outside ? call["size"] / 2 + cutter.Radius : Inside(cutter, call["size"]),
            0,
            360 * way
        );
        var clear = outside ? circle.From + new Point(2 * pitch + 1, 0) : circle.Center;
        var leadWay = outside ? -way : way;
        var rise = -call["pitch"];
        // One tooth cuts a single helix. Several cut as many threads in one turn, and then move on by their length.
        var (runs, turnsInRun) = teeth == 1 ? (1.0, turns) : (Math.Ceiling(turns / teeth), 1.0);
        for (var run = 0; run < runs; run++)
        {
            var lowest = call["bottom"] + pitch * teeth * (rise < 0 ? runs - 1 - run : run);
            var start = rise < 0 ? lowest + turnsInRun * pitch : lowest;
            var leadStart = start - rise / 4;
            cutter.RapidTo(Math.Max(cutter.Z, leadStart));
            cutter.Travel(clear, Math.Max(cutter.Top, leadStart));
            cutter.FeedTo(leadStart);
            cutter.Follow(Half(clear, circle.From, leadWay), start);
            for (var turn = 1; turn <= turnsInRun; turn++)
                cutter.Follow(circle, start + turn * rise);
            cutter.Follow(Half(circle.To, clear, leadWay), cutter.Z + rise / 4);
        }
    }

    // A mirror must not make a left-hand thread.
    private static int Way(Carver cutter, CycleArguments call) =>
        call.Get<bool>("clockwise") ^ cutter.IsMirrored ? -1 : 1;

    private static Segment Half(Point from, Point to, int way) => new(from, to, (from + to) / 2, 180 * way);

    /// <summary>The radius on which the tool's centre runs in a bore.</summary>
    private static double Inside(Carver cutter, double diameter)
    {
        var radius = diameter / 2 - cutter.Radius;
        if (radius <= 0.01)
            throw new RefusalException(
                "CAM011",
                $"the {Numbers.Format(cutter.Diameter * cutter.Scale)} mm tool cannot circle in a bore of "
                    + $"{Numbers.Format(diameter)} mm. Use a smaller tool."
            );
        return radius;
    }
}
