using System.Text;

namespace Workbench.Hosting;

/// <summary>
/// Finds a program's dialect by running it in each one. Those that read it best are kept; if their paths differ,
/// nothing is guessed.
/// </summary>
/// <remarks>
/// <para>
/// Guessing from keywords fails, because the dialects share most codes and differ in what they mean. So each candidate
/// really runs the program, on a machine without limits, and is ranked by what it could not read: unknown codes first,
/// then the lack of a sign of its own in the text, then warnings and other errors. A trial stops as soon as it is worse
/// than the best so far.
/// </para>
/// <para>
/// Each trial also keeps a digest of its path. A dialect is chosen silently among equals only if all their digests
/// agree, so a wrong choice among them cannot change where the tool goes.
/// </para>
/// </remarks>
internal static class DialectDetector
{
    private const int OpeningLines = 300;

    /// <summary>The dialect, and a note that says why.</summary>
    /// <param name="chooser">What the user names a dialect with, for the cures.</param>
    public static (IDialect Dialect, Diagnostic Note) Detect(
        ProgramText program,
        MachineProfile profile,
        IFeatures features,
        string chooser = "--dialect"
    )
    {
        var best = ByPreference(Leaders(program, profile, features));
        var chosen = best[0];
        var place = new SourcePlace(program.Name, 1);
        if (chosen.Errors == 0 && best.Exists(other => !other.HasPathOf(chosen)))
            throw new UsageException(
                "DET002",
                $"this program can be read as {Names(best, "or")}, and the paths differ. Say which with {chooser}.",
                place
            );
        return (
            chosen.Dialect,
            new(
                Severity.Note,
                "DET001",
                $"read as {chosen.Dialect.Id}: {Reason(best)}. Use {chooser} to choose another.",
                place
            )
        );
    }

    /// <summary>The likeliest first, since a trial ends as soon as it is worse than one before it.</summary>
    private static IEnumerable<Candidate> Candidates(ProgramText program, IFeatures features)
    {
        var opening = Opening(program);
        return features
            .Ids<IDialect>()
            .SelectMany(features.Find<IDialect>)
            .Select(dialect => new Candidate(dialect, dialect.Recognise(opening)))
            .OrderBy(candidate => candidate.IsLastResort)
            .ThenBy(candidate => !candidate.IsLastResort && candidate.Sign is null);
    }

    /// <summary>The trials that share the best rank.</summary>
    private static List<Trial> Leaders(ProgramText program, MachineProfile profile, IFeatures features)
    {
        var leaders = new List<Trial>();
        UsageException? unusable = null;
        foreach (
            var candidate in Candidates(program, features).Where(candidate => !leaders.Exists(candidate.CannotMatch))
        )
        {
            try
            {
                var trial = new Trial(candidate, program, profile, features, leaders.FirstOrDefault());
                leaders.RemoveAll(trial.Beats);
                if (!leaders.Exists(leader => leader.Beats(trial)))
                    leaders.Add(trial);
            }
            catch (UsageException error)
            {
                unusable ??= error;
            }
        }
        return leaders.Count > 0
            ? leaders
            : throw unusable
                ?? new UsageException(
                    "PLG003",
                    "no dialect is installed. Put the bundled plugins folder back beside the program."
                );
    }

    /// <summary>First the one with least to warn about, and of those the simplest.</summary>
    private static List<Trial> ByPreference(List<Trial> leaders)
    {
        var usual = leaders.FindAll(trial => !trial.Candidate.IsLastResort);
        return [.. (usual.Count > 0 ? usual : leaders).OrderBy(trial => trial.Remarks).ThenBy(trial => trial.Codes)];
    }

    private static string Reason(List<Trial> best)
    {
        var fit = Fit(best);
        return best[0].Sign is { } sign ? $"{sign}, and {fit}" : fit;
    }

    private static string Fit(List<Trial> best)
    {
        var chosen = best[0];
        if (chosen.Errors > 0)
            return "no dialect reads it without errors, and none with fewer";
        if (best.Count > 1)
            return $"it is the simplest dialect that fits, and the path is the same in {Names(best[1..], "and")}";
        if (chosen.Sign is not null)
            return "it reads without errors";
        return chosen.Warnings > 0
            ? "every other dialect finds errors or more to warn about"
            : "every other dialect finds errors or warnings";
    }

    private static string Names(List<Trial> trials, string last) =>
        trials.Count == 1
            ? trials[0].Dialect.Id
            : $"{string.Join(", ", trials[..^1].Select(trial => trial.Dialect.Id))} {last} {trials[^1].Dialect.Id}";

    private static string Opening(ProgramText program)
    {
        var text = new StringBuilder();
        var cursor = program.Start;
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
}
