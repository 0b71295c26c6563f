namespace Workbench.ManualGuide;

/// <summary>One of the control's dialogs, and so one G code.</summary>
/// <param name="Example">Its words, and any lines after them.</param>
/// <param name="Before">The lines that the example needs first.</param>
internal sealed record Dialog(int Number, string Help, IReadOnlyList<Field> Fields, string Example, string Before = "")
{
    public static Group Group { get; } = new("Manual Guide i", Groups.OneBlock.Rank, IsModal: false);

    public string Name => $"G{Number}";

    public Code Row(Handler run) => new Code(Name, Group, string.Join(' ', Fields.Select(field => field.Letter)), Help, run)
    {
        TakesArguments = true,
        Example = $"{Before}\n{Name} {Example}".Trim(),
    }.Where(Fields.Select(field => (field.Letter.ToString(), field.Meaning)));
}

/// <summary>The checked words of one block, in mm.</summary>
internal sealed class Words
{
    private readonly Dictionary<char, double> values = [];

    public Words(Dialog dialog, Block block)
    {
        var setup = block.Machine.Setup;
        Dialog = dialog;
        if (block.HasAny("ABCDEFHIJKLPQRSTUVWXYZ") || block.Codes.Any(code => code.Name != dialog.Name && block.Active(code.Group) == code && !Repeats(code)))
            throw block.Refuse("MGI002", $"{dialog.Name} shares its block with other words or codes. Put them on a line of their own.");
        foreach (var word in block.LongWords)
        {
            var (value, field) = (word.Value ?? 0, dialog.Fields.FirstOrDefault(field => word.Address == field.Letter.ToString()));
            var refusal = field is null ? new("WRD002", $"{dialog.Name} has no {word.Address} word. Remove it.")
                : Has(field.Letter) ? new("WRD001", $"{field.Letter} stands twice in this block. Keep one.")
                : field.Accepts(value *= field.Scale == Scale.None ? 1 : setup.Unit) ? null
                : field.Alarm.Raise($"{field.Letter}{Numbers.Format(word.Value ?? 0)} will not do for {field.Meaning}. Give {field.Rule}.");
            if (refusal is not null)
            {
                refusal.Offset = word.Offset;
                throw refusal;
            }
            values[field!.Letter] = field.Scale == Scale.Diameter && setup.Diameters ? value / 2 : value;
        }
        Need(string.Concat(dialog.Fields.Where(field => field.IsNeeded).Select(field => field.Letter)));

        // A stray axis word brings in the motion mode, and is better refused as itself.
        bool Repeats(Code code) => code.Group == Groups.Motion && block.LongWords.Any(word => dialog.Fields.All(field => field.Letter != word.Address[0]));
    }

    public Dialog Dialog { get; }

    /// <summary>A word, or its default. One that has neither is refused.</summary>
    public double this[char letter] => values.TryGetValue(letter, out var value) ? value
        : Dialog.Fields.First(each => each.Letter == letter) is var absent && absent.Default is { } fallback ? fallback
        : throw Alarm.Missing.Raise($"{Dialog.Name} needs {letter}, {absent.Meaning}. Add it.");

    public bool Has(char letter) => values.ContainsKey(letter);

    public double? Find(char letter) => values.TryGetValue(letter, out var value) ? value : null;

    /// <summary>A value that may be stored under either of two letters.</summary>
    public double Either(char stored, char typed) => Has(stored) && Has(typed)
        ? throw Alarm.FigureData.Raise($"{stored} and {typed} give the same value. Keep one.")
        : Find(typed) ?? this[stored];

    public void Need(string letters)
    {
        foreach (var letter in letters)
            _ = this[letter];
    }
}
