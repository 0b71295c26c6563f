namespace Workbench.Scripting;

/// <summary>Words what a script threw as an error at its line.</summary>
internal static class ScriptFault
{
    public static Diagnostic Describe(Exception error, SourcePlace place) => error switch
    {
        RefusalException refusal => refusal.Diagnostic ?? new(Severity.Error, refusal.Code, refusal.Message, place),
        UsageException { Diagnostic: var usage } => usage.Place.Line > 0 ? usage
            : usage with
            {
                Place = place,
                Message = usage.Place == new UsageException("", "").Diagnostic.Place ? usage.Message
            : $"{usage.Place.File}: {usage.Message}"
            },
        OperationCanceledException => new(Severity.Error, "SCR005", "the script was stopped here.", place),
        InsufficientExecutionStackException => new(Severity.Error, "SCR006", "the calls go too deep. Check that the recursion ends.", place),
        _ => new(Severity.Error, "SCR001", $"{error.GetType().Name}: {error.Message.ReplaceLineEndings(" ")}", place),
    };
}
