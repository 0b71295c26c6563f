namespace Workbench.Engine;

/// <summary>
/// Radius compensation: finds where each compensated contour starts and ends, and hands what lies between to an
/// <see cref="OffsetContour"/>.
/// </summary>
internal sealed class CompensationStage : PathStage
{
    private const int MostBeforeEntry = 100;

    // For an early entry: the last move in the plane, and all that came after it.
    private readonly List<MachineEvent> lead = [];
    private Compensation? plain;
    private OffsetContour? contour;
    private WorkPlane plane = null!;
    private bool switchedOff;

    /// <summary>Of the cuts that were programmed with compensation on.</summary>
    public Extents Contours { get; } = new();

    private CutterTracker Cutter => field ??= new(Next, Report);

    public override void Accept(in MachineEvent e)
    {
        if (ReferenceEquals(e.Setup.Compensation, plain))
            Next.Accept(e);
        else
            Take(e);
    }

    public override void Flush()
    {
        ReleaseLead();
        if (switchedOff)
            Finish();
        contour?.Flush();
    }

    private void Take(in MachineEvent e)
    {
        var compensation = e.Setup.Compensation;
        var now = WorkPlane.Of(e.Setup, plane);
        Cutter.Meet(e);
        if (e.IsCut && compensation.IsOn)
            Contours.Add(e);
        if (lead.Count > 0 && !now.Matches(plane))
            ReleaseLead();
        plane = now;
        if (contour is null || !(e.IsMove ? Continue(contour, e) : Wait(contour, e)))
            TakeOutside(e, compensation);
        var isPlain =
            contour is null
            && !Cutter.IsAside
            && !Cutter.IsStopped
            && !compensation.IsOn
            && compensation.Rules.Entry != CompensationEntry.Early;
        plain = isPlain && e.Detail is not Compensation ? compensation : null;
    }

    private bool Wait(OffsetContour open, in MachineEvent e)
    {
        switchedOff |= !Offsets(e.Setup.Compensation);
        if (
            e.Kind is EventKind.End or EventKind.Tool
            || (switchedOff && open.Rules is { Exit: not CompensationExit.Around, IgnoresRestart: false })
        )
            return Finish();
        return e.Detail is Compensation || open.Follow(e) || Finish();
    }

    private bool Continue(OffsetContour open, in MachineEvent move)
    {
        var offsets = Offsets(move.Setup.Compensation);
        switchedOff = !offsets || (switchedOff && !open.Rules.IgnoresRestart);
        if (switchedOff)
        {
            if (
                !offsets
                && open.Rules.Exit == CompensationExit.Around
                && move.Kind <= EventKind.Line
                && open.Plane.Moves(move)
            )
                open.GoRoundTo(move);
            return Finish();
        }
        if (!plane.Matches(open.Plane))
        {
            Cutter.Fail(
                move,
                "CMP004",
                "the plane has changed while radius compensation is on. Switch compensation off first."
            );
            return Finish();
        }
        if (!plane.Moves(move))
            return open.Follow(move) || Finish();
        if (!CanOffset(move, open.Rules) || !open.Reaches(move))
            return Finish();
        open.Add(move, plane);
        return true;
    }

    /// <summary>Ends the contour. Returns false, as the event in hand is then not the contour's.</summary>
    private bool Finish()
    {
        contour?.Finish(switchedOff);
        contour = null;
        switchedOff = false;
        return false;
    }

    private void TakeOutside(in MachineEvent e, Compensation compensation)
    {
        if (e.Detail is Compensation)
            return;
        var rules = compensation.Rules;
        var moves = e.IsMove && plane.Moves(e);
        bool early = rules.Entry == CompensationEntry.Early,
            aims = CanOffset(e, rules) && (moves || (e.Named & plane.Axes) != 0);
        if (
            Offsets(compensation)
            && (early ? aims && moves : aims || (rules.Entry == CompensationEntry.Element && CanOffset(e, rules)))
        )
        {
            Enter(e, compensation);
            return;
        }
        if (
            moves
            || !early
            || lead.Count >= MostBeforeEntry
            || e.Kind is EventKind.End or EventKind.Tool
            || e.Detail is CycleStart or CycleEnd
        )
            ReleaseLead();
        if (lead.Count > 0 || (early && aims))
            lead.Add(e);
        else
            Pass(e);
    }

    private void Enter(in MachineEvent move, Compensation compensation)
    {
        if (compensation.Rules.Entry != CompensationEntry.Early)
        {
            contour = new(Cutter, plane, compensation, move);
            return;
        }
        contour = new(Cutter, plane, compensation, lead.Count > 0 ? lead[0] : plane.Stub(move));
        foreach (var e in lead.Skip(1))
            contour.Follow(e);
        lead.Clear();
        contour.Add(move, plane);
    }

    private void ReleaseLead()
    {
        for (var i = 0; i < lead.Count; i++)
            Pass(lead[i]);
        lead.Clear();
    }

    private void Pass(in MachineEvent e)
    {
        var compensation = e.Setup.Compensation;
        if (!e.IsMove || (Offsets(compensation) && !plane.Moves(e)))
            Cutter.Stay(plane, e);
        else if (e.Reference is Reference.Home or Reference.SecondHome)
            Cutter.Return(plane, e, Axes.Xyz & ~e.Named);
        else
            Cutter.Return(
                plane,
                e,
                compensation.Rules.Exit == CompensationExit.ByAxis ? Axes.Xyz & (~e.Named | e.Relative) : Axes.None
            );
    }

    private static bool Offsets(Compensation compensation) => compensation.IsOn && compensation.Radius != 0;

    private static bool CanOffset(in MachineEvent e, CompensationRules rules) =>
        e.Reference == Reference.Work
        && (e.Kind is EventKind.Line or EventKind.Arc || (e.Kind == EventKind.Rapid && !rules.PlainRapids));
}
