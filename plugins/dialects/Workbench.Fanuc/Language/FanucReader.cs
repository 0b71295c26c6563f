using System.Text.RegularExpressions;

namespace Workbench.Fanuc;

/// <summary>
/// Reads a Fanuc's line: words, comma words, program numbers, macro statements and the arguments of a macro call.
/// </summary>
/// <param name="counts">The letters that count whole small units.</param>
internal sealed partial class FanucReader(Statements statements, CycleModes modes, Vacancy vacancy, string counts)
    : WordReader
{
    /// <summary>The address of a program's name in a call.</summary>
    public const string Name = "<NAME>";

    // A computed count below this that has a fraction is taken as whole units, as if it had a point.
    private const double LeastCount = 50;

    private bool inArguments;

    public override void Read(Block block)
    {
        inArguments = false;
        modes.Start();
        base.Read(block);
        modes.Finish(block);
        vacancy.EndBlock(block);
    }

    public override void Labels(ReadOnlySpan<byte> line, ICollection<string> labels)
    {
        var scan = new Scanner(line);
        scan.Take('%');
        if (scan.Take('/') && char.IsAsciiDigit(scan.Current))
            scan.At++;
        if (scan.Take('N') && scan.TakeNumber(spaced: true, out var number, out _))
            labels.Add(Programs.BlockLabel(number));
        if (TakeHeader(ref scan) is { } program)
        {
            labels.Add(Programs.Header);
            labels.Add(program);
        }
        else if (Loops.Label(scan) is { } loop)
        {
            labels.Add(loop);
        }
    }

    protected override void ReadItem(ref Scanner scan, Block block)
    {
        var first = scan.Current;
        var start = scan.At;
        if (first is >= 'A' and <= 'Z' and not 'O' && scan.Peek(1) is not (>= 'A' and <= 'Z'))
            ReadWord(ref scan, block);
        else if (
            first == ','
            && scan.Rest[1..].TrimStart((byte)' ') is [var next, ..]
            && char.IsAsciiLetter((char)next)
        )
            ReadCommaWord(ref scan, block);
        else if (first is '<' or '"' && (inArguments || block.Has("M98") || block.Has("M198")))
            block.Add(
                new Word(
                    Name,
                    null,
                    start,
                    Text: TakeName(ref scan) ?? throw scan.Refuse("SYN005", "the program's name is never closed.")
                )
            );
        else if (TakeHeader(ref scan) is { } program)
            block.Add(Programs.Start(program), start);
        else if (first == ';' && FurtherBlocks().IsMatch(TextEncoding.Decode(scan.Rest)))
            throw scan.Refuse(
                "FAN009",
                "';' ends the block, and more words follow it. "
                    + "Put each block on its own line, or the words in a comment."
            );
        else if (IsSkipLevel(scan))
            scan.At++;
        else if (!statements.TryRead(ref scan, block, Expressions!))
            base.ReadItem(ref scan, block);
    }

    /// <summary>Whether it stands at the digit of <c>/2</c>.</summary>
    private static bool IsSkipLevel(Scanner scan) =>
        char.IsAsciiDigit(scan.Current) && scan.Text[..scan.At].Trim((byte)' ') is [(byte)'/'];

    private void ReadCommaWord(ref Scanner scan, Block block)
    {
        var start = scan.At++;
        scan.SkipBlanks();
        var address = $",{scan.Current}";
        scan.At++;
        if (block.Has(address))
            throw scan.Refuse("WRD001", $"{address} stands twice in this block. Keep one.");
        if (ReadValue(ref scan, block, start, out var hasPoint) is { } value)
            block.Add(new Word(address, value, start, hasPoint));
    }

    private void ReadWord(ref Scanner scan, Block block)
    {
        var letter = scan.Current;
        var start = scan.At++;
        if (ReadValue(ref scan, block, start, out var hasPoint) is not { } value)
        {
            if (!inArguments)
                vacancy.NoteDroppedWord(block, letter);
            return;
        }

        if (inArguments && letter is not ('G' or 'L' or 'N' or 'P'))
        {
            block.Add(new Word(letter.ToString(), value, start, hasPoint));
        }
        else if (letter == 'G')
        {
            inArguments |= value is 65 or 66;
            modes.Add(block, value, start);
        }
        else
        {
            if (
                letter is 'P' or 'Q'
                && counts.Contains(letter)
                && scan.Text[start..scan.At].ContainsAny((byte)'#', (byte)'[')
            )
                hasPoint = value < LeastCount && Math.Abs(value - Math.Round(value)) > Negligible.Drift;
            block.Add(letter, value, start, hasPoint);
        }
    }

    private static string? TakeHeader(ref Scanner scan)
    {
        var start = scan.At;
        if ((scan.Take('O') || scan.Take(':')) && scan.TakeNumber(spaced: true, out var number, out _))
            return Programs.Label(number);
        scan.At = start;
        return scan.SkipBlanks() && scan.Current == '<' && TakeName(ref scan) is { } name ? Programs.Label(name) : null;
    }

    private static string? TakeName(ref Scanner scan)
    {
        var length = scan.Rest[1..].IndexOf((byte)(scan.Current == '<' ? '>' : '"'));
        if (length < 0)
            return null;
        var name = TextEncoding.Decode(scan.Rest.Slice(1, length));
        scan.At += length + 2;
        return name;
    }

    [GeneratedRegex(
        @"^; *([A-Za-z] *[-+]?[\d.]+ *|; *)*[A-Za-z] *[-+]?[\d.]+[ ;]*(\(.*)?$",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex FurtherBlocks();
}
