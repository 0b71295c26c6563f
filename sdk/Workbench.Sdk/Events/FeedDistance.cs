namespace Workbench.Sdk;

/// <summary>What a feed is measured along when rotary or secondary axes move.</summary>
internal static class FeedDistance
{
    public static double Of(in MachineEvent move)
    {
        var linear = move.Length;
        var secondary = move.From.DistanceTo(move.To, ~(Axes.Xyz | Axes.Rotary));
        var rotary = move.From.DistanceTo(move.To, Axes.Rotary);
        return move.Setup.RotaryFeed switch
        {
            RotaryFeed.AllAxes => Math.Sqrt(linear * linear + secondary * secondary + rotary * rotary),
            RotaryFeed.OverWork when move.From.A != move.To.A && OverWork(move) is > Arcs.SamePoint and var length =>
                length,
            _ => linear > Arcs.SamePoint ? linear
            : secondary > Arcs.SamePoint ? secondary
            : rotary,
        };
    }

    // Simpson's rule on the tool's speed as the turning part sees it. A positive A turns the tool from +Y to +Z round
    // the part.
    private static double OverWork(in MachineEvent move)
    {
        const int Steps = 8;
        var step = move.To - move.From;
        var start = (move.From - move.Setup.Coordinates.WorkOffset.Origin).In(Plane.YZ);
        var sum = 0.0;
        for (var i = 0; i <= Steps; i++)
        {
            var across =
                step.In(Plane.YZ) + (start + step.In(Plane.YZ) * i / Steps).Left * double.DegreesToRadians(step.A);
            var weight = i switch
            {
                0 or Steps => 1,
                _ when i % 2 == 1 => 4,
                _ => 2,
            };
            sum += weight * Math.Sqrt(step.X * step.X + across.Dot(across));
        }
        return sum / (3 * Steps);
    }
}
