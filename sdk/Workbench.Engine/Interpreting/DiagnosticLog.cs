namespace Workbench.Engine;

/// <summary>
/// Passes diagnostics on, without repeating those of a loop or burying the errors under one kind of warning.
/// </summary>
internal sealed class DiagnosticLog(Action<Diagnostic> report, int errorLimit)
{
    private const int WarningsOfAKind = 50;
    private readonly List<Diagnostic> held = [];
    private readonly HashSet<string> said = [];
    private Dictionary<string, int>? warnings;
    private int errorsBefore;

    public int Errors { get; private set; }

    public bool IsFull => Errors - errorsBefore >= errorLimit;

    /// <summary>A new program or console entry starts, whose errors are all worth saying again.</summary>
    public void Resume()
    {
        if (errorsBefore != Errors)
            said.Clear();
        errorsBefore = Errors;
    }

    /// <summary>Keeps a warning until its block is committed.</summary>
    public void Hold(Diagnostic warning) => held.Add(warning);

    public void Drop() => held.Clear();

    public void Release()
    {
        if (held.Count == 0)
            return;
        held.ForEach(Report);
        held.Clear();
    }

    public void Report(Diagnostic diagnostic)
    {
        var isError = diagnostic.Severity == Severity.Error;
        var count = isError ? 0 : (warnings ??= []).GetValueOrDefault(diagnostic.Code);
        if (IsFull || count > WarningsOfAKind)
            return;
        Errors += isError ? 1 : 0;
        if (said.Add($"{diagnostic.Place.File}\n{diagnostic.Place.Line}\n{diagnostic.Message}"))
        {
            if (!isError)
                warnings![diagnostic.Code] = ++count;
            report(count <= WarningsOfAKind ? diagnostic : AndSoOn(diagnostic));
        }
        if (IsFull)
            report(
                new(
                    Severity.Note,
                    "LIM004",
                    $"checking stops after {errorLimit} errors. Check the dialect, or raise limits.errors.",
                    diagnostic.Place
                )
            );
    }

    private static Diagnostic AndSoOn(Diagnostic warning) =>
        warning with
        {
            Severity = Severity.Note,
            Message =
                $"there are more {warning.Code} warnings from here on; only the first {WarningsOfAKind} are shown.",
        };
}
