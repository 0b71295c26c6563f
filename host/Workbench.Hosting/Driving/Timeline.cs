namespace Workbench.Hosting;

/// <summary>A job's planned time against the count of its moves, to tell how far a running machine has got.</summary>
internal sealed class Timeline(MachineProfile profile) : IEventSink
{
    private const int MostPoints = 1024;
    private readonly Planner planner = new(profile);
    private List<double> times = [0];
    private long moves,
        movesAPoint = 1;

    public double Seconds => planner.Seconds;

    public void Accept(in MachineEvent e)
    {
        planner.Accept(e);
        if (!e.IsMove || ++moves % movesAPoint != 0)
            return;
        times.Add(planner.Seconds);
        if (times.Count > MostPoints)
        {
            times = [.. times.Where((_, i) => i % 2 == 0)];
            movesAPoint = 2 * movesAPoint;
        }
    }

    /// <summary>What is left once a number of moves are done.</summary>
    public double SecondsLeft(long done)
    {
        var (point, past) = Math.DivRem(Math.Min(done, moves), movesAPoint);
        return Math.Max(
            0,
            Seconds
                - double.Lerp(
                    times[(int)point],
                    point + 1 < times.Count ? times[(int)point + 1] : Seconds,
                    (double)past / movesAPoint
                )
        );
    }
}
