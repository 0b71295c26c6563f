namespace Workbench.Hosting;

/// <summary>Finds cuts that stand after a program's end code, where the controller never comes.</summary>
/// <remarks>
/// Subprograms and the contours of cycles stand there too, and a branch may lead there. So the text counts as lost only
/// in a program that has never jumped or called and has no variables to branch on, and only if it runs without an
/// error.
/// </remarks>
internal static class TextAfterEnd
{
    private const int LinesTried = 200;

    /// <summary>The first such cut; null if there is none.</summary>
    public static SourcePlace? FindCut(Interpreter interpreter, ProgramText program)
    {
        var first = interpreter.Flow.Next;
        if (
            !interpreter.Machine.HasEnded
            || interpreter.Flow.HasJumped
            || first.Text != program
            || LastLineToTry(first) is not { } last
            || CanBranch(program)
        )
            return null;
        return interpreter.TryOut(first, last).FirstOrDefault(move => move.IsCut) is { IsCut: true } cut
            ? cut.Place with
            {
                Caller = null,
            }
            : null;
    }

    // A tape mark or a program number ends the program's text. What follows it is another program.
    private static Cursor? LastLineToTry(Cursor first)
    {
        Cursor? last = null;
        var next = first;
        for (var count = 0; count < LinesTried; count++)
        {
            var here = next;
            if (!first.Text.TryRead(ref next, out var line) || StartsAnother(line.TrimStart(" \t"u8)))
                break;
            last = line.Trim(" \t"u8).IsEmpty ? last : here;
        }
        return last;
    }

    private static bool StartsAnother(ReadOnlySpan<byte> line) => line.IndexOfAny("%Oo:"u8) == 0;

    private static bool CanBranch(ProgramText program)
    {
        var cursor = program.Start;
        while (program.TryRead(ref cursor, out var line))
        {
            var words = line.IndexOfAny("(;"u8) is >= 0 and var comment ? line[..comment] : line;
            if (words.ContainsAny("#[=/"u8) || words.IndexOf("IF"u8) >= 0)
                return true;
        }
        return false;
    }
}
