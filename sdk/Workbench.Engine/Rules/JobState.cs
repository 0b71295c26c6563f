namespace Workbench.Engine;

/// <summary>What is known of a job so far, beyond the event in hand. Rules judge by it.</summary>
public sealed class JobState
{
    /// <summary>How far from a lathe's axis a drill may stand and still be on it, in mm.</summary>
    internal const double OnAxis = 0.05;

    private static readonly Tool Unknown = new();

    private readonly Machine machine;
    private readonly Dictionary<Type, object> notes = [];
    private readonly Extents turned = new();
    private Solid? placedStock;
    private readonly Solid? unplacedStock;

    // The axes that any move has named, and those that stand where no work coordinate has put them, such as at home.
    private Axes named;
    private Axes away = Axes.All;

    // The move in hand starts at a height that no work coordinate has set.
    private bool startsAway;

    // The tool has fed down since its last rapid; it has cut below the work zero.
    private bool hasPlunged;
    private bool hasCutBelowZero;

    internal JobState(Machine machine, Solid? givenStock)
    {
        this.machine = machine;
        unplacedStock = givenStock;
        IsLathe = Profile.Kind == MachineKind.Lathe;
    }

    public MachineProfile Profile => machine.Profile;

    /// <summary>The profile says so, or the job works as only a lathe does.</summary>
    public bool IsLathe { get; private set; }

    /// <summary>False for a laser or a plasma torch, whose spindle codes only switch a beam.</summary>
    public bool HasSpindle => Profile.Kind is not (MachineKind.Laser or MachineKind.Plasma) && !IsBeamByComment;

    /// <summary>In machine coordinates; null if nobody has said what it is.</summary>
    public Solid? Stock => placedStock;

    /// <summary>The hole that a cycle is making now; null between holes.</summary>
    public DrilledHole? Hole { get; private set; }

    /// <summary>The name of the running operation; null if there is none.</summary>
    public string? Operation { get; private set; }

    internal bool IsBeamByComment { get; set; }

    /// <summary>What will be run is a posted program with retracts of its own, and not this source.</summary>
    internal bool IsPosted { get; set; }

    /// <summary>The dialect has a code that applies a length from the tool table.</summary>
    internal bool ChoosesLengths { get; set; }

    /// <summary>The job is a program whose dialect has inches, and the user has not said what its units are.</summary>
    internal bool MayLackUnits { get; set; }

    /// <summary>What a comment says of the tool in the spindle.</summary>
    internal ToolNote? Note { get; private set; }

    internal HashSet<int> ToolsLoaded { get; } = [];

    /// <summary>The tool that the event in hand replaces, if that is a change.</summary>
    internal int ToolBefore { get; private set; }

    internal int? EndLine { get; private set; }

    /// <summary>A cut that stands after the end of the program's text.</summary>
    internal SourcePlace? UnreachedCut { get; set; }

    /// <summary>
    /// The tool in the spindle as the table has it, with what that lacks taken from the program's comments.
    /// </summary>
    public Tool ToolOf(in MachineEvent e) => (e.Setup.Tools[e.Setup.Tool] ?? Unknown).FilledFrom(Note?.Tool);

    /// <summary>A rule's own memory. There is one object of each type for a job.</summary>
    public T Notes<T>()
        where T : class, new()
    {
        if (!notes.TryGetValue(typeof(T), out var kept))
            notes[typeof(T)] = kept = new T();
        return (T)kept;
    }

    internal static string NameOfTool(in MachineEvent e) => NameOfTool(e.Setup);

    internal static string NameOfTool(Setup setup) => setup.Tool == 0 ? "the tool" : $"tool {setup.Tool}";

    /// <summary>The machine coordinates that a job's stock counts from.</summary>
    internal static Position ZeroOf(Setup setup) => setup.Coordinates.WorkOffset.Origin + setup.Coordinates.Shift;

    /// <summary>Whether the program has not stated its units, so that mm is only a guess.</summary>
    internal bool MayBeInches(in MachineEvent e) => MayLackUnits && !e.Setup.StatesUnits;

    /// <summary>The radius of the bar, or of the cuts so far.</summary>
    internal double TurnedRadius(Setup setup) => (placedStock?.Max ?? turned.Max).X - ZeroOf(setup).X;

