namespace Workbench.Engine;

/// <summary>
/// Reports what this machine cannot do: an axis that it lacks, or a move beyond its travel.
/// </summary>
internal sealed class MachineGuard(MachineProfile profile) : PathStage
{
    private const double Slack = 1e-6;

    private readonly Extents extents = new();
    private Axes outside;

    public static bool HasLimits(MachineProfile profile) =>
        profile.Fitted != Axes.All || profile.Described != Axes.None;

    public override void Accept(in MachineEvent e)
    {
        if (e.IsMove)
            CheckTravel(e);

        Next.Accept(e);
    }

    private void CheckTravel(in MachineEvent move)
    {
        Position low = move.To,
            high = move.To;
        if (move.Kind == EventKind.Arc)
        {
            extents.Clear();
            extents.Add(move);
            (low, high) = (extents.Min, extents.Max);
        }
        var toolOffset = move.Setup.Coordinates.ToolOffset;
        foreach (var axis in move.Named | Axes.Xyz)
        {
            if (profile.Fitted.Has(axis))
                CheckEnds(
                    move,
                    axis,
                    low[axis] + toolOffset[axis],
                    high[axis] + toolOffset[axis],
                    move.To[axis] + toolOffset[axis]
                );
            else if (Math.Max(high[axis] - move.From[axis], move.From[axis] - low[axis]) > Slack && !outside.Has(axis))
                RefuseAxis(move, axis);
        }
    }

    // One error for each trip outside, not one for each of its thousand moves.
    private void CheckEnds(in MachineEvent move, Axis axis, double low, double high, double end)
    {
        var (min, max) = (profile[axis].Min, profile[axis].Max);
        if (!outside.Has(axis) && low < min - Slack)
            RefuseTravel(move, axis, low, min);
        else if (!outside.Has(axis) && high > max + Slack)
            RefuseTravel(move, axis, high, max);
        outside = end < min - Slack || end > max + Slack ? outside | axis.Mask() : outside & ~axis.Mask();
    }

    private void RefuseAxis(in MachineEvent move, Axis axis)
    {
        outside |= axis.Mask();
        Report(
            Severity.Error,
            move,
            "LIM002",
            $"this machine has no {axis} axis. Add axes.{char.ToLowerInvariant(axis.Letter())} to its profile, "
                + "or use another machine."
        );
    }

    private void RefuseTravel(in MachineEvent move, Axis axis, double reached, double limit)
    {
        var beyond = $"{Numbers.Format(Math.Abs(reached - limit), 3)} {(axis.IsRotary() ? "degrees" : "mm")}";
        Report(
            Severity.Error,
            move,
            "LIM001",
            $"{axis} would reach {Numbers.Format(reached, 3)} in machine coordinates, {beyond} "
                + $"beyond the end of its travel at {Numbers.Format(limit, 3)}. "
                + "Move the work zero, or make the part smaller."
        );
    }
}
