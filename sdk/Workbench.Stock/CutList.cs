namespace Workbench.Stock;

/// <summary>
/// A job's moves in straight pieces, with what a simulation must know before it starts. It takes 32 bytes a piece.
/// </summary>
public sealed class CutList(MachineProfile profile) : IEventSink
{
    private const double ChordTolerance = 0.002;
    private readonly Chunks<Piece> pieces = [];
    private readonly List<ToolUse> tools = [];
    private readonly Dictionary<int, int> latestUse = [];
    private readonly List<(int Piece, string Name)> operations = [];
    private readonly List<Fixture> fixtures = [];
    private Position? zero;
    private ToolNote? note;
    private double rotaryTurns;
    private Axes away = Axes.Xyz;
    private TurningSigns signs;
    private bool wasThread;

    // How far past its mark the work was when the last move ended, in turns; null if that was no thread.
    private double? threadEnd;
    private int infeed;

    internal MachineProfile Profile => profile;

    public int Count => pieces.Count;

    /// <summary>The stock that the program declares, in machine coordinates.</summary>
    internal Solid? Declared { get; private set; }

    /// <summary>The stock that a comment or a file beside the program gives, in machine coordinates.</summary>
    internal Solid? Noted { get; private set; }

    /// <summary>The operations, each with the number of pieces before it.</summary>
    internal IReadOnlyList<(int Piece, string Name)> Operations => operations;

    /// <summary>Why the job is too much to simulate; null if it is not. No piece is kept from there on.</summary>
    internal Diagnostic? TooMuch { get; private set; }

    /// <summary>Those that the program places, in machine coordinates.</summary>
    internal IReadOnlyList<Fixture> Fixtures => fixtures;

    /// <summary>The work zero of the first cut, in machine coordinates.</summary>
    internal Position Zero => zero ?? profile.Coordinates.WorkOffset.Origin;

    internal Extents Cuts { get; } = new();

    /// <summary>The lowest end of a rapid that crosses in X or Y.</summary>
    internal double LowestCrossing { get; private set; } = double.PositiveInfinity;

    /// <summary>A tool number has several of these if the comments give it several cutters in turn.</summary>
    internal IReadOnlyList<ToolUse> Tools => tools;

    internal bool IsTurned => profile.Kind == MachineKind.Lathe || signs.IsTurning;

    /// <summary>The first line that works in a tilted plane or turns B, which no model here can follow.</summary>
    internal SourcePlace? Tilted { get; private set; }

    public void Accept(in MachineEvent e)
    {
        if (!e.IsMove)
        {
            Note(e);
            return;
        }
        var chords = e.Chords(ChordTolerance);
        if ((TooMuch ??= Excess(e, chords)) is not null)
            return;
        var use = UseOf(e);
        if (Count == 0)
            Add(e, e.From, PieceKind.Skipped, use);
        // Without a profile, the machine's start and home lie nowhere in particular.
        away =
            e.Reference != Reference.Work
                ? away | e.Named
                : away & ~(e.Named & ~e.Relative) & ~(e.IsCut ? Axes.Xyz : 0);
        var kind = KindOf(e);
        if (kind != PieceKind.Skipped)
            Survey(e, tools[use]);
        for (var i = 1; i <= chords; i++)
            Add(e, i == chords ? e.To : e.PointAt((double)i / chords), kind, use);
    }

    internal ref readonly Piece this[int index] => ref pieces[index];

    private void Note(in MachineEvent e)
    {
        if (e.Kind == EventKind.Tool)
            note = null;
        switch (e.Detail)
        {
            case Blank { NotedIn: null } blank:
                Declared ??= InMachine(blank.Solid, e);
                break;
            case Blank blank:
                Noted ??= InMachine(blank.Solid, e);
                break;
            case Fixture fixture:
                fixtures.Add(fixture with { Solid = InMachine(fixture.Solid, e) });
                break;
            case ToolNote noted:
                note = noted;
                break;
            case OperationStart operation:
                operations.Add((Count, operation.Name));
                break;
        }
    }

    private static Solid InMachine(Solid solid, in MachineEvent at) =>
        solid.Shifted(at.Setup.Coordinates.ToMachine().Offset);

    // One short line can ask for more cutting than would end in a day.
    private Diagnostic? Excess(in MachineEvent move, int chords)
    {
        var limits = profile.Limits;
        rotaryTurns += (Math.Abs(move.To.A - move.From.A) + Math.Abs(move.To.C - move.From.C)) / 360;
        string? cause = null;
        if (Math.Abs(move.Sweep) / 360 > limits.SimulatedTurns || rotaryTurns > limits.SimulatedTurns)
            cause =
                $"makes more than {limits.SimulatedTurns} turns, which is too many to simulate. "
                + "Check this move, or raise limits.simulatedTurns.";
        else if ((long)Count + chords > limits.SimulatedMoves)
            cause =
                $"has more than {limits.SimulatedMoves} straight pieces, which is too many to simulate. "
                + "Split it, or raise limits.simulatedMoves.";
        return cause is null ? null : new(Severity.Error, "STK008", $"by this line the job {cause}", move.Place);
    }

