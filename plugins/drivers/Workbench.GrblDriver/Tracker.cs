namespace Workbench.GrblDriver;

/// <summary>
/// Finds the move that the machine is on from its reported position, since an answer says only that a move is planned.
/// Where a path crosses itself the earliest move is taken, so a resumed job repeats a little and never skips.
/// </summary>
/// <param name="held">The moves that the controller's planner holds.</param>
internal sealed class Tracker(double tolerance, int held)
{
    private readonly Lock gate = new();
    private readonly LinkedList<(MachineEvent Move, long Planned)> coming = [];
    private long planned,
        answered;
    private int misses;

    public long Done { get; private set; }

    /// <summary>The last move that the machine has been seen on.</summary>
    public MachineEvent? Reached { get; private set; }

    /// <summary>
    /// The mm by which a true report may miss the path: a few of the coarsest steps, the chords of an arc, and
    /// rounding.
    /// </summary>
    public static double ToleranceFor(MachineProfile profile)
    {
        const double UsualStepsToTheMm = 80;
        var steps = Enum.GetValues<Axis>()
            .Select(axis => profile[axis].Steps)
            .Where(steps => steps > 0)
            .DefaultIfEmpty(UsualStepsToTheMm)
            .Min();
        return 0.02 + 3 / steps + 2 * profile.Planner.ArcTolerance;
    }

    /// <summary>
    /// Notes a move that is about to be sent. Returns what to call when all of its lines have been answered.
    /// </summary>
    public Action Add(in MachineEvent move)
    {
        lock (gate)
        {
            // A move of less than a step takes no place in the planner.
            if (move.Length > tolerance)
                planned++;
            var count = planned;
            coming.AddLast((move, count));
            return () => Answered(count - 1);
        }
    }

    public bool IsNear(in Position a, in Position b) => Gap(a, b) <= tolerance;

    public void AllDone()
    {
        lock (gate)
        {
            Reached = coming.Last?.Value.Move ?? Reached;
            while (coming.Count > 0)
                Pass();
            misses = 0;
        }
    }

    /// <summary>Returns false if this is the second position in a row that lies on none of the moves sent.</summary>
    public bool See(in Position at)
    {
        lock (gate)
        {
            var on = coming.First;
            while (on is not null && !IsOn(on.ValueRef.Move, at))
                on = on.Next;
            misses = on is null && coming.Count > 0 ? misses + 1 : 0;
            while (on is not null && coming.First != on)
                Pass();
            Reached = on?.Value.Move ?? Reached;
            return misses < 2;
        }
    }

    // What has been pushed out of the planner is done, wherever the reports fell. One more is kept for a report that is
    // on its way.
    private void Answered(long count)
    {
        lock (gate)
        {
            answered = Math.Max(answered, count);
            while (coming.Count > 1 && coming.First!.Value.Planned < answered - 2 * held)
                Pass();
        }
    }

    private void Pass()
    {
        Done++;
        coming.RemoveFirst();
    }

    private static double Dot(in Position a, in Position b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z + a.A * b.A;

    private static double Gap(in Position a, in Position b) => Math.Sqrt(Dot(a - b, a - b));

    private bool IsOn(in MachineEvent move, in Position at) =>
        IsNear(move.From, at)
        || IsNear(move.To, at)
        || (move.Kind == EventKind.Arc ? IsOnArc(move, at) : IsOnLine(move, at));

    private bool IsOnLine(in MachineEvent line, in Position at)
    {
        var step = line.To - line.From;
        return step != default
            && IsNear(line.PointAt(Math.Clamp(Dot(at - line.From, step) / Dot(step, step), 0, 1)), at);
    }

    private bool IsOnArc(in MachineEvent arc, in Position at)
    {
        // On a steep or small helix the angle says little, so the height along its axis is tried too.
        var normal = arc.Plane.Normal();
        var rise = arc.To[normal] - arc.From[normal];
        if (rise != 0 && IsNear(arc.PointAt(Math.Clamp((at[normal] - arc.From[normal]) / rise, 0, 1)), at))
            return true;
        var turned =
            Math.Sign(arc.Sweep)
            * ((at.In(arc.Plane) - arc.Center).Angle - (arc.From.In(arc.Plane) - arc.Center).Angle);
        var sweep = Math.Abs(arc.Sweep);
        for (var angle = (turned + 360) % 360; angle <= sweep; angle += 360)
            if (Gap(arc.PointAt(angle / sweep), at) <= 2 * tolerance)
                return true;
        return false;
    }
}
