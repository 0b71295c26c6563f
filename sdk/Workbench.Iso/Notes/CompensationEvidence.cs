namespace Workbench.Iso;

/// <summary>
/// Tells from the shape of a program's compensated contours whether the cutter's radius is already in them.
/// </summary>
/// <remarks>
/// A program for wear compensation gives the path of the cutter's centre. Its leads and its hollow arcs may be smaller
/// than the cutter, and it rolls round each outside corner on an arc of at least the cutter's radius. A program for the
/// full radius gives the part's own edge. That may have sharp outside corners, but can have no hollow or lead that the
/// cutter does not fit.
/// </remarks>
internal sealed class CompensationEvidence(int tool, double radius) : IEventSink
{
    // CAM programs round their numbers, so sizes that are within this share count as equal.
    private const double SameShare = 0.02;

    // In degrees. An arc that was written as short lines turns by less than this at each of them.
    private const double SharpTurn = 45;

    // A lead for the full radius starts beside the contour by the radius, and by at most this many times that.
    private const double LeadMargin = 1.15;

    private MachineEvent? previous;
    private bool previousIsEntry;

    /// <summary>Why the radius must be in the path already; null if nothing says so.</summary>
    public string? ForWear { get; private set; }

    /// <summary>Why the path must be the part's own edge; null if nothing says so.</summary>
    public string? ForFullRadius { get; private set; }

    public void Accept(in MachineEvent e)
    {
        if (!e.IsMove || (e.Kind != EventKind.Arc && e.From.In(Plane.XY) == e.To.In(Plane.XY)))
            return;
        if (!e.Setup.Compensation.IsOn || e.Setup.Tool != tool || e.Setup.Plane != Plane.XY)
        {
            previous = null;
            return;
        }

        var side = e.Setup.Compensation.Side == Side.Left ? 1 : -1;
        if (e.Kind == EventKind.Arc)
            WeighArc(e, side);
        if (previous is not { } before)
            WeighEntry(e);
        else if (previousIsEntry)
            WeighLead(before, e, side);
        else
            WeighCorner(before, e, side);
        previousIsEntry = previous is null;
        previous = e;
    }

    private static Point Direction(in MachineEvent move, bool atEnd)
    {
        if (move.Kind != EventKind.Arc)
            return (move.To - move.From).In(Plane.XY).Unit;
        return ((atEnd ? move.To : move.From).In(Plane.XY) - move.Center).Unit.Left * Math.Sign(move.Sweep);
    }

    private void WeighEntry(in MachineEvent entry)
    {
        if (
            entry.From.In(Plane.XY).DistanceTo(entry.To.In(Plane.XY)) < radius * (1 - SameShare)
            && entry.Kind != EventKind.Arc
        )
            ForWear ??= $"the lead at line {entry.BlockLine} is shorter than its radius";
    }

    private void WeighLead(in MachineEvent entry, in MachineEvent first, int side)
    {
        var back = (entry.From - entry.To).In(Plane.XY);
        var along = Direction(first, atEnd: false);
        var aside = along.Cross(back) * side;
        var isSlanted = Math.Abs(along.Dot(back)) > SameShare * radius;
        if (isSlanted && aside >= radius * (1 - SameShare) && aside <= LeadMargin * radius)
            ForFullRadius ??= $"the lead at line {entry.BlockLine} starts one radius beside the contour";
    }

    private void WeighArc(in MachineEvent arc, int side)
    {
        var share = arc.From.In(Plane.XY).DistanceTo(arc.Center) / radius;
        var isHollow = arc.Sweep * side > 0;
        if (isHollow && share < 1 - SameShare)
            ForWear ??= $"the cutter does not fit into the arc at line {arc.BlockLine}";
        else if (!isHollow && share < 1 - SameShare)
            ForFullRadius ??= $"the outside arc at line {arc.BlockLine} is tighter than its radius";
        else if (!isHollow && share <= 1 + SameShare)
            ForWear ??= $"the arc at line {arc.BlockLine} rolls round a corner at just its radius";
    }

    private void WeighCorner(in MachineEvent before, in MachineEvent move, int side)
    {
        var arriving = Direction(before, atEnd: true);
        var leaving = Direction(move, atEnd: false);
        var turn = double.RadiansToDegrees(Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving)));
        if (turn * side < -SharpTurn)
            ForFullRadius ??= $"the contour has a sharp outside corner at line {move.BlockLine}";
    }
}
