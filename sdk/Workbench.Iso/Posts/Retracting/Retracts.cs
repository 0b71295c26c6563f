namespace Workbench.Iso;

/// <summary>
/// Takes the tool clear before each tool change and at the end, where the source does not, and switches the spindle and
/// the coolant off for it.
/// </summary>
/// <remarks>
/// A retract can be added only if the next tool can get back to the source's path. So the steps after a change are held
/// until that is seen. They are then handed to a <see cref="Detour"/>, which brings the tool back.
/// </remarks>
internal sealed class Retracts : StepStage
{
    private const int MostHeld = 10_000;

    private readonly PostTarget target;
    private readonly PostContext context;
    private readonly Switches next;
    private readonly ExitPlanner planner;

    // The comments, stops and switchings-off since the last move, which a retract goes before or among.
    private readonly List<Step> tail = [];
    private readonly List<Step> held = [];
    private Change? change;
    private Detour? detour;

    // The axes of a waiting exit that the source has not given since the change.
    private Axes missing;
    private bool isLost;

    public Retracts(PostContext context, StepStage next)
    {
        this.context = context;
        this.next = new(next);
        target = context.Target;
        planner = new(context);
    }

    private WorkEnvelope Work => context.Outline.Work;

    public override void Take(in Step step)
    {
        if (context.IsResumed)
        {
            // A driver that takes a job up part-way knows the machine, and moves it itself.
            if (step.E.Detail is not (ToolStart or ProgramEnd))
                next.TakeAsItIs(step);
        }
        else if (step.E.Kind == EventKind.Marker && step.E.Detail is ToolStart start)
        {
            StartTool(step, start);
        }
        else if (step.E.Kind == EventKind.Marker && step.E.Detail is ProgramEnd)
        {
            End(step);
        }
        else if (change is not null)
        {
            Hold(step);
        }
        else if ((step.E.IsMove ? OnlyGoesClear(step) : IsTail(step.E)) && tail.Count < MostHeld)
        {
            tail.Add(step);
        }
        else
        {
            if (tail.Count > 0)
                PassTail();
            Pass(step);
        }
    }

    public override void Flush()
    {
        Release();
        PassTail();
        next.Flush();
    }

    private void End(in Step end)
    {
        Release();
        if (planner.Kind != RetractKind.None)
            Leave(end, planner.Plan(end, isEnd: true), NewDetour(end));
    }

    private static bool IsTail(in MachineEvent e) =>
        e switch
        {
            { Kind: EventKind.Comment } or { Kind: EventKind.Pause, Flag: true } => true,
            _ => Switches.IsSwitchingOff(e),
        };

    // Going home is the target's own way to do that, if a tool change or the end comes next.
    private bool OnlyGoesClear(in Step move) =>
        move.E.Line == Work.ClearingLine
        && move.E.Kind == EventKind.Rapid
        && detour is null
        && planner.Kind is RetractKind.Home or RetractKind.Machine
        && (planner.IsTurned || move.E.From.Z > Work.Top);

    private void Pass(in Step step)
    {
        if (detour is null)
            next.Take(step);
        else if (!detour.Take(step, following: null))
            detour = null;
    }

    private void PassTail()
    {
        foreach (var step in tail)
            next.Take(step);
        tail.Clear();
    }

    private Detour NewDetour(in Step from) =>
        detour is { } running ? running.Again(Work) : new(context, planner, from, next);

    private void StartTool(in Step marker, ToolStart start)
    {
        // One retract does for changes that have no move between them.
        if (change is { Start.IsWritten: true } && !held.Exists(step => step.E.IsMove))
            return;
        Release();
        var isFirstByHand =
            !start.IsWritten && Work.Setup is null && target.Format is { ToolChange: null, NeedsAllAxes: false };
        if (!start.IsWritten && !isFirstByHand)
            return;
        var exit = start.IsWritten ? planner.Plan(marker, isEnd: false) : Exit.None;
        change = new(marker, start, exit, NewDetour(marker), Work.Placed, Work.Away.Has(Axis.Z), Work.HasCut);
        missing = exit.Axes | (RisesAfter(change) ? Axes.Z : Axes.None);
        isLost = false;
    }

    // Where a change leaves the tool is known only if it is made at home.
    private bool RisesAfter(Change change) =>
        planner is { Kind: RetractKind.Height, IsTurned: false }
        && (change.IsAfterCuts || target.Format.ToolChange is null);

