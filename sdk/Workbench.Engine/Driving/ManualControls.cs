namespace Workbench.Engine;

/// <summary>
/// What an operator does to set a job up: jogging, zeroing and probing. Use it inside a block; lengths are mm in work
/// coordinates.
/// </summary>
/// <param name="connection">Null if the machine is only simulated, and so cannot be jogged.</param>
internal sealed class ManualControls(Machine machine, Connection? connection)
{
    private const double BackOff = 1;

    public Position Position => machine.Position;

    /// <summary>In mm/min. Each touch is made again at a fifth of it.</summary>
    public double ProbeFeed { get; set; } = 100;

    public void Jog(Position by, double feed, CancellationToken release = default) =>
        Away(open => open.Jog(by, feed, release));

    public void Home() => Away(open => open.Home());

    /// <summary>Moves the active work zero so that the present point gets these values.</summary>
    public void Zero(in Target here)
    {
        var coordinates = machine.Coordinates;
        var now = machine.Position;
        var origin = coordinates.WorkOffset.Origin + coordinates.ToMachine().Turn(now - here.From(now));
        var zeros = coordinates.WorkOffsets.With(
            coordinates.WorkSystem,
            coordinates.WorkOffset with
            {
                Origin = origin,
            }
        );
        machine.Coordinates = coordinates with { WorkOffsets = zeros };
        machine.Settle();
    }

    /// <summary>
    /// Feels along an axis for up to a distance, backs off, and returns where the tool's tip touched.
    /// </summary>
    public double Touch(Axis axis, double distance)
    {
        if (distance == 0)
            throw new RefusalException(
                "PRB004",
                "the probe has no distance to go. Give how far the surface may be, with its sign."
            );
        var setup = machine.Setup;
        var feed = machine.Feed;
        var start = machine.Position[axis];
        var touch = 0.0;
        machine.Setup = setup with { FeedMode = FeedMode.PerMinute };
        foreach (var slow in (bool[])[false, true])
        {
            machine.Feed = slow ? ProbeFeed / 5 : ProbeFeed;
            machine.Probe(
                Target.Along(axis, slow ? touch + Math.CopySign(BackOff, distance) : start + distance),
                new()
            );
            touch = machine.Probed is null && slow ? touch : machine.ProbeTouch[axis];
            machine.Rapid(
                Target.Along(axis, touch - Math.CopySign(Math.Min(BackOff, Math.Abs(touch - start)), distance))
            );
        }

        if (machine.Probed is null)
        {
            machine.Warn(
                "PRB005",
                "only a machine knows where the probe touches; it is taken to be at the end of its move."
            );
            machine.Mark(new MachineDependent("the probe's result"));
        }

        machine.Setup = setup;
        machine.Feed = feed;
        return touch;
    }

    /// <summary>Feels down for a touch plate of some thickness, and makes its underside Z0.</summary>
    public void ZeroZ(double distance, double plate = 0)
    {
        var touch = Touch(Axis.Z, -Math.Abs(distance));
        Zero(new(z: machine.Position.Z - touch + plate));
    }

    /// <summary>Where a face lies that the side of the tool touches.</summary>
    /// <param name="diameter">The loaded tool's, unless given.</param>
    public double Edge(Axis axis, double distance, double? diameter = null)
    {
        var across = diameter
            ?? machine.Setup.Tools[machine.Setup.Tool]?.Diameter
            ?? throw new RefusalException(
                "PRB006",
                "an edge lies half the probe's diameter beyond its touch, and that diameter is not known. Give it."
            );
        return Touch(axis, distance) + Math.CopySign(across / 2, distance);
    }

    /// <summary>From inside a hole, feels for its walls, goes to its centre and returns that.</summary>
    public Point Center(double reach)
    {
        // The first chord finds the middle in X only roughly, so it is taken again through the centre.
        foreach (var axis in (Axis[])[Axis.X, Axis.Y, Axis.X])
        {
            var start = machine.Position[axis];
            var sum = 0.0;
            foreach (var side in (int[])[1, -1])
            {
                sum += Touch(axis, side * reach);
                machine.Rapid(Target.Along(axis, start));
            }

            machine.Rapid(Target.Along(axis, sum / 2));
        }

        return machine.Position.In(Plane.XY);
    }

    /// <summary>Feels down at each point of a grid, travelling at the present height.</summary>
    public HeightMap Heights(Point from, Point to, int columns, int rows, double distance)
    {
        var map = new HeightMap(from, to, columns, new double[Math.Clamp((long)columns * rows, 0, 1_000_000)]);
        var top = machine.Position.Z;
        for (var i = 0; i < map.Heights.Length; i++)
        {
            // Every second row is probed backwards, to save the way back.
            var (row, column) = Math.DivRem(i, columns);
            var index = row % 2 == 0 ? i : row * columns + columns - 1 - column;
            machine.Rapid(Target.In(Plane.XY, map.PointAt(index)));
            map.Heights[index] = Touch(Axis.Z, -Math.Abs(distance));
            machine.Rapid(new(z: top));
        }

        return map;
    }

    private void Away(Action<Connection> move)
    {
        var open = connection ?? throw new RefusalException("DRV003", "no machine is connected. Connect one first.");
        machine.Settle();
        open.Drain();
        move(open);
        machine.Arrive(open.Status.Position - machine.Coordinates.ToolOffset);
    }
}
