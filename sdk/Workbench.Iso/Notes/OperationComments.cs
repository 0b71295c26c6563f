namespace Workbench.Iso;

/// <summary>Finds the comments that name an operation.</summary>
/// <remarks>
/// Some CAM programs label the name. Others, such as Fusion, Mastercam and CamBam, write it bare on a line of its own.
/// A bare comment is taken for a name only in the programs of those, and only if it is the last one before the
/// operation starts.
/// </remarks>
internal sealed class OperationComments
{
    private const int LongestName = 80;

    private static readonly string[] Labels =
    [
        "begin operation:",
        "operation:",
        "operation=",
        "operation =",
        "toolpath:-",
        "toolpath:",
        "toolpath name:",
    ];

    private static readonly string[] NotNames = ["compensation", "fusion", "movement_", "command_"];

    private string? waiting;
    private bool isLabelled;
    private bool awaitsCut;
    private int lastLine = -1;

    /// <summary>The program is by one of those that write names bare.</summary>
    public bool NamesAreBare { get; set; }

    /// <summary>The names that a header has listed. Each is an operation's name wherever it stands by itself.</summary>
    public HashSet<string> Listed { get; } = [];

    /// <summary>The name that was read last.</summary>
    public string? Latest { get; private set; }

    public void Read(string comment, int line)
    {
        // Only the first line of a paragraph can be a name.
        var goesOn = line == lastLine + 1;
        lastLine = comment.Any(char.IsLetter) ? line : lastLine;
        if (Labelled(comment) is { } name)
        {
            Latest = waiting = name.Any(char.IsLetter) ? name : $"Operation {name}";
            isLabelled = true;
        }
        else if (
            !isLabelled
            && !awaitsCut
            && (Listed.Contains(comment) || (NamesAreBare && !goesOn && LooksLikeName(comment)))
        )
        {
            Latest = waiting = comment;
        }
    }

    /// <summary>A comment about a tool or the stock has come, so a bare one before it was part of the header.</summary>
    public void Interrupt() => waiting = isLabelled ? waiting : null;

    /// <summary>The operation that an event starts; null if it starts none.</summary>
    public OperationStart? StartedBy(in MachineEvent e)
    {
        // A retract or a stop after the name still belongs to the operation before.
        var startsWork =
            e.Kind == EventKind.Tool
            || (e.IsMove && e.Reference == Reference.Work)
            || e is { Kind: EventKind.Spindle, Setup.Spindle.Turn: not Turn.Off };
        var name = startsWork ? waiting : null;
        if (name is not null)
            waiting = null;
        awaitsCut = (awaitsCut || name is not null) && !e.IsCut;
        return name is null ? null : new(name[..Math.Min(name.Length, LongestName)]) { IsFromComment = true };
    }

    // Posts also write settings, rules of dashes, their own constants, and notices from the CAM program.
    private static bool LooksLikeName(string comment) =>
        char.IsLetterOrDigit(comment[0])
        && comment.Any(char.IsLetter)
        && comment.AsSpan().IndexOfAny(":=") < 0
        && !NotNames.Any(word => comment.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static string? Labelled(string comment)
    {
        // Estlcam writes "No. 1: Engraving 1".
        if (
            comment.StartsWith("No. ", StringComparison.Ordinal)
            && comment.IndexOf(':') is > 4 and var colon
            && char.IsAsciiDigit(comment[4])
        )
            return comment[(colon + 1)..].Trim() is { Length: > 0 } numbered ? numbered : null;
        foreach (var label in Labels)
        {
            if (
                comment.StartsWith(label, StringComparison.OrdinalIgnoreCase)
                && comment[label.Length..].Trim() is { Length: > 0 } name
            )
                return name;
        }
        return null;
    }
}
