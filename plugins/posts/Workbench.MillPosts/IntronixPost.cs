namespace Workbench.MillPosts;

internal static class IntronixPost
{
    // Stays below the 0.001 mm that the control allows.
    private const double MostArcError = 0.0009;

    public static PostFormat Describe(PostTarget _) =>
        new()
        {
            // An arc must close within 0.001 mm, which three decimals seldom do.
            Decimals = 4,
            ArcTolerance = MostArcError,
            NeedsLineNumbers = true,
            LastLineNumber = int.MaxValue,
            NeedsAllAxes = true,
            Millimetres = "",
            Inches = null,
            PerMinute = "",
            SafeModes = "G40 G44",
            End = "",
            Planes = plane => plane == Plane.XY ? "" : null,
            Helices = false,
            HelixByAngle = ("G12", "G13", 'H'),
            ToolChange = null,
            Spindle = turn =>
                turn switch
                {
                    Turn.Clockwise => "M3",
                    Turn.Off => "M4",
                    _ => null,
                },
            HasZeroSpeed = false,
            Dwell = null,
            Pause = null,
            OptionalPause = null,
            Comment = text => $"// {text}",
        };
}
