namespace Workbench.Pal;

/// <summary>One place at which a cycle runs.</summary>
/// <param name="Index">Its place in a pattern, from 0; null for a single call.</param>
internal sealed record Site(Machine Machine, Point At, double Surface, double Angle, double Safety, int? Index = null)
{
    /// <summary>The safety plane. A scale does not change V.</summary>
    public double Plane => Surface + Safety / PalCoordinates.Of(Machine).DepthScale;

    /// <summary>What waits until the tool has left, such as a new zero point.</summary>
    public List<Action> Afterwards { get; } = [];

    /// <summary>The surface that a block's Z gives; without one, the tool stands on the safety plane.</summary>
    public static double SurfaceOf(PalWords words, double safety) =>
        words.Infeed() ?? words.Height - safety / PalCoordinates.Of(words.Machine).DepthScale;

    /// <summary>Crosses at the present height, or on the safety plane if that is higher, and goes down to it.</summary>
    public void Approach()
    {
        Track.RiseAbove(Machine, Plane);
        if (At != Machine.Position.In(Machine.Setup.Plane) || Index is null or 0)
            Track.Straight(Machine, Track.To(Machine, At), rapid: true);
        Track.RapidTo(Machine, Plane);
    }

    /// <summary>W, or without one the safety plane.</summary>
    public double EndHeight(double? given)
    {
        if (given < Surface)
            throw new RefusalException(
                "PAL050",
                $"the cycle would end at W{Numbers.Format(given.Value)}, below the surface at "
                    + $"{Numbers.Format(Surface)}. W is absolute; give a higher one."
            );
        return given ?? Plane;
    }
}
