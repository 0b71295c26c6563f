namespace Workbench.ManualGuide;

/// <summary>A free contour in Z and the radius.</summary>
internal sealed record TurnedForm(Chain Chain) : Form
{
    /// <summary>
    /// The part's elements, which must be one run. In a closed contour it may run on through the start.
    /// </summary>
    public Contour Part()
    {
        var all = Chain.Elements.ToList();
        bool FollowsPart(int i) => i > 0 ? !all[i - 1].IsBlank : Chain.IsClosed && !all[^1].IsBlank;
        var starts = Enumerable.Range(0, all.Count).Where(i => !all[i].IsBlank && !FollowsPart(i)).ToList();
        if (starts is [var first])
            return new(
                all.Skip(first)
                    .Concat(all.Take(first))
                    .TakeWhile(element => !element.IsBlank)
                    .Select(element => element.Side)
            );
        throw all.Exists(element => element.IsBlank)
            ? Alarm.Area.Raise(
                "the part's elements are missing, or are not one run. "
                    + "Give T1 to one unbroken run of elements, and T2 to the rest."
            )
            : Alarm.NoBlank.Raise(
                "every element of the contour is of the part. "
                    + "Close it round the material with elements of the blank, T2."
            );
    }
}

/// <summary>Where a free contour is drawn, by the number of its first block.</summary>
internal enum Surface
{
    Turned = 1450,
    Face = 1500,
    Cylinder = 1600,
}

/// <summary>A free contour that has not ended yet.</summary>
/// <param name="Rise">The mm in one unit of V and J.</param>
internal sealed record Draft(Chain Chain, Surface Surface, double Rise, Func<Chain, Form> Finish) : Form;

/// <summary>Contours of elements: for turning, on the face and on the cylinder.</summary>
internal static class FreeContours
{
    private static readonly Field[] Milled =
    [
        MillFigures.Use,
        MillFigures.Depth.Optional,
        MillFigures.Depth.Optional with
        {
            Letter = 'D',
            Meaning = "the same as L",
        },
        Menu('P', "the tool's side of an open contour", Alarm.FigureData, "right", "left").Optional,
        Unexplained('A'),
    ];

    private static readonly Dialog Turned = new(
        (int)Surface.Turned,
        "Starts a free contour for turning or grooving.",
        [Place('H', "Z"), Place('V', "X, as a radius"), Unexplained('A')],
        Taper("V15."),
        ContourTurning.Example
    );

    private static readonly Dialog Face = new(
        (int)Surface.Face,
        "Starts a free contour on the face.",
        [
            Place('H', "X, as a true length").Optional,
            Place('V', "the virtual Y").Optional,
            Place('B', "the Z of the top or the floor").Optional,
            Place('X', "in place of H, as a diameter", Scale.Diameter).Optional,
            Place('C', "the same as V").Optional,
            Place('Z', "the same as B").Optional,
            .. Milled,
        ],
        "H20. V0. B0. L-2. P1.\nG1501 H20. V9.\nG1506",
        WallCycles.OpenExample
    );

    private static readonly Dialog Cylinder = new(
        (int)Surface.Cylinder,
        "Starts a free contour on the cylinder, drawn with Z to the right and C up.",
        [
            Place('H', "Z").Optional,
            Angle('V', "C").Optional,
            Diameter('B', "the diameter of the top or the floor").Optional,
            Place('Z', "the same as H").Optional,
            Angle('C', "the same as V").Optional,
            Diameter('X', "the same as B").Optional,
            .. Milled,
        ],
        "H-9. V0. B40. L-2. P1.\nG1601 H-9. V30.\nG1606",
        WallCycles.OpenExample
    );

    public static IEnumerable<Code> Rows =>
        [
            Sequence.Figure(Turned, StartTurned),
            Sequence.Figure(Face, StartOnFace),
            Sequence.Figure(Cylinder, StartOnCylinder),
            .. new ContourElements(
                Surface.Turned,
                "Z",
                "X, as a radius",
                $"{ContourTurning.Example}\nG1450 H0. V10.",
                "G1451 H-20. V20. T1.\nG1451 H0. V20. T2.\nG1451 H0. V10. T2."
            ).Rows,
            .. new ContourElements(
                Surface.Face,
                "X, as a true length",
                "the virtual Y",
                $"{WallCycles.OpenExample}\nG1500 H0. V10. B0. L-2. P1.",
                "G1501 H-20. V20."
            ).Rows,
            .. new ContourElements(
                Surface.Cylinder,
                "Z",
                "C, in degrees",
                $"{WallCycles.OpenExample}\nG1600 H0. V10. B114.592 L-2. P1.",
                "G1601 H-20. V20."
            ).Rows,
        ];

    public static string ExampleFor(Zone zone) => $"G1450 {Taper(zone == Zone.Inner ? "V5." : "V15.")}";

    private static string Taper(string end) =>
        $"H0. V10.\nG1451 H-20. {end} T1.\nG1451 H0. {end} T2.\nG1451 H0. V10. T2.\nG1456";

    private static Draft StartTurned(CycleWords words) =>
        new(new(new(words['H'], words['V']), []), Surface.Turned, words.Unit, chain => new TurnedForm(chain));

    private static Draft StartOnFace(CycleWords words)
    {
        var start = new Point(words.Either('H', 'X'), words.Either('V', 'C'));
        var form = MilledFrom(start, words.Either('B', 'Z'), words);
        return new(new(start, []), Surface.Face, words.Unit, chain => form with { Outline = chain.Contour });
    }

    private static Draft StartOnCylinder(CycleWords words)
    {
        var radius = words.Either('B', 'X');
        var degree = double.DegreesToRadians(radius);
        var start = new Point(words.Either('H', 'Z'), words.Either('V', 'C') * degree);
        var form = MilledFrom(start, radius, words);
        return new(new(start, []), Surface.Cylinder, degree, chain => form.OnCylinder(chain.Contour));
    }

    private static MillForm MilledFrom(Point start, double level, CycleWords words) =>
        new(Contour.From(start), level, words.Either('L', 'D'), words.Find('T'))
        {
            ToolSide = words.Find('P') switch
            {
                1 => Side.Right,
                2 => Side.Left,
                _ => Side.None,
            },
        };
}
