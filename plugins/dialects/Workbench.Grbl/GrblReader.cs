namespace Workbench.Grbl;

/// <summary>
/// Reads words as the firmware does, so that a line's first fault is the one that it would answer with.
/// </summary>
internal sealed class GrblReader(CodeTable codes, bool strict, bool fourthAxis) : WordReader
{
    private const int DigitsKept = 8,
        LastTool = 255;
    private readonly CleanLine clean = new();
    private readonly float[] singles = new float[26];
    private bool axesClaimed;

    // These are made on first use, when other plugins have added their rows. Codes are in hundredths: G38.2 is 3820.
    private List<int> GCodes => field ??= NumbersOf('G');

    private List<int> MCodes => field ??= NumbersOf('M');

    private HashSet<string> TableWords =>
        field ??= [.. codes.SelectMany(code => code.Words.Split(' ').Append(code.Name))];

    /// <summary>A word of the running block as the firmware holds it, in 32 bits.</summary>
    public float Single(Block block, char letter) => block.Has(letter) ? singles[letter - 'A'] : 0;

    public override void Read(Block block)
    {
        var line = clean.Take(block.Text, block);
        if (line.Length > CleanLine.Longest)
            throw GrblError.LineTooLong.At(
                clean.Offset(CleanLine.Longest),
                "SYN007",
                $"the line has more than {CleanLine.Longest} characters, comments and spaces aside. "
                    + "Use fewer decimals, or split it."
            );
        if (strict && block.HasComment && block.Text.IndexOfAny("!~"u8) is >= 0 and var at)
            block.Interpreter.Warn(
                "SYN006",
                $"Grbl obeys '{(char)block.Text[at]}' even inside a comment. "
                    + "Remove it, or have the sender strip comments.",
                at
            );
        if (line is [(byte)'%', ..] && !strict)
            return;
        var start = line is [(byte)'$', ..] ? SystemCommands.Read(line, block) : 0;
        axesClaimed = false;
        for (var i = start; i < line.Length; )
        {
            var letter = (char)line[i];
            var offset = clean.Offset(i);
            if (!char.IsAsciiLetterUpper(letter))
                throw new Scanner(block.Text) { At = offset }
                    .Unexpected()
                    .As(GrblError.NoLetter);
            var value = ReadNumber(line, ref i, block, out var single);
            if (letter is 'G' or 'M')
                AddCode(block, letter, single, offset);
            else
                AddWord(block, letter, value, single, offset);
        }
        if (line.StartsWith("$J="u8))
            SystemCommands.Jog(block);
    }

    /// <summary>Reads the number after the letter at <paramref name="i"/>.</summary>
    private double ReadNumber(ReadOnlySpan<byte> line, ref int i, Block block, out float single)
    {
        var letter = (char)line[i];
        var offset = clean.Offset(i);
        var number = new Scanner(line) { At = ++i };
        if (!number.TakeNumber(spaced: false, out var value, out _))
        {
            var hint =
                i == line.Length
                    ? "The line may have been cut short."
                    : "Grbl has no variables, expressions or free text.";
            throw GrblError.BadNumber.At(offset, "SYN002", $"{letter} has no number after it. {hint}");
        }
        int whole = 0,
            digits = 0,
            exponent = 0;
        for (var inFraction = false; i < number.At; i++)
        {
            if (!char.IsAsciiDigit((char)line[i]))
            {
                inFraction |= line[i] == '.';
            }
            else if (++digits <= DigitsKept)
            {
                whole = whole * 10 + line[i] - '0';
                exponent -= inFraction ? 1 : 0;
            }
            else if (!inFraction)
            {
                exponent++;
            }
        }
        single = MathF.CopySign(Scaled(whole, exponent), (float)value);
        if (digits <= DigitsKept)
            return value;
        var read = Math.CopySign(
            exponent < 0 ? whole / Math.Pow(10, -exponent) : whole * Math.Pow(10, exponent),
            value
        );
        if (Math.Abs(read - value) > Negligible.Micron)
            block.Interpreter.Warn(
                "NUM003",
                $"Grbl reads only a number's first {DigitsKept} digits, leading zeros too, "
                    + $"so this is {letter}{Numbers.Format(read)}. Shorten it.",
                offset
            );
        return read;
    }

