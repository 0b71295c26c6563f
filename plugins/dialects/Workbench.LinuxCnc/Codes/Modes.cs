namespace Workbench.LinuxCnc;

/// <summary>The modes, the spindle and the stops.</summary>
internal static class Modes
{
    public static IEnumerable<Code> Rows =>
    [
        .. ModeCodes.Planes, .. ModeCodes.Distances, ModeCodes.Feed, MotionCodes.Dwell('P'),
        .. ModeCodes.Units.Select(row => row.Before((block, machine) =>
        {
            if (machine.Setup.Inches != (row.Name == "G20"))
                Tools.NeedNoCompensation(block, machine);
        })),
        .. ((string[])["G17.1", "G18.1", "G19.1"])
            .Select(name => Code.Refused(name, Groups.Plane, "the planes of U, V and W are not built. Use G17, G18 or G19.")),
        // LinuxCNC forgets the feed even when the mode stays the same.
        .. Enum.GetValues<FeedMode>().Select(mode => ModeCodes.FeedModeRow(mode).After((_, machine) => machine.Feed = 0)),
        Code.Mode("G7", Groups.Diameter, "X is a diameter.", setup => setup with { Diameters = true }),
        Code.Mode("G8", Groups.Diameter, "X is a radius.", setup => setup with { Diameters = false }),
        Code.Mode("G90.1", Groups.ArcDistance, "I, J and K are the arc's centre.", setup => setup with { AbsoluteCenters = true }),
        Code.Mode("G91.1", Groups.ArcDistance, "I, J and K count from the arc's start.", setup => setup with { AbsoluteCenters = false }),
        Code.Mode("G61", Groups.PathControl, "Keeps to the exact path, slowing at corners.", setup => setup with { ExactStop = false, BlendTolerance = 0 }),
        Code.Mode("G61.1", Groups.PathControl, "Stops at the end of every move.", setup => setup with { ExactStop = true, BlendTolerance = null }),
        new("G64", Groups.PathControl, "P Q", "Blends corners, within P of the path if P is given. Q lets the machine join nearly straight moves.",
            (block, machine) => machine.Setup = machine.Setup with { ExactStop = false, BlendTolerance = block['P'] > 0 ? block.Length('P') : null })
        { Example = "G64 P0.02" },
        new("G96", Groups.SpeedMode, "D", "S is the surface speed, in m/min or ft/min, up to D rpm.", SurfaceSpeed) { Example = "G96 D2500 S120" },
        Code.Mode("G97", Groups.SpeedMode, "S is in rpm.") with
        {
            Run = (block, machine) => SetSpeedMode(block, machine, machine.Setup.Spindle with { SurfaceSpeed = null, MaxRpm = null }),
        },
        .. MachineCodes.Spindle, MachineCodes.Mist, MachineCodes.Flood, MachineCodes.CoolantOff, MachineCodes.Stop, MachineCodes.OptionalStop,
        MachineCodes.Stop with { Name = "M60", Help = "Stops for a change of pallets." },
        .. MachineCodes.Ends("G1 G17 G40 G54 G90 G94").Select(row => CannedCycles.Ending(row).Before((_, machine) => Splines.NeedClosed(machine))),
    ];

    private static void SurfaceSpeed(Block block, Machine machine)
    {
        var speed = block.NeedNotNegative('S', "the surface speed") * (machine.Setup.Inches ? 0.3048 : 1);
        SetSpeedMode(block, machine,
            machine.Setup.Spindle with { SurfaceSpeed = speed, MaxRpm = block.Has('D') ? block.NeedNotNegative('D', "the top rpm") : null });
    }

    // The new speed goes with the new mode, so that the spindle gets one event.
    private static void SetSpeedMode(Block block, Machine machine, Spindle spindle) =>
        machine.SetSpindle(spindle.SurfaceSpeed is null && block.Has('S') ? spindle with { Rpm = block.NeedNotNegative('S', "the spindle speed") } : spindle);
}
