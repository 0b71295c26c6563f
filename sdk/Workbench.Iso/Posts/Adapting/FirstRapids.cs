namespace Workbench.Iso;

/// <summary>
/// For a target that wants a whole position in one block: joins the first rapids, until the source has given X, Y and
/// Z.
/// </summary>
internal sealed class FirstRapids(PostTarget target, StepStage next, Faults faults) : StepStage
{
    private const int MostHeld = 10_000;
    private readonly PostFormat format = target.Format;
    private readonly List<Step> held = [];
    private bool waits = target.Format.NeedsToolAndPosition || target.Format.NeedsAllAxes,
        needsTool = target.Format.NeedsToolAndPosition;
    private Step? joined;
    private Axes lost;
    private int rapids;

    public override void Take(in Step step)
    {
        if (step.E.Detail is Lost skipped)
        {
            lost = lost | (skipped.Axes & Axes.Xyz);
            waits = waits || (skipped.Axes & Axes.Xyz) != 0;
        }
        else if (step.E.Kind == EventKind.Tool || step.E.Detail is Verbatim { IsToolChange: true })
        {
            ChangeTool(step);
        }
        else if (step.E is { Kind: EventKind.Rapid, Reference: Reference.Work, Relative: Axes.None } && waits)
        {
            Join(step);
        }
        else if (step.E.IsMove || step.E.Detail is ZeroSet or CycleStart || held.Count >= MostHeld)
        {
            Settle();
            if (waits && step.E.IsMove)
                Arrive(step);
            next.Take(step);
        }
        else if (joined is not null || needsTool)
        {
            held.Add(step);
        }
        else
        {
            next.Take(step);
        }
    }

    public override void Flush()
    {
        if (joined is { } last && !IsWhole(last))
            Drop(last, "no whole position follows");
        Settle();
        next.Flush();
    }

    private static bool IsWhole(in Step step) => (step.Known & Axes.Xyz) == Axes.Xyz;

    private void ChangeTool(in Step step)
    {
        if (joined is { } last && !IsWhole(last) && format.NeedsToolAndPosition)
            Drop(last, "the tool change lifts by itself");
        var isFirst = needsTool && joined is null;
        if (isFirst)
            PutFirst(step);
        Settle();
        if (!isFirst)
            next.Take(step);
        waits |= format.NeedsToolAndPosition;
    }

    private void Drop(in Step rapid, string why)
    {
        faults.Warn(
            rapid.E,
            "PST026",
            $"{target.Id} wants X, Y and Z in this rapid, and the source has not given them all. "
                + $"It is left out, since {why}."
        );
        joined = null;
        rapids = 0;
    }

    private void Join(Step step)
    {
        // A second place on an axis is a way round something, and must be kept where it can be.
        if (joined is { } earlier && IsWhole(earlier) && (earlier.E.Named & step.E.Named) != 0)
        {
            Settle();
            next.Take(step);
            return;
        }
        step.E.Named |= joined?.E.Named ?? Axes.None;
        joined = step;
        rapids++;
        if ((step.E.Named & Axes.Xyz) == Axes.Xyz || (IsWhole(step) && !format.NeedsToolAndPosition))
            Settle();
    }

    private void Settle()
    {
        if (needsTool && joined is { } first)
            LoadTool(first);
        held.ForEach(step => next.Take(step));
        held.Clear();
        if (joined is not { } rapid)
            return;
        if (!IsWhole(rapid))
            RefuseLoose(rapid);
        else if (rapids > 1 && !format.SplitsRapids && !target.Profile.Post.JoinFirstRapids)
            faults.Refuse(
                rapid.E,
                "PST009",
                $"{target.Id} needs X, Y and Z in one move here, and the source gives them one after another, "
                    + "from an unknown point. "
                    + "Give all three in its first rapid, or allow a straight move to this point with "
                    + "post.joinFirstRapids=true."
            );
        else if (rapids > 1 && !format.SplitsRapids)
            faults.Warn(
                rapid.E,
                "PST026",
                "the rapids up to this one are written as one straight move. "
                    + "Start the program with the tool well above the work."
            );
        rapid.E.Named |= Axes.Xyz;
        rapid.Landed = rapid.E.Named;
        joined = null;
        rapids = 0;
        waits = false;
        lost = Axes.None;
        next.Take(rapid);
    }

    // The first move is not a rapid to a known point.
    private void Arrive(in Step move)
    {
        var startKnown = (move.Known & ~move.Landed & Axes.Xyz) == Axes.Xyz;
        if (format.NeedsToolAndPosition && startKnown)
        {
            var stay = move.As(EventKind.Rapid);
            stay.E.To = move.E.From;
            stay.Minutes = 0;
            joined = stay;
            rapids = 1;
            Settle();
        }
        else if (format.NeedsToolAndPosition || lost != Axes.None)
        {
            RefuseLoose(move with { Known = move.Known & ~move.Landed });
        }
        waits = format.NeedsAllAxes && !IsWhole(move);
    }

    private void RefuseLoose(in Step step) =>
        faults.Refuse(
            step.E,
            "PST009",
            $"{target.Id} needs a rapid to a whole position here, and the source has not given "
                + $"{Step.Names(Axes.Xyz & ~step.Known)}. "
                + "Add a rapid with X, Y and Z, or say where the tool starts with start.x, .y, "
                + ".z and post.knownStart=true."
        );

    private void LoadTool(in Step first)
    {
        var tool = Math.Clamp(first.E.Setup.Tool, format.ToolNumbers.First, format.ToolNumbers.Last);
        faults.Warn(
            first.E,
            "PST027",
            $"{target.Id} wants a tool change before the first move, so one to tool {tool} is written. "
                + "Give the source its own to choose."
        );
        var change = first.As(EventKind.Tool, $"Tool {tool}");
        change.E.Setup = change.E.Setup with { Tool = tool };
        PutFirst(change);
    }

    private void PutFirst(in Step change)
    {
        held.Insert(held.TakeWhile(step => step.E.Kind == EventKind.Comment).Count(), change);
        needsTool = false;
    }

    /// <summary>A move that was left out has made these axes unknown.</summary>
    public sealed record Lost(Axes Axes);
}
