namespace Workbench.Fanuc;

/// <summary>Pairs each DO with its END. Nothing is remembered, so a jump out of a loop leaves nothing behind.</summary>
internal static class Loops
{
    private const int LastNumber = 3;

    /// <summary>"DO1" or "END1", if the line that goes on here opens or closes a loop.</summary>
    public static string? Label(Scanner scan)
    {
        if (scan.Take("WH", spaced: true))
        {
            var comment = scan.Rest.IndexOfAny("(;"u8);
            var code = comment < 0 ? scan.Rest : scan.Rest[..comment];
            scan.At += code.LastIndexOf((byte)']') + 1;
        }
        var opens = scan.Take("DO", spaced: true);
        if ((opens || scan.Take("END", spaced: true)) && scan.TakeNumber(spaced: true, out var number, out _))
            return (opens ? "DO" : "END") + Numbers.Format(number);
        return null;
    }

    public static int ReadNumber(ref Scanner scan) =>
        scan.TakeNumber(spaced: true, out var number, out _) && number is 1 or 2 or LastNumber
            ? (int)number
            : throw scan.Refuse(
                "FAN007",
                "a loop's number is missing or out of range. Give DO and END the number 1, 2 or 3."
            );

    /// <summary>Runs a DO.</summary>
    public static void Enter(Flow flow, int loop, bool holds)
    {
        if (
            flow.FindFrom(flow.Next, $"END{loop}") is not { } end
            || flow.FindBefore(end, $"DO{loop}") != flow.Here
            || !Programs.AreOne(flow, flow.Here, end)
        )
            throw Unmatched($"DO{loop} has no END{loop} of its own. Add it, and give nested loops different numbers.");
        for (var inner = 1; inner <= LastNumber; inner++)
            if (
                flow.FindBefore(end, $"DO{inner}") is { } open
                && open.Offset > flow.Here.Offset
                && flow.FindFrom(open, $"END{inner}")?.Offset > end.Offset
            )
                throw Unmatched($"the loops DO{loop} and DO{inner} overlap. End the inner one first.");
        if (!holds)
            flow.Jump(Flow.After(end));
    }

    /// <summary>Runs an END.</summary>
    public static void Repeat(Flow flow, int loop)
    {
        if (flow.FindBefore(flow.Here, $"DO{loop}") is not { } start || flow.FindFrom(start, $"END{loop}") != flow.Here)
            throw Unmatched($"END{loop} has no DO{loop} before it. Add it, or remove this line.");
        flow.Jump(start);
    }

    private static RefusalException Unmatched(string message) => RefusalException.Fatal("FAN006", message);
}
