namespace Workbench.Engine;

/// <summary>A job's extents, lengths and tools, gathered as its events stream past.</summary>
public sealed class Statistics : IEventSink
{
    private readonly Extents travel = new(),
        plainCuts = new(),
        offsetCuts = new();
    private readonly List<int> tools = [];
    private Laps? cutLaps;
    private bool wasOffset;

    /// <summary>Of the cutting moves.</summary>
    public Extents CutExtents => Extents.Round(plainCuts, offsetCuts);

    /// <summary>Of all moves.</summary>
    public Extents Extents => Extents.Round(plainCuts, offsetCuts, travel);

    public double CutLength { get; private set; }

    /// <summary>Rapids and probe moves.</summary>
    public double RapidLength { get; private set; }

    public long Cuts { get; private set; }

    public long Rapids { get; private set; }

    /// <summary>In the order of their first use.</summary>
    public IReadOnlyList<int> Tools => tools;

    /// <summary>Of the cutting moves as they were programmed, before radius compensation.</summary>
    internal Extents ProgrammedExtents(Interpreter interpreter) => Extents.Round(plainCuts, interpreter.Contours);

    internal double CutLengthOf(string operation) => cutLaps?.Of(operation, CutLength) ?? 0;

    public void Accept(in MachineEvent e)
    {
        if (e.IsCut)
        {
            var isOffset = e.Setup.Compensation.IsOn;
            (isOffset || wasOffset ? offsetCuts : plainCuts).Add(e);
            // The move that leaves a contour starts beside it, and ends where it was told to.
            if (wasOffset && !isOffset)
                plainCuts.Add(e.To);
            wasOffset = isOffset;
            CutLength += e.Setup.RotaryFeed == RotaryFeed.OverWork ? e.FeedLength : e.Length;
            Cuts++;
        }
        else if (e.IsMove)
        {
            travel.Add(e);
            wasOffset = e.Setup.Compensation.IsOn;
            RapidLength += e.Length;
            Rapids++;
        }
        else if (e.Kind == EventKind.Tool && e.Setup.Tool != 0 && !tools.Contains(e.Setup.Tool))
        {
            tools.Add(e.Setup.Tool);
        }
        else if (e.Detail is OperationStart operation)
        {
            (cutLaps ??= new()).Start(operation.Name, CutLength);
        }
    }
}
