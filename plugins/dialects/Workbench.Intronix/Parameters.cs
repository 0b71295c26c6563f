namespace Workbench.Intronix;

/// <summary>Q parameters and the arithmetic on them. Angles are radians.</summary>
internal sealed class Parameters()
    : ExpressionReader([Operator.Add(1), Operator.Subtract(1), Operator.Multiply(2), Operator.Divide(2)], Functions)
{
    private static readonly Function[] Functions =
    [
        new("ABS", Math.Abs),
        new("SQRT", Math.Sqrt),
        new("SIN", Math.Sin),
        new("COS", Math.Cos),
    ];

    /// <summary>Takes the Q that stands here, and its number.</summary>
    public static int TakeName(ref Scanner scan)
    {
        scan.At++;
        if (
            char.IsAsciiDigit(scan.Current)
            && scan.TakeNumber(false, out var number, out var hasPoint)
            && !hasPoint
            && number <= int.MaxValue
        )
            return (int)number;
        throw scan.Refuse("INX002", "a parameter is Q and a whole number, as in Q1. Check the spelling.");
    }

    public static bool StartsFunction(Scanner word)
    {
        foreach (var function in Functions)
            if (word.Take(function.Name))
                return true;
        return false;
    }

    protected override bool TryReadVariable(ref Scanner scan, Machine machine, out double value)
    {
        value = 0;
        if (scan.Current != 'Q')
            return false;
        var start = scan.At;
        var number = TakeName(ref scan);
        if (!machine.Globals.TryGetValue(number, out value))
            throw new RefusalException("INX003", $"Q{number} has no value yet. Assign it first, as in Q{number}=0.")
            {
                Offset = start,
            };
        return true;
    }
}
