namespace Workbench.ManualGuide;

/// <summary>A thread between two points of its crest.</summary>
/// <param name="Angle">Between its flanks.</param>
internal sealed record ThreadForm(
    Zone Zone,
    Point First,
    Point Second,
    double Lead,
    double Height,
    int Starts,
    double Angle
) : Form;

internal static class ThreadFigures
{
    private const double PipeTaper = 1 / 32.0;

    private static readonly Field Kind = Menu('W', "the thread is", Alarm.FigureType, "outside", "inside");
    private static readonly Field Height = Size('H', "from the crest to the root", Alarm.FigureData);
    private static readonly Field Lead = Size('L', "the lead", Alarm.Pitch);
    private static readonly Field Starts = Count('N', "the number of starts", most: 99).Optional;

    private static readonly Field[] Ways =
    [
        Menu('C', "starts are given", Alarm.FigureData, "by N", "by P").Optional,
        Starts,
        Size('P', "the pitch", Alarm.Pitch).Optional,
    ];

    private static readonly Field[] Nominal =
    [
        Kind,
        Size('D', "the major diameter", Alarm.Coordinates),
        Place('Z', "where it starts"),
        Size('M', "its length towards -Z", Alarm.FigureData),
        Height,
    ];

    public static IEnumerable<Code> Rows =>
        [
            Row(
                1460,
                "A thread between two points of its crest, straight or tapered.",
                [
                    Kind,
                    Diameter('X', "the first diameter"),
                    Place('Z', "the first Z"),
                    Diameter('A', "the second diameter"),
                    Place('B', "the second Z"),
                    Lead,
                    Height,
                    .. Ways,
                ],
                "W1. X20. Z0. A22. B-20. L1.5 H0.92",
                General
            ),
            Row(1461, "A metric thread.", [.. Nominal, Lead, .. Ways], "W1. D20. Z0. L1.5 M20. H0.92", words =>
                Standard(words, words['L'], CountStarts(words), angle: 60)
            ),
            InInches(1462, "A unified inch thread, of 60 degrees.", 60),
            InInches(1463, "A taper pipe thread, of 55 degrees and 1 in 16. D is taken at its start.", 55, PipeTaper),
            InInches(1464, "A parallel pipe thread, of 55 degrees.", 55),
        ];

    private static Code Row(
        int number,
        string help,
        Field[] fields,
        string example,
        Func<CycleWords, ThreadForm> read
    ) => Sequence.Figure(new(number, help, fields, example, Threading.Example), read);

    private static Code InInches(int number, string help, double angle, double taper = 0) =>
        Row(
            number,
            help,
            [.. Nominal, Size('L', "the threads to an inch", Alarm.Pitch) with { Scale = Scale.None }, Starts],
            "W1. D20.955 Z0. L14. M15. H1.16",
            words => Standard(words, 25.4 / words['L'], (int)(words.Find('N') ?? 1), angle, taper)
        );

    private static Zone ZoneOf(CycleWords words) => words['W'] == 1 ? Zone.Outer : Zone.Inner;

    private static ThreadForm General(CycleWords words) =>
        new(
            ZoneOf(words),
            new(words['Z'], words['X']),
            new(words['B'], words['A']),
            words['L'],
            words['H'],
            CountStarts(words),
            Angle: 60
        );

    private static ThreadForm Standard(CycleWords words, double lead, int starts, double angle, double taper = 0)
    {
        var zone = ZoneOf(words);
        var start = new Point(words['Z'], words['D'] / 2 - (zone == Zone.Inner ? words['H'] : 0));
        return new(
            zone,
            start,
            start + new Point(-1, zone == Zone.Inner ? -taper : taper) * words['M'],
            lead,
            words['H'],
            starts,
            angle
        );
    }

    private static int CountStarts(CycleWords words)
    {
        if (!words.Has('C') && !words.Has('N') && !words.Has('P'))
            return 1;
        var starts = words['C'] == 1 ? words.Find('N') ?? 1 : words['L'] / words['P'];
        var whole = Math.Round(starts);
        if (whole is < 1 or > 99 || Math.Abs(starts - whole) >= 0.01)
            throw Alarm.Pitch.Raise("the lead is not a whole number of pitches. Check L and P.");
        return (int)whole;
    }
}
