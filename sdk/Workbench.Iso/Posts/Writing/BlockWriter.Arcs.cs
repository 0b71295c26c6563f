namespace Workbench.Iso;

// Arcs. Rounding moves an arc's ends and centre, so each is checked as the controller will read it, and halved until it
// holds.
internal sealed partial class BlockWriter
{
    // A controller could take an arc with a shorter chord for a whole circle.
    private const double ShortestChord = 0.004;

    private const double LeastRadius = 0.01,
        MostRadius = 50_000,
        LeastSweep = 1e-3,
        WidestChord = 45;
    private readonly double slack = context.Target.Slack * (context.Target.Profile.Post.LinesToArcs > 0 ? 0.3 : 0.8);

    private void Arc(in Step step)
    {
        ref readonly var e = ref step.E;
        var rises =
            Math.Abs(e.To[e.Plane.Normal()] - e.From[e.Plane.Normal()]) > Negligible.Noise
            || step.Landed.Has(e.Plane.Normal());
        // No arc is written with a rotary axis or in inverse time, which some firmware runs at the wrong feed.
        var isArc =
            !target.Profile.Post.ArcsToLines
            && format.Planes(e.Plane) is not null
            && KeepsFeed(step)
            && (Moved(step) & ~Axes.Xyz) == 0
            && (!rises || format.Helices || format.HelixByAngle is not null);
        if (format.AbsoluteCenters && (e.Relative & ~e.Plane.Normal().Mask()) != 0)
            isArc = false;
        if (step.Landed != Axes.None)
        {
            FirstArc(step, isArc && (format.Helices || !rises));
        }
        else if (!isArc)
        {
            Chords(step, 0, 1);
        }
        else if (rises && !format.Helices)
        {
            if (!Helix(step))
                Chords(step, 0, 1);
        }
        else
        {
            var share = (format.FullCircles || Math.Abs(e.Sweep) < 359 ? 360 : 180) / Math.Abs(e.Sweep);
            for (var (i, last) = (0, 0.0); last < 1; i++)
                Piece(step, last, last = (i + 1) * share > 1 - Negligible.Noise ? 1 : (i + 1) * share);
        }
    }

    // With its start unknown, an arc can only be written as the one block that it was.
    private void FirstArc(in Step step, bool isArc)
    {
        ref readonly var e = ref step.E;
        var inPlane = step.Landed & ~e.Plane.Normal().Mask();
        foreach (var axis in step.Landed)
            here[axis] = Rounded(axis, e.From[axis]);
        if (
            !isArc
            || (format.AbsoluteCenters && inPlane != Axes.None)
            || Math.Abs(e.Sweep) > 360
            || Center(e, 0, 1, e.To) is not { } center
        )
        {
            faults.Refuse(
                e,
                "PST004",
                $"this arc starts where the program has not put {Step.Names(step.Landed)}, and {target.Id} needs its "
                    + "start. Move there first."
            );
            return;
        }
        if (inPlane != Axes.None)
            faults.Warn(
                e,
                "PST029",
                "this arc starts where the program has not put the tool, and holds only if it stands there. "
                    + "Move to its start first."
            );
        WriteArc(step, e.To, center);
    }

    private void Chords(in Step step, double first, double last)
    {
        var count = Math.Max(1, (int)Math.Ceiling(ChordCount(step.E) * (last - first)));
        for (var i = 1; i <= count; i++)
            Straight(
                step,
                format.Line,
                PointAt(step.E, i == count ? last : first + (last - first) * i / count),
                (last - first) / count
            );
    }

    // A spiral bends more than a circle of its larger radius does.
    private int ChordCount(in MachineEvent arc)
    {
        double start = arc.From.In(arc.Plane).DistanceTo(arc.Center),
            end = arc.To.In(arc.Plane).DistanceTo(arc.Center);
        var count = Arcs.Chords(
            Math.Max(start, end) + 2 * Math.Abs((end - start) / double.DegreesToRadians(arc.Sweep)),
            arc.Sweep,
            slack
        );
        return Math.Max(count, (int)Math.Ceiling(Math.Abs(arc.Sweep) / WidestChord));
    }

    private static Position PointAt(in MachineEvent arc, double fraction)
    {
        if (fraction == 1)
            return arc.To;
        return fraction == 0 ? arc.From : arc.PointAt(fraction);
    }

    private void Piece(in Step step, double first, double last)
    {
        var to = PointAt(step.E, last);
        if (Center(step.E, first, last, to) is { } center)
        {
            WriteArc(step, to, center);
        }
        else if (ChordCount(step.E) * (last - first) <= 2)
        {
            Chords(step, first, last);
        }
        else
        {
            Piece(step, first, (first + last) / 2);
            Piece(step, (first + last) / 2, last);
        }
    }

