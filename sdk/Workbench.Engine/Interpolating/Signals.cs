namespace Workbench.Engine;

/// <summary>
/// The detail of a marker that the interpolator raises without waiting for it, under the name that the profile gives.
/// </summary>
public sealed record Signal(string Name);

/// <summary>
/// Marks where a cut is about to slow, where it is up to speed again, and where a rapid is about to follow it.
/// </summary>
internal sealed class Signals(PlannerProfile profile, Ramp ramp, List<Mark> marks)
{
    private bool cutting;

    /// <summary>How far back a signal may be put.</summary>
    public double Lead { get; } = Math.Max(profile.BeforeSlowing.Distance, profile.BeforeRapid.Distance);

    /// <summary>Keeps the marks in the order of their distances.</summary>
    public void Insert(in Mark mark)
    {
        var at = marks.Count;
        while (at > 0 && marks[at - 1].Distance > mark.Distance)
            at--;
        marks.Insert(at, mark);
    }

    public void Watch(in TimedLeg leg)
    {
        if (leg.Length == 0)
            return;
        var timing = leg.Timing;
        var isRapid = double.IsPositiveInfinity(leg.Feed);
        if (isRapid && cutting)
            Raise(profile.BeforeRapid, leg, -profile.BeforeRapid.Distance);
        cutting = !isRapid;
        if (isRapid)
            return;
        var after = profile.AfterSlowing;
        var before = profile.BeforeSlowing;
        double regained = after.Fraction * leg.Feed * (1 - Negligible.Noise),
            slow = before.Fraction * leg.Feed * (1 - Negligible.Noise);
        if (after.Name != "" && timing.Entry < regained && timing.Peak >= regained)
            Raise(after, leg, Crossing(leg, regained, 0, timing.Up) + after.Distance);
        if (before.Name != "" && timing.Peak >= slow && timing.Exit < slow)
            Raise(before, leg, Crossing(leg, slow, timing.Seconds, timing.Seconds - timing.Down) - before.Distance);
    }

    private double Crossing(in TimedLeg leg, double speed, double slowTime, double fastTime)
    {
        for (var halving = 0; halving < 50; halving++)
        {
            var middle = (slowTime + fastTime) / 2;
            (slowTime, fastTime) = leg.At(middle, ramp).Speed < speed ? (middle, fastTime) : (slowTime, middle);
        }
        return leg.At(fastTime, ramp).Distance;
    }

    private void Raise(SignalProfile signal, in TimedLeg leg, double into)
    {
        if (signal.Name != "")
            Insert(
                new(
                    Math.Max(0, leg.Distance + into),
                    null,
                    new()
                    {
                        Kind = EventKind.Marker,
                        Line = leg.Line,
                        Detail = new Signal(signal.Name),
                    }
                )
            );
    }
}
