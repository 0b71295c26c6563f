namespace Workbench.Engine;

/// <summary>Seconds that cuts take beyond their length over their feed.</summary>
/// <param name="Line">The line that loses them; for a whole cause, the line that loses most by it.</param>
public sealed record TimeLoss(int Line, Slowing Cause, double Seconds);

/// <summary>Where a job loses time against its programmed feeds, and why.</summary>
public sealed class TimeLosses
{
    private const int LinesKept = 16,
        Causes = (int)Slowing.ForcedFeed + 1;
    private double[] totals = new double[Causes],
        ofLine = new double[Causes];
    private Entry[] worstByCause = new Entry[Causes],
        worst = new Entry[LinesKept];
    private double lineSeconds,
        leastKept;
    private int line,
        furthest;

    internal TimeLosses() { }

    public double Seconds { get; private set; }

    /// <summary>The total of each cause, the greatest first.</summary>
    public IReadOnlyList<TimeLoss> ByCause => Ranked(worstByCause, entry => totals[(int)entry.Cause]);

    /// <summary>The lines that lose most, each with its main cause, the greatest first.</summary>
    public IReadOnlyList<TimeLoss> ByLine => Ranked(worst, entry => entry.Seconds);

    internal void Add(in Leg leg, double seconds, Slowing rampCause)
    {
        if (double.IsPositiveInfinity(leg.Feed))
            return;
        var steady = leg.Length / leg.Speed;
        Add(leg.Line, rampCause, seconds - steady);
        if (leg.Speed < leg.Feed)
            Add(leg.Line, leg.SpeedCause, steady - leg.Length / leg.Feed);
    }

    internal void Add(int at, Slowing cause, double seconds)
    {
        if (seconds < Negligible.Noise)
            return;
        if (at != line)
            EndLine();
        line = at;
        lineSeconds += seconds;
        ofLine[(int)cause] += seconds;
    }

    internal void EndLine()
    {
        var main = 0;
        var most = 0.0;
        for (var cause = 0; cause < Causes; cause++)
        {
            var seconds = ofLine[cause];
            if (seconds == 0)
                continue;
            totals[cause] += seconds;
            ofLine[cause] = 0;
            if (seconds > most)
            {
                main = cause;
                most = seconds;
            }
            if (seconds > worstByCause[cause].Seconds)
                worstByCause[cause] = new(line, (Slowing)cause, seconds);
        }

        // A line in a loop comes round again.
        if (lineSeconds > leastKept || line <= furthest)
            Keep(new(line, (Slowing)main, lineSeconds));
        furthest = Math.Max(furthest, line);
        Seconds += lineSeconds;
        lineSeconds = 0;
    }

    internal TimeLosses Copy()
    {
        var copy = (TimeLosses)MemberwiseClone();
        copy.totals = (double[])totals.Clone();
        copy.ofLine = (double[])ofLine.Clone();
        copy.worstByCause = (Entry[])worstByCause.Clone();
        copy.worst = (Entry[])worst.Clone();
        return copy;
    }

    private static List<TimeLoss> Ranked(Entry[] entries, Func<Entry, double> seconds)
    {
        var losses = new List<TimeLoss>();
        foreach (var entry in entries)
            if (entry.Seconds > 0)
                losses.Add(new(entry.Line, entry.Cause, seconds(entry)));
        losses.Sort((a, b) => a.Seconds == b.Seconds ? a.Line - b.Line : b.Seconds.CompareTo(a.Seconds));
        return losses;
    }

    private void Keep(Entry loss)
    {
        var least = 0;
        for (var i = 0; i < worst.Length; i++)
        {
            if (worst[i].Line == loss.Line)
            {
                worst[i] = loss with { Seconds = worst[i].Seconds + loss.Seconds };
                return;
            }

            least = worst[i].Seconds < worst[least].Seconds ? i : least;
        }

        leastKept = worst[least].Seconds;
        if (loss.Seconds > leastKept)
            worst[least] = loss;
    }

    // A struct, since a plain line must allocate nothing.
    private readonly record struct Entry(int Line, Slowing Cause, double Seconds);
}
