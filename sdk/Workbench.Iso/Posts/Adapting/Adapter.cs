namespace Workbench.Iso;

/// <summary>
/// Turns the source's events into the steps that the target is to make, and says where they cannot be the same.
/// </summary>
/// <param name="machine">The machine that the source runs on.</param>
/// <param name="before">The adapter of the same job's file before this one.</param>
internal sealed partial class Adapter(
    PostTarget target,
    MachineProfile machine,
    Foresight foresight,
    StepStage next,
    Faults faults,
    Adapter? before
)
{
    private readonly PostFormat format = target.Format;
    private readonly PostProfile settings = target.Profile.Post;
    private readonly KnownPosition knownPosition = new(target, target.Profile.Post.AddToolLengths, faults);
    private readonly List<string> outputs = [.. before?.outputs ?? []];
    private readonly bool isLaterFile = before is not null,
        followsShift = before?.knownPosition.IsShifted ?? false;
    private readonly SteppedSpeed steppedSpeed = new(target, faults);
    private Coordinates? frame;
    private Setup? resumed;
    private Spindle spindle;
    private Step? comment;
    private MachineEvent? dependent;
    private (int Line, string? Text) message;
    private PostText? replaced;
    private Axes replacedAxes;

    private AtLeast? atLeast;
    private bool namesOperations;

    // Only its line and its setup are kept up.
    private MachineEvent latest;
    private long count = before?.count ?? 0;
    private (int Line, int BlockLine)? homing;
    private bool hasStarted;

    public void Resume(Setup setup, Axes known)
    {
        resumed = setup;
        loaded = setup.Tool;
        outputs.AddRange(setup.Outputs);
        knownPosition.Trust(known);
    }

    public void Accept(in MachineEvent e)
    {
        if (format.SurfaceSpeed is not null || e.Setup.Spindle.SurfaceSpeed is null)
        {
            Take(e);
            return;
        }
        var stepped = e;
        if (steppedSpeed.Fix(ref stepped))
        {
            Take(stepped with { Kind = EventKind.Spindle, To = e.From, Named = Axes.None, Relative = Axes.None });
            count--;
        }
        Take(stepped);
    }

    private void Take(in MachineEvent e)
    {
        count++;
        latest.Line = e.Line;
        latest.BlockLine = e.BlockLine;
        if (!ReferenceEquals(latest.Setup, e.Setup))
            latest.Setup = e.Setup;
        if (!hasStarted)
            Start(e);
        if (!((isHome || fromHome.Count > 0) && HoldFromHome(e)))
            Handle(e);
    }

    private void Handle(in MachineEvent e)
    {
        if (e.StartsBlock)
        {
            textLine = e.Line;
            landed = Axes.None;
        }
        if (dependent is not null && (e.Detail is not (MachineDependent or MachineValue) || e.StartsBlock))
            Depend(onlyChecks: e is { Detail: AlarmCheck, StartsBlock: false });
        if (replaced is not null)
        {
            Replace(e);
            return;
        }
        if (comment is { } held)
            Release(held, e);
        if (!ReferenceEquals(e.Setup.Coordinates, frame))
            Reframe(e);
        if (e.IsMove)
            Move(e);
        else
            Other(e);
    }

    public void Flush()
    {
        ReleaseFromHome(leadsToHole: false);
        if (comment is { } held)
            next.Take(held);
        comment = null;
        if (dependent is not null)
            Depend(onlyChecks: false);
    }

    public void End()
    {
        Flush();
        if (hasStarted)
            next.Take(Plain(latest).As(EventKind.Marker, new ProgramEnd()) with { Number = count + 1 });
    }

    private void Depend(bool onlyChecks)
    {
        var e = dependent!.Value;
        var what = ((MachineDependent)dependent.Value.Detail!).What;
        dependent = null;
        if (onlyChecks)
            faults.Warn(
                e,
                "PST020",
                $"this block raises an alarm according to {what}. The check is left out; make it by hand."
            );
        else
            faults.Refuse(
                e,
                "PST005",
                $"from here on the program depends on {what}, which only the real machine knows. "
                    + "Run it in its own dialect, or put the measured values into the source."
            );
    }

    private void Start(in MachineEvent e)
    {
        hasStarted = true;
        if (isLaterFile)
            knownPosition.Trust(Axes.None);
        if (followsShift)
            faults.Refuse(
                e,
                "PST004",
                "a new file starts here, under a shift that was set from an unknown position. "
                    + "Use a stored work zero, or post one file."
            );
        var step = Plain(e);
        if (resumed is not null)
            Spin(step with { E = step.E with { Setup = resumed } });
        foreach (var name in outputs.Select(Mapped).OfType<string>().Distinct())
            Switch(step, name, on: true);
    }

    // A message or a tool's note may come from the comment just before it, and once is enough.
    private void Release(in Step held, in MachineEvent e)
    {
        comment = null;
        if (
            !(
                e is { Kind: EventKind.Message or EventKind.Tool, Text: { } text }
                && e.Line == held.E.Line
                && held.E.Text!.EndsWith(text, StringComparison.Ordinal)
            )
        )
            next.Take(held);
    }

    private Step Plain(in MachineEvent e)
    {
        knownPosition.Other(e, out var step);
        step.Number = count;
        return step;
    }

    private void Move(in MachineEvent e)
    {
        var isHoming = homing == (e.Line, e.BlockLine) && e.Reference == Reference.Machine;
        if (isHoming && settings.Homing is not null)
            return;
        if (e.Detail is ThreadAngle && format.ThreadStart is null)
            faults.Refuse(
                e,
                "PST003",
                $"a thread's starting angle cannot be written for {target.Id}, so every start would cut one groove. "
                    + "Shift the start along Z instead."
            );
        if (e.Setup.Compensation.IsOn || compensation.Offset.IsOn)
            Compensate(e);
        var floor = atLeast;
        atLeast = null;
        if (!(floor is null ? knownPosition.Move(e, out var step) : knownPosition.MoveOut(e, floor, out step)))
            return;
        step.Number = count;
        step.Offset = faults.HasFailed ? default : compensation.Offset;
        if (isHoming)
            step.E.From = step.E.To = Target.At(target.Profile.Start, step.E.Named).From(default);
        if (step.E.Named.Has(Axis.Z))
            isHome = step.E.Reference != Reference.Work;
        // A later file starts with the spindle off, whatever the one before it left.
        if (isLaterFile && spindle != e.Setup.Spindle)
            Spin(Plain(e));
        landed = landed | step.Landed | (unsure & e.Named & ~e.Relative);
        unsure = unsure & ~(e.Named & ~e.Relative);
        if ((step.E.Named & ~format.Axes) is not Axes.None and var lacking)
            faults.Refuse(
                e,
                "PST001",
                $"{target.Id} has no {Step.Names(lacking)} axis. "
                    + $"{format.AxisCure ?? "Post it for a controller that has one."}"
            );
        else if (step.E.Reference == Reference.Work ? CheckZero(step) : CanMoveInMachine(step))
            next.Take(step);
    }

    private bool CanMoveInMachine(in Step step)
    {
        if (
            format.MachineMove?.Invoke(step.E.Reference) is not null
            && (step.E.Kind == EventKind.Rapid || format.CutsInMachineCoordinates)
        )
            return true;
        var move =
            step.E.Reference != Reference.Machine
                ? "return to this home point"
                : $"{(step.E.IsCut ? "feed" : "move")} in machine coordinates";
        if (!settings.SkipMachineMoves || step.E.Kind != EventKind.Rapid)
        {
            faults.Refuse(
                step.E,
                "PST002",
                $"{target.Id} has no {move}, and only the real machine knows where that is. "
                    + "Use a move in work coordinates, or leave such rapids out with post.skipMachineMoves=true."
            );
            return false;
        }
        faults.Warn(
            step.E,
            "PST020",
            $"{target.Id} has no {move}, so each is left out. Check that the tool is clear without it."
        );
        next.Take(step.As(EventKind.Marker, new FirstRapids.Lost(step.E.Named)));
        return false;
    }

    private void Other(in MachineEvent e)
    {
        var step = Plain(e);
        switch (e.Kind)
        {
            case EventKind.Comment
                when !string.IsNullOrWhiteSpace(e.Text)
                    && !IsInSummary(e)
                    && !(message.Line == e.Line && e.Text.EndsWith(message.Text ?? "\n", StringComparison.Ordinal)):
                comment = step;
                break;
            case EventKind.Spindle:
                Spin(step);
                break;
            case EventKind.Output:
                Output(step);
                break;
            case EventKind.Tool:
                ChangeTool(step);
                break;
            case EventKind.Dwell when format.Dwell is null && e.Value > 0:
                faults.Refuse(e, "PST003", $"{target.Id} cannot dwell. Take the dwell out of the source.");
                break;
            case EventKind.Pause when e.Flag && format.OptionalPause is null:
                faults.Warn(
                    e,
                    "PST021",
                    $"{target.Id} has no optional stop, so each is left out. Make it a plain stop if it is needed."
                );
                break;
            case EventKind.Pause when !e.Flag && format.Pause is null:
                faults.Refuse(
                    e,
                    "PST003",
                    $"{target.Id} cannot stop and wait for the operator. Split the program here."
                );
                break;
            case EventKind.Pause:
                knownPosition.Restate();
                mayBeRefitted |= !e.Flag;
                next.Take(step);
                break;
            case EventKind.Message:
                message = (e.Line, e.Text is "" ? null : e.Text);
                next.Take(step);
                break;
            case EventKind.Dwell when format.Dwell is not null:
                next.Take(step);
                break;
            case EventKind.Marker:
                Marker(e, step);
                break;
        }
    }

    // The summary lists the tools anew, in the units of the posted program.
    private bool IsInSummary(in MachineEvent comment) =>
        settings.Summary
        && foresight.ReadsNotes
        && comment.Flag
        && ToolComments.Read(comment.Text!) is ({ Number: not null, Tool.Diameter: not null }, NamesOperations: true);

    private void LeaveOut(in MachineEvent e, string code) =>
        faults.Warn(
            e,
            "PST035",
            $"{code} is left out of the posted program, since only the source's machine knows what it does. "
                + "If the job needs it, define it in a plugin or add the target's own code."
        );

    private void Marker(in MachineEvent e, Step step)
    {
        switch (e.Detail)
        {
            case MachineDependent:
                dependent ??= e;
                break;
            case OperationStart { IsFromComment: false } operation:
                namesOperations = true;
                next.Take(step.As(EventKind.Comment, operation.Name));
                break;
            case UnnamedOperation operation when !namesOperations:
                next.Take(step.As(EventKind.Comment, operation.Kind));
                break;
            case AtLeast floor:
                atLeast = floor;
                break;
            case InputWait wait:
                Wait(step, wait);
                break;
            case UnknownEffect unknown:
                LeaveOut(e, unknown.Code);
                break;
            case SpindleOrientation angle:
                Orient(step, angle);
                break;
            case MachineValue read when !foresight.IsTried && !settings.TrustsMachine:
                faults.Warn(
                    e,
                    "PST032",
                    $"{read.What} is taken to be {Numbers.Format(read.Value)}, and may be another on the real machine. "
                        + "Check that no move depends on it."
                );
                break;
            case Blank blank:
                var frame = e.Setup.Coordinates;
                next.Take(
                    step.As(
                        EventKind.Marker,
                        blank with
                        {
                            Solid = blank.Solid.Shifted(frame.Shift + frame.LocalShift),
                        }
                    )
                );
                break;
            case Homing when settings.Homing is { } text:
                homing = (e.Line, e.BlockLine);
                knownPosition.Loosen(Axes.Xyz);
                next.Take(Plain(e).As(EventKind.Marker, new Verbatim("the homing text", text, Axes.Xyz)));
                break;
            case Homing:
                homing = (e.Line, e.BlockLine);
                faults.Warn(
                    e,
                    "PST030",
                    "homing is written as rapids to where the profile has the homed machine, "
                        + $"at {target.Profile.Start} in machine "
                        + "coordinates. Check that, and home before the job; "
                        + "or give the target's own command in post.homing."
                );
                break;
            case PostText text when text.ByPost.ContainsKey(target.Id):
                replaced = text;
                replacedAxes = Axes.None;
                break;
            case ZeroSet set when knownPosition.Zero(e, set, out step):
                step.Number = count;
                if (
                    format.SetZero?.Invoke((ZeroSet)step.E.Detail!) is null
                    || (set.Kind != ZeroKind.Unshifted && (step.E.Named & ~format.Axes) != 0)
                )
                    faults.Refuse(
                        e,
                        "PST006",
                        $"{target.Id} cannot set a zero in this way. "
                            + "Set it on the machine, and take this block out of the source."
                    );
                else if (set.Kind is ZeroKind.Stored or ZeroKind.Moved or ZeroKind.Unshifted || CheckZero(step))
                    next.Take(step);
                break;
            case CycleStart cycle:
                StartCycle(e, step, cycle);
                break;
            case CycleEnd or MachineValue or ToolNote or GoingClear:
                next.Take(step);
                break;
        }
    }

    private void Replace(in MachineEvent e)
    {
        replacedAxes |= e.IsMove ? e.Named : Axes.None;
        if (e.Kind == EventKind.Tool)
            loaded = e.Setup.Tool;
        if (e.Detail is not PostTextEnd end || !ReferenceEquals(end.Start, replaced))
            return;
        faults.Warn(
            e,
            "PST022",
            $"{replaced.Code} is written as its plugin says. "
                + "The proof reads those lines, but cannot tell that they do the same."
        );
        knownPosition.Loosen(replacedAxes);
        knownPosition.Restate();
        next.Take(
            Plain(e)
                .As(
                    EventKind.Marker,
                    new Verbatim($"the text for {replaced.Code}", replaced.ByPost[target.Id], replacedAxes)
                )
        );
        replaced = null;
        Spin(Plain(e));
    }
}
