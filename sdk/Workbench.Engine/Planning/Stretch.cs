namespace Workbench.Engine;

/// <summary>
/// The geometry of a piece of path: a steady drift of all axes, and on top of it perhaps a turn about a centre.
/// </summary>
internal struct Stretch
{
    public Position From,
        To;

    /// <summary>
    /// From the centre to the start, and that vector turned a quarter turn onwards, both of unit length.
    /// </summary>
    public Direction Out,
        Onward;
    public double Radius,
        Growth,
        Radians;

    /// <summary>Through all axes, a degree counting as a millimetre.</summary>
    public double Length;

    /// <summary>How much faster than the mean a spiral's point moves at its end, as a fraction.</summary>
    public double Quickening;

    /// <summary>The feed that a speed of 1 along the path amounts to.</summary>
    public double FeedShare;

    /// <summary>The programmed speed along the path; infinite for a rapid.</summary>
    public double Feed;
    public int Line;
    public int MoveNumber;
    public Setup Setup;

    /// <summary>
    /// The drift is what is left of the way from <see cref="From"/> to <see cref="To"/> after the turn.
    /// </summary>
    private Direction turned;

    public void Turn(Direction outwards, Direction onward, double radius, double growth, double radians)
    {
        Out = outwards;
        Onward = onward;
        Radius = radius;
        Growth = growth;
        Radians = radians;
        turned = Swing(1);
    }

    public readonly Position At(double distance)
    {
        var share = distance / Length;
        // The distance is t + q(t² - t) for a point whose speed changes evenly with t.
        var t =
            Math.Abs(Quickening) < Negligible.Noise
                ? share
                : 2
                    * share
                    / (1 - Quickening + Math.Sqrt((1 - Quickening) * (1 - Quickening) + 4 * Quickening * share));
        var point = From + (To - From) * t;
        if (Radians == 0)
            return point;
        var bulge = Swing(t) - turned * t;
        point.X += bulge.X;
        point.Y += bulge.Y;
        point.Z += bulge.Z;
        return point;
    }

    private readonly Direction Swing(double t)
    {
        var (sin, cos) = Math.SinCos(Radians * t);
        var radius = Radius + Growth * t;
        return Out * (radius * cos - Radius) + Onward * (radius * sin);
    }
}
