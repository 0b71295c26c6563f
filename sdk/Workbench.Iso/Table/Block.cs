namespace Workbench.Iso;

/// <summary>
/// A word whose address is not one plain letter, or that may repeat or stand bare: <c>XA10</c>, <c>,R2</c>, a second N,
/// a lone X.
/// </summary>
/// <param name="Value">Null for a bare word or a text.</param>
/// <param name="Offset">Its first byte in the line.</param>
public readonly record struct Word(
    string Address,
    double? Value,
    int Offset,
    bool HasPoint = true,
    string? Text = null
);

/// <summary>One line, read: its words and its codes. It is used again for the next line, so do not keep it.</summary>
public sealed class Block
{
    // A computed value that is this near to a whole number counts as that number, as on LinuxCNC.
    private const double WholeSlack = 1e-4;

    private readonly IsoLanguage language;
    private readonly double[] values = new double[26];
    private readonly int[] offsets = new int[26];
    private readonly List<Word> longWords = [];
    private readonly List<Range> comments = [];
    private ReadOnlyMemory<byte> text;
    private uint points;

    internal Block(IsoLanguage language) => this.language = language;

    public Interpreter Interpreter { get; private set; } = null!;

    public Machine Machine => Interpreter.Machine;

    public Flow Flow => Interpreter.Flow;

    public ReadOnlySpan<byte> Text => text.Span;

    public IReadOnlyList<Word> LongWords => longWords;

    /// <summary>The text of each comment, without its marks.</summary>
    public IEnumerable<string> Comments => comments.Select(range => TextEncoding.Decode(Text[range]).Trim());

    public bool HasComment => comments.Count > 0;

    /// <summary>The comments as one text; null if there is none.</summary>
    public string? Comment => HasComment && string.Join(' ', Comments).Trim() is { Length: > 0 } all ? all : null;

    /// <summary>
    /// The codes, in the order of execution. Once the block is read, they include the motion code that runs again.
    /// </summary>
    public IEnumerable<Code> Codes => Steps.Rows.Select(row => row.Code);

    /// <summary>The code that is being carried out.</summary>
    public Code? Running => Steps.Running?.Code;

    /// <summary>Whether it has axis words, whichever code takes them.</summary>
    public bool HasAxisWords => (Letters & language.Axes.Mask) != 0;

    /// <summary>Where the block's motion ends.</summary>
    public Target Target => language.Axes.Read(this);

    /// <summary>The axis words in mm, never as increments: for codes that set an offset.</summary>
    public Target AxisValues => language.Axes.Values(this);

    /// <summary>Set by a code such as G53, so that the block's motion counts from the machine's zero.</summary>
    public bool InMachineCoordinates { get; set; }

    /// <summary>Another block's code is running this one.</summary>
    internal bool IsNested { get; init; }

    internal uint Letters { get; private set; }

    internal Steps Steps { get; } = new();

    /// <summary>A word's number as written, or 0 if the block has none.</summary>
    public double this[char letter] => Has(letter) ? values[letter - 'A'] : 0;

    public bool Has(char letter) => (Letters & Row.Bit(letter)) != 0;

    public bool HasAny(ReadOnlySpan<char> letters)
    {
        foreach (var letter in letters)
            if (letter != ' ' && Has(letter))
                return true;
        return false;
    }

    /// <summary>Whether the block has this G or M code, or this long word.</summary>
    public bool Has(string name) => Steps.Has(name) || Find(name) is not null;

    public bool HasPoint(char letter) => (points & Row.Bit(letter)) != 0;

    public double? Find(char letter) => Has(letter) ? values[letter - 'A'] : null;

    public Word? Find(string address)
    {
        foreach (var word in longWords)
            if (word.Address == address)
                return word;
        return null;
    }

    /// <summary>A word that is a length, in mm.</summary>
    public double? Length(char letter) => Find(letter) * Machine.Setup.Unit;

    /// <summary>A word that must be there.</summary>
    /// <param name="meaning">As in "the dwell in seconds".</param>
    public double Need(char letter, string meaning) =>
        Find(letter) ?? throw Refuse("WRD003", $"{Running?.Name ?? "this block"} needs {letter}, {meaning}.");

