using System.Globalization;

namespace Workbench.Sdk;

public enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>A line of a file, counted from 1, and the call that led there. Line 0 is the file as a whole.</summary>
public sealed record SourcePlace(string File, int Line, SourcePlace? Caller = null)
{
    /// <summary>The line of the main program.</summary>
    public int MainLine { get; } = Caller?.MainLine ?? Line;
}

/// <summary>A fault or a remark. The message gives the cause, then the cure.</summary>
public sealed record Diagnostic(Severity Severity, string Code, string Message, SourcePlace Place)
{
    /// <summary>The first character at fault, counted from 1.</summary>
    public int Column { get; init; } = 1;

    /// <summary>
    /// The column just after the last character at fault; null if the fault runs to the end of the line.
    /// </summary>
    public int? EndColumn { get; init; }

    /// <summary>The name of the operation that it was found in, if the job has named operations.</summary>
    public string? Operation { get; init; }

    /// <summary>The form that editors and CI parse: <c>part.nc(12,7): error ARC001: ...</c></summary>
    public override string ToString()
    {
        var at = Place.Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"({Place.Line},{Column})") : "";
        return $"{Place.File}{at}: {Severity.ToString().ToLowerInvariant()} {Code}: {Message}";
    }
}
