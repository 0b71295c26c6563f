namespace Workbench.TgMotion;

/// <summary>Puts a small tangent arc between two lines. A line gives at most half its length to the corner at its start.</summary>
internal sealed class RoundingStage : PathStage
{
    private const double Slack = 1e-9;
    private readonly List<MachineEvent> comments = [];
    private Rounding rounding = Rounding.Off;
    private MachineEvent held;
    private bool holds;

    public override void Accept(in MachineEvent e)
    {
        if (e is { Kind: EventKind.Marker, Detail: Rounding changed })
        {
            Flush();
            rounding = changed;
        }
        else if (holds && e.Kind == EventKind.Comment)
        {
            comments.Add(e);
        }
        else if (rounding.Most > 0 && e is { Kind: EventKind.Line, MovesOtherAxes: false, Setup.Compensation.IsOn: false })
        {
            var line = e;
            if (holds && held.To == line.From)
                Round(ref line);
            Flush();
            (held, holds) = (line, true);
        }
        else
        {
            Flush();
            Next.Accept(e);
        }
    }

    public override void Flush()
    {
        if (!holds)
            return;
        Next.Accept(held);
        foreach (var comment in comments)
            Next.Accept(comment with { From = held.To, To = held.To });
        comments.Clear();
        holds = false;
    }

    private void Round(ref MachineEvent line)
    {
        var plane = rounding.Plane ?? (IsFlat(line, Plane.XY) ? Plane.XY : IsFlat(line, Plane.ZX) ? Plane.ZX : Plane.YZ);
        Point corner = held.To.In(plane), into = corner - held.From.In(plane), onward = line.To.In(plane) - corner;
        var turn = Math.Atan2(into.Cross(onward), into.Dot(onward));
        var degrees = double.RadiansToDegrees(turn);
        if (!IsFlat(line, plane) || Math.Abs(degrees) < 1e-3 || Math.Abs(degrees) > Math.Min(rounding.Angle + 1e-6, 179))
            return;
        // The arc passes the corner at tan(turn / 4) times what it takes from each line.
        var ratio = Math.Tan(Math.Abs(turn) / 4);
        var taken = Math.Min(rounding.Most / ratio, Math.Min(into.Length, onward.Length / 2));
        if (taken * ratio < rounding.Least - Slack || taken < Arcs.SamePoint)
            return;
        var start = corner - into.Unit * taken;
        var axes = plane.First().Mask() | plane.Second().Mask();
        held.To = held.To.With(plane, start);
        Next.Accept(held);
        line.From = line.From.With(plane, corner + onward.Unit * taken);
        held = held with
        {
            Kind = EventKind.Arc,
            From = held.To,
            To = line.From,
            Plane = plane,
            Center = start + into.Unit.Left * (taken / Math.Tan(turn / 2)),
            Sweep = degrees,
            Named = axes,
            Relative = held.Relative == Axes.None ? Axes.None : axes,
        };
    }

    private bool IsFlat(in MachineEvent line, Plane plane) =>
        Math.Abs(held.From[plane.Normal()] - held.To[plane.Normal()]) < Slack && Math.Abs(line.From[plane.Normal()] - line.To[plane.Normal()]) < Slack;
}
