namespace Workbench.Pal;

/// <summary>
/// The addresses of one command, by the names that they have under G17. Reading one checks it and words the complaint,
/// and whatever is never read is known to have had no effect.
/// </summary>
internal sealed class PalWords
{
    private readonly OrderedDictionary<string, Word> given = [];
    private readonly HashSet<string> read = [];
    private readonly Code code;
    private readonly Plane plane;

    public PalWords(Block block, bool fixedAxes)
    {
        Block = block;
        Machine = block.Machine;
        code = block.Running!;
        Unit = block.Machine.Setup.Unit;
        plane = fixedAxes ? Plane.XY : Machine.Setup.Plane;
        foreach (var word in All(block))
            if (word.Value is not null && code.WordHelp!.ContainsKey(word.Address))
                given.TryAdd(Turned(word.Address, 1), word);
    }

    /// <summary>It lasts only while the command runs; a cycle that is called later must not use it.</summary>
    public Block Block { get; }

    public Machine Machine { get; }

    public string Name => code.Name;

    public double Unit { get; }

    /// <summary>The tool's place in the plane.</summary>
    public Point Here => Machine.Position.In(Machine.Setup.Plane);

    /// <summary>The tool's place on the infeed axis.</summary>
    public double Height => Machine.Position[Machine.Setup.Plane.Normal()];

    /// <summary>Whether a coordinate in the plane is given.</summary>
    public bool HasPoint => HasAny("X XA XI Y YA YI");

    /// <summary>Whether any value of the block is a parameter or a formula.</summary>
    public bool HasFormula => Block.Text.IndexOfAny("=;"u8) is >= 0 and var first && Block.Text[first] == '=';

    public double? this[string address]
    {
        get
        {
            read.Add(address);
            return given.TryGetValue(address, out var word) ? word.Value : null;
        }
    }

    /// <summary>The words of a block, plain letters first, without its own number.</summary>
    public static IEnumerable<Word> All(Block block)
    {
        for (var letter = 'A'; letter <= 'Z'; letter++)
            if (letter != 'N' && block.Has(letter))
                yield return new(letter.ToString(), block[letter], block.OffsetOf(letter) ?? 0);
        foreach (var word in block.LongWords)
            yield return word;
    }

    public bool Has(string address) => given.ContainsKey(address);

    public int CountOf(string addresses) => addresses.Split(' ').Count(Has);

    public bool HasAny(string addresses) => CountOf(addresses) > 0;

    public double? Length(string address) => this[address] * Unit;

    public double Need(string address) => this[address] ?? throw Missing(address);

    public double? Positive(string address) =>
        this[address] is <= 0 ? throw Wrong(address, "Give a value above zero.") : this[address];

    /// <summary>A length above zero, or a feed.</summary>
    public double? Size(string address) => Positive(address) * Unit;

    public double NeedSize(string address) => Size(address) ?? throw Missing(address);

    /// <summary>A length that may be zero. The fallback is in mm.</summary>
    public double Gap(string address, double fallback = 0) =>
        this[address] < 0 ? throw Wrong(address, "It cannot be negative.") : Length(address) ?? fallback;

    public double NeedGap(string address) => Has(address) ? Gap(address) : throw Missing(address);

    /// <summary>A percentage, as a share of 1.</summary>
    public double Share(string address, double fallback, double least = 0, double most = 100)
    {
        var percent = this[address] ?? fallback;
        if (percent < least || percent > most)
            throw Wrong(address, $"Give a percentage from {Numbers.Format(least)} to {Numbers.Format(most)}.");
        return percent / 100;
    }

    public int Whole(string address, int? fallback = null, int least = 1, int most = 99_999)
    {
        var value = this[address] ?? fallback ?? throw Missing(address);
        return IsWhole(value, least, most)
            ? (int)value
            : throw Wrong(address, $"Give a whole number from {least} to {most}.");
    }

    /// <summary>Each value of a long address that may be repeated.</summary>
    public List<double> Every(string address)
    {
        read.Add(address);
        return [.. Block.LongWords.Where(word => word.Address == address).Select(word => word.Value!.Value)];
    }

    /// <summary>The same for an address that must be there, and counts from 1.</summary>
    public List<int> Wholes(string address, int most)
    {
        if (!Has(address))
            throw Missing(address);
        return Every(address)
            .ConvertAll(value =>
                IsWhole(value, 1, most)
                    ? (int)value
                    : throw Wrong(address, address + Numbers.Format(value), $"Give a whole number from 1 to {most}.")
            );
    }

    public int Choice(string address, int? fallback, params int[] choices)
    {
        var value = this[address] ?? fallback ?? throw Missing(address);
        if (!choices.Any(choice => choice == value))
            throw Wrong(address, $"Choose from {string.Join(", ", choices.Select(choice => address + choice))}.");
        return (int)value;
    }

    /// <summary>AO, in degrees.</summary>
    public double? Opening() => Positive("AO") > 360 ? throw Wrong("AO", "Give at most 360 degrees.") : this["AO"];

    /// <summary>Which of some alternatives is written; null if none is.</summary>
    public string? OneOf(params string[] addresses) =>
        addresses.Where(Has).ToList() switch
        {
            [] => null,
            [var one] => one,
            var many => throw Refuse(
                "PAL003",
                $"{string.Join(" and ", many.Select(Spelled))} say the same thing in two ways. Keep one.",
                many[1]
            ),
        };

