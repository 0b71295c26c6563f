namespace Workbench.TgMotion;

/// <summary>The spindle's speed: in rpm, or as a constant cutting speed.</summary>
internal static class Speeds
{
    private const double BeyondAnySpindle = 1e6;

    public static IEnumerable<Code> Rows =>
        [
            MachineCodes.Spindle.First().After((_, machine) => machine.Remember<NextSpeed>(null)),
            new(
                "G96",
                Groups.SpeedMode,
                "S",
                "Keeps a cutting speed of S m/min as the diameter changes.",
                KeepCuttingSpeed
            )
            {
                Example = "G96 S120 M3",
            },
            new(
                "G97",
                Groups.SpeedMode,
                "S",
                "Ends the constant cutting speed. S is the rpm for the next M3 or M4; "
                    + "a turning spindle keeps its speed.",
                UseRpm
            )
            {
                Example = "G97 S900 M3",
            },
        ];

    public static Code Start(string name, Turn turn) =>
        MachineCodes.SpindleRow(name, turn) with
        {
            Run = (block, machine) => Start(block, machine, turn),
        };

    /// <summary>Ends a constant cutting speed, and leaves the spindle at the rpm that it has reached.</summary>
    public static void HoldRpm(Block _, Machine machine)
    {
        if (machine.Setup.Spindle is not { SurfaceSpeed: { } speed } spindle)
            return;
        var rpm = Math.Min(1000 * speed / (Math.Tau * Math.Abs(machine.Position.X)), machine.Profile.Spindle.Max);
        // On the centre line there is no such rpm.
        machine.SetSpindle(spindle with { SurfaceSpeed = null, Rpm = rpm < BeyondAnySpindle ? rpm : spindle.Rpm });
    }

    private static void Start(Block block, Machine machine, Turn turn)
    {
        var spindle = MachineCodes.WithSpeed(block) with { Turn = turn };
        var hasOwnSpeed = block.Has('S') && !block.Has("G97");
        if (!hasOwnSpeed && machine.Recall<NextSpeed>() is { } next)
            spindle = spindle with { Rpm = next.Rpm };
        machine.SetSpindle(spindle);
        machine.Remember<NextSpeed>(null);
    }

    private static void KeepCuttingSpeed(Block block, Machine machine) =>
        machine.SetSpindle(
            machine.Setup.Spindle with
            {
                SurfaceSpeed = block.NeedNotNegative('S', "the cutting speed in m/min"),
            }
        );

    private static void UseRpm(Block block, Machine machine)
    {
        HoldRpm(block, machine);
        if (block.Has('S'))
            machine.Remember(new NextSpeed(block.NeedNotNegative('S', "the spindle speed")));
    }

    private sealed record NextSpeed(double Rpm);
}
