using System.Text;

namespace Workbench.Iso;

/// <summary>Writes work that repeats at several places, or from several zeros, once as a subprogram.</summary>
/// <remarks>
/// It works on the proven text. The folded program is then run beside that text, and is taken only if the two do the
/// very same.
/// </remarks>
internal sealed class RepeatFolder(PostContext context)
{
    // Both programs and their moves are held in memory.
    private const int MostLines = 300_000;

    // A call and its shift take two lines, so a shorter part gains too little.
    private const int FewestLines = 6;
    private const int MostStartsTried = 8;

    private readonly PostFormat format = context.Target.Format;
    private List<Passage> passages = [];
    private bool[] isTaken = [];

    /// <summary>
    /// The program's lines with its subprograms; null if it has none, which is warned of if it might have.
    /// </summary>
    public List<string>? Fold(Proof proven)
    {
        if (format.Subprograms is not { } codes)
            return GiveUp($"{context.Target.Id} has no subprograms");
        if (proven.Lines > MostLines)
            return GiveUp($"the program has more than {MostLines} lines");

        var text = new StringBuilder();
        proven.ReadOut(bytes => text.Append(Encoding.ASCII.GetString(bytes)));
        var lines = text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        passages = Passage.Of(lines, format);
        var parts = FindParts();
        if (parts.Count == 0)
            return null;

        var folded = Write(lines, parts, codes);
        if (!DoTheSame(lines, folded))
            return GiveUp($"{context.Target.Id} would not make the same moves with them");
        context.Remarks.Subprograms = parts.Count;
        return folded;
    }

    private List<string>? GiveUp(string reason)
    {
        context.Faults.Report(
            Severity.Warning,
            context.Texts.Start,
            "PST031",
            $"no subprograms are written, because {reason}. Every repeat is written out."
        );
        return null;
    }

    private List<Part> FindParts()
    {
        isTaken = new bool[passages.Count];
        var byKey = Enumerable
            .Range(0, passages.Count)
            .GroupBy(index => passages[index].Key!)
            .ToDictionary(group => group.Key, group => group.ToList());
        var parts = new List<Part>();
        for (var first = 0; first < passages.Count; first++)
        {
            if (isTaken[first])
                continue;
            var alike = byKey[passages[first].Key!];
            var later = alike.Skip(alike.BinarySearch(first) + 1);
            var lengths = later
                .Take(MostStartsTried)
                .Select(other => CommonLength(first, other, other - first))
                .Distinct();
            var best = lengths
                .Where(length => LinesOf(first, length) >= FewestLines)
                .Select(length => Repeats(first, length, later))
                .MaxBy(part => (part.Starts.Count - 1) * (LinesOf(first, part.Length) - 2));
            if (best is null)
                continue;
            parts.Add(best);
            foreach (var start in best.Starts)
                Array.Fill(isTaken, true, start, best.Length);
        }
        return parts;
    }

    private int LinesOf(int first, int length) => passages.GetRange(first, length).Sum(passage => passage.Lines.Count);

    private Part Repeats(int first, int length, IEnumerable<int> later)
    {
        List<int> starts = [first];
        foreach (var other in later)
        {
            if (other >= starts[^1] + length && CommonLength(first, other, length) == length)
                starts.Add(other);
        }
        return new(starts, length);
    }

    /// <summary>How many passages in a row are the same from two starts, and lie alike.</summary>
    private int CommonLength(int one, int other, int most)
    {
        bool Follows(int index) => passages[index].First == passages[index - 1].First + passages[index - 1].Lines.Count;
        var length = 0;
        while (length < most && other + length < passages.Count)
        {
            var isSame =
                !isTaken[one + length]
                && !isTaken[other + length]
                && passages[one + length].Key == passages[other + length].Key
                && Shift(one + length, other + length) == Shift(one, other);
            if (!isSame || (length > 0 && !(Follows(one + length) && Follows(other + length))))
                break;
            length++;
        }
        return length;
    }

    private (decimal X, decimal Y) Shift(int from, int to) =>
        (passages[to].Origin.X - passages[from].Origin.X, passages[to].Origin.Y - passages[from].Origin.Y);

    private List<string> Write(string[] lines, List<Part> parts, SubprogramFormat codes)
    {
        var calls = parts
            .SelectMany((part, index) => part.Starts.Select(start => (Part: part, Number: index + 1, Start: start)))
            .ToDictionary(call => passages[call.Start].First);
        var closing = format.Closing.Split('\n').Count(line => line != "");
        var folded = new List<string>();
        (decimal X, decimal Y) shift = default;
        void ShiftTo((decimal X, decimal Y) wanted)
        {
            string Number(decimal value) => context.Target.Words.Number((double)value, context.Target.Words.Decimals);
            if (wanted != shift)
                folded.Add($"{codes.Shift} X{Number(wanted.X)} Y{Number(wanted.Y)}");
            shift = wanted;
        }

        for (var index = 0; index < lines.Length - closing; index++)
        {
            var isCall = calls.TryGetValue(index, out var call);
            ShiftTo(isCall ? Shift(call.Part.Starts[0], call.Start) : default);
            folded.Add(isCall ? codes.Call(call.Number) : lines[index]);
            index += isCall ? LinesOf(call.Start, call.Part.Length) - 1 : 0;
        }
        foreach (var (index, part) in parts.Index())
            folded.AddRange([
                codes.Start(index + 1),
                .. passages.GetRange(part.Starts[0], part.Length).SelectMany(passage => passage.Lines),
                codes.End(index + 1),
            ]);
        folded.AddRange(lines[^closing..]);
        return folded;
    }

    private bool DoTheSame(IEnumerable<string> flat, IEnumerable<string> folded)
    {
        List<MachineEvent>? Run(IEnumerable<string> lines)
        {
            var effects = context.Texts.Trial.Run(string.Join('\n', lines), isWhole: true);
            var counted = effects.Events.Where(e =>
                e.IsMove
                    ? e.Length > Negligible.Drift || e.Named != (e.Named & Axes.Xyz) || e.Reference != Reference.Work
                    : e.Kind is not (EventKind.Marker or EventKind.Sync)
            );
            return effects.IsRefused ? null : [.. counted];
        }

        static bool AreSame(MachineEvent one, MachineEvent other) =>
            (one.Kind, one.Reference, one.Feed, one.Value, one.Flag, one.Setup.Spindle)
                == (other.Kind, other.Reference, other.Feed, other.Value, other.Flag, other.Setup.Spindle)
            && one.Setup.Compensation == other.Setup.Compensation
            && one.Setup.Coordinates.WorkSystem == other.Setup.Coordinates.WorkSystem
            && one.To.DistanceTo(other.To, Axes.All) < Negligible.Drift
            && (!one.IsMove || one.PointAt(0.5).DistanceTo(other.PointAt(0.5)) < Negligible.Drift);

        return Run(flat) is { } wanted
            && Run(folded) is { } got
            && wanted.Count == got.Count
            && wanted.Zip(got, AreSame).All(same => same);
    }

    /// <param name="Starts">The first passage of each time that it is cut.</param>
    /// <param name="Length">In passages.</param>
    private sealed record Part(List<int> Starts, int Length);
}
