namespace Workbench.Stock;

/// <summary>
/// Keeps and reports a simulation's crashes: as errors if they are certain, and as warnings if they rest on a guess.
/// </summary>
internal sealed class CrashBook(string file, Action<Diagnostic> report)
{
    private const int Kept = 100;

    private readonly HashSet<Crash> seen = [];

    public List<Crash> Certain { get; } = [];

    public List<Crash> Possible { get; } = [];

    /// <summary>Whether there has been such a crash, reported or not.</summary>
    public bool Has(Crash crash) => seen.Contains(crash);

    /// <param name="restsOn">
    /// Gives the guess without which it would not happen, and its cure; null if it is certain.
    /// </param>
    public void Add(Crash crash, string? operation, Func<Crash, string?> restsOn)
    {
        var isNew = seen.Add(crash);

        // A line of many moves may first touch only with the guessed tool, and then with any.
        if (Certain.Count >= Kept || (!isNew && Certain.Contains(crash)))
            return;
        var place = new SourcePlace(file, crash.Line);
        if (restsOn(crash) is not { } guess)
        {
            Certain.Add(crash);
            Possible.Remove(crash);
            report(new(Severity.Error, "STK010", crash.Message, place) { Operation = operation });
        }
        else if (isNew && Possible.Count < Kept)
        {
            Possible.Add(crash);
            report(
                new(Severity.Warning, "STK011", $"{crash.Message} This rests on a guess: {guess}", place)
                {
                    Operation = operation,
                }
            );
        }
    }
}
