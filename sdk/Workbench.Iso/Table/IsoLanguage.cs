using System.Numerics;

namespace Workbench.Iso;

/// <summary>
/// A composed dialect, frozen for speed. It reads a line, finds its rows, runs them in order and refuses any word that
/// none took.
/// </summary>
internal sealed partial class IsoLanguage : ILanguage
{
    private const int NoGroup = -1,
        MotionGroup = 0,
        MostGroups = 32;
    private readonly string id;
    private readonly DialectBuilder dialect;
    private readonly Row[] rows;
    private readonly Dictionary<int, Row> byNumber = [];
    private readonly Row?[] byLetter = new Row?[26];
    private readonly List<string> modalGroups = [Groups.Motion.Name];
    private readonly List<Block> blocks = [];
    private readonly uint letterRows,
        freeLetters;
    private int depth;

    public IsoLanguage(string id, DialectBuilder dialect)
    {
        this.id = id;
        this.dialect = dialect;
        Axes = dialect.Axes;
        freeLetters = Row.Letters(dialect.FreeWords);
        rows = [.. dialect.Codes.Select((code, index) => new Row(code, (ushort)(index + 1), GroupIndex(code.Group)))];
        foreach (var row in rows)
        {
            if (Row.Key(row.Code.Name) is { } key)
                byNumber[key] = row;
            else
            {
                byLetter[row.Code.Name[0] - 'A'] = row;
                letterRows = letterRows | Row.Bit(row.Code.Name[0]);
            }
        }
    }

    public AxisWords Axes { get; }

    /// <summary>It has a code that applies a length from the tool table, by the length's number.</summary>
    public bool ChoosesLengths =>
        Array.Exists(rows, row => row.Code.Group == Groups.ToolLength && (row.Takes & Row.Bit('H')) != 0);

    /// <summary>It has codes for inches and for millimetres.</summary>
    public bool HasUnits => Array.Exists(rows, row => row.Code.Group == Groups.Units);

    public IReadOnlyList<CodeInfo> Codes =>
        [
            .. rows.Select(row => row.Code)
                .Select(code => new CodeInfo(code.Name, code.Group.Name, Words(code), code.Help, code.Example)),
        ];

    public void Start(Interpreter interpreter)
    {
        Select(interpreter, dialect.StartModes);
        RunWithoutWords(interpreter, dialect.OnStart);
        if (dialect.Profile.StartsInInches is { } inches)
            SelectUnits(interpreter, inches);
    }

    public void EndOfText(Interpreter interpreter) => RunWithoutWords(interpreter, dialect.OnEndOfText);

    public void Labels(ReadOnlySpan<byte> line, ICollection<string> labels) => dialect.Reader.Labels(line, labels);

    public IEnumerable<string> ActiveModes(Machine machine) =>
        machine.Modes.ToArray().Where(mode => mode > 0).Select(mode => rows[mode - 1].Code.Name);

    public void SetModes(Machine machine, IEnumerable<string> modes)
    {
        machine.Modes.Clear();
        foreach (var row in rows.Where(row => row.Group != NoGroup && modes.Contains(row.Code.Name)))
            machine.Modes[row.Group] = row.Id;
    }

    public IReadOnlyList<WordMeaning> Explain(Interpreter interpreter, ReadOnlyMemory<byte> line)
    {
        var block = new Block(this);
        block.Reset(interpreter, line);
        dialect.Reader.Read(block);
        AddRepeatedMotion(block, interpreter.Machine);
        return [.. BlockMeaning.Of(block, dialect.Codes, Axes)];
    }

    public bool IsLocal(Variable variable) => dialect.IsLocal(variable);

    public string? Alarm(string code) => dialect.Alarms.TryGetValue(code, out var alarm) ? alarm : null;

    public IEnumerable<PathStage> Stages() => dialect.Stages.Select(create => create());

    public void Run(Interpreter interpreter, ReadOnlyMemory<byte> line)
    {
        var block = Rent(interpreter, line);
        try
        {
            dialect.Reader.Read(block);
            Execute(block, interpreter.Machine);
        }
        catch (RefusalException refusal) when (Point(refusal, block))
        {
            throw;
        }
        finally
        {
            depth--;
        }
    }

    public Code? Active(Machine machine, Group group) =>
        modalGroups.IndexOf(group.Name) is >= 0 and var index && machine.Modes[index] is > 0 and var mode
            ? rows[mode - 1].Code
            : null;

    public void Select(Interpreter interpreter, string codes)
    {
        foreach (var name in Row.Split(codes))
        {
            var row = byNumber[Row.Key(dialect.Codes[name].Name)!.Value];
            if (row.Group != NoGroup)
                interpreter.Machine.Modes[row.Group] = row.Id;
            if (!row.IsMotion)
                RunWithoutWords(interpreter, row.Run);
        }
    }

    public void AddCode(Block block, char letter, double number, int offset)
    {
        if (Row.Key(letter, number) is not { } key || !byNumber.TryGetValue(key, out var row))
            row = Unknown(block, letter, number, offset);
        AddRow(block, row, offset);
    }

