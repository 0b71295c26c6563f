using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>
/// A named part of a job. If a name comes several times, its figures are those of all of them together.
/// </summary>
public sealed class JobOperation
{
    private JobOperation(JobLog.NamedWork work)
    {
        Name = work.Start.Name;
        Line = work.Line;
        Tools = work.Tools;
        Holes = work.Holes;
    }

    public string Name { get; }

    /// <summary>The line of the main program at which it first starts.</summary>
    public int Line { get; }

    /// <summary>The tools that cut in it.</summary>
    public IReadOnlyList<int> Tools { get; }

    public long Holes { get; }

    /// <summary>Null unless the figures were asked for.</summary>
    public double? Seconds { get; private init; }

    /// <summary>In mm; null unless the figures were asked for.</summary>
    public double? CutLength { get; private init; }

    /// <summary>In mm³; null unless the stock was cut.</summary>
    public double? RemovedVolume { get; private init; }

    /// <summary>CAM programs also name steps that cut nothing, such as choosing a zero. Those are left out.</summary>
    internal static List<JobOperation> Of(Session session, bool hasFigures, Simulation? stock) =>
        session
            .Watcher!.Log.Operations.FindAll(work => work.Tools.Count > 0 || !work.Start.IsFromComment)
            .ConvertAll(work => new JobOperation(work)
            {
                Seconds = hasFigures ? session.Planner.SecondsOf(work.Start.Name) : null,
                CutLength = hasFigures ? session.Statistics.CutLengthOf(work.Start.Name) : null,
                RemovedVolume = stock?.RemovedIn(work.Start.Name),
            });
}
