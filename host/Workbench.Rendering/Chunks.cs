using System.Collections;

namespace Workbench.Rendering;

/// <summary>A list that grows without being copied, so that a long path leaves no garbage of its own size behind.</summary>
internal sealed class Chunks<T> : IReadOnlyList<T>
{
    private const int Size = 1 << 12;
    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public T this[int index] => chunks[index / Size][index % Size];

    public void Add(in T item)
    {
        if (Count % Size == 0)
            chunks.Add(new T[Size]);
        chunks[^1][Count++ % Size] = item;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
