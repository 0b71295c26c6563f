namespace Workbench.Fanuc;

/// <summary>The arithmetic of macro B. Angles are degrees.</summary>
internal sealed class MacroExpressions : ExpressionReader
{
    // Sums of decimal fractions miss by less than this, and a control that counts in eight or twelve digits does not
    // see it.
    private const double Slack = 1e-9;

    // Precedences; a higher one binds tighter.
    private const int Comparison = 1,
        Sum = 2,
        Product = 3;
    private readonly Variables variables;
    private readonly Control control;
    private readonly bool signed;

    public MacroExpressions(Variables variables, Control control, DialectOptions options)
        : base(
            Operators(control, variables.Vacancy),
            control.PlainArithmetic ? [] : Functions(control, Signed(options))
        )
    {
        this.variables = variables;
        this.control = control;
        signed = !control.PlainArithmetic && Signed(options);
        RoundCalls = control.WinNcFunctions;
    }

    public override bool StartsValue(Scanner scan)
    {
        _ = scan.Take('-') || scan.Take('+');
        return scan.SkipBlanks() && scan.Current is '#' or '[';
    }

    /// <summary>Reads what follows a #.</summary>
    public static int VariableNumber(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        if (!scan.TakeNumber(spaced: true, out var number, out _))
        {
            if (!scan.SkipBlanks() || scan.Current != '[')
                throw scan.Refuse(
                    "EXP001",
                    "a variable's number or '[' should follow '#'. Check --dialect if the program names its variables."
                );
            number = reader.ReadOperand(ref scan, machine);
        }
        return double.IsNaN(number) ? 0 : (int)Math.Clamp(Math.Round(number), int.MinValue, int.MaxValue);
    }

    protected override bool TryReadVariable(ref Scanner scan, Machine machine, out double value)
    {
        var start = scan.At;
        value = 0;
        try
        {
            if (scan.Take('#'))
                value = variables.Get(machine, VariableNumber(ref scan, machine, this));
            else if (control.PlainArithmetic)
                return false;
            else if (scan.Take("ATAN2"))
                value = ReadArcTangent(ref scan, machine, runFirst: control.WinNcFunctions);
            else if (scan.Take("ATAN") || scan.Take("ATN") || scan.Take("AT"))
                value = ReadArcTangent(ref scan, machine, runFirst: false);
            else
                return false;
            return true;
        }
        catch (RefusalException refusal)
        {
            refusal.Offset ??= start;
            throw;
        }
    }

    /// <param name="runFirst">The arguments are X and then Y, and both are needed.</param>
    private double ReadArcTangent(ref Scanner scan, Machine machine, bool runFirst)
    {
        var isRound = RoundCalls && scan.Take('(');
        if (!isRound)
            scan.Expect('[', "after ATAN");
        var rise = Read(ref scan, machine);
        double? run = scan.Take(',') ? Read(ref scan, machine) : null;
        if (runFirst)
            (rise, run) = (
                run ?? throw scan.Refuse("SYN005", "',' is missing between the X and the Y of ATAN2."),
                rise
            );
        scan.Expect(isRound ? ')' : ']', "to close ATAN");
        if (run is null && isRound && scan.Take("/(", spaced: true))
        {
            run = Read(ref scan, machine);
            scan.Expect(')', "to close ATAN");
        }

        if (run is null && scan.Take("/[", spaced: true))
        {
            scan.At--;
            run = ReadBracketed(ref scan, machine);
        }
        var angle = double.RadiansToDegrees(Math.Atan2(Variables.OrZero(rise), Variables.OrZero(run ?? 1)));
        return angle < 0 && run is not null && !signed ? angle + 360 : angle;
    }

    private static bool Signed(DialectOptions options) =>
        options.Flag(
            "signedAngles",
            false,
            "ATAN[y]/[x] and ASIN give negative angles, not those above 180 (parameter 6004 bit 0)."
        );

    private static double Settled(double value) =>
        Math.Abs(value - Math.Round(value)) < Slack ? Math.Round(value) : value;

    private static long Whole(double value) => (long)Math.Round(value, MidpointRounding.AwayFromZero);

    private static double Remainder(double a, double b) => Whole(a) % Operator.Divisor(Whole(b));

    private static bool Same(double a, double b) => a.Equals(b) || Math.Abs(a - b) < Slack;

    private static Operator Test(string symbol, Func<double, double, bool> holds) =>
        new(symbol, Comparison, (a, b) => holds(a, b) ? 1 : 0);

    private static List<Operator> Operators(Control control, Vacancy vacancy)
    {
        bool AreEqual(double a, double b)
        {
            vacancy.NoteComparison(a, b);
            return Same(a, b);
        }

        var product = control.PlainArithmetic ? Sum : Product;
        List<Operator> operators =
        [
            Operator.Add(Sum),
            Operator.Subtract(Sum),
            Operator.Multiply(product),
            Operator.Divide(product),
            Test("EQ", AreEqual) with
            {
                SeesVacant = true,
            },
            Test("NE", (a, b) => !AreEqual(a, b)) with
            {
                SeesVacant = true,
            },
            Test("GT", (a, b) => a > b + Slack),
            Test("GE", (a, b) => a >= b - Slack),
            Test("LT", (a, b) => a < b - Slack),
            Test("LE", (a, b) => a <= b + Slack),
        ];
        if (control.PlainArithmetic)
            return operators;
        return
        [
            .. operators,
            new("OR", Sum, (a, b) => Whole(a) | Whole(b)),
            new("XOR", Sum, (a, b) => Whole(a) ^ Whole(b)),
            new("AND", Product, (a, b) => Whole(a) & Whole(b)),
            new("MOD", Product, Remainder),
        ];
    }

    private static IEnumerable<Function> Functions(Control control, bool signed)
    {
        Function[] functions =
        [
            new("SIN", a => double.SinPi(a / 180)),
            new("COS", a => double.CosPi(a / 180)),
            new("TAN", a => double.TanPi(a / 180)),
            new("ASIN", a => double.RadiansToDegrees(Math.Asin(Settled(a))) + (a < 0 && !signed ? 360 : 0)),
            new("ACOS", a => double.RadiansToDegrees(Math.Acos(Settled(a)))),
            new("SQRT", a => Math.Sqrt(Settled(a))),
            new("ABS", Math.Abs),
            new("EXP", Math.Exp),
            new("LN", Math.Log),
            new("ROUND", a => Whole(a)),
            new("RND", a => Whole(a)),
            new("FIX", a => Math.Truncate(Settled(a))),
            new("FUP", a => Math.CopySign(Math.Ceiling(Math.Abs(Settled(a))), a)),
            new("POW", 2, Math.Pow),
            new("BCD", a => Rebased(a, 10, 16)),
            new("BIN", a => Rebased(a, 16, 10)),
        ];
        if (control.WinNcFunctions)
            functions = [.. functions, new("MOD", 2, Remainder)];
        // The control knows a function by its first two letters.
        return [.. functions, .. functions.Select(function => function with { Name = function.Name[..2] })];
    }

    /// <summary>The number that has the same digits in another base.</summary>
    private static double Rebased(double value, int from, int to)
    {
        if (value < 0)
            return double.NaN;
        var (higher, digit) = Math.DivRem(Whole(value), from);
        return higher == 0 ? digit : digit + to * Rebased(higher, from, to);
    }
}
