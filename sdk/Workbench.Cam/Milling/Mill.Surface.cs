namespace Workbench.Cam;

public sealed partial record Mill
{
    // Each step of a ramp goes down by at least this, so that a ramp on the spot ends.
    private const double LeastDescent = 1e-5;

    /// <summary>
    /// Finishes the surface Z = height(X, Y) in rows over a shape, with the tool resting on the surface and never below
    /// it.
    /// </summary>
    /// <param name="step">The distance between rows; a tenth of the diameter unless given.</param>
    /// <param name="cornerRadius">
    /// Of the tool's end: 0 for a flat one. Unless given, a ball; or flat if the tool table says that it is no ball.
    /// </param>
    /// <param name="detail">The narrowest feature of the surface; a twelfth of the diameter unless given.</param>
    /// <param name="rough">Goes down from the top in steps, for material that has not been roughed out.</param>
    public void Surface(
        Shape area,
        Func<double, double, double> height,
        double? step = null,
        double angle = 0,
        double? cornerRadius = null,
        double allowance = 0,
        double tolerance = 0.01,
        double? detail = null,
        bool rough = false
    )
    {
        var isBall = Machine.Setup.Tools[Machine.Setup.Tool]?.Shape is null or ToolShape.Ball;
        var corner = Need.Within(cornerRadius ?? (isBall ? Radius : 0), 0, Radius, nameof(cornerRadius));
        var drop = new DropCutter(
            height,
            Radius,
            corner,
            Need.NotNegative(allowance),
            Need.Within(detail ?? Diameter / 12, Diameter / 100, Diameter, nameof(detail)),
            Need.Positive(tolerance)
        );
        var runs = Runs(Something(area), drop, Need.Positive(step ?? Diameter / 10, nameof(step)), angle);
        var lowest = runs.Min(run => run.Min(point => point.Z));
        var highest = runs.Max(run => run.Max(point => point.Z));
        var cutter = new MoveCollector(this) { Top = Math.Max(Top, highest) };
        foreach (var (from, to) in rough && lowest < Top - Negligible.Micron ? Levels(Top - lowest) : [(Top, lowest)])
        {
            foreach (var run in runs)
            {
                cutter.Travel(run[0].In(Plane.XY), Math.Max(from, run[0].Z));
                RampOnto(cutter, run, to);
                foreach (var point in run)
                    cutter.LineTo(point.In(Plane.XY), Math.Max(to, point.Z));
            }
        }
        cutter.Finish();
    }

    /// <summary>
    /// The tip's ways over the rows. It stays down between rows that a short line within the area joins.
    /// </summary>
    private List<List<Position>> Runs(Shape area, DropCutter drop, double step, double angle)
    {
        var runs = new List<List<Position>>();
        var room = area.Offset(OffsetError);
        var at = default(Point);
        foreach (var row in area.Rows(step, angle, toEdges: true))
        {
            if (runs.Count > 0 && at.DistanceTo(row.From) < 3 * Diameter && room.Holds(new(at, row.From)))
                drop.Along(at, row.From, runs[^1]);
            else
                runs.Add([]);
            drop.Along(row.From, row.To, runs[^1]);
            at = row.To;
        }
        return runs;
    }

    /// <summary>Sinks to and fro over the first points of a run, never below them.</summary>
    private void RampOnto(MoveCollector cutter, List<Position> run, double level)
    {
        var stretch = run.TakeWhile(
                (point, i) => i < 2 || point.In(Plane.XY).DistanceTo(run[0].In(Plane.XY)) < 2 * Diameter
            )
            .ToList();
        for (var ceiling = cutter.Z; cutter.Z > Math.Max(level, run[0].Z) + Negligible.Noise; )
        {
            foreach (var point in stretch.Concat(Enumerable.Reverse(stretch)))
            {
                ceiling -= Math.Max(LeastDescent, cutter.At.DistanceTo(point.In(Plane.XY)) * Slope);
                cutter.Follow(
                    new(cutter.At, point.In(Plane.XY)),
                    Math.Max(Math.Max(ceiling, level), point.Z),
                    entering: true
                );
            }
        }
    }
}
