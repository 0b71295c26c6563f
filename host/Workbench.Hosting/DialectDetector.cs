using System.Text;

namespace Workbench.Hosting;

/// <summary>
/// Finds a program's dialect by running it in each one. Those that read it best are kept; if their paths differ, nothing is guessed.
/// </summary>
public static class DialectDetector
{
    private const int OpeningLines = 300, ErrorsCompared = 25;

    /// <summary>The dialect, and a note that says why.</summary>
    public static (IDialect Dialect, Diagnostic Note) Detect(ProgramText program, MachineProfile profile, IFeatures features)
    {
        var (opening, trials) = (Opening(program), new List<Trial>());
        UsageException? unusable = null;
        foreach (var dialect in features.Ids<IDialect>().SelectMany(features.Find<IDialect>))
        {
            try
            {
                trials.Add(new(dialect, dialect.Recognise(opening), program, profile, features));
            }
            catch (UsageException error)
            {
                unusable ??= error;
            }
        }
        if (trials.Count == 0)
            throw unusable ?? new UsageException("PLG003", "no dialect is installed. Put the bundled plugins folder back beside the program.");
        var rank = trials.Min(trial => trial.Rank);
        var best = trials.Where(trial => trial.Rank == rank).OrderBy(trial => trial.Codes).ToList();
        var chosen = best[0];
        if (chosen.Errors == 0 && best.Exists(other => other.Path != chosen.Path))
            throw new UsageException("DET002", $"this program can be read as {Names(best, "or")}, and the paths differ. Say which with --dialect.", new(program.Name, 1));
        return (chosen.Dialect, new(Severity.Note, "DET001", $"read as {chosen.Dialect.Id}: {Reason(best)}. Use --dialect to choose another.", new(program.Name, 1)));
    }

    private static string Reason(List<Trial> best)
    {
        var chosen = best[0];
        var fit = chosen.Errors > 0 ? "no dialect reads it without errors, and none with fewer"
            : best.Count > 1 ? $"it is the simplest dialect that fits, and the path is the same in {Names(best[1..], "and")}"
            : chosen.Sign is not null ? "it reads without errors"
            : chosen.Warnings > 0 ? "every other dialect finds errors or more to warn about"
            : "every other dialect finds errors or warnings";
        return chosen.Sign is null ? fit : $"{chosen.Sign}, and {fit}";
    }

    private static string Names(List<Trial> trials, string last) =>
        trials.Count == 1 ? trials[0].Dialect.Id : $"{string.Join(", ", trials[..^1].Select(trial => trial.Dialect.Id))} {last} {trials[^1].Dialect.Id}";

    private static string Opening(ProgramText program)
    {
        var (text, cursor) = (new StringBuilder(), program.Start);
        try
        {
            while (cursor.Line <= OpeningLines && program.TryRead(ref cursor, out var line))
                text.Append(TextEncoding.Decode(line)).Append('\n');
        }
        catch (RefusalException)
        {
            // The run that follows reports it.
        }
        return text.ToString();
    }

    private sealed class Trial : IEventSink
    {
        public Trial(IDialect dialect, string? sign, ProgramText program, MachineProfile profile, IFeatures features)
        {
            (Dialect, Sign) = (dialect, sign);
            // Only the language is on trial, so the machine's limits are lifted.
            var ideal = profile.Unlimited() with { Limits = profile.Limits with { Errors = ErrorsCompared } };
            using var interpreter = new Interpreter(dialect, ideal, features, this, Count) { KeepsGoing = true };
            interpreter.Run(program);
            interpreter.Flush();
            (Errors, Codes) = (interpreter.Errors, interpreter.Language.Codes.Count);
        }

        public IDialect Dialect { get; }

        public string? Sign { get; }

        public int Errors { get; }

        public int Codes { get; }

        /// <summary>Only those that say a code is not the dialect's own.</summary>
        public int Warnings { get; private set; }

        public long Path { get; private set; }

        private int Misread { get; set; }

        // A dialect that skips codes it does not know can read anything, so a skipped code weighs more than a fault in a code that is known.
        public (int, bool, int, int) Rank => (Misread, Sign is null, Warnings, Errors);

        public void Accept(in MachineEvent e)
        {
            if (e.IsMove ? e.Kind != EventKind.Arc && e.From == e.To : e.Kind != EventKind.Dwell)
                return;
            foreach (var value in (ReadOnlySpan<double>)[(int)e.Kind, e.To.X, e.To.Y, e.To.Z, e.To.A, e.To.B, e.To.C, e.Center.X, e.Center.Y, e.Sweep / 100, e.Value])
                // The odd shift keeps the rounding away from the halves that programs are full of.
                Path = unchecked(Path * 1_000_003 + (long)Math.Floor(value * 1000 + 0.5137));
        }

        private void Count(Diagnostic diagnostic)
        {
            var foreign = diagnostic.Code[..Math.Min(3, diagnostic.Code.Length)] is "COD" or "SYN" or "WRD";
            Misread += foreign && diagnostic.Severity == Severity.Error ? 1 : 0;
            Warnings += foreign && diagnostic.Severity == Severity.Warning ? 1 : 0;
        }
    }
}
