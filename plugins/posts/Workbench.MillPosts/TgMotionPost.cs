namespace Workbench.MillPosts;

internal static class TgMotionPost
{
    public static PostFormat Describe(PostTarget target)
    {
        // A machine may renumber each of these, or leave it to its PLC.
        string? Numbered(string code) =>
            target.Option($"mcodes.{code}")!.Whole() is > 0 and var number ? $"M{number}" : null;
        string Needed(string code) =>
            Numbered(code)
            ?? throw target.Option($"mcodes.{code}")!.Refuse("takes away a code that the post needs. Give its number");
        return new()
        {
            Axes = Axes.All,
            Diameters = target.Profile.Kind == MachineKind.Lathe,
            Inches = null,
            SafeModes = "G40",
            End = Numbered("M30") ?? Needed("M2"),
            PerRevolution = "G95",
            Arcs = target.Option("swapArcs")!.Flag() ? ("G3", "G2") : ("G2", "G3"),
            ArcTolerance = 0.8 * target.Option("arcTolerance")!.Number(),
            Thread = ("G33", 'K'),
            SetZero = set => set.Kind == ZeroKind.Shifted ? "G92" : null,
            ToolChange = Numbered("M6") is { } change ? tool => $"{change} T{tool}" : null,
            MeasuresTools = true,
            Spindle = turn =>
                turn switch
                {
                    Turn.Clockwise => Numbered("M3"),
                    Turn.CounterClockwise => Numbered("M4"),
                    _ => Needed("M5"),
                },
            SurfaceSpeed = (spindle, _) => $"G96 S{Numbers.Format(spindle.SurfaceSpeed!.Value)}",
            // An S beside G97 would wait for the next start.
            FixedSpeed = "G97\n",
            Dwell = (seconds, words) => $"G4 X{words.Number(seconds)}",
            OptionalPause = null,
            Comment = text => $"// {text}",
            Message = Numbered("M29") is null ? null : text => $"PRINT {text}",
        };
    }
}
