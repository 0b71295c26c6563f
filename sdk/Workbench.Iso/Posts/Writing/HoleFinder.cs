namespace Workbench.Iso;

/// <summary>
/// Puts one <see cref="Hole"/> in place of a drilling cycle's moves and the two rapids that lead to it, where the
/// target has the same cycle.
/// </summary>
internal sealed class HoleFinder(PostTarget target, StepStage next, Faults faults) : StepStage
{
    // The share of the last digit by which a value may miss a number that can be written.
    private const double WholeDigits = 1e-4;

    private const int MostHeld = 5000;
    private readonly bool drills =
        target.Format.Drill is not null && (target.Profile.Post.Cycles || target.Profile.Post.TappingCycles == true);
    private readonly List<Step> rapids = [],
        strokes = [];
    private CycleStart? cycle;
    private int? toolLength;
    private Turn? threadTurn;
    private bool wasCompensated;

    public override void Take(in Step step)
    {
        if (cycle is not null)
        {
            if (step.E.Detail is CycleEnd end && ReferenceEquals(end.Start, cycle))
                Close();
            else if (step.E.Detail is not (CycleStart or CycleEnd))
                strokes.Add(step);
            if (strokes.Count > MostHeld)
                Release();
        }
        else if (step.E.Detail is CycleStart { Hole: not null } start)
        {
            cycle = start;
        }
        else if (
            drills
            && step is { E: { Kind: EventKind.Rapid, Reference: Reference.Work }, Landed: Axes.None }
            && step.ToolLength == toolLength
            && !step.Offset.IsOn
            && !wasCompensated
        )
        {
            rapids.Add(step);
            threadTurn = null;
            Pass(rapids, rapids.Count - 2);
        }
        else if (step.E.Detail is not (CycleStart or CycleEnd))
        {
            if (rapids.Count > 0)
                Pass(rapids, rapids.Count);
            toolLength = step.ToolLength;
            wasCompensated = step.E.IsMove ? step.Offset.IsOn : wasCompensated;
            if (step.E.Kind == EventKind.Thread && threadTurn is { } before && before != step.E.Setup.Spindle.Turn)
                RefuseTap(step);
            if (step.E.IsMove)
                threadTurn = step.E.Kind == EventKind.Thread ? step.E.Setup.Spindle.Turn : null;
            next.Take(step);
        }
    }

    public override void Flush()
    {
        Release();
        next.Flush();
    }

    private void Pass(List<Step> steps, int count)
    {
        for (var i = 0; i < count; i++)
            next.Take(steps[i]);
        steps.RemoveRange(0, Math.Max(0, count));
    }

    private void Release()
    {
        if (strokes.FindIndex(stroke => stroke.E.Kind == EventKind.Thread) is >= 0 and var tap)
        {
            RefuseTap(strokes[tap]);
            strokes.Clear();
        }
        Pass(rapids, rapids.Count);
        Pass(strokes, strokes.Count);
        cycle = null;
    }

    // Two threading moves with a reversal between are no rigid tap to a controller: it would let go of the spindle in
    // the hole.
    private void RefuseTap(in Step stroke) =>
        faults.Refuse(
            stroke.E,
            "PST003",
            $"{target.Id} has no rigid tapping with this motion. Mill the thread, or tap with a floating holder."
        );