    private void Hold(in Step step)
    {
        held.Add(step);
        ref readonly var e = ref step.E;
        var isWork = e.IsMove && e.Reference == Reference.Work;
        var setsZeroHere = e.Detail is ZeroSet { Kind: ZeroKind.Shifted or ZeroKind.Touched };
        isLost |= isWork && (e.Relative & missing) != 0;
        isLost |= setsZeroHere && (e.Named & missing & ~change!.Placed) != 0;
        missing &= e.IsMove ? ~e.Named : Axes.All;

        var needsPlace = (isWork && e.Kind != EventKind.Rapid) || setsZeroHere || e.Detail is CycleStart;
        if (isLost || held.Count >= MostHeld || (needsPlace && (missing & ~change!.Placed) == 0))
            Release();
    }

    private void Release()
    {
        if (change is not { } waiting)
            return;
        change = null;
        var cutsWhereItStood = (missing & ~waiting.Placed) != 0 && held.Exists(step => step.E.IsCut);
        var canReturn = !isLost && !cutsWhereItStood;
        if (isLost && waiting.Exit.Axes != Axes.None)
            context.Faults.Warn(
                waiting.Marker.E,
                "PST033",
                "the source goes on from wherever the tool stands at this change, so no retract is added. "
                    + "Give a position after the change, or take the tool clear in the source."
            );

        if (waiting.Start.IsWritten && planner.Kind != RetractKind.None)
            Leave(
                waiting.Marker,
                canReturn ? waiting.Exit : Exit.None,
                waiting.Detour,
                context.Texts.ClearedByChange(waiting.Start.Number)
            );
        PassTail();
        if (WantsOptionalStop(waiting))
            next.Take(waiting.Marker.As(EventKind.Pause, flag: true));

        if (canReturn && planner.Kind != RetractKind.None)
            ComeBack(waiting);
        else
            held.ForEach(step => Pass(step));
        held.Clear();
    }

    private bool WantsOptionalStop(Change change) =>
        change is { Start.IsWritten: true, IsAfterCuts: true }
        && target.Profile.Post.OptionalStops
        && target.Format is { OptionalPause: not null, ToolChange: not null }
        && !next.HasStopped;

    /// <param name="clearedByChange">The axes that the change's own text sends home.</param>
    private void Leave(in Step at, Exit exit, Detour way, Axes clearedByChange = Axes.None)
    {
        if (exit is { InWork: [], Away: [_, ..] })
            tail.RemoveAll(step => step.E.IsMove);
        else if (tail.Exists(step => step.E.IsMove))
            PassTail();
        foreach (var (axis, to) in exit.InWork)
            way.Leave(at, axis, to);
        foreach (var step in tail.Where(step => Switches.IsSwitchingOff(step.E)))
            next.Take(step);
        tail.RemoveAll(step => Switches.IsSwitchingOff(step.E));
        next.Suspend(at);

        var isLeftToChange = exit.Away.All(axis => clearedByChange.Has(axis));
        foreach (var axis in exit.Away)
            way.GoAway(at, axis, isWritten: !isLeftToChange);
        way.IsAlongZ = exit.IsAlongZ;
        context.Remarks.Retracts += exit.InWork.Count > 0 || !isLeftToChange ? 1 : 0;
    }

    private void ComeBack(Change change)
    {
        detour = change.Detour;
        var firstMove = held.FindIndex(step => step.E.IsMove);
        var loading = held.FindLastIndex(step =>
            step.E.Kind == EventKind.Tool || step.E.Detail is Verbatim { IsToolChange: true }
        );
        var rises = RisesAfter(change) && firstMove >= 0 && !RisesItself(change, held[firstMove]);
        detour.ChangeTool(isHigh: change.IsAway || change.Exit.Away.Count > 0);
        for (var i = 0; i < held.Count; i++)
        {
            if (rises && i == loading + 1 && planner.SafeHeight is { } height)
                detour?.Rise(
                    held[firstMove] with
                    {
                        ToolLength = held.FindLast(step => step.E.IsMove).ToolLength,
                    },
                    height
                );
            var following = held.FindIndex(i + 1, Math.Min(held.Count - i - 1, 20), step => step.E.IsMove);
            if (detour is null)
                next.Take(held[i]);
            else if (!detour.Take(held[i], following < 0 ? null : held[following]))
                detour = null;
        }
    }

    private bool RisesItself(Change change, in Step first)
    {
        if (first.E.Reference != Reference.Work)
            return first.E.Named.Has(Axis.Z);
        return !change.Start.IsWritten
            && (
                change.IsAway
                || first.E.Kind == EventKind.Probe
                || (first.E.Named == Axes.Z && first.E.To.Z > planner.Top)
            );
    }

    /// <param name="Placed">The axes on which the source has given the place that the old tool is at.</param>
    /// <param name="IsAway">The source has sent Z home itself.</param>
    private sealed record Change(
        Step Marker,
        ToolStart Start,
        Exit Exit,
        Detour Detour,
        Axes Placed,
        bool IsAway,
        bool IsAfterCuts
    );
}
