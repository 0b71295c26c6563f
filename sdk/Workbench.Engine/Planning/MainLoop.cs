namespace Workbench.Engine;

/// <summary>
/// A controller with one small processor, which takes turns at three jobs: reading a line, planning its move, and
/// cutting the oldest move into slices of time for the step generator. It says which legs the planner holds whenever a
/// slice is cut, since the speed of that slice is final.
/// </summary>
/// <remarks>
/// <para>
/// The step generator queues a few slices, and no slice spans two legs. A leg leaves the planner when its last slice is
/// cut, and the next leg is planned in its place. As a rule that happens before another slice is due, so the look-ahead
/// is whole however short the legs are.
/// </para>
/// <para>
/// Slicing comes first, though. If a second slice has run out while the processor was busy, it is replaced before
/// anything is planned, and then with a look-ahead that is a leg short. That happens where legs take less time to run
/// than to plan, and where each leg's last slice is only a sliver.
/// </para>
/// </remarks>
internal sealed class MainLoop(PlannerProfile profile)
{
    private readonly ProcessorTimes costs = profile.Processor;
    private CountingSender sender = new(profile.Serial);

    // When each of the queued slices ends, as a ring. The oldest one's place is the next to be free.
    private double[] sliceEnds = new double[profile.Slices.Queued];
    private int oldest;

    // The processor's clock, and how far it has got with the first leg that is not planned.
    private double now;
    private double? arrives;
    private bool isRead;
    private bool isStanding = true;

    /// <summary>How many of the row's legs have reached the planner.</summary>
    public int Planned { get; private set; }

    public double SliceSeconds => profile.Slices.Seconds;

    public static MainLoop? For(PlannerProfile profile) =>
        profile is { Slices.Queued: > 0, Ramp: RampShape.Trapezoid } ? new(profile) : null;

    /// <summary>The processor reads nothing while it waits for the motion to end.</summary>
    public void Resume(double time)
    {
        now = Math.Max(now, time);
        isStanding = true;
    }

    /// <summary>The first legs of the row are gone.</summary>
    public void Forget(int legs) => Planned -= legs;

    /// <summary>Works until the next slice of a leg is cut, and returns when that is.</summary>
    public double CutSlice(ReadOnlySpan<Leg> legs, int at)
    {
        var due = sliceEnds[oldest];
        while (Planned <= at)
            Work(legs, at, until: double.PositiveInfinity);
        // From rest, the motion starts only once the planner is full or the line has nothing more.
        while (isStanding && Work(legs, at, until: now)) { }
        isStanding = false;
        while (now < due && Work(legs, at, until: due)) { }
        now = Math.Max(now, due) + costs.Slice;
        return now;
    }

    /// <summary>Queues the slice that was just cut.</summary>
    public void Queue(double end)
    {
        sliceEnds[oldest] = end;
        oldest = oldest + 1 == sliceEnds.Length ? 0 : oldest + 1;
    }

    /// <summary>
    /// How many of the coming slices may be passed over, since nothing can happen until the leg is nearly cut up.
    /// </summary>
    public double Idle(ReadOnlySpan<Leg> legs, int at, double slicesLeft)
    {
        var isWaiting = Planned == legs.Length || (isRead && IsFull(at));
        return isWaiting ? Math.Max(0, Math.Floor(slicesLeft) - 2 * sliceEnds.Length) : 0;
    }

    public MainLoop Copy()
    {
        var copy = (MainLoop)MemberwiseClone();
        copy.sender = sender.Copy();
        copy.sliceEnds = [.. sliceEnds];
        return copy;
    }

    private bool IsFull(int at) => Planned - at >= profile.LookAhead;

    /// <summary>Reads or plans the next leg; false if that cannot start by some time.</summary>
    private bool Work(ReadOnlySpan<Leg> legs, int at, double until)
    {
        if (Planned == legs.Length)
            return false;
        ref readonly var leg = ref legs[Planned];
        if (!isRead)
        {
            arrives ??= sender.Send(leg.Bytes);
            if (arrives > until)
                return false;
            now = Math.Max(now, arrives.Value) + leg.Bytes * costs.Byte;
            isRead = true;
            return true;
        }

        if (IsFull(at))
            return false;
        // Planning a leg goes back over those that are held, so a planner that runs empty catches up sooner.
        now += costs.Move + costs.Held * (Planned - at) + (leg.Turns ? costs.Corner : 0);
        sender.Answer(leg.Bytes, now);
        Planned++;
        arrives = null;
        isRead = false;
        return true;
    }
}
