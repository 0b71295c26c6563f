using System.Collections.Immutable;

namespace Workbench.Engine;

/// <summary>
/// Stops a program that would never end. A file with no jump or call always ends, so nothing is counted before the
/// first.
/// </summary>
internal sealed class RunawayGuard(RunLimits limits)
{
    private Dictionary<CycleRun, int>? cycleRuns;
    private bool armed;
    private long moves;
    private long blocks,
        idleBlocks,
        loops;
    private (Cursor From, Cursor To, Snapshot State)? seen;

    public bool IsArmed => armed;

    public void Reset()
    {
        armed = false;
        blocks = 0;
        idleBlocks = 0;
        moves = 0;
        cycleRuns = null;
        loops = 0;
        seen = null;
    }

    public void Arm() => armed = true;

    /// <param name="made">The events of the block that has just run.</param>
    public void Count(ReadOnlySpan<MachineEvent> made)
    {
        if (armed)
            CountArmed(made);
    }

    /// <summary>Brent's cycle detection: a loop that comes back in the very same state can never leave.</summary>
    public void Jumped(Cursor from, Cursor to, Machine machine)
    {
        armed = true;
        if (to.Text == from.Text && to.Offset > from.Offset)
            return;
        if (seen is var (seenFrom, seenTo, state) && seenFrom == from && seenTo == to && Same(state, machine))
            throw Runaway(
                "this loop is endless: it comes round with the same position and variables. Check what should end it."
            );
        if (long.IsPow2(++loops))
            seen = (from, to, machine.Save());
    }

    private void CountArmed(ReadOnlySpan<MachineEvent> made)
    {
        var acted = false;
        foreach (ref readonly var e in made)
        {
            acted |= e.Kind != EventKind.Comment;
            if (e.Kind == EventKind.Marker && e.Detail is CycleStart { Hole: null } cycle)
                CountRun(cycle, e);
        }
        moves += made.Length;
        if (moves > limits.Moves)
            throw Runaway(
                $"the program has made {limits.Moves} moves and may be in an endless loop. "
                    + "Check what should end it, or raise limits.moves."
            );
        idleBlocks = acted ? 0 : idleBlocks + 1;
        if (++blocks > limits.Blocks)
            throw Runaway(
                $"the program has run {limits.Blocks} blocks and may be in an endless loop. "
                    + "Check what should end it, or raise limits.blocks."
            );
        if (idleBlocks > limits.IdleBlocks)
            throw Runaway(
                $"{limits.IdleBlocks} blocks in a row have moved nothing, as in an endless loop. "
                    + "Check what should end it, or raise limits.idleBlocks."
            );
    }

    // A pocket takes far longer to work out than its moves suggest, so the limit on moves would come only after
    // minutes.
    private void CountRun(CycleStart cycle, in MachineEvent start)
    {
        const int MostRemembered = 10_000;
        if (cycleRuns is null || cycleRuns.Count > MostRemembered)
            cycleRuns = [];
        var run = new CycleRun(cycle.Id, start.BlockLine, start.From);
        var count = cycleRuns[run] = cycleRuns.GetValueOrDefault(run) + 1;
        if (count > limits.Repeats)
            throw Runaway(
                $"this cycle has run {limits.Repeats} times at the same place, as in an endless loop. "
                    + "Check what should end it, or raise limits.repeats."
            );
    }

    private static RefusalException Runaway(string message) => RefusalException.Fatal("FLO001", message);

    private static bool Same(Snapshot then, Machine now)
    {
        var motion = then.Motion;
        var a = then.Standing;
        var b = now.Standing;
        return motion.Work == now.Motion.Work
            && motion.Feed == now.Feed
            && now.Modes.SequenceEqual(motion.Modes)
            && now.Registers.SequenceEqual(motion.Registers)
            && Same(a.Locals, b.Locals)
            && Same(a.Globals, b.Globals)
            && Same(a.Memory, b.Memory)
            && a.Call == b.Call
            && a.Setup == b.Setup;
    }

    private static bool Same<TKey, TValue>(ImmutableDictionary<TKey, TValue> a, ImmutableDictionary<TKey, TValue> b)
        where TKey : notnull => a == b || (a.Count == b.Count && a.All(b.Contains));

    private sealed record CycleRun(string Cycle, int Line, Position Place);
}
