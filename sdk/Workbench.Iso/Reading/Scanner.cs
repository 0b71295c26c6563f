using System.Runtime.CompilerServices;
using System.Text;

namespace Workbench.Iso;

/// <summary>
/// A place in a line of bytes, and the small steps that readers take from it. Letters come out in upper case.
/// </summary>
public ref struct Scanner(ReadOnlySpan<byte> text)
{
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
        1e16,
        1e17,
        1e18,
    ];

    public ReadOnlySpan<byte> Text { get; } = text;

    /// <summary>The byte that is read next.</summary>
    public int At { get; set; }

    public readonly bool AtEnd => At >= Text.Length;

    public readonly ReadOnlySpan<byte> Rest => Text[At..];

    /// <summary>The character here, or NUL at the end.</summary>
    public readonly char Current => Peek(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly char Peek(int ahead)
    {
        var c = (uint)(At + ahead) < (uint)Text.Length ? Text[At + ahead] : 0;
        return (char)((uint)(c - 'a') < 26 ? c - 32 : c);
    }

    /// <summary>
    /// Steps over spaces and tabs, and over the no-break spaces and tape padding that look like nothing. Returns false
    /// at the end of the line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipBlanks()
    {
        for (; (uint)At < (uint)Text.Length; At++)
        {
            var c = Text[At];
            if (c is > (byte)' ' and < 0x7F)
                return true;
            if (c != ' ')
            {
                var length = BlankLength(Text[At..]);
                if (length == 0)
                    return true;
                At += length - 1;
            }
        }
        return false;
    }

    /// <summary>Takes this character if it is the next one that is not blank.</summary>
    public bool Take(char c)
    {
        if (!SkipBlanks() || Current != c)
            return false;
        At++;
        return true;
    }

    /// <summary>Takes an upper-case keyword or symbol, written in any case, if it comes next.</summary>
    /// <param name="spaced">Blanks may stand between its letters.</param>
    public bool Take(string keyword, bool spaced = false)
    {
        SkipBlanks();
        var start = At;
        foreach (var c in keyword)
        {
            if ((spaced && !SkipBlanks()) || Current != c)
            {
                At = start;
                return false;
            }
            At++;
        }
        return true;
    }

    public void Expect(char c, string purpose)
    {
        if (!Take(c))
            throw Refuse("SYN005", $"'{c}' is missing {purpose}.");
    }

    /// <summary>Takes a run of letters, and returns it in upper case.</summary>
    public string TakeLetters()
    {
        var start = At;
        while (char.IsAsciiLetter(Current))
            At++;
        return Encoding.ASCII.GetString(Text[start..At]).ToUpperInvariant();
    }

    /// <summary>Takes a signed decimal number, with no exponent. If none is here, nothing is taken.</summary>
    /// <param name="spaced">Blanks before and within it mean nothing, as in <c>X - 1 0.5</c>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TakeNumber(bool spaced, out double value, out bool hasPoint)
    {
        // Nearly every number is a few digits and a point, with the next word or the line's end after it.
        var text = Text;
        var negative = (uint)At < (uint)text.Length && text[At] == '-';
        int start = At + (negative ? 1 : 0),
            at = start,
            point = -1;
        long whole = 0;
        for (; (uint)at < (uint)text.Length; at++)
        {
            var digit = (uint)(text[at] - '0');
            if (digit <= 9)
                whole = whole * 10 + digit;
            else if (text[at] == '.' && point < 0)
                point = at;
            else
                break;
        }

        var digits = at - start - (point < 0 ? 0 : 1);
        var next = (uint)at < (uint)text.Length && text[at] == ' ' ? at + 1 : at;
        if (digits is 0 or > 15 || ((uint)next < (uint)text.Length && text[next] < 'A'))
            return TakeUnusualNumber(spaced, out value, out hasPoint);
        value = (negative ? -whole : whole) / PowersOfTen[point < 0 ? 0 : at - point - 1];
        hasPoint = point >= 0;
        At = at;
        return true;
    }

    private bool TakeUnusualNumber(bool spaced, out double value, out bool hasPoint)
    {
        var text = Text;
        int at = At,
            end = at,
            decimals = -1,
            digits = 0,
            lost = 0;
        long whole = 0;
        var negative = false;
        var signed = false;
        for (; (uint)at < (uint)text.Length; at++)
        {
            int c = text[at];
            if ((uint)(c - '0') <= 9)
            {
                if (whole < 100_000_000_000_000_000 && decimals < 18)
                {
                    whole = whole * 10 + (c - '0');
                    decimals = decimals < 0 ? decimals : decimals + 1;
                }
                else if (decimals < 0)
                    lost++;
                digits++;
                end = at + 1;
            }
            else if (c == '.' && decimals < 0)
            {
                decimals = 0;
                end = at + 1;
            }
            else if (c is '-' or '+' && digits == 0 && decimals < 0 && !signed)
            {
                negative = c == '-';
                signed = true;
            }
            else if (!spaced || c is not (' ' or '\t'))
            {
                break;
            }
        }
        hasPoint = decimals >= 0;
        value = negative ? -whole : whole;
        value =
            lost > 0 ? value * Math.Pow(10, lost)
            : decimals > 0 ? value / PowersOfTen[decimals]
            : value;
        if (digits == 0)
            return false;
        At = end;
        return true;
    }

    public readonly RefusalException Refuse(string code, string message) => new(code, message) { Offset = At };

    /// <summary>The refusal for a character that has no place here.</summary>
    public readonly RefusalException Unexpected()
    {
        if (AtEnd)
            return Refuse("SYN003", "the line ends too soon. Check that the file is whole.");
        if (Current == ',' && At > 0 && char.IsAsciiDigit(Peek(-1)) && char.IsAsciiDigit(Peek(1)))
            return Refuse("SYN001", "a number has a decimal comma. Write it with a point.");
        var c = TextEncoding.Decode(Rest)[0];
        var shown = char.IsControl(c) || char.IsSurrogate(c) ? $"the byte 0x{Text[At]:X2}" : $"'{c}'";
        return Refuse(
            "SYN001",
            $"{shown} means nothing here in this dialect. Remove it, put it in a comment, or check --dialect."
        );
    }

    private static int BlankLength(ReadOnlySpan<byte> rest) =>
        rest switch
        {
            [0 or 9 or 0x0B or 0x0C or (>= 0x11 and <= 0x14) or 0x1A or 0x7F or 0xA0, ..] => 1,
            [0xC2, 0xA0, ..] => 2,
            [0xEF, 0xBB, 0xBF, ..] or [0xE2, 0x80, (>= 0x80 and <= 0x8B) or 0xAF, ..] => 3,
            _ => 0,
        };
}
