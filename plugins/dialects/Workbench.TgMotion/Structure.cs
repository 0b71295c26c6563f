using System.Runtime.CompilerServices;

namespace Workbench.TgMotion;

/// <summary>A FOR, a WHILE or an IF ... THEN, with the lines that belong to it.</summary>
internal sealed class Construct(Keyword kind, Cursor start, Construct? outer)
{
    public Keyword Kind { get; } = kind;

    public Cursor Start { get; } = start;

    public Construct? Outer { get; } = outer;

    public Cursor? Else { get; set; }

    public Cursor? End { get; set; }

    public Cursor AfterEnd => Flow.After(End!.Value);

    /// <summary>Itself if it is a loop, or else the innermost loop that it stands in.</summary>
    public Construct? Loop => Kind == Keyword.If ? Outer?.Loop : this;
}

/// <summary>Which END closes what. A text is looked through once, when it first needs it.</summary>
internal sealed class Structure
{
    private readonly ConditionalWeakTable<ProgramText, Dictionary<long, Construct>> texts = [];

    /// <summary>
    /// The construct that a line opens, or else the innermost that it stands in; null if there is none.
    /// </summary>
    public Construct? At(Cursor line, int deepest) =>
        texts.GetOrAdd(line.Text, Index, deepest).GetValueOrDefault(line.Offset);

    private static Dictionary<long, Construct> Index(ProgramText text, int deepest)
    {
        var index = new Dictionary<long, Construct>();
        var depth = 0;
        Construct? open = null;
        for (Cursor here = text.Start, next = here; text.TryRead(ref next, out var line); here = next)
        {
            var scan = new Scanner(line);
            Line.TakeNumber(ref scan);
            var keyword = Line.TakeKeyword(ref scan);
            if (keyword is Keyword.For or Keyword.While || (keyword == Keyword.If && HasThen(scan)))
            {
                if (++depth > deepest)
                    throw new RefusalException(
                        "TGM005",
                        $"at line {here.Line}, loops and branches are nested more than {deepest} deep. "
                            + "Check the ENDs, or raise limits.nesting."
                    );
                open = new(keyword, here, open);
            }
            if (open is null || keyword == Keyword.None)
                continue;
            index[here.Offset] = open;
            if (keyword == Keyword.Else && open.Kind == Keyword.If)
                open.Else ??= here;
            if (keyword == Keyword.End)
            {
                open.End = here;
                open = open.Outer;
                depth--;
            }
        }
        return index;
    }

    // No function's name holds any of the four words that can end a condition.
    private static bool HasThen(Scanner scan)
    {
        for (; !scan.AtEnd; scan.At++)
        {
            if (scan.Take("THEN"))
                return true;
            if (scan.Take("BREAK") || scan.Take("CONTINUE") || scan.Take("RETURN"))
                return false;
        }
        return false;
    }
}
