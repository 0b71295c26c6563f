namespace Workbench.Fanuc;

/// <summary>
/// G96 and G97. Each takes its block's S, so that the spindle never runs in the new mode at an old speed.
/// </summary>
internal static class SpeedModes
{
    // On the axis a surface speed would mean an endless rpm.
    private const double LeastRadius = 0.5;

    public static IEnumerable<Code> Rows =>
        [
            new("G96", Groups.SpeedMode, "", "S is the surface speed, in m/min or ft/min.", SurfaceSpeed),
            new(
                "G97",
                Groups.SpeedMode,
                "",
                "S is in revolutions a minute. Without S the last speed stays.",
                FixedSpeed
            ),
        ];

    private static void SurfaceSpeed(Block block, Machine machine)
    {
        if (machine.Setup.Spindle is not { SurfaceSpeed: null } spindle)
            return;
        var given = block.Find('S') * machine.Setup.SurfaceUnit;
        machine.SetSpindle(spindle with { SurfaceSpeed = given ?? machine.Recall<LastSurfaceSpeed>()?.Speed ?? 0 });
    }

    private static void FixedSpeed(Block block, Machine machine)
    {
        if (machine.Setup.Spindle is not { SurfaceSpeed: { } speed } spindle)
            return;
        machine.Remember(new LastSurfaceSpeed(speed));
        var circumference = Math.Tau * Math.Max(Math.Abs(machine.Position.X), LeastRadius);
        var rpm = Math.Min(1000 * speed / circumference, spindle.MaxRpm ?? double.MaxValue);
        machine.SetSpindle(spindle with { SurfaceSpeed = null, Rpm = block.Find('S') ?? Math.Round(rpm) });
    }

    private sealed record LastSurfaceSpeed(double Speed);
}
