namespace Workbench.Engine;

/// <summary>A timed leg, at its start in time and along the path.</summary>
internal readonly record struct TimedLeg(
    double Start,
    double Distance,
    double Length,
    Timing Timing,
    double MostAcceleration,
    double MostDeceleration,
    double Feed,
    int Line,
    bool IsSpared
)
{
    public (double Distance, double Speed, double Acceleration) At(double time, Ramp ramp)
    {
        var timing = Timing;
        if (time < timing.Up)
            return ramp.At(Math.Max(0, time), timing.Entry, timing.Peak, timing.Up);
        var level =
            (timing.Entry + timing.Peak) / 2 * timing.Up + timing.Peak * Math.Min(time - timing.Up, timing.Cruise);
        if (time <= timing.Up + timing.Cruise || timing.Down == 0)
            return (level, timing.Peak, 0);
        var down = ramp.At(
            Math.Min(timing.Down, time - timing.Up - timing.Cruise),
            timing.Peak,
            timing.Exit,
            timing.Down
        );
        return down with { Distance = level + down.Distance };
    }

    public double TimeAt(double distance, Ramp ramp)
    {
        double low = 0,
            high = Timing.Seconds;
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = At(middle, ramp).Distance < distance ? (middle, high) : (low, middle);
        }
        return high;
    }
}
