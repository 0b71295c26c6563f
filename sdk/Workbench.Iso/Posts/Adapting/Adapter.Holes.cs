namespace Workbench.Iso;

// Where cycles start from. A cycle works its way in and out from the place before it, so that must be known.
internal sealed partial class Adapter
{
    // The rapids of a block that starts with Z at home. They wait until it is seen whether they lead to a hole.
    private readonly List<MachineEvent> fromHome = [];
    private bool isHome;

    // The line of the block of text that is running, the axes that it gave for the first time, and those that a new
    // tool length has moved since.
    private int textLine;
    private Axes landed;
    private Axes unsure;

    /// <summary>Returns true if the event has to wait.</summary>
    private bool HoldFromHome(in MachineEvent e)
    {
        if (fromHome.Count > 0 && (e.StartsBlock || e.Kind != EventKind.Rapid || e.Line != fromHome[0].Line))
            ReleaseFromHome(e is { StartsBlock: false, Detail: CycleStart { Hole: not null }, Setup.Plane: Plane.XY });
        var isPlain =
            e is
            { Kind: EventKind.Rapid, Reference: Reference.Work, Relative: Axes.None, Setup.Compensation.IsOn: false };
        if (!isHome || !isPlain || !foresight.IsTried || atLeast is not null || replaced is not null)
            return false;
        fromHome.Add(e);
        return true;
    }

    // Home is as high as the tool can be, so it goes across and then down, wherever the profile has its home.
    private void ReleaseFromHome(bool leadsToHole)
    {
        MachineEvent[] rapids = [.. fromHome];
        fromHome.Clear();
        if (leadsToHole)
        {
            var across = rapids[0] with { To = rapids[^1].To with { Z = rapids[0].From.Z } };
            across.Named = rapids.Aggregate(Axes.None, (named, rapid) => named | rapid.Named) & ~Axes.Z;
            rapids = [across, rapids[^1] with { From = across.To, Named = Axes.Z, StartsBlock = false }];
        }
        foreach (var rapid in rapids)
            Handle(rapid);
        landed &= leadsToHole ? ~Axes.Z : Axes.All;
    }

    private void StartCycle(in MachineEvent e, in Step step, CycleStart cycle)
    {
        var axis = e.Setup.Plane.Normal();
        var loose = (Axes.X | Axes.Z) & ~knownPosition.Known;
        if (cycle.Hole is not null && (!knownPosition.Known.Has(axis) || (textLine == e.Line && landed.Has(axis))))
            faults.Refuse(
                e,
                "PST004",
                $"this cycle's moves depend on the {axis} that the tool has before it, "
                    + $"which the program has not given. Move to a safe {axis} first."
            );
        else if (cycle.Hole is null && e.Setup.Plane == Plane.ZX && loose != Axes.None)
            faults.Refuse(
                e,
                "PST004",
                $"this cycle starts where the tool stands, and the program has not given its {loose}. "
                    + "Move to the start first."
            );
        else
            next.Take(step);
    }
}
