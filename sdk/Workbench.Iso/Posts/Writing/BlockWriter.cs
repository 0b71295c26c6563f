namespace Workbench.Iso;

/// <summary>
/// Writes steps as blocks. It remembers what the controller has been told, and says only what changes.
/// </summary>
internal sealed partial class BlockWriter(PostContext context, LineHandler write) : StepStage
{
    private readonly PostTarget target = context.Target;
    private readonly Faults faults = context.Faults;
    private readonly PostFormat format = context.Target.Format;
    private readonly PostWords words = context.Target.Words;
    private readonly LineBuilder line = new(context.Target, write);

    // The outputs that the source has on; that were switched on here; that a tool change may have switched off since;
    // and that are surely off.
    private readonly List<string> wantedOutputs = [],
        outputs = [],
        doubted = [],
        cleared = [];
    private Spindle wantedSpindle;
    private int timeoutChecks;
    private Spindle? spindle = new Spindle();
    private bool hasOpened,
        hasModes,
        mustRestore,
        speedWaits,
        holdsSurfaceSpeed;

    public override void Take(in Step step)
    {
        ref readonly var e = ref step.E;
        if (speedWaits && !(e.Kind is EventKind.Line or EventKind.Arc && e.Line == line.Cause.Line))
            Flush();
        Begin(step);
        if (e.IsMove)
        {
            Move(step);
            return;
        }
        switch (e.Kind)
        {
            case EventKind.Comment:
                Comment(e.Text, format.Comment);
                break;
            case EventKind.Message:
                Comment(e.Text, format.Message ?? format.Comment);
                break;
            case EventKind.Spindle:
                wantedSpindle = e.Setup.Spindle;
                // A laser's new power must share the block of its move, or the machine stops for it.
                speedWaits =
                    spindle is { Turn: not Turn.Off, SurfaceSpeed: null } old
                    && wantedSpindle == old with { Rpm = wantedSpindle.Rpm }
                    && format.HasZeroSpeed;
                if (!speedWaits)
                    Spin(wantedSpindle);
                break;
            case EventKind.Output:
                wantedOutputs.Remove(e.Text!);
                if (e.Flag)
                    wantedOutputs.Add(e.Text!);
                Switch(e.Text!, e.Flag);
                break;
            case EventKind.Dwell:
                Prepare();
                line.Blocks(format.Dwell!(e.Value, words));
                break;
            case EventKind.Pause:
                Prepare();
                line.Blocks(e.Flag ? format.OptionalPause : format.Pause);
                told = Axes.None;
                break;
            case EventKind.Tool:
                ChangeTool(e);
                break;
            case EventKind.Marker:
                Marker(step);
                break;
        }
    }

    public override void Flush()
    {
        if (speedWaits)
            Spin(wantedSpindle);
        speedWaits = false;
    }

    public void End()
    {
        Open();
        line.Cause = line.Cause with { Line = 0 };
        EndHoles();
        EndCompensation();
        Spin(spindle.GetValueOrDefault() with { Turn = Turn.Off });
        if (target.Profile.Post.Footer is { } footer)
            Verbatim(context.Texts.Fill("the footer", footer, loaded));
        line.Blocks(format.End);
        Array.ForEach(format.Closing.Split('\n'), text => line.Bare(text));
    }

    private void Begin(in Step step)
    {
        if (!hasOpened)
            Open();
        line.Cause = (step.E.Line, step.Number, step.Last);
        if (step.E.Kind is EventKind.Comment or EventKind.Message)
            return;
        if (step.E.Detail is not Hole)
            EndHoles();
        if (!hasModes && !(step.E.Kind == EventKind.Tool && format.NeedsToolAndPosition))
            SetModes();
    }

    private void Open()
    {
        if (hasOpened)
            return;
        hasOpened = true;
        Array.ForEach(context.Texts.Fill("the post's opening", format.Opening).Text.Split('\n'), text =>
            line.Bare(text)
        );
        if (target.Profile.Post.Header is not { } header)
            return;
        var filled = context.Texts.Fill("the header", header);
        if (context.Texts.IsOnlyComments(filled.Text))
        {
            line.Lines(filled.Text, filled);
            return;
        }

        SetModes();
        var effects = context.Texts.CheckFrame(filled, context.Texts.Start);
        Verbatim(filled);

        // A spindle that the header starts runs on until the source says otherwise.
        if (effects.After.Spindle.Turn != Turn.Off)
            spindle = wantedSpindle = effects.After.Spindle;
    }

