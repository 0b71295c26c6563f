namespace Workbench.Pal;

/// <summary>G48.</summary>
internal static class Engraving
{
    private const double Capital = 10,
        Pitch = 10;

    public static Code Code { get; } =
        Rows.Of(
            "G48",
            Rules.Both,
            "Engraves one line of text at once, stretched to fill its field.",
            "G48 LT\"PAL 19\" BT60 HT10 DG0.3 V2 XA20 YA30 ZA0 F200",
            "LT: the text, in double quotes | BT: the field's width | HT: its height | DG: "
                + "the depth | XA XI YA YI: the set point | "
                + "ZA ZI: the surface; V below the tool by default | "
                + $"{Rows.Heights} | AR: turns the text | EP: the set point in the field: 0 to 2 at mid height, "
                + "3 to 5 below, 6 to 8 above; each left, centre, right | "
                + $"E: the feed going down | {Rows.Cutting}",
            Run
        );

    private static void Run(PalWords words)
    {
        var machine = words.Machine;
        var text = words.Block.Find("LT")?.Text ?? throw words.Missing("LT");
        var safety = words.NeedGap("V");
        var field = new Point(words.NeedSize("BT"), words.NeedSize("HT"));
        var anchor = Anchor(words.Whole("EP", 3, 0, 8), field);
        var site = new Site(machine, words.Point(), Site.SurfaceOf(words, safety), words["AR"] ?? 0, safety);
        var strokes = Stretched(text, field).At(-anchor).Rotate(site.Angle).At(site.At);
        (site with { At = strokes.Contours[0].Start }).Approach();
        Cutting
            .Read(words)
            .Run(machine, () =>
                machine.Cycle(
                    "engrave",
                    ("figure", strokes),
                    ("top", site.Surface),
                    ("bottom", site.Surface - words.NeedSize("DG")),
                    ("safety", safety),
                    ("plungeFeed", words.Size("E") ?? 0)
                )
            );
        Track.RapidTo(machine, site.EndHeight(words.Length("W")));
    }

    /// <summary>The set point that EP names, from the field's lower left corner.</summary>
    private static Point Anchor(int place, Point field) =>
        new(
            field.X * (place % 3) / 2,
            field.Y
                * (place / 3) switch
                {
                    0 => 0.5,
                    1 => 0,
                    _ => 1,
                }
        );

    /// <summary>
    /// The text's cells, with any accents and descenders that stand out of them, stretched over the field.
    /// </summary>
    private static Drawing Stretched(string text, Point field)
    {
        var strokes = Lettering.Write(text, Capital, pitch: Pitch);
        if (strokes.IsEmpty)
            throw new RefusalException("PAL055", "the text has nothing to engrave. Write it between the quotes of LT.");
        var ink = strokes.Bounds;
        var min = new Point(Math.Min(0, ink.Min.X), Math.Min(0, ink.Min.Y));
        var max = new Point(Math.Max(text.Length * Pitch, ink.Max.X), Math.Max(Capital, ink.Max.Y));
        return strokes.At(-min).Scale(field.X / (max.X - min.X), field.Y / (max.Y - min.Y));
    }
}
