namespace Workbench.Engine;

// Hold, override, running backwards and rejoining.
public sealed partial class Interpolator
{
    // The search for the path's nearest point ends when its interval is this short, in mm.
    private const double SearchStep = 1e-8;

    // An override that is this near to the wanted one has arrived.
    private const double SamePace = 1e-12;

    private Plan? coming;
    private Interpolator? detour;

    public bool IsHeld { get; private set; }

    public bool IsAtRest => speed == 0 && detour is null;

    /// <summary>Runs back along the path. The machine brakes to rest first.</summary>
    public bool IsBackwards { get; set; }

    /// <summary>
    /// The factor on the feeds, from 0.01 to 10. Setting it plans the job again, so the axes' limits still hold above
    /// 1.
    /// </summary>
    public double Override
    {
        get;
        set
        {
            field = value is >= 0.01 and <= 10
                ? value
                : throw new RefusalException("USE005", "the override must be from 0.01 to 10. To stop, hold.");
            var planned = profile.Planner.Override.ScalesTime ? Math.Max(1, value) : value;
            if (planned == plan.Override)
                coming = null;
            else if (planned != coming?.Override)
                coming = Planned(planned);
        }
    } = 1;

    private bool IsPlain => !IsHeld && !IsBackwards && coming is null && Override == plan.Override;

    /// <summary>Brakes to rest on the path.</summary>
    public void Hold() => IsHeld = true;

    public void Resume() => IsHeld = false;

    /// <summary>
    /// Goes back to the path in a straight line, from where the machine was moved to while it was held.
    /// </summary>
    /// <param name="feed">In mm/min.</param>
    /// <param name="nearest">
    /// To the nearest point of the whole path, and not to where it was left. Events that this skips are not given.
    /// </param>
    public void Rejoin(Position from, double feed, bool nearest = false)
    {
        if (!IsAtRest || !plan.HasPath || !(feed > 0))
            throw new RefusalException(
                "USE005",
                "rejoining needs a path, a feed above zero, and a machine at rest. Hold first."
            );
        if (nearest)
        {
            Read(plan.TimeAt(NearestDistance(from)));
            marksPassed = plan.Marks.TakeWhile(mark => mark.Distance < state.Distance).Count();
        }

        ref readonly var stretch = ref plan.StretchAt(state.Distance, out var into);
        var setup = new Setup { Coordinates = new(), RotaryFeed = RotaryFeed.AllAxes };
        var back = new MachineEvent
        {
            Kind = EventKind.Line,
            From = from,
            To = stretch.At(into),
            Named = Axes.All,
            Feed = feed,
            Line = stretch.Line,
            Setup = setup,
        };
        detour = new(profile with { Start = from }, [back], period);
        pace = 0;
        IsHeld = false;
    }

    private bool FollowDetour()
    {
        detour!.IsHeld = IsHeld;
        if (!detour.Next())
        {
            detour = null;
            return false;
        }

        current = detour.current with { Time = ++ticks * period };
        return true;
    }

    private void Steer()
    {
        var wanted =
            IsHeld ? 0
            : state.WaitLine is not null || state.IsSpared ? 1
            : Override / (coming ?? plan).Override;
        if (coming is not null && (state.Speed > 0 || planTime == 0))
            wanted *= TakeUp(coming);
        wanted *= IsBackwards ? -BackwardsPace(profile) : 1;
        var braking = wanted * pace < 0 || IsHeld;
        var start = planTime;
        var from = state;
        var slew = braking || state.Speed == 0 ? 2 : profile.Planner.Override.Slew * period;
        var next = braking ? 0 : Math.Clamp(wanted, pace - slew, pace + slew);
        // The speed at the end of the tick depends on how far the new pace gets, so it is found in a few rounds.
        for (var (round, asked) = (0, next); round < 3; round++)
        {
            Read(start + (pace + next) / 2 * period);
            if (state.Speed == 0 || from.Speed == 0)
                break;
            double up = Math.Min(from.MostAcceleration, state.MostAcceleration),
                down = Math.Min(from.MostDeceleration, state.MostDeceleration);
            // The plan itself may change speed faster than the gentler of two neighbours allows.
            var least = Math.Min(Math.Abs(pace), Math.Max(0, Math.Abs(speed) - down * period) / state.Speed);
            var most = Math.Max(Math.Abs(pace), (Math.Abs(speed) + up * period) / state.Speed);
            next = Math.CopySign(Math.Clamp(Math.Abs(asked), least, most), pace == 0 ? asked : pace);
        }

        Read(start + (pace + next) / 2 * period);
        pace = Math.Abs(next - wanted) < SamePace ? wanted : next;
    }

    /// <summary>
    /// Changes over to a new plan if the machine is no faster than it here. Otherwise returns the pace that slows it to
    /// that.
    /// </summary>
    private double TakeUp(Plan next)
    {
        var time = next.TimeAt(state.Distance);
        var there = next.At(time);
        if (Math.Abs(speed) > there.Speed)
            return 0.999 * there.Speed / state.Speed;
        var marksAtRest = plan.Marks.Take(marksPassed).Count(mark => mark.Event.Detail is not Signal);
        marksPassed = next
            .Marks.TakeWhile(mark => mark.Event.Detail is Signal ? mark.Distance < there.Distance : marksAtRest-- > 0)
            .Count();
        plan = next;
        coming = null;
        planTime = time;
        state = there;
        pace = there.Speed > 0 ? speed / there.Speed : pace;
        return 1;
    }

    // Backwards, the plan's braking becomes speeding up, which may have the lower limit.
    private static double BackwardsPace(MachineProfile profile)
    {
        static double Lopsided(double ratio) => ratio > 0 ? Math.Min(ratio, 1 / ratio) : 1;
        var least = Lopsided(profile.Planner.Deceleration / profile.Planner.Acceleration ?? 1);
        foreach (var axis in profile.Described)
            least = Math.Min(least, Lopsided(profile[axis].Deceleration / profile[axis].Acceleration ?? 1));
        return Math.Sqrt(least);
    }

    private double NearestDistance(in Position point)
    {
        var best = 0.0;
        var bestGap = double.PositiveInfinity;
        foreach (ref readonly var piece in plan.Stretches)
        {
            // Within an eighth of a turn the gap has one least value, which thirds close in on.
            var parts = 1 + (int)(Math.Abs(piece.Stretch.Radians) * 4 / Math.PI);
            for (var part = 0; part < parts; part++)
            {
                double low = piece.Stretch.Length * part / parts,
                    high = piece.Stretch.Length * (part + 1) / parts;
                if (piece.Stretch.At(low).DistanceTo(point) - (high - low) > bestGap)
                    continue;
                while ((high - low) / 3 is > SearchStep and var third)
                {
                    if (
                        piece.Stretch.At(low + third).DistanceTo(point)
                        <= piece.Stretch.At(high - third).DistanceTo(point)
                    )
                        high -= third;
                    else
                        low += third;
                }
                if (piece.Stretch.At(low).DistanceTo(point) is var gap && gap < bestGap - Negligible.Noise)
                {
                    best = piece.Start + low;
                    bestGap = gap;
                }
            }
        }

        return best;
    }
}
