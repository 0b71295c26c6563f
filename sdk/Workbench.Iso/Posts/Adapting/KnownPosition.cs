namespace Workbench.Iso;

/// <summary>
/// Follows what a program itself says about where the tool is, and makes <see cref="Step"/>s of its moves. Stored
/// zeros, table lengths, home points and the starting point are the real machine's, so nothing may be worked out from
/// the profile's values for them.
/// </summary>
internal sealed class KnownPosition(PostTarget target, bool addsLengths, Faults faults)
{
    private const double Still = 1e-9;
    private readonly Axes lengthAxes = target.Format.ToolLength is null ? Axes.None : target.Format.ToolLengthAxes;
    private Axes known = target.Profile.Post.KnownStart ? Axes.All : Axes.None,
        restate = Axes.All,
        used = Axes.Xyz,
        shifted;
    private Coordinates? frame;
    private string? system;
    private int? toolLength;
    private Position at,
        zero,
        shift;
    private double rotation;

    public Axes Known => known;

    /// <summary>
    /// The program has named a point of which nothing else is known, and its positions count from there.
    /// </summary>
    public bool IsShifted => shifted != Axes.None;

    public void Trust(Axes axes) => known = axes;

    public void Loosen(Axes axes)
    {
        known &= ~axes;
        foreach (var axis in axes)
            at[axis] = 0;
    }

    /// <summary>
    /// The machine may have moved by itself, so the next word for each axis counts even if it is no change.
    /// </summary>
    public void Restate() => restate = Axes.All;

    public void Other(in MachineEvent e, out Step step)
    {
        step = new()
        {
            E = e,
            Known = known,
            ToolLength = toolLength,
        };
        step.E.From = step.E.To = at;
    }

    /// <summary>False if the move is none.</summary>
    public bool Move(in MachineEvent e, out Step step)
    {
        var named = e.Named;
        var relative = e.Relative;
        if (e.Reference != Reference.Work && relative == Axes.None)
            return MachineMove(e, out step);
        var moved = Axes.None;
        foreach (var axis in named | Axes.Xyz)
            moved |= Math.Abs(e.To[axis] - e.From[axis]) > Still ? axis.Mask() : Axes.None;
        var inPlane = e.Kind == EventKind.Arc ? Axes.Xyz & ~e.Plane.Normal().Mask() : Axes.None;
        // Under a rotation one increment moves two axes.
        if (
            (relative & Axes.Xyz) != 0
            && (!e.Setup.Coordinates.Transform.IsShift || e.Setup.Coordinates.WorkOffset.Rotation != 0)
        )
            relative |= moved & Axes.Xyz;
        var absolute = named & ~relative;
        named = absolute | moved | inPlane;
        step = default;
        if (named == Axes.None)
            return false;
        Enter(e);
        ApplyLength(e.Setup, named);
        step.Landed = absolute & ~known;
        if (absolute != Axes.None && (e.Implied & ~known) is not Axes.None and var implied)
            faults.Refuse(
                e,
                "PST004",
                $"in a turned frame this move depends on {Step.Names(implied)}, which the program has not given. "
                    + "Give it here."
            );
        if ((moved | inPlane | step.Landed | (named & restate)) == Axes.None)
            return false;
        step.E = e;
        Place(e, ref step, named, absolute);
        known |= absolute;
        restate &= ~named;
        used |= named;
        step.E.Named = named;
        step.E.Relative = named & ~known;
        step.E.Reference = Reference.Work;
        step.Known = known;
        step.ToolLength = toolLength;
        if (
            e.Kind is EventKind.Line or EventKind.Arc
            && (((moved | step.Landed) & ~Axes.Xyz) != 0 || e.Setup.FeedMode == FeedMode.InverseTime)
            && e.Feed > 0
        )
            step.Minutes =
                e.FeedLength / (e.Setup.FeedMode == FeedMode.PerRevolution ? e.Feed * e.Setup.Spindle.Rpm : e.Feed);
        if (e.Kind == EventKind.Probe)
            Loosen(moved | step.Landed);
        return true;
    }

    /// <summary>
    /// As <see cref="Move"/>, for a rapid that need only reach a position, wherever the tool came from.
    /// </summary>
    public bool MoveOut(MachineEvent e, AtLeast floor, out Step step)
    {
        var axis = floor.Axis;
        Enter(e);
        ApplyLength(e.Setup, e.Named);
        e.To[axis] -= floor.Excess;
        if (known.Has(axis))
        {
            var way = Written(e.To)[axis] - at[axis];
            e.From[axis] = e.To[axis] - way;
            e.To[axis] -= Math.Min(0, way);
        }
        return Move(e, out step);
    }

