namespace Workbench.Milling;

/// <summary>The cycles that follow the walls of a relief.</summary>
internal static class Walls
{
    // A lead may come this much nearer to the wall than its radius, since it starts on that wall.
    private const double LeadPlay = 0.0005;

    // A chamfer that only touches a wall, to within what offsets are out by, still fits.
    private const double OffsetError = 0.003;

    public static void Finish(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        var steps = (int)
            Math.Clamp(
                Math.Ceiling(call["wall"] / (Carver.StepOver(call) * cutter.Diameter) - Negligible.Noise),
                1,
                1000
            );
        foreach (var (i, layer) in relief.Layers.Index())
        {
            var levels = cutter.Levels(call, relief.TopOf(i), layer.Bottom, i == 0, i == relief.Layers.Count - 1);
            for (var step = steps - 1; step >= 0; step--)
            {
                var reach = new Reach(layer, cutter.Radius, call["wall"] * step / steps);
                if (step == 0)
                    reach.Check(cutter, call, mustCut: i == 0);
                foreach (var wall in reach.Walls)
                    Cut(
                        cutter,
                        call,
                        reach,
                        wall,
                        step == 0 ? [.. levels, .. Carver.SpringPasses(call, layer.Bottom)] : levels
                    );
            }
        }
    }

    public static void Chamfer(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        var width = call["width"];
        if (width == 0 || width > cutter.Radius || call["pointAngle"] is < 10 or > 170 || call["share"] > 1)
            throw new RefusalException(
                "MIL008",
                $"a chamfer {Numbers.Format(width)} mm wide cannot be cut with this tool. "
                    + "It must be above zero and no wider than "
                    + "the tool's radius, and the tool needs a point."
            );
        // The tool's radius at the height of the edge.
        var wide = cutter.Radius - (cutter.Radius - width) * call["share"];
        var depth = wide / double.TanPi(call["pointAngle"] / 360) * cutter.Scale / cutter.DepthScale;
        foreach (var (i, layer) in relief.Layers.Index())
        {
            var reach = new Reach(layer, wide - width, 0);
            // Below the top, only the edges that stand clear of all higher walls are new.
            var edges =
                i == 0
                    ? reach.Walls
                    : [.. reach.Walls.SelectMany(relief.Layers[i - 1].Room.Offset(-cutter.Radius - 0.01).Clip)];
            var tip = relief.TopOf(i) - depth;
            // The cone must also clear the top of each lower layer that it reaches into.
            var fits = Enumerable
                .Range(i + 1, relief.Layers.Count - i - 1)
                .Where(k => relief.TopOf(k) > tip + Negligible.Noise)
                .Select(k => relief.Layers[k].Room.Offset(OffsetError - wide * (relief.TopOf(k) - tip) / depth))
                .All(room => edges.TrueForAll(edge => room.Clip(edge) is [var inside] && inside == edge));
            if (reach.Centers.IsEmpty || (edges.Count > 0 && (!fits || tip < relief.Bottom - Negligible.Noise)))
                throw new RefusalException(
                    "MIL008",
                    $"the tip of the chamfering tool, {Numbers.Format(depth, 2)} mm below the edge, "
                        + "would touch the floor or the far wall. "
                        + "Cut nearer to its tip, or make the chamfer smaller."
                );
            foreach (var edge in edges)
                Cut(cutter, call, reach, edge, [tip]);
        }
    }

    private static void Cut(Carver cutter, CycleArguments call, Reach reach, Contour wall, List<double> levels)
    {
        var way = cutter.WallOnRight(call) ? 1 : -1;
        var path = way > 0 ? wall : wall.Reversed();
        if (path.IsClosed)
            path = WithLeads(
                reach,
                path.StartNear(path.Segments.MaxBy(segment => segment.Length).PointAt(0.5)),
                cutter.Radius,
                way
            );
        foreach (var level in levels)
        {
            var hasJustLeft =
                wall.IsClosed && cutter.Z < cutter.Top && cutter.At.DistanceTo(path.End) < Negligible.Drift;
            if (hasJustLeft && reach.Holds(new(path.End, path.Start)))
                cutter.LineTo(path.Start);
            cutter.Travel(path.Start, cutter.Top);
            cutter.FeedTo(level);
            cutter.Follow(path);
        }
    }

    /// <summary>Adds the largest quarter circles that fit, so that the tool leaves no mark where it starts.</summary>
    private static Contour WithLeads(Reach reach, Contour loop, double radius, int way)
    {
        var inward = loop.Segments[0].DirectionAt(0).Left * way;
        for (; radius > 0.05; radius /= 2)
        {
            var center = loop.Start + inward * radius;
            if (!reach.Centers.Contains(center) || reach.Centers.DistanceTo(center) < radius - LeadPlay)
                continue;
            Segment onto = new(center - inward.Rotated(-90 * way) * radius, loop.Start, center, 90 * way);
            return new Contour([onto]).Then(loop).ArcAround(center, 90 * way);
        }
        return loop;
    }
}
