namespace Workbench.Iso;

/// <summary>The moves that take a tool clear, each along one axis.</summary>
/// <param name="InWork">To positions in work coordinates, with the spindle still turning.</param>
/// <param name="Away">Then home, or to the top of the travel.</param>
internal sealed record Exit(IReadOnlyList<(Axis Axis, double To)> InWork, IReadOnlyList<Axis> Away)
{
    public static Exit None { get; } = new([], []);

    public Axes Axes =>
        InWork.Select(move => move.Axis).Concat(Away).Aggregate(Axes.None, (axes, axis) => axes | axis.Mask());

    /// <summary>A lathe's tool leaves along Z first, and so must come back along it last.</summary>
    public bool IsAlongZ { get; init; }
}

/// <summary>Works out how the tool goes clear from where the steps so far have left it.</summary>
internal sealed class ExitPlanner(PostContext context)
{
    private readonly PostTarget target = context.Target;
    private readonly Faults faults = context.Faults;

    private JobOutline Outline => context.Outline;

    private WorkEnvelope Work => Outline.Work;

    private WorkShape WholeWork => context.Foresight.Shape ?? Work.Shape;

    public bool IsTurned => context.IsTurned;

    /// <summary>A lathe's X0 in machine coordinates may be its axis, so it cannot go there blindly.</summary>
    public RetractKind Kind => target.Retract == RetractKind.Machine && IsTurned ? RetractKind.Height : target.Retract;

    /// <summary>The Z that a mill with no home rises to; null for a job that has no heights.</summary>
    public double? SafeHeight
    {
        get
        {
            if (target.Profile.Post.SafeHeight is { } given)
                return given;
            return WholeWork.IsFlat && Work.IsFlat ? null : Math.Max(Work.SafeHeight, WholeWork.SafeHeight);
        }
    }

    public double Top => Math.Max(Work.Stock?.Max.Z ?? WholeWork.Top, Work.HasCut ? Work.Top : double.NegativeInfinity);

    public double Front => Work.Stock?.Max.Z ?? WholeWork.Front;

    /// <param name="at">The tool change, or the last step.</param>
    public Exit Plan(in Step at, bool isEnd)
    {
        if (Kind == RetractKind.None || (isEnd && !Work.Used.Has(Axis.Z)))
            return Exit.None;
        return IsTurned ? LeaveTurnedWork(at, isEnd) : LeaveMilledWork(at, isEnd);
    }

    private Exit LeaveMilledWork(in Step at, bool isEnd)
    {
        if (Work.Away.Has(Axis.Z) || !IsClear(Outline.Way.OutOfMilledWork(Outline.Tool, Work), at, isEnd))
            return Exit.None;

        var isPlaced = Work.Placed.Has(Axis.Z);
        var isInWork = isPlaced && Work.HasCut && Work.Place.Z <= Work.Top + Negligible.Micron;
        var mustRise =
            isInWork
            || (isPlaced && Kind == RetractKind.Height && (!isEnd || target.Profile.Post.SafeHeight is not null));
        List<(Axis, double)> rise =
            mustRise && SafeHeight is { } height && height > Work.Place.Z + Negligible.Micron ? [(Axis.Z, height)] : [];
        return new(rise, Kind == RetractKind.Height ? [] : [Axis.Z]);
    }

    private Exit LeaveTurnedWork(in Step at, bool isEnd)
    {
        var place = Work.Place;
        var isPlaced = Work.Placed.HasFlag(Axes.X | Axes.Z);
        var clearance = target.Profile.ToolChangeClearance;
        var gap = double.Hypot(Math.Max(0, place.X - Work.Outer), Math.Max(0, place.Z - Work.Front));
        var hasOwnRetract =
            (Work.Away & (Axes.X | Axes.Z)) != 0
            || (isPlaced && gap >= clearance - Negligible.Micron && Work.ClearingLine is null);
        if (hasOwnRetract)
            return Exit.None;
        var way = Outline.Way.OutOfTurnedWork(Outline.Tool, Work);
        if (!IsClear(way, at, isEnd))
            return Exit.None;

        var isAlongZ = way == WayOut.AlongZ;
        if (Kind == RetractKind.Home)
        {
            // Z goes home only once X has, or it could run into the tailstock.
            List<(Axis, double)> outOfBore = isAlongZ ? [(Axis.Z, Work.Front + clearance)] : [];
            return new(outOfBore, [Axis.X, Axis.Z]) { IsAlongZ = isAlongZ };
        }
        if (!isPlaced || !Work.HasCut)
            return Exit.None;
        List<(Axis Axis, double To)> moves = [(Axis.X, Work.Outer + clearance), (Axis.Z, Work.Front + clearance)];
        if (isAlongZ)
            moves.Reverse();
        return new(moves.FindAll(move => move.To > place[move.Axis] + Negligible.Micron), []) { IsAlongZ = isAlongZ };
    }

    private bool IsClear(WayOut way, in Step at, bool isEnd)
    {
        const string Cause =
            "the tool still stands in the work here, and it is not known to be clear of a T-slot, "
            + "a thread, a bore or a groove";
        // At the end the tool can stay where it is. But the operator would then lift a mill's straight up.
        if (isEnd && (way == WayOut.Unknown || (way == WayOut.Blocked && IsTurned)))
            faults.Warn(at.E, "PST033", $"{Cause}. So no retract is added. Take the tool out in the source.");
        else if (way is WayOut.Unknown or WayOut.Blocked)
            faults.Refuse(
                at.E,
                "PST014",
                $"{Cause}. So no retract can be added. Take the tool out in the source, or set post.retract=none."
            );
        return way is WayOut.Outwards or WayOut.AlongZ;
    }
}
