namespace Workbench.Fanuc;

internal enum WholeNumbers { Calculator, Increment }

/// <summary>Lengths without a point: whole units on one control, least increments on the next. A thousandfold slip must not pass unsaid.</summary>
internal sealed class DecimalPoint
{
    private const string Option = "decimalPoint";
    private readonly bool increments, settled;

    /// <param name="calculatorIsSure">The control is known to read whole units, so the user need not say so.</param>
    public DecimalPoint(DialectOptions options, bool calculatorIsSure = false)
    {
        increments = WholeNumbers.Increment == options.Choice(Option, WholeNumbers.Calculator,
            "A length with no point is whole mm or inches (calculator), or counts 0.001 mm, 0.0001 inch or 0.001 degree (increment).");
        settled = !increments && (calculatorIsSure || options.Given.Contains(Option));
    }

    /// <summary>The letters that are lengths, angles or times.</summary>
    public required string Letters { get; init; }

    /// <summary>The codes in which some of those letters are counts, or have a unit of their own.</summary>
    public (string Code, string Letters)[] Exempt { get; init; } = [];

    public (string Inch, string Metric) Units { get; init; } = ("G20", "G21");

    public void Apply(Block block, Machine machine)
    {
        if (IsQuiet(machine))
            return;
        foreach (var letter in Letters)
            if (block.Has(letter) && !block.HasPoint(letter) && block[letter] != 0 && !IsExempt(block, letter))
                block.Set(letter, Value(block, letter, block[letter], IsAngleOrTime(block, letter)));
    }

    /// <summary>The value of a comma word or of a macro's argument.</summary>
    public double Value(Block block, Word word) => word.HasPoint || word.Value == 0 || IsQuiet(block.Machine) || !Letters.Contains(word.Address[^1])
        ? word.Value!.Value
        : Value(block, word.Address[^1], word.Value!.Value, word.Address is "A" or "B" or "C" or ",A");

    private bool IsQuiet(Machine machine) => settled || (!increments && machine.Registers[Register.PointWarning] != 0);

    private double Value(Block block, char letter, double written, bool thousandths)
    {
        var inches = block.Has(Units.Inch) || (block.Machine.Setup.Inches && !block.Has(Units.Metric));
        var small = written / (inches && !thousandths ? 10_000 : 1000);
        if (block.Machine.Registers[Register.PointWarning] == 0 || (increments && Math.Abs(written) < 100))
        {
            var word = $"{letter}{Numbers.Format(written)} has no decimal point";
            block.Warn("FAN010", increments
                ? $"{word}, so it is read as {Numbers.Format(small)}, and so are others like it. If whole units are meant, write the point."
                : $"{word}. It and others like it are read as whole units, but a Fanuc with its standard setting reads {Numbers.Format(small)}. "
                    + "Write the point, or set options.decimalPoint to calculator or increment.", letter);
            block.Machine.Registers[Register.PointWarning] = 1;
        }
        return increments ? small : written;
    }

    private static bool IsAngleOrTime(Block block, char letter) =>
        letter is 'A' or 'B' or 'C' or 'H' || block.Has("G4") || (letter == 'R' && block.Has("G68")) || PolarWords.IsAngle(block, letter);

    private bool IsExempt(Block block, char letter)
    {
        foreach (var (code, letters) in Exempt)
            if (letters.Contains(letter) && block.Has(code))
                return true;
        return false;
    }
}
