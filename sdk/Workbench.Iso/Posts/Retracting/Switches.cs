namespace Workbench.Iso;

/// <summary>
/// Switches the spindle and the coolant off for a tool change, and on again afterwards if the source counts on them.
/// </summary>
internal sealed class Switches(StepStage next) : StepStage
{
    private readonly List<string> coolants = [];
    private readonly List<string> owedCoolants = [];
    private Spindle spindle;
    private Spindle? owedSpindle;
    private bool isOwing;
    private long number;

    /// <summary>The program has stopped for the operator since its last cut.</summary>
    public bool HasStopped { get; private set; }

    public static bool IsSwitchingOff(in MachineEvent e) =>
        e is { Kind: EventKind.Spindle, Setup.Spindle.Turn: Turn.Off }
        || (e is { Kind: EventKind.Output, Flag: false } && IsCoolant(e));

    public override void Take(in Step step)
    {
        ref readonly var e = ref step.E;
        if (
            isOwing
            && ((e.IsMove && e.Reference == Reference.Work) || e.Kind == EventKind.Dwell || e.Detail is CycleStart)
        )
            Repay(step);
        if (e.IsMove)
            HasStopped &= !e.IsCut;
        else
            Note(e);
        TakeAsItIs(step);
    }

    /// <summary>Passes a step on with the spindle and the coolant left as they are.</summary>
    public void TakeAsItIs(in Step step)
    {
        // The proof walks by these numbers, so they must not fall where steps have changed places.
        number = Math.Max(number, step.Number);
        if (step.Number == number)
            next.Take(step);
        else
            next.Take(step with { Number = number });
    }

    public override void Flush() => next.Flush();

    public void Suspend(in Step at)
    {
        foreach (var coolant in coolants)
            TakeAsItIs(at.As(EventKind.Output, coolant, flag: false));
        owedCoolants.AddRange(coolants);
        coolants.Clear();
        if (spindle.Turn != Turn.Off)
        {
            owedSpindle = spindle;
            Spin(at, spindle with { Turn = Turn.Off });
        }
        isOwing = true;
    }

    private static bool IsCoolant(in MachineEvent output) => output.Text is Outputs.Flood or Outputs.Mist;

    private void Note(in MachineEvent e)
    {
        HasStopped |= e.Kind == EventKind.Pause;
        if (e.Kind == EventKind.Spindle)
        {
            spindle = e.Setup.Spindle;
            owedSpindle = null;
        }
        else if (e.Kind == EventKind.Output && IsCoolant(e))
        {
            owedCoolants.Remove(e.Text!);
            coolants.Remove(e.Text!);
            if (e.Flag)
                coolants.Add(e.Text!);
        }
    }

    private void Repay(in Step before)
    {
        isOwing = false;
        if (owedSpindle is { } wanted)
            Spin(before, wanted);
        foreach (var coolant in owedCoolants)
            TakeAsItIs(before.As(EventKind.Output, coolant, flag: true));
        coolants.AddRange(owedCoolants);
        owedCoolants.Clear();
        owedSpindle = null;
    }

    private void Spin(in Step at, Spindle wanted)
    {
        var step = at.As(EventKind.Spindle);
        step.E.Setup = step.E.Setup with { Spindle = spindle = wanted };
        TakeAsItIs(step);
    }
}