    public double NeedNotNegative(char letter, string meaning) =>
        Need(letter, meaning) is >= 0 and var value
            ? value
            : throw Refuse("WRD004", $"{letter}, {meaning}, cannot be negative.", letter);

    public int NeedWhole(char letter, string meaning, int min = 0, int max = int.MaxValue)
    {
        var value = Need(letter, meaning);
        var whole = Math.Round(value);
        if (Math.Abs(value - whole) < WholeSlack && whole >= min && whole <= max)
            return (int)whole;
        var range = max < int.MaxValue ? $"from {min} to {max}" : $"from {min} up";
        throw Refuse(
            "WRD005",
            $"{letter}{Numbers.Format(value)} will not do for {meaning}. Give a whole number {range}.",
            letter
        );
    }

    /// <summary>A whole number that may be left out.</summary>
    public int? Whole(char letter, string meaning, int min = 0, int max = int.MaxValue) =>
        Has(letter) ? NeedWhole(letter, meaning, min, max) : null;

    /// <summary>The active code of a modal group, counting this block's own; null if the group has none yet.</summary>
    public Code? Active(Group group) => Steps.InGroup(group)?.Code ?? language.Active(Machine, group);

    /// <summary>
    /// Makes codes active without their being written, as the end of a program does. Motion codes are not run.
    /// </summary>
    public void Select(string codes) => language.Select(Interpreter, codes);

    /// <summary>A refusal that points at a word, or else at the running code.</summary>
    public RefusalException Refuse(string code, string message, char? letter = null) =>
        new(code, message) { Offset = OffsetOf(letter) };

    public void Warn(string code, string message, char? letter = null) =>
        Interpreter.Warn(code, message, OffsetOf(letter));

    /// <summary>For readers: adds a word. G and M are looked up in the table.</summary>
    public void Add(char letter, double value, int offset, bool hasPoint = true)
    {
        if (Steps.TakeArguments && letter != 'G')
        {
            Add(new Word(letter.ToString(), value, offset, hasPoint));
            return;
        }
        if (letter is 'G' or 'M')
        {
            language.AddCode(this, letter, value, offset);
            return;
        }
        var bit = Row.Bit(letter);
        if ((Letters & bit) != 0)
            throw new RefusalException("WRD001", $"{letter} stands twice in this block. Keep one, or start a new line.")
            {
                Offset = offset,
            };
        values[letter - 'A'] = value;
        offsets[letter - 'A'] = offset;
        Letters |= bit;
        points = hasPoint ? points | bit : points;
    }

    public void Add(Word word) => longWords.Add(word);

    /// <summary>For readers: adds a statement, which runs at its rank among the codes.</summary>
    public void Add(Code statement, int offset) => language.AddRow(this, language.Passing(statement), offset);

    public void AddComment(Range bytes) => comments.Add(bytes);

    /// <summary>Changes a word's number, or with null takes the word out.</summary>
    public void Set(char letter, double? value)
    {
        offsets[letter - 'A'] = Has(letter) ? offsets[letter - 'A'] : 0;
        values[letter - 'A'] = value ?? 0;
        Letters = value is null ? Letters & ~Row.Bit(letter) : Letters | Row.Bit(letter);
    }

    /// <summary>For readers: takes out every word and code, when the reader has dealt with them itself.</summary>
    public void Clear()
    {
        Letters = 0;
        points = 0;
        InMachineCoordinates = false;
        longWords.Clear();
        Steps.Clear();
    }

    /// <summary>A word's first byte in the line; that of the running code, if the block has no such word.</summary>
    public int? OffsetOf(char? letter) => letter is { } word && Has(word) ? offsets[word - 'A'] : Steps.RunningOffset;

    /// <summary>The number of a word that is known to be there, by its letter's place in the alphabet.</summary>
    internal double ValueAt(int index) => values[index];

    internal void Reset(Interpreter interpreter, ReadOnlyMemory<byte> line)
    {
        if (Interpreter != interpreter)
            Interpreter = interpreter;
        text = line;
        comments.Clear();
        Clear();
    }
}
