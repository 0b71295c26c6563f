namespace Workbench.Iso;

/// <summary>
/// Puts the control's own cycle in place of a lathe cycle's moves, where the two leave the same part.
/// </summary>
/// <remarks>
/// The post offers blocks, and they are run with the target's dialect. If <see cref="SamePart"/> accepts what they do,
/// those moves take the place of the source's. The proof then sees that the blocks do just that in the program too.
/// </remarks>
internal sealed class TurningCycles(PostContext context, StepStage next) : StepStage
{
    private const int MostContoursTried = 8;

    private readonly PostTarget target = context.Target;
    private readonly List<TurningCode> contours = [];
    private TurningPass? running;
    private int label;

    public override void Take(in Step step)
    {
        if (running?.Take(step) == true)
            return;
        Close();
        running = TurningPass.StartedBy(step);
        if (running is null)
            next.Take(step);
    }

    public override void Flush()
    {
        Close();
        next.Flush();
    }

    private void Close()
    {
        if (running is not { } pass)
            return;
        running = null;
        context.Foresight.TurningCyclesPassed++;
        if (pass.IsPlain && TryToWrite(pass))
            return;
        foreach (var step in pass.Steps.Concat(pass.Leaving))
            next.Take(step);
    }

    private bool TryToWrite(TurningPass pass)
    {
        var later = context.Foresight.Survey?.Passes?.After(context.Foresight.TurningCyclesPassed) ?? [];
        var labels = FreeLabels();
        var source = new PostedTurning(pass.Cycle, pass.Start.E.From.In(Plane.ZX), pass.Moves, target.Words)
        {
            Tool = context.Outline.Tool,
            LaterPasses = pass.Cycle.Turning == TurningKind.Roughing ? later : [],
            FreeLabels = labels,
            Earlier = [.. Enumerable.Reverse(contours).Take(MostContoursTried)],
        };
        var cut = pass.Steps.Find(step => step.E.IsCut);
        if (cut.E.Setup.FeedMode == FeedMode.PerRevolution && target.Format.PerRevolution is null)
            return false;
        foreach (var code in target.Format.Turning!(source))
        {
            var isNew = code.Contour is not null && !contours.Exists(earlier => earlier.Labels == code.Labels);
            var blocks = WithCompensation(isNew ? $"{code.Blocks}\n{code.Contour}" : code.Blocks, cut.Offset);
            if (Run(blocks, isNew ? null : code.Contour, pass, cut) is not [.., var last] moves)
                continue;
            if (
                !new SamePart(source, target.Tolerance).IsLeftBy([.. moves.Select(move => move.E)])
                || WayOn(pass, last) is not { } leaving
            )
                continue;

            var marker = cut.As(EventKind.Marker, new OwnCycle(blocks, last.E.To)) with { Number = moves[0].Number };
            next.Take(marker);
            foreach (var step in moves.Concat(leaving))
                next.Take(step);
            if (isNew)
            {
                contours.Add(code);
                label = code.Labels.Last;
            }
            context.HasLabels |= code.Contour is not null;
            context.Remarks.TurningCycles++;
            return true;
        }
        return false;
    }

    // With line numbers, the labels are those that the numbering steps over.
    private (int, int)? FreeLabels()
    {
        const int Hundred = 100;
        const int HighestLabel = 9999;
        var step = LineBuilder.NumberStep(target);
        var free = Enumerable
            .Range((label / Hundred + 1) * Hundred + 1, Hundred - 1)
            .Where(number => step == 0 || number % step != 0)
            .Take(2)
            .ToList();
        return free is [var first, var last] && last <= HighestLabel ? (first, last) : null;
    }

    private string WithCompensation(string blocks, ControlOffset offset) =>
        offset.IsOn
            ? $"{target.Format.Compensation!(offset.Side, offset.Entry)}\n{blocks}\n"
                + $"{target.Format.Compensation(Side.None, 0)}"
            : blocks;

    /// <summary>
    /// The steps that some blocks make from the start of a pass; none if the target does not like them.
    /// </summary>
    /// <param name="contour">Blocks that stand elsewhere in the program.</param>
    private List<Step> Run(string blocks, string? contour, TurningPass pass, Step cut)
    {
        var format = target.Format;
        var words = target.Words;
        var start = pass.Start.E.From;
        string?[] before =
        [
            words.Inches ? format.Inches : format.Millimetres,
            cut.E.Setup.FeedMode == FeedMode.PerRevolution ? format.PerRevolution : format.PerMinute,
            format.ToolChange?.Invoke(Math.Max(format.ToolNumbers.First, cut.E.Setup.Tool)),
            $"S500 {format.Spindle(Turn.Clockwise)}",
            $"{format.Rapid} X{words.Length(start.X * (format.Diameters ? 2 : 1))} Z{words.Length(start.Z)}",
        ];
        var effects = context.Texts.Trial.Run(
            string.Join('\n', [.. before, blocks, format.End, contour]),
            isWhole: true
        );
        if (effects.IsRefused)
            return [];

        var compensation = new KeptCompensation();
        var steps = new List<Step>();
        foreach (
            var move in effects.Events.Where(e => e.IsMove && e.Line > before.Length && e.Length > Negligible.Noise)
        )
        {
            compensation.Take(move, isKept: true);
            var step = cut with
            {
                IsImplied = true,
                Number = pass.Start.Number,
                Offset = compensation.Offset.IsOn ? cut.Offset : default,
            };
            step.E = move with
            {
                Setup = cut.E.Setup with { PitchOnMainAxis = move.Setup.PitchOnMainAxis },
                Line = cut.E.Line,
                BlockLine = cut.E.BlockLine,
                Named = Axes.X | Axes.Z,
                Relative = Axes.None,
            };
            step.E.From = start.With(Plane.ZX, move.From.In(Plane.ZX));
            step.E.To = start.With(Plane.ZX, move.To.In(Plane.ZX));
            steps.Add(step);
        }
        return steps;
    }

    /// <summary>
    /// The rapids from where the control's cycle ends to the source's path; null if none is known to be clear.
    /// </summary>
    private List<Step>? WayOn(TurningPass pass, Step last)
    {
        var end = pass.Steps.FindLast(step => step.E.IsMove);
        if (last.E.To.DistanceTo(end.E.To) <= target.Tolerance)
            return pass.Leaving;

        Step RapidTo(Step there)
        {
            var rapid = there.As(EventKind.Rapid) with { Offset = default };
            rapid.E.Named = Axes.X | Axes.Z;
            rapid.E.From = last.E.To;
            return rapid;
        }

        var front = context.Outline.Work.Front - Negligible.Micron;
        var inFront = pass.Leaving.FindLastIndex(step => step.E.To.Z >= front);
        if (last.E.To.Z >= front && inFront >= 0)
            return [RapidTo(pass.Leaving[inFront]), .. pass.Leaving[(inFront + 1)..]];

        // A threading cycle has just gone along this very line.
        var isBack =
            pass.Cycle.Turning == TurningKind.Threading && Math.Abs(last.E.To.X - end.E.To.X) <= target.Tolerance;
        return isBack ? [RapidTo(end), .. pass.Leaving] : null;
    }
}

/// <summary>The blocks of a control's own cycle, as a marker's detail. The steps that they make follow it.</summary>
internal sealed record OwnCycle(string Blocks, Position End);
