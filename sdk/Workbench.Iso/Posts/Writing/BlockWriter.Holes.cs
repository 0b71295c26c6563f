namespace Workbench.Iso;

// The target's own drilling and turning cycles.
internal sealed partial class BlockWriter
{
    // The cycle that is active: a hole that differs only by its place needs nothing else.
    private (Hole Hole, double Feed)? series;

    /// <param name="step">The hole's first cut, with its place in X and Y.</param>
    private void Drill(in Step step, Hole hole)
    {
        var again =
            series == (hole, step.E.Feed)
            && step.E.Setup.FeedMode == setup?.FeedMode
            && ReferenceEquals(step.E.Setup.Coordinates, setup?.Coordinates)
            && !mustRestore;
        if (!again)
            EndHoles();
        EndCompensation();
        Prepare();
        SetSystem(step);
        if (!again)
        {
            SetPlane(Plane.XY);
            SetDistance(false);
            SetFeedMode(hole.Code.IsPerRevolution ? FeedMode.PerRevolution : FeedMode.PerMinute);
            line.End();
            line.Blocks(hole.Code.Before);
        }
        var returns = hole.Code.IsRigid ? null : format.CycleReturns;
        if (!again)
        {
            line.Add(hole.ToInitial ? returns?.ToInitial : returns?.ToPlane);
            line.Add(hole.Code.Code);
        }
        if (!hole.Code.IsRigid)
            AddAxes(step, again ? ChangedAxes(step.E.To) : Axes.X | Axes.Y, step.E.To);
        if (!again)
        {
            AddAxis('Z', Axis.Z, Digits(Axis.Z, hole.Bottom));
            if (returns is not null)
                AddAxis('R', Axis.Z, Digits(Axis.Z, hole.Plane));
            else if (hole.Code.HasRelativePlane && hole.ToInitial)
                AddLength('R', Rounded(Axis.Z, hole.Plane) - here.Z);
            line.Add(hole.Code.Words);
            if (hole.Code.Feed is { } own)
                line.Add('F', (feed = own) / words.Unit, hole.Code.IsPerRevolution ? 6 : 4, format.AlwaysPoint);
            else if (!hole.Code.IsRigid)
                AddFeed(step, here, 1);
        }
        line.End();
        line.Blocks(hole.Code.After);
        here.Z = hole.ToInitial ? here.Z : Rounded(Axis.Z, hole.Plane);
        series = hole.Code.IsRigid ? null : (hole, step.E.Feed);
        motion = null;
    }

    // A block needs an axis word to drill, even at the same place.
    private Axes ChangedAxes(in Position hole)
    {
        var changed = Digits(Axis.Y, hole.Y) == Digits(Axis.Y, here.Y) ? Axes.None : Axes.Y;
        return changed == Axes.Y && Digits(Axis.X, hole.X) == Digits(Axis.X, here.X) ? changed : changed | Axes.X;
    }

    /// <param name="step">The cycle's first cut.</param>
    private void WriteCycle(in Step step, OwnCycle cycle)
    {
        EndCompensation();
        Prepare();
        SetSystem(step);
        SetPlane(Plane.ZX);
        SetFeedMode(step.E.Setup.FeedMode);
        line.End();
        line.Lines(cycle.Blocks);
        here = here with { X = Rounded(Axis.X, cycle.End.X), Z = Rounded(Axis.Z, cycle.End.Z) };
        motion = null;
        feed = 0;
    }

    private void EndHoles()
    {
        if (series is null)
            return;
        line.Blocks(format.CycleReturns?.Cancel);
        if (series.Value.Hole.Code.Before is not null)
        {
            spindle = null;
            mustRestore = true;
        }
        series = null;
    }
}

/// <summary>A hole to write as a cycle, as a marker's detail.</summary>
/// <param name="ToInitial">The tool returns to the height that it has now, and not to the R plane.</param>
internal sealed record Hole(HoleCode Code, double Plane, double Bottom, bool ToInitial);
