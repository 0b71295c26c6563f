namespace Workbench.Engine;

/// <summary>
/// Skips a program up to a line, and then makes the approach: up, across, spindle and outputs on, and down at a feed.
/// </summary>
internal sealed class StartFromLine(MachineProfile profile, DriveOptions options)
{
    private const double PlungeFeed = 300;
    private Axes known,
        unsure;
    private double highest = double.NegativeInfinity;
    private Setup? before;

    /// <summary>Null while the event is still to be skipped; else what must run before it.</summary>
    public IReadOnlyList<MachineEvent>? Skip(in MachineEvent e)
    {
        if (e.Line >= options.FromLine && e.Kind is not (EventKind.Comment or EventKind.Marker))
            return Approach(
                e,
                e.IsMove || before is null ? e.Setup : before with { Coordinates = e.Setup.Coordinates }
            );
        if (
            e.Setup.Coordinates.Shift != profile.Coordinates.Shift
            && before?.Coordinates.Shift != e.Setup.Coordinates.Shift
        )
            unsure |= Axes.Xyz & ~known;
        if (e.IsMove)
        {
            unsure |= e.Relative & ~known;
            known |= e.Named & ~e.Relative;
            highest = Math.Max(highest, e.To.Z);
        }
        before = e.Setup;
        return null;
    }

    private List<MachineEvent> Approach(MachineEvent first, Setup setup)
    {
        if (unsure != Axes.None && options.ResumesAt is null)
            throw new RefusalException(
                "DRV013",
                "the lines that are skipped count from wherever the machine stood at the start, "
                    + "so this line has no known place. Run it from its start."
            );
        if (profile.Kind == MachineKind.Lathe && first.Kind != EventKind.Tool)
            throw new RefusalException("DRV013", "no approach is safe for every lathe tool. Start at a tool change.");
        var events = new List<MachineEvent>();
        var at = options.ResumesAt ?? profile.Start;
        // Events are the tool's tip, and the machine reports a point above it.
        at -= setup.Coordinates.ToolOffset;
        var state = setup with
        {
            Spindle = default,
            Outputs = [],
            FeedMode = FeedMode.PerMinute,
            Compensation = Compensation.Off,
        };
        void Add(EventKind kind, Position to, object? detail = null)
        {
            var feed = Math.Min(
                PlungeFeed,
                first.IsCut && first.Setup.FeedMode == FeedMode.PerMinute ? first.Feed : PlungeFeed
            );
            if (kind > EventKind.Probe || to != at)
                events.Add(
                    new()
                    {
                        Kind = kind,
                        From = at,
                        To = at = to,
                        Named = profile.Fitted,
                        Setup = state,
                        Line = first.Line,
                        BlockLine = first.BlockLine,
                        Feed = feed,
                        Value = options.SpinUp,
                        Flag = true,
                        Detail = detail,
                    }
                );
        }

        var safe = Math.Max(Math.Max(highest, first.From.Z), at.Z);
        if (profile.Kind == MachineKind.Lathe)
            Add(EventKind.Rapid, at with { X = first.From.X });
        else
            Add(EventKind.Rapid, at with { Z = safe });
        Add(EventKind.Rapid, profile.Kind == MachineKind.Lathe ? first.From : first.From with { Z = safe });
        // A laser would burn where it waits, so it comes on last and at once.
        if (profile.Kind == MachineKind.Laser)
            Add(EventKind.Rapid, first.From);
        foreach (var output in setup.Outputs)
        {
            state = state with { Outputs = state.Outputs.Add(output) };
            Add(EventKind.Output, at, output);
        }

        state = state with { Spindle = setup.Spindle };
        if (setup.Spindle.Turn != Turn.Off)
            Add(EventKind.Spindle, at);
        if (setup.Spindle.Turn != Turn.Off && profile.Kind != MachineKind.Laser)
            Add(EventKind.Dwell, at);
        if (highest > first.From.Z)
            Add(EventKind.Rapid, first.From with { Z = Math.Min(at.Z, highest) });
        Add(highest > first.From.Z ? EventKind.Line : EventKind.Rapid, first.From);
        return events;
    }
}
