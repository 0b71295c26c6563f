using System.Runtime.CompilerServices;

namespace Workbench.Cam;

/// <summary>Checks of arguments, which name the one at fault.</summary>
internal static class Need
{
    /// <summary>No coordinate lies farther from zero, in mm.</summary>
    public const double Reach = 1e6;

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") => Within(value, 1e-4, Reach, name);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") => Within(value, 0, Reach, name);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") => Within(value, -Reach, Reach, name);

    public static int Count(int value, int least = 1, [CallerArgumentExpression(nameof(value))] string name = "") => (int)Within(value, least, 100_000, name);

    public static double Within(double value, double least, double most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least && value <= most
            ? value
            : throw new RefusalException("CAM001", $"{name} is {Numbers.Format(value)}. Give a value from {Numbers.Format(least)} to {Numbers.Format(most)}.");
}
