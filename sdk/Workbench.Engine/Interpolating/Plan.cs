using System.Runtime.InteropServices;

namespace Workbench.Engine;

/// <summary>
/// A settled plan: its geometry by distance along the path, and that distance by time. Reading it in order needs no
/// search.
/// </summary>
internal sealed class Plan : IPlanListener
{
    private readonly List<(double Start, Stretch Stretch)> stretches = [];
    private readonly List<TimedLeg> legs = [];
    private readonly Ramp ramp;
    private readonly Signals signals;
    private int stretchHint,
        legHint;
    private double pathLength;

    public Plan(MachineProfile profile, double feedOverride)
    {
        ramp = new(profile.Planner);
        Override = feedOverride;
        Planner = new(profile, this, feedOverride);
        signals = new(profile.Planner, ramp, Marks);
    }

    public Planner Planner { get; }

    public double Override { get; }

    /// <summary>Of what has settled.</summary>
    public double Seconds { get; private set; }

    public double Length { get; private set; }

    /// <summary>The events that take effect along the way, in order.</summary>
    public List<Mark> Marks { get; } = [];

    public bool HasPath => stretches.Count > 0;

    public ReadOnlySpan<(double Start, Stretch Stretch)> Stretches => CollectionsMarshal.AsSpan(stretches);

    /// <summary>The distance up to which no more marks can come.</summary>
    public double MarkedLength => Length - signals.Lead;

    void IPlanListener.Add(in Stretch stretch)
    {
        stretches.Add((pathLength, stretch));
        pathLength += stretch.Length;
    }

    void IPlanListener.Add(in Leg leg, in Timing timing)
    {
        legs.Add(
            new(
                Seconds,
                Length,
                leg.Length,
                timing,
                leg.Acceleration,
                leg.Deceleration,
                leg.Feed,
                leg.Line,
                leg.IsSpared
            )
        );
        signals.Watch(legs[^1]);
        Seconds += timing.Seconds;
        Length += leg.Length;
        // Both sums drift by their rounding; at rest they are the same point.
        if (Math.Abs(Length - pathLength) < Negligible.Noise * (1 + Length) && timing.Exit == 0)
            Length = pathLength;
    }

    void IPlanListener.Act(in MachineEvent e, bool atRest) =>
        signals.Insert(new(pathLength, atRest ? Seconds : null, e));

    public State At(double time)
    {
        var all = CollectionsMarshal.AsSpan(legs);
        if (all.IsEmpty)
            return default;
        while (legHint + 1 < all.Length && all[legHint + 1].Start <= time)
            legHint++;
        while (legHint > 0 && all[legHint].Start > time)
            legHint--;
        ref readonly var leg = ref all[legHint];
        var (distance, speed, acceleration) =
            time >= Seconds ? (leg.Length, leg.Timing.Exit, 0) : leg.At(time - leg.Start, ramp);
        return new(
            leg.Distance + distance,
            speed,
            acceleration,
            leg.MostAcceleration,
            leg.MostDeceleration,
            leg.Length == 0 ? leg.Line : null,
            leg.IsSpared
        );
    }

    /// <summary>The stretch at a distance along the path, and how far into it that is.</summary>
    public ref readonly Stretch StretchAt(double distance, out double into)
    {
        var all = Stretches;
        while (stretchHint + 1 < all.Length && all[stretchHint + 1].Start < distance)
            stretchHint++;
        while (stretchHint > 0 && all[stretchHint].Start >= distance)
            stretchHint--;
        into = Math.Clamp(distance - all[stretchHint].Start, 0, all[stretchHint].Stretch.Length);
        return ref all[stretchHint].Stretch;
    }

    /// <summary>When the path first reaches a distance.</summary>
    public double TimeAt(double distance)
    {
        var low = 0;
        var high = legs.Count - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = legs[middle].Distance + legs[middle].Length < distance ? (middle + 1, high) : (low, middle);
        }
        legHint = low;
        return legs.Count == 0 || distance <= 0
            ? 0
            : legs[low].Start + legs[low].TimeAt(distance - legs[low].Distance, ramp);
    }

    /// <summary>Lets go of all before the point that was last read.</summary>
    public void Forget()
    {
        legs.RemoveRange(0, legHint);
        stretches.RemoveRange(0, stretchHint);
        legHint = 0;
        stretchHint = 0;
    }

    /// <param name="WaitLine">Null unless the machine is waiting.</param>
    public readonly record struct State(
        double Distance,
        double Speed,
        double Acceleration,
        double MostAcceleration,
        double MostDeceleration,
        int? WaitLine,
        bool IsSpared
    );
}

/// <param name="Time">In the plan, if the machine is at rest there; else only the distance counts.</param>
internal readonly record struct Mark(double Distance, double? Time, MachineEvent Event);
