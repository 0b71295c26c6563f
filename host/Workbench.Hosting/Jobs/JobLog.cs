namespace Workbench.Hosting;

/// <summary>
/// What a job has used and declared, gathered as its events pass, for the facts and the operations of its result.
/// </summary>
internal sealed class JobLog
{
    // A script may name an operation in a loop. More names than this would be no report that anyone reads.
    private const int MostOperations = 1000;

    private readonly Dictionary<string, NamedWork> operationsByName = [];
    private NamedWork? running;
    private Setup? lastCut;
    private ToolNote? lastNote;

    /// <summary>The modes of the first cut, or of the first move while nothing has been cut.</summary>
    public Setup? FirstSetup { get; private set; }

    public List<UsedTool> Tools { get; } = [];

    /// <summary>The work zeros that have been cut from, and those that the program has set itself.</summary>
    public List<string> Zeros { get; } = [];

    public List<string> ZerosSet { get; } = [];

    /// <summary>The first stock that the program declares, or else the first that a comment gives.</summary>
    public Blank? Blank { get; private set; }

    public List<Fixture> Fixtures { get; } = [];

    public List<NamedWork> Operations { get; } = [];

    /// <summary>How many holes of each kind the job makes.</summary>
    public long[] Holes { get; } = new long[(int)HoleKind.Tapped + 1];

    public void Note(in MachineEvent e, JobState job)
    {
        if (e.IsCut)
            NoteCut(e, job);
        else if (e.IsMove)
            FirstSetup ??= e.Setup;
        else if (e.Kind == EventKind.Marker)
            NoteMarker(e);
    }

    private void NoteCut(in MachineEvent cut, JobState job)
    {
        if (ReferenceEquals(cut.Setup, lastCut) && ReferenceEquals(job.Note, lastNote) && running?.Tools.Count is not 0)
            return;
        if (lastCut is null)
            FirstSetup = cut.Setup;
        lastCut = cut.Setup;
        lastNote = job.Note;
        var number = cut.Setup.Tool;
        if (running is not null && !running.Tools.Contains(number))
            running.Tools.Add(number);
        if (!Zeros.Contains(cut.Setup.Coordinates.WorkSystem))
            Zeros.Add(cut.Setup.Coordinates.WorkSystem);
        if (!HasUsed(number, job.Note))
            Tools.Add(new(number, cut.Setup.Tools[number], job.Note));
    }

    private bool HasUsed(int number, ToolNote? note)
    {
        foreach (var used in Tools)
        {
            if (used.Number == number && used.Note?.Tool == note?.Tool)
                return true;
        }
        return false;
    }

    private void NoteMarker(in MachineEvent e)
    {
        switch (e.Detail)
        {
            case OperationStart start:
                Start(start, e.Line);
                break;
            case CycleStart { Hole: { } hole }:
                Count(hole);
                break;
            case DrilledHole hole:
                Count(hole);
                break;
            case Blank blank when Blank is null || (Blank.NotedIn is not null && blank.NotedIn is null):
                Blank = blank;
                break;
            case Fixture fixture when !Fixtures.Contains(fixture):
                Fixtures.Add(fixture);
                break;
            case ZeroSet set when !ZerosSet.Contains(set.System):
                ZerosSet.Add(set.System);
                break;
        }
    }

    private void Start(OperationStart start, int line)
    {
        if (operationsByName.TryGetValue(start.Name, out running) || Operations.Count >= MostOperations)
            return;
        running = operationsByName[start.Name] = new(start, line);
        Operations.Add(running);
    }

    private void Count(DrilledHole hole)
    {
        Holes[(int)hole.Kind]++;
        running?.Holes += 1;
    }

    /// <param name="Listed">Its row of the tool table, as that stood at its first cut.</param>
    internal sealed record UsedTool(int Number, Tool? Listed, ToolNote? Note);

    internal sealed record NamedWork(OperationStart Start, int Line)
    {
        /// <summary>The tools that have cut in it.</summary>
        public List<int> Tools { get; } = [];

        public long Holes { get; set; }
    }
}
