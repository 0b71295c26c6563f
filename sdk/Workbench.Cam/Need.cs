using System.Runtime.CompilerServices;

namespace Workbench.Cam;

/// <summary>Checks of arguments, which name the one at fault.</summary>
internal static class Need
{
    /// <summary>No coordinate lies farther from zero, in mm.</summary>
    public const double Reach = 1e6;

    public const int MostCount = 100_000;

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Within(value, Negligible.Speck, Reach, name);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Within(value, 0, Reach, name);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Within(value, -Reach, Reach, name);

    public static int Count(int value, int least = 1, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (int)Within(value, least, MostCount, name);

    /// <summary>
    /// An operation places the tool's centre itself, so compensation would offset its path a second time.
    /// </summary>
    public static void NoCompensation(IMachine machine)
    {
        if (machine.Setup.Compensation.IsOn)
            throw new RefusalException(
                "CAM019",
                "this operation allows for the tool itself, and radius compensation is on. Switch that off first."
            );
    }

    public static double Within(
        double value,
        double least,
        double most,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) =>
        value >= least && value <= most
            ? value
            : throw new RefusalException(
                "CAM001",
                $"{name} is {Numbers.Format(value)}. "
                    + $"Give a value from {Numbers.Format(least)} to {Numbers.Format(most)}."
            );
}
