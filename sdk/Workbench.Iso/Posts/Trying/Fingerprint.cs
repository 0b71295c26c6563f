using System.Runtime.InteropServices;

namespace Workbench.Iso;

/// <summary>
/// Boils each step of one run of the source down to 16 bytes, so that two runs on different machines can be compared
/// without keeping either. The bytes wait in a temporary file.
/// </summary>
internal sealed class Fingerprint : StepStage, IDisposable
{
    private const int Batch = 4096;

    // In mm. Arithmetic at another zero changes a step's sum by far less, and a written digit by more.
    private const double SameSum = 5e-4;

    // No two whole multiples of these cancel, so a step that moves differently on two axes still changes the sum.
    private static readonly Position Weights = new(
        1,
        1.414214,
        1.732051,
        1.103,
        1.207,
        1.309,
        1.511,
        1.613,
        1.817,
        1.919
    );

    private readonly Mark[] latest = new Mark[Batch];
    private readonly Dictionary<(string What, int Line), Reading> readings = [];
    private FileStream? file;
    private Setup? setup;
    private int setupKind;
    private long written;

    // The last step, if it was a rapid that gave some axes for the first time.
    private (Axes Axes, int Line) landing;

    /// <summary>Takes the steps after they have been noted.</summary>
    public StepStage Next { get; set; } = null!;

    public long Count { get; private set; }

    public override void Take(in Step step)
    {
        if (step.E.IsMove)
        {
            AddMove(step);
        }
        else if (step.E.Detail is MachineValue read)
        {
            readings.TryAdd((read.What, step.E.Line), new(read, Faults.Place(step.E), Count));
            return;
        }
        else
        {
            AddAction(step);
        }
        Next.Take(step);
    }

    public override void Flush() => Next.Flush();

    /// <summary>Where this run first does something else than another; null if it never does.</summary>
    public Difference? FirstDifferenceFrom(Fingerprint other)
    {
        var mine = new Mark[Batch];
        var theirs = new Mark[Batch];
        for (var start = 0L; start < Math.Max(Count, other.Count); start += Batch)
        {
            var these = Read(start, mine);
            var those = other.Read(start, theirs);
            for (var i = 0; i < Math.Max(these.Length, those.Length); i++)
            {
                if (i == these.Length || i == those.Length)
                    return new(start + i, i == these.Length ? those[i].Line : these[i].Line);
                if (these[i].Kind != those[i].Kind || !(Math.Abs(these[i].Sum - those[i].Sum) <= SameSum))
                    return new(start + i, Math.Min(these[i].Line, those[i].Line));
            }
        }
        return null;
    }

    /// <summary>
    /// The last value that the source read before a difference, and that was another in the other run.
    /// </summary>
    public Reading? LastOtherReading(Fingerprint other, Difference difference) =>
        readings
            .Where(each =>
                each.Value.Before <= difference.Index
                && other.readings.TryGetValue(each.Key, out var theirs)
                && Math.Abs(theirs.Read.Value - each.Value.Read.Value) > Negligible.Drift
            )
            .Select(each => each.Value)
            .LastOrDefault();

    public void Dispose() => file?.Dispose();

    private void AddMove(in Step step)
    {
        ref readonly var e = ref step.E;
        var isWork = e.Reference == Reference.Work;

        // Whether a move to where the tool already is gets made at all is chance.
        if (isWork && e.Kind != EventKind.Arc && step.Landed == Axes.None && IsSpeck(e))
            return;

        var counted = isWork ? step.Known | e.Named : e.Named;
        var sum =
            counted == Axes.Xyz
                ? e.To.X * Weights.X + e.To.Y * Weights.Y + e.To.Z * Weights.Z
                : e.To.Dot(Weights, counted);
        if (e.Kind == EventKind.Arc)
            sum += e.Center.X * Weights.Y + e.Center.Y * Weights.Z + double.DegreesToRadians(e.Sweep);
        if (e.Kind != EventKind.Rapid)
            sum += e.Setup.FeedMode == FeedMode.InverseTime ? step.Minutes : e.Feed + e.Value;

        if (!ReferenceEquals(setup, e.Setup))
        {
            setup = e.Setup;
            setupKind = HashCode.Combine(step.System, setup.FeedMode);
        }
        var axes = isWork ? step.Known : e.Named;
        var kind =
            (int)e.Kind
            | (int)e.Reference << 4
            | (int)axes << 6
            | (int)step.Offset.Side << 16
            | (step.ToolLength ?? 0) << 18;

        // A controller may split a rapid from an unknown place either way round, and only its end is the program's.
        var isLanding = e.Kind == EventKind.Rapid && step.Landed != Axes.None;
        var joins = isLanding && landing.Axes != Axes.None && landing.Line == e.Line && (landing.Axes & e.Named) == 0;
        Count -= joins ? 1 : 0;
        Add(kind ^ setupKind, sum, e.Line);
        landing = (isLanding ? e.Named : Axes.None, e.Line);
    }

    private static bool IsSpeck(in MachineEvent move) =>
        Math.Abs(move.To.X - move.From.X) < Negligible.Speck
        && move.From.DistanceTo(move.To, move.Named) < Negligible.Speck;

    private void AddAction(in Step step)
    {
        ref readonly var e = ref step.E;
        (object? What, double Sum) action = e switch
        {
            { Kind: EventKind.Spindle, Setup.Spindle: var spindle } => (
                spindle.Turn,
                spindle.Turn == Turn.Off ? 0 : spindle.SurfaceSpeed ?? spindle.Rpm
            ),
            { Kind: EventKind.Output } => ((e.Text, e.Flag), 0),
            { Kind: EventKind.Dwell or EventKind.Pause } => (e.Kind, e.Value),
            { Detail: ToolStart tool } => (tool, 0),
            { Detail: ZeroSet set } => (set, set.Kind == ZeroKind.Unshifted ? 0 : e.To.Dot(Weights, set.Axes)),
            { Detail: AnalogOutput analog } => (analog.Name, analog.Level),
            { Detail: InputWait wait } => (wait.Input, 0),
            { Detail: SpindleOrientation angle } => (e.Kind, angle.Degrees),
            _ => (null, 0),
        };
        if (action.What is not null)
            Add(HashCode.Combine(e.Kind, action.What), action.Sum, e.Line);
    }

    private void Add(int kind, double sum, int line)
    {
        if (Count == written + Batch)
        {
            (file ??= Disk.Scratch()).Write(MemoryMarshal.AsBytes(latest.AsSpan()));
            written = Count;
        }
        latest[Count++ - written] = new(sum, kind, line);
        landing = default;
    }

    private Span<Mark> Read(long start, Mark[] buffer)
    {
        if (start >= written)
            return latest.AsSpan(0, (int)Math.Max(0, Count - start));
        var bytes = MemoryMarshal.AsBytes(buffer.AsSpan());
        file!.Position = start / Batch * bytes.Length;
        file.ReadExactly(bytes);
        return buffer;
    }

    /// <param name="Index">How many steps before it are alike.</param>
    /// <param name="Line">In the source's main program.</param>
    public sealed record Difference(long Index, int Line);

    /// <param name="Before">The index of the next step.</param>
    public sealed record Reading(MachineValue Read, SourcePlace Place, long Before);

    /// <param name="Sum">Of all of the step's numbers.</param>
    /// <param name="Kind">A hash of all that must be exactly equal.</param>
    private readonly record struct Mark(double Sum, int Kind, int Line);
}
