namespace Workbench.Engine;

/// <summary>
/// The committed events as they were ahead of the path stages, so that the path can be worked out again after an undo.
/// </summary>
internal sealed class Journal
{
    private const int Capacity = 2_000_000;
    private readonly Chunks<MachineEvent> kept = [];
    private readonly List<(long Start, string Dialect)> parts = [];

    /// <summary>It goes on counting when the journal is full.</summary>
    public long Count { get; private set; }

    public void Add(string dialect, ReadOnlySpan<MachineEvent> events)
    {
        if (!events.IsEmpty && (parts.Count == 0 || parts[^1].Dialect != dialect))
            parts.Add((Count, dialect));
        foreach (ref readonly var e in events)
            if (Count++ < Capacity)
                kept.Add(e);
    }

    public static void NeedWhole(long count)
    {
        if (count > Capacity)
            throw new RefusalException(
                "LIM010",
                $"this needs the moves made so far, and only {Capacity} are kept. "
                    + "Do it earlier, or use the command line, which streams."
            );
    }

    public void Truncate(long count)
    {
        Count = count;
        parts.RemoveAll(part => part.Start >= count);
        kept.Truncate((int)Math.Min(count, kept.Count));
    }

    /// <summary>
    /// Sends each dialect's events through new stages. Returns those of <paramref name="current"/>, which may still
    /// hold some.
    /// </summary>
    public StageChain Replay(string current, Func<string, StageChain> stagesFor)
    {
        NeedWhole(Count);
        for (var part = 0; part < parts.Count; part++)
        {
            var stages = stagesFor(parts[part].Dialect);
            var isLast = part == parts.Count - 1;
            for (var i = parts[part].Start; i < (isLast ? Count : parts[part + 1].Start); i++)
                stages.First.Accept(kept[(int)i]);
            if (isLast && parts[part].Dialect == current)
                return stages;
            stages.Flush();
        }

        return stagesFor(current);
    }
}
