namespace Workbench.Pal;

/// <summary>
/// G15 IP1 to IP4: one axis of the plane is made by a rotary axis through the zero point.
/// As a marker it starts that, and with no rotary axis ends it.
/// </summary>
/// <param name="Virtual">The axis that stays at zero on the machine.</param>
/// <param name="Radius">Of the cylinder that is unrolled; 0 for work on its face.</param>
/// <param name="Zero">The zero point, in machine coordinates.</param>
internal sealed record RoundWork(Axis Virtual, Axis? Rotary, double Radius, Position Zero)
{
    public static void Start(PalWords words, int mode)
    {
        var machine = words.Machine;
        var onFace = mode is 3 or 4;
        var (axis, rotary) = mode switch
        {
            1 => (Axis.X, Axis.B),
            2 => (Axis.Y, Axis.A),
            3 => (Axis.Y, Axis.C),
            _ => (Axis.X, Axis.C),
        };
        var work = new RoundWork(
            axis,
            rotary,
            onFace ? 0 : words.NeedSize("DM") / 2,
            machine.Coordinates.ToMachine().Offset
        );
        var at = machine.Tip - work.Zero;
        if (machine.Setup.Plane != Plane.XY)
            throw words.Refuse(
                "COD004",
                $"G15 IP{mode} is refused under G18 and G19, where it is not built. Select G17.",
                "IP"
            );
        if (Math.Abs(at[axis]) > Negligible.Drift || (onFace && at.X + at.Y < 0))
            throw words.Refuse(
                "PAL044",
                $"under G15 IP{mode} the machine's {axis} stays at the zero "
                    + $"point{(onFace ? ", on the plus side of the centre" : "")}, "
                    + $"and the tool is at {machine.Position}. Move to {axis}0 first.",
                "IP"
            );
        machine.Mark(work);
        machine.Remember(work);
        var flat = onFace
            ? at.With(Plane.XY, at.In(Plane.XY).Rotated(at[rotary]))
            : at.With(axis, double.DegreesToRadians(at[rotary]) * work.Lever);
        machine.Arrive(work.Zero + flat);
    }

    public static void End(Machine machine)
    {
        if (machine.Recall<RoundWork>() is not { } work)
            return;
        machine.Remember<RoundWork>(null);
        machine.Arrive(work.Real(machine.Tip, machine.Tip.C));
        machine.Mark(work with { Rotary = null });
    }

    // A positive angle turns the tool about the part: A from +Z towards -Y, and B from +Z towards +X.
    private double Lever => Virtual == Axis.X ? Radius : -Radius;

    /// <summary>The machine's axes for a programmed point, with C as near to an angle as whole turns allow.</summary>
    public Position Real(Position flat, double near)
    {
        var at = flat - Zero;
        if (Radius > 0)
            return Zero + at.With(Rotary!.Value, double.RadiansToDegrees(at[Virtual] / Lever)).With(Virtual, 0);
        var arm = at.In(Plane.XY);
        var along = Virtual == Axis.Y ? 0 : 90;
        var real = Zero + at.With(Plane.XY, Point.Polar(arm.Length, along));
        return real with
        {
            C = near + (arm.Length < Negligible.Noise ? 0 : Math.IEEERemainder(Zero.C + arm.Angle - along - near, 360)),
        };
    }
}

/// <summary>
/// Lays the cutter's path of <see cref="RoundWork"/> on to the rotary axis, at the feed that it has on the part.
/// </summary>
internal sealed class RoundWorkStage : PathStage
{
    private const double Tolerance = 0.002;
    private RoundWork? work;
    private Position at;

    // The whole turns of C that the program does not know it has made.
    private double wound;

    public override bool FollowsCompensation => true;

    public override void Accept(in MachineEvent e)
    {
        if (work is null && wound == 0 && e.Kind != EventKind.Marker)
            Next.Accept(e);
        else
            Take(e);
    }

    private void Take(in MachineEvent e)
    {
        if (e.Detail is RoundWork { Rotary: null })
        {
            work = null;
            wound = Math.Round(at.C - e.To.C);
        }
        else if (e.Detail is RoundWork next)
        {
            work = next;
            at = e.To with { C = e.To.C + wound };
            wound = 0;
        }
        else if (work is null)
        {
            var from = e.From with { C = e.From.C + wound };
            wound = (e.Named & ~e.Relative).Has(Axis.C) ? 0 : wound;
            Next.Accept(e with { From = from, To = e.To with { C = e.To.C + wound } });
        }
        else if (e.IsMove)
        {
            for (int i = 1, chords = e.Chords(Tolerance / 2); i <= chords; i++)
                Lay(e, (i - 1.0) / chords, (double)i / chords);
        }
        else
        {
            Next.Accept(e with { From = at, To = at });
        }
    }

    private void Lay(in MachineEvent move, double from, double to)
    {
        Position start = move.PointAt(from),
            end = move.PointAt(to),
            real = work!.Real(end, at.C);
        // On the face, a steady turn bows away from the straight line by about this much.
        var turn = Math.Abs(double.DegreesToRadians(real.C - at.C));
        if (work.Radius == 0 && turn * start.In(Plane.XY).DistanceTo(end.In(Plane.XY)) / 4 > Tolerance)
        {
            Lay(move, from, (from + to) / 2);
            Lay(move, (from + to) / 2, to);
            return;
        }
        var laid = move with
        {
            Kind = move.Kind == EventKind.Arc ? EventKind.Line : move.Kind,
            From = at,
            To = real,
            Named = Axes.Xyz | work.Rotary!.Value.Mask(),
            Relative = Axes.None,
        };
        var onPart = start.DistanceTo(end);
        if (onPart > Negligible.Noise && laid.FeedLength > 0)
            laid.Feed = move.Feed * laid.FeedLength / onPart;
        at = real;
        Next.Accept(laid);
    }
}
