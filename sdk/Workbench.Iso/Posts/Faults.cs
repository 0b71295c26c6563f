namespace Workbench.Iso;

/// <summary>Reports each of a post's faults once, at the first line that has it.</summary>
internal sealed class Faults(Action<Diagnostic> report)
{
    private const int Most = 50;
    private readonly HashSet<string> said = [];

    private Diagnostic? proofFailure;

    public int Errors { get; private set; }

    /// <summary>The codes of the warnings so far. Most tell of a change that the proof takes as given.</summary>
    public SortedSet<string> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>There is an error, or will be one. Nothing more need be written or compared.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>
    /// Notes that the proof fails. That is reported last, and only if no refusal has given the reason for it by then.
    /// </summary>
    public void FailProof(SourcePlace place, string code, string message)
    {
        proofFailure ??= new(Severity.Error, code, message, place);
        HasFailed = true;
    }

    public void ReportProofFailure()
    {
        if (Errors == 0 && proofFailure is { } failure)
            Report(failure.Severity, failure.Place, failure.Code, failure.Message);
    }

    public void Refuse(in MachineEvent at, string code, string message) =>
        Report(Severity.Error, Place(at), code, message);

    public void Warn(in MachineEvent at, string code, string message)
    {
        Warnings.Add(code);
        Report(Severity.Warning, Place(at), code, message);
    }

    public void Report(Severity severity, SourcePlace place, string code, string message)
    {
        Errors += severity == Severity.Error ? 1 : 0;
        HasFailed |= Errors > 0;
        if ((said.Count < Most || (severity == Severity.Error && Errors == 1)) && said.Add(message))
            report(new(severity, code, message, place));
    }

    // G-code that a script or a plugin gave has no file, so its caller stands for it.
    public static SourcePlace Place(in MachineEvent at)
    {
        var place = at.Setup is null ? new("workbench", 0) : at.Place;
        while (place is { File: ['<', .., '>'] and not "<stdin>", Caller: { } caller })
            place = caller;
        return place;
    }
}
