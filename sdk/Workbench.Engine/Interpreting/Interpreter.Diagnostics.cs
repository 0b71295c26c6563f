namespace Workbench.Engine;

// Giving faults their place, their column and the real controller's name for them.
public sealed partial class Interpreter
{
    /// <summary>Warns about the running block. The warning is dropped if the block is refused.</summary>
    public void Warn(string code, string message, int? offset = null) =>
        log.Hold(Describe(Severity.Warning, code, message, offset));

    /// <summary>Remarks on the running block, where nothing is wrong with it.</summary>
    public void Note(string code, string message) => log.Hold(Describe(Severity.Note, code, message, null));

    /// <summary>
    /// Reports an error that does not undo the block, for a broken rule that would otherwise make every later block
    /// fail too. The block's events go no further unless the interpreter <see cref="KeepsGoing"/>.
    /// </summary>
    public void Fault(string code, string message, int? offset = null) =>
        log.Hold(WithAlarm(Describe(Severity.Error, code, message, offset)));

    private RefusalException Placed(Exception error)
    {
        var refusal = error switch
        {
            RefusalException given => given,
            OutOfMemoryException => RefusalException.Fatal(
                "LIM005",
                "there is not enough memory for this block. Split the program, or give Workbench more."
            ),
            _ => new(
                "PLG010",
                $"{Culprit.Of(error)} failed on this block with {error.GetType().Name}: "
                    + $"{error.Message} Please report this to its author."
            ),
        };
        refusal.Diagnostic ??= WithAlarm(
            Describe(Severity.Error, refusal.Code, refusal.Message, refusal.Offset),
            refusal.Alarm
        );
        return refusal;
    }

    internal void Report(Diagnostic diagnostic)
    {
        if (!rewinding)
            log.Report(WithAlarm(diagnostic) with { Place = OutsideInlineText(diagnostic.Place) });
    }

    private Diagnostic WithAlarm(Diagnostic fault, string? given = null) =>
        (given ?? Language.Alarm(fault.Code)) is { } alarm
            ? fault with
            {
                Message = $"{fault.Message} [{alarm}]",
            }
            : fault;

    private Diagnostic Describe(Severity severity, string code, string message, int? offset)
    {
        if (Flow.HereText is { IsInline: true })
            return new(
                severity,
                code,
                $"in `{TextEncoding.Decode(line.Span).Trim()}`: {message}",
                OutsideInlineText(Place)
            );
        var text = line.Span;
        var start = Math.Min(offset ?? text.Length - text.TrimStart(" \t"u8).Length, text.Length);
        var end = offset is null ? text.TrimEnd(" \t"u8).Length : EndOfWord(text, start);
        var column = TextEncoding.Decode(text[..start]).Length + 1;
        var endColumn = Math.Max(column + 1, TextEncoding.Decode(text[..end]).Length + 1);
        return new(severity, code, message, Place) { Column = column, EndColumn = text.IsEmpty ? null : endColumn };
    }

    /// <summary>A word is some letters and the number after them. Anything else counts as one character.</summary>
    private static int EndOfWord(ReadOnlySpan<byte> text, int start)
    {
        var end = start;
        while (end < text.Length && char.IsAsciiLetter((char)text[end]))
            end++;
        if (end < text.Length && text[end] is (byte)'+' or (byte)'-')
            end++;
        while (end < text.Length && text[end] is (>= (byte)'0' and <= (byte)'9') or (byte)'.')
            end++;
        return end;
    }
}