    /// <summary>The place in <see cref="Tools"/> of the tool that makes a move.</summary>
    private int UseOf(in MachineEvent move)
    {
        var number = move.Setup.Tool;
        if (!latestUse.TryGetValue(number, out var index) || tools[index].IsOtherCutter(note))
        {
            latestUse[number] = index = tools.Count;
            tools.Add(new(number, move.Place));
        }
        tools[index].Describe(move.Setup.Tools[number], note);
        return index;
    }

    private PieceKind KindOf(in MachineEvent move)
    {
        // A thread with no relief ends in the material, and every control pulls out of it at rapid.
        var across = Math.Sign(Math.Round(move.To.X - move.From.X, 6));
        var pullsOut = wasThread && across * infeed < 0 && Math.Abs(move.To.Z - move.From.Z) < Negligible.Drift;
        wasThread = move.Kind == EventKind.Thread && move.From.Z != move.To.Z && move.Setup.Plane == Plane.ZX;
        if (move.Kind != EventKind.Thread && across != 0)
            infeed = across;
        if (IsTilted(move) || move.Kind == EventKind.Probe)
            return PieceKind.Skipped;
        if (move.Kind == EventKind.Rapid)
            return pullsOut ? PieceKind.Cut : PieceKind.Rapid;
        return move.Setup.Spindle.Spins ? PieceKind.Cut : PieceKind.Unspun;
    }

    private bool IsTilted(in MachineEvent move)
    {
        var transform = move.Setup.Coordinates.Transform;
        var tilted =
            move.To.B != 0
            || (
                !ReferenceEquals(transform, Transform.Identity)
                && transform.Turn(new(0, 0, 1)).In(Plane.XY).Length > Negligible.Noise
            );
        Tilted ??= tilted ? move.Place : null;
        return tilted;
    }

    private void Survey(in MachineEvent move, ToolUse use)
    {
        var setup = move.Setup;
        use.Note(move);
        if (move.IsCut)
        {
            zero ??= setup.Coordinates.WorkOffset.Origin + setup.Coordinates.Shift;
            signs.Note(move);
            Cuts.Add(move);
        }
        else if (away == Axes.None && move.From.In(Plane.XY) != move.To.In(Plane.XY))
        {
            LowestCrossing = Math.Min(LowestCrossing, Math.Max(move.From.Z, move.To.Z));
        }
    }

    // A thread that follows another straight away does not wait for the mark again, but goes on where that one ended.
    private float PhaseOf(in MachineEvent move, in Position to, float pitch)
    {
        var ended = threadEnd;
        threadEnd = null;
        if (move.Kind != EventKind.Thread)
            return 0;
        var phase = ended ?? (move.Detail as ThreadAngle)?.Degrees / 360 ?? 0;
        var travel = Math.Max(Math.Abs(to.Z - move.From.Z), Math.Abs(to.X - move.From.X));
        threadEnd = (phase + travel / Math.Abs(pitch)) % 1;
        return (float)(phase - Math.Floor(phase));
    }

    private void Add(in MachineEvent move, in Position to, PieceKind kind, int use)
    {
        var pitch =
            move.Kind == EventKind.Thread
                ? (float)move.Pitch(onMainAxis: true) * (move.Setup.Spindle.Turn == Turn.CounterClockwise ? -1 : 1)
                : 0;
        var unplaced = profile.Described == Axes.None ? away & Axes.Xyz : Axes.None;
        pieces.Add(
            new(
                new((float)to.X, (float)to.Y, (float)to.Z, (float)(to.A + to.C)),
                move.Line,
                use,
                pitch,
                PhaseOf(move, to, pitch),
                kind,
                (byte)unplaced
            )
        );
    }
}

internal enum PieceKind : byte
{
    Skipped,
    Rapid,
    Unspun,
    Cut,
}

/// <param name="To">In machine coordinates, with A or C in W.</param>
/// <param name="Tool">Its place in <see cref="CutList.Tools"/>.</param>
/// <param name="Away">The axes that are at a start or home point of no known place, and so clear of the work.</param>
internal readonly record struct Piece(
    Vector4 To,
    int Line,
    int Tool,
    float Pitch,
    float Phase,
    PieceKind Kind,
    byte Away
);
