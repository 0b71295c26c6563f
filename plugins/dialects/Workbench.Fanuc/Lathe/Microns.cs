namespace Workbench.Fanuc;

/// <summary>The words of the cycles that count least increments, whatever the setting for the decimal point.</summary>
internal static class Microns
{
    // What one count of P or Q is in a metric program, in mm.
    private const double MetricCount = 0.001;

    // What one count of P or Q is in an inch program, in mm: a ten-thousandth of an inch.
    private const double InchCount = 0.00254;

    public const string Help = "in 0.001 mm or 0.0001 inch";

    public static void UseOption(DialectBuilder dialect)
    {
        const string About = "The machine counts in 0.0001 mm, so the P and Q of cycles have one more digit.";
        if (dialect.Options.Flag("tenthMicrons", false, About))
            dialect.OnStart += (_, machine) => machine.Remember(new TenthMicrons());
    }

    /// <summary>
    /// In mm; 0 if the block lacks the word. A control refuses a point in it, yet posts write one for whole units.
    /// </summary>
    public static double Read(Block block, char letter, bool pointIsUsual = false)
    {
        var setup = block.Machine.Setup;
        var value = block.Has(letter) ? block.NeedNotNegative(letter, "a size") : 0;
        var finer = block.Machine.Recall<TenthMicrons>() is null ? 1 : 10;
        if (value == 0 || !block.HasPoint(letter))
            return value * (setup.Inches ? InchCount : MetricCount) / finer;
        if (!pointIsUsual)
            block.Warn(
                "FAN055",
                $"{letter} counts {(setup.Inches ? "0.0001 inch" : "microns")} and takes no point; "
                    + "with one it is read as whole units. "
                    + $"Write {letter}{Numbers.Format(value * Units.Increments(setup.Inches) * finer, 0)}.",
                letter
            );
        return value * setup.Unit;
    }

    private sealed record TenthMicrons;
}
