namespace Workbench.Cam;

/// <summary>Finds the segments near a point, without looking at all of them.</summary>
/// <remarks>
/// Neighbours in a contour lie close together. So the list is halved again and again, and each part gets a circle that
/// holds all of its segments. A search passes over every part whose circle is too far away.
/// </remarks>
internal sealed class SegmentTree
{
    private readonly Point center;
    private readonly double radius;
    private readonly Segment segment;
    private readonly SegmentTree? first;
    private readonly SegmentTree? second;

    /// <param name="segments">At least one.</param>
    public SegmentTree(ReadOnlySpan<Segment> segments)
    {
        if (segments.Length == 1)
        {
            segment = segments[0];
            center = segment.PointAt(0.5);
            radius = segment.Length / 2;
            return;
        }

        first = new(segments[..(segments.Length / 2)]);
        second = new(segments[(segments.Length / 2)..]);
        center = (first.center + second.center) / 2;
        radius = first.center.DistanceTo(second.center) / 2 + Math.Max(first.radius, second.radius);
    }

    /// <summary>Every segment that comes within a distance of a point, and perhaps a few that do not.</summary>
    public List<Segment> Near(Point point, double distance)
    {
        var found = new List<Segment>();
        Collect(point, distance, found);
        return found;
    }

    private void Collect(Point point, double distance, List<Segment> found)
    {
        if (point.DistanceTo(center) > radius + distance + Negligible.Speck)
            return;
        if (first is null)
            found.Add(segment);
        first?.Collect(point, distance, found);
        second?.Collect(point, distance, found);
    }
}
