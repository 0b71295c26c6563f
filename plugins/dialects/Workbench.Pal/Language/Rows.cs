namespace Workbench.Pal;

/// <summary>What a command may not be mixed with.</summary>
[Flags]
internal enum Rules
{
    None = 0,

    /// <summary>No other G command shares its block.</summary>
    Alone = 1,

    /// <summary>Radius compensation is off.</summary>
    Plain = 2,

    /// <summary>It may stand in the outline of a cycle.</summary>
    InOutline = 4,

    /// <summary>Its X, Y and Z are the axes of those names in every plane.</summary>
    FixedAxes = 8,
    Both = Alone | Plain,
}

/// <summary>
/// Makes the table's rows. Addresses are listed with their meanings, as in <c>LP: the length | ZA ZI: the depth</c>.
/// </summary>
internal static class Rows
{
    public const string Place =
        "X XA XI Y YA YI Z ZA ZI: a coordinate: plain by G90 or G91, with A absolute, with I from the tool";
    public const string Center = "I IA J JA K KA: the centre or pole: plain from the tool, with A absolute";
    public const string Rounding = "RN: rounds (+) or chamfers (-) the corner at the end | E: the feed on that piece";
    public const string Offsets =
        "TC: the offset set, 0 for none | TR: added to the tool's radius | TX TY TZ: added to the tool's lengths";
    public const string Depth =
        "ZA ZI: the depth: absolute, or from the surface | XA XI YA YI: the depth under G19 and G18";
    public const string Heights = "V: from the surface to the safety plane | W: the absolute height at the end";
    public const string Cutting = "F: the cycle's own feed | S: the cycle's own speed";

    /// <summary>Moves that are not modal, cycle calls and other commands that act once.</summary>
    public static Group Command { get; } = new("command", Groups.Motion.Rank - 10, IsModal: false);

    /// <summary>A row whose handler reads <see cref="PalWords"/>. Any that it leaves unread gets a warning.</summary>
    public static Code Of(
        string name,
        Group group,
        Rules rules,
        string help,
        string example,
        string addresses,
        Action<PalWords> run
    ) => Raw(name, group, help, example, addresses, (block, _) =>
        {
            Check(block, rules);
            Read(block, run, rules.HasFlag(Rules.FixedAxes));
        });

    public static Code Of(
        string name,
        Rules rules,
        string help,
        string example,
        string addresses,
        Action<PalWords> run
    ) => Of(name, Command, rules, help, example, addresses, run);

    public static Code Raw(string name, Group group, string help, string example, string addresses, Handler run)
    {
        var meanings = new OrderedDictionary<string, string>();
        foreach (
            var entry in addresses.Split('|', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        foreach (var word in entry[..entry.IndexOf(':')].Split(' '))
            meanings.TryAdd(word, entry[(entry.IndexOf(':') + 2)..]);
        return new(name, group, string.Join(' ', meanings.Keys), help, run)
        {
            Example = example == "" ? null : example,
            WordHelp = meanings,
        };
    }

    public static void Read(Block block, Action<PalWords> run, bool fixedAxes = false)
    {
        var words = new PalWords(block, fixedAxes);
        run(words);
        words.WarnOfUnread();
    }

    public static void Check(Block block, Rules rules)
    {
        // Nothing is running when the start-up selects the modes.
        if (block.Running?.Name is not { } name)
            return;
        var machine = block.Machine;
        if (
            rules.HasFlag(Rules.Alone)
            && block.Codes.FirstOrDefault(code => code.Name is ['G', _, ..] && code.Name != name) is { } other
        )
            throw new RefusalException(
                "PAL001",
                $"{name} must stand alone in its block. Put {other.Name} on a line of its own."
            );
        if (!rules.HasFlag(Rules.InOutline))
        {
            Outline.RefuseInside(machine, name);
            OpenContours.NeedClosed(block);
        }
        if (rules.HasFlag(Rules.Plain))
            NeedPlain(machine, name);
    }

    public static void NeedPlain(Machine machine, string what)
    {
        if (machine.Setup.Compensation.IsOn)
            throw new RefusalException(
                "PAL002",
                $"{what} is not allowed while radius compensation is on. Leave the contour with G40 first."
            );
    }
}
