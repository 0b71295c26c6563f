namespace Workbench.Pal;

/// <summary>G81 to G89.</summary>
internal static class Holes
{
    public const string Pecks =
        "D: the first and deepest peck | DR: how much shorter each is than the last | DM: the least peck | U: "
        + "the dwell after each | "
        + "O: the dwell is in seconds (1) or revolutions (2)";

    private const string Deep =
        $"{Pecks} | VB: how far it backs off | DA: a first depth that is drilled at E | E: the feed for DA";
    private const string Threads =
        "D: the pitch: + cuts downwards, - upwards | Q: the tool's rows of teeth | BG: "
        + "clockwise (2) or counter-clockwise (3)";

    public static IEnumerable<Code> Codes =>
        [
            Row("G81", "drills in one stroke.", "ZA-10 V2", "", _ =>
                (site, bottom) => site.Machine.Cycle("drill", ("bottom", bottom), ("retract", site.Plane))
            ),
            Row("G82", "drills in pecks, and backs off after each to break the chip.", "ZA-20 D6 V2", Deep, words =>
                Peck(words, clears: false)
            ),
            Row(
                "G83",
                "drills in pecks, and leaves the hole after each to clear the chips.",
                "ZA-20 D6 V2",
                Deep,
                words => Peck(words, clears: true)
            ),
            Row(
                "G84",
                "taps. Its M3 or M4 is the direction going in.",
                "ZA-12 F1.25 M3 V4",
                "F: the pitch",
                Tap,
                measures: false
            ),
            Row("G85", "reams, in and out at a feed.", "ZA-15 V2 E400", "E: the feed on the way out", Ream),
            Row(
                "G86",
                "bores, stops the spindle and moves off the wall before it leaves.",
                "ZA-15 V2 DR0.3",
                "DR: how far it moves off the wall",
                Bore
            ),
            Row(
                "G87",
                "mills a bore on a helix.",
                "ZA-9 R3.5 D2 V2",
                "R: the bore's radius | D: the infeed of each turn | BG: clockwise (2) or counter-clockwise (3)",
                words => Milled("bore-mill", words, ("radius", words.NeedSize("R")), ("pitch", words.NeedSize("D")))
            ),
            Row(
                "G88",
                "mills an inner thread.",
                "ZA-12 DN24 D2 Q1 V3",
                $"DN: the nominal diameter | {Threads}",
                words => Thread(words, outside: false),
                measures: false
            ),
            Row(
                "G89",
                "mills an outer thread.",
                "ZA-12 DN24 D2 Q1 V3",
                $"DN: the core diameter | {Threads}",
                words => Thread(words, outside: true),
                measures: false
            ),
        ];

    /// <summary>The arguments of a cycle that pecks, once the tool and its speed are known.</summary>
    public static Func<Machine, Arguments> ReadPecks(PalWords words, double peck, double usualDwell)
    {
        var reduction = words.Gap("DR");
        var least = reduction > 0 ? words.Size("DM") : 0;
        var dwell = words["U"] ?? usualDwell;
        if (dwell < 0)
            throw words.Wrong("U", "It cannot be negative.");
        var inTurns = dwell > 0 && words.Choice("O", 2, 1, 2) == 2;
        return machine =>
            [
                ("peck", peck),
                ("reduction", reduction),
                ("leastPeck", least ?? Tools.Diameter(machine) / 4),
                ("dwell", Technology.Seconds(machine, dwell, inTurns)),
            ];
    }

    private static Code Row(
        string name,
        string help,
        string example,
        string addresses,
        Func<PalWords, Action<Site, double>> read,
        bool measures = true
    )
    {
        var measuring = measures ? $" or measures (5) | {Gauge.Addresses} | RB: the bore's nominal radius" : "";
        return Defined.Row(name, help, example, $"{addresses} | QM: skips (0), machines (1){measuring}", words =>
        {
            var depth = words.Depth();
            var job = (Job)words.Choice("QM", 1, measures ? [0, 1, 5] : [0, 1]);
            // The F of a tap is its pitch.
            var cutting = name == "G84" ? Cutting.Read(words) with { Feed = null } : Cutting.Read(words);
            var cut = read(words);
            return job switch
            {
                Job.Skip => null,
                Job.Cut => site => cutting.Run(site.Machine, () => cut(site, depth.Below(site.Surface))),
                _ => Gauge.Read(words, depth, Nominal.Round(words.Size("RB") ?? words.Size("R"))),
            };
        });
    }

    private static Action<Site, double> Peck(PalWords words, bool clears)
    {
        var pecks = ReadPecks(words, words.NeedSize("D"), usualDwell: 0);
        var backOff = words.Gap("VB", 1);
        var spot = words.Gap("DA");
        Arguments own =
        [
            ("backOff", backOff),
            ("clears", clears),
            ("spot", spot),
            ("plungeFeed", spot > 0 ? words.Size("E") ?? 0 : 0),
        ];
        return (site, bottom) =>
            site.Machine.Cycle("deep-drill", [.. Heights(site, bottom), .. pecks(site.Machine), .. own]);
    }

    private static Action<Site, double> Tap(PalWords words)
    {
        var pitch = words.NeedSize("F");
        return (site, bottom) =>
            site.Machine.Cycle("rigid-tap", ("bottom", bottom), ("retract", site.Plane), ("pitch", pitch));
    }

    private static Action<Site, double> Ream(PalWords words)
    {
        var back = words.Size("E");
        return (site, bottom) =>
        {
            site.Machine.Line(Track.Height(site.Machine, bottom));
            Track.At(site.Machine, back, () => site.Machine.Line(Track.Height(site.Machine, site.Plane)));
        };
    }

    private static Action<Site, double> Bore(PalWords words)
    {
        double? given = words.Has("DR") ? words.Gap("DR") : null;
        return (site, bottom) =>
        {
            var machine = site.Machine;
            var shift = (given ?? Tools.Diameter(machine) / 20) / PalCoordinates.Of(machine).PlaneScale;
            machine.Cycle(
                "fine-bore",
                ("bottom", bottom),
                ("retract", site.Plane),
                ($"shift{machine.Setup.Plane.First()}", -shift)
            );
        };
    }

    private static Action<Site, double> Thread(PalWords words, bool outside)
    {
        var size = words.NeedSize("DN");
        var pitch = words.Need("D") * words.Unit;
        if (pitch == 0)
            throw words.Wrong("D", "It cannot be zero.");
        return Milled(
            "thread-mill",
            words,
            ("size", size),
            ("outside", outside),
            ("pitch", pitch),
            ("teeth", words.Whole("Q", most: 100))
        );
    }

    private static Action<Site, double> Milled(string cycle, PalWords words, params Arguments own)
    {
        var clockwise = words.Choice("BG", 2, 2, 3) == 2;
        return (site, bottom) =>
            site.Machine.Cycle(
                cycle,
                [
                    .. Heights(site, bottom),
                    .. own,
                    ("clockwise", clockwise),
                    ("corrected", true),
                    ("diameter", Tools.Diameter(site.Machine)),
                ]
            );
    }

    private static Arguments Heights(Site site, double bottom) =>
        [("top", site.Surface), ("bottom", bottom), ("safety", site.Safety)];
}
