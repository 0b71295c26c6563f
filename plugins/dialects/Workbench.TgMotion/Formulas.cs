using System.Globalization;

namespace Workbench.TgMotion;

/// <summary>P parameters, the PLC's memory and the arithmetic on them. Angles are degrees.</summary>
internal sealed class Formulas : ExpressionReader
{
    private const int LastParameter = 99;
    private const string PlcKey = "plc";
    private readonly Dictionary<int, double> preset = [];

    public Formulas(DialectOptions options)
        : base(Operators, Functions, '(', ')')
    {
        Spaced = false;
        const string Help = "What ReadPLCLong and ReadPLCDouble find at an address, as in plc.1024=2.5.";
        options.Read("plc.ADDRESS", "none", Help);
        foreach (var name in options.Given)
            if (
                name.Split('.') is [PlcKey, var digits]
                && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var address)
            )
                preset[address] = options.Read(name, "none", Help)!.Number();
    }

    private static Operator[] Operators =>
        [
            Compare("<", (a, b) => a < b),
            Compare(">", (a, b) => a > b),
            Compare("<=", (a, b) => a <= b),
            Compare(">=", (a, b) => a >= b),
            Compare("==", (a, b) => a == b),
            Compare("!=", (a, b) => a != b),
            Compare("<>", (a, b) => a != b),
            Operator.Add(1),
            Operator.Subtract(1),
            Operator.Multiply(2),
            Operator.Divide(2),
            new("%", 2, (a, b) => a % Operator.Divisor(b)),
            new("^", 3, Math.Pow),
        ];

    private static Function[] Functions =>
        [
            new("SIN", a => double.SinPi(a / 180)),
            new("COS", a => double.CosPi(a / 180)),
            new("TAN", a => double.TanPi(a / 180)),
            new("ASIN", a => double.AsinPi(a) * 180),
            new("ACOS", a => double.AcosPi(a) * 180),
            new("ATAN", a => double.AtanPi(a) * 180),
            new("ATAN2", 2, (y, x) => double.Atan2Pi(y, x) * 180),
            new("HYPOT", 2, double.Hypot),
            new("PI", 0, (_, _) => Math.PI),
            new("ABS", Math.Abs),
            new("FABS", Math.Abs),
            new("SQRT", Math.Sqrt),
            new("LOG10", Math.Log10),
            new("LOG", a => Math.Log(a)),
            new("FLOOR", Math.Floor),
            new("CEIL", Math.Ceiling),
        ];

    /// <summary>Takes P and its number.</summary>
    public static int TakeParameter(ref Scanner scan)
    {
        var hasDigit = scan.Take('P') && char.IsAsciiDigit(scan.Current);
        if (
            hasDigit
            && scan.TakeNumber(false, out var number, out var hasPoint)
            && !hasPoint
            && number <= LastParameter
        )
            return (int)number;
        throw scan.Refuse(
            "TGM001",
            $"a parameter, P0 to P{LastParameter}, should come here. P is never an address in this dialect."
        );
    }

    /// <summary>The PLC's memory at an address no longer holds what the program wrote there.</summary>
    public static void Forget(Machine machine, int address) =>
        machine.Globals = machine.Globals.Remove(new(address, PlcKey));

    protected override bool TryReadVariable(ref Scanner scan, Machine machine, out double value)
    {
        var start = scan.At;
        if (scan.Current == 'P' && char.IsAsciiDigit(scan.Peek(1)))
        {
            var number = TakeParameter(ref scan);
            if (!machine.Globals.TryGetValue(number, out value))
                throw new RefusalException(
                    "TGM002",
                    $"P{number} has no value yet. Assign it first, as in P{number} = 0."
                )
                {
                    Offset = start,
                };
            return true;
        }
        var writes = scan.Take("WRITEPLC");
        var isPlc = writes || scan.Take("READPLC");
        value = isPlc ? ReadPlc(ref scan, machine, writes) : 0;
        return isPlc;
    }

    // Two slashes start a comment, and are no division.
    protected override Operator? TakeOperator(ref Scanner scan) =>
        scan.SkipBlanks() && scan.Rest.StartsWith("//"u8) ? null : base.TakeOperator(ref scan);

    private static Operator Compare(string symbol, Func<double, double, bool> holds) =>
        new(symbol, 0, (a, b) => holds(a, b) ? 1 : 0);

    private double ReadPlc(ref Scanner scan, Machine machine, bool writes)
    {
        var isWhole = scan.Take("LONG");
        if (!isWhole && !scan.Take("DOUBLE"))
            throw scan.Refuse("EXP001", "the PLC's functions end in Long or Double. Check the spelling.");
        scan.Expect('(', "before the PLC's address");
        var given = Read(ref scan, machine);
        if (given is < 1 or > int.MaxValue || !double.IsInteger(given))
            throw scan.Refuse("TGM003", "an address in the PLC is a whole number above zero. Check what computes it.");
        var address = (int)given;
        var cell = new Variable(address, PlcKey);
        if (!machine.Globals.TryGetValue(cell, out var old) && !preset.TryGetValue(address, out old) && !writes)
            throw scan.Refuse(
                "TGM003",
                $"what the PLC holds at {address} is not known here. Give it with --set options.plc.{address}=VALUE."
            );
        if (writes)
        {
            scan.Expect(',', "between the address and the value");
            var value = Read(ref scan, machine);
            machine.Globals = machine.Globals.SetItem(cell, isWhole ? Math.Truncate(value) : value);
        }
        scan.Expect(')', "to close the PLC's function");
        return isWhole ? Math.Truncate(old) : old;
    }
}
