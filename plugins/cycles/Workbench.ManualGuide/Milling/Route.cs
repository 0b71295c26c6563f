namespace Workbench.ManualGuide;

/// <summary>
/// A mill's way over the flat face or the unrolled cylinder. It is run under the dialect's own G12.1 or G7.1, once all
/// of it is known.
/// </summary>
/// <param name="clear">The height of the R point.</param>
/// <param name="cylinder">The radius that is unrolled; null on the face.</param>
internal sealed class Route(Job job, double clear, double? cylinder)
{
    /// <summary>What a milling example needs first.</summary>
    public const string Start = "M14\nG94 S2000 M103";

    // A control would read an arc whose ends print alike as a full circle.
    private const double ShortestArc = 0.005;

    // A rapid of X and C is a spiral. Below the R point it is cut into pieces this long, to keep to the line.
    private const double RapidPiece = 0.5;
    private const int MostMoves = 250_000;
    private readonly List<(Segment Way, double Height, double Feed)> moves = [];

    public Route(Job job, MillForm figure, double clear)
        : this(job, clear, figure.IsOnCylinder ? figure.Base : null) { }

    public Point At => moves[^1].Way.To;

    private double Height => moves.Count == 0 ? clear : moves[^1].Height;

    private Position Flat => job.Machine.Position with { A = 0, B = 0, C = 0 };

    /// <summary>Points along a path, near enough to each other to test it by.</summary>
    public static IEnumerable<Point> Samples(Contour path) =>
        from side in path.Segments
        let count = (int)Math.Clamp(side.Length * 5, 8, 400)
        from i in Enumerable.Range(0, count + 1)
        select side.PointAt((double)i / count);

    /// <summary>Rapids up to the R point's height, and across.</summary>
    public void Over(Point point)
    {
        if (moves.Count > 0)
            Sink(clear, 0);
        Add(new(point, point), clear, 0);
    }

    public void Sink(double height, double feed) => Add(new(At, At), height, feed);

    /// <param name="feed">0 for a rapid.</param>
    public void LineTo(Point point, double feed) => Add(new(At, point), Height, feed);

    /// <summary>Follows a path, sinking evenly to a height if one is given.</summary>
    public void Follow(Contour path, double feed, double? to = null)
    {
        var from = Height;
        var length = path.Length;
        var done = 0.0;
        foreach (var side in path.Segments)
        {
            done += side.Length;
            Add(side, to is { } end ? from + (end - from) * Math.Min(1, done / length) : from, feed);
        }
    }

    public void Run()
    {
        if (moves.Count == 0)
            return;
        Sink(clear, 0);
        job.NeedCentreLine();
        job.CheckSpindle(driven: true);
        var toolAxis = cylinder is null ? Axis.Z : Axis.X;
        if (job.Machine.Position[toolAxis] < clear)
            job.Machine.Rapid(Target.Along(toolAxis, clear));
        if (cylinder is { } radius)
            RunOnCylinder(moves[0].Way.To, radius);
        else
            RunOnFace(moves[0].Way.To);
    }

    /// <summary>Runs it with the lathe's own Y axis, in XY or YZ, while C stands.</summary>
    public void RunIn(Plane plane)
    {
        if (moves.Count == 0)
            return;
        Sink(clear, 0);
        job.CheckSpindle(driven: true);
        if (job.Machine.Position[plane.Normal()] < clear)
            job.Machine.Rapid(Target.Along(plane.Normal(), clear));
        job.Block.Select(plane == Plane.XY ? "G17" : "G19");
        Send(point => point, 1, (point, height) => default(Position).With(plane, point).With(plane.Normal(), height));
    }

    // The machine's own limit would come too late, since nothing moves until the whole route is known.
    private void Add(Segment way, double height, double feed)
    {
        if (moves.Count >= MostMoves)
            throw Alarm.Condition.Raise(
                $"this figure takes more than {MostMoves} moves. Check the side step and the step down."
            );
        moves.Add((way, height, feed));
    }

    private void RunOnFace(Point start)
    {
        // The flat X axis lies where C stands when the mode begins.
        job.Machine.Rapid(new(x: start.Length, z: clear, c: start.Angle));
        job.Block.Interpreter.Execute("G12.1");
        Send(point => point.Rotated(-start.Angle), 1, (point, height) => new(point.X, point.Y, height));
        job.Block.Interpreter.Execute("G13.1");
    }

    private void RunOnCylinder(Point start, double radius)
    {
        var block = job.Block;
        job.Machine.Rapid(new(x: clear, z: start.Y, c: double.RadiansToDegrees(start.X / radius)));
        block.Interpreter.Execute(FormattableString.Invariant($"G7.1 C{radius / job.Machine.Setup.Unit:0.0#########}"));
        // An option of the dialect decides which way its flat Y runs, so it is asked where C1 would go.
        var (ownC, ownH) = (block.Find('C'), block.Find('H'));
        block.Set('H', null);
        block.Set('C', 1);
        var sense = Math.Sign(block.Target[Axis.Y]);
        block.Set('C', ownC);
        block.Set('H', ownH);
        Send(point => point with { X = sense * point.X }, sense, (point, height) => new(height, point.X, point.Y));
        block.Interpreter.Execute("G7.1 C0");
    }

    /// <param name="toPlane">From a point of the route to one of the mode's plane.</param>
    /// <param name="sense">-1 if that is a mirror image.</param>
    /// <param name="place">From a point of the plane and a height to a position.</param>
    private void Send(Func<Point, Point> toPlane, int sense, Func<Point, double, Position> place)
    {
        var machine = job.Machine;
        foreach (var (way, height, feed) in moves)
        {
            var to = place(toPlane(way.To), height);
            machine.Feed = feed;
            if (way.IsArc && way.Length > ShortestArc)
                machine.Arc(Target.At(to), toPlane(way.Center), sense * way.Sweep);
            else if (to.DistanceTo(Flat) < Job.Slack)
                continue;
            else if (feed > 0)
                machine.Line(Target.At(to));
            else
                Rapid(to);
        }
    }

    private void Rapid(Position to)
    {
        var from = Flat;
        var pieces = cylinder is null && to.Z < clear ? (int)Math.Ceiling(from.DistanceTo(to) / RapidPiece) : 1;
        for (var i = 1; i <= pieces; i++)
            job.Machine.Rapid(Target.At(from + (to - from) * ((double)i / pieces)));
    }
}
