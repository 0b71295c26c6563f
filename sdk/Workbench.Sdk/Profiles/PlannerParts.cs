namespace Workbench.Sdk;

/// <summary>How the speed changes.</summary>
internal enum RampShape
{
    Trapezoid,
    Sine,
    Jerk,
}

/// <summary>What sets the speed at a corner.</summary>
internal enum CornerModel
{
    Deviation,
    Angle,
    Stop,
}

/// <summary>A signal that is raised some mm from where the speed passes a fraction of the feed.</summary>
internal sealed record SignalProfile(string Name = "", double Fraction = 0.9, double Distance = 0);

/// <summary>More radius compensation as the speed falls: none at the feed, and all of this at rest.</summary>
internal sealed record SlowOffset(double Millimetres = 0, double Percent = 0);

/// <summary>Corners by angle: no slowing below the start, and the least feed from the end on.</summary>
internal readonly record struct CornerAngles(double Start, double End, double Feed);

/// <summary>All axes stop before one that is left out of the corners starts, or reverses.</summary>
internal readonly record struct StopsFor(bool Start, bool Reversal);

internal readonly record struct Smoothing(double Tolerance, double Angle);

/// <summary>
/// How much the override may change in a second, whether rapids ignore it, and whether it slows the ramps too.
/// </summary>
internal readonly record struct OverrideRules(double Slew, bool SparesRapids, bool ScalesTime);

/// <summary>
/// Lost whenever the motion runs out, at each tool change, and at each start or reversal of the spindle.
/// </summary>
internal readonly record struct Delays(double Stop, double ToolChange, double SpindleStart);

/// <summary>The line that the program comes down, and the bytes that may be on their way.</summary>
internal readonly record struct SerialLine(double Baud, int Buffer);

/// <summary>What the controller needs to read a byte and to plan a move.</summary>
/// <param name="Lead">Without <see cref="Slices"/>: how long before a move ends its speed is final.</param>
/// <param name="Corner">With them: what a move takes more if it starts at a corner.</param>
/// <param name="Held">With them: what it takes more for each move that the planner already holds.</param>
/// <param name="Slice">With them: what it takes to cut one.</param>
internal readonly record struct ProcessorTimes(
    double Byte,
    double Move,
    double Lead,
    double Corner,
    double Held,
    double Slice
);

/// <summary>The slices of time that a step generator queues, and how long each lasts at most.</summary>
internal readonly record struct Slices(int Queued, double Seconds);
