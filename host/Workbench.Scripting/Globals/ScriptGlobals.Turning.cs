namespace Workbench.Scripting;

// A lathe's tools and spindle.
public sealed partial class ScriptGlobals
{
    /// <summary>
    /// As <see cref="ChangeTool"/>, for a lathe. Tip 3 turns outside, 2 bores, and 8 points at the axis; a width makes
    /// it a blade.
    /// </summary>
    public void TurningTool(
        int number,
        double noseRadius = 0,
        int tip = 3,
        double? width = null,
        string? name = null
    ) =>
        live.Do(machine =>
        {
            if (noseRadius is not (>= 0 and < 1e3) || tip is < 0 or > 9 || width is not (null or (> 0 and < 1e3)))
                throw new RefusalException(
                    "TOL010",
                    "a turning tool needs a nose radius of 0 or more, a tip from 0 to 9, "
                        + "and a width above 0 if it has one."
                );
            var old = Iso.ToolCodes.Entry(machine, number);
            var tool = old with { NoseRadius = noseRadius, Tip = tip, Width = width, Diameter = null };
            if (old.NoseRadius is not null && tool != old)
                machine.Warn(
                    "TOL011",
                    $"the tool table has another nose, tip or width for tool {number} than the script cuts with. "
                        + "Check what is loaded."
                );
            StoreAndLoad(machine, number, tool with { Name = name ?? old.Name });
        });

    /// <summary>Runs the spindle at a constant cutting speed in m/min, up to a limit.</summary>
    public void SurfaceSpeed(double speed, double maxRpm, Turn turn = Turn.Clockwise) =>
        live.SetSpindle(new(turn, 0, speed, maxRpm));
}
