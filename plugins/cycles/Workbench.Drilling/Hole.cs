namespace Workbench.Drilling;

/// <summary>The strokes of one hole. It is drilled from where the tool stands towards the bottom, whichever way that is.</summary>
internal sealed class Hole(IMachine machine, CycleArguments call)
{
    private readonly Axis axis = machine.Setup.Plane.Normal();
    private readonly double start = machine.Position[machine.Setup.Plane.Normal()], bottom = call["bottom"], retract = call["retract"];

    public void Drill()
    {
        CutToBottom();
        Rapid(retract);
    }

    /// <param name="lift">How far to back off after a peck; null to leave the hole.</param>
    public void Peck(double? lift)
    {
        var (peck, approach, depth, down) = (call["peck"], call["approach"], Math.Abs(bottom - start), Math.Sign(bottom - start));
        if (peck <= 0 || approach < 0 || lift < 0)
            throw new RefusalException("CYC003", "the peck must be above zero, and its clearances cannot be negative.");
        for (var count = 1; count * peck < depth - 1e-9; count++)
        {
            var reached = start + down * count * peck;
            Feed(reached);
            if (call.Get<bool>("dwellEachPeck"))
                Dwell();
            Rapid(reached - down * lift ?? start);
            if (lift != approach)
                Rapid(reached - down * approach);
        }
        Drill();
    }

    public void Ream()
    {
        CutToBottom();
        var feedTo = call.Get<bool>("feedToRetract") ? retract : start;
        Feed(feedTo);
        if (feedTo != retract)
            Rapid(retract);
    }

    public void Bore()
    {
        var spindle = machine.Setup.Spindle;
        CutToBottom();
        machine.SetSpindle(spindle with { Turn = Turn.Off });
        Rapid(retract);
        machine.SetSpindle(spindle);
    }

    private void CutToBottom()
    {
        Feed(bottom);
        Dwell();
    }

    private void Dwell()
    {
        if (call["dwell"] != 0)
            machine.Dwell(call["dwell"]);
    }

    private void Feed(double to) => machine.Line(Target.Along(axis, to));

    private void Rapid(double to) => machine.Rapid(Target.Along(axis, to));
}
