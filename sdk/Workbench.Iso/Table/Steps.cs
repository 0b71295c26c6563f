namespace Workbench.Iso;

/// <summary>The rows of one block, kept in their order of execution.</summary>
internal sealed class Steps
{
    private Entry[] steps = new Entry[8];

    public int Count { get; private set; }

    /// <summary>The step that is being carried out, or -1.</summary>
    public int Index { get; set; } = -1;

    /// <summary>The letters that the rows take.</summary>
    public uint Taken { get; private set; }

    public bool HasMotion { get; private set; }

    public bool TakeArguments { get; private set; }

    public Row? Running => Index >= 0 ? steps[Index].Row : null;

    public int? RunningOffset => Index >= 0 ? steps[Index].Offset : null;

    public IEnumerable<Row> Rows
    {
        get
        {
            for (var i = 0; i < Count; i++)
                yield return this[i];
        }
    }

    public Row this[int index] => steps[index].Row;

    public void Clear()
    {
        Count = 0;
        Index = -1;
        Taken = 0;
        HasMotion = false;
        TakeArguments = false;
    }

    public void Add(Row row, int? offset)
    {
        if (Count == steps.Length)
            Array.Resize(ref steps, 2 * Count);
        var at = Count++;
        for (; at > 0 && steps[at - 1].Row.Rank > row.Rank; at--)
            steps[at] = steps[at - 1];
        steps[at] = new(row, offset);
        Taken |= row.Takes;
        HasMotion = HasMotion || row.IsMotion;
        TakeArguments = TakeArguments || row.Code.TakesArguments;
    }

    public bool Has(string name)
    {
        for (var i = 0; i < Count; i++)
            if (this[i].Code.Name == name)
                return true;
        return false;
    }

    public int? OffsetOf(Code code) => steps.First(step => step.Row.Code == code).Offset;

    public Row? InGroup(Group group)
    {
        for (var i = 0; i < Count; i++)
            if (this[i].Code.Group.Name == group.Name)
                return this[i];
        return null;
    }

    private readonly record struct Entry(Row Row, int? Offset);
}
