using Workbench.Stock;

namespace Workbench.Cli;

/// <summary>Saves a job's cut stock as a solid or as a picture.</summary>
internal static class StockFiles
{
    public static bool IsStl(string name) => name.EndsWith(".stl", StringComparison.OrdinalIgnoreCase);

    public static void Save(string name, JobResult job, Picture picture)
    {
        var stock = job.Stock!;
        if (IsStl(name))
        {
            Stl.Save(name, stock);
            return;
        }

        var removed = Figures.Volume(stock.Removed.Values.Sum());
        var caption = $"{stock.Stock}, {removed} removed in {Duration.Format(job.Figures!.Seconds)}";
        StockPicture.Save(name, stock, picture, Path.GetFileName(job.Name), caption);
    }
}
