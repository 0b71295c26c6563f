namespace Workbench.Iso;

/// <summary>
/// Follows the tool while the posted program has it somewhere else than the source does, from an added retract until
/// the two agree again. The source's first moves are made from up there where that is safe. Before any other, the tool
/// goes back to where the source has it.
/// </summary>
internal sealed class Detour
{
    private const Axes Across = Axes.X | Axes.Y;

    private readonly PostTarget target;
    private readonly Faults faults;
    private readonly ExitPlanner planner;
    private readonly Switches next;
    private readonly Axes lengthAxes;

    // Where the posted program has the tool.
    private Position at;
    private Axes known;
    private int? toolLength;
    private Setup? setup;

    // Where the source has it, and the axes on which the two may differ.
    private Position place;
    private Axes placed;
    private Axes lifted;

    // A mill's tool is above all of the work, and has not been told to come down yet.
    private bool isHigh;

    /// <param name="from">The marker of the tool change or of the end.</param>
    public Detour(PostContext context, ExitPlanner planner, in Step from, Switches next)
    {
        target = context.Target;
        faults = context.Faults;
        this.planner = planner;
        this.next = next;
        lengthAxes = target.Format.ToolLength is null ? Axes.None : target.Format.ToolLengthAxes;
        known = from.Known;
        at = from.E.From;
        toolLength = from.ToolLength;
        Again(context.Outline.Work);
    }

    /// <summary>A lathe's tool has left along Z first.</summary>
    public bool IsAlongZ { get; set; }

    /// <summary>Starts another retract from wherever this one has got to.</summary>
    public Detour Again(WorkEnvelope work)
    {
        place = work.Place;
        placed = work.Placed;
        setup = work.Setup;
        return this;
    }

    /// <summary>Adds a rapid in the work coordinates of the last move.</summary>
    public void Leave(in Step cause, Axis axis, double to)
    {
        var step = cause with { ToolLength = toolLength };
        step.E.Setup = setup!;
        Go(step, axis.Mask(), default(Position).With(axis, to), switchesOn: false);
        lifted |= axis.Mask();
    }

    /// <summary>Sends an axis home, or to the top of its travel.</summary>
    /// <param name="isWritten">False if the tool change does that by itself.</param>
    public void GoAway(in Step cause, Axis axis, bool isWritten)
    {
        Lose(axis.Mask());
        lifted |= axis.Mask();
        var step = cause.As(EventKind.Rapid) with { Known = known, ToolLength = toolLength, Offset = default };
        step.E.Named = axis.Mask();
        step.E.Reference = planner.Kind == RetractKind.Home ? Reference.Home : Reference.Machine;
        var top = step.E.Reference == Reference.Machine && double.IsFinite(target.TopOfTravel) ? target.TopOfTravel : 0;
        step.E.From = step.E.To = default(Position).With(axis, top);
        if (isWritten)
            next.TakeAsItIs(step);
    }

    /// <summary>
    /// A change may move the machine, and a section may be started alone. So all is given again after it.
    /// </summary>
    public void ChangeTool(bool isHigh)
    {
        this.isHigh = isHigh && !planner.IsTurned;
        lifted |= placed & (planner.IsTurned ? Axes.X | Axes.Z : Axes.Xyz);
    }

    /// <summary>Takes a new tool up from wherever the change has left it.</summary>
    public void Rise(in Step firstMove, double height)
    {
        Enter(firstMove);
        lifted |= Axes.Z;
        Go(firstMove, Axes.Z, new(0, 0, height), switchesOn: false);
        lifted |= Axes.Z;
        isHigh = true;
    }

    /// <summary>Takes the source's next step. Returns false when the two programs agree again.</summary>
    /// <param name="following">The move after it, if that is at hand.</param>
    public bool Take(in Step step, Step? following)
    {
        ref readonly var e = ref step.E;
        if (!e.IsMove || e.Reference != Reference.Work)
        {
            TakeOther(step);
            return true;
        }

        Enter(step);
        if (!IsPlainRapid(step))
            TakeMove(step);
        else if (planner.IsTurned)
            TakeLatheRapid(step, following);
        else
            TakeMillRapid(step, following);

        place = Target.At(e.To, e.Named).From(place);
        placed = (placed | e.Named) & ~e.Relative;
        if (e.Kind == EventKind.Probe)
        {
            Lose(BlockWriter.Moved(step));
            placed &= known;
            return true;
        }
        return isHigh || lifted != Axes.None || known != step.Known || at != e.To;
    }

    private static bool IsPlainRapid(in Step step) =>
        step is { E: { Kind: EventKind.Rapid, Reference: Reference.Work, Relative: Axes.None }, Offset.IsOn: false };

    private void Enter(in Step move)
    {
        if (setup is not null && setup.Coordinates.WorkSystem != move.System)
        {
            Lose(Axes.All);
            placed = Axes.None;
        }
        setup = move.E.Setup;
    }

    private void TakeOther(in Step step)
    {
        ref readonly var e = ref step.E;
        if (e.Detail is CycleStart or ZeroSet { Kind: ZeroKind.Shifted or ZeroKind.Touched })
            ComeBack(step, Axes.Xyz);
        next.Take(step);

        var changed = e.Detail switch
        {
            Verbatim text => text.Loosens,
            FirstRapids.Lost lost => lost.Axes,
            ZeroSet set when set.System != setup?.Coordinates.WorkSystem && set.Kind == ZeroKind.Stored => Axes.None,
            _ => e.Named,
        };
        Lose(changed);
        lifted &= ~changed;
        known |= changed & step.Known;
        placed = (placed & ~changed) | (changed & step.Known);
        at = Target.At(e.From, changed & step.Known).From(at);
        place = Target.At(e.From, changed & step.Known).From(place);
        toolLength = e.Detail is ZeroSet { Kind: ZeroKind.Shifted or ZeroKind.Touched } ? step.ToolLength : toolLength;
        isHigh |= e.IsMove && changed.Has(Axis.Z) && !planner.IsTurned;
    }

