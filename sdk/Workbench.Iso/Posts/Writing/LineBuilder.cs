using System.Buffers.Text;

namespace Workbench.Iso;

/// <summary>Puts one line together as bytes, with its block number, and allocates nothing.</summary>
internal sealed class LineBuilder(PostTarget target, LineHandler write)
{
    private static readonly long[] Powers = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];
    private readonly int numberStep = NumberStep(target);
    private byte[] buffer = new byte[256];
    private int length;
    private long number;

    /// <summary>The source's line and event that the next lines are for.</summary>
    public (int Line, long Event, long Last) Cause { get; set; }

    /// <summary>The next lines are those of the post's own tool change.</summary>
    public bool ChangesTool { get; set; }

    /// <summary>The step between block numbers; 0 if the blocks get none.</summary>
    public static int NumberStep(PostTarget target)
    {
        const int Usual = 10;
        var asked = target.Profile.Post.LineNumbers;
        return asked == 0 && target.Format.NeedsLineNumbers ? Usual : asked;
    }

    public static long Scale(int decimals) => Powers[decimals];

    /// <summary>Adds codes or words as they stand; nothing, if there are none.</summary>
    public void Add(string? words)
    {
        if (string.IsNullOrEmpty(words))
            return;
        Separate(words.Length);
        Append(words);
    }

    public void Add(char letter, double value, int decimals, bool point) =>
        AddDigits(letter, (long)Math.Round(value * Powers[decimals]), decimals, point);

    /// <param name="digits">The value in units of its last decimal.</param>
    public void AddDigits(char letter, long digits, int decimals, bool point)
    {
        Separate(32);
        buffer[length++] = (byte)letter;
        if (digits < 0)
            buffer[length++] = (byte)'-';
        var (whole, fraction) = Math.DivRem(Math.Abs(digits), Powers[decimals]);
        AppendWhole(whole);
        if (fraction != 0 || point)
            buffer[length++] = (byte)'.';
        if (fraction == 0)
            return;
        for (var at = length + decimals - 1; at >= length; at--, fraction /= 10)
            buffer[at] = (byte)('0' + fraction % 10);
        for (length += decimals; buffer[length - 1] == '0'; )
            length--;
    }

    /// <summary>Writes the line, if it has anything.</summary>
    public void End(int? toolToFit = null, Verbatim? verbatim = null)
    {
        if (length > 0)
            write(
                new()
                {
                    Text = buffer.AsSpan(0, length),
                    SourceLine = Cause.Line,
                    Event = Cause.Event,
                    LastEvent = Math.Max(Cause.Event, Cause.Last),
                    ToolToFit = toolToFit,
                    IsVerbatim = verbatim is not null,
                    Source = verbatim,
                    ChangesTool = ChangesTool,
                }
            );
        length = 0;
    }

    /// <summary>Writes each line of a text as a block.</summary>
    public void Blocks(string? text)
    {
        foreach (var line in text?.Split('\n') ?? [])
        {
            Add(line);
            End();
        }
    }

    /// <summary>Writes a text whose lines may be comments or labels, or have numbers of their own.</summary>
    public void Lines(string text, Verbatim? verbatim = null)
    {
        foreach (
            var line in text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            if (char.IsAsciiLetter(line[0]) && char.ToUpperInvariant(line[0]) is not ('N' or 'O'))
            {
                Add(line);
                End(verbatim: verbatim);
            }
            else
            {
                Bare(line, verbatim);
            }
        }
    }

    /// <summary>Writes a line that gets no number.</summary>
    public void Bare(string line, Verbatim? verbatim = null)
    {
        Reserve(line.Length);
        Append(line);
        End(verbatim: verbatim);
    }

    private void Separate(int room)
    {
        Reserve(room + 32);
        if (length == 0 && numberStep > 0)
        {
            number = number + numberStep > target.Format.LastLineNumber ? numberStep : number + numberStep;
            buffer[length++] = (byte)'N';
            AppendWhole(number);
        }
        if (length > 0)
            buffer[length++] = (byte)' ';
    }

    private void Reserve(int room)
    {
        if (length + room > buffer.Length)
            Array.Resize(ref buffer, 2 * (length + room));
    }

    private void Append(string text)
    {
        foreach (var c in text)
            buffer[length++] = c is >= ' ' and <= '~' ? (byte)c : (byte)'_';
    }

    private void AppendWhole(long value)
    {
        Utf8Formatter.TryFormat(value, buffer.AsSpan(length), out var written);
        length += written;
    }
}
