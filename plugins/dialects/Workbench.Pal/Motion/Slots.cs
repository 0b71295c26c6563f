namespace Workbench.Pal;

/// <summary>
/// The place in the stream of moves that only later blocks can work out: a lead in, or an open element.
/// </summary>
internal sealed class Slot(string code, string unfilled)
{
    /// <summary>The error if it is never filled.</summary>
    public (string Code, string Message) Fault { get; } = (code, unfilled);

    public Slot Reserve(Machine machine)
    {
        machine.Mark(this);
        return this;
    }

    /// <summary>Makes moves as if at the block that reserved the slot.</summary>
    public void Fill(Machine machine, Action moves)
    {
        machine.Mark(new SlotStage.Filling(this));
        moves();
        machine.Mark(new SlotStage.Filling(null));
    }
}

/// <summary>
/// Holds the stream from a <see cref="Slot"/> on, and puts the moves that fill it in its place and under its line.
/// </summary>
internal sealed class SlotStage : PathStage
{
    private const int MostHeld = 100_000;
    private readonly List<MachineEvent> held = [];
    private readonly Dictionary<Slot, List<MachineEvent>> fills = [];
    private readonly Stack<List<MachineEvent>> filling = [];
    private int open;

    public override void Accept(in MachineEvent e)
    {
        if (held.Count == 0 && e.Kind != EventKind.Marker)
            Next.Accept(e);
        else
            Take(e);
    }

    public override void Flush()
    {
        Position? at = null;
        foreach (var e in held)
        {
            if (e.Detail is not Slot slot)
            {
                Next.Accept(e.IsMove || at is null ? e : e with { From = at.Value, To = at.Value });
                at = e.IsMove ? e.To : at;
            }
            else if (fills.TryGetValue(slot, out var moves))
            {
                foreach (var move in moves)
                    Next.Accept(
                        move with
                        {
                            Line = e.Line,
                            BlockLine = e.BlockLine,
                            Setup = e.Setup with { Compensation = move.Setup.Compensation },
                        }
                    );
                at = moves.Count > 0 ? moves[^1].To : at;
            }
            else if (open > 0)
            {
                Report(Severity.Error, e, slot.Fault.Code, slot.Fault.Message);
                open = 0;
            }
        }
        held.Clear();
        fills.Clear();
        open = 0;
    }

    private void Take(in MachineEvent e)
    {
        if (e.Detail is Filling { Slot: { } slot })
        {
            filling.Push(fills[slot] = []);
            // A slot that was given up at a flush stands here instead.
            if (held.Exists(each => each.Detail == slot))
                open--;
            else
                held.Add(e with { Detail = slot });
        }
        else if (e.Detail is Filling)
        {
            filling.Pop();
        }
        else
        {
            (filling.Count > 0 ? filling.Peek() : held).Add(e);
            open += e.Detail is Slot ? 1 : 0;
        }
        if (filling.Count == 0 && (open == 0 || e.Kind == EventKind.End || held.Count > MostHeld))
            Flush();
    }

    /// <summary>Starts the moves of a slot, or with null ends them.</summary>
    public sealed record Filling(Slot? Slot);
}
