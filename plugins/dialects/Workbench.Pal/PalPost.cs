namespace Workbench.Pal;

/// <summary>Writes PAL 2019: plain lines and arcs, with the tool's length left to T.</summary>
internal static class PalPost
{
    public static PostFormat Describe(PostTarget _) =>
        new()
        {
            // G71 must stand alone, so it cannot join the line of modes.
            Opening = "; PAL2019 milling\nG71",
            Millimetres = "",
            Inches = null,
            SafeModes = "G40",
            PerRevolution = "G95",
            WorkSystem = name => name is ['G', '5', >= '3' and <= '7'] ? name : null,
            MeasuresTools = true,
            SkipsLoadedTool = true,
            Compensation = (side, _) =>
                side switch
                {
                    Side.Left => "G41",
                    Side.Right => "G42",
                    _ => "G40",
                },
            Dwell = (seconds, words) => $"G4 U{words.Number(seconds)}",
            Drill = Tap,
            Comment = text => $"; {text}",
            Message = text => $"MSG \"{text.Replace('"', '\'').Replace('<', '[').Replace('>', ']')}\"",
        };

    // With V0, G79 taps from where the tool stands. The writer's own Z word follows as a comment.
    private static HoleCode? Tap(PostedHole hole) =>
        hole is { Cycle: "rigid-tap", Dwell: 0, ReturnsToPlane: true } && hole.Has("peck", 0)
            ? new("G79 ; down to")
            {
                IsRigid = true,
                Before =
                    $"G84 ZI{hole.Words.Length(hole.Arguments["bottom"] - hole.Arguments["retract"])} V0 "
                    + $"F{hole.Words.Length(hole.Arguments["pitch"])} "
                    + (hole.Spindle.Turn == Turn.Clockwise ? "M3" : "M4"),
            }
            : null;
}
