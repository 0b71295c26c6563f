namespace Workbench.Hosting;

/// <summary>How well one dialect reads a program, and a digest of the path that it makes of it.</summary>
internal sealed class Trial : IEventSink
{
    private const int ErrorsCompared = 25,
        MovesASum = 32;

    // Wide enough for a controller that drops a number's last digits, and far below any real difference.
    private const double Slack = 0.005;
    private readonly List<double> sums = [];
    private long moves;
    private int misread;

    /// <param name="best">The best trial so far, if there is one.</param>
    public Trial(Candidate candidate, ProgramText program, MachineProfile profile, IFeatures features, Trial? best)
    {
        Candidate = candidate;
        // Only the language is on trial, so the machine's limits are lifted.
        var ideal = profile.Unlimited() with { Limits = profile.Limits with { Errors = ErrorsCompared } };
        using var session = new Session(features, ideal, Dialect, Count, plans: false);
        session.Listen(this);
        var interpreter = session.Interpreter;
        interpreter.KeepsGoing = true;
        Codes = interpreter.Language.Codes.Count;
        interpreter.Load(program);
        while (best?.Beats(this) != true && interpreter.Step()) { }

        interpreter.Flush();
    }

    public Candidate Candidate { get; }

    public IDialect Dialect => Candidate.Dialect;

    public string? Sign => Candidate.Sign;

    public int Errors { get; private set; }

    public int Codes { get; }

    /// <summary>Only those that say a code is not the dialect's own.</summary>
    public int Warnings { get; private set; }

    /// <summary>Warnings of any kind.</summary>
    public int Remarks { get; private set; }

    public bool IsFaultless => Errors == 0 && Warnings == 0;

    // A dialect that skips codes it does not know can read anything, so a skipped code weighs more than a fault in a
    // code that is known.
    private (int, bool, int, int) Rank => (misread, Sign is null, Warnings, Errors);

    public bool Beats(Trial other) => Rank.CompareTo(other.Rank) < 0;

    public bool HasPathOf(Trial other)
    {
        var isSame = moves == other.moves;
        for (var i = 0; isSame && i < sums.Count; i++)
            isSame = Math.Abs(sums[i] - other.sums[i]) <= Slack;
        return isSame;
    }

    public void Accept(in MachineEvent e)
    {
        var goesSomewhere = e.Kind == EventKind.Arc || e.From.DistanceTo(e.To) >= Negligible.Speck || e.MovesOtherAxes;
        if (!(e.IsMove ? goesSomewhere : e is { Kind: EventKind.Dwell, Value: > 0 }))
            return;
        if (moves++ % MovesASum == 0)
            sums.Add(0);
        // Each value and each move has its own weight, so that differences cannot cancel.
        var middle = e.Kind == EventKind.Arc ? e.PointAt(0.5) : default;
        var sum = 0.0;
        var weight = 1 + moves % MovesASum / 37.0;
        ReadOnlySpan<double> values =
        [
            (int)e.Kind,
            e.To.X,
            e.To.Y,
            e.To.Z,
            e.To.A,
            e.To.B,
            e.To.C,
            middle.X,
            middle.Y,
            middle.Z,
            e.Sweep / 3600,
            e.Value,
        ];
        foreach (var value in values)
            sum += value * (weight *= 0.93);
        sums[^1] += sum;
    }

    private void Count(Diagnostic diagnostic)
    {
        var isForeign = diagnostic.Code[..Math.Min(3, diagnostic.Code.Length)] is "COD" or "SYN" or "WRD";
        if (diagnostic.Severity == Severity.Error)
        {
            Errors++;
            misread = misread + (isForeign ? 1 : 0);
        }
        else if (diagnostic.Severity == Severity.Warning)
        {
            Remarks++;
            Warnings = Warnings + (isForeign ? 1 : 0);
        }
    }
}
