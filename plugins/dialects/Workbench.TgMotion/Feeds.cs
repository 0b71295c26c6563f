namespace Workbench.TgMotion;

internal enum FeedSource { Program, Configured, Scaled }

/// <summary>The feed of a cut comes from F, FP, M99 and the machine's own setting.</summary>
internal sealed class Feeds(DialectOptions options)
{
    public const string Percent = "FP", Undefined = "FF";

    // The machine's registers: F as written, FP as a factor, the feed of M99, and 1 after G9 Q0.
    private const int Written = 0, Factor = 1, ForZero = 2, Obeying = 3;

    private readonly double? configured = options.Read("feed", "none",
        "The machine's own cutting feed in mm/min, for F0 before any M99 and for feedSource.")?.Positive();

    private readonly FeedSource source = options.Choice("feedSource", FeedSource.Program,
        "Cuts run at the program's F and FP, at the configured feed, or at that feed scaled by FP.");

    public static Code DefaultRow => new("M99", Groups.Output, "F", "Sets the feed that F0 stands for. It is no return.",
        (block, machine) => machine.Registers[ForZero] = block.NeedNotNegative('F', "the default feed"))
    { Example = "M99 F750" };

    public static IEnumerable<Code> Rows =>
    [
        new("F", Groups.Word, "", "The feed. F0 stands for the default of M99, and FP50 runs later cuts at half their feed.",
            (block, machine) => machine.Feed = machine.Registers[Written] = block.NeedNotNegative('F', "the feed")) { Example = "G1 X10 F300 FP50" },
        new("G9", Groups.Word, "Q", "With Q0, programmed feeds are obeyed whatever options.feedSource says; alone, that option holds again.",
            (block, machine) => machine.Registers[Obeying] = block.Has('Q') ? 1 + block.NeedWhole('Q', "the feed source", 0, 0) : 0) { Example = "G9 Q0" },
        Mode(FeedMode.PerMinute)
            .After((_, machine) => Speeds.HoldRpm(machine)) with { Help = "F is the feed a minute. It also ends a constant cutting speed." },
        Mode(FeedMode.PerRevolution),
    ];

    public static void Start(Block _, Machine machine) => machine.Registers[Factor] = 1;

    public static bool Obeys(Machine machine) => machine.Registers[Obeying] != 0;

    public static void Obey(Machine machine, bool obeys) => machine.Registers[Obeying] = obeys ? 1 : 0;

    public static void ReadLongWords(Block block, Machine machine)
    {
        if (block.LongWords.Count == 0)
            return;
        if (block.Find(Undefined) is { } ignored)
            block.Interpreter.Warn("TGM007", "FF is a feed whose meaning TG Motion's documents do not give, so it is ignored. Use F.", ignored.Offset);
        if (block.Find(Percent) is not { Value: { } percent } word)
            return;
        machine.Registers[Factor] = percent > 0 ? percent / 100
            : throw new RefusalException("WRD004", "FP, the percentage of the feed, must be above zero.") { Offset = word.Offset };
        if (percent <= 99 && double.IsInteger(percent) && machine.Globals.ContainsKey((int)percent))
            block.Interpreter.Warn("TGM007", $"FP{(int)percent} is {(int)percent} % of the feed. For the feed in P{(int)percent}, write F P{(int)percent}.",
                word.Offset);
    }

    /// <summary>Works out the feed of the cut that this block makes.</summary>
    public void Supply(Block block, Machine machine)
    {
        var registers = machine.Registers;
        var from = Obeys(machine) ? FeedSource.Program : source;
        var perMinute = machine.Setup.FeedMode == FeedMode.PerMinute;
        var feed = from == FeedSource.Program && registers[Written] > 0 ? registers[Written]
            : !perMinute ? 0
            : from == FeedSource.Program && registers[ForZero] > 0 ? registers[ForZero]
            : configured ?? 0;
        machine.Feed = feed * (from == FeedSource.Configured ? 1 : registers[Factor]);
        if (feed == 0 && block.HasAny("XYZCBUVWAOIJK"))
            throw block.Refuse("FED001", from == FeedSource.Program
                ? $"this move cuts, but no feed above zero is set. Give F{(perMinute ? ", or a default with M99 F or options.feed" : "")}."
                : "the machine's own feed is to be used, which needs G94 and options.feed. Set them, or give G9 Q0.");
    }

    private static Code Mode(FeedMode mode) => ModeCodes.FeedModeRow(mode).Before((_, machine) =>
    {
        if (machine.Setup.FeedMode != mode)
            machine.Registers[Written] = 0;
    });
}
