namespace Workbench.TgMotion;

/// <summary>
/// A line is a label, a statement or words. Any word's value may be an expression, and an assignment takes effect as it
/// is read.
/// </summary>
/// <param name="print">The number of the M-code whose text is the rest of the line.</param>
internal sealed class TgReader(Formulas formulas, int print) : WordReader
{
    public const string Label = "label",
        Text = "text";
    private readonly Statements statements = new(formulas);

    // What the line has had so far.
    private bool wantsLabel,
        setsDistance,
        hasMCode;

    public override void Read(Block block)
    {
        var scan = new Scanner(block.Text);
        wantsLabel = false;
        setsDistance = false;
        hasMCode = false;
        scan.Take('%');
        if (Line.TakeNumber(ref scan) is { } number)
            block.Add('N', number, 0);
        if (Line.StartsLabel(scan))
        {
            Line.TakeName(ref scan);
            scan.At++;
            NeedEnd(ref scan, block, "a label stands on a line of its own");
        }
        else if (Line.TakeKeyword(ref scan) is not Keyword.None and var keyword)
        {
            statements.Run(keyword, ref scan, block);
        }
        while (scan.SkipBlanks())
            ReadItem(ref scan, block);
        if (hasMCode)
            Plc.TakeSpareWords(block);
        if (setsDistance && block.HasAny("XYZC") && !AnyCodeTakesAxes(block))
            block.Add('G', 1, 0);
    }

    public override void Labels(ReadOnlySpan<byte> line, ICollection<string> labels)
    {
        var scan = new Scanner(line);
        if (Line.TakeNumber(ref scan) is { } number)
            labels.Add(Line.NumberLabel(number));
        if (Line.StartsLabel(scan) || TakeG29(ref scan))
            labels.Add(Line.TakeName(ref scan));
    }

    /// <summary>Refuses anything but a comment on the rest of the line.</summary>
    public static void NeedEnd(ref Scanner scan, Block block, string rule)
    {
        if (scan.SkipBlanks() && !TakeComment(ref scan, block))
            throw scan.Refuse(
                "SYN012",
                $"{rule}, but more follows. Move the rest to the next line, or check the spelling."
            );
    }

    public static string TakeRest(ref Scanner scan)
    {
        var text = TextEncoding.Decode(scan.Rest).Trim();
        scan.At = scan.Text.Length;
        return text;
    }

    protected override void ReadItem(ref Scanner scan, Block block)
    {
        var letter = scan.Current;
        var start = scan.At;
        if (TakeComment(ref scan, block) || (wantsLabel && TakeLabel(ref scan, block)))
            return;
        if (!char.IsAsciiLetter(letter))
            throw scan.Unexpected();
        if (letter == 'P')
        {
            ReadAssignment(ref scan, block.Machine);
        }
        else if (StartsLongFeed(scan))
        {
            ReadLongFeed(ref scan, block);
        }
        else
        {
            scan.At++;
            if (letter is 'G' or 'M')
                ReadCode(ref scan, block, letter, start);
            else
                block.Add(letter, Value(ref scan, block, start), start);
        }
    }

    private static bool TakeG29(ref Scanner scan) =>
        scan.Take('G') && scan.SkipBlanks() && scan.TakeNumber(false, out var code, out _) && code == 29;

    // FP and FF are addresses, but in FPI() and FFLOOR(1) a function follows F.
    private static bool StartsLongFeed(Scanner scan) =>
        scan.Current == 'F' && scan.Peek(1) is 'P' or 'F' && (scan.Peek(2) == 'P' || !char.IsAsciiLetter(scan.Peek(2)));

    private void ReadLongFeed(ref Scanner scan, Block block)
    {
        var address = scan.Peek(1) == 'P' ? Feeds.Percent : Feeds.Undefined;
        if (block.Has(address))
            throw scan.Refuse("WRD001", $"{address} stands twice in this block. Keep one, or start a new line.");
        var start = scan.At;
        scan.At += address.Length;
        block.Add(new Word(address, Value(ref scan, block, start), start));
    }

    private void ReadAssignment(ref Scanner scan, Machine machine)
    {
        var start = scan.At;
        var parameter = Formulas.TakeParameter(ref scan);
        if (!scan.Take('='))
        {
            const string Message =
                "P is a parameter here, never an address. Assign it with '=', or write it after an address.";
            throw new RefusalException("TGM001", Message) { Offset = start };
        }
        // Reading the value may write to the PLC's memory, which is among the globals.
        var value = formulas.Read(ref scan, machine);
        machine.Globals = machine.Globals.SetItem(parameter, value);
    }

    private static bool AnyCodeTakesAxes(Block block) =>
        block.Codes.Any(code => code.Words.Split(' ').Any(word => word is "X" or "Z" or "C"));

    private void ReadCode(ref Scanner scan, Block block, char letter, int start)
    {
        scan.SkipBlanks();
        if (!scan.TakeNumber(false, out var number, out _))
            number = Value(ref scan, block, start);
        block.Add(letter, number, start);
        hasMCode |= letter == 'M';
        setsDistance |= letter == 'G' && number is 90 or 91;
        wantsLabel |= letter == 'G' && number is 25 or 26 or 27;
        if (letter == 'G' && number == 29)
            ReadLineComment(ref scan, block);
        else if (letter == 'M' && number == print && print > 0)
            block.Add(new Word(Text, null, scan.At, Text: TakeRest(ref scan)));
    }

    private double Value(ref Scanner scan, Block block, int start)
    {
        if (!scan.SkipBlanks())
            return ReadValue(ref scan, block, start, out _)!.Value;
        var plain = scan;
        if (plain.TakeNumber(false, out var value, out _) && (!plain.SkipBlanks() || char.IsAsciiLetter(plain.Current)))
            scan = plain;
        else
            value = formulas.Read(ref scan, block.Machine);
        return Sized(value, start);
    }

    private bool TakeLabel(ref Scanner scan, Block block)
    {
        var after = scan;
        var name = Line.TakeName(ref after);
        if (name == "" || Subroutines.IsWord(name))
            return false;
        block.Add(new Word(Label, null, scan.At, Text: name));
        scan.At = after.At;
        wantsLabel = false;
        return true;
    }

    private static bool HasWordAfterBracket(Scanner scan)
    {
        var close = scan.Rest.IndexOf((byte)')');
        scan.At += close + 1;
        if (close < 0 || !scan.SkipBlanks() || !char.IsAsciiLetter(scan.Current))
            return false;
        scan.At++;
        return scan.TakeNumber(spaced: true, out _, out _);
    }

    // Every kind of comment runs to the end of the line.
    private static bool TakeComment(ref Scanner scan, Block block)
    {
        if (scan.Current == '(')
        {
            if (HasWordAfterBracket(scan))
                block.Interpreter.Warn(
                    "TGM004",
                    "a comment runs to the end of its line, so the words after ')' are not run. "
                        + "Put them before the comment.",
                    scan.At
                );
            var end = scan.Text.TrimEnd(" \t"u8).Length;
            block.AddComment((scan.At + 1)..(scan.Text[end - 1] == ')' ? end - 1 : end));
            scan.At = scan.Text.Length;
            return true;
        }
        if (scan.Current is not ('/' or 'R') || !(scan.Take("//") || scan.Take("REM")))
            return false;
        ReadLineComment(ref scan, block);
        return true;
    }
}
