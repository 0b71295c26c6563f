using System.Globalization;

namespace Workbench.TgMotion;

internal enum Keyword
{
    None,
    For,
    While,
    If,
    Else,
    End,
    Break,
    Continue,
    Return,
    Call,
    Goto,
    Print,
    Rem,
}

/// <summary>The parts of a line that are not words: its number, labels and keywords.</summary>
internal static class Line
{
    private static readonly string[] Spellings = Array.ConvertAll(Enum.GetNames<Keyword>(), name =>
        name.ToUpperInvariant()
    );

    public static string NumberLabel(double number) => "N " + number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Takes the N and the number that a line may start with.</summary>
    public static double? TakeNumber(ref Scanner scan)
    {
        var after = scan;
        if (
            StartsLabel(scan)
            || !after.Take('N')
            || !after.SkipBlanks()
            || !after.TakeNumber(false, out var number, out _)
        )
            return null;
        scan = after;
        return number;
    }

    /// <summary>Whether a name and a colon come next.</summary>
    public static bool StartsLabel(Scanner scan) => SkipName(ref scan) > 0 && scan.Current == ':';

    /// <summary>Takes a label's name, in upper case; empty if none comes next.</summary>
    public static string TakeName(ref Scanner scan)
    {
        var length = SkipName(ref scan);
        return TextEncoding.Decode(scan.Text[(scan.At - length)..scan.At]).ToUpperInvariant();
    }

    public static string Spelled(this Keyword keyword) => Spellings[(int)keyword];

    public static Keyword TakeKeyword(ref Scanner scan)
    {
        if (!scan.SkipBlanks() || !char.IsAsciiLetter(scan.Peek(1)) || StartsLabel(scan))
            return Keyword.None;
        for (var keyword = Keyword.None + 1; (int)keyword < Spellings.Length; keyword++)
        {
            var after = scan;
            if (after.Take(keyword.Spelled()) && EndsKeyword(after))
            {
                scan = after;
                return keyword;
            }
        }
        return Keyword.None;
    }

    // A parameter may follow with no blank, as in IFP1>0.
    private static bool EndsKeyword(Scanner scan) =>
        !char.IsAsciiLetter(scan.Current) || (scan.Current == 'P' && char.IsAsciiDigit(scan.Peek(1)));

    private static int SkipName(ref Scanner scan)
    {
        scan.SkipBlanks();
        var start = scan.At;
        while (char.IsAsciiLetterOrDigit(scan.Current) || scan.Current is '_' or > '\x7F')
            scan.At++;
        return scan.At - start;
    }
}
