namespace Workbench.ManualGuide;

/// <summary>A free contour in Z and the radius.</summary>
internal sealed record TurnedForm(Chain Chain) : Form
{
    /// <summary>The part's elements, which must be one run.</summary>
    public Contour Part()
    {
        var all = Chain.Elements.ToList();
        var starts = Enumerable.Range(0, all.Count).Where(i => !all[i].IsBlank && (i == 0 ? !Chain.IsClosed || all[^1].IsBlank : all[i - 1].IsBlank)).ToList();
        return starts is [var first] ? new(all.Skip(first).Concat(all.Take(first)).TakeWhile(element => !element.IsBlank).Select(element => element.Side))
            : all.Exists(element => element.IsBlank)
                ? throw Alarm.Area.Raise("the part's elements are missing, or are not one run. Give T1 to one unbroken run of elements, and T2 to the rest.")
            : throw Alarm.NoBlank.Raise("every element of the contour is of the part. Close it round the material with elements of the blank, T2.");
    }
}

/// <summary>A free contour that has not ended yet.</summary>
/// <param name="Rise">The mm in one unit of V and J.</param>
internal sealed record Draft(Chain Chain, int Family, double Rise, Func<Chain, Form> Finish) : Form;

/// <summary>Contours of elements: for turning, on the face and on the cylinder.</summary>
internal static class FreeContours
{
    public const string Turned = "G1450 H0. V10.\nG1451 H-20. V15. T1.\nG1451 H0. V15. T2.\nG1451 H0. V10. T2.\nG1456";
    private const string Notes = "ABCDEFIJKLMNPQRSUWXYZ";
    private const double Unsolved = -999_999;

    private static readonly Field[] Milled =
    [
        MillFigures.Use, MillFigures.Depth.Optional, MillFigures.Depth.Optional with { Letter = 'D', Meaning = "the same as L" },
        Menu('P', "the tool's side of an open contour", Alarm.FigureData, "right", "left").Optional, Idle('A', "unexplained, and passed over"),
    ];

    public static IEnumerable<Code> Rows =>
    [
        Sequence.Element(new(1450, "Starts a free contour for turning or grooving.",
            [Place('H', "Z"), Place('V', "X, as a radius"), Idle('A', "unexplained, and passed over")], Turned["G1450 ".Length..], ContourTurning.Example),
                (block, words, draft) => draft is not null ? throw Sequence.Unfinished()
            : new Draft(new(new(words['H'], words['V']), []), 1450, block.Machine.Setup.Unit, chain => new TurnedForm(chain))),
        Sequence.Element(new(1500, "Starts a free contour on the face.",
            [
                Place('H', "X, as a true length").Optional, Place('V', "the virtual Y").Optional, Place('B', "the Z of the top or the floor").Optional,
                Place('X', "in place of H, as a diameter", Scale.Diameter).Optional, Place('C', "the same as V").Optional,
                Place('Z', "the same as B").Optional, .. Milled,
            ], "H20. V0. B0. L-2. P1.\nG1501 H20. V9.\nG1506", Walls.OpenExample), StartOnFace),
        Sequence.Element(new(1600, "Starts a free contour on the cylinder, drawn with Z to the right and C up.",
            [
                Place('H', "Z").Optional, Angle('V', "C").Optional, Diameter('B', "the diameter of the top or the floor").Optional,
                Place('Z', "the same as H").Optional, Angle('C', "the same as V").Optional, Diameter('X', "the same as B").Optional, .. Milled,
            ], "H-9. V0. B40. L-2. P1.\nG1601 H-9. V30.\nG1606", Walls.OpenExample), StartOnCylinder),
        .. Elements(1450, "Z", "X, as a radius", $"{ContourTurning.Example}\nG1450 H0. V10.", "\nG1451 H-20. V20. T1.\nG1451 H0. V20. T2.\nG1451 H0. V10. T2."),
        .. Elements(1500, "X, as a true length", "the virtual Y", $"{Walls.OpenExample}\nG1500 H0. V10. B0. L-2. P1.", "\nG1501 H-20. V20."),
        .. Elements(1600, "Z", "C, in degrees", $"{Walls.OpenExample}\nG1600 H0. V10. B114.592 L-2. P1.", "\nG1601 H-20. V20."),
    ];

    private static Draft StartOnFace(Block block, Words words, Draft? draft) => draft is not null ? throw Sequence.Unfinished()
        : Milling(words, 1500, new(words.Either('H', 'X'), words.Either('V', 'C')), block.Machine.Setup.Unit, words.Either('B', 'Z'));

    private static Draft StartOnCylinder(Block block, Words words, Draft? draft)
    {
        var radius = draft is null ? words.Either('B', 'X') : throw Sequence.Unfinished();
        var rise = double.DegreesToRadians(radius);
        return Milling(words, 1600, new(words.Either('H', 'Z'), words.Either('V', 'C') * rise), rise, radius);
    }

    private static Draft Milling(Words words, int family, Point start, double rise, double level)
    {
        var (depth, side) = (words.Either('L', 'D'), words.Find('P') is { } choice ? choice == 1 ? Side.Right : Side.Left : Side.None);
        var flat = new MillForm(Contour.From(start), level, depth, words.Find('T')) { ToolSide = side };
        return new(new(start, []), family, rise, chain => family == 1500 ? flat with { Outline = chain.Contour } : flat.OnCylinder(chain.Contour));
    }

