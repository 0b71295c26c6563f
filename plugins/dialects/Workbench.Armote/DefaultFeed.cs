namespace Workbench.Armote;

/// <summary>Until a program gives an F, Armote cuts at the feed of its own settings.</summary>
internal sealed class DefaultFeed(DialectOptions options)
{
    private const double Assumed = 100;
    private readonly double? configured = options
        .Read("defaultFeed", Numbers.Format(Assumed), "The feed, in mm/min, until the program gives an F.")
        ?.Positive();

    public static Code Row =>
        (ModeCodes.Feed with { Help = "The tool's speed over the work in mm/min, also when A turns." }).After(
            (block, machine) =>
            {
                if (machine.Feed == 0)
                    throw block.Refuse("FED001", "F0 would never finish a move. Give a feed above zero.");
            }
        );

    public void Supply(Block block, Machine machine)
    {
        if (machine.Feed > 0 || !block.HasAny("XYZAIJK"))
            return;
        machine.Feed = configured ?? Assumed;
        if (configured is null)
            block.Warn(
                "FED004",
                $"no F has been given, so Armote uses the default feed of its settings; {Assumed} mm/min is assumed. "
                    + "Give F, or set options.defaultFeed."
            );
    }
}
