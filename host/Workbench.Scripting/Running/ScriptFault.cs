namespace Workbench.Scripting;

/// <summary>Words what a script threw as an error at its line.</summary>
internal static class ScriptFault
{
    public static Diagnostic Describe(Exception error, SourcePlace place) =>
        error switch
        {
            RefusalException refusal => refusal.Diagnostic ?? new(Severity.Error, refusal.Code, refusal.Message, place),
            UsageException usage => AtLine(usage.Diagnostic, place),
            OperationCanceledException => new(Severity.Error, "SCR005", "the script was stopped here.", place),
            InsufficientExecutionStackException => new(
                Severity.Error,
                "SCR006",
                "the calls go too deep. Check that the recursion ends.",
                place
            ),
            _ => new(
                Severity.Error,
                "SCR001",
                $"{error.GetType().Name}: {error.Message.ReplaceLineEndings(" ")}",
                place
            ),
        };

    /// <summary>
    /// A fault that has no line of its own gets the script's. If it is about a whole file, that file's name goes into
    /// its message.
    /// </summary>
    private static Diagnostic AtLine(Diagnostic usage, SourcePlace place)
    {
        if (usage.Place.Line > 0)
            return usage;
        var nowhere = new UsageException("", "").Diagnostic.Place;
        return usage with
        {
            Place = place,
            Message = usage.Place == nowhere ? usage.Message : $"{usage.Place.File}: {usage.Message}",
        };
    }
}
