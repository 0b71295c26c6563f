namespace Workbench.Fanuc;

/// <summary>
/// Warns of the alarms that a program can raise on the WinNC lathes of the manuals. Other builders' lathes allow most
/// of these things, so the stage is only there if the profile asks for it.
/// </summary>
internal sealed class WinNcAlarms(MachineProfile profile, bool series0) : PathStage
{
    private const double FastestThread = 0.8;

    // The way in and one side of the contour. The way out is the third that the manual asks for.
    private const int LeastCompensatedMoves = 2;

    private bool mainTurns;
    private bool isAxis;
    private bool tailstockIsForward;
    private int compensatedMoves;

    // Under G12.1, where the spindle's axis is.
    private Point? pole;

    // The move after a change of that mode only changes the coordinates.
    private bool skipsMove;

    public static void Use(DialectBuilder dialect, bool series0)
    {
        const string Help =
            "Warn of what stops a WinNC training lathe, such as the tailstock with the spindle running.";
        if (dialect.Options.Flag("winNcAlarms", false, Help))
            dialect.Stages.Add(() => new WinNcAlarms(dialect.Profile, series0));
    }

    public override void Accept(in MachineEvent e)
    {
        if (e.Detail is Wrap wrap)
            Follow(e, wrap);
        else if (e.IsMove && skipsMove)
            skipsMove = false;
        else if (e.IsMove)
            CheckMove(e);
        else if (e.Kind == EventKind.Spindle)
            CheckSpindle(e);
        else if (e.Kind == EventKind.Output)
            CheckOutput(e);
        else if (e.Kind == EventKind.End && compensatedMoves > 0 && !series0)
            Warn(e, 2001, "the program ends with no move that leaves the compensation. Give G40 with a move first.");
        Next.Accept(e);
    }

    private void Follow(in MachineEvent e, Wrap wrap)
    {
        var isPolar = wrap.Radius is null && !ReferenceEquals(wrap, Wrap.Off);
        pole = isPolar ? e.Setup.Coordinates.ToMachine().Offset.In(Plane.XY) : null;
        skipsMove = true;
    }

    private void CheckSpindle(in MachineEvent e)
    {
        var spindle = e.Setup.Spindle;
        var turned = mainTurns;
        mainTurns = spindle is { Turn: not Turn.Off, IsDrivenTool: false };
        if (mainTurns && !turned && isAxis && !series0)
            Warn(e, 8229, "the main spindle starts while it is the C axis. Switch the C axis off first.");
    }

    private void CheckOutput(in MachineEvent e)
    {
        switch (e.Text)
        {
            case LatheSpindle.Tailstock:
                tailstockIsForward = e.Flag;
                if (mainTurns)
                    Warn(e, 6057, "the tailstock moves while the spindle turns. Give M5 first.");
                break;
            case Outputs.Chuck when tailstockIsForward:
                Warn(e, 6058, "the chuck is worked while the tailstock is forward. Give M20 first.");
                break;
            case LatheSpindle.CAxis:
                isAxis = e.Flag;
                if (isAxis && mainTurns && !series0)
                    Warn(e, 8217, "the C axis is switched on while the spindle turns. Give M5 first.");
                break;
        }
    }

    private void CheckMove(in MachineEvent e)
    {
        // A thread is never compensated, and is no way out of the compensation either.
        if (e.Kind == EventKind.Thread)
            CheckThread(e);
        else if (!series0)
            CountCompensated(e);
        if (!series0 && CrossesPole(e))
            Warn(e, 8237, "under G12.1 this line runs through the spindle's axis. Go round it.");
    }

    private void CheckThread(in MachineEvent e)
    {
        var run = e.To - e.From;
        var along = Math.Abs(run.X) > Math.Abs(run.Z) ? Axis.X : Axis.Z;
        var spindle = e.Setup.Spindle;
        if (Math.Abs(run.C) > Negligible.Noise && !series0)
            Warn(e, 8214, "a thread cannot move the C axis. Leave C out.");
        else if (e.Length < Negligible.Noise)
            Warn(e, 8194, "the thread ends where it starts. Check X and Z.");
        else if (spindle.SurfaceSpeed is null && e.Value * spindle.Rpm >= FastestThread * profile[along].Rate)
            Warn(e, series0 ? 8211 : 22270, $"the thread needs 80 % of the rapid of {along} or more. Lower the speed.");
    }

    private void CountCompensated(in MachineEvent e)
    {
        if (e.Setup.Compensation.IsOn)
        {
            compensatedMoves++;
            return;
        }

        if (compensatedMoves is > 0 and < LeastCompensatedMoves)
            Warn(e, 4202, "the compensation has a way in and a way out, and no move between. Add one, or drop it.");
        compensatedMoves = 0;
    }

    // A compensated tool runs beside the programmed line.
    private bool CrossesPole(in MachineEvent e)
    {
        if (pole is not { } center || e.Kind != EventKind.Line || e.Setup.Compensation.IsOn)
            return false;
        var from = e.From.In(Plane.XY);
        var to = e.To.In(Plane.XY);
        var before = from.DistanceTo(center);
        var after = to.DistanceTo(center);
        return Math.Min(before, after) > Negligible.Micron && before + after - from.DistanceTo(to) < Negligible.Noise;
    }

    private void Warn(in MachineEvent e, int alarm, string message) =>
        Report(Severity.Warning, e, "FAN067", $"{message} [alarm {Numbers.Format(alarm)}]");
}
