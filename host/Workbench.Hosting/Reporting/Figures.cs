using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>A job's extents, lengths, times and volumes, as rows for people.</summary>
internal static class Figures
{
    private const int LossesShown = 3;
    private const int OperationsShown = 30;

    // Smaller losses would only distract: in seconds, and as a share of the job or of all that it loses.
    private const double LeastTotalLoss = 0.1,
        LeastTotalShare = 0.01;
    private const double LeastLoss = 0.05,
        LeastShare = 0.05;

    public static IEnumerable<string[]> Rows(JobResult job)
    {
        var rows = new List<string[]>();
        if (job.Figures is { } figures)
        {
            AddPath(rows, figures);
            AddTimes(rows, figures, job.Machine);
            AddLosses(rows, figures);
        }

        if (job.Stock is { } stock)
            AddStock(rows, stock);
        AddOperations(rows, job);
        AddAssumptions(rows, job);
        return rows;
    }

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Volume(double volume) =>
        volume < 10_000 ? $"{Numbers.Format(volume, 1)} mm3" : $"{Numbers.Format(volume / 1000, 2)} cm3";

    private static void AddPath(List<string[]> rows, JobFigures figures)
    {
        var statistics = figures.Statistics;
        rows.Add(["Extents", Span(statistics.Extents)]);
        if (!statistics.CutExtents.IsEmpty)
            rows.Add(["Cuts within", Span(statistics.CutExtents)]);
        if (!figures.ProgrammedExtents.IsEmpty && Span(figures.ProgrammedExtents) != Span(statistics.CutExtents))
            rows.Add(["Programmed", Span(figures.ProgrammedExtents)]);
        rows.Add(["Cutting", $"{Numbers.Format(statistics.CutLength, 1)} mm in {Count(statistics.Cuts, "move")}"]);
        rows.Add(["Rapids", $"{Numbers.Format(statistics.RapidLength, 1)} mm in {Count(statistics.Rapids, "move")}"]);
    }

    private static void AddTimes(List<string[]> rows, JobFigures figures, MachineProfile machine)
    {
        var basis = machine.Described == Axes.None ? " (on a typical machine)" : "";
        rows.Add(["Time", Duration.Format(figures.Seconds) + basis]);
        if (figures.Statistics.Tools.Count == 0)
            return;
        foreach (var (tool, seconds) in figures.SecondsByTool.Where(time => time.Tool != 0 || time.Seconds > 0))
            rows.Add([
                tool == 0 ? "No tool" : $"Tool {tool}",
                $"{Duration.Format(seconds)}  {figures.ToolTable[tool]?.Name}",
            ]);
    }

    private static void AddLosses(List<string[]> rows, JobFigures figures)
    {
        var losses = figures.Losses;
        if (losses.Seconds < Math.Max(LeastTotalLoss, LeastTotalShare * figures.Seconds))
            return;
        rows.Add(["Time lost", $"{Duration.Format(losses.Seconds)} against the programmed feeds"]);
        var worthNaming = Math.Max(LeastLoss, LeastShare * losses.Seconds);
        foreach (var loss in losses.ByCause.Take(LossesShown).Where(loss => loss.Seconds > worthNaming))
            rows.Add(["", $"{Duration.Format(loss.Seconds)}: {LossWords.Of(loss.Cause)}, most at line {loss.Line}"]);
        var lines = losses.ByLine.Take(LossesShown).Where(loss => loss.Seconds >= LeastLoss).ToList();
        if (lines.Count > 0)
            rows.Add([
                "Slowest lines",
                string.Join(", ", lines.Select(loss => $"{loss.Line} ({Duration.Format(loss.Seconds)} lost)")),
            ]);
    }

    private static void AddStock(List<string[]> rows, Simulation simulation)
    {
        var basis = simulation.IsGuessed ? " (guessed)" : "";
        rows.Add(["Stock", $"{simulation.Stock}{basis}, in cells of {Numbers.Format(simulation.Resolution)} mm"]);
        rows.Add(["Removed", Volume(simulation.Removed.Values.Sum())]);
        if (simulation.Removed.Count > 1)
        {
            foreach (var (tool, volume) in simulation.Removed)
                rows.Add(["", $"{Volume(volume)} by tool {tool}"]);
        }

        var crashes = simulation.Crashes;
        var possible = simulation.PossibleCrashes;
        if (crashes.Count > 0 || possible.Count == 0)
            rows.Add([
                "Crashes",
                crashes.Count == 0 ? "none" : $"{crashes.Count}, the first at line {crashes[0].Line}",
            ]);
        if (possible.Count > 0)
            rows.Add([
                crashes.Count > 0 ? "" : "Crashes",
                $"{possible.Count} if the guesses are right, the first at line {possible[0].Line}",
            ]);
    }

    private static void AddOperations(List<string[]> rows, JobResult job)
    {
        var heading = "Operations";
        foreach (var operation in job.Operations.Take(OperationsShown))
        {
            var parts = new List<string>();
            if (operation.Seconds is { } seconds)
                parts.Add(Duration.Format(seconds));
            if (operation.RemovedVolume is { } volume)
                parts.Add(Volume(volume));
            if (operation.Holes > 0)
                parts.Add(Count(operation.Holes, "hole"));
            if (job.FindingsIn(operation).Count() is > 0 and var findings)
                parts.Add(Count(findings, "finding"));
            rows.Add([heading, $"{operation.Name}: {string.Join(", ", parts)}"]);
            heading = "";
        }
        if (job.Operations.Count > OperationsShown)
            rows.Add(["", $"and {job.Operations.Count - OperationsShown} more"]);
    }

    private static void AddAssumptions(List<string[]> rows, JobResult job)
    {
        var heading = "Assumed";
        foreach (var fact in job.Assumptions)
        {
            rows.Add([
                heading,
                $"{fact.What}: {fact.Value} ({(fact.Origin == FactOrigin.Comment ? "from " : "")}{fact.Reason})",
            ]);
            heading = "";
        }
    }

    private static string Span(Extents extents)
    {
        var spans = new List<string>();
        foreach (var axis in Axes.All)
        {
            if (axis <= Axis.Z || extents.Min[axis] != 0 || extents.Max[axis] != 0)
                spans.Add(
                    $"{axis.Letter()} {Numbers.Format(extents.Min[axis], 3)} to {Numbers.Format(extents.Max[axis], 3)}"
                );
        }

        return extents.IsEmpty ? "no motion" : string.Join("   ", spans);
    }
}
