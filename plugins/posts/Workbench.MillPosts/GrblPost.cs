namespace Workbench.MillPosts;

internal static class GrblPost
{
    // Grbl allows 0.005 mm, and works in 32-bit floats that use up some of it.
    private const double MostArcError = 0.003;

    public static PostFormat Describe(PostTarget target) =>
        NgcFamily.Format(systems: 6) with
        {
            Axes = target.Option("fourthAxis")?.Flag() == true ? Axes.Xyz | Axes.A : Axes.Xyz,
            AxisCure = "For a controller with an A axis, such as grblHAL, set post.options.fourthAxis=true.",
            // In 32-bit floats the ends of a whole circle can part, and leave a speck of an arc.
            FullCircles = false,
            // The firmware allows 0.005 mm, of which its floats use some.
            ArcTolerance = MostArcError,
            ToolChange = null,
            OptionalPause = null,
            ProofOptions = ["strict=true"],
        };
}
