namespace Workbench.Cam;

public sealed partial record Mill
{
    /// <summary>
    /// Drills at the plunge feed, in a short order unless told to keep the given one. Each peck lifts the chips out.
    /// </summary>
    public void Drill(
        IEnumerable<Point> points,
        double depth,
        double peck = 0,
        double dwell = 0,
        bool keepOrder = false
    )
    {
        var cutter = new MoveCollector(this);
        foreach (var point in keepOrder ? Some(points) : Pattern.ShortOrder(Some(points), cutter.At))
        {
            cutter.Travel(point, Top + cutter.Gap);
            cutter.MarkHole(Top - depth);
            foreach (var (from, to) in Levels(depth, Need.NotNegative(peck) > 0 ? peck : depth))
            {
                if (from < Top)
                {
                    cutter.RapidTo(Top + cutter.Gap);
                    cutter.RapidTo(from + cutter.Gap);
                }
                cutter.FeedTo(to);
            }
            if (Need.NotNegative(dwell) > 0)
                cutter.Dwell(dwell);
        }
        cutter.Finish();
    }

    public void Drill(Point point, double depth, double peck = 0, double dwell = 0) =>
        Drill([point], depth, peck, dwell);

    /// <summary>
    /// Mills round holes with a flat floor on a helix; wide ones on several, so that no core is left.
    /// </summary>
    public void Bore(IEnumerable<Point> centers, double diameter, double depth)
    {
        var cutter = new MoveCollector(this);
        var reach = Need.Positive(diameter) / 2 - Radius;
        foreach (var center in Pattern.ShortOrder(Some(centers), cutter.At))
        {
            var first = reach >= 0.01 * Diameter ? Math.Min(reach, 0.9 * Radius) : throw DoesNotFit(center);
            var steps = Math.Ceiling((reach - first) / (StepOver * Diameter));
            for (var i = 0; i <= steps; i++)
            {
                var circle = Contour.Arc(
                    center,
                    first + (reach - first) * i / Math.Max(steps, 1),
                    0,
                    WallOnRight ? 360 : -360
                );
                cutter.Travel(circle.Start, Top);
                foreach (var (_, to) in Levels(depth, Math.Min(StepDown, circle.Length * Slope)))
                    cutter.Follow(circle, to);
                cutter.Follow(circle);
            }
            cutter.LineTo(center + new Point(Math.Max(0, reach - 0.5), 0));
        }
        cutter.Finish();
    }

    public void Bore(Point center, double diameter, double depth) => Bore([center], diameter, depth);

    /// <summary>
    /// Mills 60° threads of a nominal diameter with a single-tooth cutter, in holes or on studs that are already there.
    /// </summary>
    public void Thread(
        IEnumerable<Point> centers,
        double diameter,
        double pitch,
        double depth,
        Cut cut = Cut.Inside,
        bool leftHand = false,
        int passes = 1
    )
    {
        if (cut is not (Cut.Inside or Cut.Outside))
            throw new RefusalException(
                "CAM004",
                "a thread is cut inside a hole or outside a stud. Give Cut.Inside or Cut.Outside."
            );
        var cutter = new MoveCollector(this);
        var inside = cut == Cut.Inside;
        var height = MetricThread.Height(Need.Within(pitch, 0.01, Need.Positive(diameter) / 2), inside);
        var way = inside == WallOnRight ? 1 : -1;
        var leadSweep = inside ? 180 * way : -180 * way;
        // Whole turns that end on the bottom, so that every depth gives the same thread at its floor.
        var turns = Need.Count((int)Math.Ceiling(Need.Positive(depth) / pitch), name: "the number of turns");
        var cutsUpwards = leftHand ? way < 0 : way > 0;
        var (start, rise) = cutsUpwards ? (Top - depth, pitch) : (Top - depth + turns * pitch, -pitch);
        foreach (var center in Pattern.ShortOrder(Some(centers), cutter.At))
        {
            if (inside && Radius >= diameter / 2 - height)
                throw DoesNotFit(center);
            var clear = center + new Point(inside ? 0 : diameter / 2 + Radius + pitch, 0);
            for (var pass = Need.Count(passes) - 1; pass >= 0; pass--)
            {
                var left = height * pass / passes;
                var circle = Segment.Arc(
                    center,
                    inside ? diameter / 2 - left - Radius : diameter / 2 - height + left + Radius,
                    0,
                    360 * way
                );
                cutter.Travel(clear, start);
                cutter.Follow(Curves.Bend(clear, circle.From, leadSweep), start);
                for (var turn = 1; turn <= turns; turn++)
                    cutter.Follow(circle, start + turn * rise);
                cutter.Follow(Curves.Bend(circle.From, clear, leadSweep), cutter.Z);
            }
        }
        cutter.Finish();
    }

    public void Thread(
        Point center,
        double diameter,
        double pitch,
        double depth,
        Cut cut = Cut.Inside,
        bool leftHand = false,
        int passes = 1
    ) => Thread([center], diameter, pitch, depth, cut, leftHand, passes);

    private static List<Point> Some(IEnumerable<Point> points) =>
        points.ToList() is [_, ..] all
            ? all
            : throw new RefusalException(
                "CAM013",
                "there is nothing to cut: the list of points is empty. Check what made it."
            );
}
