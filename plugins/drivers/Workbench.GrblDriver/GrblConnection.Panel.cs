namespace Workbench.GrblDriver;

// What an operator does by hand.
internal sealed partial class GrblConnection
{
    private const int JogPieces = 6, OverrideGapMilliseconds = 25;

    public override void Home()
    {
        link.Clear();
        link.Ask("$H");
        link.Fresh();
    }

    // A cancel empties only the planner, and a dead sender sends none. So a jog goes in short pieces, each answered, and never far ahead of the machine.
    public override void Jog(Position by, double feed, CancellationToken release)
    {
        link.Clear();
        var (start, moving, length) = (Where(), Axes.None, 0.0);
        foreach (var axis in Axes.All)
        {
            if (by[axis] != 0 && !machine.Fitted.Has(axis))
                throw new RefusalException("LIM002", $"this machine has no {axis} axis.");
            by[axis] = Math.Clamp(start[axis] + by[axis], Math.Min(machine[axis].Min, start[axis]), Math.Max(machine[axis].Max, start[axis])) - start[axis];
            (moving, length) = (by[axis] == 0 ? moving : moving | axis.Mask(), double.Hypot(length, by[axis]));
        }

        if (!(feed >= 1) || !double.IsFinite(length))
            throw new RefusalException("FED001", "a jog needs a distance, and a feed of 1 mm/min or more.");
        var axes = Enum.GetValues<Axis>().Where(axis => moving.Has(axis)).Select(axis => machine[axis]).DefaultIfEmpty(new()).ToList();
        var speed = Math.Min(feed, axes.Min(axis => axis.Rate)) / 60;
        var lead = Math.Max(0.05, Math.Max(0.3 * speed, 0.75 * speed * speed / axes.Min(axis => axis.Acceleration)));
        for (var sent = 0.0; sent < length && !release.IsCancellationRequested;)
        {
            if (Where() - start is var gone && sent - double.Hypot(gone.DistanceTo(default), gone.A) < lead)
                link.Ask($"$J=G21G90G53{AxisWords(start + by * ((sent = Math.Min(length, sent + lead / JogPieces)) / length), moving)}F{Numbers.Format(60 * speed, 1)}");
            else if (link.Last.Kind != MachineState.Jogging)
                break;
        }

        while (link.Fresh().Kind == MachineState.Jogging)
            if (release.IsCancellationRequested)
                link.Send(Link.CancelJog);
    }

    public override void Override(OverrideKind kind, int percent)
    {
        if (kind == OverrideKind.Rapid ? percent is not (25 or 50 or 100) : percent is < 10 or > 200)
            throw new RefusalException("DRV021", "Grbl overrides the feed and the spindle from 10 to 200 %, and rapids to 25, 50 or 100 %.");
        if (kind == OverrideKind.Rapid)
        {
            link.Send((byte)(percent == 100 ? 0x95 : percent == 50 ? 0x96 : 0x97));
            return;
        }

        // Equal bytes with no gap can merge, so each waits, and what is reported is checked.
        for (var attempt = 0; attempt < 3 && Now() != percent; attempt++)
        {
            for (var (left, first) = (percent - Now(), kind == OverrideKind.Feed ? 0x91 : 0x9A); left != 0; Thread.Sleep(OverrideGapMilliseconds))
            {
                var step = Math.Abs(left) >= 10 ? 10 : 1;
                link.Send((byte)(first + (step == 1 ? 2 : 0) + (left < 0 ? 1 : 0)));
                left -= Math.Sign(left) * step;
            }
        }

        int Now() => kind == OverrideKind.Feed ? link.Fresh().Overrides.Feed : link.Fresh().Overrides.Spindle;
    }

    private Position Where() => controller.InMillimetres(link.Fresh().Machine!.Value);
}
