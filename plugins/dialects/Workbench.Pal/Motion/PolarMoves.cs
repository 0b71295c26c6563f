namespace Workbench.Pal;

/// <summary>G10 to G13.</summary>
internal static class PolarMoves
{
    private const string Polar =
        $"AP: the polar angle of the end | AI: that angle, from the ray through the start | {Rows.Center} | "
        + "Z ZA ZI: the height at the end | X XA XI Y YA YI: that height under G19 and G18";

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G10",
                Rules.InOutline,
                "Rapid move in polar coordinates.",
                "G10 RP30 AP20 IA50 JA40",
                $"RP: the distance from the pole | {Polar}",
                words => Line(words, "G0")
            ),
            Rows.Of(
                "G11",
                Rules.InOutline,
                "Straight move at the feed, in polar coordinates.",
                "G11 RP30 AP20 F300",
                $"RP: the distance from the pole | {Polar} | {Rows.Rounding}",
                words => Line(words, "G1")
            ),
            Rows.Of(
                "G12",
                Rules.InOutline,
                "Clockwise arc about a pole.",
                "G12 AP90 IA20 JA0 F300",
                $"{Polar} | {Rows.Rounding}",
                words => Arc(words, -1)
            ),
            Rows.Of(
                "G13",
                Rules.InOutline,
                "Counter-clockwise arc about a pole.",
                "G13 AI90 IA20 JA0 F300",
                $"{Polar} | {Rows.Rounding}",
                words => Arc(words, 1)
            ),
        ];

    private static void Line(PalWords words, string mode)
    {
        var pole = Start(words, mode);
        var radius = words.NeedGap("RP");
        var angle = words["AP"] ?? Ray(words, pole) + words.Need("AI");
        Track.Straight(
            words.Machine,
            Track.To(words.Machine, pole + Point.Polar(radius, angle), words.Infeed()),
            mode == "G0"
        );
    }

    private static void Arc(PalWords words, int way)
    {
        var pole = Start(words, way < 0 ? "G2" : "G3");
        var from = words.Here;
        var start = Ray(words, pole);
        var sweep = words["AP"] is { } end
            ? Arcs.Sweep(from, pole + (from - pole).Rotated(end - start), pole, way < 0)
            : way * Math.Abs(words.Need("AI"));
        if (Math.Abs(sweep) is 0 or > 360)
            throw words.Wrong("AI", "Give an angle above 0 and up to 360 degrees.");
        Track.Arc(
            words.Machine,
            Track.To(words.Machine, pole + (from - pole).Rotated(sweep), words.Infeed()),
            pole,
            sweep
        );
    }

    private static Point Start(PalWords words, string mode)
    {
        OpenContours.NeedClosed(words.Block);
        if (words.OneOf("AP", "AI") is null)
            throw words.Missing("AP");
        if (words.HasPoint)
            throw words.Refuse(
                "WRD002",
                $"{words.Name} takes no end coordinates in the plane. Give the pole with IA and JA, or use {mode}."
            );
        words.Block.Select(mode);
        Track.Round(words.Machine, Track.CornerOf(words));
        return words.Pole();
    }

    private static double Ray(PalWords words, Point pole)
    {
        if (words.Here.DistanceTo(pole) <= Arcs.SamePoint)
            throw words.Refuse(
                "ARC007",
                "the tool stands on the pole, so there is no angle to start from. Give the pole with IA and JA; "
                    + "it is not kept from the block before."
            );
        return (words.Here - pole).Angle;
    }
}
