using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>A stored work zero in machine coordinates, and the degrees that its system is turned about Z.</summary>
public readonly record struct WorkOffset(Position Origin, double Rotation = 0);

/// <summary>
/// The stored work zeros, by names such as <c>G54</c>. It never changes. A zero that was never stored is the machine's
/// own.
/// </summary>
public sealed class WorkOffsets
{
    private readonly ImmutableDictionary<string, Stored> zeros;

    // Gives the zeros that are not stored, on a machine that a proof has made up.
    private readonly Func<string, Position>? unstored;

    private WorkOffsets(ImmutableDictionary<string, Stored> zeros, Func<string, Position>? unstored = null)
    {
        this.zeros = zeros;
        this.unstored = unstored;
    }

    public static WorkOffsets Empty { get; } = new([]);

    /// <summary>The names of those that were stored, in order.</summary>
    public IEnumerable<string> Systems => zeros.Keys.Order(StringComparer.Ordinal);

    public WorkOffset this[string system] =>
        zeros.TryGetValue(system, out var stored) ? stored.Offset : new(unstored?.Invoke(system) ?? default);

    public WorkOffsets With(string system, WorkOffset offset) =>
        zeros.ContainsKey(system) && this[system] == offset ? this : new(zeros.SetItem(system, new(offset)), unstored);

    /// <summary>The same zeros, each somewhere else, whether it is stored or not.</summary>
    internal WorkOffsets Moved(Func<string, Position> by)
    {
        var moved = new WorkOffsets([], by);
        foreach (var (system, stored) in zeros.Where(zero => zero.Value.Offset != default))
            moved = moved.With(system, stored.Offset with { Origin = stored.Offset.Origin + by(system) });
        return moved;
    }

    // A dictionary of a struct is not precompiled, and every run would pay to compile it.
    private sealed class Stored(WorkOffset offset)
    {
        public WorkOffset Offset { get; } = offset;
    }
}
