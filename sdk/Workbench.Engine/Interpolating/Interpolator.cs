using System.Runtime.InteropServices;

namespace Workbench.Engine;

/// <summary>
/// Runs a planned job tick by tick. It reads the plan at a pace: 1 is the plan's own time, 0 is a hold and -1 is
/// backwards. The pace changes no faster than the axes allow, so the limits that the plan keeps are kept at any pace.
/// </summary>
public sealed partial class Interpolator
{
    // A sample this near to a move's end takes the end itself, so that the tool arrives exactly.
    private const double AtEnd = 1e-11;

    // In seconds. No controller samples faster than once a microsecond.
    private const double ShortestPeriod = 1e-6;

    private readonly MachineProfile profile;
    private readonly IReadOnlyList<MachineEvent> events;
    private readonly Corrections corrections;
    private readonly double period;
    private Plan plan;
    private Plan.State state;
    private Sample current;
    private double planTime,
        pace = 1,
        speed;
    private long ticks = -1;
    private int marksPassed;

    /// <param name="period">Seconds between samples.</param>
    public Interpolator(MachineProfile profile, IReadOnlyList<MachineEvent> events, double period = 0.001)
    {
        this.period = period is >= ShortestPeriod and <= 3600
            ? period
            : throw new UsageException("USE004", "the period must be from 0.001 ms to an hour.");
        this.profile = profile;
        this.events = events;
        corrections = new(profile, period);
        plan = Planned(1);
        current.Position = events.Count > 0 ? events[0].From : profile.Start;
    }

    public ref readonly Sample Current => ref current;

    /// <summary>
    /// Is given each event that is no move, and each <see cref="Signal"/>, when it is first reached. It may call
    /// <see cref="Hold"/>.
    /// </summary>
    public IEventSink? Actions { get; set; }

    /// <summary>What the rest of the job takes at the present override.</summary>
    public double SecondsLeft => plan.Seconds - planTime;

    /// <summary>
    /// Moves on by one period. Returns false once a sample has been given at the end of the job, or at its start when
    /// running backwards.
    /// </summary>
    public bool Next()
    {
        if (detour is not null && FollowDetour())
            return true;
        if (
            ticks >= 0
            && speed == 0
            && !IsHeld
            && (IsBackwards ? planTime <= 0 : planTime >= plan.Seconds && marksPassed == plan.Marks.Count)
        )
            return false;
        var before = speed;
        if (ticks++ < 0)
            Read(0);
        else if (pace == 1 && IsPlain)
            Read(planTime + period);
        else
            Steer();
        PassMarks();
        speed = pace * state.Speed;
        Fill(pace == 1 ? state.Acceleration : (speed - before) / period);
        return true;
    }

    private Plan Planned(double feedOverride)
    {
        var planned = new Plan(profile, feedOverride);
        for (var i = 0; i < events.Count; i++)
            planned.Planner.Accept(events[i]);
        planned.Planner.Stop();
        return planned;
    }

    private void Read(double time) => state = plan.At(planTime = Math.Clamp(time, 0, plan.Seconds));

    private void PassMarks()
    {
        while (marksPassed < plan.Marks.Count && !(IsHeld && pace == 0))
        {
            ref readonly var mark = ref CollectionsMarshal.AsSpan(plan.Marks)[marksPassed];
            if (planTime < plan.Seconds && (mark.Time is { } due ? planTime < due : state.Distance < mark.Distance))
                return;
            marksPassed++;
            Actions?.Accept(mark.Event);
            if (IsHeld && mark.Time is { } time)
            {
                Read(time);
                pace = 0;
            }
        }
    }

    private void Fill(double acceleration)
    {
        current.Time = ticks * period;
        current.Acceleration = acceleration;
        if (!plan.HasPath)
        {
            current.Line = state.WaitLine ?? current.Line;
            return;
        }

        ref readonly var stretch = ref plan.StretchAt(state.Distance, out var into);
        current.Position = into >= stretch.Length - AtEnd ? stretch.To : stretch.At(into);
        current.Feed = 60 * speed * stretch.FeedShare;
        current.Line = state.WaitLine is > 0 and var waiting ? waiting : stretch.Line;
        if (state.WaitLine is not > 0)
            current.MoveNumber = stretch.MoveNumber;
        if (corrections.AreNeeded)
            corrections.Apply(ref current, stretch, into, Math.Abs(speed));
    }
}
