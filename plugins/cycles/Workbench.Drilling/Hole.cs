namespace Workbench.Drilling;

/// <summary>
/// The strokes of one hole. It is drilled from where the tool stands towards the bottom, whichever way that is.
/// </summary>
internal sealed class Hole(IMachine machine, CycleArguments call)
{
    // A peck that ends this near the bottom is the last.
    private const double Slack = 1e-9;
    private readonly Axis axis = machine.Setup.Plane.Normal();
    private readonly Turn turn = machine.Setup.Spindle.Turn;
    private readonly double start = machine.Position[machine.Setup.Plane.Normal()],
        bottom = call["bottom"],
        retract = call["retract"];

    private int Down => Math.Sign(bottom - start);

    public void Drill()
    {
        CutToBottom();
        Rapid(retract);
    }

    /// <param name="lift">How far to back off after a peck; null to leave the hole.</param>
    public void Peck(double? lift)
    {
        var peck = call["peck"];
        var approach = call["approach"];
        if (peck <= 0 || approach < 0 || lift < 0)
            throw new RefusalException("CYC003", "the peck must be above zero, and its clearances cannot be negative.");
        foreach (var reached in PecksBeforeLast(peck))
        {
            Feed(reached);
            if (call.Get<bool>("dwellEachPeck"))
                Dwell();
            Rapid(lift is { } height ? reached - Down * height : start);
            if (lift != approach)
                Rapid(reached - Down * approach);
        }
        Drill();
    }

    public void Ream()
    {
        var feed = machine.Feed;
        CutToBottom();
        machine.Feed *= call["feedOut"];
        FeedOut();
        machine.Feed = feed;
    }

    public void Bore(bool byHand = false)
    {
        CutToBottom();
        Spin(Turn.Off);
        if (byHand)
            machine.Pause();
        Rapid(retract);
        Spin(turn);
    }

    public void Tap()
    {
        var reverse = Reverse();
        Feed(bottom);
        Spin(reverse);
        Dwell();
        FeedOut();
        Spin(turn);
    }

    public void RigidTap()
    {
        var reverse = Reverse();
        var peck = call["peck"];
        if (peck < 0)
            throw new RefusalException("CYC003", "the peck cannot be negative.");
        foreach (var reached in PecksBeforeLast(peck).Append(bottom))
        {
            machine.Thread(Target.Along(axis, reached), call["pitch"]);
            Dwell();
            Spin(reverse);
            machine.Thread(Target.Along(axis, start), call["pitch"]);
            Spin(turn);
        }
        if (retract != start)
            Rapid(retract);
    }

    public void FineBore()
    {
        CutToBottom();
        PassOffCenter(retract);
    }

    public void BackBore()
    {
        PassOffCenter(bottom);
        Feed(call["top"]);
        Dwell();
        if (call.Get<bool>("feedBack"))
            Feed(bottom);
        PassOffCenter(retract);
    }

    private IEnumerable<double> PecksBeforeLast(double peck)
    {
        for (var count = 1; peck > 0 && count * peck < Math.Abs(bottom - start) - Slack; count++)
            yield return start + Down * count * peck;
    }

    // The spindle stops before the shift, since the cutting edge must point away from it.
    private void PassOffCenter(double to)
    {
        var plane = machine.Setup.Plane;
        var center = machine.Position.In(machine.Setup.Plane);
        Spin(Turn.Off);
        machine.Rapid(
            Target.In(plane, center + new Position(call["shiftX"], call["shiftY"], call["shiftZ"]).In(plane))
        );
        Rapid(to);
        machine.Rapid(Target.In(plane, center));
        Spin(turn);
    }

    private void FeedOut()
    {
        var feedTo = call.Get<bool>("feedToRetract") ? retract : start;
        Feed(feedTo);
        if (feedTo != retract)
            Rapid(retract);
    }

    private Turn Reverse() =>
        turn switch
        {
            Turn.Clockwise => Turn.CounterClockwise,
            Turn.CounterClockwise => Turn.Clockwise,
            _ => throw new RefusalException("CYC022", "a tap needs a turning spindle. Start it first."),
        };

    private void Spin(Turn way) => machine.SetSpindle(machine.Setup.Spindle with { Turn = way });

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
