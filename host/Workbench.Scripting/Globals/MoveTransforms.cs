namespace Workbench.Scripting;

/// <summary>Changes to the events of a program, to give to <c>Replay</c>.</summary>
public static class MoveTransforms
{
    private const double ChordTolerance = 0.002;

    /// <summary>The box round the cuts.</summary>
    public static Extents CutExtents(this IEnumerable<MachineEvent> events)
    {
        var extents = new Extents();
        foreach (var cut in events.Where(e => e.IsCut))
            extents.Add(cut);
        return extents;
    }

    /// <summary>Gives each line and arc a new feed: <c>WithFeeds(cut => cut.Feed * 0.8)</c>.</summary>
    public static IEnumerable<MachineEvent> WithFeeds(
        this IEnumerable<MachineEvent> events,
        Func<MachineEvent, double> feed
    ) => events.Select(e => e.Kind is EventKind.Line or EventKind.Arc ? e with { Feed = feed(e) } : e);

    /// <summary>
    /// Wraps Y round a cylinder on the A axis. Z0 was its surface and becomes its centre line; feeds stay speeds over
    /// the work.
    /// </summary>
    public static IEnumerable<MachineEvent> WrapRoundA(this IEnumerable<MachineEvent> events, double diameter)
    {
        if (!(diameter > 0))
            throw new RefusalException("SCR009", "the cylinder's diameter must be above zero.");
        Position Wrap(in Position flat) =>
            flat with
            {
                Y = 0,
                Z = flat.Z + diameter / 2,
                A = -double.RadiansToDegrees(2 * flat.Y / diameter),
            };
        foreach (var e in events)
        {
            if (!e.IsMove || e.Reference != Reference.Work)
            {
                yield return e;
                continue;
            }

            if (e.Named.Has(Axis.A) || e.To.Z <= -diameter / 2)
                throw new RefusalException(
                    "SCR009",
                    $"line {e.BlockLine} of {e.Setup.File} turns A or cuts below the cylinder's centre, "
                        + "so it cannot be wrapped."
                );
            var named = e.Kind == EventKind.Arc ? e.Named | e.Plane.First().Mask() | e.Plane.Second().Mask() : e.Named;
            var piece = e with
            {
                Kind = e.Kind == EventKind.Arc ? EventKind.Line : e.Kind,
                Named = named.Has(Axis.Y) ? named | Axes.A : named,
                Setup = e.Setup with { RotaryFeed = RotaryFeed.OverWork },
                To = Wrap(e.From),
            };
            var chords = e.Chords(ChordTolerance);
            for (var i = 1; i <= chords; i++)
            {
                piece = piece with { From = piece.To, To = Wrap(i == chords ? e.To : e.PointAt((double)i / chords)) };
                yield return piece;
            }
        }
    }
}
