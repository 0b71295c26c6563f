namespace Workbench.Iso;

/// <summary>
/// Stands in for a constant surface speed on a target that has none: each cut gets a fixed rpm, at which none of it
/// runs too fast.
/// </summary>
internal sealed class SteppedSpeed(PostTarget target, Faults faults)
{
    // The radius that a spindle is started for, before any cut says better; and how far below its mark the speed may
    // stay.
    private const double StartingRadius = 50,
        Band = 0.9;
    private (Setup From, Setup To)? last;
    private double rpm;

    /// <summary>
    /// Gives an event its fixed speed. Returns true if that is a new one, which the spindle must take first.
    /// </summary>
    public bool Fix(ref MachineEvent e)
    {
        var setup = e.Setup;
        var old = rpm;
        if (setup.Spindle is not { SurfaceSpeed: { } speed } spindle)
            return false;
        double Rpm(double radius) =>
            Math.Floor(Math.Min(1000 * speed / (Math.Tau * radius), spindle.MaxRpm ?? double.PositiveInfinity));
        if (e.IsCut && Rpm(Widest(e)) is var wanted && (rpm > wanted || rpm < Band * wanted))
            rpm = wanted;
        else if (rpm == 0)
            rpm = Rpm(StartingRadius);
        if (e.Kind == EventKind.Spindle && spindle.Turn != Turn.Off)
            faults.Warn(
                e,
                "PST030",
                $"{target.Id} has no constant surface speed, so each cut gets a fixed rpm for its largest diameter. "
                    + "Check the speeds."
            );
        if (!(rpm < 1e6))
        {
            faults.Refuse(
                e,
                "PST003",
                "this cut on the axis has a surface speed and no top speed, so it has no rpm. "
                    + "Limit the speed, or give it in rpm."
            );
            rpm = old;
        }
        if (last is not var (from, to) || !ReferenceEquals(from, setup) || to.Spindle.Rpm != rpm)
            last = (setup, setup with { Spindle = spindle with { Rpm = rpm, SurfaceSpeed = null, MaxRpm = null } });
        e.Setup = last.Value.To;
        return e.IsCut && rpm != old;
    }

    private static double Widest(in MachineEvent cut)
    {
        var extents = new Extents();
        var axis = cut.Setup.Coordinates.ToMachine().Offset.X;
        extents.Add(cut);
        return Math.Max(
            Math.Abs(cut.From.X - axis),
            Math.Max(Math.Abs(extents.Min.X - axis), Math.Abs(extents.Max.X - axis))
        );
    }
}