    /// <summary>
    /// A centre that can be written, that the controller takes, and whose arc follows this part of the source's; null
    /// if there is none.
    /// </summary>
    private Point? Center(in MachineEvent arc, double first, double last, in Position to)
    {
        var end = to;
        foreach (var axis in Axes.Xyz)
            end[axis] = arc.Named.Has(axis) ? Rounded(axis, to[axis]) : here[axis];
        var trial = new MachineEvent
        {
            Kind = EventKind.Arc,
            Plane = arc.Plane,
            From = here,
            To = end,
            Center = OnGrid(arc.Center, arc.Plane),
        };
        if (Follows(ref trial, arc, first, last))
            return trial.Center;
        var through = Circles.Through(
            here.In(arc.Plane),
            arc.PointAt((first + last) / 2).In(arc.Plane),
            end.In(arc.Plane)
        );
        foreach (var near in (ReadOnlySpan<Point>)[arc.Center, through ?? arc.Center])
        {
            for (var i = 0; i < 9 && near.DistanceTo(arc.Center) < MostRadius; i++)
            {
                trial.Center =
                    OnGrid(near, arc.Plane) + new Point((i + 1) % 3 - 1, (i / 3 + 1) % 3 - 1) * words.Resolution;
                if (Follows(ref trial, arc, first, last))
                    return trial.Center;
            }
        }
        return null;
    }

    private Point OnGrid(Point center, Plane inPlane)
    {
        var from = format.AbsoluteCenters ? default : here.In(inPlane);
        var step = words.Resolution;
        return from + new Point(Math.Round((center.X - from.X) / step), Math.Round((center.Y - from.Y) / step)) * step;
    }

    private bool Follows(ref MachineEvent trial, in MachineEvent arc, double first, double last)
    {
        Point from = trial.From.In(arc.Plane),
            to = trial.To.In(arc.Plane);
        var radius = from.DistanceTo(trial.Center);
        var sweep = arc.Sweep * (last - first);
        var chord = from.DistanceTo(to);
        // Ends that all but meet are a whole circle to one controller and a speck to another.
        if (
            radius < Math.Max(LeastRadius, 4 * words.Resolution)
            || radius > MostRadius
            || Math.Abs(to.DistanceTo(trial.Center) - radius) > format.ArcTolerance
            || (
                chord < Math.Max(3 * words.Resolution, ShortestChord)
                && !(chord == 0 && format.FullCircles && Math.Abs(sweep) > 359)
            )
        )
            return false;
        trial.Sweep = Arcs.Sweep(from, to, trial.Center, sweep < 0);
        if (Math.Abs(trial.Sweep) < LeastSweep || Math.Abs(trial.Sweep - sweep) > 90)
            return false;
        if (
            first == 0
            && last == 1
            && trial.Center.DistanceTo(arc.Center) + trial.From.DistanceTo(arc.From) + trial.To.DistanceTo(arc.To)
                < slack / 4
        )
            return true;
        for (var i = 1; i < 8; i++)
            if (
                trial.PointAt(i / 8.0).DistanceTo(arc.PointAt(first + (last - first) * i / 8))
                > target.Rounding + slack * 0.9
            )
                return false;
        return true;
    }

    private void WriteArc(in Step step, in Position to, Point center)
    {
        ref readonly var e = ref step.E;
        var normal = e.Plane.Normal();
        var from = here;
        var rises =
            e.Named.Has(normal)
            && (
                Digits(normal, to[normal]) != Digits(normal, here[normal])
                || (format.Helices && !(told | e.Relative).Has(normal))
            );
        SetPlane(e.Plane);
        StartMove(step, e.Sweep < 0 ? format.Arcs.Clockwise : format.Arcs.CounterClockwise, always: true);
        AddAxes(
            step,
            rises || (format.NeedsAllAxes && step.Known.Has(normal)) ? Axes.Xyz : Axes.Xyz & ~normal.Mask(),
            to
        );
        AddCenter(e.Plane, format.AbsoluteCenters ? center : center - from.In(e.Plane));
        AddFeed(step, from, 1);
        line.End();
    }

    private void AddCenter(Plane inPlane, Point center)
    {
        var values = default(Position).With(inPlane, center);
        foreach (var axis in Axes.Xyz & ~inPlane.Normal().Mask())
            AddLength(ArcCodes.CenterWord(axis), values[axis]);
    }

    // Its end in the plane follows from the angle, and so lies off the grid.
    private bool Helix(in Step step)
    {
        ref readonly var e = ref step.E;
        var codes = format.HelixByAngle!.Value;
        var start = here.In(e.Plane);
        var center = OnGrid(e.Center, e.Plane);
        var sweep = Math.Round(e.Sweep, 5);
        var end = center + (start - center).Rotated(sweep);
        var error = 2 * center.DistanceTo(e.Center) + start.DistanceTo(e.From.In(e.Plane));
        if (
            Math.Max(error, end.DistanceTo(e.To.In(e.Plane))) > slack
            || start.DistanceTo(center) < LeastRadius
            || Math.Abs(sweep) < LeastSweep
            || e.Relative != Axes.None
        )
            return false;
        StartMove(step, sweep < 0 ? codes.Clockwise : codes.CounterClockwise, always: true);
        AddCenter(e.Plane, center - start);
        AddAxes(step, e.Plane.Normal().Mask(), e.To);
        line.Add(codes.Angle, Math.Abs(sweep), 5, format.AlwaysPoint);
        AddFeed(step, here, 1);
        line.End();
        here = here.With(e.Plane, end);
        told = told & e.Plane.Normal().Mask();
        motion = null;
        return true;
    }
}
