using System.Runtime.CompilerServices;

namespace Workbench.Sdk;

/// <summary>The least and greatest value that each axis takes along some moves.</summary>
public sealed class Extents
{
    private Position min,
        max;

    public bool IsEmpty { get; private set; } = true;

    public Position Min => min;

    public Position Max => max;

    /// <summary>The extents of several others together.</summary>
    public static Extents Round(params ReadOnlySpan<Extents> parts)
    {
        var all = new Extents();
        foreach (var part in parts)
        {
            if (part.IsEmpty)
                continue;
            all.Add(part.Min);
            all.Add(part.Max);
        }

        return all;
    }

    public void Clear() => IsEmpty = true;

    public void Add(in Position point)
    {
        if (IsEmpty)
        {
            min = point;
            max = point;
            IsEmpty = false;
        }
        foreach (var axis in Axes.All)
            Add(axis, point[axis]);
    }

    public void Add(in MachineEvent move)
    {
        if (IsEmpty || move.MovesOtherAxes)
        {
            Add(move.From);
            Add(move.To);
        }
        Add(Axis.X, move.From.X, move.To.X);
        Add(Axis.Y, move.From.Y, move.To.Y);
        Add(Axis.Z, move.From.Z, move.To.Z);
        if (move.Kind == EventKind.Arc)
            AddBulges(move);
    }

    private void AddBulges(in MachineEvent arc)
    {
        Point start = arc.From.In(arc.Plane) - arc.Center,
            end = arc.To.In(arc.Plane) - arc.Center;
        double startRadius = start.Length,
            endRadius = end.Length,
            radius = Math.Max(startRadius, endRadius),
            sweep = Math.Abs(arc.Sweep);
        if (Math.Abs(startRadius - endRadius) > Negligible.Micron)
        {
            // A spiral's outermost points are not on the axes through its centre.
            var chords = Math.Min(Arcs.Chords(radius, sweep, Negligible.Micron), 100_000);
            for (var i = 1; i < chords; i++)
                Add(arc.PointAt((double)i / chords));
            return;
        }
        if (arc.Sweep < 0)
            (start, end) = (end, start);
        var direction = new Point(1, 0);
        for (var quarter = 0; quarter < 4; quarter++, direction = direction.Left)
        {
            bool afterStart = start.Cross(direction) > 0,
                beforeEnd = direction.Cross(end) > 0;
            if (sweep >= 360 || (sweep > 180 ? afterStart || beforeEnd : afterStart && beforeEnd))
            {
                var bulge = arc.Center + direction * radius;
                Add(quarter % 2 == 0 ? arc.Plane.First() : arc.Plane.Second(), quarter % 2 == 0 ? bulge.X : bulge.Y);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Axis axis, double a, double b)
    {
        min[axis] = double.MinNative(min[axis], double.MinNative(a, b));
        max[axis] = double.MaxNative(max[axis], double.MaxNative(a, b));
    }

    private void Add(Axis axis, double value) => Add(axis, value, value);
}
