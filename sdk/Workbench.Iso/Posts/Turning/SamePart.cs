namespace Workbench.Iso;

/// <summary>Decides whether a control's own cycle leaves the part that the source's cycle leaves.</summary>
internal sealed class SamePart(PostedTurning source, double tolerance)
{
    // Where a finishing pass follows, a control's allowance may leave up to so many mm more for it.
    private const double MostLeftOver = 0.5;

    // Controls feed in along a thread's flank at slightly different angles, which turns the thread by this share.
    private const double PhaseShare = 0.03;

    private const double FeedShare = 0.001;

    private readonly List<MachineEvent> wanted = [.. source.Moves.Where(move => move.IsCut)];

    public bool IsLeftBy(IReadOnlyList<MachineEvent> moves)
    {
        List<MachineEvent> cuts = [.. moves.Where(move => move.IsCut)];
        return cuts.Count > 0
            && source.Cycle.Turning switch
            {
                TurningKind.Roughing => RoughsAlike(moves, cuts),
                TurningKind.Finishing => AreAlike(wanted, cuts) && StaysClear(moves, Surface.Of(wanted, source)),
                TurningKind.Threading => AreAlike(source.Moves, moves) || ThreadsAlike(cuts),
                _ => AreAlike(source.Moves, moves),
            };
    }

    private bool AreAlike(IReadOnlyList<MachineEvent> these, IReadOnlyList<MachineEvent> those)
    {
        List<MachineEvent> Long(IEnumerable<MachineEvent> moves) => [.. moves.Where(move => move.Length > tolerance)];
        var first = Long(these);
        var second = Long(those);
        return first.Count == second.Count && first.Zip(second).All(pair => AreAlike(pair.First, pair.Second));
    }

    private bool AreAlike(MachineEvent one, MachineEvent other) =>
        one.Kind == other.Kind
        && ((double[])[0, 0.5, 1]).All(share => one.PointAt(share).DistanceTo(other.PointAt(share)) <= tolerance)
        && one.Kind switch
        {
            EventKind.Rapid => true,
            EventKind.Thread => HasSamePitch(one, other),
            _ => Math.Abs(one.Feed - other.Feed) <= FeedShare * one.Feed,
        };

    private static bool HasSamePitch(in MachineEvent one, in MachineEvent other) =>
        Math.Abs(one.Pitch(onMainAxis: true) - other.Pitch(onMainAxis: true)) < Negligible.Speck / 4;

    // The last pass makes the thread. The others may differ, as long as none is deeper and they take no fewer steps.
    private bool ThreadsAlike(List<MachineEvent> cuts)
    {
        var last = wanted[^1];
        var other = cuts[^1];
        if (
            !wanted
                .Concat(cuts)
                .All(cut => cut.Kind == EventKind.Thread && Math.Abs(cut.To.X - cut.From.X) <= tolerance)
        )
            return false;
        var deepest = Math.Abs(last.To.X - source.Start.Y) + tolerance;
        return HasSamePitch(last, other)
            && last.To.DistanceTo(other.To) <= tolerance
            && Math.Abs(last.From.Z - other.From.Z) <= PhaseShare * last.Value
            && cuts.TrueForAll(cut => Math.Abs(cut.To.X - source.Start.Y) <= deepest)
            && LargestStep(cuts) <= LargestStep(wanted) + tolerance
            && Math.Abs(cuts[0].To.X - source.Start.Y) <= Math.Abs(wanted[0].To.X - source.Start.Y) + tolerance;
    }

    private static double LargestStep(List<MachineEvent> passes) =>
        passes.Zip(passes.Skip(1), (one, next) => Math.Abs(next.To.X - one.To.X)).DefaultIfEmpty().Max();

    private bool RoughsAlike(IReadOnlyList<MachineEvent> moves, List<MachineEvent> cuts)
    {
        if (cuts.Max(cut => cut.Feed) > wanted.Max(cut => cut.Feed) * (1 + FeedShare))
            return false;
        var surface = Surface.Of(wanted, source);
        var left = surface.Beside(cuts);
        var finished = source.LaterPasses.Select(pass => surface.Beside(pass.Where(move => move.IsCut))).ToList();
        foreach (var along in surface.Samples.Concat(left.Samples).Where(along => !surface.IsAhead(along)))
        {
            var height = Math.Min(left.At(along), surface.Top);
            if (height < Math.Min(surface.Lowest(along, tolerance), surface.Top) - tolerance)
                return false;
            if (height <= surface.Highest(along, tolerance) + tolerance)
                continue;
            var isTakenLater = finished.Exists(pass => pass.Lowest(along, tolerance) <= surface.At(along) + tolerance);
            if (!isTakenLater || height > surface.Highest(along, MostLeftOver) + MostLeftOver)
                return false;
        }
        return StaysClear(moves, left);
    }

    private bool StaysClear(IEnumerable<MachineEvent> moves, Surface surface)
    {
        const int Parts = 8;
        var points = moves
            .Where(move => !move.IsCut)
            .SelectMany(move =>
                Enumerable.Range(0, Parts + 1).Select(i => surface.Turned(move.PointAt((double)i / Parts)))
            );
        return points.All(point =>
            surface.Lowest(point.X, tolerance) is var height
            && (double.IsInfinity(height) || point.Y >= height - tolerance)
        );
    }
}
