namespace Workbench.Engine;

/// <summary>
/// What is laid over the path as it is run, and costs no time: the take-up of backlash, and the offset that grows as a
/// compensated cut slows.
/// </summary>
internal sealed class Corrections(MachineProfile profile, double period)
{
    // A smaller step of an axis is rounding, and no reversal that takes up backlash.
    private const double LeastStep = 1e-12;

    private readonly Axes slack = profile.AxesWhere(axis => axis.Backlash > 0);
    private readonly bool offsets =
        profile.Planner.LeftOffset != new SlowOffset() || profile.Planner.RightOffset != new SlowOffset();
    private Position last = profile.Start;
    private Axes reversed;
    private Point offset;

    public bool AreNeeded => offsets || slack != Axes.None;

    /// <param name="speed">Along the path.</param>
    public void Apply(ref Sample sample, in Stretch stretch, double into, double speed)
    {
        if (offsets)
            sample.Position = sample.Position.With(
                Plane.XY,
                sample.Position.In(Plane.XY) + Offset(stretch, into, speed)
            );
        foreach (var axis in slack)
        {
            double size = profile[axis].Backlash,
                rate = profile[axis].BacklashRate / 60;
            // Every axis is taken to have come to its start moving forwards.
            if (sample.Position[axis] - last[axis] is var step && Math.Abs(step) > LeastStep)
                reversed = step < 0 ? reversed | axis.Mask() : reversed & ~axis.Mask();
            sample.Backlash[axis] += Math.Clamp(
                (reversed.Has(axis) ? -size : 0) - sample.Backlash[axis],
                -rate * period,
                rate * period
            );
        }

        last = sample.Position;
    }

    private Point Offset(in Stretch stretch, double into, double speed)
    {
        var compensation = stretch.Setup.Compensation;
        var target = default(Point);
        var ahead =
            stretch.At(Math.Min(into + Negligible.Speck, stretch.Length)).In(Plane.XY)
            - stretch.At(Math.Max(into - Negligible.Speck, 0)).In(Plane.XY);
        if (
            compensation.IsOn
            && stretch.Setup.Plane == Plane.XY
            && double.IsFinite(stretch.Feed)
            && ahead.Length > Negligible.Noise
        )
        {
            var extra = compensation.Side == Side.Left ? profile.Planner.LeftOffset : profile.Planner.RightOffset;
            var atRest = extra.Millimetres + extra.Percent / 100 * Math.Abs(compensation.Radius);
            var mirrored = stretch.Setup.Coordinates.Transform.Map(Plane.XY)?.Mirrored == true;
            var left = compensation.Side == Side.Left ^ mirrored ^ compensation.Radius < 0;
            target = ahead.Unit.Left * ((left ? atRest : -atRest) * Math.Max(0, 1 - speed / stretch.Feed));
        }

        // It moves no faster than the tool does, so that it never jumps at a corner.
        var change = target - offset;
        var most = speed * period;
        return offset += change.Length <= most ? change : change.Unit * most;
    }
}
