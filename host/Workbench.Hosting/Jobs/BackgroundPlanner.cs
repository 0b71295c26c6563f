namespace Workbench.Hosting;

/// <summary>
/// A job's time and figures. They are worked out on the second core, so reading one waits for the events on their way.
/// </summary>
internal sealed class BackgroundPlanner : IDisposable
{
    private const int GapBytes = 256;

    // Objects lie in memory in the order they were made. These keep what the second core writes off the first core's
    // cache lines.
    private readonly byte[][] gaps = new byte[2][];
    private readonly Sums sums;

    public BackgroundPlanner(MachineProfile profile)
    {
        gaps[0] = new byte[GapBytes];
        sums = new(new Planner(profile), new Statistics());
        gaps[1] = new byte[GapBytes];
        Inbox = new(sums);
    }

    public SecondCore Inbox { get; }

    public Planner Planner => Drained().Planner;

    public Statistics Statistics => Drained().Statistics;

    public void Dispose() => Inbox.Dispose();

    private Sums Drained()
    {
        Inbox.Drain();
        return sums;
    }

    private sealed record Sums(Planner Planner, Statistics Statistics) : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
            Statistics.Accept(e);
            Planner.Accept(e);
        }
    }
}
