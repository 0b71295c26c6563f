namespace Workbench.Iso;

/// <summary>
/// Gives the row for a G or M code that the table lacks, or null to refuse it. The row is used for that block alone.
/// </summary>
public delegate Code? UnknownCodeHandler(Block block, char letter, double number);

/// <summary>A dialect being composed for one machine.</summary>
public sealed class DialectBuilder
{
    private readonly HashSet<string> composing = [];

    internal DialectBuilder(MachineProfile profile, DialectOptions options, IFeatures features)
    {
        Profile = profile;
        Options = options;
        Features = features;
    }

    public MachineProfile Profile { get; }

    public DialectOptions Options { get; }

    public CodeTable Codes { get; } = [];

    public WordReader Reader { get; set; } = new();

    public AxisWords Axes { get; set; } = new("X Y Z");

    /// <summary>The codes that are active when the controller is switched on, as in <c>G0 G17 G90</c>.</summary>
    public string StartModes { get; set; } = "";

    /// <summary>Words that any block may have, with no code to take them.</summary>
    public string FreeWords { get; set; } = "N";

    /// <summary>
    /// A motion code may share a block with another code that takes the axis words, as in <c>G0 G28 Z0</c>; it then
    /// only sets the mode.
    /// </summary>
    public bool MotionYields { get; set; }

    /// <summary>Which macro variables belong to the running call, for a script that sets one.</summary>
    public Predicate<Variable> IsLocal { get; set; } = _ => false;

    public UnknownCodeHandler? UnknownCode { get; set; }

    /// <summary>Runs once, after the start modes are set.</summary>
    public Handler? OnStart { get; set; }

    /// <summary>Runs when a block has been read, before its codes.</summary>
    public Handler? BeforeBlock { get; set; }

    public Handler? AfterBlock { get; set; }

    /// <summary>
    /// Runs when a file ends with no end code or return. Unless it is replaced, a subprogram that ends so is refused.
    /// </summary>
    public Handler OnEndOfText { get; set; } =
        (block, _) =>
        {
            if (block.Flow.Current is not null)
                throw RefusalException.Fatal(
                    "FLO007",
                    "the file ends inside a subprogram. Add its return, or check that the file is whole."
                );
        };

    /// <summary>The real controller's names for refusals, by their code.</summary>
    public IDictionary<string, string> Alarms { get; } = new Dictionary<string, string>();

    /// <summary>Path stages of the dialect's own, ahead of the engine's.</summary>
    public IList<Func<PathStage>> Stages { get; } = [];

    internal IFeatures Features { get; }

    /// <summary>Starts from another installed dialect, with its extensions.</summary>
    public void Inherit(string dialect)
    {
        if (Features.Find<IDialect>(dialect) is not [IsoDialect parent, ..])
            throw new UsageException(
                "PLG007",
                $"{Codes.Owner} builds on '{dialect}', which is not installed. "
                    + $"{Spelling.Suggest(dialect, Features.Ids<IDialect>())}"
            );
        if (!composing.Add(dialect))
            throw new UsageException("PLG007", $"the dialect {dialect} builds on itself.");
        parent.Compose(this);
    }

    internal void Compose(string owner, Action<DialectBuilder> define)
    {
        var outer = Codes.Owner;
        Codes.Owner = owner;
        try
        {
            define(this);
        }
        catch (Exception error) when (error is not UsageException)
        {
            throw new UsageException(
                "PLG010",
                $"{owner} failed with {error.GetType().Name}: {error.Message} Mend or remove its plugin."
            );
        }
        Codes.Owner = outer;
    }
}
