namespace Workbench.ManualGuide;

/// <summary>What follows from the size of the mill.</summary>
internal static class MillSize
{
    // A slot as wide as the tool keeps this much room for its centre.
    private const double Hair = 0.0005;

    // Material farther than this many radii from every centre is more than what any corner keeps.
    private const double CornerReach = 2.1;

    /// <summary>A control keeps a mill's radius where a turning tool has its nose radius.</summary>
    public static double Radius(Job job) =>
        (job.Tool.Diameter / 2 ?? job.Tool.NoseRadius) is > 0 and var radius
            ? radius
            : throw job.UnknownTool("diameter");

    /// <summary>Whether the dialog's W asks for climb milling.</summary>
    public static bool Climbs(CycleWords words) => words['W'] == 2;

    /// <summary>The dialog's L, which must leave no ridge.</summary>
    public static double SideStep(CycleWords words, double radius)
    {
        var step = words['L'];
        var diameter = 2 * radius;
        if (step > diameter + Job.Slack || step < diameter / 100)
            throw Alarm.Condition.Raise(
                $"the side step L is wider than the tool's {Numbers.Format(diameter)} mm, or under a hundredth of it. "
                    + "Check both."
            );
        return step;
    }

    /// <summary>The area that the tool's centre may enter.</summary>
    public static Shape Centers(Shape area, double reach) =>
        area.Offset(-reach) is { IsEmpty: false } centers ? centers : area.Offset(Hair - reach);

    /// <summary>As <see cref="Centers"/>, but it says if the tool does not fit.</summary>
    public static Shape NeedRoom(Job job, Shape area, double reach)
    {
        var centers = Centers(area, reach);
        if (centers.IsEmpty)
            throw Alarm.Area.Raise("the tool and its allowance do not fit into the figure. Take a smaller tool.");
        if (centers.Parts.Count > area.Parts.Count || !(area - centers.Offset(CornerReach * reach)).IsEmpty)
            job.Warn(
                "MGI011",
                "the figure has places too narrow for this tool, and material stays there. Take a smaller tool."
            );
        return centers;
    }
}
