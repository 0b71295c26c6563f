using System.Collections;

namespace Workbench.Sdk;

/// <summary>
/// A list that grows without being copied, so that a long path leaves no garbage of its own size behind.
/// </summary>
internal sealed class Chunks<T> : IReadOnlyList<T>
{
    private const int Size = 1 << 10;
    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref readonly T this[int index] => ref chunks[index / Size][index % Size];

    T IReadOnlyList<T>.this[int index] => this[index];

    public void Add(in T item)
    {
        if (Count == chunks.Count * Size)
            chunks.Add(new T[Size]);
        chunks[^1][Count++ % Size] = item;
    }

    /// <summary>Forgets all but the first <paramref name="count"/> items.</summary>
    public void Truncate(int count)
    {
        var kept = (count + Size - 1) / Size;
        chunks.RemoveRange(kept, chunks.Count - kept);
        Count = count;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
