namespace Workbench.ManualGuide;

/// <summary>Grooves, each from one edge of its mouth to the other, in Z and the radius.</summary>
internal sealed record GrooveForm(Zone Zone, IReadOnlyList<Contour> Profiles) : Form;

/// <summary>Straight and trapezoid grooves.</summary>
internal static class GrooveFigures
{
    private const string Example = "X40. Z-10. P1. L4. D8.";

    // The surface runs on this far to either side, for the corners at the mouth to break into.
    private const double Far = 1e4;

    private static readonly (char Kind, char Size, string Place)[] Corners =
    [
        ('A', 'B', "the base point"),
        ('E', 'F', "the bottom below the base point"),
        ('I', 'J', "the other end of the bottom"),
        ('Q', 'R', "the other edge"),
    ];

    private static readonly Field[] Slopes =
    [
        Menu('H', "K and V are", Alarm.FigureData, "the bottom's set-backs", "the walls' angles, 90 being straight")
            .Or(1),
        Gap('K', "the slope of the base point's wall", Alarm.FigureData).Optional with
        {
            Scale = Scale.None,
        },
        Gap('V', "the slope of the other wall", Alarm.FigureData).Optional with
        {
            Scale = Scale.None,
        },
        Idle('C', "the way the slopes were typed, which is passed over"),
    ];

    public static IEnumerable<Code> Rows =>
        Enum.GetValues<Zone>().SelectMany(zone => (Code[])[Row(zone, sloped: false), Row(zone, sloped: true)]);

    public static int Number(Zone zone, bool sloped) => 1470 + 2 * (int)zone + (sloped ? 1 : 0);

    public static string ExampleFor(Zone zone) => $"G{Number(zone, sloped: false)} {Example}";

    private static Code Row(Zone zone, bool sloped)
    {
        var axis = zone.Along();
        Field[] fields =
        [
            Menu('U', "the base point is the edge towards", Alarm.FigureData, $"+{axis}", $"-{axis}").Or(1),
            Diameter('X', "the base point's diameter"),
            Place('Z', "the base point's Z"),
            zone == Zone.Face ? Infeed('P').Optional : Infeed('P'),
            Size('L', "the depth", Alarm.GrooveDepth),
            Size('D', "the width at the mouth", Alarm.GrooveWidth),
            .. Corners.SelectMany(corner =>
                (Field[])
                    [
                        Menu(corner.Kind, $"the corner at {corner.Place}", Alarm.Corner, "sharp", "chamfer", "radius")
                            .Or(1),
                        Gap(corner.Size, $"the size of corner {corner.Kind}", Alarm.Corner).Optional,
                    ]
            ),
            .. sloped ? Slopes : [],
            Count('M', "the number of grooves").Or(1),
            Size('S', "from one groove to the next", Alarm.Spacing).Optional,
            Menu('W', "further grooves lie towards", Alarm.Spacing, $"-{axis}", $"+{axis}").Or(1),
        ];
        var (shape, example) = sloped ? ("trapezoid", $"{Example} K1. V1.") : ("straight", Example);
        var dialog = new Dialog(
            Number(zone, sloped),
            $"A {shape} groove {zone.Place()}.",
            fields,
            example,
            GrooveCycles.ExampleFor(zone)
        );
        return Sequence.Figure(dialog, words => Read(words, zone));
    }

    private static GrooveForm Read(CycleWords words, Zone zone)
    {
        var first = zone.Frame(menu: words['U']).Out(Profile(words)).At(words['Z'], words['X']);
        var count = (int)words['M'];
        var step = zone.Frame(menu: words['W']).Along * (count > 1 ? words['S'] : 0);
        return new(zone, [.. Enumerable.Range(0, count).Select(i => first.At(step * i))]);
    }

    /// <summary>With the base point at the origin, and the groove to the right of it and below.</summary>
    private static Contour Profile(CycleWords words)
    {
        var depth = words['L'];
        var width = words['D'];
        var near = SetBack(words, 'K');
        var far = width - SetBack(words, 'V');
        if (far < near - Job.Slack)
            throw Alarm.GrooveWidth.Raise(
                "the groove's walls meet above its bottom. Make it wider, or the walls steeper."
            );
        Point[] points = [new(0, 0), new(near, -depth), new(far, -depth), new(width, 0)];
        var corners = points.Zip(Corners, (point, corner) => (point, Break.Read(words, corner.Kind, corner.Size)));
        var withSurface = Chain.Through(new(-Far, 0), corners.Append((new(width + Far, 0), null)));
        return new(withSurface.Contour.Segments.Skip(1).SkipLast(1));
    }

    private static double SetBack(CycleWords words, char letter)
    {
        if (words.Find(letter) is not { } slope)
            return 0;
        if (words['H'] == 1)
            return slope * words.Unit;
        if (slope is not (> 0 and <= 90))
            throw Alarm.FigureData.Raise(
                $"a wall of {Numbers.Format(slope)} degrees is impossible. Give {letter} above 0 and up to 90."
            );
        return words['L'] * double.TanPi((90 - slope) / 180);
    }
}
