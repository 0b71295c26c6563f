namespace Workbench.GrblDriver;

/// <summary>Jogs and overrides, which take the controller many small steps each.</summary>
internal sealed class Panel(Link link, Controller controller)
{
    private const int PiecesInALead = 6,
        OverrideGapMilliseconds = 25,
        OverrideAttempts = 3;

    // Real-time bytes. After each "ten up" come ten down, one up and one down.
    private const byte FeedTenUp = 0x91,
        SpindleTenUp = 0x9A,
        RapidFull = 0x95,
        RapidHalf = 0x96,
        RapidQuarter = 0x97;

    // A cancel empties only the planner, and a dead sender sends none. So a jog goes in short pieces, each answered,
    // and never far ahead of the machine.
    public void Jog(MachineProfile machine, Position by, double feed, CancellationToken release)
    {
        link.Clear();
        var start = controller.Where();
        by = WithinTravel(machine, start, by);
        var length = Length(by);
        if (!(feed >= 1) || !double.IsFinite(length))
            throw new RefusalException("FED001", "a jog needs a distance, and a feed of 1 mm/min or more.");
        var moving = Axes.None;
        var acceleration = double.PositiveInfinity;
        foreach (var axis in Axes.All)
        {
            if (by[axis] == 0)
                continue;
            moving |= axis.Mask();
            feed = Math.Min(feed, machine[axis].Rate);
            acceleration = Math.Min(acceleration, machine[axis].Acceleration);
        }

        var lead = Lead(feed / 60, acceleration);
        for (var sent = 0.0; sent < length && !release.IsCancellationRequested; )
        {
            var ahead = sent - Length(controller.Where() - start);
            if (ahead < lead)
            {
                sent = Math.Min(length, sent + lead / PiecesInALead);
                link.Ask($"$J=G21G90G53{GrblTexts.Of(start + by * (sent / length), moving)}F{Numbers.Format(feed, 1)}");
            }
            else if (link.Last.Kind != MachineState.Jogging)
            {
                break;
            }
        }

        while (link.Fresh().Kind == MachineState.Jogging)
            if (release.IsCancellationRequested)
                link.Send(Link.CancelJog);
    }

    public void Override(OverrideKind kind, int percent)
    {
        if (kind == OverrideKind.Rapid ? percent is not (25 or 50 or 100) : percent is < 10 or > 200)
            throw new RefusalException(
                "DRV021",
                "Grbl overrides the feed and the spindle from 10 to 200 %, and rapids to 25, 50 or 100 %."
            );
        if (kind == OverrideKind.Rapid)
        {
            link.Send(
                percent switch
                {
                    100 => RapidFull,
                    50 => RapidHalf,
                    _ => RapidQuarter,
                }
            );
            return;
        }

        var reported = Reported(kind);
        for (var attempt = 0; attempt < OverrideAttempts && reported != percent; attempt++)
        {
            Step(kind == OverrideKind.Feed ? FeedTenUp : SpindleTenUp, percent - reported);
            reported = Reported(kind);
        }

        if (reported != percent)
            throw new RefusalException(
                "DRV021",
                $"the controller's override is {reported} %, and would not go to {percent} %. "
                    + "Check the cable, and try again."
            );
    }

    /// <summary>The mm that a jog may be sent ahead: 0.3 s of it, or half as much again as it needs to brake.</summary>
    private static double Lead(double speed, double acceleration) =>
        Math.Max(0.05, Math.Max(0.3 * speed, 1.5 * speed * speed / (2 * acceleration)));

    private static double Length(in Position step) => double.Hypot(step.DistanceTo(default), step.A);

    // A machine that stands outside its travel may still come back.
    private static Position WithinTravel(MachineProfile machine, Position start, Position by)
    {
        foreach (var axis in Axes.All)
        {
            if (by[axis] != 0 && !machine.Fitted.Has(axis))
                throw new RefusalException("LIM002", $"this machine has no {axis} axis.");
            var min = Math.Min(machine[axis].Min, start[axis]);
            var max = Math.Max(machine[axis].Max, start[axis]);
            by[axis] = Math.Clamp(start[axis] + by[axis], min, max) - start[axis];
        }
        return by;
    }

    private int Reported(OverrideKind kind) =>
        kind == OverrideKind.Feed ? link.Fresh().Overrides.Feed : link.Fresh().Overrides.Spindle;

    // Equal bytes with no gap can merge, so each waits.
    private void Step(byte tenUp, int change)
    {
        while (change != 0)
        {
            var (step, after) = change switch
            {
                >= 10 => (10, 0),
                <= -10 => (-10, 1),
                > 0 => (1, 2),
                _ => (-1, 3),
            };
            link.Send((byte)(tenUp + after));
            change -= step;
            Thread.Sleep(OverrideGapMilliseconds);
        }
    }
}
