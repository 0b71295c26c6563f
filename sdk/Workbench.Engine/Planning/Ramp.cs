using System.Runtime.CompilerServices;

namespace Workbench.Engine;

/// <summary>
/// The shape of a change of speed. Every shape is symmetric, so a ramp covers its time at the mean of its two speeds.
/// The accelerations given are peaks.
/// </summary>
internal sealed class Ramp(PlannerProfile profile)
{
    private const int Halvings = 48;
    private readonly RampShape shape = profile.Ramp;
    private readonly double jerk = profile.Jerk;

    public bool IsTrapezoid { get; } = profile.Ramp == RampShape.Trapezoid;

    /// <summary>The greatest squared speed that a length leads up to from another, or down from to it.</summary>
    public double Reach(double speedSquared, double length, double acceleration) =>
        IsTrapezoid
            ? speedSquared + 2 * acceleration * length
            : SmoothReach(Math.Sqrt(speedSquared), length, acceleration);

    public Timing Fit(in Leg leg, double entry, double exit)
    {
        var up = leg.Acceleration;
        var down = leg.Deceleration;
        var peak = double.MaxNative(
            IsTrapezoid ? TrapezoidPeak(leg, entry, exit) : SmoothPeak(leg, entry, exit),
            double.MaxNative(entry, exit)
        );
        var timing = new Timing
        {
            Entry = entry,
            Peak = peak,
            Exit = exit,
            Up = Seconds(peak - entry, up),
            Down = Seconds(peak - exit, down),
        };
        timing.Cruise = double.MaxNative(
            0,
            (leg.Length - ((entry + peak) * timing.Up + (peak + exit) * timing.Down) / 2) / peak
        );
        return timing;
    }

    /// <summary>The distance, speed and acceleration at a time into a ramp.</summary>
    public (double Distance, double Speed, double Acceleration) At(double time, double from, double to, double seconds)
    {
        var change = to - from;
        if (IsTrapezoid)
            return (time * (from + change * time / (2 * seconds)), from + change * time / seconds, change / seconds);
        if (shape == RampShape.Sine)
        {
            var (sin, cos) = double.SinCosPi(time / seconds);
            return (
                from * time + change / 2 * (time - seconds * sin / Math.PI),
                from + change * (1 - cos) / 2,
                change * Math.PI * sin / (2 * seconds)
            );
        }

        // The second half is the first one run backwards.
        var early = Math.Min(time, seconds - time);
        var rise = (seconds - Math.Sqrt(Math.Max(0, seconds * seconds - 4 * Math.Abs(change) / jerk))) / 2;
        var rising = Math.Min(early, rise);
        var level = Math.Max(0, early - rise);
        var acceleration = Math.CopySign(jerk, change) * rising;
        var gain = acceleration * (rising / 2 + level);
        var extra = acceleration * (rising * rising / 6 + level * (rising + level) / 2);
        return early == time
            ? (from * time + extra, from + gain, acceleration)
            : ((from + to) / 2 * seconds - to * early + extra, to - gain, acceleration);
    }

    private double Seconds(double change, double acceleration)
    {
        if (IsTrapezoid)
            return change / acceleration;
        if (shape == RampShape.Sine)
            return Math.PI / 2 * change / acceleration;
        if (change * jerk >= acceleration * acceleration)
            return change / acceleration + acceleration / jerk;
        return 2 * Math.Sqrt(change / jerk);
    }

    private double Distance(double low, double high, double acceleration) =>
        (low + high) / 2 * Seconds(high - low, acceleration);

    private double SmoothReach(double speed, double length, double acceleration)
    {
        if (shape == RampShape.Sine)
            return speed * speed + 4 / Math.PI * acceleration * length;
        // Slowing to a crawl can take more room than stopping. Allowing for the worst keeps a plan valid when later
        // moves lift its end speed.
        double low = speed,
            high = Math.Sqrt(speed * speed + 2 * acceleration * length);
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            var worst = Math.Max(speed, Math.Min(middle / 3, acceleration * acceleration / (2 * jerk)));
            (low, high) = Distance(worst, middle, acceleration) <= length ? (middle, high) : (low, middle);
        }

        return low * low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TrapezoidPeak(in Leg leg, double entry, double exit)
    {
        var up = leg.Acceleration;
        var down = leg.Deceleration;
        var squared = (2 * up * down * leg.Length + down * entry * entry + up * exit * exit) / (up + down);
        return squared < leg.Speed * leg.Speed ? Math.Sqrt(squared) : leg.Speed;
    }

    private double SmoothPeak(in Leg leg, double entry, double exit)
    {
        double low = Math.Max(entry, exit),
            high = Math.Max(low, leg.Speed),
            peak = high;
        for (var i = 0; i < Halvings && low < high; i++, peak = (low + high) / 2)
            (low, high) =
                Distance(entry, peak, leg.Acceleration) + Distance(exit, peak, leg.Deceleration) <= leg.Length
                    ? (peak, high)
                    : (low, peak);
        return low;
    }
}
