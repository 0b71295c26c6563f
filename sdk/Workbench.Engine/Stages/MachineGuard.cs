namespace Workbench.Engine;

/// <summary>Reports what this machine cannot do: an axis that it lacks, a move beyond its travel, a speed outside its spindle's range.</summary>
internal sealed class MachineGuard(MachineProfile profile) : PathStage
{
    private const double Slack = 1e-6;
    private readonly AxisProfile[] axes = [.. Enum.GetValues<Axis>().Select(axis => profile[axis])];
    private readonly Extents extents = new();
    private Axes outside;

    public static bool HasLimits(MachineProfile profile) => profile.Fitted != Axes.All || !profile.Axes.IsEmpty || profile.Spindle != new SpindleProfile();

    public override void Accept(in MachineEvent e)
    {
        if (e.IsMove)
            CheckTravel(e);
        else if (e is { Kind: EventKind.Spindle, Setup.Spindle: { Turn: not Turn.Off, SurfaceSpeed: null, Rpm: > 0 and var rpm } })
            CheckSpeed(e, rpm);
        Next.Accept(e);
    }

    private void CheckTravel(in MachineEvent move)
    {
        Position low = move.To, high = move.To;
        if (move.Kind == EventKind.Arc)
        {
            extents.Clear();
            extents.Add(move);
            (low, high) = (extents.Min, extents.Max);
        }
        var toolOffset = move.Setup.Coordinates.ToolOffset;
        foreach (var axis in move.Named | Axes.Xyz)
        {
            var (limits, shift) = (axes[(int)axis], toolOffset[axis]);
            var fault = !profile.Fitted.Has(axis) && Math.Max(high[axis] - move.From[axis], move.From[axis] - low[axis]) > Slack
                    ? ("LIM002", $"this machine has no {axis} axis. Add axes.{char.ToLowerInvariant(axis.Letter())} to its profile, or use another machine.")
                : low[axis] + shift < limits.Min - Slack ? Beyond(axis, low[axis] + shift, limits.Min)
                : high[axis] + shift > limits.Max + Slack ? Beyond(axis, high[axis] + shift, limits.Max)
                : default;
            // One error for each trip outside, not one for each of its thousand moves.
            if (fault is ({ } code, { } message) && !outside.Has(axis))
                Report(Severity.Error, move, code, message);
            var staysOutside = profile.Fitted.Has(axis)
                ? move.To[axis] + shift < limits.Min - Slack || move.To[axis] + shift > limits.Max + Slack
                : outside.Has(axis) || fault != default;
            outside = staysOutside ? outside | axis.Mask() : outside & ~axis.Mask();
        }
    }

    private (string, string) Beyond(Axis axis, double reached, double limit) => outside.Has(axis) ? default : ("LIM001",
        $"{axis} would reach {Numbers.Format(reached, 3)} in machine coordinates, {Numbers.Format(Math.Abs(reached - limit), 3)} "
            + $"{(axis.IsRotary() ? "degrees" : "mm")} "
        + $"beyond the end of its travel at {Numbers.Format(limit, 3)}. Move the work zero, or make the part smaller.");

    private void CheckSpeed(in MachineEvent e, double rpm)
    {
        var reachable = Math.Clamp(rpm, profile.Spindle.Min, profile.Spindle.Max);
        if (reachable != rpm)
            Report(Severity.Warning, e, "SPN002",
                $"the spindle cannot run at {Numbers.Format(rpm)}; it will run at {Numbers.Format(reachable)}. Change the speed, and the feed to suit.");
    }
}
