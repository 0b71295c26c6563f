namespace Workbench.Pal;

/// <summary>
/// The addresses of one command, by the names that they have under G17. Reading one checks it and words the complaint,
/// and whatever is never read is known to have had no effect.
/// </summary>
internal sealed class Words
{
    private readonly OrderedDictionary<string, (string Written, double Value, int? Offset)> given = [];
    private readonly HashSet<string> read = [];
    private readonly Code code;
    private readonly Plane plane;

    public Words(Block block, bool fixedAxes)
    {
        (Block, Machine, code, Unit) = (block, block.Machine, block.Running!, block.Machine.Setup.Unit);
        plane = fixedAxes ? Plane.XY : Machine.Setup.Plane;
        for (var letter = 'A'; letter <= 'Z'; letter++)
            if (block.Has(letter) && code.WordHelp!.ContainsKey(letter.ToString()))
                given[Turned(letter.ToString(), 1)] = (letter.ToString(), block[letter], block.Refuse("", "", letter).Offset);
        foreach (var word in block.LongWords)
            if (word.Value is { } value && code.WordHelp!.ContainsKey(word.Address))
                given.TryAdd(Turned(word.Address, 1), (word.Address, value, word.Offset));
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

    public double? this[string address]
    {
        get
        {
            read.Add(address);
            return given.TryGetValue(address, out var word) ? word.Value : null;
        }
    }

    public bool Has(string address) => given.ContainsKey(address);

    public int CountOf(string addresses) => addresses.Split(' ').Count(Has);

    public bool HasAny(string addresses) => CountOf(addresses) > 0;

    public double? Length(string address) => this[address] * Unit;

    public double Need(string address) => this[address] ?? throw Missing(address);

    public double? Positive(string address) => this[address] is <= 0 ? throw Wrong(address, "Give a value above zero.") : this[address];

    /// <summary>A length above zero, or a feed.</summary>
    public double? Size(string address) => Positive(address) * Unit;

    public double NeedSize(string address) => Size(address) ?? throw Missing(address);

    /// <summary>A length that may be zero. The fallback is in mm.</summary>
    public double Gap(string address, double fallback = 0) => Length(address) is < 0 ? throw Wrong(address, "It cannot be negative.")
        : Length(address) ?? fallback;

    public double NeedGap(string address) => Has(address) ? Gap(address) : throw Missing(address);

    /// <summary>A percentage, as a share of 1.</summary>
    public double Share(string address, double fallback, double least = 0, double most = 100) =>
        (this[address] ?? fallback) is var value && value >= least && value <= most ? value / 100
            : throw Wrong(address, $"Give a percentage from {Numbers.Format(least)} to {Numbers.Format(most)}.");

    public int Whole(string address, int? fallback = null, int least = 1, int most = 99_999) =>
        (this[address] ?? fallback ?? throw Missing(address)) is var value && double.IsInteger(value) && value >= least && value <= most ? (int)value
            : throw Wrong(address, $"Give a whole number from {least} to {most}.");

    public int Choice(string address, int? fallback, params int[] choices) =>
        (this[address] ?? fallback ?? throw Missing(address)) is var value && choices.Any(choice => choice == value) ? (int)value
            : throw Wrong(address, $"Choose from {string.Join(", ", choices.Select(choice => address + choice))}.");

    /// <summary>Which of some alternatives is written; null if none is.</summary>
    public string? OneOf(params string[] addresses) => addresses.Where(Has).ToList() switch
    {
        [] => null,
        [var one] => one,
        var many => throw Refuse("PAL003", $"{string.Join(" and ", many.Select(Spelled))} say the same thing in two ways. Keep one.", many[1]),
    };

    /// <summary>The absolute value of X, XA or XI, or of another axis's three forms.</summary>
    public double? Coordinate(string axis, double from) => OneOf(axis, axis + "A", axis + "I") is { } word
        ? this[word] * (axis is "X" or "Y" or "Z" ? Unit : 1) + (word is [_, 'I'] || (word == axis && Machine.Setup.Incremental) ? from : 0)
        : null;

    public Point Point() => new(Coordinate("X", Here.X) ?? Here.X, Coordinate("Y", Here.Y) ?? Here.Y);

    /// <summary>The absolute value of I or IA, or of J or JA.</summary>
    public double? Center(string letter, double from)
    {
        if (OneOf("K", "KA") is { } third)
            throw Refuse("ARC004",
                $"{Spelled(third)} is no centre word of this plane. Use {Spelled("I")} and {Spelled("J")}, or select the plane first.", third);
        return OneOf(letter, letter + "A") is { } word ? Length(word) + (word == letter ? from : 0) : null;
    }

    public Point Pole() => new(Center("I", Here.X) ?? Here.X, Center("J", Here.Y) ?? Here.Y);

    /// <summary>ZA or ZI, or another such pair.</summary>
    public Level? Level(string letter = "Z") => OneOf(letter + "A", letter + "I") is { } word ? new(Length(word)!.Value, word[1] == 'I') : null;

    public Level Depth() => Level() ?? throw Refuse("WRD003", $"{Name} needs {Spelled("ZA")} or {Spelled("ZI")}, {Meaning("ZA")}.");

    /// <summary>A word as the program has it, as in <c>AS30</c>.</summary>
    public string Text(string address) => given[address].Written + Numbers.Format(given[address].Value);

    public RefusalException Refuse(string id, string message, string? address = null) =>
        new(id, message) { Offset = address is not null && Has(address) ? given[address].Offset : null };

    public RefusalException Missing(string address) => Refuse("WRD003", $"{Name} needs {Spelled(address)}, {Meaning(address)}.");

    public RefusalException Wrong(string address, string cure) =>
        Refuse("PAL004", $"{(Has(address) ? Text(address) : address)} will not do in {Name}, where it is {Meaning(address)}. {cure}", address);

    /// <summary>Takes words as read, because another row or a later check deals with them.</summary>
    public void Accept(string addresses) => read.UnionWith(addresses.Split(' '));

    /// <summary>For a cycle that is skipped, chamfered or measured with the same block that cuts it.</summary>
    public void AcceptAll(Predicate<string>? but = null) => read.UnionWith(given.Keys.Where(address => but?.Invoke(Meaning(address)) != true));

    public void WarnOfUnread()
    {
        if (given.Keys.Where(address => !read.Contains(address)).ToList() is [var first, ..] unread)
            Block.Interpreter.Warn("PAL005", $"{string.Join(" and ", unread.Select(Text))} {(unread.Count > 1 ? "have" : "has")} no effect in this {Name}. "
                + $"{Spelled(first)} is {Meaning(first)}. Remove it, or check the addresses that choose the work.", given[first].Offset);
    }

    private string Spelled(string address) => Turned(address, -1);

    private string Meaning(string address) => code.WordHelp!.GetValueOrDefault(address) ?? "required";

    // G18 and G19 turn the letters round: under G18, Z stands where G17 has X.
    private string Turned(string address, int way)
    {
        if (plane == Plane.XY || address is not ([>= 'X' and <= 'Z' or (>= 'I' and <= 'K')] or [>= 'X' and <= 'Z', 'A' or 'I'] or [>= 'I' and <= 'K', 'A']))
            return address;
        var first = address[0] >= 'X' ? 'X' : 'I';
        return (char)(first + (address[0] - first + 3 + way * (int)plane) % 3) + address[1..];
    }
}

/// <summary>A height on the infeed axis: absolute, or from a surface that is known later.</summary>
internal readonly record struct Level(double Value, bool IsRelative)
{
    public double From(double surface) => IsRelative ? surface + Value : Value;

    public double Below(double surface) => From(surface) < surface - 1e-6 ? From(surface)
        : throw new RefusalException("PAL006", $"the depth {Numbers.Format(From(surface))} is not below the surface, {Numbers.Format(surface)}. "
            + "Give ZI with a minus sign, and the surface (not the depth) as Z of the call.");
}
