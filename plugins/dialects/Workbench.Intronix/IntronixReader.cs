using System.Globalization;

namespace Workbench.Intronix;

/// <summary>
/// Blanks part the words and never stand inside one. An assignment takes effect as it is read, so a block's run from
/// left to right.
/// </summary>
internal sealed class IntronixReader : WordReader
{
    private readonly Parameters parameters = new();

    public override void Read(Block block)
    {
        var comment = block.Text.IndexOf("//"u8);
        if (comment >= 0)
            block.AddComment((comment + 2)..);
        var line = new Scanner(comment < 0 ? block.Text : block.Text[..comment]);
        if (!NextWord(ref line, out var word))
            return;
        if (word.Current == 'N')
            ReadNumber(word, block);
        // A console's or a script's lines need no numbers.
        else if (block.Flow.Here.Text.IsInline)
            line.At = word.At;
        else
            throw word.Refuse(
                "SYN010",
                "this block does not start with N. Give every block a number, above that of the one before."
            );
        while (NextWord(ref line, out word))
        {
            var isCode = word.Current == 'G';
            ReadWord(word, block);
            if (isCode && block.Has("G71") && !block.Has(Jumps.File) && NextWord(ref line, out word))
                block.Add(new Word(Jumps.File, null, word.At, Text: TextEncoding.Decode(word.Rest)));
        }
    }

    public override void Labels(ReadOnlySpan<byte> line, ICollection<string> labels)
    {
        var scan = new Scanner(line);
        if (scan.Take('N') && scan.TakeNumber(false, out var number, out _))
            labels.Add(number.ToString(CultureInfo.InvariantCulture));
    }

    // The word's own scanner ends with it, so that no value can reach across a blank.
    private static bool NextWord(scoped ref Scanner line, out Scanner word)
    {
        line.SkipBlanks();
        var start = line.At;
        while (!line.AtEnd && !IsAtBlank(line))
            line.At++;
        word = new(line.Text[..line.At]) { At = start };
        return line.At > start;
    }

    private static bool IsAtBlank(Scanner scan)
    {
        var start = scan.At;
        scan.SkipBlanks();
        return scan.At > start;
    }

    private static void ReadNumber(Scanner word, Block block)
    {
        var start = word.At++;
        if (!word.TakeNumber(false, out var number, out _))
            throw NoValue('N', start);
        NeedEnd(word);
        block.Add('N', number, start);
        Jumps.CheckRising(block, block.NeedWhole('N', "the block's number", 1));
    }

    private void ReadWord(Scanner word, Block block)
    {
        var start = word.At;
        var letter = word.Current;
        var machine = block.Machine;
        if (letter == 'Q' && word.Rest.Contains((byte)'='))
        {
            var number = Parameters.TakeName(ref word);
            word.Expect('=', "after the parameter");
            machine.Globals = machine.Globals.SetItem(number, Value(word, machine, letter, start));
        }
        else if (!char.IsAsciiLetter(letter) || letter == 'Q' || Parameters.StartsFunction(word))
        {
            ReadBareValue(word, block);
        }
        else
        {
            word.At++;
            block.Add(letter, Value(word, machine, letter, start), start);
        }
    }

    // A value with no address is the condition of a jump or the count of a call.
    private void ReadBareValue(Scanner word, Block block)
    {
        var start = word.At;
        var first = word.Current;
        if (block.Has("G21"))
            block.Add('Q', Value(word, block.Machine, first, start), start);
        else if (block.Has(Jumps.File) && !block.Has(Jumps.Count))
            block.Add(new Word(Jumps.Count, Value(word, block.Machine, first, start), start));
        else if (char.IsAsciiLetterOrDigit(first) || first is '-' or '+' or '.' or '=')
            throw word.Refuse(
                "SYN011",
                "this value has no address. Write a word with no blank inside it, as in X10 or Q1=5."
            );
        else
            throw word.Unexpected();
    }

    private double Value(Scanner word, Machine machine, char letter, int start)
    {
        if (word.AtEnd)
            throw NoValue(letter, start);
        var plain = word;
        if (!plain.TakeNumber(false, out var value, out _) || !plain.AtEnd)
        {
            word = WithDecimalPoints(word);
            value = parameters.Read(ref word, machine);
            NeedEnd(word);
        }
        return Sized(value, start);
    }

    // The thesis writes COS[3,14159]. No function has two arguments, so in brackets a comma can mean nothing else.
    private static Scanner WithDecimalPoints(Scanner word)
    {
        if (!word.Rest.Contains((byte)','))
            return word;
        var text = word.Text.ToArray();
        var depth = 0;
        for (var i = word.At; i < text.Length - 1; i++)
        {
            if (text[i] == '[')
                depth++;
            else if (text[i] == ']')
                depth--;
            else if (depth > 0 && text[i] == ',' && IsDigit(text[i - 1]) && IsDigit(text[i + 1]))
                text[i] = (byte)'.';
        }

        return new(text) { At = word.At };
    }

    private static bool IsDigit(byte c) => char.IsAsciiDigit((char)c);

    private static void NeedEnd(Scanner word)
    {
        if (!word.AtEnd)
            throw char.IsAsciiLetter(word.Current)
                ? word.Refuse("SYN011", "two words run together. Put a blank between them.")
                : word.Unexpected();
    }

    private static RefusalException NoValue(char letter, int start) =>
        new("SYN002", $"{letter} has no number after it. Write a word with no blank inside it.") { Offset = start };
}
