namespace Workbench.Iso;

/// <summary>
/// Works out an expression as it reads it. A dialect gives the operators and functions, and overrides
/// <see cref="TryReadVariable"/>. NaN stands for a vacant value; no operator or function may give one.
/// </summary>
public abstract class ExpressionReader(
    IEnumerable<Operator> operators,
    IEnumerable<Function> functions,
    char open = '[',
    char close = ']'
)
{
    [ThreadStatic]
    private static int depth;
    private static readonly Comparer<string> ByLength = Comparer<string>.Create((a, b) => a.Length - b.Length);

    // Longest first, so that ** is not read as *, nor ATAN2 as ATAN.
    private readonly Operator[] operators = [.. operators.OrderByDescending(each => each.Symbol, ByLength)];
    private readonly Function[] functions = [.. functions.OrderByDescending(each => each.Name, ByLength)];

    /// <summary>Blanks within numbers and names mean nothing.</summary>
    protected bool Spaced { get; init; } = true;

    /// <summary>A function's arguments may also stand in round brackets, which elsewhere hold a comment.</summary>
    protected bool RoundCalls { get; init; }

    /// <summary>
    /// Whether something other than a plain number that starts here is meant as a value. It decides only which error a
    /// bad word gets.
    /// </summary>
    public virtual bool StartsValue(Scanner scan) => scan.SkipBlanks();

    /// <summary>Reads operands and the operators between them.</summary>
    public double Read(ref Scanner scan, Machine machine) => ReadAbove(int.MinValue, ref scan, machine);

    /// <summary>Reads one number, variable, function or bracket, with its signs.</summary>
    public double ReadOperand(ref Scanner scan, Machine machine)
    {
        try
        {
            var limit = machine.Profile.Limits.Nesting;
            return ++depth <= limit
                ? ReadSigned(ref scan, machine)
                : throw scan.Refuse(
                    "EXP004",
                    $"this expression is nested more than {limit} deep. Split it up, or raise limits.nesting."
                );
        }
        finally
        {
            depth--;
        }
    }

    /// <summary>Reads an expression in its brackets.</summary>
    public double ReadBracketed(ref Scanner scan, Machine machine)
    {
        scan.Expect(open, "before this expression");
        var value = Read(ref scan, machine);
        scan.Expect(close, "to close the expression, or an operator is misspelt");
        return value;
    }

    /// <summary>Reads a variable, or any other operand of the dialect's own, if one starts here.</summary>
    protected abstract bool TryReadVariable(ref Scanner scan, Machine machine, out double value);

    /// <summary>The operator that comes next, if any.</summary>
    protected virtual Operator? TakeOperator(ref Scanner scan)
    {
        if (!scan.SkipBlanks())
            return null;
        foreach (var candidate in operators)
            if (candidate.Symbol[0] == scan.Current && scan.Take(candidate.Symbol, Spaced))
                return candidate;
        return null;
    }

    private double ReadAbove(int precedence, ref Scanner scan, Machine machine)
    {
        var left = ReadOperand(ref scan, machine);
        while (true)
        {
            scan.SkipBlanks();
            var at = scan.At;
            if (TakeOperator(ref scan) is not { } next || next.Precedence <= precedence)
            {
                scan.At = at;
                return left;
            }
            var right = ReadAbove(next.Precedence, ref scan, machine);
            left = next.SeesVacant
                ? Apply(next.Apply, left, right, next.Symbol, at)
                : Apply(next.Apply, OrZero(left), OrZero(right), next.Symbol, at);
        }
    }

    private double ReadSigned(ref Scanner scan, Machine machine)
    {
        scan.SkipBlanks();
        if (scan.TakeNumber(Spaced, out var value, out _))
            return double.IsFinite(value)
                ? value
                : throw scan.Refuse("NUM001", "this number is too large. Check for a lost decimal point.");
        if (scan.Take('-'))
            return -ReadOperand(ref scan, machine);
        if (scan.Take('+'))
            return ReadOperand(ref scan, machine);
        if (scan.Current == open)
            return ReadBracketed(ref scan, machine);
        if (TryReadVariable(ref scan, machine, out value))
            return value;
        var at = scan.At;
        foreach (var function in functions)
            if (function.Name[0] == scan.Current && scan.Take(function.Name, Spaced))
                return ReadCall(function, at, ref scan, machine);
        throw scan.Refuse(
            "EXP001",
            $"a number, variable, function or '{open}' should come here. "
                + "Check the spelling, and that the line is whole."
        );
    }

    private double ReadCall(Function function, int at, ref Scanner scan, Machine machine)
    {
        var isRound = RoundCalls && scan.Take('(');
        if (!isRound)
            scan.Expect(open, $"after {function.Name}");
        var first = function.Arguments > 0 ? Read(ref scan, machine) : 0;
        var second = 0.0;
        if (function.Arguments > 1)
        {
            scan.Expect(',', $"between the two arguments of {function.Name}");
            second = Read(ref scan, machine);
        }
        scan.Expect(isRound ? ')' : close, $"to close {function.Name}");
        return Apply(function.Apply, OrZero(first), OrZero(second), function.Name, at);
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    private static double Apply(Func<double, double, double> apply, double a, double b, string name, int at)
    {
        try
        {
            var result = apply(a, b);
            if (double.IsFinite(result))
                return result;
            throw new RefusalException(
                "EXP003",
                FormattableString.Invariant(
                    $"{name} has no finite result for {a:G10}. Check the values that go into it."
                )
            );
        }
        catch (RefusalException refusal)
        {
            refusal.Offset ??= at;
            throw;
        }
    }
}
