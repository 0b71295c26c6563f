namespace Workbench.Engine;

/// <summary>
/// Gives a row of legs their speeds. It works on squared speeds, which change by at most 2aL along a leg.
/// A leg's speed depends on no more than the look-ahead after it, so all before that can be timed and forgotten.
/// </summary>
/// <remarks>
/// <para>
/// There are two passes. The first goes backwards from the last leg, at which the machine must be able to stop, and
/// gives each leg the fastest entry from which it can still brake for all that follows. The second goes forwards, and
/// lowers each exit to what the leg can reach by accelerating.
/// </para>
/// <para>
/// Three things stay true. A leg's exit speed is the next one's entry speed. No entry is faster than its corner allows.
/// The machine can always stop within the legs that the real controller would hold at that moment, which is why a row
/// of very short moves runs slowly.
/// </para>
/// </remarks>
internal sealed class LookAhead(PlannerProfile profile, IPlanListener? listener)
{
    // Only a mistaken feed makes a leg of more slices than this, and counting them would never end.
    private const double MostSlices = 1e12;

    private readonly int held = profile.LookAhead;
    private readonly Ramp ramp = new(profile);
    private Leg[] legs = new Leg[64];
    private MainLoop? mainLoop = MainLoop.For(profile);
    private SerialBottleneck? bottleneck = SerialBottleneck.For(profile);
    private IPlanListener? listener = listener;
    private int count,
        delivered;

    // Operations that start at a leg which has not been timed yet, by that leg's place among those held.
    private List<WaitingOperation>? waiting;
    private Laps? laps;
    private double entrySquared;
    private Slowing entryCause;

    /// <summary>Of what has settled.</summary>
    public double Seconds { get; private set; }

    public TimeLosses Losses { get; private set; } = new();

    public void Add(in Leg leg)
    {
        if (!ramp.IsTrapezoid && count > 0 && Joins(ref legs[count - 1], leg))
            return;
        if (count == legs.Length)
        {
            if (count < 512 + 4 * held)
                Array.Resize(ref legs, 2 * count);
            else
                Settle(count - held);
        }

        legs[count++] = leg;
    }

    /// <summary>The next leg is the first of an operation. The motion does not stop for that.</summary>
    public void StartOperation(string name)
    {
        (waiting ??= []).Add(new(count, name));
        StartOperationsAt(0);
    }

    public double SecondsOf(string operation) => laps?.Of(operation, Seconds) ?? 0;

    /// <summary>Lets the motion run out.</summary>
    public void Stop()
    {
        if (count == 0)
            return;
        Settle(count);
        Wait(profile.Delays.Stop, 0);
    }

    public void Wait(double seconds, int line)
    {
        if (seconds > 0)
            listener?.Add(new Leg { Line = line }, new Timing { Cruise = seconds });
        Seconds += seconds;
        if (count > 0)
            return;
        mainLoop?.Resume(Seconds);
        bottleneck?.Resume(Seconds);
    }

    /// <summary>A copy that tells no listener.</summary>
    public LookAhead Copy()
    {
        var copy = (LookAhead)MemberwiseClone();
        copy.legs = legs[..Math.Max(count, 1)];
        copy.mainLoop = mainLoop?.Copy();
        copy.bottleneck = bottleneck?.Copy();
        copy.listener = null;
        copy.waiting = waiting?.ToList();
        copy.laps = laps?.Copy();
        copy.Losses = Losses.Copy();
        return copy;
    }

    // A smooth ramp starts and ends with no acceleration, so it must be able to span the short moves of a smooth path.
    private static bool Joins(ref Leg run, in Leg next)
    {
        if (
            next.Speed != run.Speed
            || next.Feed != run.Feed
            || next.Corner < run.Speed * run.Speed * (1 - Negligible.Noise)
            || Math.Abs(next.Acceleration / run.Acceleration - 1) > 0.2
            || Math.Abs(next.Deceleration / run.Deceleration - 1) > 0.2
        )
            return false;
        run.Length += next.Length;
        run.Bytes += next.Bytes;
        run.Acceleration = Math.Min(run.Acceleration, next.Acceleration);
        run.Deceleration = Math.Min(run.Deceleration, next.Deceleration);
        return true;
    }

    private void Settle(int upTo)
    {
        var all = legs.AsSpan(0, count);
        Brake(all);
        var entry = Math.Sqrt(entrySquared);
        for (var i = 0; i < upTo; i++)
        {
            ref var leg = ref all[i];
            var (exitSquared, cause) =
                i + 1 < all.Length ? (all[i + 1].Entry, all[i + 1].EntryCause) : (0, Slowing.Stop);
            if (Supplied(all, i, exitSquared) is var known && known < exitSquared)
            {
                exitSquared = known;
                cause = Slowing.Supply;
            }
            if (ramp.Reach(entrySquared, leg.Length, leg.Acceleration) is var reach && reach < exitSquared)
            {
                exitSquared = reach;
                cause = entryCause;
            }
            var timing = ramp.Fit(leg, entry, Math.Sqrt(exitSquared));
            Seconds += timing.Seconds;
            Losses.Add(leg, timing.Seconds, timing.Exit <= entry ? cause : entryCause);
            listener?.Add(leg, timing);
            entry = timing.Exit;
            entrySquared = exitSquared;
            entryCause = cause;
            if (waiting is not null)
                StartOperationsAt(i + 1);
        }

        waiting = waiting?.ConvertAll(operation => operation with { Leg = operation.Leg - upTo });

        all[upTo..].CopyTo(all);
        count -= upTo;
        delivered = Math.Max(0, delivered - upTo);
        mainLoop?.Forget(upTo);
    }

