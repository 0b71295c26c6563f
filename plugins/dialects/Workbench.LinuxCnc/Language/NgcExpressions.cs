namespace Workbench.LinuxCnc;

/// <summary>LinuxCNC's operators and functions. Angles are degrees.</summary>
internal sealed class NgcExpressions(Parameters parameters) : ExpressionReader(Operators, Functions)
{
    private const double Slack = 1e-4;

    private static readonly Operator[] Operators =
    [
        new("**", 5, Math.Pow),
        Operator.Multiply(4),
        Operator.Divide(4),
        new("MOD", 4, Modulo),
        Operator.Add(3),
        Operator.Subtract(3),
        Test("EQ", 2, (a, b) => Math.Abs(a - b) < Slack),
        Test("NE", 2, (a, b) => Math.Abs(a - b) >= Slack),
        Test("GT", 2, (a, b) => a > b),
        Test("GE", 2, (a, b) => a >= b),
        Test("LT", 2, (a, b) => a < b),
        Test("LE", 2, (a, b) => a <= b),
        Test("AND", 1, (a, b) => a != 0 && b != 0),
        Test("OR", 1, (a, b) => a != 0 || b != 0),
        Test("XOR", 1, (a, b) => (a != 0) ^ (b != 0)),
    ];

    // The radians are worked out in LinuxCNC's order, since a loop's test or a FIX may hang on the last bit.
    private static readonly Function[] Functions =
    [
        new("SIN", a => Math.Sin(a * Math.PI / 180)),
        new("COS", a => Math.Cos(a * Math.PI / 180)),
        new("TAN", a => Math.Tan(a * Math.PI / 180)),
        new("ASIN", a => Degrees(Math.Asin(a))),
        new("ACOS", a => Degrees(Math.Acos(a))),
        new("ABS", Math.Abs),
        new("SQRT", Math.Sqrt),
        new("EXP", Math.Exp),
        new("LN", Math.Log),
        new("FIX", Math.Floor),
        new("FUP", Math.Ceiling),
        new("ROUND", a => Math.Round(a, MidpointRounding.AwayFromZero)),
    ];

    public Names Names { get; } = new();

    public override bool StartsValue(Scanner scan)
    {
        while (scan.Take('-') || scan.Take('+')) { }
        while (char.IsAsciiLetter(scan.Current))
            scan.At++;
        scan.SkipBlanks();
        return scan.Current is '#' or '[' || (char.IsAsciiDigit(scan.Current) && scan.Peek(-1) is '-' or '+');
    }

    /// <summary>The whole number that a computed value stands for; NaN if it is near none.</summary>
    public static double Whole(double value) =>
        Math.Abs(value - Math.Round(value)) < Slack ? Math.Round(value) : double.NaN;

    /// <summary>Reads the name or the number after a <c>#</c>.</summary>
    public Variable ReadName(ref Scanner scan, Machine machine)
    {
        if (scan.SkipBlanks() && scan.Current == '<')
            return Names.Read(ref scan);
        var at = scan.At;
        var number = ReadOperand(ref scan, machine);
        if (Whole(number) is >= 1 and <= Parameters.Last and var whole)
            return (int)whole;
        var message =
            $"there is no parameter #{Numbers.Format(number)}. Use a whole number from 1 to {Parameters.Last}.";
        throw new RefusalException("NGC023", message) { Offset = at };
    }

    protected override bool TryReadVariable(ref Scanner scan, Machine machine, out double value)
    {
        var at = scan.At;
        if (scan.Take('#'))
        {
            var name = ReadName(ref scan, machine);
            value = parameters.Find(machine, name) ?? throw Parameters.Unknown(name, at);
        }
        else if (scan.Take("ATAN", spaced: true))
        {
            var y = ReadBracketed(ref scan, machine);
            scan.Expect('/', "between the two arguments, as in ATAN[y]/[x]");
            value = Degrees(Math.Atan2(y, ReadBracketed(ref scan, machine)));
        }
        else if (scan.Take("EXISTS", spaced: true))
        {
            scan.Expect('[', "after EXISTS");
            scan.Expect('#', "in EXISTS, which takes one parameter");
            value = parameters.Exists(machine, ReadName(ref scan, machine)) ? 1 : 0;
            scan.Expect(']', "to close EXISTS");
        }
        else
        {
            value = 0;
            return false;
        }
        return true;
    }

    private static double Modulo(double a, double b)
    {
        var rest = a % Operator.Divisor(b);
        return rest < 0 ? rest + Math.Abs(b) : rest;
    }

    private static double Degrees(double radians) => radians * 180 / Math.PI;

    private static Operator Test(string symbol, int precedence, Func<double, double, bool> holds) =>
        new(symbol, precedence, (a, b) => holds(a, b) ? 1 : 0);
}
