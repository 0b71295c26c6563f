namespace Workbench.ManualGuide;

/// <summary>A milled figure as the tool sees it. Heights are Z on the face, and radii on the cylinder.</summary>
/// <param name="Depth">Negative if the base is the top, positive if it is the floor; null for a face.</param>
/// <param name="Use">The dialog's T, whose numbers are not known.</param>
internal sealed record MillForm(Contour Outline, double Base, double? Depth, double? Use) : Form
{
    public bool IsOnCylinder { get; private init; }

    public Side ToolSide { get; init; }

    /// <summary>How far a rectangle is turned; null for any other figure.</summary>
    public double? Rotation { get; init; }

    /// <summary>What stays standing in a pocket, each up to its own top.</summary>
    public IReadOnlyList<MillForm> Islands { get; private init; } = [];

    /// <summary>The top of the figure, or of an island that stands out of it.</summary>
    public double Summit => Islands.Select(island => island.Top).Append(Top).Max();

    public double Top => Base + Math.Max(0, Height);

    public double Floor => Base + Math.Min(0, Height);

    public Shape Area
    {
        get
        {
            if (!Outline.IsClosed)
                throw Alarm.NotClosed.Raise(
                    "the contour does not end where it starts. Close it, or cut it with G1068 to G1071."
                );
            var area = Shape.Within([Outline]);
            return area.Contours.Count == 1
                ? area
                : throw Alarm.FigureData.Raise("the contour crosses itself, or has no area. Check its points.");
        }
    }

    private double Height => Depth ?? throw Alarm.Missing.Raise("the figure needs L, its depth or its height. Add it.");

    /// <summary>The area less the islands that reach above a height.</summary>
    public Shape AreaAt(double height) =>
        Islands.Where(island => island.Top > height + Job.Slack).Aggregate(Area, (area, island) => area - island.Area);

    public MillForm WithIsland(MillForm island) =>
        !IsOnCylinder || island.Base == Base
            ? this with
            {
                Islands = [.. Islands, island],
            }
            : throw Alarm.Coordinates.Raise(
                "on the cylinder an island is drawn on its pocket's diameter. Give both one B."
            );

    public static MillForm Need(Job job, Form figure) =>
        figure as MillForm ?? throw job.Unsuited("a milling figure: G1520 to G1525, G1500 or G1600");

    /// <summary>From a drawing with Z to the right and C up, which is the mirror image of what the tool sees.</summary>
    public MillForm OnCylinder(Contour drawn)
    {
        if (Floor <= 0)
            throw Alarm.Coordinates.Raise("the figure reaches the axis. Check its diameter and its depth.");
        return this with
        {
            Outline = drawn.MirrorY().Rotate(90),
            IsOnCylinder = true,
            ToolSide = ToolSide switch
            {
                Side.Left => Side.Right,
                Side.Right => Side.Left,
                _ => Side.None,
            },
        };
    }
}

/// <summary>The fixed figures on the face.</summary>
internal static class MillFigures
{
    public const string Example = "G1521 B0. L-3. H0. V0. R12.";

    public static Field Use { get; } =
        Idle('T', "the figure's use; the cycle decides the side, and a change of T within a pocket marks an island");

    public static Field Depth { get; } =
        Place('L', "the depth below B if negative, or the height above it") with
        {
            Accepts = value => Math.Abs(value) is >= Least and < Most,
            Rule = "a value other than 0",
            Alarm = Alarm.FigureData,
        };

    public static IEnumerable<Code> Rows =>
        [
            Row(
                1520,
                "A rectangle on the face. For facing it has no L, and B is the finished face.",
                "U30. W20. R4.",
                [
                    Size('U', "the side along X", Alarm.FigureData),
                    Size('W', "the side along Y", Alarm.FigureData),
                    Gap('R', "the corners' radius", Alarm.Radius).Or(0),
                    Rotation,
                ],
                words => Rectangle(words['U'], words['W'], words['R'])
            ),
            Row(1521, "A circle on the face.", "R12.", [Size('R', "the radius", Alarm.Radius)], words =>
                Contour.Arc(default, words['R'], 0, 360)
            ),
            Row(
                1522,
                "A slot on the face.",
                "U20. R6.",
                [
                    Size('U', "between the centres of its ends", Alarm.FigureData),
                    Size('R', "the ends' radius", Alarm.Radius),
                    Rotation,
                ],
                words => Rectangle(words['U'] + 2 * words['R'], 2 * words['R'], words['R'])
            ),
            Row(
                1525,
                "A regular polygon on the face. Unturned, it has a corner on +X.",
                "E6. U3. W24.",
                [
                    Count('E', "the number of corners", Alarm.Corner, 3, 99),
                    Menu('U', "W is", Alarm.FigureData, "the corners' radius", "a side", "the size across flats"),
                    Size('W', "its size", Alarm.FigureData),
                    Rotation,
                    Menu('C', "the corners", Alarm.Corner, "sharp", "chamfer", "radius").Or(1),
                    Gap('R', "the corners' size", Alarm.Corner).Optional,
                ],
                Polygon
            ),
        ];

    private static Field Rotation => Angle('A', "how far it is turned").Or(0);

    private static Code Row(int number, string help, string example, Field[] own, Func<CycleWords, Contour> draw)
    {
        var isRectangle = number == 1520;
        Field[] fields =
        [
            Use,
            Place('B', "the Z of the top or the floor"),
            isRectangle ? Depth.Optional : Depth,
            Place('H', "the centre's X, as a true length"),
            Place('V', "the centre's virtual Y"),
            .. own,
        ];
        return Sequence.Figure(new(number, help, fields, $"B0. L-3. H0. V0. {example}", WallCycles.Example), words =>
        {
            var angle = words.Find('A') ?? 0;
            var outline = draw(words).Rotate(angle).At(words['H'], words['V']);
            return new MillForm(outline, words['B'], words.Find('L'), words.Find('T'))
            {
                Rotation = isRectangle ? angle : null,
            };
        });
    }

    private static Contour Rectangle(double width, double height, double radius) =>
        Loop(
            [
                new(width / 2, height / 2),
                new(-width / 2, height / 2),
                new(-width / 2, -height / 2),
                new(width / 2, -height / 2),
            ],
            new(radius, IsRound: true)
        );

    private static Contour Polygon(CycleWords words)
    {
        var count = (int)words['E'];
        var size = words['W'];
        var radius = words['U'] switch
        {
            1 => size,
            2 => size / 2 / double.SinPi(1.0 / count),
            _ => size / 2 / double.CosPi(1.0 / count),
        };
        return Loop(
            [.. Enumerable.Range(0, count).Select(i => Point.Polar(radius, 360.0 * i / count))],
            Break.Read(words, 'C', 'R')
        );
    }

    private static Contour Loop(Point[] corners, Break? corner)
    {
        var start = (corners[0] + corners[^1]) / 2;
        return Chain.Through(start, [.. corners.Select(point => (point, corner)), (start, null)]).Contour;
    }
}
