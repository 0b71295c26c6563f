namespace Workbench.Sdk;

/// <summary>
/// The job cannot start: a setting is wrong, something asked for is not installed, or a file cannot be read.
/// </summary>
public sealed class UsageException(string code, string message, SourcePlace? place = null) : Exception(message)
{
    public Diagnostic Diagnostic { get; init; } = new(Severity.Error, code, message, place ?? new("workbench", 0));
}
