namespace Workbench.MillPosts;

internal static class ArmotePost
{
    public static PostFormat Early(PostTarget _) =>
        new()
        {
            Axes = Axes.Xyz | Axes.A,
            Millimetres = "",
            Inches = null,
            PerMinute = "",
            LastLineNumber = 999_999,
            SplitsRapids = true,
            AbsoluteCenters = true,
            FullCircles = false,
            ToolNumbers = (1, 64),
            NamesToolInChange = true,
            NeedsToolAndPosition = true,
            MeasuresTools = true,
            Dwell = (seconds, words) => $"G4 X{words.Number(seconds)}",
            // Its only stop. It is never optional.
            Pause = "M1",
            OptionalPause = null,
            Comment = text => $"; {text}",
        };

    public static PostFormat Current(PostTarget target) =>
        Early(target) with
        {
            Pause = "M0",
            SetZero = set => set.Kind == ZeroKind.Shifted ? "G92" : null,
            Drill = hole => Drill(hole, target.Option("approach")!.Number()),
        };

    // P stays in force from one cycle to the next, so it is always given.
    private static HoleCode? Drill(PostedHole hole, double approach)
    {
        var dwell = $"P{hole.Words.Number(hole.Dwell)}";
        bool PecksAlike() =>
            hole.Has("approach", approach) && (hole.Dwell == 0 || hole.Arguments.Get<bool>("dwellEachPeck"));
        string Pecks() => $"{dwell} Q{hole.Words.Length(hole.Arguments["peck"])}";
        return hole.Cycle switch
        {
            "drill" => hole.Dwell == 0 ? new("G81") : new("G82", dwell),
            "peck-drill" when PecksAlike() => new("G83", Pecks()),
            "chip-break" when PecksAlike() && hole.Has("lift", 2 * approach) => new("G73", Pecks()),
            "ream" => new("G85", dwell) { OwnsReturn = hole.Arguments.Get<bool>("feedToRetract") },
            "bore" => new("G86", dwell) { OwnsReturn = true },
            _ => null,
        };
    }
}
