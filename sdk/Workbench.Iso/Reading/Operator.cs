namespace Workbench.Iso;

/// <summary>A binary operator. A higher precedence binds tighter, and equal ones work from left to right.</summary>
public sealed record Operator(string Symbol, int Precedence, Func<double, double, double> Apply)
{
    public static Operator Add(int precedence) => new("+", precedence, (a, b) => a + b);

    public static Operator Subtract(int precedence) => new("-", precedence, (a, b) => a - b);

    public static Operator Multiply(int precedence) => new("*", precedence, (a, b) => a * b);

    public static Operator Divide(int precedence) => new("/", precedence, (a, b) => a / Divisor(b));

    /// <summary>Its operands may be vacant. For every other operator a vacant operand counts as 0.</summary>
    public bool SeesVacant { get; init; }

    public static double Divisor(double value) =>
        value != 0
            ? value
            : throw new RefusalException("EXP002", "this divides by zero. Check the value of the divisor.");
}
