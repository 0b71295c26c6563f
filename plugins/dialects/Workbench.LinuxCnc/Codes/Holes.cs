namespace Workbench.LinuxCnc;

/// <summary>The drilling cycles.</summary>
internal static class Holes
{
    private const double UsualClearance = 0.254;

    public static IEnumerable<Code> Rows(AxisWords axes, DialectOptions options)
    {
        var gap = options
            .Read(
                "peckClearance",
                Numbers.Format(UsualClearance),
                "How far G73 backs off, and how far above the last depth G83's rapid stops, in mm."
            )
            ?.Number(0)
            ?? UsualClearance;
        var cycles = new CannedCycles(axes) { ClearsFirst = true };
        Code Row(
            string name,
            string words,
            string example,
            string help,
            Action<CannedHole> drill,
            string spindle = ""
        ) =>
            cycles.Row(name, words, help, drill).Before(Check) with
            {
                Example = $"{spindle}{name} X10 Y10 Z-5 R2 {example}F100",
            };
        return
        [
            .. CannedCycles.Returns,
            Row("G73", "Q", "Q2 ", "Drills in pecks of Q, backing off a little after each.", hole =>
                hole.Run("chip-break", ("peck", Peck(hole)), ("approach", gap), ("lift", gap))
            ),
            Row(
                "G74",
                "P",
                "",
                "Taps a left-hand thread with a floating holder, and dwells P seconds at the bottom.",
                hole => Tap(hole, Turn.CounterClockwise),
                "S100 M4 "
            ),
            Row("G81", "", "", "Drills from the R plane to the depth, L times.", hole => hole.Run("drill")),
            Row("G82", "P", "P0.5 ", "Drills, and dwells P seconds at the bottom.", hole =>
                hole.Run("drill", Dwell(hole))
            ),
            Row("G83", "Q", "Q2 ", "Drills in pecks of Q, and rapids out to the R plane after each.", hole =>
                hole.Run("peck-drill", ("peck", Peck(hole)), ("approach", gap))
            ),
            Row(
                "G84",
                "P",
                "",
                "Taps a right-hand thread with a floating holder, and dwells P seconds at the bottom.",
                hole => Tap(hole, Turn.Clockwise),
                "S100 M3 "
            ),
            Row("G85", "", "", "Feeds in, and feeds out to the R plane.", hole => hole.Run("ream")),
            Row(
                "G86",
                "P",
                "P0.5 ",
                "Feeds in, dwells P seconds, stops the spindle and rapids out.",
                hole => Bore(hole, "bore"),
                "S500 M3 "
            ),
            Row(
                "G87",
                "I J K",
                "I1 J0 K-3 ",
                "Back boring: passes the hole shifted by I and J, and cuts from the depth up to K.",
                BackBore,
                "S500 M3 "
            ),
            Row(
                "G88",
                "P",
                "P0.5 ",
                "Feeds in, dwells P seconds, and stops for the operator to take the tool out.",
                hole => Bore(hole, "manual-bore"),
                "S500 M3 "
            ),
            Row("G89", "P", "P0.5 ", "Feeds in, dwells P seconds and feeds out.", hole =>
                hole.Run("ream", Dwell(hole), ("feedToRetract", true))
            ),
        ];
    }

    private static void Check(Block block, Machine machine)
    {
        Tools.NeedNoCompensation(block, machine);
        if (block.HasAny("ABCUVW"))
            throw block.Refuse(
                "NGC003",
                "a drilling cycle moves only X, Y and Z. Move the other axes in a block of their own."
            );
    }

    private static double Peck(CannedHole hole) =>
        hole.Need('Q', "the depth of a peck") * hole.Block.Machine.Setup.Unit;

    private static (string, object) Dwell(CannedHole hole) => Dwell(hole, hole.Need('P', "the dwell in seconds"));

    private static (string, object) Dwell(CannedHole hole, double seconds)
    {
        hole.Block.Machine.Remember(new LastDwell(seconds));
        return ("dwell", seconds);
    }

    private static void Tap(CannedHole hole, Turn turn)
    {
        Threads.NeedSpindle(hole.Block, turn);
        if (hole.Block.Machine.Setup.Plane != Plane.XY)
            hole.Block.Machine.WarnOnce(
                "NGC019",
                "LinuxCNC 2.9 swaps the axes of G74 and G84 outside the XY plane, so it will not follow this path. "
                    + "Use G33.1."
            );
        // A tap with no P dwells as long as the last cycle that had one, even across G80.
        hole.Run(
            "tap",
            Dwell(hole, hole.Find('P') ?? hole.Block.Machine.Recall<LastDwell>()?.Seconds ?? 0),
            ("feedToRetract", true)
        );
    }

    private static void Bore(CannedHole hole, string cycle)
    {
        Threads.NeedSpindle(hole.Block);
        hole.Run(cycle, Dwell(hole));
    }

    private static void BackBore(CannedHole hole)
    {
        Threads.NeedSpindle(hole.Block);
        var setup = hole.Block.Machine.Setup;
        double Word(char letter) => hole.Need(letter, "a shift or the top");
        var words = new Position(Word('I'), Word('J'), Word('K')) * setup.Unit;
        var top = words[setup.Plane.Normal()] + (setup.Incremental ? hole.Bottom : 0);
        hole.Run(
            "back-bore",
            ("shiftX", words.X),
            ("shiftY", words.Y),
            ("shiftZ", words.Z),
            ("top", top),
            ("feedBack", true)
        );
    }

    private sealed record LastDwell(double Seconds);
}
