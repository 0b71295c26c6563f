namespace Workbench.Iso;

/// <summary>Holds the source's steps until the posted program's come, and compares the two in order.</summary>
internal sealed partial class Comparison(PostTarget target, Faults faults) : StepStage
{
    // In seconds. A dwell is written to the millisecond.
    private const double DwellRounding = 0.00051;

    // In seconds. A shorter dwell is written as none.
    private const double ShortestDwell = 0.001;

    private readonly double tolerance = target.Tolerance + Negligible.Noise;
    private readonly HashSet<string> wantedOutputs = [],
        outputs = [],
        allowedOutputs = [];
    private Step[] queue = new Step[256];
    private int head,
        count;

    // The last of the source's events that the posted lines so far were written for.
    private long upTo;
    private Spindle wantedSpindle,
        spindle;
    private string file = "workbench";
    private bool switchesAgree = true;
    private int loaded;

    /// <summary>The largest distance between the two paths, in mm.</summary>
    public double Deviation { get; private set; }

    /// <summary>The source's line where it is.</summary>
    public int DeviationLine { get; private set; }

    public long Moves { get; private set; }

    /// <summary>How many of the source's steps are waiting.</summary>
    public int Waiting => count;

    private ref Step Head => ref queue[head];

    public SourcePlace Place(int line) => new(file, line);

    /// <summary>Takes a step of the source.</summary>
    public override void Take(in Step step)
    {
        if (faults.HasFailed || !Counts(step.E))
            return;
        if (count == queue.Length)
        {
            queue = [.. queue.AsSpan(head), .. queue.AsSpan(0, head), .. new Step[count]];
            head = 0;
        }
        queue[(head + count++) & (queue.Length - 1)] = step;
        Moves += step.E.IsMove ? 1 : 0;
        if (Moves <= 1)
            for (var place = step.E.Place; place is not null; place = place.Caller)
                file = place.File;
    }

    /// <summary>Takes a step of the posted program that is not compared.</summary>
    public void Allow(in Step step)
    {
        lifted |= step.E.Named;
        loaded = step.E.Setup.Tool;
        upTo = step.Last;
        if (step.E.Kind is EventKind.Spindle or EventKind.Output)
            Switch(step.E);
        // What the header does to the spindle holds until the source's first word on it.
        if (step is { E.Kind: EventKind.Spindle, Last: 0 })
            wantedSpindle = spindle;
        if (step.E is { Kind: EventKind.Output, Flag: true })
            allowedOutputs.Add(step.E.Text!);
    }

    /// <summary>Takes a step of the posted program.</summary>
    public void Match(in Step got)
    {
        upTo = got.Last;
        if (got.E.IsMove)
        {
            MatchMove(got);
        }
        else if (got.E.Kind is EventKind.Spindle or EventKind.Output)
        {
            Switch(got.E);
            var isOn =
                got.E.Kind == EventKind.Output
                    ? got.E.Flag && !wantedOutputs.Contains(got.E.Text!)
                    : spindle.Turn != Turn.Off && !Same(wantedSpindle, spindle);
            if (isOn)
                Fail(got, $"has {Describe(got)}, which the source has not here");
            else if (
                got.E is { Kind: EventKind.Output, Flag: false }
                && allowedOutputs.Remove(got.E.Text!)
                && count > 0
            )
                faults.Warn(
                    Head.E,
                    "PST022",
                    $"the posted program switches {got.E.Text} off before here, and a user's or a plugin's text had "
                        + "switched it on. Check that."
                );
        }
        else if (Counts(got.E))
        {
            MatchOther(got);
        }
    }

    public void Finish()
    {
        upTo = long.MaxValue;
        CatchUp(skipsSpecks: true);
        if (count > 0)
            faults.FailProof(
                Faults.Place(Head.E),
                "PST011",
                $"the proof fails: the posted program lacks the source's {Describe(Head)}. Nothing is written."
            );
    }

