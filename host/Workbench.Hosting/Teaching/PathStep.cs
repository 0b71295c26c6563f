namespace Workbench.Hosting;

/// <summary>A move or a dwell, with only what two dialects can disagree about.</summary>
internal readonly record struct PathStep(
    int Line,
    EventKind Kind,
    Position To,
    Plane Plane,
    Point Center,
    double Sweep,
    double Amount,
    bool PerRevolution
)
{
    private const double Slack = 1e-4;

    public bool SamePlaceAs(in PathStep other)
    {
        foreach (var axis in Axes.All)
            if (Math.Abs(To[axis] - other.To[axis]) > Slack)
                return false;
        return Kind == other.Kind
            && Plane == other.Plane
            && Center.DistanceTo(other.Center) <= Slack
            && Math.Abs(Sweep - other.Sweep) < 0.01;
    }

    public bool SameAs(in PathStep other) =>
        SamePlaceAs(other)
        && Math.Abs(Amount - other.Amount) <= Slack * Math.Abs(Amount)
        && PerRevolution == other.PerRevolution;

    public static PathStep Of(in MachineEvent e) =>
        new(
            e.Line,
            e.Kind,
            e.To,
            e.Plane,
            e.Center,
            e.Sweep,
            Amount: e.Kind is EventKind.Dwell or EventKind.Thread ? e.Value : e.Feed,
            PerRevolution: e.Kind is EventKind.Line or EventKind.Arc && e.Setup.FeedMode == FeedMode.PerRevolution
        );

    public override string ToString()
    {
        var feed = $"at {Numbers.Format(Amount)} mm/{(PerRevolution ? "rev" : "min")}";
        return Kind switch
        {
            EventKind.Rapid => $"rapids to {To}",
            EventKind.Line => $"cuts to {To} {feed}",
            EventKind.Arc => $"cuts an arc of {Numbers.Format(Sweep, 2)} degrees round {Center} to {To} {feed}",
            EventKind.Thread => $"threads to {To} with a pitch of {Numbers.Format(Amount)}",
            EventKind.Probe => $"probes towards {To} {feed}",
            _ => $"dwells for {Numbers.Format(Amount)} s",
        };
    }
}
