namespace Workbench.LinuxCnc;

/// <summary>Reads a line: words with expressions, assignments, polar words, O-words and active comments.</summary>
internal sealed class NgcReader : WordReader
{
    private readonly Parameters parameters;
    private readonly NgcExpressions expressions;
    private readonly OWords oWords;

    // What acts only once the whole line has been read. A plain line has none of it.
    private bool hasDeferred;
    private List<(Variable Name, double Value)>? assignments;
    private Range? comment;
    private int? cancelAt;

    public NgcReader(Parameters parameters)
    {
        this.parameters = parameters;
        Expressions = expressions = new(parameters);
        oWords = new(expressions);
    }

    public override void Read(Block block)
    {
        if (parameters.Interpreter != block.Interpreter)
            parameters.Interpreter = block.Interpreter;
        if (hasDeferred)
        {
            hasDeferred = false;
            comment = null;
            cancelAt = null;
            assignments?.Clear();
        }
        base.Read(block);
        if (hasDeferred)
            RunDeferred(block);
    }

    public override void Labels(ReadOnlySpan<byte> line, ICollection<string> labels)
    {
        var scan = new Scanner(line);
        if (scan.Take('/') && BlockDelete == true)
            return;
        if (scan.Take('N'))
            scan.TakeNumber(spaced: true, out _, out _);
        if (scan.Take('O'))
            oWords.Labels(ref scan, labels);
    }

    protected override void ReadItem(ref Scanner scan, Block block)
    {
        var c = scan.Current;
        var start = scan.At;
        if (c is < 'A' or > 'Z' or 'O')
        {
            ReadOther(ref scan, block);
            return;
        }
        scan.At++;
        var value = ReadValue(ref scan, block, start, out var hasPoint).GetValueOrDefault();
        if (c == 'G' && value == 80)
        {
            cancelAt = start;
            hasDeferred = true;
        }
        else
            block.Add(c, value, start, hasPoint);
    }

    protected override void ReadRoundComment(ref Scanner scan, Block block)
    {
        var start = scan.At + 1;
        base.ReadRoundComment(ref scan, block);
        comment = start..(scan.At - 1);
        hasDeferred = true;
    }

    protected override void ReadTapeMark(ref Scanner scan, Block block)
    {
        scan.At++;
        if (Subroutines.IsOpening(block.Flow.Here))
            return;
        if (block.Flow.Current is not null)
            throw RefusalException.Fatal("FLO007", "the program ends inside a subroutine. Add its endsub or M99.");
        Splines.NeedClosed(block.Machine);
        block.Machine.End();
    }

    private void ReadOther(ref Scanner scan, Block block)
    {
        switch (scan.Current)
        {
            case 'O':
                ReadStatement(ref scan, block);
                break;
            case '#':
                ReadAssignment(ref scan, block.Machine);
                break;
            case '@' or '^':
                ReadPolarWord(ref scan, block);
                break;
            case '$':
                ReadSpindleNumber(ref scan, block);
                break;
            default:
                base.ReadItem(ref scan, block);
                break;
        }
    }

    private void ReadAssignment(ref Scanner scan, Machine machine)
    {
        scan.At++;
        var name = expressions.ReadName(ref scan, machine);
        scan.Expect('=', "after a parameter that stands by itself");
        hasDeferred = true;
        (assignments ??= []).Add((name, expressions.ReadOperand(ref scan, machine)));
    }

    private void ReadPolarWord(ref Scanner scan, Block block)
    {
        var address = scan.Current == '@' ? "@" : "^";
        var start = scan.At++;
        var value = ReadValue(ref scan, block, start, out _);
        if (block.Has(address))
            throw scan.Refuse("WRD001", $"{address} stands twice in this block. Keep one.");
        block.Add(new Word(address, value, start));
    }

    // $-1 means every spindle.
    private void ReadSpindleNumber(ref Scanner scan, Block block)
    {
        var start = scan.At++;
        if (ReadValue(ref scan, block, start, out _) is not (0 or -1))
            throw new RefusalException("NGC030", "only one spindle is known here. Use $0, or remove the word.")
            {
                Offset = start,
            };
    }

    private void ReadStatement(ref Scanner scan, Block block)
    {
        var start = scan.At++;
        var before = new Scanner(scan.Text[..start]);
        before.Take('/');
        if (before.Take('N'))
            before.TakeNumber(spaced: true, out _, out _);
        try
        {
            if (before.SkipBlanks())
                throw Crowded(start);
            oWords.Run(ref scan, block);
            while (scan.SkipBlanks())
            {
                if (scan.Current is not ('(' or ';'))
                    throw Crowded(scan.At);
                base.ReadItem(ref scan, block);
            }
            comment = null;
        }
        catch (RefusalException refusal)
        {
            // After a failed branch or call nobody knows which line comes next.
            refusal.IsFatal = true;
            throw;
        }
    }

    private static RefusalException Crowded(int at) =>
        new("NGC031", "an O-word must start its line, and only a comment may follow. Split the line.") { Offset = at };

    private void RunDeferred(Block block)
    {
        // G80 gives way to any other motion code of its block, as in the usual safety line.
        if (cancelAt is { } at && !block.Codes.Any(code => code.Group == Groups.Motion))
            block.Add('G', 80, at);
        // Every value of a line is read before any parameter changes.
        if (assignments is not null)
            foreach (var (name, value) in assignments)
                parameters.Set(block.Machine, name, value);
        if (comment is { } range)
            ActiveComments.Run(block.Text[range], block.Machine, parameters);
    }
}
