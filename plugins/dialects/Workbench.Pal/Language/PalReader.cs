using System.Collections.Concurrent;

namespace Workbench.Pal;

/// <summary>
/// Reads a block: addresses of up to six letters, values after <c>=</c>, texts, skip marks and statements.
/// </summary>
internal sealed class PalReader(SetupSheet sheet) : WordReader
{
    private const int LongestName = 8,
        MostNames = 1000;
    private const double Largest = 1e12;
    private static readonly ConcurrentDictionary<long, string> Names = [];

    public override void Read(Block block)
    {
        var scan = new Scanner(block.Text);
        if (!scan.SkipBlanks() || scan.Current == '%')
            return;
        if (scan.Current == ';')
            sheet.Read(block, TextEncoding.Decode(scan.Rest[1..]));
        if (scan.Current == 'L' && Header(scan) is { } number)
            throw RefusalException.Fatal(
                "PAL010",
                $"the program runs into the subprogram L{number}. End what is before it with M30 or M17."
            );
        if (scan.Current == 'N' && char.IsAsciiDigit(scan.Peek(1)))
            ReadItem(ref scan, block);
        if (scan.Take('/') && Subprograms.Skips(block.Flow, TakeLevel(ref scan)))
            return;
        Assignments? assigned = null;
        try
        {
            while (scan.SkipBlanks())
            {
                if (scan.Current == 'P')
                    (assigned ??= new(block, scan.At)).Read(ref scan);
                else
                    ReadItem(ref scan, block);
            }
        }
        finally
        {
            assigned?.Defer();
        }
        if (block.LongWords.Count > 0)
            ReviewLongWords(block);
        if (block.Active(Rows.Command) is { } command)
            OldForms.CheckAddresses(block, command);
    }

    public override void Labels(ReadOnlySpan<byte> line, ICollection<string> labels)
    {
        var scan = new Scanner(line);
        if (scan.SkipBlanks() && Header(scan) is { } program)
        {
            labels.Add("L");
            labels.Add($"L{program}");
        }
        if (scan.Take('N') && scan.TakeNumber(false, out var number, out _))
            labels.Add($"N{Numbers.Format(number)}");
        if (scan.Take("G99") && scan.Take("KN") && scan.TakeNumber(false, out var channel, out _))
            labels.Add($"KN{Numbers.Format(channel)}");
        scan.Take("WHILE");
        Statements.LoopLabels(scan, labels);
    }

    protected override void ReadItem(ref Scanner scan, Block block)
    {
        var c = scan.Current;
        var start = scan.At;
        if (c is >= 'A' and <= 'Z')
        {
            ReadWord(ref scan, block);
        }
        else if (c == ';')
        {
            scan.At++;
            ReadLineComment(ref scan, block);
        }
        else if (block.Has("G22") && scan.Take('/'))
        {
            block.Add(new("/", TakeLevel(ref scan), start));
        }
        else
        {
            throw c == '('
                ? scan.Refuse(
                    "PAL011",
                    "round brackets are arithmetic in PAL, never a comment. Start a comment with ';', or write X=(...)."
                )
                : scan.Unexpected();
        }
    }

    private static void ReviewLongWords(Block block)
    {
        OldForms.Check(block);
        if (
            block.LongWords.FirstOrDefault(word => word.Address is "TC" or "TR" or "TX" or "TY" or "TZ")
                is { Address: not null } offset
            && !block.Codes.Any(code => code.WordHelp?.ContainsKey("TC") == true)
        )
            block.Add(Tools.Offsets, offset.Offset);
    }

    private static void ReadWord(ref Scanner scan, Block block)
    {
        var letter = scan.Current;
        var start = scan.At++;
        if (
            !char.IsAsciiLetter(scan.Current)
            && scan.TakeNumber(false, out var plain, out _)
            && Math.Abs(plain) < Largest
        )
        {
            AddLetter(block, letter, plain, start);
            return;
        }
        scan.At = start;
        var address = TakeName(ref scan);
        if (Statements.TryRead(address, start, ref scan, block))
            return;
        if (address != "KS" && block.Find(address) is not null)
            throw Refuse("WRD001", $"{address} stands twice in this block. Keep one, or start a new line.", start);
        var isComputed = scan.Take('=');
        var hasValue = isComputed || char.IsAsciiDigit(scan.Current);
        if (address == "LT" && scan.SkipBlanks() && scan.Current == '"')
        {
            block.Add(new(address, null, start, Text: Texts.Read(ref scan, block.Machine)));
        }
        else if (address is "WAIT" or "NOWAIT")
        {
            block.Add(
                hasValue
                    ? throw Refuse("SYN001", $"{address} takes no number. Remove it.", start)
                    : new Word(address, null, start)
            );
        }
        else if (!hasValue && block.Has("G66") && address.All(axis => axis >= 'X'))
        {
            foreach (var axis in address)
                block.Add(new(axis.ToString(), null, start));
        }
        else if (isComputed)
        {
            AddValue(block, address, Formulas.ReadValue(ref scan, block.Machine), start);
        }
        else if (scan.TakeNumber(false, out var number, out _))
        {
            AddValue(block, address, number, start);
        }
        else
        {
            throw Refuse(
                "SYN002",
                $"{address} has no number after it. A parameter or a formula needs an equals sign, "
                    + "as in X=P1 or X=(P1+2).",
                start
            );
        }
    }

    private static void AddValue(Block block, string address, double value, int start)
    {
        // To a macro, an argument that is not set is one that is left out.
        if (double.IsNaN(value) && block.Has("G65"))
            return;
        if (double.IsNaN(value))
            throw Refuse("PAL012", $"{address} gets a parameter that was never set. Set it first.", start);
        if (Math.Abs(value) >= Largest)
            throw Refuse(
                "PAL012",
                $"{address} gets a number too large for any machine. Check its digits, or its formula.",
                start
            );
        if (address.Length == 1)
            AddLetter(block, address[0], value, start);
        else
            block.Add(new(address, value, start));
    }

    private static RefusalException Refuse(string code, string message, int offset) =>
        new(code, message) { Offset = offset };

    // G22, G23 and G29 name blocks with N, and a macro takes M as an argument.
    private static void AddLetter(Block block, char letter, double value, int start)
    {
        if (
            (letter == 'N' && (block.Has("G22") || block.Has("G23") || block.Has("G29")))
            || (letter == 'M' && block.Has("G65"))
        )
            block.Add(new(letter.ToString(), value, start));
        else
            block.Add(letter, value, start);
    }

    // Each name is made once, so that XA and ZI allocate nothing.
    private static string TakeName(ref Scanner scan)
    {
        var start = scan;
        var key = 0L;
        for (; char.IsAsciiLetter(scan.Current); scan.At++)
            key = key * 32 + scan.Current - '@';
        if (scan.At - start.At > LongestName)
            throw start.Refuse("SYN001", "this is no address of PAL. Start a comment with ';', or check --dialect.");
        if (Names.TryGetValue(key, out var name))
            return name;
        name = start.TakeLetters();
        if (Names.Count < MostNames)
            Names[key] = name;
        return name;
    }

    private static int TakeLevel(ref Scanner scan) => char.IsAsciiDigit(scan.Current) ? scan.Text[scan.At++] - '0' : 1;

    private static string? Header(Scanner scan) =>
        scan.Take('L') && scan.TakeNumber(false, out var number, out _) && (!scan.SkipBlanks() || scan.Current == ';')
            ? Numbers.Format(number)
            : null;
}
