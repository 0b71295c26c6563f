namespace Workbench.Engine;

public sealed partial class Machine
{
    private const double ChordTolerance = 0.001;

    /// <summary>
    /// No linear axis may be sent farther from zero, in mm: a larger value is a slip, not a part. Rotary axes get a
    /// thousand times as much.
    /// </summary>
    public double Reach { get; set; } = 1e6;

    public void Rapid(in Target target) => Move(EventKind.Rapid, target);

    public void Line(in Target target) => GiveFeed(ref Move(EventKind.Line, target));

    public void Thread(in Target target, double pitch) =>
        Move(EventKind.Thread, target).Value = pitch is >= Negligible.Drift and < 1e6
            ? pitch
            : throw new RefusalException("FED003", "a thread needs a pitch above zero.");

    /// <summary>
    /// How the last probe move ended; null if there was no machine to ask, and it was taken to trip at the end of its
    /// travel.
    /// </summary>
    public ProbeResult? Probed => Recall<ProbeResult>();

    /// <summary>Where the last probe move touched, in the program's coordinates.</summary>
    public Position ProbeTouch => Probed is { } result ? Standing.Frame.ToWork.Apply(result.Touch) : Position;

    /// <summary>Takes up the place that a machine has come to by itself, as after a jog. It makes no event.</summary>
    public void Arrive(in Position tip)
    {
        Motion.Tip = tip;
        Motion.Work = Standing.Frame.ToWork.Apply(tip);
    }

    /// <summary>
    /// Gives a connected machine all that the block has done so far, which can then no longer be undone.
    /// </summary>
    public void Settle()
    {
        Sync();
        interpreter.Ask();
    }

    /// <summary>Null if there is no machine to ask, or it has no such input.</summary>
    public double? Input(string name) => interpreter.Ask()?.Input(name);

    /// <summary>
    /// If there is a machine to ask, this waits for it, and what the block has done so far can no longer be undone.
    /// </summary>
    public void Probe(in Target target, Probing probing)
    {
        var feedback = interpreter.Ask();
        ref var move = ref Move(EventKind.Probe, target);
        move.Detail = probing;
        GiveFeed(ref move);
        var result = feedback?.Probe(move);
        Remember(result);
        if (result is null)
            return;
        Arrive(move.To = result.Rest);
        if (!result.Tripped && probing.MustTrip)
            throw RefusalException.Fatal(
                "PRB001",
                "the probe came to the end of its move and never tripped. Start it nearer, or let it go further."
            );
    }

    public void Arc(in Target target, Point center, double sweep)
    {
        if (
            !(Math.Abs(center.X) < 1000 * Reach && Math.Abs(center.Y) < 1000 * Reach && Math.Abs(sweep) < 1e9)
            || target.Reference != Reference.Work
        )
            throw new RefusalException(
                "ARC009",
                "the arc's centre or angle is not a usable number in work coordinates. Check what computes them."
            );
        var plane = Setup.Plane;
        var frame = Standing.Frame;
        if (frame.IsShift)
            AddArc(target, plane, center + frame.Offset.In(plane), sweep);
        else if (frame.ToMachine.Map(plane) is var (image, mirrored) && !Tilts(target, plane, image))
            AddArc(
                target,
                image,
                frame.ToMachine.Apply(Position.With(plane, center)).In(image),
                mirrored ? -sweep : sweep
            );
        else
            AddChords(target, plane, center, sweep);
    }

    /// <summary>Where a target lies in the program's coordinates.</summary>
    public Position Resolve(in Target target) =>
        target.Reference == Reference.Work ? target.From(Motion.Work) : Standing.Frame.ToWork.Apply(MachineTip(target));

    private void AddArc(in Target target, Plane plane, Point center, double sweep)
    {
        ref var arc = ref Move(EventKind.Arc, target);
        arc.Plane = plane;
        arc.Center = center;
        arc.Sweep = sweep;
        GiveFeed(ref arc);
    }

    // A sheared frame can keep the plane and still lean a helix's axis.
    private bool Tilts(in Target target, Plane plane, Plane image) =>
        Standing
            .Frame.ToMachine.Turn(
                default(Position).With(plane.Normal(), Resolve(target)[plane.Normal()] - Position[plane.Normal()])
            )
            .In(image)
            .Length > Arcs.SamePoint;

