namespace Workbench.Engine;

/// <summary>
/// The speed at which one piece of path may run into the next. The direction changes at once there, which is the
/// model's allowance.
/// </summary>
internal sealed class Corners(MachineProfile profile)
{
    private const double Parallel = 0.999999;
    private readonly PlannerProfile planner = profile.Planner;
    private Position heading;
    private Axes headingAxes;
    private EventKind lastKind;
    private double lastSpeed;

    public void Rest() => lastSpeed = 0;

    public Corners Copy() => (Corners)MemberwiseClone();

    /// <summary>Sets a leg's corner, and takes up the direction that it leaves in.</summary>
    public void Pass(
        ref Leg leg,
        in MachineEvent move,
        in Position enter,
        in Position leave,
        Axes moving,
        AxisLimits axes
    )
    {
        var slower = double.MinNative(leg.Speed, lastSpeed);
        var involved = moving | headingAxes;
        if (
            slower == 0
            || StopsForKind(move.Kind)
            || (axes.InCorners != Axes.All && StopsForAxis(enter, involved & ~axes.InCorners))
        )
        {
            leg.Corner = 0;
            leg.CornerCause = Slowing.Stop;
        }
        else
        {
            var corner =
                (involved & ~axes.InCorners) == 0
                    ? Squared(heading, enter, involved, slower, axes, move.Setup)
                    : Squared(
                        Only(heading, axes.InCorners),
                        Only(enter, axes.InCorners),
                        involved & axes.InCorners,
                        slower,
                        axes,
                        move.Setup
                    );
            leg.Turns = corner < double.PositiveInfinity;
            (leg.Corner, leg.CornerCause) =
                corner < slower * slower ? (corner, Slowing.Corner) : (slower * slower, Slowing.Neighbour);
        }

        heading = leave;
        headingAxes = moving;
        lastKind = move.Kind;
        lastSpeed = EndsAtRest(move) ? 0 : leg.Speed;
    }

    private bool EndsAtRest(in MachineEvent move) =>
        move.Setup.ExactStop
        || move.Kind == EventKind.Probe
        || planner.Corners == CornerModel.Stop
        || (move.Kind == EventKind.Rapid && planner.StopsAfterRapids);

    private bool StopsForKind(EventKind kind) =>
        kind != lastKind
            ? Synchronised(kind) || Synchronised(lastKind)
            : kind == EventKind.Rapid && planner.Override.SparesRapids;

    // A thread waits for the spindle's index, and a probe move is run by itself.
    private static bool Synchronised(EventKind kind) => kind is EventKind.Thread or EventKind.Probe;

    private static Position Only(in Position direction, Axes axes)
    {
        var length = direction.DistanceTo(default, axes);
        return length > Negligible.Noise ? Target.At(direction, axes).From(default) * (1 / length) : default;
    }

    private bool StopsForAxis(in Position enter, Axes leftOut)
    {
        foreach (var axis in leftOut)
            if (
                enter[axis] != 0
                && (
                    heading[axis] == 0
                        ? planner.StopsFor.Start
                        : planner.StopsFor.Reversal && enter[axis] * heading[axis] < 0
                )
            )
                return true;
        return false;
    }

    private double Squared(
        in Position before,
        in Position after,
        Axes involved,
        double slower,
        AxisLimits axes,
        Setup setup
    )
    {
        var cosine = before.Dot(after, involved);
        if (cosine > Parallel)
            return double.PositiveInfinity;
        if (planner.Corners == CornerModel.Angle)
        {
            var (start, end, feed) = planner.CornerAngles;
            var angle = double.RadiansToDegrees(Math.Acos(Math.Max(cosine, -1)));
            var speed =
                angle <= start
                    ? slower
                    : double.Lerp(
                        slower,
                        Math.Min(slower, feed / 60),
                        angle >= end ? 1 : (angle - start) / (end - start)
                    );
            return speed * speed;
        }

        if (cosine < -Parallel)
            return 0;
        // Junction deviation: the speed on a circle that touches both moves and passes the corner at that distance.
        var change = involved == Axes.Xyz ? Direction.Between(before, after).AsPosition : after - before;
        var sine = Math.Sqrt((1 + cosine) / 2);
        var deviation =
            setup.BlendTolerance is { } given && double.IsFinite(given)
                ? Math.Max(given, planner.JunctionDeviation)
                : planner.JunctionDeviation;
        return Math.Sqrt(2 - 2 * cosine) * axes.Bending(change, involved) * deviation * sine / (1 - sine);
    }
}
