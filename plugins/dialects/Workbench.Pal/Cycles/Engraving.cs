namespace Workbench.Pal;

/// <summary>G48.</summary>
internal static class Engraving
{
    private const double Capital = 10, Pitch = 10;

    public static Code Code { get; } = Rows.Of("G48", Rules.Both, "Engraves one line of text at once, stretched to fill its field.",
        "G48 LT\"PAL 19\" BT60 HT10 DG0.3 V2 XA20 YA30 ZA0 F200",
        "LT: the text, in double quotes | BT: the field's width | HT: its height | DG: the depth | XA XI YA YI: the set point | "
        + "ZA ZI: the surface; V below the tool by default | "
        + $"{Rows.Heights} | AR: turns the text | EP: the set point in the field: 0 to 2 at mid height, 3 to 5 below, 6 to 8 above; each left, centre, right | "
        + $"E: the feed going down | {Rows.Cutting}", Run);

    private static void Run(Words words)
    {
        var (machine, text, safety) = (words.Machine, words.Block.Find("LT")?.Text ?? throw words.Missing("LT"), words.NeedGap("V"));
        var (field, anchor) = (new Point(words.NeedSize("BT"), words.NeedSize("HT")), words.Whole("EP", 3, 0, 8));
        var site = new Site(machine, words.Point(), words.Coordinate("Z", words.Height) ?? words.Height - safety / Frame.Of(machine).DepthScale, words["AR"]
            ?? 0, safety);
        var strokes = Lettering.Write(text, Capital, pitch: Pitch);
        if (strokes.IsEmpty)
            throw words.Refuse("PAL055", "the text has nothing to engrave. Write it between the quotes of LT.");
        var (min, max) = strokes.Bounds;
        (min, max) = (new(Math.Min(0, min.X), Math.Min(0, min.Y)), new(Math.Max(text.Length * Pitch, max.X), Math.Max(Capital, max.Y)));
        strokes = strokes.At(-min).Scale(field.X / (max.X - min.X), field.Y / (max.Y - min.Y))
            .At(-field.X * (anchor % 3) / 2, -field.Y * (anchor / 3) switch { 0 => 0.5, 1 => 0, _ => 1 }).Rotate(site.Angle).At(site.At);
        Calls.Approach(site with { At = strokes.Contours[0].Start });
        Cutting.Read(words)
            .Run(machine, () => machine.Cycle("engrave", ("figure", strokes), ("top", site.Surface), ("bottom", site.Surface - words.NeedSize("DG")),
            ("safety", safety), ("plungeFeed", words.Size("E") ?? 0)));
        Calls.Rise(machine, Calls.Retract(words.Length("W"), site));
    }
}
