namespace Workbench.Engine;

/// <summary>
/// The manual controls as a plugin gets them: jogging, zeroing and probing. Use it inside a block; lengths are mm in
/// work coordinates. It keeps the name that it was released with, and <see cref="ManualControls"/> does the work.
/// </summary>
/// <param name="connection">Null if the machine is only simulated, and so cannot be jogged.</param>
public sealed class Hands(Machine machine, Connection? connection)
{
    public Position Position => Controls.Position;

    /// <inheritdoc cref="ManualControls.ProbeFeed"/>
    public double ProbeFeed
    {
        get => Controls.ProbeFeed;
        set => Controls.ProbeFeed = value;
    }

    internal ManualControls Controls { get; } = new(machine, connection);

    public void Jog(Position by, double feed, CancellationToken release = default) => Controls.Jog(by, feed, release);

    public void Home() => Controls.Home();

    /// <inheritdoc cref="ManualControls.Zero"/>
    public void Zero(in Target here) => Controls.Zero(here);

    /// <inheritdoc cref="ManualControls.Touch"/>
    public double Touch(Axis axis, double distance) => Controls.Touch(axis, distance);

    /// <inheritdoc cref="ManualControls.ZeroZ"/>
    public void ZeroZ(double distance, double plate = 0) => Controls.ZeroZ(distance, plate);

    /// <inheritdoc cref="ManualControls.Edge"/>
    public double Edge(Axis axis, double distance, double? diameter = null) => Controls.Edge(axis, distance, diameter);

    /// <inheritdoc cref="ManualControls.Center"/>
    public Point Center(double reach) => Controls.Center(reach);

    /// <inheritdoc cref="ManualControls.Heights"/>
    public HeightMap Heights(Point from, Point to, int columns, int rows, double distance) =>
        Controls.Heights(from, to, columns, rows, distance);
}