    private static IEnumerable<Code> Elements(int family, string first, string second, string start, string rest)
    {
        Field[] end = [Place('H', $"the end's {first}"), Place('V', $"the end's {second}", Scale.None)];
        Field[] center = [Idle('I', $"the centre's {first}"), Idle('J', $"the centre's {second}")];
        var kind = Menu('T', "the element is of", Alarm.FigureType, "the part", "the blank");
        var radius = Size('R', "the radius", Alarm.Radius);
        var (toCorner, close) = ($"\nG{family + 1} H-20. V10. T1.", $"{rest}\nG{family + 6}");
        Code Row(int offset, string help, Field[] fields, string kept, string example, Func<Words, Draft, Block, Chain> add, string before = "")
        {
            Field[] known = [.. end, .. fields, family == 1450 ? kind : kind.Or(1)];
            var notes = Notes.Except(known.Select(field => field.Letter)).ToList();
            Field Note(char letter) => Idle(letter, kept.Contains(letter) ? "what was typed, kept only to refill the dialog" : "unknown, and passed over");
            return Sequence.Element(new(family + offset, help, [.. known, .. notes.Select(Note)], $"{example} T1.{close}", start + before),
                (block, words, draft) =>
                {
                    if (notes.Except(kept).Where(words.Has).ToList() is [_, ..] unknown)
                        block.Warn("MGI008", $"what {string.Join(", ", unknown)} means in {words.Dialog.Name} is not known, "
                            + "and it is passed over. Check the shape.");
                    draft = Within(draft, family);
                    return draft with { Chain = add(words, draft, block) };
                });
        }
        return
        [
            Row(1, "A line of a free contour.", [], "CDKLM", "H-20. V10.", (words, draft, _) => Add(draft, words, new(draft.Chain.End, End(words, draft)))),
            Row(2, "A clockwise arc of a free contour.", [radius, .. center], "CDELM", "H-5. V15. R5. I0. J15.",
                (words, draft, block) => Add(draft, words, Arc(words, draft, block, clockwise: true))),
            Row(3, "A counter-clockwise arc of a free contour.", [radius, .. center], "CDELM", "H-5. V15. R5. I-5. J10.",
                (words, draft, block) => Add(draft, words, Arc(words, draft, block, clockwise: false))),
            Row(4, "A chamfer of a free contour. If it ends where it starts, it is put between its neighbours.", [Size('C', "its size", Alarm.Corner)], "",
                "H-20. V10. C4.", (words, draft, _) => Corner(words, draft, new(words['C'], false), () => new(draft.Chain.End, End(words, draft))), toCorner),
            Row(5, "A corner radius of a free contour. If it ends where it starts, it is put between its neighbours.", [radius, .. center], "K",
                "H-20. V10. R4.", (words, draft, block) => Corner(words, draft, new(words['R'], true), () => Arc(words, draft, block, null)), toCorner),
            Sequence.Element(new(family + 6, "Ends a free contour, and lets the cycle cut it.", [], "", start + rest), (_, _, draft) =>
                Within(draft, family).Chain is { Elements.IsEmpty: false } chain ? draft!.Finish(chain.Finished())
                    : throw Alarm.FigureData.Raise("the free contour has no element. Add its lines and arcs.")),
        ];
    }

    // The manual names the turning elements for milled contours too.
    private static Draft Within(Draft? draft, int family) => draft is not null && (family == 1450 || family == draft.Family) ? draft
        : throw Alarm.FigureData.Raise($"this element is outside a contour of its kind. Start one with G{family}.");

    private static Point End(Words words, Draft draft) => new(words['H'], words['V'] * draft.Rise);

    private static Chain Add(Draft draft, Words words, Segment side) => draft.Chain.Add(side, isBlank: words['T'] == 2);

    private static Chain Corner(Words words, Draft draft, Break corner, Func<Segment> solved) =>
        End(words, draft).DistanceTo(draft.Chain.End) > 1e-4 ? Add(draft, words, solved())
        : draft.Chain is { Elements.IsEmpty: false, Waiting: null } ? draft.Chain with { Waiting = corner }
        : throw Alarm.Corner.Raise("a chamfer or a radius needs an element before it. Add one.");

    /// <param name="clockwise">Null for the shorter way.</param>
    private static Segment Arc(Words words, Draft draft, Block block, bool? clockwise)
    {
        var (from, to, radius) = (draft.Chain.End, End(words, draft), words['R']);
        if (words['I'] <= Unsolved || words['J'] <= Unsolved)
            throw Alarm.FigureData.Raise("this arc's centre was never worked out. Complete the contour on the control, or give I and J.");
        var center = new Point(words['I'] * block.Machine.Setup.Unit, words['J'] * draft.Rise);
        return Math.Max(Math.Abs(from.DistanceTo(center) - radius), Math.Abs(to.DistanceTo(center) - radius)) < 2 * Chain.Rounding
            ? Chain.Arc(from, to, center, clockwise ?? (from - center).Cross(to - center) < 0)
            : throw Alarm.Radius.Raise($"the arc's ends lie {Numbers.Format(from.DistanceTo(center), 3)} and {Numbers.Format(to.DistanceTo(center), 3)} mm "
                + $"from its centre, and its radius is {Numbers.Format(radius, 3)}. Check H, V, I and J; none is a diameter or an increment.");
    }
}
