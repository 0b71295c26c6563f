namespace Workbench.ManualGuide;

/// <summary>Where the middle of a blade's edge may go in a groove, which runs from left to right with the tool above it.</summary>
internal sealed class Channel
{
    private const double Far = 1000, Hair = 1e-9;
    private readonly Contour left, mirroredRight;

    /// <param name="allowance">On the walls, and on the bottom.</param>
    public Channel(Contour profile, double width, double nose, Point allowance)
    {
        Contour Wall(Contour side) => Descent(side).Parallel(nose).At(width / 2 - nose + allowance.X, allowance.Y - nose);
        (left, mirroredRight) = (Wall(profile), Wall(profile.Reversed().MirrorX()));
        var (floor, mouth) = (Math.Max(left.End.Y, mirroredRight.End.Y), Math.Min(left.Start.Y, mirroredRight.Start.Y));
        Bottom = Fits(floor) ? floor : floor + (mouth - floor) * Least(share => Fits(floor + (mouth - floor) * share));
        Shortfall = Bottom - floor;
    }

    /// <summary>The lowest level at which the blade fits.</summary>
    public double Bottom { get; }

    /// <summary>How far that is above the level that it should reach.</summary>
    public double Shortfall { get; }

    /// <summary>From each edge of the mouth down to the bottom.</summary>
    public (Contour Left, Contour Right) Walls => (Down(left), Down(mirroredRight).MirrorX());

    public double LowestAt(double x) =>
        Math.Max(Bottom, Math.Max(Until(left, point => point.X > x + Job.Slack).End.Y, Until(mirroredRight, point => point.X > Job.Slack - x).End.Y));

    /// <summary>One wall, with the surface before it and a level bottom after it.</summary>
    private static Contour Descent(Contour profile)
    {
        var lowest = profile.Bounds.Min.Y;
        var lengths = profile.Segments.SelectMany((side, i) => new[] { 0, side.IsArc ? Math.Clamp(Trough(side), 0, 1) : 0, 1 }
            .Select(at => (Length: profile.Segments.Take(i).Sum(before => before.Length) + at * side.Length, side.PointAt(at).Y)));
        var wall = profile.Part(0, lengths.First(each => each.Y < lowest + 1e-5).Length);
        return wall.IsEmpty || wall.Heads(new(0, 1)) || wall.Heads(new(-1, 0))
            ? throw Alarm.Area.Raise("the groove lacks a wall, or has a ridge or an undercut. Draw it down one wall and up the other, as one hollow.")
            : Contour.From(wall.Start - new Point(Far, 0)).Then(wall).LineBy(Far, 0);
    }

    /// <summary>The fraction of an arc at which it heads level under its centre.</summary>
    private static double Trough(Segment arc) => 0.5 + Math.IEEERemainder(-90 - (arc.PointAt(0.5) - arc.Center).Angle, 360) / arc.Sweep;

    /// <summary>The least share from 0 to 1 at which something holds, that goes on holding.</summary>
    private static double Least(Predicate<double> holds)
    {
        var (low, high) = (0.0, 1.0);
        for (var i = 0; i < 48; i++)
            (low, high) = holds((low + high) / 2) ? (low, (low + high) / 2) : ((low + high) / 2, high);
        return high;
    }

    private static Contour Until(Contour wall, Predicate<Point> reached)
    {
        var before = wall.Segments.TakeWhile(side => !reached(side.To)).ToList();
        if (before.Count == wall.Segments.Count)
            return wall;
        var last = wall.Segments[before.Count];
        return wall.Part(0, before.Sum(side => side.Length) + last.Length * Least(share => reached(last.PointAt(share))));
    }

    private static Contour DownTo(Contour wall, double level) => Until(wall, point => point.Y < level + Hair);

    private bool Fits(double level) => DownTo(left, level).End.X + DownTo(mirroredRight, level).End.X < 1e-4;

    private Contour Down(Contour wall) => DownTo(wall, Bottom) is { Segments.Count: > 1 } cut ? new(cut.Segments.Skip(1))
        : Contour.From(wall.Segments[0].To);
}
