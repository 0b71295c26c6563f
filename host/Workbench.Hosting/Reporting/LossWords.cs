namespace Workbench.Hosting;

internal static class LossWords
{
    public static string Of(Slowing cause) =>
        cause switch
        {
            Slowing.Stop => "starting and stopping",
            Slowing.Corner => "slowing for corners",
            Slowing.Neighbour => "changing speed between moves",
            Slowing.AxisRate => "an axis cannot reach the feed",
            Slowing.Arc => "the arc is too tight for the feed",
            Slowing.LookAhead => "the moves are too short for the look-ahead",
            Slowing.Supply => "the serial line or the processor cannot keep up",
            _ => "the profile forces a lower feed",
        };
}