    private void Close()
    {
        var moves = strokes.FindAll(stroke => stroke.E.IsMove);
        var settings = target.Profile.Post;
        var isTap = cycle!.Hole!.Kind == HoleKind.Tapped;
        var isWanted = isTap ? settings.TappingCycles ?? settings.Cycles : settings.Cycles;
        if (drills && isWanted && moves is [{ E.IsCut: true } first, .., var last] && moves.TrueForAll(IsPlainStroke))
        {
            var plane = first.E.From.Z;
            var bottom = moves.Min(move => move.E.To.Z);
            var retract = last.E.To.Z;
            var isScaled = Math.Abs(cycle.Hole.Retract - cycle.Hole.Bottom - (retract - bottom)) > Negligible.Drift;
            // Rounded levels could give another number of pecks.
            var pecksHold =
                !cycle.Arguments.Has("peck")
                || cycle.Arguments["peck"] == 0
                || (IsOnGrid(cycle.Arguments["peck"]) && IsOnGrid(plane) && IsOnGrid(bottom));
            if (
                !isScaled
                && pecksHold
                && plane - bottom > 2 * target.Words.Resolution
                && retract > plane - Negligible.Noise
                && target.Format.Drill!(
                    new(
                        cycle.Id,
                        cycle.Arguments,
                        retract < plane + Negligible.Noise,
                        first.E.Setup.Spindle,
                        target.Words
                    )
                    {
                        Lead = LeadOf(first.E),
                    }
                )
                    is { } code
            )
                Write(code, first, last, bottom);
        }
        if (isTap && isWanted && strokes.Count > 0 && !strokes.Exists(stroke => stroke.E.Kind == EventKind.Thread))
            faults.Warn(
                strokes[0].E,
                "PST030",
                $"{target.Id} has no tapping cycle with this motion, so the tap is fed in and out by plain moves. "
                    + "Use a floating holder, and do not hold or override the feed."
            );
        Release();
    }

    private bool IsPlainStroke(Step move) =>
        move is { E: { Named: Axes.Z, Reference: Reference.Work }, Landed: Axes.None }
        && move.ToolLength == toolLength
        && move.Known.HasFlag(Axes.Xyz & target.Format.Axes)
        && (move.E.Setup.FeedMode == FeedMode.PerMinute || !move.E.IsCut || LeadOf(move.E) > 0);

    public static double LeadOf(in MachineEvent cut) =>
        cut switch
        {
            { Kind: EventKind.Thread } => cut.Value,
            { Setup.Spindle: not { Spins: true, SurfaceSpeed: null } } => 0,
            { Setup.FeedMode: FeedMode.PerRevolution } => cut.Feed,
            { Setup.FeedMode: FeedMode.PerMinute } => cut.Feed / cut.Setup.Spindle.Rpm,
            _ => 0,
        };

    private bool IsOnGrid(double value) =>
        value / target.Words.Resolution is var digits && Math.Abs(digits - Math.Round(digits)) < WholeDigits;

    private void Write(HoleCode code, Step first, Step last, double bottom)
    {
        var plane = first.E.From.Z;
        var retract = last.E.To.Z;
        var height = first.E.From.Z;
        first.Last = strokes[^1].Number;
        var hasPlane = code.HasRelativePlane
            ? retract > plane + Negligible.Noise
            : target.Format.CycleReturns is not null && !code.IsRigid;
        if (
            hasPlane
            && rapids is [.., var down]
            && down.E.From.DistanceTo(down.E.To, ~Axes.Z) < Negligible.Noise
            && down.E.From.Z > plane
            && (Math.Abs(down.E.From.Z - retract) < Negligible.Noise || retract < plane + Negligible.Noise)
        )
        {
            height = down.E.From.Z;
            first.Number = down.Number;
            rapids.RemoveAt(rapids.Count - 1);
        }
        else if (code.OwnsReturn && retract > plane + Negligible.Noise)
        {
            return;
        }
        if (
            !code.IsRigid
            && rapids is [.., var across]
            && across.E.From.DistanceTo(across.E.To, ~(Axes.X | Axes.Y)) < Negligible.Noise
            && across.E.Relative == Axes.None
        )
        {
            first.Number = across.Number;
            rapids.RemoveAt(rapids.Count - 1);
        }
        Pass(rapids, rapids.Count);
        var toInitial = height > plane && retract > plane + Negligible.Noise;
        first.E.Detail = new Hole(code, plane, bottom, toInitial);
        first.E.Kind = EventKind.Marker;
        next.Take(first);
        strokes.Clear();
        if (toInitial || retract < plane + Negligible.Noise)
            return;
        last.E.Kind = EventKind.Rapid;
        last.E.From.Z = plane;
        next.Take(last);
    }
}
