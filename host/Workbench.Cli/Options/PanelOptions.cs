namespace Workbench.Cli;

/// <summary>The options of <c>send</c> that stand for the switches of a machine's panel.</summary>
internal sealed class PanelOptions
{
    private readonly Option<int> from = Syntax.Option<int>(
        "--from",
        "LINE",
        "Starts at this line, with its modes and a safe approach."
    );
    private readonly Option<string> heights = Syntax.Option<string>(
        "--height-map",
        "FILE",
        "Follows a probed surface."
    );
    private readonly Option<bool> single = Syntax.Flag("--single-block", "Waits after each line that moves.");
    private readonly Option<bool> skip = Syntax.Flag("--block-skip", "Skips the blocks that start with /.");
    private readonly Option<bool> optional = Syntax.Flag("--optional-stop", "Waits at optional stops.");
    private readonly Option<bool> dry = Syntax.Flag(
        "--dry-run",
        "Runs the path quickly, with the spindle and the outputs off."
    );
    private readonly Option<int?> feed = Syntax.Option<int?>(
        "--override",
        "PERCENT",
        "The feed override to start with."
    );

    public PanelOptions(Command command)
    {
        foreach (var option in (Option[])[from, heights, single, skip, optional, dry, feed])
            command.Add(option);
    }

    public int? FeedOverride(ParseResult parsed) => parsed.GetValue(feed);

    /// <summary>The switches that are a dialect's options.</summary>
    public Setting[] Settings(ParseResult parsed) => parsed.GetValue(skip) ? [new("options.blockDelete", "true")] : [];

    public DriveOptions Read(ParseResult parsed) =>
        new()
        {
            FromLine = parsed.GetValue(from),
            SingleBlock = parsed.GetValue(single),
            OptionalStop = parsed.GetValue(optional),
            DryRun = parsed.GetValue(dry),
            Heights = parsed.GetValue(heights) is { } map ? HeightMapFile.Load(map) : null,
        };
}
