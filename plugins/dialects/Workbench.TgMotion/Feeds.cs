namespace Workbench.TgMotion;

internal enum FeedSource
{
    Program,
    Configured,
    Scaled,
}

/// <summary>The feed of a cut comes from F, FP, M99 and the machine's own setting.</summary>
internal sealed class Feeds(DialectOptions options)
{
    public const string Percent = "FP",
        Undefined = "FF";

    // The machine's registers: F as written, FP as a factor, the feed of M99, and 1 after G9 Q0.
    private const int Written = 0,
        Factor = 1,
        ForZero = 2,
        Obeying = 3;

    private readonly double? configured = options
        .Read("feed", "none", "The machine's own cutting feed in mm/min, for F0 before any M99 and for feedSource.")
        ?.Positive();

    private readonly FeedSource source = options.Choice(
        "feedSource",
        FeedSource.Program,
        "Cuts run at the program's F and FP, at the configured feed, or at that feed scaled by FP."
    );

    public static Code DefaultRow =>
        new("M99", Groups.Output, "F", "Sets the feed that F0 stands for. It is no return.", SetDefault)
        {
            Example = "M99 F750",
        };

    public static IEnumerable<Code> Rows =>
        [
            new(
                "F",
                Groups.Word,
                "",
                "The feed. F0 stands for the default of M99, and FP50 runs later cuts at half their feed.",
                SetFeed
            )
            {
                Example = "G1 X10 F300 FP50",
            },
            new(
                "G9",
                Groups.Word,
                "Q",
                "With Q0, programmed feeds are obeyed whatever options.feedSource says; "
                    + "alone, that option holds again.",
                SetSource
            )
            {
                Example = "G9 Q0",
            },
            ModeRow(FeedMode.PerMinute).After(Speeds.HoldRpm) with
            {
                Help = "F is the feed a minute. It also ends a constant cutting speed.",
            },
            ModeRow(FeedMode.PerRevolution),
        ];

    public static void Start(Block _, Machine machine) => machine.Registers[Factor] = 1;

    public static bool Obeys(Machine machine) => machine.Registers[Obeying] != 0;

    public static void Obey(Machine machine, bool obeys) => machine.Registers[Obeying] = obeys ? 1 : 0;

    public static void ReadLongWords(Block block, Machine machine)
    {
        if (block.LongWords.Count == 0)
            return;
        if (block.Find(Undefined) is { } ignored)
            block.Interpreter.Warn(
                "TGM007",
                "FF is a feed whose meaning TG Motion's documents do not give, so it is ignored. Use F.",
                ignored.Offset
            );
        if (block.Find(Percent) is not { Value: { } percent } word)
            return;
        if (percent <= 0)
            throw new RefusalException("WRD004", "FP, the percentage of the feed, must be above zero.")
            {
                Offset = word.Offset,
            };
        machine.Registers[Factor] = percent / 100;
        var number = (int)percent;
        if (number == percent && machine.Globals.ContainsKey(number))
            block.Interpreter.Warn(
                "TGM007",
                $"FP{number} is {number} % of the feed. For the feed in P{number}, write F P{number}.",
                word.Offset
            );
    }

    /// <summary>Works out the feed of the cut that this block makes.</summary>
    public void Supply(Block block, Machine machine)
    {
        var from = Obeys(machine) ? FeedSource.Program : source;
        var feed = Unscaled(machine, from);
        machine.Feed = from == FeedSource.Configured ? feed : feed * machine.Registers[Factor];
        if (feed > 0 || !(block.HasAxisWords || block.HasAny("IJK")))
            return;
        if (from != FeedSource.Program)
            throw block.Refuse(
                "FED001",
                "the machine's own feed is to be used, which needs G94 and options.feed. Set them, or give G9 Q0."
            );
        var cure =
            machine.Setup.FeedMode == FeedMode.PerMinute
                ? "Give F, or a default with M99 F or options.feed."
                : "Give F.";
        throw block.Refuse("FED001", $"this move cuts, but no feed above zero is set. {cure}");
    }

    /// <summary>The feed before FP; 0 if there is none.</summary>
    private double Unscaled(Machine machine, FeedSource from)
    {
        var registers = machine.Registers;
        if (from == FeedSource.Program && registers[Written] > 0)
            return registers[Written];
        // Both defaults are in mm/min.
        if (machine.Setup.FeedMode != FeedMode.PerMinute)
            return 0;
        return from == FeedSource.Program && registers[ForZero] > 0
            ? registers[ForZero]
            : Dynamics.Of(machine).Feed ?? configured ?? 0;
    }

    private static void SetFeed(Block block, Machine machine) =>
        machine.Feed = machine.Registers[Written] = block.NeedNotNegative('F', "the feed");

    private static void SetDefault(Block block, Machine machine) =>
        machine.Registers[ForZero] = block.NeedNotNegative('F', "the default feed");

    private static void SetSource(Block block, Machine machine)
    {
        if (block['Q'] != 0)
            throw block.Refuse("WRD005", "the only Q of G9 is Q0, which has programmed feeds obeyed.", 'Q');
        Obey(machine, block.Has('Q'));
    }

    private static Code ModeRow(FeedMode mode) =>
        ModeCodes
            .FeedModeRow(mode)
            .Before(
                (_, machine) =>
                {
                    if (machine.Setup.FeedMode != mode)
                        machine.Registers[Written] = 0;
                }
            );
}
