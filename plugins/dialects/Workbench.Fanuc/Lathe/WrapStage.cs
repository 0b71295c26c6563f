namespace Workbench.Fanuc;

/// <summary>Turns the cutter's path on the face or on the unrolled cylinder into moves of X, Z and C.</summary>
internal sealed class WrapStage : PathStage
{
    private const double ChordTolerance = 0.001,
        SpiralTolerance = 0.002;
    private const int MostSplits = 20;
    private Wrap? wrap;

    // The program's zero, and where the axes really are.
    private Position zero,
        real;

    // The whole turns, in degrees, that the machine's C is ahead of the program's. They last until C is given a
    // position.
    private double turns;
    private bool isActive,
        dropsMove;

    public override bool FollowsCompensation => true;

    public override void Accept(in MachineEvent e)
    {
        if (isActive || e.Detail is Wrap)
            Take(e);
        else
            Next.Accept(e);
    }

    private void Take(in MachineEvent e)
    {
        if (e.Detail is Wrap mode)
            Switch(e, mode);
        else if (!e.IsMove)
            Next.Accept(e with { From = real, To = real });
        else if (dropsMove)
            Drop(e);
        else if (wrap is null)
            SendWithTurns(e);
        else
            SendChords(e);
    }

    private void Switch(in MachineEvent marker, Wrap mode)
    {
        if (wrap is null)
            real = marker.From with { C = marker.From.C + turns };
        wrap = ReferenceEquals(mode, Wrap.Off) ? null : mode;
        zero = marker.Setup.Coordinates.ToMachine().Offset;
        isActive = dropsMove = true;
    }

    private void Drop(in MachineEvent move)
    {
        dropsMove = false;
        if (wrap is null)
            turns = 360 * Math.Round((real.C - move.To.C) / 360);
    }

    private void SendWithTurns(MachineEvent move)
    {
        if (move.Named.Has(Axis.C) && !move.Relative.Has(Axis.C))
            turns = 0;
        isActive = turns != 0;
        move.From = real;
        move.To.C += turns;
        real = move.To;
        Next.Accept(move);
    }

    private void SendChords(in MachineEvent flat)
    {
        var chords = flat.Chords(ChordTolerance);
        var splits = flat.IsCut && wrap!.Radius is null ? MostSplits : 0;
        for (var i = 1; i <= chords; i++)
            Send(
                flat,
                flat.PointAt((i - 1.0) / chords),
                i == chords ? flat.To : flat.PointAt((double)i / chords),
                splits
            );
    }

    private void Send(in MachineEvent flat, Position from, Position to, int splits)
    {
        var end = Real(to);
        var middle = (from + to) * 0.5;
        // Between its ends a move of X and C is a spiral, which must stay near the straight line.
        if (splits > 0 && OnFace((real + end) * 0.5).DistanceTo(OnFace(Real(middle))) > SpiralTolerance)
        {
            Send(flat, from, middle, splits - 1);
            Send(flat, middle, to, splits - 1);
            return;
        }
        var kind = flat.IsCut ? EventKind.Line : flat.Kind;
        var move = flat with
        {
            From = real,
            To = end,
            Kind = kind,
            Named = Axes.X | Axes.Z | Axes.C,
            Relative = Axes.None,
            Sweep = 0,
        };
        // The feed holds on the surface, so the axes get whatever feed takes the same time.
        var length = from.DistanceTo(to);
        if (length > Negligible.Noise && move.FeedLength > 0)
            move.Feed *= move.FeedLength / length;
        real = end;
        Next.Accept(move);
    }

    private Position Real(in Position flat)
    {
        var place = wrap!.Real(flat - zero, real.C - zero.C) + zero;
        return wrap.Radius is null ? place : place with { C = place.C + turns };
    }

    private Point OnFace(in Position place) => Point.Polar(place.X - zero.X, place.C);
}
