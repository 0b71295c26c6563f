namespace Workbench.Fanuc;

internal enum WholeNumbers
{
    Calculator,
    Increment,
}

/// <summary>
/// Lengths without a point: whole units on one control, least increments on the next. A thousandfold slip must not pass
/// unsaid.
/// </summary>
internal sealed class DecimalPoint
{
    private const string Option = "decimalPoint";

    // Fewer increments than this are more likely a slip than a size, so each gets its own warning.
    private const double SuspectCount = 100;
    private readonly bool increments,
        settled;

    /// <param name="calculatorIsSure">The control is known to read whole units, so the user need not say so.</param>
    public DecimalPoint(DialectOptions options, bool calculatorIsSure = false)
    {
        var reading = options.Choice(
            Option,
            WholeNumbers.Calculator,
            "A length with no point is whole mm or inches (calculator), or counts 0.001 mm, "
                + "0.0001 inch or 0.001 degree (increment)."
        );
        increments = reading == WholeNumbers.Increment;
        settled = !increments && (calculatorIsSure || options.Given.Contains(Option));
    }

    /// <summary>The letters that are lengths, angles or times.</summary>
    public required string Letters { get; init; }

    /// <summary>The codes in which some of those letters are counts, or have a unit of their own.</summary>
    public (string Code, string Letters)[] Exempt { get; init; } = [];

    public (string Inch, string Metric) UnitCodes { get; init; } = ("G20", "G21");

    public void Apply(Block block, Machine machine)
    {
        if (IsQuiet(machine))
            return;
        foreach (var letter in Letters)
            if (block.Has(letter) && !block.HasPoint(letter) && block[letter] != 0 && !IsExempt(block, letter))
                block.Set(letter, WithoutPoint(block, letter, block[letter], IsAngleOrTime(block, letter)));
    }

    /// <summary>The value of the block's comma word, such as <c>,R</c>; null if it has none.</summary>
    public double? Find(Block block, string address) => block.Find(address) is { } word ? Value(block, word) : null;

    /// <summary>The value of a comma word or of a macro's argument.</summary>
    public double Value(Block block, Word word)
    {
        var letter = word.Address[^1];
        var written = word.Value!.Value;
        if (word.HasPoint || written == 0 || IsQuiet(block.Machine) || !Letters.Contains(letter))
            return written;
        return WithoutPoint(block, letter, written, isAngleOrTime: word.Address is "A" or "B" or "C" or ",A");
    }

    private static bool HasWarned(Machine machine) => machine.Registers[Register.PointWarning] != 0;

    /// <summary>There is nothing to scale, and nothing more to say.</summary>
    private bool IsQuiet(Machine machine) => settled || (!increments && HasWarned(machine));

    private double WithoutPoint(Block block, char letter, double written, bool isAngleOrTime)
    {
        // The block's own unit code has not run yet.
        var inches = block.Has(UnitCodes.Inch) || (block.Machine.Setup.Inches && !block.Has(UnitCodes.Metric));
        var small = written / Units.Increments(inches && !isAngleOrTime);
        if (!HasWarned(block.Machine) || (increments && Math.Abs(written) < SuspectCount))
        {
            var word = $"{letter}{Numbers.Format(written)} has no decimal point";
            var message = increments
                ? $"{word}, so it is read as {Numbers.Format(small)}, and so are others like it. "
                    + "If whole units are meant, write the point."
                : $"{word}. It and others like it are read as whole units, but a Fanuc with its standard setting reads "
                    + $"{Numbers.Format(small)}. "
                    + "Write the point, or set options.decimalPoint to calculator or increment.";
            block.Warn("FAN010", message, letter);
            block.Machine.Registers[Register.PointWarning] = 1;
        }
        return increments ? small : written;
    }

    private static bool IsAngleOrTime(Block block, char letter) =>
        letter is 'A' or 'B' or 'C' or 'H'
        || block.Has("G4")
        || (letter == 'R' && block.Has("G68"))
        || PolarWords.IsAngle(block, letter);

    private bool IsExempt(Block block, char letter)
    {
        foreach (var (code, letters) in Exempt)
            if (letters.Contains(letter) && block.Has(code))
                return true;
        return false;
    }
}
