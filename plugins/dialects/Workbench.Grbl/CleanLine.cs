namespace Workbench.Grbl;

/// <summary>
/// A line as the firmware's parser gets it: upper case, with no blanks, comments, slashes or real-time bytes.
/// </summary>
internal sealed class CleanLine
{
    /// <summary>The firmware's buffer holds this many characters.</summary>
    public const int Longest = 79;

    private readonly byte[] kept = new byte[Longest + 1];
    private readonly int[] offsets = new int[Longest + 2];

    /// <summary>Where a kept character stood in the line.</summary>
    public int Offset(int index) => offsets[index];

    /// <summary>What remains of a line, cut off one character past <see cref="Longest"/>.</summary>
    /// <param name="block">
    /// Gets the comments, and a warning for whatever vanishes that looks as if it meant something.
    /// </param>
    public ReadOnlySpan<byte> Take(ReadOnlySpan<byte> line, Block? block)
    {
        var count = 0;
        for (var at = 0; at < line.Length && count <= Longest; at++)
        {
            var c = line[at];
            if (c <= ' ')
                continue;
            if (c is (byte)'(' or (byte)';')
            {
                var length = c == '(' ? line[at..].IndexOf((byte)')') : -1;
                var end = length < 0 ? line.Length : at + length;
                block?.AddComment((at + 1)..end);
                at = end;
            }
            else if (c is (byte)'/' or (byte)'?' or (byte)'!' or (byte)'~' or > 0x7F)
            {
                at = Vanish(line, at, count, block);
            }
            else
            {
                kept[count] = char.IsAsciiLetterLower((char)c) ? (byte)(c - 'a' + 'A') : c;
                offsets[count++] = at;
            }
        }
        offsets[count] = line.Length;
        return kept.AsSpan(0, count);
    }

    private static bool IsBeforeNumber(ReadOnlySpan<byte> rest)
    {
        var next = rest.IndexOfAnyInRange((byte)'!', (byte)0x7F);
        return next >= 0 && rest[next] is (>= (byte)'0' and <= (byte)'9') or (byte)'.';
    }

    /// <summary>Returns the last byte of the character that the firmware drops here.</summary>
    private static int Vanish(ReadOnlySpan<byte> line, int at, int kept, Block? block)
    {
        var scan = new Scanner(line) { At = at };
        scan.SkipBlanks();
        if (scan.At > at)
            return scan.At - 1;
        // The firmware would drop a typeset minus or a look-alike letter, and cut to another number.
        if (block is not null && line[at] > 0x7F && IsBeforeNumber(line[at..]))
        {
            const string Message =
                "Grbl would drop this character, which is not ASCII, and so misread the number after it. "
                + "Type a plain '-' or letter.";
            throw new RefusalException("SYN001", Message) { Offset = at };
        }
        block?.Interpreter.Warn(
            "SYN006",
            line[at] switch
            {
                (byte)'/' when kept == 0 => "Grbl has no block delete: this line runs. Put it in a comment to skip it.",
                (byte)'/' => "Grbl drops every '/', so that X1/2 is X12. Write the number itself.",
                > 0x7F => "Grbl drops bytes that are not ASCII, and takes some of them as override commands. "
                    + "Remove this character.",
                _ => $"Grbl takes '{(char)line[at]}' as a real-time command, the moment that it arrives. Remove it.",
            },
            at
        );
        return at;
    }
}
