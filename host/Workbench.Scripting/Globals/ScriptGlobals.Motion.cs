namespace Workbench.Scripting;

// The planned motion.
public sealed partial class ScriptGlobals
{
    /// <summary>
    /// An interpolator on the moves so far. Call <c>Next()</c> and read <c>Current</c>; it can hold, reverse and
    /// override.
    /// </summary>
    /// <param name="period">Seconds between samples.</param>
    public Interpolator Interpolate(double period = 0.001) => new(Profile, Moves, period);

    /// <summary>The position and feed of the moves so far, every <paramref name="period"/> seconds.</summary>
    public IEnumerable<Sample> Samples(double period = 0.001) => SamplesOf(Interpolate(period));

    private static IEnumerable<Sample> SamplesOf(Interpolator interpolator)
    {
        while (interpolator.Next())
            yield return interpolator.Current;
    }
}
