namespace Workbench.Engine;

/// <summary>Predicts how long the events take: each move as fast as its feed, the axes, its corners and the look-ahead allow.</summary>
public sealed class Planner : IEventSink
{
    private readonly SpeedProfile speeds;
    private readonly Dictionary<int, double> toolSeconds = [];
    private readonly double[] rate = new double[10], acceleration = new double[10];
    private readonly MachineProfile profile;
    private Position heading;
    private Axes headingAxes;
    private double lastSpeed, dwelled, earlierTools;
    private int tool;

    public Planner(MachineProfile profile)
    {
        (this.profile, speeds) = (profile, new(profile.Planner.LookAhead));
        foreach (var axis in Axes.All)
            (rate[(int)axis], acceleration[(int)axis]) = (60 / profile[axis].Rate, 1 / profile[axis].Acceleration);
    }

    /// <summary>The time so far, if the machine stopped after the last move.</summary>
    public double Seconds => speeds.Seconds + dwelled;

    /// <summary>Tool 0 is the time before the first change.</summary>
    public IReadOnlyDictionary<int, double> SecondsByTool =>
        new Dictionary<int, double>(toolSeconds) { [tool] = toolSeconds.GetValueOrDefault(tool) + Seconds - earlierTools };

    public void Accept(in MachineEvent e)
    {
        if (e.IsMove)
        {
            Plan(e);
            return;
        }
        if (e.Kind is EventKind.Comment or EventKind.Message or EventKind.Marker || (e.Kind == EventKind.Spindle && profile.Kind == MachineKind.Laser) || e is { Kind: EventKind.Pause, Flag: true })
            return;
        lastSpeed = 0;
        dwelled += e.Kind == EventKind.Dwell ? e.Value : 0;
        if (e.Kind == EventKind.Tool)
        {
            var now = Seconds;
            (toolSeconds[tool], earlierTools, tool) = (toolSeconds.GetValueOrDefault(tool) + now - earlierTools, now, e.Setup.Tool);
        }
    }

    private void Plan(in MachineEvent move)
    {
        var axes = move.MovesOtherAxes ? Axes.All : Axes.Xyz;
        var length = move.Length;
        var feedLength = move.MovesOtherAxes ? move.FeedLength : length;
        Position enter = default;
        foreach (var axis in axes)
            enter[axis] = move.To[axis] - move.From[axis];
        if (move.MovesOtherAxes)
            length = Math.Sqrt(length * length + Dot(enter, enter, Axes.All & ~Axes.Xyz));
        if (length < 1e-9)
            return;
        var inverse = 1 / length;
        foreach (var axis in axes)
            enter[axis] *= inverse;
        Position leave = enter, load = enter;
        var turning = move.Kind == EventKind.Arc ? Bend(move, length, ref enter, ref leave, ref load) : double.PositiveInfinity;
        var speed = double.MinNative(double.MinNative(Limit(rate, load, axes), turning), Feed(move) * length / (60 * feedLength));
        var corner = Math.Min(speed, lastSpeed);
        speeds.Add(length, speed, Limit(acceleration, load, axes), corner > 0 ? double.MinNative(corner * corner, CornerSpeedSquared(enter, axes | headingAxes)) : 0);
        (heading, headingAxes, lastSpeed) = (leave, axes, move.Setup.ExactStop || move.Kind == EventKind.Probe ? 0 : speed);
    }

    /// <summary>Sets an arc's end directions and the share that each axis may have to carry, and returns the speed at which turning takes all the acceleration.</summary>
    private double Bend(in MachineEvent arc, double length, ref Position enter, ref Position leave, ref Position load)
    {
        var (plane, angle) = (arc.Plane, double.DegreesToRadians(arc.Sweep));
        Point start = arc.From.In(plane) - arc.Center, end = arc.To.In(plane) - arc.Center;
        var radius = (start.Length + end.Length) / 2;
        if (radius < 1e-9)
            return double.PositiveInfinity;
        var share = Math.Min(1, Math.Abs(angle) * radius / length);
        Point first = (start.Length > 0 ? start.Left.Unit : default) * Math.CopySign(share, angle), last = (end.Length > 0 ? end.Left.Unit : default) * Math.CopySign(share, angle);
        (enter[plane.First()], enter[plane.Second()], leave[plane.First()], leave[plane.Second()]) = (first.X, first.Y, last.X, last.Y);
        load[plane.First()] = load[plane.Second()] = share;
        return Math.Sqrt(radius / Math.Max(acceleration[(int)plane.First()], acceleration[(int)plane.Second()])) / share;
    }

    // Junction deviation: the speed on a circle that touches both moves and passes the corner at that distance.
    private double CornerSpeedSquared(in Position direction, Axes axes)
    {
        var cosine = Dot(heading, direction, axes);
        if (Math.Abs(cosine) > 0.999999)
            return cosine > 0 ? double.PositiveInfinity : 0;
        var worst = 0.0;
        foreach (var axis in axes)
            worst = double.MaxNative(worst, Math.Abs(direction[axis] - heading[axis]) * acceleration[(int)axis]);
        var sine = Math.Sqrt((1 + cosine) / 2);
        return Math.Sqrt(2 - 2 * cosine) * profile.Planner.JunctionDeviation * sine / (worst * (1 - sine));
    }

    private double Feed(in MachineEvent move)
    {
        if (move.Kind == EventKind.Rapid)
            return double.PositiveInfinity;
        if (move.Kind != EventKind.Thread && move.Setup.FeedMode != FeedMode.PerRevolution)
            return move.Feed;
        var (spindle, radius) = (move.Setup.Spindle, Math.Abs((move.From.X + move.To.X) / 2 - move.Setup.Coordinates.WorkOffset.Origin.X));
        var rpm = Math.Min(spindle.SurfaceSpeed * 1000 / (Math.Tau * radius) ?? spindle.Rpm, Math.Min(spindle.MaxRpm ?? double.PositiveInfinity, profile.Spindle.Max));
        return rpm > 0 ? rpm * (move.Kind == EventKind.Thread ? move.Value : move.Feed) : double.PositiveInfinity;
    }

    private static double Limit(double[] inverseLimits, in Position direction, Axes axes)
    {
        var worst = 0.0;
        foreach (var axis in axes)
            worst = double.MaxNative(worst, Math.Abs(direction[axis]) * inverseLimits[(int)axis]);
        return 1 / worst;
    }

    private static double Dot(in Position a, in Position b, Axes axes)
    {
        var sum = 0.0;
        foreach (var axis in axes)
            sum += a[axis] * b[axis];
        return sum;
    }
}
