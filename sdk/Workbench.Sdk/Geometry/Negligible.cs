namespace Workbench.Sdk;

/// <summary>
/// Differences that are too small to mean anything, from the smallest up. Lengths are mm. The first two also serve for
/// counts, fractions and unit vectors. A tolerance that belongs to one algorithm or one controller is named there.
/// </summary>
public static class Negligible
{
    /// <summary>
    /// What a few steps of arithmetic leave between values that are meant to be equal. A double holds 16 digits, and no
    /// coordinate has more than 6 before its point.
    /// </summary>
    public const double Noise = 1e-9;

    /// <summary>
    /// What a longer chain leaves, such as an intersection of two offset curves or a sum of many steps.
    /// </summary>
    public const double Drift = 1e-6;

    /// <summary>
    /// A length below the last digit of the finest controllers, so that no machine would make the move.
    /// </summary>
    public const double Speck = 1e-4;

    /// <summary>The last digit of an ordinary metric program. Its author could not have said anything finer.</summary>
    public const double Micron = 1e-3;
}
