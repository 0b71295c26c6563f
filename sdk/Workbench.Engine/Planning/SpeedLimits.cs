using System.Collections.Immutable;

namespace Workbench.Engine;

/// <summary>
/// Works out how fast a piece of path may be run, and how hard, from its feed, its curve and the axes that carry it.
/// </summary>
/// <param name="feedOverride">1 for the programmed feeds.</param>
internal sealed class SpeedLimits(
    MachineProfile profile,
    LookAhead lookAhead,
    IPlanListener? listener,
    double feedOverride
)
{
    /// <summary>
    /// The share of an axis's acceleration that turning may take. In quadrature it leaves half for speeding up.
    /// </summary>
    private const double Turning = 0.866;
    private readonly PlannerProfile planner = profile.Planner;
    private readonly AxisLimits axes = new(profile);
    private Corners corners = new(profile);
    private LookAhead lookAhead = lookAhead;
    private IPlanListener? listener = listener;
    private int skippedBytes;

    /// <summary>The next piece starts from rest.</summary>
    public void Rest() => corners.Rest();

    /// <summary>Counts text that made no piece towards the next one.</summary>
    public void Carry(int bytes) => skippedBytes = Math.Min(skippedBytes + bytes, 1 << 29);

    /// <summary>The profile's factor on the feed of an arc.</summary>
    public double ArcFactor(double radius) =>
        planner is { ArcFeeds: { } feeds, IgnoresArcFeeds: false } ? Between(feeds, radius) : 1;

    private static double Between(ImmutableSortedDictionary<double, double> feeds, double radius)
    {
        var below = double.NaN;
        var factor = 1.0;
        foreach (var (listed, its) in feeds)
        {
            if (listed >= radius)
                return double.IsNaN(below) ? its : double.Lerp(factor, its, (radius - below) / (listed - below));
            below = listed;
            factor = its;
        }

        return factor;
    }

    public void Add(in MachineEvent move)
    {
        var moving = move.MovesOtherAxes ? Axes.All : Axes.Xyz;
        var length = move.Length;
        var enter = move.MovesOtherAxes ? move.To - move.From : Direction.Between(move.From, move.To).AsPosition;
        var feedLength =
            axes.InFeed != Axes.All ? MaskedLength(move, enter)
            : move.MovesOtherAxes ? move.FeedLength
            : length;
        if (move.MovesOtherAxes)
            length = Math.Sqrt(length * length + enter.Dot(enter, Axes.All & ~Axes.Xyz));
        if (length < Negligible.Noise)
        {
            Skip(move);
            return;
        }

        var inverse = 1 / length;
        foreach (var axis in moving)
            enter[axis] *= inverse;
        var leg = Start(move, length, feedLength);
        if (move.Kind == EventKind.Arc && HasRadius(move))
        {
            AddArc(ref leg, move, enter, moving, feedLength);
            return;
        }

        axes.Limit(ref leg, enter, moving);
        Finish(ref leg, move, enter, enter, moving);
        listener?.Add(Straight(move, leg, feedLength));
    }

    /// <summary>An arc in any plane that rounds a corner.</summary>
    public void AddBlend(in MachineEvent arc, Direction before, Direction after, double radius, double radians)
    {
        var leg = Start(arc, radius * radians, radius * radians);
        var inwards = (after - before * before.Dot(after)).Unit;
        var widen = 1 / Math.Cos(radians / 2);
        Position enter = before.AsPosition,
            leave = after.AsPosition,
            load = default,
            bend = default;
        Position first = inwards.AsPosition,
            last = (inwards * Math.Cos(radians) - before * Math.Sin(radians)).AsPosition;
        foreach (var axis in Axes.Xyz)
        {
            var most = Math.Sqrt(enter[axis] * enter[axis] + first[axis] * first[axis]);
            load[axis] = Math.Min(most, widen * Math.Max(Math.Abs(enter[axis]), Math.Abs(leave[axis])));
            bend[axis] = Math.Min(most, widen * Math.Max(Math.Abs(first[axis]), Math.Abs(last[axis]))) / radius;
        }

        Curve(ref leg, radius, load, bend, Axes.Xyz, inQuadrature: false);
        Finish(ref leg, arc, enter, leave, Axes.Xyz);
        if (listener is null)
            return;
        var stretch = Straight(arc, leg, leg.Length);
        stretch.Turn(inwards * -1, before, radius, 0, radians);
        listener.Add(stretch);
    }

    /// <summary>A copy that tells no listener.</summary>
    public SpeedLimits Copy(LookAhead to)
    {
        var copy = (SpeedLimits)MemberwiseClone();
        copy.lookAhead = to;
        copy.listener = null;
        copy.corners = corners.Copy();
        return copy;
    }

    private static bool HasRadius(in MachineEvent arc)
    {
        Point start = arc.From.In(arc.Plane) - arc.Center,
            end = arc.To.In(arc.Plane) - arc.Center;
        return start.Dot(start) + end.Dot(end) > Negligible.Noise * Negligible.Noise;
    }

    private void AddArc(ref Leg leg, in MachineEvent arc, Position enter, Axes moving, double feedLength)
    {
        var plane = arc.Plane;
        var radians = double.DegreesToRadians(arc.Sweep);
        var length = leg.Length;
        Point start = arc.From.In(plane) - arc.Center,
            end = arc.To.In(plane) - arc.Center;
        double first = start.Length,
            last = end.Length,
            growth = last - first,
            inverse = 1 / length;
        var outAtStart = first > Negligible.Noise ? start * (1 / first) : (end / last).Rotated(-arc.Sweep);
        var outAtEnd = last > Negligible.Noise ? end * (1 / last) : outAtStart.Rotated(arc.Sweep);
        Point entering = (outAtStart * growth + start.Left * radians) * inverse,
            leaving = (outAtEnd * growth + end.Left * radians) * inverse;
        Position leave = enter,
            load = enter,
            bend = default;
        enter[plane.First()] = entering.X;
        enter[plane.Second()] = entering.Y;
        leave[plane.First()] = leaving.X;
        leave[plane.Second()] = leaving.Y;
        var radius = Math.Max(first, last);
        var quickening = 0.0;
        load[plane.First()] = Math.Abs(radians) * radius * inverse;
        bend[plane.First()] = radians * radians * radius * inverse * inverse;
        if (Math.Abs(growth) > Negligible.Drift * radius)
        {
            // A spiral's point moves unevenly with its angle, so every moving axis is held to the worst of the curve.
            double slow = Math.Sqrt(enter.Dot(enter, moving)),
                fast = Math.Sqrt(leave.Dot(leave, moving)),
                least = Math.Min(slow, fast);
            enter = enter * (1 / slow);
            leave = leave * (1 / fast);
            quickening = (fast - slow) / (fast + slow);
            foreach (var axis in moving)
            {
                bend[axis] = Math.Abs(load[axis]) * Math.Abs(fast - slow) / (least * least * least * length);
                load[axis] = Math.Max(Math.Abs(enter[axis]), Math.Abs(leave[axis]));
            }
            load[plane.First()] = Math.Max(entering.Length / slow, leaving.Length / fast);
            bend[plane.First()] =
                Math.Abs(radians) * double.Hypot(radians * radius, 2 * growth) / (least * least * length * length);
        }

        load[plane.Second()] = load[plane.First()];
        bend[plane.Second()] = bend[plane.First()];
        Curve(ref leg, radius, load, bend, moving, inQuadrature: true);
        Finish(ref leg, arc, enter, leave, moving);
        if (listener is null)
            return;
        var stretch = Straight(arc, leg, feedLength) with { Quickening = quickening };
        stretch.Turn(Direction.In(plane, outAtStart), Direction.In(plane, outAtStart.Left), first, growth, radians);
        listener.Add(stretch);
    }

    /// <param name="load">The most that each axis moves for 1 along the path.</param>
    /// <param name="bend">The most that each axis accelerates at a steady speed of 1.</param>
    private void Curve(ref Leg leg, double radius, in Position load, in Position bend, Axes moving, bool inQuadrature)
    {
        var fastest = Math.Sqrt(
            double.MinNative(
                planner.Centripetal * radius,
                (inQuadrature ? Turning : Turning * Turning) * axes.Bending(bend, moving)
            )
        );
        var asked = leg.Speed * ArcFactor(radius);
        if (double.MinNative(asked, fastest) is var speed && speed != leg.Speed)
        {
            leg.Speed = speed;
            leg.SpeedCause = Slowing.Arc;
        }
        axes.Limit(ref leg, load, bend, moving, inQuadrature);
    }

    private Leg Start(in MachineEvent move, double length, double feedLength)
    {
        var isRapid = move.Kind == EventKind.Rapid;
        var scale = length == feedLength ? 1.0 / 60 : length / (60 * feedLength);
        var feed = isRapid
            ? double.PositiveInfinity
            : Feed(move) * scale * (move.Kind == EventKind.Thread ? 1 : feedOverride);
        var isForced = planner.ForcedFeed > 0 && move.Kind is EventKind.Line or EventKind.Arc;
        var ownAcceleration = isRapid ? planner.RapidAcceleration : null;
        var ownDeceleration = isRapid ? planner.RapidDeceleration ?? ownAcceleration : null;
        return new()
        {
            Length = length,
            Feed = feed,
            Speed =
                isRapid ? planner.RapidFeed / 60
                : isForced ? planner.ForcedFeed * scale * feedOverride
                : feed,
            SpeedCause = Slowing.ForcedFeed,
            Acceleration = ownAcceleration ?? planner.Acceleration,
            Deceleration = ownDeceleration ?? planner.Deceleration ?? planner.Acceleration,
            Line = move.Line,
            IsSpared = move.Kind == EventKind.Thread || (isRapid && planner.Override.SparesRapids),
            Bytes = move.TextBytes + skippedBytes,
        };
    }

    private void Finish(ref Leg leg, in MachineEvent move, in Position enter, in Position leave, Axes moving)
    {
        if (feedOverride < 1 && move.Kind == EventKind.Rapid && !planner.Override.SparesRapids)
            leg.Speed *= feedOverride;
        corners.Pass(ref leg, move, enter, leave, moving, axes);
        lookAhead.Add(leg);
        skippedBytes = 0;
    }

    // A laser at constant power is not left burning on a move that goes nowhere: the motion is let run out.
    private void Skip(in MachineEvent move)
    {
        Carry(move.TextBytes);
        if (profile.Kind != MachineKind.Laser || move.Setup.Spindle.Turn != Turn.Clockwise)
            return;
        lookAhead.Stop();
        Rest();
    }

    private static Stretch Straight(in MachineEvent move, in Leg leg, double feedLength) =>
        new()
        {
            From = move.From,
            To = move.To,
            Length = leg.Length,
            FeedShare = feedLength / leg.Length,
            Feed = leg.Feed,
            Line = move.Line,
            MoveNumber = move.MoveNumber,
            Setup = move.Setup,
        };

    private double MaskedLength(in MachineEvent move, in Position step)
    {
        if (
            move.Kind == EventKind.Arc
            && !(axes.InFeed.Has(move.Plane.First()) && axes.InFeed.Has(move.Plane.Second()))
        )
            return move.FeedLength;
        var counted = move with { To = Target.At(move.From, ~axes.InFeed & Axes.All).From(move.To) };
        return counted.FeedLength is > Negligible.Noise and var length ? length : step.DistanceTo(default, Axes.All);
    }

    /// <summary>In mm/min.</summary>
    private double Feed(in MachineEvent move)
    {
        if (move.Kind != EventKind.Thread && move.Setup.FeedMode != FeedMode.PerRevolution)
            return move.Feed;
        var spindle = move.Setup.Spindle;
        var radius = Math.Abs(move.PointAt(0.5).X - move.Setup.Coordinates.WorkOffset.Origin.X);
        var asked = spindle.SurfaceSpeed * 1000 / (Math.Tau * radius) ?? spindle.Rpm;
        var rpm = Math.Min(asked, Math.Min(spindle.MaxRpm ?? double.PositiveInfinity, profile.Spindle.Max));
        var perTurn = move.Kind == EventKind.Thread ? move.Pitch(onMainAxis: false) : move.Feed;
        return rpm > 0 ? Math.Max(rpm, profile.Spindle.Min) * perTurn : double.PositiveInfinity;
    }
}
