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

    private WorkOffsets(ImmutableDictionary<string, Stored> zeros) => this.zeros = zeros;

    public static WorkOffsets Empty { get; } = new([]);

    /// <summary>The names of those that were stored, in order.</summary>
    public IEnumerable<string> Systems => zeros.Keys.Order(StringComparer.Ordinal);

    public WorkOffset this[string system] => zeros.TryGetValue(system, out var stored) ? stored.Offset : default;

    public WorkOffsets With(string system, WorkOffset offset) =>
        zeros.ContainsKey(system) && this[system] == offset ? this : new(zeros.SetItem(system, new(offset)));

    // A dictionary of a struct is not precompiled, and every run would pay to compile it.
    private sealed class Stored(WorkOffset offset)
    {
        public WorkOffset Offset { get; } = offset;
    }
}
