namespace Workbench.ManualGuide;

/// <summary>The six blocks that follow the start of a free contour, for one surface.</summary>
/// <param name="first">What H is, for the help.</param>
/// <param name="second">What V is.</param>
/// <param name="exampleStart">The lines of an example before its element.</param>
/// <param name="exampleRest">Those between its element and its end.</param>
internal sealed class ContourElements(
    Surface surface,
    string first,
    string second,
    string exampleStart,
    string exampleRest
)
{
    // The control stores further words with an element. Those that are none of its fields are passed over.
    private const string Notes = "ABCDEFIJKLMNPQRSUWXYZ";

    // The control stores -1000000 for a centre that it has not worked out.
    private const double Unsolved = -999_999;
    private const string Between = "If it ends where it starts, it is put between its neighbours.";

    private delegate Chain Extend(CycleWords words, Draft draft);

    public IEnumerable<Code> Rows =>
        [
            Row(1, "A line of a free contour.", [], "CDKLM", "H-20. V10.", (words, draft) =>
                Add(words, draft, Line(words, draft))
            ),
            Row(2, "A clockwise arc of a free contour.", ArcFields, "CDELM", "H-5. V15. R5. I0. J15.", (words, draft) =>
                Add(words, draft, Arc(words, draft, clockwise: true))
            ),
            Row(
                3,
                "A counter-clockwise arc of a free contour.",
                ArcFields,
                "CDELM",
                "H-5. V15. R5. I-5. J10.",
                (words, draft) => Add(words, draft, Arc(words, draft, clockwise: false))
            ),
            Row(
                4,
                $"A chamfer of a free contour. {Between}",
                [Size('C', "its size", Alarm.Corner)],
                "",
                "H-20. V10. C4.",
                Chamfer,
                isCorner: true
            ),
            Row(
                5,
                $"A corner radius of a free contour. {Between}",
                ArcFields,
                "K",
                "H-20. V10. R4.",
                Round,
                isCorner: true
            ),
            Sequence.Element(
                new(
                    Number(6),
                    "Ends a free contour, and lets the cycle cut it.",
                    [],
                    "",
                    $"{exampleStart}\n{exampleRest}"
                ),
                (_, _, draft) => Finish(Within(draft))
            ),
        ];

    private Field[] ArcFields =>
        [
            Size('R', "the radius", Alarm.Radius),
            Idle('I', $"the centre's {first}"),
            Idle('J', $"the centre's {second}"),
        ];

    private int Number(int element) => (int)surface + element;

    /// <param name="typed">The notes that are known only to refill the dialog. Any other gets a warning.</param>
    private Code Row(
        int element,
        string help,
        Field[] own,
        string typed,
        string example,
        Extend extend,
        bool isCorner = false
    )
    {
        var kind = Menu('T', "the element is of", Alarm.FigureType, "the part", "the blank");
        Field[] known =
        [
            Place('H', $"the end's {first}"),
            Place('V', $"the end's {second}", Scale.None),
            .. own,
            surface == Surface.Turned ? kind : kind.Or(1),
        ];
        var notes = Notes.Except(known.Select(field => field.Letter)).ToList();
        Field Note(char letter) =>
            Idle(
                letter,
                typed.Contains(letter) ? "what was typed, kept only to refill the dialog" : "unknown, and passed over"
            );
        var before = isCorner ? $"{exampleStart}\nG{Number(1)} H-20. V10. T1." : exampleStart;
        var dialog = new Dialog(
            Number(element),
            help,
            [.. known, .. notes.Select(Note)],
            $"{example} T1.\n{exampleRest}\nG{Number(6)}",
            before
        );
        return Sequence.Element(dialog, (block, words, open) =>
        {
            if (notes.Except(typed).Where(words.Has).ToList() is [_, ..] unknown)
                block.Warn(
                    "MGI008",
                    $"what {string.Join(", ", unknown)} means in {dialog.Name} is not known, and it is passed over. "
                        + "Check the shape."
                );
            var draft = Within(open);
            return draft with { Chain = extend(words, draft) };
        });
    }

    // The manual names the turning elements for milled contours too.
    private Draft Within(Draft? draft) =>
        draft is not null && (surface == Surface.Turned || surface == draft.Surface)
            ? draft
            : throw Alarm.FigureData.Raise(
                $"this element is outside a contour of its kind. Start one with G{Number(0)}."
            );

    private static Form Finish(Draft draft) =>
        draft.Chain.Elements.IsEmpty
            ? throw Alarm.FigureData.Raise("the free contour has no element. Add its lines and arcs.")
            : draft.Finish(draft.Chain.Finished());

    private static Point End(CycleWords words, Draft draft) => new(words['H'], words['V'] * draft.Rise);

    private static Chain Add(CycleWords words, Draft draft, Segment side) =>
        draft.Chain.Add(side, isBlank: words['T'] == 2);

    private static Chain Chamfer(CycleWords words, Draft draft) =>
        IsSolved(words, draft)
            ? Add(words, draft, Line(words, draft))
            : Wait(draft.Chain, new(words['C'], IsRound: false));

    private static Chain Round(CycleWords words, Draft draft) =>
        IsSolved(words, draft)
            ? Add(words, draft, Arc(words, draft, clockwise: null))
            : Wait(draft.Chain, new(words['R'], IsRound: true));

    /// <summary>Whether a corner has an end of its own.</summary>
    private static bool IsSolved(CycleWords words, Draft draft) =>
        End(words, draft).DistanceTo(draft.Chain.End) > Negligible.Speck;

    private static Chain Wait(Chain chain, Break corner) =>
        chain is { Elements.IsEmpty: false, Waiting: null }
            ? chain with
            {
                Waiting = corner,
            }
            : throw Alarm.Corner.Raise("a chamfer or a radius needs an element before it. Add one.");

    private static Segment Line(CycleWords words, Draft draft) => new(draft.Chain.End, End(words, draft));

    /// <param name="clockwise">Null for the shorter way.</param>
    private static Segment Arc(CycleWords words, Draft draft, bool? clockwise)
    {
        if (words['I'] <= Unsolved || words['J'] <= Unsolved)
            throw Alarm.FigureData.Raise(
                "this arc's centre was never worked out. Complete the contour on the control, or give I and J."
            );
        Point from = draft.Chain.End,
            to = End(words, draft),
            center = new(words['I'] * words.Unit, words['J'] * draft.Rise);
        double radius = words['R'],
            atStart = from.DistanceTo(center),
            atEnd = to.DistanceTo(center);
        if (Math.Max(Math.Abs(atStart - radius), Math.Abs(atEnd - radius)) < 2 * Chain.Rounding)
            return Chain.Arc(from, to, center, clockwise ?? (from - center).Cross(to - center) < 0);
        throw Alarm.Radius.Raise(
            $"the arc's ends lie {Numbers.Format(atStart, 3)} and {Numbers.Format(atEnd, 3)} mm from its centre, "
                + $"and its radius is {Numbers.Format(radius, 3)}. "
                + "Check H, V, I and J; none is a diameter or an increment."
        );
    }
}
