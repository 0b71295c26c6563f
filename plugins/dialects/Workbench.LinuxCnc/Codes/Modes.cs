namespace Workbench.LinuxCnc;

/// <summary>The modes, the spindle and the stops.</summary>
internal static class Modes
{
    public static IEnumerable<Code> Rows =>
        [
            .. ModeCodes.Planes,
            .. ModeCodes.Distances,
            ModeCodes.Feed,
            MotionCodes.Dwell('P'),
            .. ModeCodes.Units.Select(UnitsRow),
            SecondaryPlane("G17.1"),
            SecondaryPlane("G18.1"),
            SecondaryPlane("G19.1"),
            FeedModeRow(FeedMode.PerMinute),
            FeedModeRow(FeedMode.PerRevolution),
            FeedModeRow(FeedMode.InverseTime),
            Code.Mode("G7", Groups.Diameter, "X is a diameter.", setup => setup with { Diameters = true }),
            Code.Mode("G8", Groups.Diameter, "X is a radius.", setup => setup with { Diameters = false }),
            Code.Mode("G90.1", Groups.ArcDistance, "I, J and K are the arc's centre.", setup =>
                setup with
                {
                    AbsoluteCenters = true,
                }
            ),
            Code.Mode("G91.1", Groups.ArcDistance, "I, J and K count from the arc's start.", setup =>
                setup with
                {
                    AbsoluteCenters = false,
                }
            ),
            Code.Mode("G61", Groups.PathControl, "Keeps to the exact path, slowing at corners.", setup =>
                setup with
                {
                    ExactStop = false,
                    BlendTolerance = 0,
                }
            ),
            Code.Mode("G61.1", Groups.PathControl, "Stops at the end of every move.", setup =>
                setup with
                {
                    ExactStop = true,
                    BlendTolerance = null,
                }
            ),
            new(
                "G64",
                Groups.PathControl,
                "P Q",
                "Blends corners, within P of the path if P is given. Q lets the machine join nearly straight moves.",
                Blend
            )
            {
                Example = "G64 P0.02",
            },
            new(
                "G96",
                Groups.SpeedMode,
                "D",
                "S is the surface speed, in m/min or ft/min, up to D rpm.",
                UseSurfaceSpeed
            )
            {
                Example = "G96 D2500 S120",
            },
            new("G97", Groups.SpeedMode, "", "S is in rpm.", UseRpm),
            .. MachineCodes.Spindle,
            MachineCodes.Mist,
            MachineCodes.Flood,
            MachineCodes.CoolantOff,
            MachineCodes.Stop,
            MachineCodes.OptionalStop,
            MachineCodes.Stop with
            {
                Name = "M60",
                Help = "Stops for a change of pallets.",
            },
            .. MachineCodes
                .Ends("G1 G17 G40 G54 G90 G94")
                .Select(row => CannedCycles.Ending(row).Before((_, machine) => Splines.NeedClosed(machine))),
        ];

    private static Code SecondaryPlane(string name) =>
        Code.Refused(name, Groups.Plane, "the planes of U, V and W are not built. Use G17, G18 or G19.");

    // LinuxCNC forgets the feed even when the mode stays the same.
    private static Code FeedModeRow(FeedMode mode) =>
        ModeCodes.FeedModeRow(mode).After((_, machine) => machine.Feed = 0);

    private static Code UnitsRow(Code row) =>
        row.Before(
            (block, machine) =>
            {
                if (machine.Setup.Inches != (row.Name == "G20"))
                    Tools.NeedNoCompensation(block, machine);
            }
        );

    private static void Blend(Block block, Machine machine) =>
        machine.Setup = machine.Setup with
        {
            ExactStop = false,
            BlendTolerance = block['P'] > 0 ? block.Length('P') : null,
        };

    private static void UseSurfaceSpeed(Block block, Machine machine) =>
        machine.SetSpindle(
            machine.Setup.Spindle with
            {
                SurfaceSpeed = block.NeedNotNegative('S', "the surface speed") * machine.Setup.SurfaceUnit,
                MaxRpm = block.Has('D') ? block.NeedNotNegative('D', "the top rpm") : null,
            }
        );

    // The new speed goes with the new mode, so that the spindle gets one event.
    private static void UseRpm(Block block, Machine machine)
    {
        var spindle = machine.Setup.Spindle;
        var rpm = block.Has('S') ? block.NeedNotNegative('S', "the spindle speed") : spindle.Rpm;
        machine.SetSpindle(spindle with { Rpm = rpm, SurfaceSpeed = null, MaxRpm = null });
    }
}
