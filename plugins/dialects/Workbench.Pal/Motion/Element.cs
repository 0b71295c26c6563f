namespace Workbench.Pal;

/// <summary>What a word of an open element fixes.</summary>
internal enum Given
{
    X,
    Y,
    CenterX,
    CenterY,
    Size,
    Start,
    Turn,
    Opening,
    End,
    Polar,
}

/// <summary>One value that an open element must meet, in mm or degrees.</summary>
internal sealed class Fact(Given kind, double value, string text)
{
    public Given Kind { get; } = kind;

    public double Value { get; } = value;

    /// <summary>As it is written.</summary>
    public string Text { get; } = text;
}

/// <summary>One block of G61, G62 or G63.</summary>
/// <param name="Way">0 for a line, 1 for a counter-clockwise arc and -1 for a clockwise one.</param>
/// <param name="IsLong">What the sign of R asks for; null without R.</param>
/// <param name="ByLength">O, if it is given.</param>
/// <param name="ByAngle">H, if it is given.</param>
internal sealed record Element(
    int Way,
    int Line,
    IReadOnlyList<Fact> Facts,
    double? Height,
    double Feed,
    Corner? Corner,
    bool? IsLong,
    int? ByLength,
    int? ByAngle
)
{
    private static readonly (string Word, Given Kind)[] OfLine =
    [
        ("XA", Given.X),
        ("YA", Given.Y),
        ("AS", Given.Start),
        ("AT", Given.Turn),
        ("D", Given.Size),
    ];

    private static readonly (string Word, Given Kind)[] OfArc =
    [
        .. OfLine[..^1],
        ("IA", Given.CenterX),
        ("JA", Given.CenterY),
        ("AO", Given.Opening),
        ("R", Given.Size),
    ];

    public Slot? Slot { get; init; }

    /// <summary>A direction and a length; or a direction, a radius and a sweep.</summary>
    public int Unknowns => Way == 0 ? 2 : 3;

    /// <summary>The words that it could still be given.</summary>
    public string Lacks =>
        "one of "
        + string.Join(
            ' ',
            (Way == 0 ? OfLine : OfArc).Where(each => Value(each.Kind) is null).Select(each => each.Word)
        );

    public static Element Read(PalWords words, int way, Chain chain)
    {
        CheckStart(words, chain);
        words.Opening();
        var facts = new List<Fact>();
        var from = chain.Start;
        if (words["R"] == 0)
            throw words.Wrong("R", "It cannot be zero.");
        Add(Given.X, words.Coordinate("X", from.X), "X", "XA", "XI");
        Add(Given.Y, words.Coordinate("Y", from.Y), "Y", "YA", "YI");
        Add(Given.CenterX, words.Center("I", from.X), "I", "IA");
        Add(Given.CenterY, words.Center("J", from.Y), "J", "JA");
        Add(Given.Size, words.Size("D") ?? (words.Length("R") is { } radius ? Math.Abs(radius) : null), "D", "R");
        foreach (
            var (word, kind) in new[]
            {
                ("AS", Given.Start),
                ("AT", Given.Turn),
                ("AO", Given.Opening),
                ("AE", Given.End),
                ("AP", Given.Polar),
            }
        )
            Add(kind, words[word], word);
        var height = words.Coordinate(
            "Z",
            chain.Elements.LastOrDefault(element => element.Height is not null)?.Height ?? words.Height
        );
        bool? isLong = words.Has("R") ? words["R"] < 0 : null;
        return new(
            way,
            words.Block.Flow.Here.Line,
            facts,
            height,
            words.Machine.Feed,
            Track.CornerOf(words),
            isLong,
            Choice("O"),
            Choice("H")
        );

        int? Choice(string address) => words.Has(address) ? words.Choice(address, null, 1, 2) : null;

        void Add(Given kind, double? value, params string[] addresses)
        {
            if (value is { } known)
                facts.Add(new(kind, known, words.Text(words.OneOf(addresses)!)));
        }
    }

    public double? Value(Given kind) => Facts.FirstOrDefault(fact => fact.Kind == kind)?.Value;

    /// <summary>Refuses a word that counts from a start, or from a direction, that is not known.</summary>
    private static void CheckStart(PalWords words, Chain chain)
    {
        if (chain.Elements.IsEmpty)
        {
            if (words.Has("AT") && chain.Heading is null)
                throw words.Refuse(
                    "PAL033",
                    "AT turns from the move before, and there was none in the plane. Give the direction with AS.",
                    "AT"
                );
            return;
        }
        var increments = words.Machine.Setup.Incremental ? "XI YI I J X Y" : "XI YI I J";
        var makesCorner = words["AT"] % 180 is not (null or 0);
        if ((increments.Split(' ').FirstOrDefault(words.Has) ?? (makesCorner ? "AT" : null)) is { } early)
            throw words.Refuse(
                "PAL033",
                $"{words.Text(early)} needs a known start, and the element of line "
                    + $"{chain.Elements[^1].Line} ends open. "
                    + "Give absolute values here (XA, YA, IA, JA, AS), or fix that end.",
                early
            );
    }
}

/// <summary>An element that has been worked out. Its angles are degrees from 0 to 360.</summary>
internal readonly record struct Piece(Point To, Point Center, double Direction, double Sweep, double Length)
{
    /// <summary>Solutions that differ by less are one, as where a line just touches a circle.</summary>
    public const double Same = 0.02;

    public bool IsLike(Piece other) =>
        To.DistanceTo(other.To) < Same
        && Center.DistanceTo(other.Center) < Same
        && Math.Abs(Length - other.Length) < 2 * Same;
}