    /// <summary>False if the new zero is a fixed distance from the old, and so is worked into the positions.</summary>
    public bool Zero(in MachineEvent e, ZeroSet set, out Step step)
    {
        var axes = set.Axes;
        var coordinates = e.Setup.Coordinates;
        step = default;
        if (set.Kind == ZeroKind.Shifted)
        {
            // A turned frame spreads the shift over more axes than were named.
            axes |= (axes & Axes.Xyz) != 0 && !coordinates.Transform.IsShift ? Axes.Xyz : Axes.None;
            axes &= system is null || system == set.System ? ~known : Axes.All;
        }
        else if (set.Kind == ZeroKind.Unshifted)
        {
            if ((shifted & axes) != 0 && (shifted & ~axes) != 0)
                faults.Refuse(
                    e,
                    "PST006",
                    "the shift is cleared on some axes only, which no post can write. Clear it on all."
                );
            if ((axes &= shifted) == Axes.None)
                return false;
        }
        if (set.Kind is ZeroKind.Shifted or ZeroKind.Unshifted)
        {
            foreach (var axis in axes)
                shift = shift.With(axis, coordinates.Shift[axis]);
            shifted = set.Kind == ZeroKind.Shifted ? shifted | axes : Axes.None;
            Reframe(coordinates);
        }
        if (axes == Axes.None)
            return false;
        var isHere = set.Kind is ZeroKind.Shifted or ZeroKind.Touched;
        var isActive = set.System == coordinates.WorkSystem;
        if (isHere)
            Enter(e);
        if (isHere && (axes & lengthAxes) != 0)
            toolLength = LengthIn(e.Setup);
        var origin = coordinates.WorkOffsets[set.System].Origin;
        var values =
            !isHere ? origin
            : isActive ? Written(e.From)
            : e.From + OwnLength(coordinates) - origin - shift;
        if (set.Kind == ZeroKind.Unshifted || set.System == system)
            Loosen(axes);
        if (isHere && isActive)
        {
            at = Target.At(values, axes).From(at);
            known |= axes;
        }
        Other(e, out step);
        step.E.To = values;
        step.E.Named = axes;
        step.E.Detail = set with { Axes = axes };
        return true;
    }

    private static Position OwnLength(Coordinates coordinates) =>
        coordinates.ToolOffsetNumber is null ? coordinates.ToolOffset : default;

    // A length starts to count with the first move along it.
    private void ApplyLength(Setup setup, Axes named)
    {
        if ((named & lengthAxes) == 0 || LengthIn(setup) == toolLength)
            return;
        toolLength = LengthIn(setup);
        Loosen(lengthAxes);
    }

    private int? LengthIn(Setup setup) =>
        setup.Coordinates.ToolOffsetNumber
        ?? (addsLengths && setup.Tool != 0 && setup.Coordinates.ToolOffset == default ? setup.Tool : null);

    private void Place(in MachineEvent e, ref Step step, Axes named, Axes absolute)
    {
        Position from = Written(e.From),
            to = Written(e.To);
        step.E.From = at;
        foreach (var axis in rotation == 0 ? named : named | ((Axes.X | Axes.Y) & known))
        {
            if (step.Landed.Has(axis))
                step.E.From[axis] = from[axis];
            at[axis] = absolute.Has(axis) ? to[axis] : at[axis] + (to[axis] - from[axis]);
        }
        step.E.To = at;
        if (e.Kind == EventKind.Arc)
            step.E.Center = step.E.From.In(e.Plane) + (rotation == 0 ? e.Center - e.From.In(e.Plane) : Unturned(e));
    }

    private Point Unturned(in MachineEvent arc)
    {
        if (arc.Plane != Plane.XY)
            faults.Refuse(
                arc,
                "PST004",
                "this arc stands upright in a work system that the profile turns. "
                    + "Post it with that offset's rotation at 0."
            );
        return (arc.Center - arc.From.In(arc.Plane)).Rotated(-rotation);
    }

    private bool MachineMove(in MachineEvent e, out Step step)
    {
        // A bare return names every axis that the language has. Those that the program never uses need not exist.
        var named = e.Reference != Reference.Machine && int.PopCount((int)e.Named) > 6 ? e.Named & used : e.Named;
        Loosen(named);
        Other(e, out step);
        step.E.Named = named;
        step.E.From = step.E.To =
            e.Reference == Reference.Machine
                ? Target.At(e.To + e.Setup.Coordinates.ToolOffset, named).From(default)
                : default;
        if (e.Kind == EventKind.Line && e.Setup.FeedMode == FeedMode.InverseTime)
            faults.Refuse(
                e,
                "PST004",
                "this move in machine coordinates has an inverse-time feed, and its length is not known. "
                    + "Give it a feed per minute."
            );
        return named != Axes.None;
    }

    private void Enter(in MachineEvent e)
    {
        var coordinates = e.Setup.Coordinates;
        if (ReferenceEquals(coordinates, frame) && system is not null && system == coordinates.WorkSystem)
            return;
        if (frame is not null && frame.Shift.DistanceTo(coordinates.Shift, shifted) > Still)
            faults.Refuse(
                e,
                "PST004",
                "the shift changes here, after it was set from a position that the program does not give. "
                    + "Clear it first."
            );
        Reframe(coordinates);
        if (system is null)
            at = Target.At(Written(e.From), known).From(at);
        else if (system != coordinates.WorkSystem)
            Loosen(Axes.All);
        system = coordinates.WorkSystem;
    }

    private void Reframe(Coordinates coordinates)
    {
        frame = coordinates;
        zero = coordinates.WorkOffset.Origin - OwnLength(coordinates);
        rotation = target.Profile.Coordinates.WorkOffsets[coordinates.WorkSystem].Rotation;
    }

    private Position Written(in Position tip)
    {
        var point = tip - zero;
        if (rotation != 0)
            point = point.With(Plane.XY, point.In(Plane.XY).Rotated(-rotation));
        return shifted == Axes.None ? point : point - shift;
    }
}
