namespace Workbench.Iso;

// Modes and straight moves.
internal sealed partial class BlockWriter
{
    // For each axis: the units of its last digit in a mm or a degree, and its decimals.
    private readonly (double Scale, int Decimals)[] grid =
    [
        .. Enum.GetValues<Axis>().Select(axis => Grid(context.Target, axis)),
    ];

    // Where the written words have put the tool, and the axes that the controller need not be told again.
    private Position here;
    private Axes told,
        placed;
    private string? motion,
        system,
        lastSystem,
        pathControl;
    private Setup? setup;
    private Plane? plane;
    private FeedMode feedMode;
    private bool incremental;
    private int? toolLength;
    private double feed;

    private static (double, int) Grid(PostTarget target, Axis axis) =>
        axis.IsRotary() && Math.Max(3, target.Words.Decimals) is var decimals
            ? (LineBuilder.Scale(decimals), decimals)
            : (
                LineBuilder.Scale(target.Words.Decimals)
                    / target.Words.Unit
                    * (axis == Axis.X && target.Format.Diameters ? 2 : 1),
                target.Words.Decimals
            );

    private long Digits(Axis axis, double value) => (long)Math.Round(value * grid[(int)axis].Scale);

    private double Rounded(Axis axis, double value) => Digits(axis, value) / grid[(int)axis].Scale;

    private void AddAxis(char letter, Axis axis, long digits) =>
        line.AddDigits(letter, digits, grid[(int)axis].Decimals, format.AlwaysPoint);

    private void AddLength(char letter, double millimetres) =>
        line.Add(letter, millimetres / words.Unit, words.Decimals, format.AlwaysPoint);

    private void SetModes()
    {
        line.Add(words.Inches ? format.Inches : format.Millimetres);
        // A Fanuc wants its units in a block of their own. Most of a lathe's cuts are by the revolution.
        line.End();
        feedMode = format is { Diameters: true, PerRevolution: not null } ? FeedMode.PerRevolution : FeedMode.PerMinute;
        var isTurned = context.IsTurned && format.Planes(Plane.ZX) is not null;
        plane = isTurned ? Plane.ZX : target.StartSetup.Plane;
        line.Add(format.Absolute);
        line.Add(feedMode == FeedMode.PerMinute ? format.PerMinute : format.PerRevolution);
        line.Add(format.Planes(plane.Value));
        line.Add(format.SafeModes);
        line.End();
        hasModes = true;
        incremental = false;
        feed = 0;
        told = Axes.None;
        motion = null;
        system = null;
        pathControl = null;
        setup = null;
    }

    private void SetPlane(Plane wanted)
    {
        if (plane != wanted)
            line.Blocks(format.Planes(wanted));
        plane = wanted;
    }

    private void SetSystem(in Step step)
    {
        if (ReferenceEquals(step.E.Setup, setup))
            return;
        setup = step.E.Setup;
        if (step.System != system)
        {
            line.Add(format.WorkSystem?.Invoke(step.System));
            Lose(lastSystem is null || lastSystem == step.System ? Axes.None : Axes.All);
            lastSystem = system = step.System;
        }
        if (format.PathControl?.Invoke(setup, words) is { } code && code != pathControl)
            line.Add(pathControl = code);
        line.End();
    }

    // A loose axis counts its increments from zero.
    private void Lose(Axes axes)
    {
        told &= ~axes;
        placed &= ~axes;
        foreach (var axis in axes)
            here[axis] = 0;
    }

    private void SetToolLength(in Step step)
    {
        var isNew = step.ToolLength != toolLength;
        if (!isNew && !(restatesLength && (step.E.Named & format.ToolLengthAxes) != 0))
            return;
        restatesLength = false;
        toolLength = step.ToolLength;
        line.Add(format.TurretOffset?.Invoke(step.E.Setup.Tool, toolLength) ?? format.ToolLength!(toolLength));
        if (format.ToolLengthAlone || !step.E.IsMove)
            line.End();
        if (isNew)
            Lose(format.ToolLengthAxes);
    }

    private void SetZero(in Step step, ZeroSet set)
    {
        if (set.Kind is ZeroKind.Touched or ZeroKind.Shifted)
        {
            SetSystem(step);
            SetToolLength(step);
        }
        SetDistance(false);
        line.End();
        line.Add(format.SetZero!(set));
        foreach (var axis in set.Kind == ZeroKind.Unshifted ? Axes.None : set.Axes)
            AddAxis(
                axis.Letter(),
                axis,
                Digits(axis, step.E.To[axis]) * (set.Kind == ZeroKind.Stored && format.NegatesStoredZero ? -1 : 1)
            );
        line.End();
        Lose(set.Kind == ZeroKind.Unshifted || set.System == lastSystem ? set.Axes : Axes.None);
    }

