namespace Workbench.TgMotion;

/// <summary>
/// Puts a small tangent arc between two lines. A line gives at most half its length to the corner at its start.
/// </summary>
internal sealed class RoundingStage : PathStage
{
    private const double Slack = 1e-9;

    // In degrees. Below the first a corner is straight, and above the second it is a reversal.
    private const double LeastTurn = 1e-3,
        MostTurn = 179;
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
        else if (
            rounding.Most > 0
            && e is { Kind: EventKind.Line, MovesOtherAxes: false, Setup.Compensation.IsOn: false }
        )
        {
            var line = e;
            if (holds && held.To == line.From)
                Round(ref line);
            Flush();
            held = line;
            holds = true;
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
        if (CommonPlane(line) is not { } plane)
            return;
        var corner = held.To.In(plane);
        var into = corner - held.From.In(plane);
        var onward = line.To.In(plane) - corner;
        var turn = Math.Atan2(into.Cross(onward), into.Dot(onward));
        var degrees = double.RadiansToDegrees(turn);
        if (Math.Abs(degrees) < LeastTurn || Math.Abs(degrees) > Math.Min(rounding.Angle + Negligible.Drift, MostTurn))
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

    /// <summary>The plane that the held line and this one both lie in, if corners are rounded there.</summary>
    private Plane? CommonPlane(in MachineEvent line)
    {
        for (var plane = Plane.XY; plane <= Plane.YZ; plane++)
            if ((rounding.Plane ?? plane) == plane && IsFlat(held, plane) && IsFlat(line, plane))
                return plane;
        return null;
    }

    private static bool IsFlat(in MachineEvent line, Plane plane) =>
        Math.Abs(line.From[plane.Normal()] - line.To[plane.Normal()]) < Slack;
}
