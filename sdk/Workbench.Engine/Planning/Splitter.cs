namespace Workbench.Engine;

/// <summary>
/// Cuts a move into the pieces that are planned: a controller's chords, ends on whole steps, and parts short enough for
/// one speed limit.
/// </summary>
internal sealed class Splitter(MachineProfile profile, SpeedLimits limits)
{
    /// <summary>
    /// How much the radius of a spiral, or under a constant surface speed, may change within a piece.
    /// </summary>
    private const double RadiusChange = 0.04;
    private const int MostPieces = 1_000_000;
    private readonly double chordTolerance = profile.Planner.ArcTolerance;
    private readonly Axes stepped = profile.AxesWhere(axis => axis.Steps > 0);

    public SpeedLimits Limits { get; private set; } = limits;

    public void Add(in MachineEvent move)
    {
        if (move.Kind == EventKind.Arc && chordTolerance > 0)
            AddChords(move);
        else if ((move.Kind == EventKind.Arc && IsSpiral(move)) || FollowsDiameter(move))
            AddParts(move);
        else if (move.Kind != EventKind.Arc && stepped != Axes.None)
            AddStepped(move);
        else
            Limits.Add(move);
    }

    public Splitter Copy(SpeedLimits to)
    {
        var copy = (Splitter)MemberwiseClone();
        copy.Limits = to;
        return copy;
    }

    private static bool FollowsDiameter(in MachineEvent move) =>
        move.Setup.FeedMode == FeedMode.PerRevolution
        && move.IsCut
        && move.Setup.Spindle.SurfaceSpeed is not null
        && (move.From.X != move.To.X || move.Kind == EventKind.Arc);

    private static bool IsSpiral(in MachineEvent arc)
    {
        Point start = arc.From.In(arc.Plane) - arc.Center,
            end = arc.To.In(arc.Plane) - arc.Center;
        return Math.Abs(start.Dot(start) - end.Dot(end)) > RadiusChange * start.Dot(start);
    }

    private void AddChords(in MachineEvent arc)
    {
        var radius = Math.Max(
            arc.From.In(arc.Plane).DistanceTo(arc.Center),
            arc.To.In(arc.Plane).DistanceTo(arc.Center)
        );
        var chordLength = 2 * Math.Sqrt(chordTolerance * Math.Max(2 * radius - chordTolerance, chordTolerance));
        var chords = (int)
            Math.Clamp(Math.Abs(double.DegreesToRadians(arc.Sweep)) * radius / chordLength, 1, MostPieces);
        var feed =
            profile.Planner.InverseTimeByChords && arc.Setup.FeedMode == FeedMode.InverseTime
                ? arc.Feed / arc.FeedLength * chords
                : arc.Feed;
        var chord = arc with { Kind = EventKind.Line, To = arc.From, Feed = feed * Limits.ArcFactor(radius) };
        for (var i = 1; i <= chords; i++, chord.TextBytes = 0)
        {
            chord.From = chord.To;
            chord.To = i == chords ? arc.To : arc.PointAt((double)i / chords);
            AddStepped(chord);
        }
    }

    private void AddParts(in MachineEvent move)
    {
        double start = move.From.In(move.Plane).DistanceTo(move.Center),
            growth = move.To.In(move.Plane).DistanceTo(move.Center) - start;
        var part = move with { To = move.From };
        var radians = Math.Abs(double.DegreesToRadians(move.Sweep));
        for (var done = 0.0; done < 1; part.TextBytes = 0)
        {
            var step = FollowsDiameter(move) ? RadiusChange : 1;
            // Near its centre a spiral's curve is set by its pitch, not its radius.
            if (move.Kind == EventKind.Arc && growth != 0)
                step = Math.Min(step, RadiusChange * Math.Max((start + growth * done) / Math.Abs(growth), 1 / radians));
            var until = done + step > 1 - Negligible.Drift ? 1 : done + Math.Max(step, 1.0 / MostPieces);
            part.From = part.To;
            part.To = until == 1 ? move.To : move.PointAt(until);
            part.Sweep = move.Sweep * (until - done);
            done = until;
            Limits.Add(part);
        }
    }

    private void AddStepped(MachineEvent line)
    {
        var busiest = 0.0;
        foreach (var axis in stepped)
        {
            var steps = profile[axis].Steps;
            var from = Math.Round(line.From[axis] * steps, MidpointRounding.AwayFromZero);
            var to = Math.Round(line.To[axis] * steps, MidpointRounding.AwayFromZero);
            line.From[axis] = from / steps;
            line.To[axis] = to / steps;
            busiest = Math.Max(busiest, Math.Abs(to - from));
        }

        if (busiest > 0 && line.Kind != EventKind.Rapid && line.Setup.FeedMode != FeedMode.PerRevolution)
            line.Feed = Math.Max(line.Feed, 60 * profile.Planner.LeastStepRate * line.FeedLength / busiest);
        Limits.Add(line);
    }
}