    /// <summary>Takes note of an event, before the rules see it.</summary>
    internal void Enter(in MachineEvent e)
    {
        if (e.IsMove)
        {
            EnterMove(e);
            return;
        }

        switch (e.Detail)
        {
            case CycleStart { Hole: { } hole }:
                Hole = hole;
                break;
            case CycleEnd { Start.Hole: not null }:
                Hole = null;
                break;
            case OperationStart operation:
                Operation = operation.Name;
                break;
            case ToolNote note:
                Note = note;
                break;
            case Blank blank when unplacedStock is null && (blank.NotedIn is null || Profile.Stock is null):
                placedStock ??= blank.Solid.Shifted(e.Setup.Coordinates.ToMachine().Offset);
                break;
        }
        if (e.Kind == EventKind.End)
            EndLine ??= e.Line;
    }

    /// <summary>Takes note of an event, after the rules have seen it.</summary>
    internal void Leave(in MachineEvent e)
    {
        if (e.Kind != EventKind.Tool)
            return;
        Note = null;
        ToolBefore = e.Setup.Tool;
        ToolsLoaded.Add(e.Setup.Tool);
    }

    /// <summary>Whether a cut can be meeting material, and so is more than a feed move through the air.</summary>
    /// <remarks>
    /// Without a stock this must be guessed. The zero is nearly always on top of the work or under it. In the first
    /// case a cut goes below zero, and in the second it follows a plunge.
    /// </remarks>
    internal bool IsInWork(in MachineEvent cut)
    {
        if (cut.Reference != Reference.Work)
            return false;
        if (IsLathe || Hole is not null)
            return true;
        if (away.Has(Axis.Z) && placedStock is null)
            return false;
        var lowest = startsAway && !away.Has(Axis.Z) ? cut.To.Z : Math.Min(cut.From.Z, cut.To.Z);
        if (placedStock is { } stock)
            return lowest < stock.Max.Z - Negligible.Micron;

        // A move that starts below zero and only rises may be the first one, from wherever the machine stood.
        var isAcross = cut.Kind == EventKind.Arc || cut.From.In(Plane.XY) != cut.To.In(Plane.XY);
        var isBelowZero = (isAcross ? lowest : cut.To.Z) < ZeroOf(cut.Setup).Z - Negligible.Micron;
        hasCutBelowZero |= isBelowZero;
        var isAboveZero = lowest > ZeroOf(cut.Setup).Z + Negligible.Micron;
        return isBelowZero || (isAboveZero && hasPlunged && isAcross && !hasCutBelowZero);
    }

    /// <summary>Whether a mill's tool stands below the top of the work.</summary>
    internal bool IsToolInWork(in MachineEvent e)
    {
        if (away.Has(Axis.Z))
            return false;
        if (placedStock is not { } stock)
            return hasCutBelowZero && e.From.Z < ZeroOf(e.Setup).Z - Negligible.Micron;
        var tip = e.From;
        return tip.Z < stock.Max.Z - Negligible.Micron
            && tip.X >= stock.Min.X
            && tip.X <= stock.Max.X
            && tip.Y >= stock.Min.Y
            && tip.Y <= stock.Max.Y;
    }

    /// <summary>
    /// How far a lathe's tool is from the bar, or from the cuts so far; null if either place is unknown.
    /// </summary>
    internal double? DistanceToTurnedWork(in Position tip)
    {
        if ((away & (Axes.X | Axes.Z)) != Axes.None || (placedStock is null && turned.IsEmpty))
            return null;
        var corner = placedStock?.Max ?? turned.Max;
        return double.Hypot(Math.Max(0, tip.X - corner.X), Math.Max(0, tip.Z - corner.Z));
    }

    private void EnterMove(in MachineEvent move)
    {
        named |= move.Named;
        startsAway = away.Has(Axis.Z);
        away = move.Reference == Reference.Work ? away & ~(move.Named & ~move.Relative) : away | move.Named;
        if (!move.IsCut)
        {
            hasPlunged = false;
            IsLathe |= move.Setup.Diameters;
            return;
        }

        hasPlunged |= move.To.Z < move.From.Z && move.Reference == Reference.Work && !startsAway;
        placedStock ??= (unplacedStock ?? Profile.Stock)?.Shifted(ZeroOf(move.Setup));
        IsLathe |= move.Setup.Diameters || (move.Setup.Plane == Plane.ZX && !named.Has(Axis.Y));
        if (IsLathe)
            NoteTurned(move);
    }

    // A cut along Z shows where material is. A cut along X may start or end far out in the air.
    private void NoteTurned(in MachineEvent cut)
    {
        if (cut.Reference != Reference.Work)
            return;
        var face = ZeroOf(cut.Setup).Z;
        var lowest = Math.Min(cut.From.Z, cut.To.Z);
        var outer =
            cut.From.Z == cut.To.Z && !turned.IsEmpty ? Math.Min(cut.From.X, cut.To.X) : Math.Max(cut.From.X, cut.To.X);
        turned.Add(new Position(outer, 0, Math.Max(lowest, face)));
    }
}
