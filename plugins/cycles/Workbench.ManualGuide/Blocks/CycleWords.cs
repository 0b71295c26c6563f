namespace Workbench.ManualGuide;

/// <summary>The checked words of one block, in mm.</summary>
internal sealed class CycleWords
{
    private readonly Dictionary<char, double> values = [];

    public CycleWords(Dialog dialog, Block block)
    {
        Dialog = dialog;
        Unit = block.Machine.Setup.Unit;
        RefuseCompany(block);
        foreach (var word in block.LongWords)
            Add(word, block.Machine.Setup.Diameters);
        Need(string.Concat(dialog.Fields.Where(field => field.IsNeeded).Select(field => field.Letter)));
    }

    public Dialog Dialog { get; }

    /// <summary>The mm in one unit of the program, for a word that is a length only with some choices.</summary>
    public double Unit { get; }

    /// <summary>A word, or its default. One that has neither is refused.</summary>
    public double this[char letter]
    {
        get
        {
            if (values.TryGetValue(letter, out var value))
                return value;
            var absent = Dialog.Fields.First(each => each.Letter == letter);
            return absent.Default
                ?? throw Alarm.Missing.Raise($"{Dialog.Name} needs {letter}, {absent.Meaning}. Add it.");
        }
    }

    public bool Has(char letter) => values.ContainsKey(letter);

    public double? Find(char letter) => values.TryGetValue(letter, out var value) ? value : null;

    /// <summary>A value that may be stored under either of two letters.</summary>
    public double Either(char stored, char typed) =>
        Has(stored) && Has(typed)
            ? throw Alarm.FigureData.Raise($"{stored} and {typed} give the same value. Keep one.")
            : Find(typed) ?? this[stored];

    /// <summary>Refuses the block if one of these words has no value.</summary>
    public void Need(string letters)
    {
        foreach (var letter in letters)
            _ = this[letter];
    }

    private void RefuseCompany(Block block)
    {
        // A stray axis word brings in the motion mode, and is better refused as itself.
        var hasStrayWord = block.LongWords.Any(word => Dialog.Fields.All(field => field.Letter != word.Address[0]));
        bool IsOther(Code code) =>
            code.Name != Dialog.Name
            && block.Active(code.Group) == code
            && !(hasStrayWord && code.Group == Groups.Motion);
        if (block.HasAny("ABCDEFHIJKLPQRSTUVWXYZ") || block.Codes.Any(IsOther))
            throw block.Refuse(
                "MGI002",
                $"{Dialog.Name} shares its block with other words or codes. Put them on a line of their own."
            );
    }

    private void Add(Word word, bool diameters)
    {
        RefusalException Refuse(string code, string message) => new(code, message) { Offset = word.Offset };
        var field = Dialog.Find(word.Address)
            ?? throw Refuse("WRD002", $"{Dialog.Name} has no {word.Address} word. Remove it.");
        if (Has(field.Letter))
            throw Refuse("WRD001", $"{field.Letter} stands twice in this block. Keep one.");
        var written = word.Value ?? 0;
        var value = field.Scale == Scale.None ? written : written * Unit;
        if (!field.Accepts(value))
            throw Refuse(
                field.Alarm.Code(),
                $"{field.Letter}{Numbers.Format(written)} will not do for {field.Meaning}. Give {field.Rule}."
            );
        values[field.Letter] = field.Scale == Scale.Diameter && diameters ? value / 2 : value;
    }
}