    private static bool Counts(in MachineEvent e) =>
        e.IsMove
        || e.Kind is EventKind.Spindle or EventKind.Output or EventKind.Tool or EventKind.Pause
        || e is { Kind: EventKind.Marker, Detail: ZeroSet or InputWait or AnalogOutput or SpindleOrientation }
        || e is { Kind: EventKind.Dwell, Value: >= ShortestDwell };

    private void Pop()
    {
        head = (head + 1) & (queue.Length - 1);
        count -= 1;
        done = 0;
    }

    private void Switch(in MachineEvent e)
    {
        CatchUp(skipsSpecks: true);
        if (e.Kind == EventKind.Spindle)
            spindle = e.Setup.Spindle;
        else if (e.Flag)
            outputs.Add(e.Text!);
        else
            outputs.Remove(e.Text!);
        switchesAgree = false;
        CatchUp(skipsSpecks: false);
    }

    // Takes the source's switchings for as long as the posted program has made them too.
    private void CatchUp(bool skipsSpecks)
    {
        for (; count > 0 && Head.Number <= upTo; Pop())
        {
            ref readonly var e = ref Head.E;
            if (e.Kind == EventKind.Spindle && Same(e.Setup.Spindle, spindle))
                wantedSpindle = e.Setup.Spindle;
            else if (e.Kind == EventKind.Output && outputs.Contains(e.Text!) == e.Flag)
                _ = e.Flag ? wantedOutputs.Add(e.Text!) : wantedOutputs.Remove(e.Text!);
            else if (!skipsSpecks || !SkipsSpeck(here))
                return;
            switchesAgree = false;
        }
    }

    private bool Same(Spindle a, Spindle b)
    {
        // Half of a last digit, and a little for the arithmetic.
        const double Rounding = 0.51;
        if (a.Turn != b.Turn || a.Turn == Turn.Off)
            return a.Turn == b.Turn;
        if (a.IsDrivenTool != b.IsDrivenTool)
            return false;
        return (a.SurfaceSpeed, b.SurfaceSpeed) switch
        {
            (null, null) => Math.Abs(a.Rpm - b.Rpm) <= Rounding / LineBuilder.Scale(target.Format.SpeedDecimals),
            ({ } mine, { } theirs) => Math.Abs(mine - theirs) <= Rounding
                && Math.Abs((a.MaxRpm ?? 0) - (b.MaxRpm ?? 0)) <= Rounding,
            _ => false,
        };
    }

    private bool SwitchesAgree(in Step got)
    {
        if (switchesAgree)
            return true;
        if (!Same(wantedSpindle, spindle))
            return Fail(got, $"has the spindle {Describe(spindle)} where the source has it {Describe(wantedSpindle)}");
        if (
            wantedOutputs
                .Except(outputs)
                .Concat(outputs.Except(wantedOutputs).Except(allowedOutputs))
                .FirstOrDefault() is
            { } name
        )
            return Fail(got, $"has {name} {(outputs.Contains(name) ? "on" : "off")} where the source has not");
        return switchesAgree = true;
    }

    private void MatchOther(in Step got)
    {
        CatchUp(skipsSpecks: true);
        ref readonly MachineEvent want = ref Head.E,
            e = ref got.E;
        var same =
            count > 0
            && want.Kind switch
            {
                EventKind.Dwell => e.Kind == want.Kind && Math.Abs(e.Value - want.Value) <= DwellRounding,
                EventKind.Pause => e.Kind == want.Kind && e.Flag == want.Flag,
                EventKind.Tool when target.Format.ToolChange is null => e is { Kind: EventKind.Pause, Flag: false }
                    && spindle.Turn == Turn.Off,
                EventKind.Tool => e.Kind == want.Kind && e.Setup.Tool == want.Setup.Tool,
                EventKind.Marker when want.Detail is not ZeroSet => IsSameSignal(want.Detail, e.Detail),
                EventKind.Marker => want.Detail is ZeroSet set
                    && e.Detail is ZeroSet other
                    && (set.Kind, set.Axes) == (other.Kind, other.Axes)
                    && (set.System == other.System || set.Kind is ZeroKind.Shifted or ZeroKind.Unshifted)
                    && (set.Kind == ZeroKind.Unshifted || want.To.DistanceTo(e.To, set.Axes) <= tolerance),
                _ => false,
            };
        // A controller may wait by itself after it has switched something.
        if (!same && e.Kind == EventKind.Dwell && !switchesAgree && (count == 0 || want.Kind != EventKind.Dwell))
            return;
        // On a turret, the code that calls another offset names the station again.
        var isOnlyOffset = e.Kind == EventKind.Tool && e.Setup.Tool == loaded && target.Format.TurretOffset is not null;
        loaded = e.Setup.Tool;
        if (!same && isOnlyOffset)
            return;
        if (!same)
            Differ(got);
        else if (e.Kind != EventKind.Dwell || SwitchesAgree(got))
            Pop();
        if (e.Detail is ZeroSet)
            here = there = e.From;
    }