    /// <summary>The absolute value of X, XA or XI, or of another axis's three forms.</summary>
    public double? Coordinate(string axis, double from)
    {
        if (OneOf(axis, axis + "A", axis + "I") is not { } word)
            return null;
        var value = axis is "X" or "Y" or "Z" ? Length(word) : this[word];
        return IsIncrement(axis) ? from + value : value;
    }

    public bool IsIncrement(string axis) => Has(axis + "I") || (Has(axis) && Machine.Setup.Incremental);

    /// <summary>The absolute value on the infeed axis, if one is given.</summary>
    public double? Infeed() => Coordinate("Z", Height);

    public Point Point() => new(Coordinate("X", Here.X) ?? Here.X, Coordinate("Y", Here.Y) ?? Here.Y);

    /// <summary>The absolute value of I or IA, or of J or JA.</summary>
    public double? Center(string letter, double from)
    {
        if (OneOf("K", "KA") is { } third)
            throw Refuse(
                "ARC004",
                $"{Spelled(third)} is no centre word of this plane. Use {Spelled("I")} and {Spelled("J")}, "
                    + "or select the plane first.",
                third
            );
        return OneOf(letter, letter + "A") is { } word ? Length(word) + (word == letter ? from : 0) : null;
    }

    public Point Pole() => new(Center("I", Here.X) ?? Here.X, Center("J", Here.Y) ?? Here.Y);

    /// <summary>ZA or ZI, or another such pair.</summary>
    public Level? Level(string letter = "Z") =>
        OneOf(letter + "A", letter + "I") is { } word ? new(Length(word)!.Value, word[1] == 'I') : null;

    public Level Depth() =>
        Level() ?? throw Refuse("WRD003", $"{Name} needs {Spelled("ZA")} or {Spelled("ZI")}, {Meaning("ZA")}.");

    /// <summary>A word as the program has it, as in <c>AS30</c>.</summary>
    public string Text(string address) => given[address].Address + Numbers.Format(given[address].Value!.Value);

    public RefusalException Refuse(string id, string message, string? address = null) =>
        new(id, message) { Offset = address is not null && Has(address) ? given[address].Offset : null };

    public RefusalException Missing(string address) =>
        Refuse("WRD003", $"{Name} needs {Spelled(address)}, {Meaning(address)}.");

    public RefusalException Wrong(string address, string cure) =>
        Wrong(address, Has(address) ? Text(address) : address, cure);

    /// <summary>Takes words as read, because another row or a later check deals with them.</summary>
    public void Accept(string addresses) => read.UnionWith(addresses.Split(' '));

    /// <summary>For a cycle that is skipped, chamfered or measured with the same block that cuts it.</summary>
    public void AcceptAll(Predicate<string>? but = null) =>
        read.UnionWith(given.Keys.Where(address => but?.Invoke(Meaning(address)) != true));

    public void WarnOfUnread()
    {
        var unread = given.Keys.Where(address => !read.Contains(address)).ToList();
        if (unread is not [var first, ..])
            return;
        var message =
            $"{string.Join(" and ", unread.Select(Text))} {(unread.Count > 1 ? "have" : "has")} no "
            + $"effect in this {Name}. "
            + $"Remove it, or check the addresses that choose the work. {Spelled(first)}: {Meaning(first)}.";
        Block.Interpreter.Warn("PAL005", message, given[first].Offset);
    }

    private static bool IsWhole(double value, int least, int most) =>
        double.IsInteger(value) && value >= least && value <= most;

    private RefusalException Wrong(string address, string written, string cure) =>
        Refuse("PAL004", $"{written} will not do in {Name}. {cure} {Spelled(address)}: {Meaning(address)}.", address);

    private string Spelled(string address) => Turned(address, -1);

    private string Meaning(string address) => code.WordHelp!.GetValueOrDefault(address) ?? "required";

    // G18 and G19 turn the letters round: under G18, Z stands where G17 has X.
    private string Turned(string address, int way)
    {
        if (
            plane == Plane.XY
            || address
                is not (
                    [>= 'X' and <= 'Z' or (>= 'I' and <= 'K')]
                    or [>= 'X' and <= 'Z', 'A' or 'I']
                    or [>= 'I' and <= 'K', 'A']
                )
        )
            return address;
        var first = address[0] >= 'X' ? 'X' : 'I';
        return (char)(first + (address[0] - first + 3 + way * (int)plane) % 3) + address[1..];
    }
}

/// <summary>A height on the infeed axis: absolute, or from a surface that is known later.</summary>
internal readonly record struct Level(double Value, bool IsRelative)
{
    public double From(double surface) => IsRelative ? surface + Value : Value;

    public double Below(double surface)
    {
        var depth = From(surface);
        if (depth >= surface - Negligible.Drift)
            throw new RefusalException(
                "PAL006",
                $"the depth {Numbers.Format(depth)} is not below the surface, {Numbers.Format(surface)}. "
                    + "Give ZI with a minus sign, and the surface (not the depth) as Z of the call."
            );
        return depth;
    }
}
