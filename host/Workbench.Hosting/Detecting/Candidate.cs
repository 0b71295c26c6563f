namespace Workbench.Hosting;

/// <summary>A dialect that a program may be in.</summary>
/// <param name="Sign">What in the program marks it as this dialect, if anything does.</param>
internal sealed record Candidate(IDialect Dialect, string? Sign)
{
    /// <summary>Gives way to any other that fits as well.</summary>
    public bool IsLastResort => Sign is null && Dialect.NeedsSign;

    /// <summary>
    /// It would lose to that trial even if it read the program without a fault, so its table need not be built.
    /// </summary>
    public bool CannotMatch(Trial trial) =>
        Sign is null
        && trial.IsFaultless
        && (trial.Sign is not null || (IsLastResort && !trial.Candidate.IsLastResort));
}
