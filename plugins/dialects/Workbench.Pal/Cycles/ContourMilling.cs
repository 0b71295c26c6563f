namespace Workbench.Pal;

/// <summary>G49.</summary>
internal static class ContourMilling
{
    public static Code Code { get; } =
        Rows.Of(
            "G49",
            Rules.Plain,
            "Mills the contour that follows, up to G80, on the side that G41 or G42 in its block gives.",
            "G49 G42 ZA-6 ZM0 D3 V2 F200\nG0 X0 Y0\nG1 X50 RN10\nG1 Y40\nG80",
            $"{Rows.Depth} | ZM: the surface | {Rows.Heights} | ZB: the top of an undercut | OA: the lead in, as G45, "
                + "G46 or G47 | BA: its length or radius | "
                + "OE: the lead out | BE: its length or radius | H: roughs (1), finishes (4) or does both (14) | "
                + $"{Recipe.Infeeds} | {Recipe.Allowances} | {Recipe.Finishing} | {Rows.Cutting}",
            Run
        );

    private static void Run(PalWords words)
    {
        var machine = words.Machine;
        var side =
            words.Block.Has("G41") ? Side.Left
            : words.Block.Has("G42") ? Side.Right
            : Side.None;
        words.Block.Select("G40");
        var site = new Site(machine, default, words.Need("ZM") * words.Unit, 0, words.NeedGap("V"));
        var work = words.Choice("H", 1, 1, 4, 14);
        var step = words.NeedSize("D");
        var givenFloor = words.Length("AL") ?? 0;
        var floor = Math.Max(0, givenFloor);
        var wall = side == Side.None ? 0 : words.Gap("AK");
        var bottom = words.Depth().Below(site.Surface) + Math.Min(0, givenFloor);
        var cutting = Cutting.Read(words);
        var retract = site.EndHeight(words.Length("W"));
        Arguments common =
        [
            ("top", site.Surface),
            ("bottom", bottom),
            ("safety", site.Safety),
            ("side", side),
            ("plungeFeed", words.Size("E") ?? 0),
            ("corrected", true),
            ("diameter", side == Side.None ? 0 : Tools.Diameter(machine)),
            ("leadIn", words.Gap("BA", 5)),
            ("leadInAngle", LeadAngle(words, "OA", side)),
            ("leadOut", words.Gap("BE", 5)),
            ("leadOutAngle", LeadAngle(words, "OE", side)),
            ("contour", Outline.Read(words)),
        ];
        if (work != 4)
            cutting.Run(machine, Rough);
        if (work != 1)
            cutting.Finishing(words).Run(machine, Finish);
        Track.RapidTo(machine, retract);

        void Rough() =>
            machine.Cycle(
                "profile",
                [
                    .. common,
                    .. Recipe.ReadSteps(words),
                    ("bottom", bottom + floor),
                    ("wall", wall),
                    ("stepDown", step),
                    ("wallTaper", wall > 0 ? words.Share("RA", 0) : 0),
                    ("from", From(words, site, bottom + floor, floor, step)),
                ]
            );

        void Finish()
        {
            if (wall > 0 && floor > 0 && words.Has("VA"))
                machine.Cycle(
                    "profile",
                    [.. common, ("wall", wall * (1 + words.Share("VA", 0, 0, 1000))), ("stepDown", Recipe.OnePass)]
                );
            var fine = Recipe.FinishingStep(words) ?? step;
            // An undercut is higher than its cutter, so one pass would not do.
            if (fine >= Recipe.OnePass && words.Has("ZB"))
                fine = step;
            machine.Cycle(
                "profile",
                [
                    .. common,
                    ("stepDown", fine),
                    ("springPasses", words.Whole("EC", 0, 0, 100)),
                    ("from", From(words, site, bottom, 0, fine)),
                ]
            );
        }
    }

    /// <summary>The degrees that the lead of G45, G46 or G47 turns. Only a straight one needs no side.</summary>
    private static int LeadAngle(PalWords words, string address, Side side) =>
        90 * ((side == Side.None ? words.Choice(address, 45, 45) : words.Choice(address, 46, 46, 45, 47)) - 45);

    /// <summary>
    /// How far down the infeeds start, so that the first level of an undercut puts the top of the flutes on ZB.
    /// </summary>
    private static double From(PalWords words, Site site, double bottom, double allowance, double step)
    {
        if (words.Length("ZB") is not { } ceiling)
            return 0;
        var tool = ToolCodes.Entry(site.Machine, site.Machine.Setup.Tool);
        var first =
            ceiling
            - allowance
            - (
                tool.Width
                ?? tool.Flute
                ?? throw words.Wrong(
                    "ZB",
                    $"An undercut needs the height of the cutter. Set tools.{site.Machine.Setup.Tool}.width."
                )
            );
        if (ceiling > site.Surface || first < bottom - Negligible.Noise)
            throw words.Wrong("ZB", "It must lie below ZM, and the cutter must fit between it and the depth.");
        var steps = Math.Ceiling((first - bottom) / step - Negligible.Noise);
        return Math.Max(0, site.Surface - first - (steps > 0 ? (first - bottom) / steps : 0));
    }
}