    private static bool IsSameSignal(object? wanted, object? got) =>
        (wanted, got) switch
        {
            (InputWait one, InputWait other) => (one.Input, one.IsOn, one.NeedsChange)
                == (other.Input, other.IsOn, other.NeedsChange)
                && Math.Abs(one.Seconds - other.Seconds ?? 1) <= DwellRounding,
            (AnalogOutput one, AnalogOutput other) => one with { Level = 0 } == other with { Level = 0 }
                && Math.Abs(one.Level - other.Level) <= Negligible.Drift,
            (SpindleOrientation one, SpindleOrientation other) => Math.Abs(one.Degrees - other.Degrees)
                <= Negligible.Micron,
            _ => false,
        };

    private bool Differ(in Step got) =>
        Fail(got, $"has {Describe(got)} where the source has {(count > 0 ? Describe(Head) : "ended")}");

    private bool Fail(in Step got, string fault)
    {
        faults.FailProof(
            count > 0 ? Faults.Place(Head.E) : Place(0),
            "PST011",
            $"the proof fails: line {got.E.Line} of the posted program {fault}. Nothing is written."
        );
        return false;
    }

    private static string Describe(Spindle spindle) =>
        spindle.Turn == Turn.Off
            ? "off"
            : $"{(spindle.Turn == Turn.Clockwise ? "clockwise" : "counter-clockwise")} at "
                + $"{Numbers.Format(spindle.SurfaceSpeed ?? spindle.Rpm)}";

    private static string Describe(in Step step) =>
        step.E switch
        {
            { Kind: EventKind.Spindle } e => $"spindle {Describe(e.Setup.Spindle)}",
            { Kind: EventKind.Output } e => $"{e.Text} {(e.Flag ? "on" : "off")}",
            { Kind: EventKind.Dwell } e => $"a dwell of {Numbers.Format(e.Value)} s",
            { Kind: EventKind.Tool } e => $"a change to tool {e.Setup.Tool}",
            { Kind: EventKind.Pause } e => e.Flag ? "an optional stop" : "a stop",
            { Detail: InputWait wait } => $"a wait for {wait.Input}",
            { Detail: AnalogOutput analog } => $"{analog.Name} at {Numbers.Format(analog.Level)}",
            { Detail: SpindleOrientation angle } => $"the spindle turned to {Numbers.Format(angle.Degrees)} degrees",
            { Kind: EventKind.Marker } => "a new zero",
            { Reference: Reference.Home or Reference.SecondHome } e =>
                $"a return of {Step.Names(e.Named)} to {(e.Reference == Reference.Home ? "the first" : "the second")} "
                    + "home point",
            var e =>
                $"{(e.Kind == EventKind.Arc ? "an" : "a")} {e.Kind.ToString().ToLowerInvariant()} to {Where(step)}",
        };

    private static string Where(Step step)
    {
        var shown = step.E.Named | (step.Known & Axes.Xyz);
        var words = Enum.GetValues<Axis>()
            .Where(axis => shown.Has(axis))
            .Select(axis => axis.Letter() + Numbers.Format(step.E.To[axis]));
        return string.Join(' ', words) + (step.E.Reference == Reference.Machine ? " in machine coordinates" : "");
    }
}
