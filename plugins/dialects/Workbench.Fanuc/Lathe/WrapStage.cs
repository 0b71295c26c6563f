namespace Workbench.Fanuc;

/// <summary>Turns the cutter's path on the face or on the unrolled cylinder into moves of X, Z and C.</summary>
internal sealed class WrapStage : PathStage
{
    private const double ChordTolerance = 0.001, SpiralTolerance = 0.002;
    private const int MostSplits = 20;
    private Wrap? wrap;
    private Position zero, real;
    private bool isActive, dropsMove;
    private double turns;

    public override bool FollowsCompensation => true;

    public override void Accept(in MachineEvent e)
    {
        if (isActive || e.Detail is Wrap)
            Take(e);
        else
            Next.Accept(e);
    }

    private void Take(MachineEvent e)
    {
        if (e.Detail is Wrap mode)
        {
            real = wrap is null ? e.From with { C = e.From.C + turns } : real;
            (wrap, isActive, dropsMove) = (ReferenceEquals(mode, Wrap.Off) ? null : mode, true, true);
            zero = e.Setup.Coordinates.ToMachine().Offset;
        }
        else if (e.IsMove && dropsMove)
        {
            // The program's C is the same angle as the machine's, give or take whole turns.
            (dropsMove, turns) = (false, wrap is null ? 360 * Math.Round((real.C - e.To.C) / 360) : turns);
        }
        else if (!e.IsMove)
        {
            Next.Accept(Unwrapped(e, real));
        }
        else if (wrap is null)
        {
            turns = e.Named.Has(Axis.C) && !e.Relative.Has(Axis.C) ? 0 : turns;
            (e.From, e.To.C, isActive) = (real, e.To.C + turns, turns != 0);
            real = e.To;
            Next.Accept(e);
        }
        else
        {
            var chords = e.Chords(ChordTolerance);
            for (var i = 1; i <= chords; i++)
                Send(e, e.PointAt((i - 1.0) / chords), i == chords ? e.To : e.PointAt((double)i / chords), e.IsCut && wrap.Radius is null ? MostSplits : 0);
        }
    }

    private MachineEvent Unwrapped(in MachineEvent e, in Position to) => e with { From = real, To = to };

    private Position Real(in Position flat) => wrap!.Real(flat - zero, real.C - zero.C) + zero + new Position(0, 0, 0, C: wrap.Radius is null ? 0 : turns);

    // Between its ends a move of X and C is a spiral, which must stay near the straight line.
    private void Send(in MachineEvent e, Position from, Position to, int splits)
    {
        Position end = Real(to), middle = (from + to) * 0.5, truth = Real(middle), halfway = (real + end) * 0.5;
        if (splits > 0 && Point.Polar(halfway.X - zero.X, halfway.C).DistanceTo(Point.Polar(truth.X - zero.X, truth.C)) > SpiralTolerance)
        {
            Send(e, from, middle, splits - 1);
            Send(e, middle, to, splits - 1);
            return;
        }
        var move = Unwrapped(e, end) with { Kind = e.IsCut ? EventKind.Line : e.Kind, Named = Axes.X | Axes.Z | Axes.C, Relative = Axes.None, Sweep = 0 };
        // The feed holds on the surface, so the axes get whatever feed takes the same time.
        if (from.DistanceTo(to) is > 1e-9 and var length && move.FeedLength > 0)
            move.Feed *= move.FeedLength / length;
        real = end;
        Next.Accept(move);
    }
}