    /// <summary>A row that is not in the table, and so can never be a group's active code.</summary>
    public Row Passing(Code code) =>
        code.Group.IsModal
            ? throw new InvalidOperationException(
                $"{code.Name} is not in the table of {id}, so its group cannot be modal."
            )
            : new(code, 0, NoGroup);

    public void AddRow(Block block, Row row, int offset)
    {
        for (var i = 0; i < block.Steps.Count; i++)
        {
            var other = block.Steps[i];
            if (
                (row.Takes & other.Takes & Axes.Mask) != 0
                && !(dialect.MotionYields && (row.IsMotion || other.IsMotion))
                && !(row.IsMotion && other.IsMotion)
            )
                throw Refuse(
                    "COD003",
                    $"{other.Code.Name} and {row.Code.Name} both want the axis words. Put them on separate lines.",
                    offset
                );
            if (!row.Code.Group.IsShared && row.Code.Group.Name == other.Code.Group.Name)
                throw Refuse(
                    "COD002",
                    $"{other.Code.Name} and {row.Code.Name} are both {row.Code.Group.Name} codes. Keep one to a line.",
                    offset
                );
        }
        block.Steps.Add(row, offset);
    }

    private void Execute(Block block, Machine machine)
    {
        var steps = block.Steps;
        if (block.HasComment && block.Interpreter.KeepsComments)
            KeepComments(block, machine);
        AddRepeatedMotion(block, machine);
        for (var left = block.Letters & letterRows & ~steps.Taken; left != 0; left &= left - 1)
            steps.Add(
                byLetter[BitOperations.TrailingZeroCount(left)]!,
                block.OffsetOf((char)('A' + BitOperations.TrailingZeroCount(left)))
            );
        dialect.BeforeBlock?.Invoke(block, machine);
        var axesTaken = false;
        for (steps.Index = 0; steps.Index < steps.Count; steps.Index++)
        {
            var row = steps[steps.Index];
            if (row.Group != NoGroup)
                machine.Modes[row.Group] = row.Id;
            if (!(row.IsMotion && axesTaken))
                row.Run(block, machine);
            else
                RefuseWordsOfYielded(block, row);
            axesTaken |= (row.Takes & Axes.Mask & block.Letters) != 0;
        }
        steps.Index = -1;
        if ((block.Letters & ~(steps.Taken | letterRows | freeLetters)) != 0 || block.LongWords.Count > 0)
            RefuseLeftovers(block);
        dialect.AfterBlock?.Invoke(block, machine);
    }

    private void KeepComments(Block block, Machine machine)
    {
        var isAlone = block.Steps.Count == 0 && (block.Letters & ~freeLetters) == 0 && block.LongWords.Count == 0;
        foreach (var comment in block.Comments)
            machine.Comment(comment, isAlone);
    }

    private void AddRepeatedMotion(Block block, Machine machine)
    {
        if (
            !block.Steps.HasMotion
            && machine.Modes[MotionGroup] is > 0 and var mode
            && rows[mode - 1] is var motion
            && Repeats(motion, block)
        )
            block.Steps.Add(motion, null);
    }

    private WordMeaning[] Words(Code code) =>
        [.. Row.Split(code.Words).Select(word => new WordMeaning(word, BlockMeaning.Of(code, word, Axes)))];

    private static bool Repeats(Row motion, Block block)
    {
        if ((block.Letters & ~block.Steps.Taken & motion.RepeatsOn) != 0)
            return true;
        for (var i = 0; i < block.LongWords.Count; i++)
            if (block.LongWords[i].Address is var address && Takes(motion, address) && !IsTaken(block, address))
                return true;
        return false;
    }

    private Row Unknown(Block block, char letter, double number, int offset)
    {
        try
        {
            return dialect.UnknownCode?.Invoke(block, letter, number) is { } code
                ? Passing(code)
                : throw new RefusalException(
                    "COD001",
                    $"the dialect {id} has no {letter}{Numbers.Format(number)}. Remove it, or check --dialect."
                );
        }
        catch (RefusalException refusal)
        {
            refusal.Offset ??= offset;
            throw;
        }
    }

    private void RunWithoutWords(Interpreter interpreter, Handler? handler)
    {
        try
        {
            var block = Rent(interpreter, default);
            handler?.Invoke(block, interpreter.Machine);
        }
        finally
        {
            depth--;
        }
    }

    // A code may run other blocks, so there is one Block for each depth.
    private Block Rent(Interpreter interpreter, ReadOnlyMemory<byte> line)
    {
        if (depth == blocks.Count)
            blocks.Add(new(this) { IsNested = depth > 0 });
        var block = blocks[depth++];
        block.Reset(interpreter, line);
        return block;
    }

    // As a filter that never catches, this costs a refusal no second throw.
    private static bool Point(RefusalException refusal, Block block)
    {
        refusal.Offset ??= block.Steps.RunningOffset;
        return false;
    }

    private int GroupIndex(Group group)
    {
        if (!group.IsModal)
            return NoGroup;
        if (!modalGroups.Contains(group.Name))
            modalGroups.Add(group.Name);
        return modalGroups.Count <= MostGroups
            ? modalGroups.IndexOf(group.Name)
            : throw new UsageException("PLG007", $"the dialect {id} has more than {MostGroups} modal groups.");
    }
}
