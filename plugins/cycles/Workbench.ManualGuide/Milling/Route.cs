namespace Workbench.ManualGuide;

/// <summary>A mill's way over the flat face or the unrolled cylinder. It is run under the dialect's own G12.1 or G7.1, once all of it is known.</summary>
/// <param name="clear">The height of the R point.</param>
/// <param name="cylinder">The radius that is unrolled; null on the face.</param>
internal sealed class Route(Job job, double clear, double? cylinder)
{
    /// <summary>What a milling example needs first.</summary>
    public const string Start = "M14\nG94 S2000 M103";
    private readonly List<(Segment Way, double Height, double Feed)> moves = [];

    public Route(Job job, MillForm figure, double clear) : this(job, clear, figure.IsOnCylinder ? figure.Base : null)
    {
    }

    public Point At => moves[^1].Way.To;

    public double Height => moves.Count == 0 ? clear : moves[^1].Height;

    /// <summary>A control keeps a mill's radius where a turning tool has its nose radius.</summary>
    public static double ToolRadius(Job job) =>
        (job.Tool.Diameter / 2 ?? job.Tool.NoseRadius) is > 0 and var radius ? radius : throw job.UnknownTool("diameter");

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
        moves.Add((new(point, point), clear, 0));
    }

    public void Sink(double height, double feed) => moves.Add((new(At, At), height, feed));

    /// <param name="feed">0 for a rapid.</param>
    public void LineTo(Point point, double feed) => moves.Add((new(At, point), Height, feed));

    /// <summary>Follows a path, sinking evenly to a height if one is given.</summary>
    public void Follow(Contour path, double feed, double? to = null)
    {
        var (from, length, done) = (Height, path.Length, 0.0);
        foreach (var side in path.Segments)
            moves.Add((side, to is { } end ? from + (end - from) * Math.Min(1, (done += side.Length) / length) : from, feed));
    }

    public void Run()
    {
        if (moves.Count == 0)
            return;
        Sink(clear, 0);
        job.CheckSpindle(driven: true);
        var (machine, start, axis) = (job.Machine, moves[0].Way.To, cylinder is null ? Axis.Z : Axis.X);
        if (machine.Position[axis] < clear)
            machine.Rapid(Target.Along(axis, clear));
        if (cylinder is { } radius)
        {
            machine.Rapid(new(x: clear, z: start.Y, c: double.RadiansToDegrees(start.X / radius)));
            job.Block.Interpreter.Execute(FormattableString.Invariant($"G7.1 C{radius / machine.Setup.Unit:0.0#########}"));
            // An option of the dialect decides which way its flat Y runs.
            job.Block.Set('C', 1);
            var sense = Math.Sign(job.Block.Target[Axis.Y]);
            job.Block.Set('C', null);
            Send(point => point with { X = sense * point.X }, sense, (point, height) => new(height, point.X, point.Y));
            job.Block.Interpreter.Execute("G7.1 C0");
        }
        else
        {
            // The flat X axis lies where C stands when the mode begins.
            machine.Rapid(new(x: start.Length, z: clear, c: start.Angle));
            job.Block.Interpreter.Execute("G12.1");
            Send(point => point.Rotated(-start.Angle), 1, (point, height) => new(point.X, point.Y, height));
            job.Block.Interpreter.Execute("G13.1");
        }
    }

    private void Send(Func<Point, Point> map, int sense, Func<Point, double, Position> place)
    {
        var machine = job.Machine;
        foreach (var (way, height, feed) in moves)
        {
            var to = place(map(way.To), height);
            machine.Feed = feed;
            if (way.IsArc && way.Length > 0.005)
                machine.Arc(Target.At(to), map(way.Center), sense * way.Sweep);
            else if (to.DistanceTo(machine.Position with { A = 0, B = 0, C = 0 }) < Job.Slack)
                continue;
            else if (feed > 0)
                machine.Line(Target.At(to));
            else
                Rapid(to);
        }
    }

    // A rapid of X and C is a spiral. Below the R point it must keep to the line.
    private void Rapid(Position to)
    {
        var from = job.Machine.Position with { A = 0, B = 0, C = 0 };
        var pieces = cylinder is null && to.Z < clear ? (int)Math.Ceiling(from.DistanceTo(to) / 0.5) : 1;
        for (var i = 1; i <= pieces; i++)
            job.Machine.Rapid(Target.At(from + (to - from) * ((double)i / pieces)));
    }
}
