namespace Workbench.Engine;

/// <summary>Shows a job's events to the rules, and reports what they find.</summary>
/// <remarks>
/// Most rules look only at the modes of a cut, and those seldom change. So a cut is judged once for each setup and
/// feed, and a million lines of one cut cost two comparisons each.
/// </remarks>
internal sealed class Judge
{
    // One slip can give many findings that differ only in a number, such as each feed of a program in the wrong units.
    private const int FindingsOfARule = 10;

    private readonly Row[] rows;
    private readonly JobState job;
    private readonly Action<Diagnostic> report;
    private readonly RuleMoments wanted;
    private Setup? judgedSetup;
    private double judgedFeed;

    public Judge(IFeatures features, JobState job, Action<Diagnostic> report)
    {
        this.job = job;
        this.report = report;
        var rules = AllRules(features);
        foreach (var setting in job.Profile.Rules)
        {
            if (!rules.Exists(rule => IsFor(setting, rule)))
                throw new UsageException(
                    "SET001",
                    $"'{setting.Key}' names no rule. "
                        + $"{Spelling.Suggest(setting.Key["rules.".Length..], rules.Select(rule => rule.Id))}",
                    setting.Place
                );
        }

        var active = new List<Row>();
        foreach (var rule in rules)
        {
            if (SeverityOf(rule) is not { } severity)
                continue;
            active.Add(new(rule, severity));
            wanted |= rule.When;
        }
        rows = [.. active];
    }

    /// <summary>The standard rules, and then those of the plugins.</summary>
    public static List<JobRule> AllRules(IFeatures features)
    {
        var rules = new List<JobRule>(StandardRules.All());
        foreach (var id in features.Ids<JobRule>())
        {
            if (rules.Exists(rule => rule.Id == id))
                throw new UsageException(
                    "PLG006",
                    $"a plugin has a rule {id}, and so has Workbench. Give the plugin's another code."
                );
            rules.AddRange(features.Find<JobRule>(id));
        }
        return rules;
    }

    /// <summary>
    /// Whether this is only more of a cut that has been judged, on a mill, so that nothing need look at it.
    /// </summary>
    public bool HasJudged(in MachineEvent e) =>
        ReferenceEquals(e.Setup, judgedSetup)
        && e.Feed == judgedFeed
        && e.IsCut
        && !job.IsLathe
        && (wanted & RuleMoments.EveryMove) == 0;

    public void Accept(in MachineEvent e)
    {
        job.Enter(e);
        var moments = e.IsMove ? RuleMoments.EveryMove : RuleMoments.Action;
        if (!e.IsCut)
        {
            judgedSetup = null;
        }
        else if (
            (!ReferenceEquals(e.Setup, judgedSetup) || e.Feed != judgedFeed)
            && (job.IsInWork(e) || job.EndLine is not null)
        )
        {
            moments |= RuleMoments.NewCut;
            judgedSetup = e.Setup;
            judgedFeed = e.Feed;
        }
        if ((moments & wanted) != 0)
            Apply(e, moments);
        job.Leave(e);
    }

    public void Finish(in MachineEvent last) => Apply(last, RuleMoments.End);

    private static bool IsFor(Setting setting, JobRule rule) =>
        setting.Key.AsSpan("rules.".Length).Equals(rule.Id, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the rule is off.</summary>
    private Severity? SeverityOf(JobRule rule)
    {
        var level = rule.IsOn ? "warning" : "off";
        foreach (var setting in job.Profile.Rules)
            level = IsFor(setting, rule) ? setting.Value : level;
        return level switch
        {
            "error" => Severity.Error,
            "warning" => Severity.Warning,
            _ => null,
        };
    }

    private void Apply(in MachineEvent e, RuleMoments moments)
    {
        foreach (var row in rows)
        {
            if (
                (row.Rule.When & moments) == 0
                || row.Said?.Count > FindingsOfARule
                || (job.IsPosted && row is { Rule.IsMendedByPost: true, Severity: Severity.Warning })
            )
                continue;
            if (Check(row, e) is { } finding && (row.Said ??= []).Add(finding.Cause))
                report(Describe(row, finding, e));
        }
    }

    private Finding? Check(Row row, in MachineEvent e)
    {
        try
        {
            return row.Rule.Check(e, job);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // A rule that fails has not passed the job.
            var message =
                $"the rule {row.Rule.Id} failed with {error.GetType().Name}: "
                + $"{error.Message} Mend or remove its plugin.";
            throw new UsageException("PLG010", message, e.Place);
        }
    }

    private static Diagnostic Describe(Row row, Finding finding, in MachineEvent e) =>
        row.Said!.Count > FindingsOfARule
            ? new(
                Severity.Note,
                row.Rule.Id,
                $"this rule finds more from here on; only the first {FindingsOfARule} are shown.",
                e.Place
            )
            : new(row.Severity, row.Rule.Id, $"{finding.Cause} {row.Rule.Cure}", finding.Place ?? e.Place);

    private sealed record Row(JobRule Rule, Severity Severity)
    {
        /// <summary>The causes that have been reported.</summary>
        public HashSet<string>? Said { get; set; }
    }
}
