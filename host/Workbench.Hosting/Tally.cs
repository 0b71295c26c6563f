namespace Workbench.Hosting;

/// <summary>A job's time and figures. They are worked out on the second core, so reading one waits for the events on their way.</summary>
internal sealed class Tally : IEventSink, IDisposable
{
    private readonly Planner planner;
    private readonly Statistics statistics = new();

    public Tally(MachineProfile profile) => (planner, Inbox) = (new(profile), new(this));

    public SecondCore Inbox { get; }

    public Planner Planner => Drained(planner);

    public Statistics Statistics => Drained(statistics);

    public void Accept(in MachineEvent e)
    {
        statistics.Accept(e);
        planner.Accept(e);
    }

    public void Dispose() => Inbox.Dispose();

    private T Drained<T>(T sink)
    {
        Inbox.Drain();
        return sink;
    }
}