    // The rounding of each step decides whether an exact half circle by R is taken.
    private static float Scaled(float value, int exponent)
    {
        for (; exponent <= -2; exponent += 2)
            value *= 0.01f;
        for (; exponent > 0; exponent--)
            value *= 10;
        return exponent < 0 ? value * 0.1f : value;
    }

    private void AddWord(Block block, char letter, double value, float single, int offset)
    {
        if (!HasWord(letter))
            throw GrblError.Unsupported.At(offset, "WRD002", $"Grbl has no {letter} word. {CureForWord(letter)}");
        if (letter == 'T' && single > LastTool)
            throw GrblError.ToolTooLarge.At(offset, "WRD005", $"Grbl's tool numbers end at {LastTool}.");
        if (!strict)
            value = Sized(value, offset);
        block.Add(
            letter,
            letter switch
            {
                'T' => Math.Truncate(value),
                'N' => single,
                _ => value,
            },
            offset
        );
        singles[letter - 'A'] = single;
        if (single < 0 && letter is 'F' or 'N' or 'P' or 'S' or 'T')
            throw GrblError.Negative.At(offset, "WRD004", $"{letter} cannot be negative.");
    }

    private bool HasWord(char letter) =>
        letter switch
        {
            'X' or 'Y' or 'Z' or 'F' or 'I' or 'J' or 'K' or 'L' or 'N' or 'P' or 'R' or 'S' or 'T' => true,
            'A' when fourthAxis => true,
            _ => TableWords.Contains(letter.ToString()),
        };

    private void AddCode(Block block, char letter, float value, int offset)
    {
        // The firmware splits a code into one byte and its hundredths, and both wrap round.
        var number = (int)unchecked((byte)(long)value);
        var hundredths = (int)
            unchecked((ushort)(long)MathF.Round(100 * (value - number), MidpointRounding.AwayFromZero));
        if (letter == 'M' && hundredths > 0)
            throw NotWhole();
        if (letter == 'G' && ClaimsAxes(number, hundredths))
        {
            if (axesClaimed)
                throw GrblError.AxesClaimedTwice.At(
                    offset,
                    "COD003",
                    $"{Name()} and an earlier code of this block both claim the axis words, whether it has any or not. "
                        + "Put them on separate lines."
                );
            axesClaimed = true;
        }
        var known = letter == 'G' ? GCodes : MCodes;
        // A code of an added plugin may be beyond a byte, so the number as written is tried first.
        var code = (int)MathF.Round(100 * value);
        if (!known.Contains(code))
        {
            // The firmware never looks at the fraction of G49.
            var fraction = letter == 'G' && number == 49 ? 0 : hundredths;
            code = 100 * number + fraction;
            if (fraction >= 100 || !known.Contains(code))
            {
                var takesNoFraction =
                    letter == 'G' && known.Contains(100 * number) && number is not (28 or 30 or 61 or 90 or 91 or 92);
                throw takesNoFraction
                    ? NotWhole()
                    : GrblError.Unsupported.At(
                        offset,
                        "COD001",
                        $"Grbl has no {Name()}. {CureForCode(letter, number)}"
                    );
            }
        }
        block.Add(letter, code / 100.0, offset);

        string Name() => letter + Numbers.Format(value, 2);
        RefusalException NotWhole() =>
            GrblError.NotWhole.At(offset, "COD001", $"Grbl has no {Name()}. Remove it, or check --dialect.");
    }

    private static bool ClaimsAxes(int number, int hundredths) =>
        number is 0 or 1 or 2 or 3 or 38 or 43 or 49 || (number is 10 or 28 or 30 or 92 && hundredths == 0);

    private List<int> NumbersOf(char letter)
    {
        var numbers = new List<int>();
        foreach (var code in codes)
            if (code.Name[0] == letter && Numbers.TryParse(code.Name.AsSpan(1), out var number))
                numbers.Add((int)Math.Round(100 * number));
        return numbers;
    }

    private static string CureForWord(char letter) =>
        letter switch
        {
            'A' => "For a controller with a fourth axis, such as grblHAL, set options.fourthAxis=true.",
            'E' => "Numbers cannot have an exponent.",
            _ => "Remove it, or check --dialect.",
        };

    private static string CureForCode(char letter, int number) =>
        (letter, number) switch
        {
            ('M', 6) => "Have the sender pause for the change, or split the file by tool.",
            ('M', 7) => "If this controller was built with it, set options.mist=true.",
            _ => "Remove it, or check --dialect.",
        };
}
