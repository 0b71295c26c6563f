using System.Collections;
using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>Tools in the order of their numbers. It never changes.</summary>
public sealed class ToolTable : IEnumerable<(int Number, Tool Tool)>
{
    // Null while it is empty: this dictionary is not precompiled, and most runs never need it.
    private readonly ImmutableSortedDictionary<int, Tool>? tools;

    private ToolTable(ImmutableSortedDictionary<int, Tool>? tools) => this.tools = tools;

    public static ToolTable Empty { get; } = new(null);

    /// <summary>Null if it does not list the tool.</summary>
    public Tool? this[int number] => tools?.GetValueOrDefault(number);

    public ToolTable With(int number, Tool tool) =>
        this[number] == tool ? this : new((tools ?? ImmutableSortedDictionary<int, Tool>.Empty).SetItem(number, tool));

    public IEnumerator<(int Number, Tool Tool)> GetEnumerator() =>
        (tools?.Select(row => (row.Key, row.Value)) ?? []).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
