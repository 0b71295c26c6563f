using System.Collections;
using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>Tools in the order of their numbers. It never changes.</summary>
public sealed class ToolTable : IEnumerable<(int Number, Tool Tool)>
{
    // Null while it is empty: this dictionary is not precompiled, and most runs never need it.
    private readonly ImmutableSortedDictionary<int, Tool>? tools;

    // Gives the rows that are not listed, on a machine that a proof has made up.
    private readonly Func<int, Tool?>? unlisted;

    private ToolTable(ImmutableSortedDictionary<int, Tool>? tools, Func<int, Tool?>? unlisted = null)
    {
        this.tools = tools;
        this.unlisted = unlisted;
    }

    public static ToolTable Empty { get; } = new(null);

    /// <summary>Null if it does not list the tool.</summary>
    public Tool? this[int number] => tools?.GetValueOrDefault(number) ?? unlisted?.Invoke(number);

    public ToolTable With(int number, Tool tool) =>
        this[number] == tool
            ? this
            : new((tools ?? ImmutableSortedDictionary<int, Tool>.Empty).SetItem(number, tool), unlisted);

    /// <summary>The same table with another offset for every tool, listed or not.</summary>
    internal ToolTable WithOffsetsMoved(Func<int, Position> by)
    {
        Tool Moved(int number, Tool tool) => tool with { Offset = tool.Offset + by(number) };
        var table = new ToolTable(null, number => number > 0 ? Moved(number, new()) : null);
        foreach (var (number, tool) in this)
            table = table.With(number, number > 0 ? Moved(number, tool) : tool);
        return table;
    }

    public IEnumerator<(int Number, Tool Tool)> GetEnumerator() =>
        (tools?.Select(row => (row.Key, row.Value)) ?? []).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
