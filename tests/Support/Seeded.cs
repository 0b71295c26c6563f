using CsCheck;

namespace Workbench.Tests;

internal static class Seeded
{
    /// <summary>
    /// Checks a property on the same values in every run. CsCheck's own seed fixes only the first value, so each gets a
    /// seed here; a failure names it.
    /// </summary>
    public static void Check<T>(this Gen<T> gen, Action<T> property, int count = 200)
    {
        for (var i = 1; i <= count; i++)
            gen.Sample(property, seed: new PCG(1, (ulong)i * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
    }
}
