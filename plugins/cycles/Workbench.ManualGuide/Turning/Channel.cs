namespace Workbench.ManualGuide;

/// <summary>
/// Where the middle of a blade's edge may go in a groove, which runs from left to right with the tool above it.
/// </summary>
internal sealed class Channel
{
    // Points this near to the lowest one count as the groove's floor, since offsets round a little.
    private const double FloorSlack = 1e-5;

    // The surface and the bottom run on this far, so that a wall's parallel has something to meet.
    private const double Far = 1000;
    private const double Hair = 1e-9;
    private readonly Contour left,
        mirroredRight;

    /// <param name="allowance">On the walls, and on the bottom.</param>
    public Channel(Contour profile, double width, double nose, Point allowance)
    {
        Contour Wall(Contour side) =>
            Descent(side).Parallel(nose).At(width / 2 - nose + allowance.X, allowance.Y - nose);
        left = Wall(profile);
        mirroredRight = Wall(profile.Reversed().MirrorX());
        var floor = Math.Max(left.End.Y, mirroredRight.End.Y);
        var height = Math.Min(left.Start.Y, mirroredRight.Start.Y) - floor;
        Bottom = Fits(floor) ? floor : floor + height * LeastShare(share => Fits(floor + height * share));
        Shortfall = Bottom - floor;
    }

    /// <summary>The lowest level at which the blade fits.</summary>
    public double Bottom { get; }

    /// <summary>How far that is above the level that it should reach.</summary>
    public double Shortfall { get; }

    /// <summary>From each edge of the mouth down to the bottom.</summary>
    public (Contour Left, Contour Right) Walls => (Down(left), Down(mirroredRight).MirrorX());

    /// <summary>How deep a plunge at one place may go.</summary>
    public double LowestAt(double x)
    {
        var byLeft = Until(left, point => point.X > x + Job.Slack).End.Y;
        var byRight = Until(mirroredRight, point => point.X > Job.Slack - x).End.Y;
        return Math.Max(Bottom, Math.Max(byLeft, byRight));
    }

    /// <summary>One wall, with the surface before it and a level bottom after it.</summary>
    private static Contour Descent(Contour profile)
    {
        var wall = profile.Part(0, LengthToBottom(profile));
        if (wall.IsEmpty || wall.Rises() || wall.RunsBack())
            throw Alarm.Area.Raise(
                "the groove lacks a wall, or has an undercut, which a straight blade cannot reach. "
                    + "Draw it down one wall and up the other."
            );
        return Contour.From(wall.Start - new Point(Far, 0)).Then(wall).LineBy(Far, 0);
    }

    /// <summary>How far along a profile it first gets to its lowest level.</summary>
    private static double LengthToBottom(Contour profile)
    {
        var bottom = profile.Bounds.Min.Y + FloorSlack;
        var before = 0.0;
        foreach (var side in profile.Segments)
        {
            foreach (var fraction in (double[])[0, side.IsArc ? Math.Clamp(Trough(side), 0, 1) : 0, 1])
                if (side.PointAt(fraction).Y < bottom)
                    return before + fraction * side.Length;
            before += side.Length;
        }
        return before;
    }

    /// <summary>The fraction of an arc at which it heads level under its centre.</summary>
    private static double Trough(Segment arc) =>
        0.5 + Math.IEEERemainder(-90 - (arc.PointAt(0.5) - arc.Center).Angle, 360) / arc.Sweep;

    /// <summary>The least share from 0 to 1 at which something holds, that goes on holding.</summary>
    private static double LeastShare(Predicate<double> holds)
    {
        const int Halvings = 48;
        double low = 0,
            high = 1;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            if (holds(middle))
                high = middle;
            else
                low = middle;
        }
        return high;
    }

    private static Contour Until(Contour wall, Predicate<Point> reached)
    {
        var before = wall.Segments.TakeWhile(side => !reached(side.To)).ToList();
        if (before.Count == wall.Segments.Count)
            return wall;
        var last = wall.Segments[before.Count];
        return wall.Part(
            0,
            before.Sum(side => side.Length) + last.Length * LeastShare(share => reached(last.PointAt(share)))
        );
    }

    private static Contour DownTo(Contour wall, double level) => Until(wall, point => point.Y < level + Hair);

    private bool Fits(double level) =>
        DownTo(left, level).End.X + DownTo(mirroredRight, level).End.X < Negligible.Speck;

    /// <summary>A wall without the surface before it.</summary>
    private Contour Down(Contour wall) =>
        DownTo(wall, Bottom) is { Segments.Count: > 1 } cut
            ? new(cut.Segments.Skip(1))
            : Contour.From(wall.Segments[0].To);
}
