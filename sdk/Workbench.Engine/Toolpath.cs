using System.Collections;

namespace Workbench.Engine;

/// <summary>Events kept in memory, for whatever needs them more than once.</summary>
public sealed class Toolpath : IEventSink, IReadOnlyList<MachineEvent>
{
    private readonly List<MachineEvent> events = [];

    public int Count => events.Count;

    public MachineEvent this[int index] => events[index];

    public void Accept(in MachineEvent e) => events.Add(e);

    /// <summary>Forgets all but the first <paramref name="count"/> events.</summary>
    public void Truncate(int count) => events.RemoveRange(count, events.Count - count);

    public IEnumerator<MachineEvent> GetEnumerator() => events.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