    private void StartOperationsAt(int leg)
    {
        while (waiting is [var next, ..] && next.Leg == leg)
        {
            (laps ??= new()).Start(next.Name, Seconds);
            waiting.RemoveAt(0);
        }
    }

    private void Brake(Span<Leg> all)
    {
        var next = 0.0;
        var cause = Slowing.Stop;
        var window = 0.0;
        for (var i = all.Length - 1; i >= 0; i--)
        {
            ref var leg = ref all[i];
            // On entering a leg, the controller knows only it and those held behind it, less the one just left.
            var full = i + held - 1 < all.Length;
            window += leg.Braking - (full ? all[i + held - 1].Braking : 0);
            next = ramp.Reach(next, leg.Length, leg.Deceleration);
            if (full && window < next)
            {
                next = double.MaxNative(window, 0);
                cause = Slowing.LookAhead;
            }
            if (leg.Corner < next)
            {
                next = leg.Corner;
                cause = leg.CornerCause;
            }
            leg.Entry = next;
            leg.EntryCause = cause;
        }
    }

    /// <summary>The squared exit speed that the legs which have reached the controller in time allow.</summary>
    /// <param name="planned">What it would be with a whole look-ahead.</param>
    private double Supplied(Span<Leg> all, int at, double planned)
    {
        if (mainLoop is not null)
            return Sliced(mainLoop, all, at, planned);
        return bottleneck is null ? planned : Delivered(all, at);
    }

    /// <summary>
    /// Follows a leg slice by slice. A leg that is planned meanwhile lifts the exit speed, as far as the slices that
    /// are not yet cut can still reach it.
    /// </summary>
    private double Sliced(MainLoop loop, Span<Leg> all, int at, double planned)
    {
        ref var leg = ref all[at];
        WaitUntil(loop.CutSlice(all, at), leg.Line);
        var entry = Math.Sqrt(entrySquared);
        var known = loop.Planned;
        var most = Math.Min(planned, ramp.Reach(entrySquared, leg.Length, leg.Acceleration));
        var exit = Math.Min(most, Stoppable(all, at, known));
        var timing = ramp.Fit(leg, entry, Math.Sqrt(exit));
        for (var slices = 1.0; slices * loop.SliceSeconds < timing.Seconds && slices < MostSlices; slices++)
        {
            var time = slices * loop.SliceSeconds;
            loop.Queue(Seconds + time);
            loop.CutSlice(all, at);
            if (loop.Planned > known && exit < most)
            {
                known = loop.Planned;
                exit = Math.Min(Math.Min(most, Stoppable(all, at, known)), Regainable(leg, timing, time));
                timing = ramp.Fit(leg, entry, Math.Sqrt(exit));
            }

            slices += loop.Idle(all, at, timing.Seconds / loop.SliceSeconds - slices);
        }

        loop.Queue(Seconds + timing.Seconds);
        return exit < most ? exit : planned;
    }

    /// <summary>The squared exit speed from which the machine can stop within the legs that are known.</summary>
    private double Stoppable(Span<Leg> all, int at, int known)
    {
        if (known == all.Length || known - at >= held)
            return double.PositiveInfinity;
        var squared = 0.0;
        for (var i = at + 1; i < known; i++)
            squared += all[i].Braking;
        return squared;
    }

    /// <summary>The greatest squared exit speed that a leg can still have, after a while as it was timed.</summary>
    private static double Regainable(in Leg leg, in Timing timing, double time)
    {
        var left = timing.Seconds - time;
        if (left >= timing.Down)
            return double.PositiveInfinity;
        var speed = timing.Exit + leg.Deceleration * left;
        return speed * speed + leg.Acceleration * (speed + timing.Exit) * left;
    }

    /// <summary>A machine at rest waits for its next leg.</summary>
    private void WaitUntil(double ready, int line)
    {
        if (entrySquared > 0 || !(ready > Seconds))
            return;
        Losses.Add(line, Slowing.Supply, ready - Seconds);
        Wait(ready - Seconds, line);
    }

    /// <summary>
    /// Waits for a leg to arrive, and returns the squared exit speed that those which arrive while it runs allow.
    /// </summary>
    private double Delivered(Span<Leg> all, int at)
    {
        for (; delivered < Math.Min(all.Length, at + held); delivered++)
            all[delivered].Ready = bottleneck!.Deliver(all[delivered].Bytes, Seconds);
        WaitUntil(all[at].Ready, all[at].Line);
        var until = Seconds + Math.Max(0, all[at].Length / all[at].Speed - profile.Processor.Lead);
        var last = at;
        while (last + 1 < delivered && all[last + 1].Ready <= until)
            last++;
        if (last + 1 == delivered)
            return double.PositiveInfinity;
        // A plan once made holds: what was known on entering is known still.
        var squared = 0.0;
        for (var i = last; i > at; i--)
            squared = ramp.Reach(squared, all[i].Length, all[i].Deceleration);
        while (
            ramp.Reach(squared, all[at].Length, all[at].Deceleration) < entrySquared * (1 - Negligible.Noise)
            && ++last < delivered
        )
            squared = ramp.Reach(squared, all[last].Length, all[last].Deceleration);
        return ramp.IsTrapezoid ? squared : Math.Max(squared, entrySquared);
    }

    private sealed record WaitingOperation(int Leg, string Name);
}
