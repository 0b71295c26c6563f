namespace Workbench.Iso;

/// <summary>
/// What a CAM program has noted about a job, in comments or in a file beside the program. It watches the events, and
/// puts a marker ahead of the one that each note is about: the stock before the first move, an operation before its
/// first action, and a tool before its first cut. Notes change no path, and can never refuse a program.
/// </summary>
internal sealed class CamNotes(IEventSink next)
{
    private static readonly string[] BeamWords = ["laser", "plasma", "waterjet", "torch", "lightburn"];

    private readonly Dictionary<int, NotedTool> byNumber = [];
    private readonly StockComments stock = new();
    private readonly OperationComments operations = new();

    // A tool without a number is that of the next change, or the loaded one if a cut comes first.
    private NotedTool? unnumbered;
    private NotedTool? announced;
    private HeaderList list;
    private bool hasMoved;
    private bool hasCut;

    private enum HeaderList
    {
        None,
        Tools,
        Toolpaths,
    }

    /// <summary>A file beside the program that describes its tools, and perhaps its stock.</summary>
    public ToolFile? Beside { get; set; }

    /// <summary>The line of a header that names a laser or a torch, in a program that names no cutter.</summary>
    public int? BeamLine
    {
        get => NamesCutter ? null : field;
        private set;
    }

    /// <summary>
    /// True if a comment says that the path is posted for wear compensation, false if for the full radius.
    /// </summary>
    public bool? SaysWear { get; private set; }

    /// <summary>Nothing waits for the next cut.</summary>
    public bool IsAtRest { get; private set; }

    private bool NamesCutter => unnumbered?.Tool.Diameter > 0 || byNumber.Values.Any(noted => noted.Tool.Diameter > 0);

    /// <summary>Is shown each event just before it is passed on.</summary>
    public void Before(in MachineEvent e)
    {
        IsAtRest = e.IsCut;
        if (e.Kind == EventKind.Comment)
        {
            Read(e);
            return;
        }

        if (operations.StartedBy(e) is { } operation)
            Announce(e, operation);
        if (e.Kind == EventKind.Tool)
            ChangeTool(e);
        if (e.IsMove && !hasMoved)
            AnnounceStock(e);
        hasMoved |= e.IsMove;
        if (e.IsCut)
            AnnounceTool(e);
        hasCut |= e.IsCut;
    }

    /// <summary>What is noted of the tool in the spindle; null if nothing is.</summary>
    public NotedTool? ToolOf(Setup setup)
    {
        // A program for a machine without a changer may only choose its one tool, or not even that.
        var number = setup.Tool == 0 && !byNumber.ContainsKey(0) ? setup.NextTool ?? 0 : setup.Tool;
        if (Beside is { IsProject: true } && Beside.Find(number) is { } ofProject)
            return ofProject;
        if (unnumbered is not null)
            return unnumbered;
        if (number == 0 && byNumber.Count == 1)
            return byNumber.Values.Single();
        return byNumber.GetValueOrDefault(number) ?? Beside?.Find(number);
    }

    private static bool NamesBeam(string text) =>
        BeamWords.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private void Read(in MachineEvent e)
    {
        var text = e.Text ?? "";
        bool Has(string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (!hasCut && NamesBeam(text))
            BeamLine ??= e.BlockLine;
        if (text.Length == 0 || !e.Flag)
            return;

        if (Has("COMPENSATION") && (Has("WEAR") || Has("CONTROL")))
            SaysWear = Has("WEAR");
        if (!hasMoved && stock.Read(text, e.BlockLine))
        {
            operations.Interrupt();
        }
        else if (ToolComments.Read(text) is var (tool, namesOperations))
        {
            Keep(tool, e);
            operations.NamesAreBare |= namesOperations;
            operations.Interrupt();
        }
        else if (!ReadList(text, e))
        {
            operations.Read(text, e.BlockLine);
        }
    }

    /// <summary>Follows the lists of tools and of toolpaths in Estlcam's and Vectric's headers.</summary>
    private bool ReadList(string text, in MachineEvent e)
    {
        bool Starts(string words) => text.StartsWith(words, StringComparison.OrdinalIgnoreCase);
        if (Starts("Required tools") || Starts("Tools used"))
            list = HeaderList.Tools;
        else if (Starts("Toolpaths used"))
            list = HeaderList.Toolpaths;
        else if (hasMoved || list == HeaderList.None || operations.Listed.Contains(text))
            return false;
        else if (list == HeaderList.Toolpaths)
            operations.Listed.Add(text);
        else if (ToolNames.Read(null, text) is not { } tool)
            return false;
        else if (unnumbered is null)
            Keep(tool, e);
        return true;
    }

    private void Keep(NotedTool tool, in MachineEvent comment)
    {
        tool = tool with { Source = $"the comment at line {comment.BlockLine}", Line = comment.BlockLine };
        if (tool.Number is not { } number)
            unnumbered = WithKindOfLoaded(tool, comment.Setup);
        else if (byNumber.GetValueOrDefault(number)?.Tool != tool.Tool)
            byNumber[number] = tool;
    }

    // FreeCAD gives the diameter in each operation, and the kind of cutter only in the name at its change.
    private NotedTool WithKindOfLoaded(NotedTool tool, Setup setup)
    {
        if (
            tool is not { Inches: false, Tool: { Name: null, Shape: ToolShape.Flat } }
            || ToolOf(setup) is not { } loaded
        )
            return tool;
        return Math.Abs(loaded.InMm(setup.Inches).Diameter - tool.Tool.Diameter ?? 1) < Negligible.Micron
            ? loaded
            : tool;
    }

    private void ChangeTool(in MachineEvent change)
    {
        var number = change.Setup.Tool;
        var inNote =
            change.Text is { } note && !NamesBeam(note)
                ? ToolComments.Read(note)?.Tool ?? ToolNames.Read(number, note)
                : null;

        // FreeCAD names the tool only in the name of the step that loads it.
        var inName =
            operations.Latest is { } name && !operations.NamesAreBare && ToolNames.NamesCutter(name)
                ? ToolNames.Read(number, name)
                : null;
        if (unnumbered is not null && !ReferenceEquals(unnumbered, announced))
            byNumber[number] = unnumbered;
        else if ((inNote ?? inName) is { } tool && !byNumber.ContainsKey(number))
            Keep(tool with { Number = number }, change);
        unnumbered = null;
        announced = null;
    }

    private void AnnounceStock(in MachineEvent move)
    {
        if (Beside?.Stock is { } ofProject)
            Announce(move, new Blank(ofProject) { NotedIn = Beside.Name });
        else if (stock.Line is { } line && stock.Solid(move.Setup.Inches) is { } solid)
            Announce(move, new Blank(solid) { NotedIn = $"the comment at line {line}" });
    }

    private void AnnounceTool(in MachineEvent cut)
    {
        if (ToolOf(cut.Setup) is not { } tool || ReferenceEquals(tool, announced))
            return;
        announced = tool;
        Announce(cut, new ToolNote(tool.InMm(cut.Setup.Inches), tool.Source, tool.Line));
    }

    private void Announce(in MachineEvent before, object detail) =>
        next.Accept(
            new()
            {
                Kind = EventKind.Marker,
                Detail = detail,
                From = before.From,
                To = before.From,
                Setup = before.Setup,
                Line = before.Line,
                BlockLine = before.BlockLine,
            }
        );
}
