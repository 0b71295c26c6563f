namespace Workbench.Engine;

/// <summary>A job's extents, lengths and tools, gathered as its events stream past.</summary>
public sealed class Statistics : IEventSink
{
    private readonly Extents travel = new();
    private readonly List<int> tools = [];

    /// <summary>Of the cutting moves.</summary>
    public Extents CutExtents { get; } = new();

    /// <summary>Of all moves.</summary>
    public Extents Extents
    {
        get
        {
            var all = new Extents();
            foreach (var part in (Extents[])[CutExtents, travel])
            {
                if (part.IsEmpty)
                    continue;
                all.Add(part.Min);
                all.Add(part.Max);
            }
            return all;
        }
    }

    public double CutLength { get; private set; }

    /// <summary>Rapids and probe moves.</summary>
    public double RapidLength { get; private set; }

    public long Cuts { get; private set; }

    public long Rapids { get; private set; }

    /// <summary>In the order of their first use.</summary>
    public IReadOnlyList<int> Tools => tools;

    public void Accept(in MachineEvent e)
    {
        if (e.IsCut)
        {
            CutExtents.Add(e);
            CutLength += e.Setup.RotaryFeed == RotaryFeed.OverWork ? e.FeedLength : e.Length;
            Cuts++;
        }
        else if (e.IsMove)
        {
            travel.Add(e);
            RapidLength += e.Length;
            Rapids++;
        }
        else if (e.Kind == EventKind.Tool && e.Setup.Tool != 0 && !tools.Contains(e.Setup.Tool))
        {
            tools.Add(e.Setup.Tool);
        }
    }
}
