namespace Workbench.Pal;

/// <summary>
/// The contour after G38 or G49, up to G80. Its blocks are run on a copy of the state, and then stepped over.
/// </summary>
internal sealed class Outline(string owner, CallFrame? call)
{
    private (Cursor Next, Snapshot State)? end;

    public static Code End { get; } =
        Rows.Of(
            "G80",
            Rules.Alone | Rules.InOutline,
            "Ends the outline of G38 or G49. It cancels no drilling cycle.",
            "",
            "",
            Close
        );

    private string Owner => owner;

    private CallFrame? Call => call;

    public static void RefuseInside(Machine machine, string name)
    {
        if (machine.Recall<Outline>() is { } outline)
            throw new RefusalException(
                "PAL054",
                $"{name} cannot stand in the outline of {outline.Owner}. Use lines and arcs there, and end it with G80."
            );
    }

    public static Contour Read(PalWords words)
    {
        var machine = words.Machine;
        var flow = words.Block.Flow;
        var plane = words.Machine.Setup.Plane;
        var before = machine.Save();
        var outline = new Outline(words.Name, flow.Current);
        machine.Remember(outline);
        machine.Feed = machine.Feed > 0 ? machine.Feed : 1;
        IReadOnlyList<MachineEvent> moves;
        try
        {
            moves = words.Block.Interpreter.Trace(flow.Next, flow.Next with { Offset = long.MaxValue });
        }
        catch (RefusalException refusal)
        {
            // Its blocks would otherwise run as moves.
            refusal.IsFatal = true;
            throw;
        }
        if (outline.end is not var (next, state))
            throw Broken("has no end. Add G80 after its last element.");
        if (
            moves is not [{ Kind: EventKind.Rapid or EventKind.Line } first, _, ..]
            || (first.Named & ~first.Relative & Across(plane)) != Across(plane)
        )
            throw Broken("needs a start and at least one element. Begin it with G0 or G1 to two absolute coordinates.");
        if (moves.Any(move => move.Named.Has(plane.Normal())))
            machine.Warn(
                "PAL005",
                $"{plane.Normal()} has no effect in the outline of {words.Name}, since the cycle gives the depths. "
                    + "Remove it."
            );
        if (moves.Skip(1).Any(move => move.Kind == EventKind.Rapid && move.From.In(plane) != move.To.In(plane)))
            throw Broken("has a rapid after its start. Write G1 on its first line.");
        // Of all that the outline's blocks did, only their parameters last.
        machine.Restore(state);
        var parameters = (machine.Locals, machine.Globals);
        machine.Restore(before);
        (machine.Locals, machine.Globals) = parameters;
        flow.Jump(next);
        return new(
            moves
                .Skip(1)
                .Select(move => new Segment(
                    move.From.In(plane),
                    move.To.In(plane),
                    move.Center,
                    move.Kind == EventKind.Arc ? move.Sweep : 0
                ))
        );

        RefusalException Broken(string fault) =>
            RefusalException.Fatal("PAL054", $"the outline of this {words.Name} {fault}");
    }

    private static void Close(PalWords words)
    {
        var machine = words.Machine;
        var flow = words.Block.Flow;
        var outline = machine.Recall<Outline>()
            ?? throw words.Refuse(
                "PAL054",
                "G80 ends the outline of a G38 or G49, and none is open. "
                    + "A PAL cycle runs only when it is called, so remove it."
            );
        OpenContours.NeedClosed(words.Block);
        if (flow.Current != outline.Call)
            throw words.Refuse(
                "PAL054",
                $"this G80 is not in the same program as its {outline.Owner}. Put it after the call."
            );
        outline.end = (flow.Next, machine.Save());
        machine.End();
    }

    private static Axes Across(Plane plane) => plane.First().Mask() | plane.Second().Mask();
}
