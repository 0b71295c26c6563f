namespace Workbench.ManualGuide;

/// <summary>Grooves, each from one edge of its mouth to the other, in Z and the radius.</summary>
internal sealed record GrooveForm(Zone Zone, IReadOnlyList<Contour> Profiles) : Form;

/// <summary>Straight and trapezoid grooves.</summary>
internal static class GrooveFigures
{
    public const string Example = "X40. Z-10. P1. L4. D8.";
    private const string Kinds = "AEIQ", Sizes = "BFJR";

    public static IEnumerable<Code> Rows => Enum.GetValues<Zone>().SelectMany(zone => (Code[])[Row(zone, sloped: false), Row(zone, sloped: true)]);

    public static string ExampleFor(Zone zone) => $"G{1470 + 2 * (int)zone} {Example}";

    private static Code Row(Zone zone, bool sloped)
    {
        var axis = zone == Zone.Face ? "X" : "Z";
        string[] corners = ["the base point", "the bottom below the base point", "the other end of the bottom", "the other edge"];
        Field[] fields =
        [
            Menu('U', "the base point is the edge towards", Alarm.FigureData, $"+{axis}", $"-{axis}").Or(1), Diameter('X', "the base point's diameter"),
            Place('Z', "the base point's Z"), zone == Zone.Face ? Infeed('P').Optional : Infeed('P'), Size('L', "the depth", Alarm.GrooveDepth),
            Size('D', "the width at the mouth", Alarm.GrooveWidth),
            .. corners.SelectMany((corner, i) => (Field[])
            [
                Menu(Kinds[i], $"the corner at {corner}", Alarm.Corner, "sharp", "chamfer", "radius").Or(1),
                Gap(Sizes[i], $"the size of corner {Kinds[i]}", Alarm.Corner).Optional,
            ]),
            .. sloped ? (Field[])
            [
                Menu('H', "K and V are", Alarm.FigureData, "the bottom's set-backs", "the walls' angles, 90 being straight").Or(1),
                Gap('K', "the slope of the base point's wall", Alarm.FigureData).Optional with { Scale = Scale.None },
                Gap('V', "the slope of the other wall", Alarm.FigureData).Optional with { Scale = Scale.None },
                Idle('C', "the way the slopes were typed, which is passed over"),
            ] : [],
            Count('M', "the number of grooves").Or(1), Size('S', "from one groove to the next", Alarm.Spacing).Optional,
            Menu('W', "further grooves lie towards", Alarm.Spacing, $"-{axis}", $"+{axis}").Or(1),
        ];
        var dialog = new Dialog(1470 + 2 * (int)zone + (sloped ? 1 : 0), $"A {(sloped ? "trapezoid" : "straight")} groove {zone.Place()}.", fields,
            Example + (sloped ? " K1. V1." : ""), Grooving.ExampleFor(zone));
        return Sequence.Element(dialog, (block, words, draft) => draft is null ? Read(words, zone, block.Machine.Setup.Unit) : throw Sequence.Unfinished());
    }

    private static GrooveForm Read(Words words, Zone zone, double unit)
    {
        var (depth, width, count) = (words['L'], words['D'], (int)words['M']);
        double SetBack(char letter) => words.Find(letter) is not { } slope ? 0 : words['H'] == 1 ? slope * unit
            : slope is > 0 and <= 90 ? depth * double.TanPi((90 - slope) / 180)
            : throw Alarm.FigureData.Raise($"a wall of {Numbers.Format(slope)} degrees is impossible. Give {letter} above 0 and up to 90.");
        var (near, far) = (SetBack('K'), width - SetBack('V'));
        if (far < near - Job.Slack)
            throw Alarm.GrooveWidth.Raise("the groove's walls meet above its bottom. Make it wider, or the walls steeper.");
        // The surface runs on to either side, for the corners at the mouth to break into.
        var chain = Chain.Through(new(-1e4, 0), new Point[] { new(0, 0), new(near, -depth), new(far, -depth), new(width, 0) }
            .Select((point, i) => (point, Break.Read(words, Kinds[i], Sizes[i]))).Append((new(width + 1e4, 0), null)));
        var frame = zone.Frame(words['U'] == 1 ? -1 : 1);
        var profile = frame.Out(new Contour(chain.Contour.Segments.Skip(1).SkipLast(1))).At(words['Z'], words['X']);
        var step = zone.Frame(words['W'] == 1 ? -1 : 1).Along * (count > 1 ? words['S'] : 0);
        return new(zone, [.. Enumerable.Range(0, count).Select(i => profile.At(step * i))]);
    }
}
