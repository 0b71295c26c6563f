namespace Workbench.Iso;

/// <summary>Reports each of a post's faults once, at the first line that has it.</summary>
internal sealed class Faults(Action<Diagnostic> report)
{
    private const int Most = 50;
    private readonly HashSet<string> said = [];

    public int Errors { get; private set; }

    public void Refuse(in MachineEvent at, string code, string message) =>
        Report(Severity.Error, Place(at), code, message);

    public void Warn(in MachineEvent at, string code, string message) =>
        Report(Severity.Warning, Place(at), code, message);

    public void Report(Severity severity, SourcePlace place, string code, string message)
    {
        Errors += severity == Severity.Error ? 1 : 0;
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