    // Tilted out of the main planes, or stretched to an ellipse, an arc is no arc to the machine.
    private void AddChords(in Target target, Plane plane, Point center, double sweep)
    {
        var arc = new MachineEvent
        {
            Kind = EventKind.Arc,
            From = Position,
            To = Resolve(target),
            Plane = plane,
            Center = center,
            Sweep = sweep,
        };
        var stretch = Standing.Frame.ToMachine.Turn(new(1, 1, 1)).DistanceTo(default);
        var chords = arc.Chords(ChordTolerance / stretch);
        var feed = Feed;
        Feed *= Setup.FeedMode == FeedMode.InverseTime ? chords : 1;
        for (var i = 1; i <= chords; i++)
            Line(
                Target.At(
                    i == chords ? arc.To : arc.PointAt((double)i / chords),
                    target.Named | plane.First().Mask() | plane.Second().Mask()
                )
            );
        Feed = feed;
    }

    private ref MachineEvent Move(EventKind kind, in Target target)
    {
        ref var move = ref Add(kind);
        move.Named = target.Named;
        move.Relative = target.Relative;
        move.Reference = target.Reference;
        Motion.Placed =
            target.Reference == Reference.Work
                ? Motion.Placed | (target.Named & ~target.Relative)
                : Motion.Placed & ~target.Named;
        var frame = Standing.Frame;
        if (target.Reference == Reference.Work && frame.IsShift)
        {
            foreach (var axis in target.Named)
            {
                var value = Motion.Work[axis] = target.Relative.Has(axis)
                    ? Motion.Work[axis] + target[axis]
                    : target[axis];
                move.To[axis] = Motion.Tip[axis] = value + frame.Offset[axis];
                if (!(Math.Abs(value) <= Reach))
                    RefuseIfOutOfReach(axis, value);
            }
        }
        else
        {
            MoveThroughFrame(ref move, target, frame);
        }
        return ref move;
    }

    private void MoveThroughFrame(ref MachineEvent move, in Target target, WorkTransforms frame)
    {
        Motion.Work = Resolve(target);
        move.To = Motion.Tip =
            target.Reference == Reference.Work ? frame.ToMachine.Apply(Motion.Work) : MachineTip(target);
        foreach (var left in target.Reference == Reference.Work ? Axes.Xyz & ~target.Named : Axes.None)
        foreach (var named in Axes.Xyz & target.Named)
            move.Implied |=
                Math.Abs(frame.ToMachine.Turn(default(Position).With(left, 1))[named]) > Negligible.Noise
                    ? left.Mask()
                    : Axes.None;
        foreach (var axis in Axes.All)
        {
            RefuseIfOutOfReach(axis, Motion.Tip[axis]);
            // Under a rotation one programmed axis moves two of the machine's.
            if (Math.Abs(move.To[axis] - move.From[axis]) > Negligible.Noise)
                move.Named |= axis.Mask();
        }
    }

    private Position MachineTip(in Target target)
    {
        var end = target.Reference switch
        {
            Reference.Home => Coordinates.Home,
            Reference.SecondHome => Coordinates.SecondHome,
            _ => target.From(Reported),
        };
        return Target.At(end - Coordinates.ToolOffset, target.Named).From(Motion.Tip);
    }

    private void RefuseIfOutOfReach(Axis axis, double value)
    {
        if (!double.IsFinite(value))
            throw new RefusalException("NUM002", $"{axis} is not a number (NaN or infinite). Check what computes it.");
        if (Math.Abs(value) > Reach * (axis.IsRotary() ? 1000 : 1))
            throw new RefusalException(
                "NUM001",
                FormattableString.Invariant(
                    $"{axis} would go to {value:G10}, beyond any machine. Check for a lost decimal point."
                )
            );
    }

    private RefusalException UnusableFeed() =>
        new(
            "FED001",
            Feed is > 0 and < Negligible.Drift
                ? "this feed is so small that the move would never end. Check the feed, or what computes it."
                : "this move cuts, but no feed above zero is set. Give a feed on this line or before it."
        );

    private void GiveFeed(ref MachineEvent move)
    {
        if (!(Feed is >= Negligible.Drift and < double.PositiveInfinity))
            throw UnusableFeed();
        move.Feed = move.Setup.FeedMode == FeedMode.InverseTime ? Feed * move.FeedLength : Feed;
    }
}
