namespace Workbench.Iso;

/// <summary>
/// Reads a line into a <see cref="Block"/>. As it stands it knows letters with numbers, <c>( )</c> and <c>;</c>
/// comments and <c>%</c> lines. A dialect overrides <see cref="ReadItem"/> for its statements and long addresses, and
/// passes the rest back.
/// </summary>
public class WordReader
{
    private const double Largest = 1e12;

    /// <summary>Blanks within a word mean nothing: <c>X 1 0</c> is X10.</summary>
    public bool SpacedNumbers { get; init; } = true;

    /// <summary>
    /// A block that starts with <c>/</c> is skipped when this is true, run when it is false, and refused when it is
    /// null.
    /// </summary>
    public bool? BlockDelete { get; init; }

    /// <summary>Reads a value that is not a plain number.</summary>
    public ExpressionReader? Expressions { get; init; }

    public virtual void Read(Block block)
    {
        var scan = new Scanner(block.Text);
        if (!scan.SkipBlanks())
            return;
        if (scan.Current == '%' || (scan.Current == '/' && BlockDelete is not null))
        {
            if (scan.Current == '/' && BlockDelete == true)
                return;
            if (scan.Current == '%')
                ReadTapeMark(ref scan, block);
            else
                scan.At++;
        }
        while (scan.SkipBlanks())
            ReadItem(ref scan, block);
    }

    /// <summary>Adds the names that a jump or call can reach this line by.</summary>
    public virtual void Labels(ReadOnlySpan<byte> line, ICollection<string> labels) { }

    /// <summary>Reads the word, comment or statement that starts here.</summary>
    protected virtual void ReadItem(ref Scanner scan, Block block)
    {
        var c = scan.Current;
        var start = scan.At;
        if (c is >= 'A' and <= 'Z')
        {
            scan.At++;
            if (ReadValue(ref scan, block, start, out var hasPoint) is { } value)
                block.Add(c, value, start, hasPoint);
        }
        else if (c == '(')
        {
            ReadRoundComment(ref scan, block);
        }
        else if (c == ';')
        {
            scan.At++;
            ReadLineComment(ref scan, block);
        }
        else
        {
            throw scan.Unexpected();
        }
    }

    /// <summary>Reads the <c>%</c> that starts a line, and marks the start or the end of a tape.</summary>
    protected virtual void ReadTapeMark(ref Scanner scan, Block block) => scan.At++;

    /// <summary>
    /// Reads the value after the address that began at <paramref name="start"/>. Null if it is vacant, so that the word
    /// drops out.
    /// </summary>
    protected double? ReadValue(ref Scanner scan, Block block, int start, out bool hasPoint)
    {
        if (!scan.TakeNumber(SpacedNumbers, out var value, out hasPoint))
        {
            // A computed value is never scaled, so it counts as having a point.
            hasPoint = true;
            if (Expressions?.StartsValue(scan) != true)
                throw NoNumber(scan, start);
            value = Expressions.ReadOperand(ref scan, block.Machine);
            if (double.IsNaN(value))
                return null;
        }
        return Sized(value, start);
    }

    /// <summary>Refuses a word's value that no real program has.</summary>
    protected static double Sized(double value, int start) => Math.Abs(value) < Largest ? value : TooLarge(start);

    /// <summary>Takes the rest of the line as a comment.</summary>
    protected static void ReadLineComment(ref Scanner scan, Block block)
    {
        block.AddComment(scan.At..);
        scan.At = scan.Text.Length;
    }

    /// <summary>Reads from the <c>(</c> here to the next <c>)</c>.</summary>
    protected virtual void ReadRoundComment(ref Scanner scan, Block block)
    {
        var length = scan.Rest.IndexOf((byte)')');
        if (length < 0)
            throw scan.Refuse("SYN004", "this comment is never closed. Add its ')', or check that the file is whole.");
        block.AddComment((scan.At + 1)..(scan.At + length));
        scan.At += length + 1;
    }

    // Apart, so that the check itself is inlined.
    private static double TooLarge(int start) =>
        throw new RefusalException(
            "NUM001",
            "this number is too large for any machine. Check its decimal point, or what computes it."
        )
        {
            Offset = start,
        };

    private static RefusalException NoNumber(Scanner scan, int start)
    {
        var address = TextEncoding.Decode(scan.Text[start..scan.At]).ToUpperInvariant();
        scan.Take('-');
        var cure =
            !scan.SkipBlanks() ? "The line may have been cut short."
            : scan.Take("NAN") || scan.Take("INF") || scan.Rest.StartsWith("∞"u8)
                ? "What wrote this file computed NaN or infinity; mend it there."
            : "Write one, put text in a comment, or check --dialect.";
        return new("SYN002", $"{address} has no number after it. {cure}") { Offset = start };
    }
}
