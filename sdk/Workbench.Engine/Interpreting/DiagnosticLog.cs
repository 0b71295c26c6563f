namespace Workbench.Engine;

/// <summary>Passes diagnostics on, without repeating those of a loop or burying the errors under one kind of warning.</summary>
internal sealed class DiagnosticLog(Action<Diagnostic> report, int errorLimit)
{
    private const int WarningsOfAKind = 50;
    private readonly List<Diagnostic> held = [];
    private readonly HashSet<(string File, int Line, string Message)> said = [];
    private readonly Dictionary<string, int> warnings = [];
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
        var (isError, count) = (diagnostic.Severity == Severity.Error, warnings.GetValueOrDefault(diagnostic.Code));
        if (IsFull || (!isError && count > WarningsOfAKind))
            return;
        Errors += isError ? 1 : 0;
        if (said.Add((diagnostic.Place.File, diagnostic.Place.Line, diagnostic.Message)))
        {
            if (!isError)
                warnings[diagnostic.Code] = ++count;
            report(isError || count <= WarningsOfAKind ? diagnostic
                : diagnostic with
                {
                    Severity = Severity.Note,
                    Message = $"there are more {diagnostic.Code} warnings from here on; only the first {WarningsOfAKind} are shown."
                });
        }
        if (IsFull)
            report(new(Severity.Note, "LIM004", $"checking stops after {errorLimit} errors. Check the dialect, or raise limits.errors.", diagnostic.Place));
    }
}
