using System.Diagnostics.CodeAnalysis;

namespace Workbench.Engine;

/// <summary>The time that one tool is in the spindle. Tool 0 is the time before the first change.</summary>
public sealed record ToolTime(int Tool, double Seconds);

/// <summary>
/// Predicts how long the events take: each move as fast as its feed, the axes, its corners and the look-ahead allow.
/// It can be read at any time, and then answers as if the machine stopped after the last move.
/// </summary>
public sealed class Planner : IEventSink
{
    private readonly MachineProfile profile;
    private readonly double feedOverride;
    private Dictionary<int, ToolTime> toolTimes = [];
    private LookAhead lookAhead;
    private Splitter splitter;
    private Smoother smoother;
    private IPlanListener? listener;
    private Planner? finished;
    private MachineEvent? newPower;
    private Turn turn;
    private double earlierTools;
    private int tool;

    public Planner(MachineProfile profile)
        : this(profile, null, 1) { }

    internal Planner(MachineProfile profile, IPlanListener? listener, double feedOverride)
    {
        this.profile = profile;
        this.listener = listener;
        lookAhead = new(profile.Planner, listener);
        this.feedOverride = feedOverride;
        GoBy(profile);
    }

    public double Seconds => Finished.lookAhead.Seconds;

    public IReadOnlyCollection<ToolTime> SecondsByTool => Finished.toolTimes.Values;

    public TimeLosses Losses => Finished.lookAhead.Losses;

    private Planner Finished => finished ??= FinishedCopy();

    public void Accept(in MachineEvent e)
    {
        if (finished is not null)
            finished = null;
        if (newPower.HasValue)
            TakeUpPower(e);
        if (e.IsMove)
            smoother.Add(e);
        else
            Act(e);
    }

    internal double SecondsOf(string operation) => Finished.lookAhead.SecondsOf(operation);

    /// <summary>Lets the motion run out.</summary>
    internal void Stop()
    {
        smoother.Flush();
        lookAhead.Stop();
        splitter.Limits.Rest();
    }

    [MemberNotNull(nameof(splitter), nameof(smoother))]
    private void GoBy(MachineProfile limits)
    {
        splitter = new(limits, new(limits, lookAhead, listener, feedOverride));
        smoother = new(limits.Planner, splitter);
    }

    private void Act(in MachineEvent e)
    {
        if (e.Detail is MotionSettings settings)
        {
            Stop();
            GoBy(profile.With(settings.Keys));
        }

        splitter.Limits.Carry(e.TextBytes);
        if (e.Detail is OperationStart operation)
        {
            // The smoother may still hold the last move of the operation before.
            smoother.Flush();
            lookAhead.StartOperation(operation.Name);
        }
        if (e.Kind is EventKind.Comment or EventKind.Marker)
            return;
        if (e.Kind == EventKind.Message || e is { Kind: EventKind.Pause, Flag: true })
        {
            listener?.Act(e, atRest: false);
            return;
        }

        var planner = profile.Planner;
        var newTurn = e.Setup.Spindle.Turn;
        if (e.Kind == EventKind.Spindle && profile.Kind == MachineKind.Laser && newTurn == turn)
        {
            newPower = e;
            return;
        }

        Stop();
        listener?.Act(e, atRest: true);
        if (e.Kind == EventKind.Tool)
            ChangeTool(e.Setup.Tool);
        lookAhead.Wait(
            e.Kind switch
            {
                EventKind.Dwell => planner.DwellStep > 0
                    ? Math.Ceiling(e.Value / planner.DwellStep - Negligible.Drift) * planner.DwellStep
                    : e.Value,
                EventKind.Tool => planner.Delays.ToolChange,
                EventKind.Spindle when newTurn != Turn.Off && newTurn != turn => planner.Delays.SpindleStart,
                _ => 0,
            },
            e.Line
        );
        turn = e.Kind == EventKind.Spindle ? newTurn : turn;
    }

    // A laser takes a new power without stopping, but only on a line that moves.
    private void TakeUpPower(in MachineEvent next)
    {
        var power = newPower!.Value;
        var rides = next.IsMove && next.BlockLine == power.BlockLine && next.Line == power.Line;
        newPower = null;
        if (!rides)
            Stop();
        listener?.Act(power, atRest: !rides);
    }

    private void ChangeTool(int next)
    {
        var before = toolTimes.TryGetValue(tool, out var known) ? known.Seconds : 0;
        toolTimes[tool] = new(tool, before + lookAhead.Seconds - earlierTools);
        earlierTools = lookAhead.Seconds;
        tool = next;
    }

    private Planner FinishedCopy()
    {
        var copy = (Planner)MemberwiseClone();
        copy.toolTimes = new(toolTimes);
        copy.listener = null;
        copy.lookAhead = lookAhead.Copy();
        copy.splitter = splitter.Copy(splitter.Limits.Copy(copy.lookAhead));
        copy.smoother = smoother.Copy(copy.splitter);
        copy.Stop();
        copy.ChangeTool(tool);
        copy.lookAhead.Losses.EndLine();
        return copy;
    }
}