    private void Move(in Step step)
    {
        ref readonly var e = ref step.E;
        Prepare();
        if (e.Reference != Reference.Work)
        {
            MachineMove(step);
            return;
        }
        SetSystem(step);
        if (step.Offset != offset)
        {
            told &= ~e.Named;
            SetPlane(step.Offset.IsOn ? e.Setup.Plane : plane!.Value);
        }
        if (e.Kind == EventKind.Arc && step.ToolLength != toolLength)
            faults.Refuse(
                e,
                "PST004",
                "a tool length starts to count in this arc. Make a straight move along the tool first."
            );
        SetToolLength(step);
        // Known from the start or from a zero that was set, and not from a written move.
        foreach (var axis in step.Known & ~step.Landed & ~placed & format.Axes)
        {
            here[axis] = Rounded(axis, e.From[axis]);
            placed |= axis.Mask();
        }
        told &= ~step.Landed;
        if (e.Relative != Axes.None && step.Landed != Axes.None && format.IncrementLetter is null)
            faults.Refuse(
                e,
                "PST004",
                $"this move gives {Step.Names(step.Landed)} as a position and {Step.Names(e.Relative)} as a step "
                    + "from an unknown point. "
                    + "Give every axis a position first."
            );
        else if (
            format.NeedsAllAxes
            && e.Relative == Axes.None
            && step.Landed != Axes.None
            && (Axes.Xyz & ~step.Known) is not Axes.None and var loose
        )
            faults.Refuse(
                e,
                "PST009",
                $"{target.Id} needs X, Y and Z in every move, and the source has not given {Step.Names(loose)}. "
                    + "Start with a rapid that gives all three."
            );
        else if (e.Kind == EventKind.Arc)
            Arc(step);
        else if (StraightCode(e) is { } code)
            Straight(step, code, e.To, 1);
        Flush();
        if (e.Kind == EventKind.Probe)
            Lose(Moved(step));
    }

    public static Axes Moved(in Step step)
    {
        var moved = step.Landed;
        foreach (var axis in step.E.Named)
            moved |= Math.Abs(step.E.To[axis] - step.E.From[axis]) > Negligible.Noise ? axis.Mask() : Axes.None;
        return moved;
    }

    private string? StraightCode(in MachineEvent e)
    {
        var code = e.Kind switch
        {
            EventKind.Rapid => format.Rapid,
            EventKind.Line => format.Line,
            EventKind.Thread => format.Thread?.Code,
            _ => format.Probe?.Invoke((Probing)e.Detail!),
        };
        if (code is null)
            faults.Refuse(
                e,
                "PST003",
                e.Kind == EventKind.Thread
                    ? $"{target.Id} cannot tie a move to the spindle. "
                        + "Mill the thread, or post it for a controller that can."
                    : $"{target.Id} cannot probe in this way. "
                        + "Measure on the machine, and take the probing out of the source."
            );
        return code;
    }

    private void MachineMove(in Step step)
    {
        ref readonly var e = ref step.E;
        var isHome = e.Reference != Reference.Machine;
        EndCompensation();
        // A return goes by way of a point, which is made the present one.
        SetDistance(isHome);
        if (e.Kind == EventKind.Line)
            SetFeedMode(ModeFor(step));
        line.Add(format.MachineMove!(e.Reference));
        if (!isHome)
            line.Add(motion = StraightCode(e));
        foreach (var axis in e.Named)
            AddAxis(
                isHome ? format.IncrementLetter?.Invoke(axis) ?? axis.Letter() : axis.Letter(),
                axis,
                Digits(axis, e.To[axis])
            );
        if (e.Kind == EventKind.Line)
            AddFeed(step, e.To, 1);
        line.End();
        SetDistance(false);
        line.End();
        Lose(e.Named);
    }

    /// <param name="share">The part of the step that this block is.</param>
    private void Straight(in Step step, string code, in Position to, double share)
    {
        ref readonly var e = ref step.E;
        var axes = e.Named & ~told & ~e.Relative;
        foreach (var axis in e.Named)
            axes |= Digits(axis, to[axis]) != Digits(axis, here[axis]) ? axis.Mask() : Axes.None;
        if (axes == Axes.None)
        {
            line.End();
            return;
        }
        var from = here;
        StartMove(step, code, always: e.Kind > EventKind.Line);
        AddAxes(step, format.NeedsAllAxes ? axes | Axes.Xyz : axes, to);
        if (e.Kind == EventKind.Thread)
        {
            line.Add(
                format.Thread!.Value.Pitch,
                e.Pitch(target.StartSetup.PitchOnMainAxis) / words.Unit,
                6,
                format.AlwaysPoint
            );
            if (e.Detail is ThreadAngle start)
                line.Add(format.ThreadStart!(start.Degrees));
            feed = 0;
        }
        else if (e.Kind != EventKind.Rapid)
        {
            AddFeed(step, from, share);
        }
        line.End();
    }

    private void StartMove(in Step step, string code, bool always)
    {
        // Some controllers take a lone axis word beside a distance code as a cut.
        always |= SetDistance(
            step.E.Relative != Axes.None || (format.NeedsAllAxes && (step.Known & Axes.Xyz) != Axes.Xyz)
        );
        if (step.E.Kind is not (EventKind.Rapid or EventKind.Thread))
            SetFeedMode(ModeFor(step));
        always |= step.Offset != offset;
        SetCompensation(step);
        if (always || !ReferenceEquals(code, motion) || format.NeedsAllAxes)
            line.Add(motion = code);
    }

    private bool SetDistance(bool relative)
    {
        if (relative == incremental || format.IncrementLetter is not null)
            return false;
        line.Add((incremental = relative) ? format.Incremental : format.Absolute);
        return true;
    }

    private void AddAxes(in Step step, Axes axes, in Position to)
    {
        foreach (var axis in axes)
        {
            var digits = Digits(axis, to[axis]);
            var isStep = incremental || step.E.Relative.Has(axis);
            AddAxis(
                isStep ? format.IncrementLetter?.Invoke(axis) ?? axis.Letter() : axis.Letter(),
                axis,
                isStep ? digits - Digits(axis, here[axis]) : digits
            );
            here[axis] = digits / grid[(int)axis].Scale;
        }
        told = told | (axes & step.Known);
        placed = placed | (axes & step.Known);
    }
}
