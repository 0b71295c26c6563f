using System.Runtime.CompilerServices;

namespace Workbench.Cam;

/// <summary>
/// Collects the moves of one operation, and hands them to the machine once all are known to be possible.
/// </summary>
/// <param name="operation">What a posted program calls it, unless the script has named it.</param>
internal sealed class MoveCollector(Mill mill, [CallerMemberName] string operation = "")
{
    // In degrees. A half circle that rounding has lengthened is still a half circle.
    private const double JustOverHalf = 180.001;

    // A tighter arc is cut as a line, since rounding would move its centre off.
    private const double LeastArcRadius = 0.002;

    // The ends of contours that booleans made may be this far apart, and need no move between them.
    private const double SamePlace = 1e-5;

    private const int MostMoves = 2_000_000;

    private enum Pace
    {
        Rapid,
        Rise,
        Feed,
        Plunge,
        Dwell,
        Hole,
    }

    private readonly List<(Pace Pace, Target Target, Point Center, double Amount)> moves = [];

    /// <summary>The work zero stands in for a place that the job has not given, so that it orders no work.</summary>
    public Point At { get; private set; } =
        mill.Machine.Placed.HasFlag(Axes.X | Axes.Y) ? mill.Machine.Position.In(Plane.XY) : default;

    public double Z { get; private set; } = mill.Machine.Position.Z;

    /// <summary>The highest material.</summary>
    public double Top { get; init; } = mill.Top;

    /// <summary>How far above material a rapid stops.</summary>
    public double Gap => Math.Min(0.5, mill.Safe);

    // A mill whose top is the floor of a pocket must still travel above the walls.
    private double TravelHeight => mill.Machine.Setup.AtLeast(Top) + mill.Safe;

    /// <summary>Says that the next moves drill a hole down to a Z.</summary>
    public void MarkHole(double bottom) => moves.Add((Pace.Hole, default, default, bottom));

    /// <summary>Goes over the top to a point, and down to a level above which that point is clear.</summary>
    public void Travel(Point to, double level)
    {
        if (moves.Count == 0 || At.DistanceTo(to) > SamePlace)
        {
            Add(Pace.Rise, new(z: TravelHeight));
            Add(Pace.Rapid, new(to.X, to.Y));
            RapidTo(Top + Gap);
        }
        FeedTo(level);
    }

    public void RapidTo(double z) => Add(Pace.Rapid, new(z: z));

    public void FeedTo(double z)
    {
        if (Math.Abs(z - Z) > Negligible.Noise)
            Add(z < Z ? Pace.Plunge : Pace.Feed, new(z: z));
    }

    public void Dwell(double seconds) => moves.Add((Pace.Dwell, default, default, seconds));

    public void LineTo(Point to, double? z = null) => Follow(new Segment(At, to), z ?? Z);

    public void Follow(Segment segment, double z, bool entering = false)
    {
        // Rounded to a controller's decimals, the ends of a tiny arc could meet and make a full circle.
        var straight =
            !segment.IsArc
            || (segment.Length < 0.02 && Math.Abs(segment.Sweep) < 90)
            || segment.Radius < LeastArcRadius;
        if (
            !straight
            && Math.Abs(segment.Sweep) > JustOverHalf
            && segment.From.DistanceTo(segment.To) is > Negligible.Noise and < 0.02
        )
        {
            Follow(segment.Part(0, 0.5), (Z + z) / 2, entering);
            Follow(segment.Part(0.5, 1), z, entering);
        }
        else if (!straight || At.DistanceTo(segment.To) > Negligible.Drift || z != Z)
        {
            Add(
                entering ? Pace.Plunge : Pace.Feed,
                new(segment.To.X, segment.To.Y, z),
                segment.Center,
                straight ? 0 : segment.Sweep
            );
        }
    }

    /// <summary>Follows a path, sinking evenly to a level if one is given.</summary>
    public void Follow(Contour path, double? to = null)
    {
        var from = Z;
        var length = path.Length;
        var done = 0.0;
        foreach (var segment in path.Segments)
        {
            done += segment.Length;
            var z = to is { } level ? level + (from - level) * Math.Max(0, 1 - done / length) : Z;
            Follow(segment, z, entering: to is not null);
        }
    }

    /// <summary>
    /// Sinks at the start of a path without leaving it: in laps if it is a short loop, else to and fro.
    /// </summary>
    public void Descend(Contour path, double to, Entry entry)
    {
        var from = Z;
        var run = (Z - to) / mill.Slope;
        var length = path.Length;
        if (entry == Entry.Plunge || run < Negligible.Noise)
        {
            FeedTo(to);
            return;
        }
        if (length < 0.02 * mill.Diameter)
            throw new RefusalException(
                "CAM007",
                $"there is no room to ramp down at {path.Start}. "
                    + "Use a smaller tool, or Entry.Plunge if this one cuts at its centre."
            );
        var stretch = path.Part(0, Math.Min(length, run / 2));
        var lap = path.IsClosed && length <= run ? path : stretch.Then(stretch.Reversed());
        var laps = Math.Max(1, Math.Ceiling(run / lap.Length - Negligible.Drift));
        for (var i = 1; i <= laps; i++)
            Follow(lap, to + (from - to) * (laps - i) / laps);
    }

    /// <summary>Lifts the tool and runs the moves. The plane and the feed are as before afterwards.</summary>
    public void Finish()
    {
        var machine = mill.Machine;
        var setup = machine.Setup;
        var before = machine.Feed;
        Need.NoCompensation(machine);
        if (mill.Feed is null && (before <= 0 || setup.FeedMode == FeedMode.InverseTime))
            throw new RefusalException("CAM008", "the mill has no feed. Give it a Feed in mm/min.");
        var feed = Need.Positive(mill.Feed ?? before, nameof(mill.Feed));
        var plunge = Need.Positive(mill.PlungeFeed ?? feed / 3, nameof(mill.PlungeFeed));
        if (moves.Count > 0)
            RapidTo(TravelHeight);
        machine.Mark(new UnnamedOperation(operation));
        mill.NoteTool();
        machine.Setup = setup.WithMaterialUpTo(Top) with
        {
            Plane = Plane.XY,
            FeedMode = mill.Feed is null ? setup.FeedMode : FeedMode.PerMinute,
        };
        try
        {
            foreach (var (pace, target, center, sweep) in moves)
            {
                machine.Feed = pace == Pace.Plunge ? plunge : feed;
                if (pace == Pace.Dwell)
                    machine.Dwell(sweep);
                else if (pace == Pace.Hole)
                    machine.Mark(new DrilledHole(HoleKind.Drilled, sweep, Top + Gap));
                else if (pace == Pace.Rise)
                    machine.RapidOutTo(Axis.Z, target[Axis.Z]);
                else if (pace == Pace.Rapid)
                    machine.Rapid(target);
                else if (sweep == 0)
                    machine.Line(target);
                else
                    machine.Arc(target, center, sweep);
            }
        }
        finally
        {
            machine.Setup = machine.Setup with { Plane = setup.Plane, FeedMode = setup.FeedMode };
            machine.Feed = before;
        }
    }

    private void Add(Pace pace, Target target, Point center = default, double sweep = 0)
    {
        if (moves.Count >= MostMoves)
            throw new RefusalException(
                "CAM010",
                "this operation makes more than two million moves. Give larger steps, or split it."
            );
        moves.Add((pace, target, center, sweep));
        var end = target.From(new(At.X, At.Y, Z));
        At = new(Need.Finite(end.X), Need.Finite(end.Y));
        Z = Need.Finite(end.Z);
    }
}
