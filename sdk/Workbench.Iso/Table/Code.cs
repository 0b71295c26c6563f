namespace Workbench.Iso;

/// <summary>
/// Carries out one code of a block. It throws a <see cref="RefusalException"/> to refuse the whole block.
/// </summary>
public delegate void Handler(Block block, Machine machine);

/// <summary>One row of a dialect's table. Checking, help and the reference pages all come from these.</summary>
/// <param name="Name">
/// <c>G1</c>, <c>G38.2</c> or <c>M30</c>; or a lone letter such as <c>F</c>, which runs when no code of the block takes
/// that word.
/// </param>
/// <param name="Words">
/// The addresses that it takes, with spaces between. Any other word in the block must be another code's.
/// </param>
public sealed record Code(string Name, Group Group, string Words, string Help, Handler Run)
{
    /// <summary>Its place in the order of execution, if that is not its group's.</summary>
    public int? Rank { get; init; }

    /// <summary>
    /// The letters that make a motion code run again, if they are not all of its <see cref="Words"/>.
    /// </summary>
    public string? RepeatsOn { get; init; }

    /// <summary>
    /// Every letter after it but G is its argument, kept among the block's long words: M is then no code, and N no
    /// block number.
    /// </summary>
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
        new(name, group, "", $"Refused: {reason}", (block, _) =>
            throw block.Refuse("COD004", $"{name} is refused: {reason}")
        );

    /// <summary>This row, with something done first.</summary>
    public Code Before(Handler first) => this with { Run = first + Run };

    /// <summary>This row, with something done afterwards.</summary>
    public Code After(Handler then) => this with { Run = Run + then };

    /// <summary>This row, with the meanings of some of its words.</summary>
    public Code Where(params (string Word, string Meaning)[] words)
    {
        var help = WordHelp?.ToDictionary() ?? [];
        foreach (var (word, meaning) in words)
            help[word] = meaning;
        return this with { WordHelp = help };
    }

    /// <summary>This row, with the lines that some posts write in place of what it does.</summary>
    public Code PostedAs(params IEnumerable<(string Post, string Text)> texts)
    {
        var start = new PostText(Name, texts.ToDictionary());
        return Before((_, machine) => machine.Mark(start)).After((_, machine) => machine.Mark(new PostTextEnd(start)));
    }
}
