namespace Workbench.Iso;

/// <summary>Carries out one code of a block. It throws a <see cref="RefusalException"/> to refuse the whole block.</summary>
public delegate void Handler(Block block, Machine machine);

/// <summary>Codes that exclude each other in a block. A modal group remembers its last code.</summary>
/// <param name="Rank">Its place in the order of execution; lower runs first.</param>
public sealed record Group(string Name, int Rank, bool IsModal = true)
{
    /// <summary>Several of its codes may share a block.</summary>
    public bool IsShared { get; init; }
}

/// <summary>The usual groups, in the usual order of execution. A dialect may make its own between them.</summary>
public static class Groups
{
    public static Group FeedMode { get; } = new("feed mode", 100);

    public static Group Units { get; } = new("units", 150);

    public static Group SpeedMode { get; } = new("spindle speed mode", 180);

    /// <summary>F, S, T and other words that act by themselves.</summary>
    public static Group Word { get; } = new("word", 200, IsModal: false) { IsShared = true };

    public static Group ToolChange { get; } = new("tool change", 300, IsModal: false);

    public static Group Spindle { get; } = new("spindle", 400);

    public static Group Coolant { get; } = new("coolant", 500);

    public static Group Output { get; } = new("output", 550, IsModal: false) { IsShared = true };

    public static Group Plane { get; } = new("plane", 700);

    public static Group Diameter { get; } = new("lathe diameter mode", 750);

    public static Group Compensation { get; } = new("radius compensation", 800);

    public static Group ToolLength { get; } = new("tool length", 900);

    public static Group WorkSystem { get; } = new("work system", 1000);

    public static Group PathControl { get; } = new("path control", 1100);

    public static Group Distance { get; } = new("distance mode", 1200);

    public static Group ArcDistance { get; } = new("arc centre mode", 1250);

    public static Group CycleReturn { get; } = new("cycle return", 1300);

    public static Group OneBlock { get; } = new("one block", 1400, IsModal: false);

    /// <summary>Its active code runs again in every block that has its words and no motion code.</summary>
    public static Group Motion { get; } = new("motion", 1500);

    public static Group Stop { get; } = new("stop", 1600, IsModal: false);
}

/// <summary>One row of a dialect's table. Checking, help and the reference pages all come from these.</summary>
/// <param name="Name"><c>G1</c>, <c>G38.2</c> or <c>M30</c>; or a lone letter such as <c>F</c>, which runs when no code of the block takes that word.</param>
/// <param name="Words">The addresses that it takes, with spaces between. Any other word in the block must be another code's.</param>
public sealed record Code(string Name, Group Group, string Words, string Help, Handler Run)
{
    /// <summary>Its place in the order of execution, if that is not its group's.</summary>
    public int? Rank { get; init; }

    /// <summary>The letters that make a motion code run again, if they are not all of its <see cref="Words"/>.</summary>
    public string? RepeatsOn { get; init; }

    /// <summary>Every letter after it but G is its argument, kept among the block's long words: M is then no code, and N no block number.</summary>
    public bool TakesArguments { get; init; }

    public string? Example { get; init; }

    /// <summary>What its words mean, by address, as in "the depth of each peck". Axis words need no entry.</summary>
    public IReadOnlyDictionary<string, string>? WordHelp { get; init; }

    /// <summary>A row that does nothing but become its group's active code.</summary>
    public static Code Mode(string name, Group group, string help) => new(name, group, "", help, (_, _) => { });

    /// <summary>A row that changes the setup.</summary>
    public static Code Mode(string name, Group group, string help, Func<Setup, Setup> change) =>
        new(name, group, "", help, (_, machine) => machine.Setup = change(machine.Setup));

    /// <summary>A row for a code that the controller has and that cannot be run here.</summary>
    public static Code Refused(string name, Group group, string reason) =>
        new(name, group, "", $"Refused: {reason}", (block, _) => throw block.Refuse("COD004", $"{name} is refused: {reason}"));

    /// <summary>This row, with something done first.</summary>
    public Code Before(Handler first) => this with { Run = first + Run };

    /// <summary>This row, with something done afterwards.</summary>
    public Code After(Handler then) => this with { Run = Run + then };

    /// <summary>This row, with the meanings of some of its words.</summary>
    public Code Where(params IEnumerable<(string Word, string Meaning)> words) =>
        this with
        {
            WordHelp = words.Select(word => KeyValuePair.Create(word.Word, word.Meaning))
            .UnionBy(WordHelp ?? new Dictionary<string, string>(), pair => pair.Key).ToDictionary()
        };

    /// <summary>This row, with the lines that some posts write in place of what it does.</summary>
    public Code PostedAs(params IEnumerable<(string Post, string Text)> texts)
    {
        var start = new PostText(Name, texts.ToDictionary());
        return Before((_, machine) => machine.Mark(start)).After((_, machine) => machine.Mark(new PostTextEnd(start)));
    }
}
