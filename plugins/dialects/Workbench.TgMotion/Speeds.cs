namespace Workbench.TgMotion;

/// <summary>The spindle's speed: in rpm, or as a constant cutting speed.</summary>
internal static class Speeds
{
    public static IEnumerable<Code> Rows =>
    [
        MachineCodes.Spindle.First().After((_, machine) => machine.Remember<NextSpeed>(null)),
        new("G96", Groups.SpeedMode, "S", "Keeps a cutting speed of S m/min as the diameter changes.", (block, machine) =>
            machine.SetSpindle(machine.Setup.Spindle with { SurfaceSpeed = block.NeedNotNegative('S', "the cutting speed in m/min") }))
        { Example = "G96 S120 M3" },
        new("G97", Groups.SpeedMode, "S", "Ends the constant cutting speed. S is the rpm for the next M3 or M4; a turning spindle keeps its speed.",
            (block, machine) =>
        {
            HoldRpm(machine);
            if (block.Has('S'))
                machine.Remember(new NextSpeed(block.NeedNotNegative('S', "the spindle speed")));
        }) { Example = "G97 S900 M3" },
    ];

    public static Code Start(string name, Turn turn) => MachineCodes.SpindleRow(name, turn) with
    {
        Run = (block, machine) =>
        {
            var spindle = MachineCodes.WithSpeed(block) with { Turn = turn };
            machine.SetSpindle(machine.Recall<NextSpeed>() is { } next && (!block.Has('S') || block.Has("G97")) ? spindle with { Rpm = next.Rpm } : spindle);
            machine.Remember<NextSpeed>(null);
        },
    };

    /// <summary>Ends a constant cutting speed, and leaves the spindle at the rpm that it has reached.</summary>
    public static void HoldRpm(Machine machine)
    {
        if (machine.Setup.Spindle is not { SurfaceSpeed: { } speed } spindle)
            return;
        var rpm = Math.Min(1000 * speed / (Math.Tau * Math.Abs(machine.Position.X)), machine.Profile.Spindle.Max);
        machine.SetSpindle(spindle with { SurfaceSpeed = null, Rpm = rpm < 1e6 ? rpm : spindle.Rpm });
    }

    private sealed record NextSpeed(double Rpm);
}
