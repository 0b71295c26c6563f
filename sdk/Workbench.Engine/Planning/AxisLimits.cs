namespace Workbench.Engine;

/// <summary>
/// What the axes allow along a direction. The limits are kept as inverses, so that the worst axis costs one division.
/// </summary>
internal sealed class AxisLimits(MachineProfile profile)
{
    private readonly Position perSpeed = Each(profile, axis => 60 / axis.Rate),
        perAcceleration = Each(profile, axis => 1 / axis.Acceleration);
    private readonly Position perDeceleration = Each(profile, axis => 1 / (axis.Deceleration ?? axis.Acceleration));
    private readonly Position perEither = Each(profile, axis =>
        1 / Math.Min(axis.Acceleration, axis.Deceleration ?? axis.Acceleration)
    );

    public Axes InFeed { get; } = Axes.All & ~profile.AxesWhere(axis => !axis.InFeed);

    public Axes InCorners { get; } = Axes.All & ~profile.AxesWhere(axis => !axis.InCorners);

    /// <summary>The squared speed at which a curve takes all of some axis's acceleration.</summary>
    public double Bending(in Position bend, Axes moving) => 1 / Worst(perEither, bend, moving);

    /// <summary>Holds a straight leg to the axes.</summary>
    public void Limit(ref Leg leg, in Position direction, Axes moving)
    {
        LimitSpeed(ref leg, direction, moving);
        leg.Acceleration = double.MinNative(leg.Acceleration, 1 / Worst(perAcceleration, direction, moving));
        leg.Deceleration = double.MinNative(leg.Deceleration, 1 / Worst(perDeceleration, direction, moving));
    }

    /// <summary>
    /// Holds a curve to what its turning leaves. An axis may slow while the path speeds up, so the lesser limit counts.
    /// </summary>
    public void Limit(ref Leg leg, in Position load, in Position bend, Axes moving, bool inQuadrature)
    {
        LimitSpeed(ref leg, load, moving);
        var worst = 0.0;
        foreach (var axis in moving)
        {
            var used = bend[axis] * leg.Speed * leg.Speed * perEither[axis];
            worst = double.MaxNative(
                worst,
                Math.Abs(load[axis])
                    * perEither[axis]
                    / (inQuadrature && used > 0 ? Math.Sqrt(1 - used * used) : 1 - used)
            );
        }

        leg.Acceleration = double.MinNative(leg.Acceleration, 1 / worst);
        leg.Deceleration = double.MinNative(leg.Deceleration, 1 / worst);
    }

    private void LimitSpeed(ref Leg leg, in Position direction, Axes moving)
    {
        if (Worst(perSpeed, direction, moving) is var worst && !(leg.Speed * worst <= 1))
        {
            leg.Speed = 1 / worst;
            leg.SpeedCause = Slowing.AxisRate;
        }
    }

    private static Position Each(MachineProfile profile, Func<AxisProfile, double> value)
    {
        var values = default(Position);
        foreach (var axis in Axes.All)
            values[axis] = value(profile[axis]);
        return values;
    }

    private static double Worst(in Position inverses, in Position direction, Axes moving)
    {
        var worst = double.MaxNative(Math.Abs(direction.X) * inverses.X, Math.Abs(direction.Y) * inverses.Y);
        worst = double.MaxNative(worst, Math.Abs(direction.Z) * inverses.Z);
        foreach (var axis in moving & ~Axes.Xyz)
            worst = double.MaxNative(worst, Math.Abs(direction[axis]) * inverses[axis]);
        return worst;
    }
}