    private void Comment(string? text, Func<string, string> wrap)
    {
        foreach (var part in PlainText.Lines(text ?? ""))
            line.Bare(wrap(part));
    }

    private void Marker(in Step step)
    {
        switch (step.E.Detail)
        {
            case Verbatim { IsToolChange: true } text:
                ChangeTool(step.E, text);
                break;
            case Verbatim text:
                Verbatim(text);
                break;
            case AnalogOutput analog:
                line.Blocks(format.Analog!(analog));
                break;
            case InputWait wait:
                Prepare();
                line.Blocks(format.Wait!(wait));
                line.Lines(wait.MustCome ? format.StopOnTimeout!(++timeoutChecks) : "");
                break;
            case SpindleOrientation angle:
                line.Blocks(format.Orient!(angle.Degrees));
                break;
            case OwnCycle cycle:
                WriteCycle(step, cycle);
                break;
            case ZeroSet set:
                SetZero(step, set);
                break;
            case HomeSet set:
                line.Blocks(format.StoreHome!(set.Home));
                break;
            case Hole hole:
                Drill(step, hole);
                break;
        }
    }

    // Nothing is known of what the text does, so all is said again after it.
    private void Verbatim(Verbatim text)
    {
        EndCompensation();
        line.Lines(text.Text, text);
        Lose(text.Loosens);
        hasModes = false;
        mustRestore = true;
        spindle = spindle?.Turn == Turn.Off ? spindle : null;
        outputs.Clear();
        cleared.Clear();
    }

    /// <summary>Switches on again what a tool change, a text or a shared code has switched off.</summary>
    private void Prepare()
    {
        if (!mustRestore)
            return;
        mustRestore = speedWaits = false;
        Spin(wantedSpindle);
        foreach (var name in wantedOutputs.Where(name => !outputs.Contains(name) || doubted.Contains(name)).ToList())
            Switch(name, on: true);
        doubted.Clear();
    }

    private void Switch(string name, bool on)
    {
        if (!on && cleared.Contains(name))
            return;
        var code = target.Outputs.Find(name, on)!;
        line.Blocks(code.Text);
        outputs.RemoveAll(output => output == name || code.Clears.Contains(output));
        doubted.Remove(name);
        cleared.RemoveAll(output => output == name || code.Clears.Contains(output));
        cleared.AddRange(code.Clears);
        if (on)
            outputs.Add(name);
        mustRestore |= !on;
    }

    // The text's last line is left open for more words.
    private void AddAfterBlocks(string text)
    {
        var last = text.LastIndexOf('\n') + 1;
        line.Blocks(last > 0 ? text[..last] : null);
        line.Add(text[last..]);
    }

    private void Spin(Spindle wanted)
    {
        if (spindle is { } old && (wanted.Turn == Turn.Off ? old.Turn == Turn.Off : old == wanted))
            return;
        // A new speed mode acts before the M-code of its block, and so would count for the old direction.
        if (
            wanted.Turn != Turn.Off
            && spindle is { Turn: not Turn.Off } turning
            && turning.Turn != wanted.Turn
            && (holdsSurfaceSpeed || wanted.SurfaceSpeed is not null)
        )
            Spin(turning with { Turn = Turn.Off });
        if (wanted is { Turn: not Turn.Off, SurfaceSpeed: not null })
        {
            AddAfterBlocks(format.SurfaceSpeed!(wanted, words));
            holdsSurfaceSpeed = true;
        }
        else if (wanted.Turn != Turn.Off)
        {
            AddAfterBlocks(holdsSurfaceSpeed ? format.FixedSpeed : "");
            holdsSurfaceSpeed = false;
            if (wanted.Rpm > 0 || format.HasZeroSpeed)
                line.Add('S', wanted.Rpm, format.SpeedDecimals, point: false);
        }
        var driven = (wanted.Turn == Turn.Off ? spindle : wanted) is { IsDrivenTool: true };
        if (wanted.Turn != spindle?.Turn || driven != spindle?.IsDrivenTool)
            line.Add(driven ? format.DrivenTool!(wanted.Turn) : format.Spindle(wanted.Turn));
        line.End();
        spindle = wanted;
    }
}