    // A feed move through the air above the work only places the tool, and can do that from any height.
    private void TakeMove(in Step step)
    {
        var staysHigh = isHigh && !step.E.Named.Has(Axis.Z) && (!placed.Has(Axis.Z) || place.Z > planner.Top);
        ComeBack(step, staysHigh ? Across : Axes.Xyz);
        isHigh = staysHigh;
        Follow(step);
    }

    private void TakeMillRapid(in Step step, Step? following)
    {
        if (!isHigh)
        {
            ComeBack(step, Axes.Xyz & ~step.E.Named);
            Follow(step);
            return;
        }

        var to = Target.At(step.E.To, step.E.Named).From(place);
        var across = (step.E.Named & ~Axes.Z) | (lifted & placed & Across);
        var comesDown = step.E.Named.Has(Axis.Z);

        // The source may come down first and cross then. Above the work, the other order is as safe or safer.
        if (
            step.E.Named == Axes.Z
            && to.Z > planner.Top
            && following is { } then
            && IsPlainRapid(then)
            && then.System == step.System
        )
        {
            across |= then.E.Named & Across;
            to = Target.At(then.E.To, then.E.Named & Across).From(to);
        }
        if (comesDown && known.Has(Axis.Z) && to.Z > at.Z)
            Go(step, Axes.Z, to);
        Go(step, across, to);
        if (comesDown)
            Go(step, Axes.Z, to);
        isHigh = !comesDown;
    }

    private void TakeLatheRapid(in Step step, Step? following)
    {
        bool IsInFront(in Position point, Axes given) =>
            !given.Has(Axis.Z) || point.Z >= planner.Front - Negligible.Micron;
        var to = Target.At(step.E.To, step.E.Named).From(place);
        var endsInFront = IsInFront(to, placed | step.E.Named);
        if (!endsInFront || !(IsInFront(place, placed) || step.E.Named.HasFlag(Axes.X | Axes.Z)))
            ComeBack(step, Axes.Xyz);

        // Far out along Z there may be a tailstock, so the tool comes along first and in last.
        if (step.E.Named == Axes.X && lifted.Has(Axis.Z))
        {
            if (
                following is { E.Named: Axes.Z } then
                && IsPlainRapid(then)
                && then.System == step.System
                && IsInFront(then.E.To, Axes.Z)
            )
                Go(step, Axes.Z, then.E.To);
            ComeBack(step, Axes.Z);
        }
        Go(step, step.E.Named, to);
    }

    /// <summary>Goes back to where the source has the tool, by the way that it left.</summary>
    private void ComeBack(in Step cause, Axes axes)
    {
        Axes[] order = planner.IsTurned && !IsAlongZ ? [Axes.Z, Across] : [Across, Axes.Z];
        foreach (var group in order)
            Go(cause, group & axes & lifted & placed, place);
    }

    private void Go(in Step cause, Axes axes, in Position to, bool switchesOn = true)
    {
        var hasNewLength = (axes & lengthAxes) != 0 && cause.ToolLength != toolLength;
        if (axes == Axes.None || ((axes & (lifted | ~known)) == 0 && at.DistanceTo(to, axes) == 0 && !hasNewLength))
            return;
        var step = cause.As(EventKind.Rapid) with { Offset = default };
        step.E.Reference = Reference.Work;
        step.E.Named = axes;
        step.E.To = to;
        Follow(step, switchesOn);
    }

    /// <summary>Makes a move from where the posted program has the tool.</summary>
    private void Follow(Step step, bool switchesOn = true)
    {
        var own = step.E;
        if ((own.Named & lengthAxes) != 0 && step.ToolLength != toolLength)
        {
            toolLength = step.ToolLength;
            Lose(lengthAxes);
        }

        if ((own.Relative & lifted) is not Axes.None and var lost)
            faults.Refuse(
                own,
                "PST004",
                $"this is a step in {Step.Names(lost)} from where the tool stood before a retract was added. "
                    + "Give a position first, or set post.retract=none."
            );
        var absolute = own.Named & ~own.Relative;
        var landed = absolute & ~known;
        step.E.From = Target.At(own.From, landed & step.Landed).From(Target.At(own.To, landed).From(at));
        foreach (var axis in own.Named)
            at[axis] = absolute.Has(axis) ? own.To[axis] : at[axis] + (own.To[axis] - own.From[axis]);
        known |= absolute;
        lifted &= ~absolute;

        step.E.To = at;
        step.E.Relative = own.Relative & ~known;
        if (own.Kind == EventKind.Arc)
            step.E.Center += step.E.From.In(own.Plane) - own.From.In(own.Plane);
        step.Landed = landed;
        step.Known = known;
        step.ToolLength = toolLength;
        if (switchesOn)
            next.Take(step);
        else
            next.TakeAsItIs(step);
    }

    private void Lose(Axes axes)
    {
        known &= ~axes;
        at = Target.At(default, axes).From(at);
    }
}
