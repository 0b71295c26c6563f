namespace Workbench.Engine;

/// <summary>The events that a rule is shown.</summary>
[Flags]
public enum RuleMoments
{
    None = 0,

    /// <summary>
    /// The first cut in the work after any change of the feed, the spindle, the tool or another mode.
    /// </summary>
    NewCut = 1,

    /// <summary>Every move. It makes a long job slower, so prefer <see cref="NewCut"/>.</summary>
    EveryMove = 2,

    /// <summary>Every event that is no move: a tool change, a switching, a dwell, a stop or a marker.</summary>
    Action = 4,

    /// <summary>The job's last event, once the job has run to its end.</summary>
    End = 8,
}

/// <summary>What a rule has found. A text can stand for one.</summary>
/// <param name="Cause">
/// What is wrong here, as a sentence that starts in lower case. Each text is reported only once.
/// </param>
/// <param name="Place">Where it is, if that is not at the event in hand.</param>
public sealed record Finding(string Cause, SourcePlace? Place = null)
{
    public static implicit operator Finding?(string? cause) => cause is null ? null : new(cause);
}

/// <summary>Judges one event. It returns null if nothing is wrong.</summary>
public delegate Finding? RuleCheck(MachineEvent e, JobState job);

/// <summary>
/// One row of the table that every job is judged by. It gives a warning, unless the profile raises it to an error or
/// switches it off.
/// </summary>
/// <param name="Id">Its diagnostic code.</param>
/// <param name="Cause">What it finds, in general, for <c>workbench explain</c>.</param>
/// <param name="Cure">It ends each of the rule's messages.</param>
[FeatureKind("rules")]
public sealed record JobRule(string Id, string Cause, string Cure, RuleMoments When, RuleCheck Check) : IFeature
{
    /// <summary>False for a rule that holds only where a profile, such as a lesson, switches it on.</summary>
    public bool IsOn { get; init; } = true;

    /// <summary>
    /// A post that adds retracts mends this, so it is judged in the posted program and not in the source.
    /// </summary>
    internal bool IsMendedByPost { get; init; }
}
