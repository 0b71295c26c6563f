namespace Workbench.Pal;

/// <summary>
/// PAL's arithmetic. A parameter that is not set is NaN, and may only be copied or compared with EQ and NE.
/// </summary>
internal sealed class Formulas() : ExpressionReader(Operators, Functions, '(', ')')
{
    private static readonly Operator[] Operators =
    [
        Operator.Add(2),
        Operator.Subtract(2),
        Operator.Multiply(3),
        Operator.Divide(3),
        Compare("EQ", Same),
        Compare("NE", (a, b) => !Same(a, b)),
        Compare("GT", (a, b) => a > b && !Same(a, b)),
        Compare("GE", (a, b) => a > b || Same(a, b)),
        Compare("LT", (a, b) => a < b && !Same(a, b)),
        Compare("LE", (a, b) => a < b || Same(a, b)),
    ];

    private static readonly Function[] Functions =
    [
        new("ABS", Math.Abs),
        new("INT", Math.Truncate),
        new("FIX", Math.Truncate),
        new("FUP", a => Math.Sign(a) * Math.Ceiling(Math.Abs(a))),
        new("CEIL", Math.Ceiling),
        new("FLOOR", Math.Floor),
        new("ROUND", a => Math.Round(a, MidpointRounding.AwayFromZero)),
        new("SGN", a => Math.Sign(a)),
        new("MOD", 2, (a, b) => a % Operator.Divisor(b)),
        new("SQRT", Math.Sqrt),
        new("EXP", Math.Exp),
        new("LN", a => Math.Log(a)),
        new("SIN", a => double.SinPi(a / 180)),
        new("COS", a => double.CosPi(a / 180)),
        new("TAN", a => double.TanPi(a / 180)),
        new("ASIN", a => 180 * double.AsinPi(a)),
        new("ACOS", a => 180 * double.AcosPi(a)),
        new("ATAN", a => 180 * double.AtanPi(a)),
        new("ATAN2", 2, (y, x) => 180 * double.Atan2Pi(y, x)),
    ];

    private static readonly Formulas Reader = new() { Spaced = false };

    /// <summary>Reads what follows an equals sign: a number, a parameter, a function or a bracket.</summary>
    public static double ReadValue(ref Scanner scan, Machine machine)
    {
        var value = Reader.ReadOperand(ref scan, machine);
        // A slash after a blank is a skip level of G22.
        if (scan.SkipBlanks() && (scan.Current is '+' or '-' or '*' || (scan.Current == '/' && scan.Peek(-1) != ' ')))
            throw scan.Refuse("PAL013", "a calculation must stand in outer brackets. Write it as in X=(P1+2).");
        return value;
    }

    /// <summary>Reads the number after a P, which may be a bracket.</summary>
    public static int ReadNumber(ref Scanner scan, Machine machine)
    {
        var number = -1.0;
        if (scan.Current == '(')
            number = Reader.ReadOperand(ref scan, machine);
        else if (scan.TakeNumber(false, out var plain, out _))
            number = plain;
        if (number is not (>= 0 and <= Parameters.Last) || Math.Abs(number - Math.Round(number)) >= Negligible.Noise)
            throw scan.Refuse(
                "PAL014",
                $"there is no such parameter. Use P1 to P{Parameters.Last}; "
                    + "system parameters such as PXA can only be read."
            );
        return (int)Math.Round(number);
    }

    protected override bool TryReadVariable(ref Scanner scan, Machine machine, out double value)
    {
        var start = scan;
        value = 0;
        if (!scan.Take('P'))
            return false;
        if (char.IsAsciiLetter(scan.Current))
        {
            var name = "P" + scan.TakeLetters();
            value = SystemParameters.Read(name, machine)
                ?? throw start.Refuse(
                    "PAL014",
                    $"{name} is no system parameter. {Spelling.Suggest(name, SystemParameters.Names)}"
                );
            return true;
        }
        var number = ReadNumber(ref scan, machine);
        value = Parameters.Get(machine, number) ?? double.NaN;
        if (double.IsNaN(value) && !MayBeUnset(start, scan))
            throw start.Refuse(
                "PAL012",
                $"P{number} was never set. Give it a value before it is used, or test it with (P{number} EQ P0)."
            );
        return true;
    }

    private static bool MayBeUnset(Scanner start, Scanner end)
    {
        var before = start.Text[..start.At].TrimEnd(" \t"u8);
        var last = new Scanner(before[Math.Max(0, before.Length - 2)..]);
        var isCopied = before is [.., (byte)'='];
        var endsTest = (last.Take("EQ") || last.Take("NE")) && end.Take(')');
        var startsTest = before is [.., (byte)'('] && (end.Take("EQ") || end.Take("NE"));
        return isCopied || endsTest || startsTest;
    }

    // A tenth added ten times must count as one.
    private static bool Same(double a, double b) => a.Equals(b) || Math.Abs(a - b) < Negligible.Noise;

    private static Operator Compare(string symbol, Func<double, double, bool> holds) =>
        new(symbol, 1, (a, b) => holds(a, b) ? 1 : 0) { SeesVacant = true };
}
